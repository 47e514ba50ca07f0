// In Chromium: the client's work for each generation of a 1024² soup of two teams seen by a spectator, and a search for ships.
import { serveHarness } from '../board/harness/serve.ts';
import { CHROMIUM, launchChromium } from '../support/browser.ts';
import { startServer } from '../support/server.ts';

const WARM_UP = 3000;
const MEASURED = 500;
const DRAWN = 20;

/** Runs in the page. The frames are made first, so that only the client's part is measured. */
function prepare(count) {
  const { harness } = window;
  const frames = Array.from({ length: count }, () => {
    harness.universe.step();
    return harness.source.next().slice();
  });
  const { planes } = harness.view.cells;
  const gl = document.querySelector('.board canvas').getContext('webgl2');
  let next = 0;
  window.follow = (generations, makesGarbage) => {
    for (let done = 0; done < generations; done++) {
      if (harness.replica.apply(frames[next++]).status !== 'applied') throw new Error('A frame was not applied.');
      planes.load(harness.replica.generation);
      if (makesGarbage) window.garbage = { done };
      // Waits for the GPU process, so that its share of the upload counts.
      if (gl.getError() !== gl.NO_ERROR) throw new Error('The upload failed.');
    }
  };
}

function medianMs(count) {
  const times = Array.from({ length: count }, () => {
    const start = performance.now();
    window.follow(1);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[count >> 1];
}

async function bytesAllocated(page, work) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.startSampling', {
    samplingInterval: 16,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await work();
  const { profile } = await session.send('HeapProfiler.stopSampling');
  const total = (node, inside) => {
    const counts = inside || node.callFrame.functionName === 'window.follow';
    return node.children.reduce((sum, child) => sum + total(child, counts), counts ? node.selfSize : 0);
  };
  return total(profile.head, false);
}

async function showSoup(page, width, height) {
  await page.evaluate((size) => window.harness.show({ ...size, seat: -1 }), { width, height });
  await page.evaluate(() => window.harness.fillWithSoup());
  await page.waitForSelector('.board[data-generation]');
}

/** The processor time of all Chromium's processes, for a generation that is drawn and put on screen. */
async function drawingMs(browser, page) {
  const session = await browser.newBrowserCDPSession();
  const seconds = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  };
  const start = await seconds();
  for (let done = 0; done < DRAWN; done++) {
    await page.evaluate(() => {
      window.harness.step();
      return window.harness.settled();
    });
  }
  return ((await seconds()) - start) * (1000 / DRAWN);
}

/** Presses Search in the simple view, and gives the seconds on the clock until its cards have shown every speed. */
async function secondsToFindShips(browser, url, speeds, period?) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(`${url}/#/search`);
  await page.getByRole('radio', { name: 'Spaceship' }).check();
  if (period) await page.getByLabel('Period', { exact: true }).selectOption(period);
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  const start = performance.now();
  const shown = (speed) =>
    page
      .getByText(new RegExp(`^${speed} orthogonal`))
      .first()
      .waitFor({ timeout: 300_000 });
  await Promise.all(speeds.map(shown));
  const seconds = (performance.now() - start) / 1000;
  await page.close();
  return seconds;
}

async function simpleView(report, browser) {
  const server = await startServer();
  try {
    const usual = await secondsToFindShips(browser, server.url, ['c/2', 'c/3', 'c/4', '2c/5']);
    report({ name: 'Simple view: c/2, c/3, c/4 and 2c/5 ships', value: usual, unit: 's', atMost: 30 });
    const slow = await secondsToFindShips(browser, server.url, ['c/10'], '10');
    report({ name: 'Simple view: the copperhead, at period 10', value: slow, unit: 's', atMost: 60 });
  } finally {
    await server.stop();
  }
}

export async function run(report) {
  if (!CHROMIUM) return console.error('Chromium was not found, so the client was not measured.');
  const [server, browser] = await Promise.all([serveHarness(), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await showSoup(page, 256, 128);
    await page.evaluate(() => window.harness.step(300));
    const drawing = await drawingMs(browser, page);
    report({
      name: '256×128: draw at 1280×720',
      value: drawing,
      unit: 'ms of CPU a generation',
      detail: 'all processes',
    });

    await showSoup(page, 1024, 1024);
    await page.evaluate(prepare, 3 * MEASURED + WARM_UP);
    const value = await page.evaluate(medianMs, MEASURED);
    report({ name: '1024² soup: apply and upload', value, unit: 'ms a generation', atMost: 4, detail: 'median' });
    await page.evaluate((count) => window.follow(count), WARM_UP);
    const bytes = await bytesAllocated(page, () => page.evaluate((count) => window.follow(count), MEASURED));
    const unit = 'bytes a generation';
    report({ name: '1024² soup: garbage', value: bytes / MEASURED, unit, atMost: 1 });
    // A profile that missed our function would also show no garbage.
    const planted = await bytesAllocated(page, () => page.evaluate((count) => window.follow(count, true), MEASURED));
    report({ name: 'The same, with one small object planted', value: planted / MEASURED, unit, atLeast: 8 });
    await page.close();
    await simpleView(report, browser);
  } finally {
    await browser.close();
    server.close();
  }
}
