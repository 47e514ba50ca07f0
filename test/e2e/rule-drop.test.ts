import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { noChromium, useBrowser } from '../support/browser.ts';
import { boardShown, button, eventually, fillRoomForm, openPanel, useServer } from './flows.ts';

const SMALL = { viewport: { width: 800, height: 520 }, reducedMotion: 'reduce' };

/** A spark runs to the end of a wire, and leaves ash. */
const fuse = (name) =>
  `@RULE ${name}\n@TABLE\nn_states:4\nneighborhood:vonNeumann\nsymmetries:rotate4\nvar a={0,1,2,3}\nvar b={a}\nvar c={a}\n` +
  'var d={a}\n1,2,a,b,c,2\n2,a,b,c,d,3\n@NAMES\n0 air\n1 wire\n2 spark\n3 ash\n@COLORS\n1 200 120 40\n2 255 255 120\n3 120 120 140\n';

async function dropFiles(page, files) {
  const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  await page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of list) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, entries);
}

async function legend(page) {
  const items = await page.getByRole('figure', { name: 'Cells of each state' }).getByRole('listitem').allInnerTexts();
  return items.map((text) => text.replace(/\s+/g, ' ').trim()).join(', ');
}

describe.skipIf(noChromium())("Golly's rule files in a browser", () => {
  const server = useServer();
  const browser = useBrowser();

  it('runs a dropped pattern and its rule under fog, then a zip, and replays that', async () => {
    const page = await browser.newPage(SMALL);
    await fillRoomForm(page, server.url, 'Sandbox', { Fog: 'Closes in again' });
    await dropFiles(page, { 'wire.rle': 'x = 6, y = 1, rule = Fuse\nB5A!' });
    await page.getByText("give Golly's file Fuse.rule").waitFor();
    await dropFiles(page, { 'wire.rle': 'x = 2, y = 1, rule = Fuse\nAD!', 'Fuse.rule': fuse('Fuse') });
    await page.getByText('state 4, but Fuse has only 4 states').waitFor();
    await dropFiles(page, { 'ball.rle': 'x = 3, y = 1, rule = B3/S23:S20\n3o!' });
    await page.getByText('a sphere runs only on the command line').waitFor();
    await dropFiles(page, { 'wire.rle': 'x = 6, y = 1, rule = Fuse\nB5A!', 'Fuse.rule': fuse('Fuse') });
    await boardShown(page);
    await openPanel(page, 'World');
    await eventually(() => legend(page)).toMatch(/wire 0, spark 0, ash 6$/);
    // The host sees only part of the board, whose sides are multiples of 64.
    expect((Number(/air ([\d,]+),/.exec(await legend(page))[1].replaceAll(',', '')) + 6) % 64 ** 2).not.toBe(0);

    await dropFiles(page, { 'odd.rle': 'x = 2, y = 1, rule = Fuse\nAE!' });
    await page.getByText('state 5, but Fuse has only 4 states').waitFor();

    const first = page.url();
    const zip = zipSync({
      'Cord.rule': strToU8(fuse('Cord')),
      'cord.rle': strToU8('x = 3, y = 1, rule = Cord:P20,10\nB2A!'),
    });
    await dropFiles(page, { 'cord.zip': zip });
    await page.waitForURL((url) => url.href !== first);
    await boardShown(page);
    await openPanel(page, 'World');
    await eventually(() => legend(page)).toBe('air 197, wire 0, spark 0, ash 3');
    await button(page, 'Menu').click();
    await button(page, 'End the session').click();
    await button(page, 'End the session: sure?').click();
    await page.goto(`${server.url}/${await page.getByRole('link', { name: 'Watch the replay' }).getAttribute('href')}`);
    await page.getByText(/Final hash \w+ verified/).waitFor();
  });
});
