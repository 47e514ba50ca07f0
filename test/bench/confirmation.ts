// How long a player waits for an edit to be confirmed. With the next tick's frame, that is at least half a period on average.
import { setTimeout } from 'node:timers/promises';
import { matchmake } from '../support/raw-client.ts';
import { startServer } from '../support/server.ts';
import { ONE_ADDRESS } from './load.ts';
import { joinLightly } from './mixed-ages.ts';

const PERIOD_MS = 1000 / 15;
/** Every mode takes it, and it changes nothing. */
const EDIT = { type: 'erase', region: { x: 0, y: 0, width: 1, height: 1 } };
/** A whole number of periods and the golden ratio, so that edits fall evenly over the period whenever they start. */
const SPREAD = (Math.sqrt(5) - 1) / 2;
const IDLE_ROOMS = 8;
const IDLE_SECONDS = 5;

/** Has each client edit every few periods, whatever the frames do, and gives all the waits. */
export async function timeEdits(clients, seconds, periodsApart) {
  const start = performance.now();
  const waits = [];
  const editAll = async (client, index) => {
    const offset = (index / clients.length) * periodsApart;
    for (let due = offset; due * PERIOD_MS < seconds * 1000; due += periodsApart + SPREAD) {
      await setTimeout(start + due * PERIOD_MS - performance.now());
      client.give(EDIT, (ms) => waits.push(ms));
    }
  };
  await Promise.all(clients.map(editAll));
  return waits;
}

/** The waits in a few new Siege matches, on a server with nothing else to do. `main` is another build's main.js. */
export async function timeEditsWhenIdle(options, main?) {
  const server = await startServer({ args: ONE_ADDRESS, command: main && [process.execPath, main, 'serve'] });
  const clients = [];
  try {
    for (let index = 0; index < IDLE_ROOMS; index++) {
      const token = `idle-room-${index}-`.repeat(2);
      const { room } = await matchmake(server.url, 'create/gliderfront', {
        token,
        start: true,
        settings: { mode: 'siege' },
      });
      clients.push(await joinLightly(server.url, { id: room.roomId, log: [] }, { token, ...options }, 0));
    }
    await timeEdits(clients, 2, 2);
    return await timeEdits(clients, IDLE_SECONDS, 2);
  } finally {
    for (const { socket } of clients) socket.terminate();
    await server.stop();
  }
}
