import { readFileSync } from 'node:fs';
import { transformWithOxc } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { GameClient } from '../../client/net/game-client.ts';
import { noChromium, useBrowser } from '../support/browser.ts';
import { boardShown, button, eventually, useServer } from './flows.ts';

const LINKS = JSON.parse(readFileSync(new URL('../fixtures/links-v1.json', import.meta.url), 'utf8'));

/** Counts the notes that the page plays, and lets a test put the tab in the background. */
const SPY = `
  window.notes = 0;
  const { start } = OscillatorNode.prototype;
  OscillatorNode.prototype.start = function (time) { window.notes++; start.call(this, time); };
  Object.defineProperty(document, 'hidden', { get: () => window.isHidden === true });`;

describe.skipIf(noChromium())('playing with people in the browser', () => {
  const server = useServer();
  const browser = useBrowser();

  it('shares a search and energy with a team-mate, calls a background tab, and keeps the match', async () => {
    const settings = { mode: 'frontier', playersPerTeam: 2, bots: 'easy' };
    const mate = await GameClient.create(server.url, { name: 'Mate', settings });
    const rivals = [await GameClient.join(server.url, mate.roomId)];
    onTestFinished(() => Promise.all([mate, ...rivals].map((client) => client.leave())));
    const [plans, finds] = [[], []];
    mate.on('plan', (plan) => plans.push(plan));
    mate.on('find', (find) => finds.push(find));
    const page = await browser.newPage({ viewport: { width: 800, height: 560 }, reducedMotion: 'reduce' });
    await page.context().addInitScript(SPY);
    await page.goto(`${server.url}/#/room/${mate.roomId}`);
    await button(page, 'Ready').waitFor();
    rivals.push(await GameClient.join(server.url, mate.roomId));
    mate.send('start');
    await boardShown(page);

    await page.getByRole('button', { name: /in reach/ }).click();
    await eventually(() => finds.length > 0 && plans.at(-1).ghost?.rle).toBeTruthy();
    expect(plans.at(-1).wells).toEqual([finds[0].well]);

    // The page forgets its best find, and gets it back from the mate.
    await button(page, 'All areas, and exact search').click();
    await button(page, 'Rest').click();
    const { from: _, ...best } = finds.at(-1);
    await button(page, 'Remove').click();
    mate.send('find', best);
    await button(page, `Well ${Number(best.well) + 1}`).click();
    await page.getByText('found by Mate').first().waitFor();
    await button(page, 'Close panel').click();

    await button(page, 'Give energy').click();
    const gift = new Promise((resolve) => mate.on('events', resolve));
    await button(page, 'Give 10').click();
    expect(await gift).toMatchObject([{ type: 'energy-given', to: 0, energy: 10 }]);

    await page.evaluate('window.isHidden = true; window.notes = 0');
    for (const rival of rivals) await rival.command({ type: 'resign' });
    await eventually(() => page.title()).toMatch(/^● Victory · /);
    expect(await page.evaluate('window.notes')).toBeGreaterThan(0);
    await page.evaluate(`window.isHidden = false; document.dispatchEvent(new Event('visibilitychange'))`);
    expect(await page.title()).not.toMatch('●');

    const results = page.getByRole('dialog', { name: 'Victory' });
    for (const name of ['Health', 'Income', 'Ground']) await results.getByRole('figure', { name }).waitFor();
    const moment = await results
      .getByRole('link', { name: /core fell/ })
      .last()
      .getAttribute('href');
    await button(results, 'Leave').click();
    const row = page.getByRole('region', { name: 'My matches' }).getByRole('listitem');
    expect(await row.innerText()).toMatch(/^Won/);
    expect(moment).toMatch(new RegExp(`^${await row.getByRole('link').getAttribute('href')}/\\d+$`));

    await page.goto(`${server.url}/#/replay/${mate.roster.replayId}/9999`);
    await page.getByRole('heading', { name: 'Cyan wins' }).waitFor();
    const camera = button(page, 'Automatic camera');
    expect(await camera.getAttribute('aria-pressed')).toBe('false');
    await camera.click();
    // It takes the view at its next look, a quarter of a second on.
    await page.evaluate('new Promise((resolve) => setTimeout(resolve, 400))');
    expect(await camera.getAttribute('aria-pressed')).toBe('true');
    await button(page, 'Charts and events').click();
    await page.getByRole('list', { name: 'Events' }).getByText('Amber’s core fell').first().waitFor();
    await button(page, 'Zoom in').click();
    await eventually(() => camera.getAttribute('aria-pressed')).toBe('false');
    await page.evaluate('document.activeElement.blur(); window.notes = 0');
    for (const key of [',', ',', 'Space']) await page.keyboard.press(key);
    await eventually(() => page.evaluate('window.notes')).toBeGreaterThan(0);
  }, 120_000);

  it('makes sounds that a small speaker can give, and that do not clip even all at once', async () => {
    const source = readFileSync(new URL('../../client/ui/attention/sounds.ts', import.meta.url), 'utf8');
    const { code } = await transformWithOxc(source, 'sounds.ts');
    const page = await browser.newPage();
    await page.evaluate(`{ ${code.replaceAll('export ', '')}; window.sounds = { SOUNDS, scheduleSound } }`);
    const { each, all } = await page.evaluate(async () => {
      const peakOf = async (names, lowestHertz) => {
        const [audio, speaker] = [0, 1].map(() => new OfflineAudioContext(1, 16_000, 16_000));
        for (const name of names) window.sounds.scheduleSound(audio, name, 1);
        const played = new AudioBufferSourceNode(speaker, { buffer: await audio.startRendering() });
        const filter = () => new BiquadFilterNode(speaker, { type: 'highpass', frequency: lowestHertz, Q: -3 });
        played.connect(filter()).connect(filter()).connect(speaker.destination);
        played.start();
        return Math.max(...(await speaker.startRendering()).getChannelData(0).map(Math.abs));
      };
      const names = Object.keys(window.sounds.SOUNDS);
      return { each: await Promise.all(names.map((name) => peakOf([name], 500))), all: await peakOf(names, 0) };
    });
    expect(Math.min(...each)).toBeGreaterThan(0.06);
    expect(all).toBeLessThan(1);
  });

  it('opens a pattern, a find and a search from their links', async () => {
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.addInitScript('navigator.storage.persist = async () => (window.askedToKeep = true)');
    await page.goto(`${server.url}/#/open/${LINKS.pattern}`);
    await page.getByRole('heading', { name: 'Glider', exact: true }).waitFor();
    await button(page, 'Save').click();
    expect(await page.evaluate('window.askedToKeep')).toBe(true);
    await page.goto(`${server.url}/#/open/${LINKS.find}`);
    await page.getByRole('heading', { name: 'A find of period 2' }).waitFor();
    await page.goto(`${server.url}/#/open/${LINKS.find.slice(0, 40)}`);
    await page.getByRole('heading', { name: 'That link cannot be opened' }).waitFor();
    await page.goto(`${server.url}/#/open/${LINKS.search}`);
    expect(await page.getByLabel('Period').inputValue()).toBe('4');

    await page.getByRole('tab', { name: 'Advanced' }).click();
    await page.getByLabel('Width', { exact: true }).fill('13');
    await button(page, 'Copy a link to this search').click();
    await page.getByText('Copied a link').waitFor();
    const other = await page.context().newPage();
    await other.goto(await page.evaluate('navigator.clipboard.readText()'));
    expect(await other.getByLabel('Width', { exact: true }).inputValue()).toBe('13');
  });
});
