import { describe, expect, it } from 'vitest';
import { create, serve } from '../http/harness.ts';
import { wait } from '../queue/support.ts';
import { me } from '../rooms/support.ts';
import { noChromium, useBrowser } from '../support/browser.ts';
import { scratchFolder } from '../support/cli.ts';
import { readMetric } from '../support/server.ts';
import { boardShown, button, eventually, hostRoom, paste, placeAtHome, useServer } from './flows.ts';

const SMALL = { viewport: { width: 480, height: 520 }, reducedMotion: 'reduce' };

describe.skipIf(noChromium())('Playing with people in the browser', () => {
  const server = useServer();
  const browser = useBrowser();

  async function visitor(name, url = server.url) {
    const page = await browser.newPage(SMALL);
    await page.addInitScript((text) => localStorage.setItem('gliderfront.name', JSON.stringify(text)), name);
    await page.goto(url);
    return page;
  }

  it('calls one stranger from a warm-up when another comes', async () => {
    const ada = await visitor('Ada');
    await button(ada, 'Find a match').click();
    await ada.getByText('1 player waiting').waitFor();
    expect(await button(ada, 'Warm up against the bot').count()).toBe(0);
    const bob = await visitor('Bob');
    await bob.getByText('1 player waiting for a match').waitFor();

    await ada.evaluate(() => {
      const now = Date.now;
      Date.now = () => now() + 15_000;
    });
    await button(ada, 'Warm up against the bot').click();
    await ada.getByRole('complementary', { name: 'Queue' }).waitFor();
    const warmUp = ada.url();
    await button(bob, 'Find a match').click();
    await bob.waitForURL(/#\/room\//);
    await ada.waitForURL(bob.url());
    expect(ada.url()).not.toBe(warmUp);
    await ada.getByRole('meter', { name: /Bob/ }).waitFor();
    await ada.close();
    await bob.getByRole('meter', { name: /Ada/ }).waitFor();
    expect(await readMetric(server.url, 'gliderfront_rooms')).toBe(1);
    await eventually(() => bob.evaluate(() => localStorage.getItem('gliderfront.matches'))).not.toBeNull();
    await bob.goto(`${server.url}/#/`);
    expect(await bob.getByRole('region', { name: 'My matches' }).innerText()).toMatch(/Left\s+Against Ada/);
  });

  it('puts a party on one team, and queues it again when an opponent walks out', async () => {
    const ada = await visitor('Ada', `${server.url}/#/find/1`);
    await ada.getByRole('radio', { name: 'Two against two' }).check();
    await button(ada, 'Team up with a friend').click();
    const bob = await visitor('Bob', await ada.getByLabel('Link for your friend').inputValue());
    await ada.getByText('Bob is on your team.').waitFor();
    const opponents = () => ['Cy', 'Di'].map((name) => wait(server.url, { teamSize: 2, name }));

    const [walksOut] = opponents();
    await Promise.all([ada, bob].map((page) => page.getByRole('heading', { name: 'Match found' }).waitFor()));
    await (await walksOut.arrive()).leave();
    await bob.getByText('Ada is on your team.').waitFor();

    const [cy, di] = await Promise.all(opponents().map((player) => player.arrive()));
    await ada.getByText(/Starting in/).waitFor();
    await eventually(() => cy.roster.phase).toBe('playing');
    await Promise.all([ada.close(), bob.close()]);
    const team = cy.roster.members.filter(({ seat }) => seat % 2 !== me(cy).seat % 2);
    expect([team.map(({ name }) => name).sort(), me(di).seat % 2]).toEqual([['Ada', 'Bob'], me(cy).seat % 2]);
  });

  it('wakes a Sandbox from My rooms after a restart, and lets its host delete it', async () => {
    const data = scratchFolder();
    const first = await serve({ data });
    const page = await browser.newPage({ ...SMALL, viewport: { width: 800, height: 520 } });
    const link = await hostRoom(page, first.url, 'Sandbox');
    await boardShown(page);
    await paste(page, 'Beehive', 'b2o$o2bo$b2o!');
    await placeAtHome(page);
    const cells = () =>
      page
        .getByRole('region', { name: 'World' })
        .getByText(/^6 cells/)
        .waitFor();
    await cells();
    await page.goto('about:blank');
    await first.stop();
    // A page could be too slow for so short a limit, so the room falls asleep in a server of its own.
    const impatient = await serve({ data, args: ['--empty-room-seconds', '1'] });
    await eventually(() => readMetric(impatient.url, 'gliderfront_rooms')).toBe(0);
    await impatient.stop();

    const { url } = await serve({ data, port: first.port });
    await page.goto(url);
    const mine = page.getByRole('region', { name: 'My rooms' });
    await mine.getByText(/^Asleep/).waitFor();
    await mine.getByRole('link', { name: /^Open/ }).click();
    await cells();
    await page.goBack();
    await mine.getByRole('button', { name: /^Delete/ }).click();
    await button(page, 'Delete').click();
    await mine.waitFor({ state: 'detached' });
    await page.goto(link);
    await page.getByText('This link has expired').waitFor();
  });

  it('shows a public match on the front page without joining it, and then its replay', async () => {
    const { url } = await serve();
    await create(url, { title: 'Hidden', private: true });
    const host = await create(url, { title: 'On show' });
    const page = await visitor('Ada', url);
    await page.getByRole('link', { name: 'Live: On show' }).scrollIntoViewIfNeeded();
    // After the first picture, so that the block comes in a later frame.
    await page.locator('[data-painted=true]').waitFor();
    await host.command({ type: 'stamp', x: 0, y: 0, rle: '2o$2o!' });
    const corner = (canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data];
    await eventually(() => page.locator('.featured canvas').evaluate(corner)).toEqual([0x44, 0xdb, 0xfb, 255]);
    expect(host.roster.spectators).toBe(0);

    await host.command({ type: 'end' });
    await eventually(() => host.roster.replayId).not.toBe('');
    await page.reload();
    await page.getByRole('link', { name: 'Replay On show' }).waitFor();
    expect(await page.getByText('Hidden').count()).toBe(0);
  });
});
