import { describe, expect, it, onTestFinished } from 'vitest';
import { GameClient } from '../../client/net/game-client.ts';
import { noChromium, useBrowser } from '../support/browser.ts';
import { boardShown, button, eventually, hostRoom, paste, placeAtHome, useServer } from './flows.ts';

describe.skipIf(noChromium())('Population in the browser', () => {
  const server = useServer();
  const browser = useBrowser();

  it('tells a delayed spectator that building is secret', async () => {
    const host = await GameClient.create(server.url, { settings: { mode: 'population' }, start: true });
    onTestFinished(() => host.leave());
    const page = await browser.newPage();
    await page.goto(`${server.url}/#/room/${host.roomId}/watch`);
    await page.getByText(/building in secret. The match will show here when building is over/).waitFor();
  });

  it('goes from the lobby, through building and the chart, to a result and back', async () => {
    const page = await browser.newPage();
    const settings = { Variant: 'GollyX Klein', 'Cells a player': 40, 'Time limit, seconds': 5 };
    await hostRoom(page, server.url, 'Population', settings);
    await page.getByText(/Klein bottle, top twisted/).waitFor();
    await button(page, 'Start now').click();
    await boardShown(page);

    await paste(page, 'Seedling', '3o$obo$obo!');
    await placeAtHome(page);
    await eventually(() => page.getByRole('meter', { name: 'Cells left' }).getAttribute('aria-valuenow')).toBe('33');
    await button(page, 'Done').click();

    await page.getByRole('figure', { name: 'Live cells' }).first().waitFor();
    expect(await page.locator('.meter-trail').count()).toBe(0);
    const results = page.getByRole('dialog', { name: /Victory|Defeat|A draw/ });
    await results.getByRole('rowheader', { name: 'Live cells' }).waitFor();
    await eventually(() => results.locator('polyline').count()).toBe(2);
    const line = () => results.locator('polyline').first().getAttribute('points');
    const before = await line();
    await page.reload();
    expect(await line()).toBe(before);
    await button(results, 'Rematch').click();
    await button(page, 'Ready').waitFor();
  });
});
