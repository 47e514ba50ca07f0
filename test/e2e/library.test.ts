import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { libraryPattern } from '../../shared/patterns/library.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { PATTERN_FORMATS } from '../../shared/patterns/formats/write.ts';
import { noChromium, useBrowser } from '../support/browser.ts';
import { fixturePath } from '../support/cli.ts';
import {
  boardShown,
  button,
  chooseFile,
  clickBoard,
  download,
  eventually,
  openPanel,
  paste,
  useServer,
} from './flows.ts';
import { cards, dropFile, held, QUIET, sandboxPanel, tab } from './panel-flows.ts';

const COLLECTION = readFileSync(fixturePath('collection-v1.json'), 'utf8');
const MARKUP = '<img src=x onerror=alert(1)>';

function saved(page) {
  return cards(page, 'Your collection');
}

function names(page) {
  return eventually(async () => (await saved(page).getByRole('heading').allTextContents()).toSorted());
}

function importFile(page, text, name = 'collection.json') {
  return chooseFile(page, button(page, 'Import file'), name, text);
}

describe.skipIf(noChromium())('the library panel', () => {
  const server = useServer();
  const browser = useBrowser();

  async function openCollection(page) {
    await page.goto(`${server.url}/#/search`);
    await tab(page, 'My collection');
    return page;
  }

  it('animates a classic, exports it in every format, and shares a pattern with the team as text', async () => {
    const page = await browser.newPage({ viewport: QUIET.viewport, reducedMotion: 'no-preference' });
    const { link, panel } = await sandboxPanel(page, server.url, 'Library', { Teams: 1, 'Players a team': 2 });
    await button(page, 'Pause').click();
    const glider = cards(panel, 'Spaceships').first();
    const pictures = new Set();
    await eventually(
      async () => pictures.add(await glider.locator('canvas').evaluate((canvas) => canvas.toDataURL())).size,
    ).toBeGreaterThan(3);

    await button(glider, 'Details and export').click();
    const dialog = page.getByRole('dialog', { name: 'Glider' });
    for (const format of PATTERN_FORMATS) {
      await dialog.getByLabel('Format').selectOption(format);
      const text = await download(page, button(dialog, 'Download'));
      if (format === 'apgcode') expect(text).toBe('xq4_153\n');
      else expect(readPattern(text).cells).toEqual(libraryPattern('glider').cells);
    }
    await button(dialog, 'Close').click();

    const mate = await browser.newPage(QUIET);
    await mate.goto(link);
    await boardShown(mate);
    await tab(panel, 'Import');
    await panel.getByLabel('Paste a pattern').fill(`#N ${MARKUP}\n2o$obo$bo!`);
    await button(panel, 'Read the text').click();
    await button(panel, 'Share').click();
    const matePanel = await openPanel(mate, 'Library');
    await tab(matePanel, 'Team (1)');
    await matePanel.getByRole('heading', { name: MARKUP }).waitFor();
    await button(matePanel, 'Place').click();
    await held(mate, MARKUP);
    expect(await mate.locator('img').count()).toBe(0);
  });

  it('takes dropped and pasted files, and says what is amiss with them', async () => {
    const page = await browser.newPage(QUIET);
    await sandboxPanel(page, server.url, 'Library');
    await dropFile(page, 'beehive.cells.gz', gzipSync('.OO.\r\nO..O\r\n.OO.\r\n'));
    await held(page, 'beehive');

    await paste(page, 'Marked tub', 'x = 3, y = 3, rule = LifeHistory\nBAB$CDA$.E!');
    await clickBoard(page);
    await page
      .getByRole('region', { name: 'World' })
      .getByText(/^4 cells/)
      .waitFor();

    await paste(page, 'Replicator', 'x = 5, y = 5, rule = B36/S23\n2b3o$bo2bo$o3bo$o2bo$3o!');
    await page.getByText('made for HighLife').waitFor();
    await dropFile(page, 'vast.rle', `${'1000o$'.repeat(999)}o!`);
    await page.getByText('Too big for your region: the pattern is 1,000×1,000').waitFor();
    await dropFile(page, 'broken.rle', 'x = 3, y = 3\nbo$2b?o!');
    await page.getByText(/"broken.rle".*line 2, column 6/).waitFor();
    await held(page, 'Replicator');
    await dropFile(page, 'collection.json', COLLECTION);
    await page.getByText('Added 3 patterns').waitFor();
  });

  it('keeps one collection for two tabs, and merges an export into another browser', async () => {
    const first = await openCollection(await browser.newPage(QUIET));
    const second = await openCollection(await first.context().newPage());
    await Promise.all([importFile(first, COLLECTION), importFile(second, '3o!', 'Line.rle')]);
    const all = ['Brain ship', 'Glider für Zoë', 'Line', 'Marked blinker'];
    for (const page of [first, second]) await names(page).toEqual(all);

    await button(saved(second).filter({ hasText: 'Brain ship' }), 'Remove').click();
    await names(first).toEqual(all.slice(1));
    await button(second, 'Undo').click();
    await button(saved(second).first(), 'Details and export').click();
    await second.getByLabel('Name', { exact: true }).fill('Lane');
    await button(second, 'Rename').click();
    await first.reload();
    await names(first).toEqual(all.with(2, 'Lane'));
    const exported = await download(first, button(first, 'Export all'));
    expect(JSON.parse(exported).patterns.slice(1)).toEqual(JSON.parse(COLLECTION).patterns);

    const other = await openCollection(await browser.newPage(QUIET));
    await importFile(other, '2o$2o!', 'Lane.rle');
    await names(other).toEqual(['Lane']);
    await importFile(other, exported);
    await names(other).toEqual(['Brain ship', 'Glider für Zoë', 'Lane', 'Lane', 'Marked blinker']);
    await importFile(other, exported);
    await other.getByText('Added 0 patterns to your collection; you had 4 already').waitFor();

    // Only the second, longer run can tell this.
    await importFile(other, '6bo$4bob2o$4bobo$4bo$2bo$obo!', 'Engine.rle');
    await other.getByText('c/12 diagonal puffer, period 288').waitFor();
  });

  it('destroys nothing when storage is full, or holds damaged or newer data', async () => {
    const page = await openCollection(await browser.newPage(QUIET));
    await importFile(page, '3o!', 'Line.rle');
    await names(page).toEqual(['Line']);
    await page.evaluate(() => {
      localStorage.setItem('gliderfront.collection.cut', '{"format": "gliderfr');
      localStorage.setItem('gliderfront.collection.new', '{"format": "gliderfront-collection", "version": 2}');
      for (let size = 2 ** 22; size >= 1; size /= 2) {
        try {
          localStorage.setItem(`ballast${size}`, 'x'.repeat(size));
        } catch {
          // The next, smaller piece may still fit.
        }
      }
    });
    const stored = () =>
      page.evaluate(() =>
        Object.entries(localStorage)
          .map(([key, text]) => key + text.slice(0, 500))
          .sort(),
      );
    const before = await stored();
    await page.reload();
    await page.getByText('Saved by a newer Gliderfront: 1 pattern. Damaged: 1 pattern.').waitFor();
    await importFile(page, COLLECTION);
    await page.getByText(/3 patterns could not be stored.*storage is full/).waitFor();
    await importFile(page, COLLECTION.replace('"version": 1', '"version": 2'));
    await page.getByText('version 2 of the format').waitFor();
    await names(page).toEqual(['Line']);
    expect(await stored()).toEqual(before);
  });

  it('still searches when the browser blocks storage, and says what it cannot keep', async () => {
    const page = await browser.newPage(QUIET);
    // This is what Chromium does when site data is blocked, a setting that a test cannot reach.
    await page.addInitScript(`for (const area of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, area, { get() { throw new DOMException('Access is denied', 'SecurityError'); } })`);
    await openCollection(page);
    await page.getByText('does not let the page store anything').waitFor();
    await tab(page, 'Advanced');
    await button(page, 'Search').click();
    await button(cards(page).first(), 'Save').click();
    await page.getByText('does not let the page store anything').waitFor();
    await page.getByText('a reload would lose this search').waitFor();
  });
});
