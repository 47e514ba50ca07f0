// What a player receives in two against two, while hard bots play every seat and a team-mate never stops moving a ghost.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { GameClient } from '../../client/net/game-client.ts';
import { pauseAfter } from '../../client/ui/team-play/plan-pace.ts';
import { MAX_PLANNED_RLE_LENGTH, MAX_PLANNED_WELLS } from '../../shared/protocol/message-limits.ts';
import { startServer } from '../support/server.ts';
import { Load } from './load.ts';

const SECONDS = Number(process.env.SECONDS_PLAYED ?? 240);
const WINDOW_SECONDS = 30;
const SHIP = { rle: 'b4o$o3bo$4bo$o2bo!', wells: ['3'] };
const LARGEST = { rle: 'o'.repeat(MAX_PLANNED_RLE_LENGTH), wells: Array(MAX_PLANNED_WELLS).fill('33') };

/** A way to the server that counts the bytes coming back. */
async function countingRelay(port) {
  const relay = { bytes: 0, url: '' };
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1').on('data', ({ length }) => (relay.bytes += length));
    for (const end of [near, far]) end.on('error', () => {});
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  relay.url = `http://127.0.0.1:${server.address().port}`;
  return relay;
}

async function moveGhost(client, { rle, wells }) {
  for (let x = 0; client.connection !== 'closed'; x++) {
    const plan = { ghost: { x: 130 + (x % 50), y: 40, width: 5, height: 4, rle }, wells };
    client.send('plan', plan);
    await setTimeout(pauseAfter(plan, 1));
  }
}

/** Seats 2 and 3 move ghosts, and get none, so they show the match's own traffic. */
async function measure({ port }, mode) {
  const load = new Load();
  const relays = await Promise.all([0, 1, 2, 3].map(() => countingRelay(port)));
  const host = await GameClient.create(relays[0].url, { settings: { mode, playersPerTeam: 2 }, start: true });
  const clients = [host];
  for (const { url } of relays.slice(1))
    clients.push(await GameClient.join(url, host.roomId, { name: 'Swift Glider' }));
  for (const client of clients) load.play(client, 'hard');
  [SHIP, LARGEST].forEach((ghost, team) => void moveGhost(clients[2 + team], ghost));
  const windows = [];
  while (windows.length < SECONDS / WINDOW_SECONDS && host.roster.phase === 'playing') {
    for (const relay of relays) relay.bytes = 0;
    await setTimeout(WINDOW_SECONDS * 1000);
    windows.push(relays.map(({ bytes }) => bytes / WINDOW_SECONDS));
  }
  await load.stop();
  return Object.entries({ 'no ghost': 2, "a ship's ghost": 0, 'the largest ghost': 1 }).map(([name, seat]) => {
    const rates = windows.map((window) => window[seat]);
    const value = rates.reduce((sum, rate) => sum + rate) / rates.length;
    const detail = `${Math.round(Math.max(...rates))} in the busiest ${WINDOW_SECONDS} s`;
    return { name: `${mode}, with ${name}`, value, unit: 'bytes a second', atMost: 1200, detail };
  });
}

export async function run(report) {
  const server = await startServer();
  try {
    const rows = await Promise.all(['frontier', 'siege'].map((mode) => measure(server, mode)));
    for (const row of rows.flat()) report(row);
  } finally {
    await server.stop();
  }
}
