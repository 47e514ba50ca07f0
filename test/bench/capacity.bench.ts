// The server is a child process, and this one is the load. MATCHES, RUN_SECONDS and MODES change the run.
// OTHER_BUILD may name another build's dist/server/cli/main.js, to time its confirmations too.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readMetric, startServer } from '../support/server.ts';
import { timeEdits, timeEditsWhenIdle } from './confirmation.ts';
import { ONE_ADDRESS } from './load.ts';
import { joinLightly, storeRooms, tokenOf } from './mixed-ages.ts';

/** Some end during the run, which leaves about 190. More would need a second thread for matches. */
const MATCHES = Number(process.env.MATCHES ?? 248);
/** Long enough for every room to store a snapshot. */
const SECONDS = Number(process.env.RUN_SECONDS ?? 30);
const MODES = (process.env.MODES ?? 'siege,frontier').split(',');
/** The server is still compiling its code until about then. */
const WARM_UP_SECONDS = 40;
const TICKS_PER_SECOND = 15;
const WATCHED_ROOMS = 8;
/** These players also edit about once a second at moments of their own, which are timed. */
const TIMED_PLAYERS = 24;
const JOINING_AT_ONCE = 8;
/** The mean wait for an edit in version 0.1.0, when idle. */
const RELEASED_MS = 35;
const accepts = ['compact', 'early', 'brief'];

async function sample(url) {
  const read = (name) => readMetric(url, name);
  return {
    at: performance.now(),
    onTime: await read('gliderfront_tick_lateness_ratio_bucket{le="1"}'),
    ticks: await read('gliderfront_tick_lateness_ratio_count'),
    cpu: await read('process_cpu_seconds_total'),
    memory: await read('process_resident_memory_bytes'),
  };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const quantile = (values, part) => values.toSorted((a, b) => a - b)[Math.floor(part * (values.length - 1))];

function confirmationRow(name, waits) {
  const detail = `99% of ${waits.length} in ${quantile(waits, 0.99).toFixed(0)} ms`;
  return { name: `${name}: mean wait for an edit`, value: mean(waits), unit: 'ms', detail };
}

async function measure(mode, data, report) {
  const rooms = await storeRooms(data, mode, MATCHES);
  const server = await startServer({ data, args: [...ONE_ADDRESS, '--max-rooms', '10000'] });
  const { url } = server;
  const isMidMatch = ({ progress }) => progress > 0.3 && progress < 0.7;
  const groups = { player: [], spectator: [], 'spectator without compact updates': [] };
  const players = [];
  try {
    for (let first = 0; first < rooms.length; first += JOINING_AT_ONCE) {
      const joinBoth = (room) =>
        [0, 1].map((seat) => joinLightly(url, room, { token: tokenOf(room, seat), accepts }, seat));
      players.push(...(await Promise.all(rooms.slice(first, first + JOINING_AT_ONCE).flatMap(joinBoth))));
    }
    groups.player = players.filter((_, index) => isMidMatch(rooms[index >> 1]));
    const middle = rooms.filter(isMidMatch);
    for (let index = 0; index < WATCHED_ROOMS; index++) {
      const room = middle[Math.floor((index * middle.length) / WATCHED_ROOMS)];
      groups.spectator.push(await joinLightly(url, room, { spectate: true, accepts }));
      groups['spectator without compact updates'].push(await joinLightly(url, room, { spectate: true }));
    }
    await setTimeout(WARM_UP_SECONDS * 1000);

    const all = [...players, ...Object.values(groups).slice(1).flat()];
    const marks = new Map(all.map((client) => [client, { bytes: client.bytes(), generation: client.generation }]));
    for (const player of players) Object.assign(player, { accepted: 0, refused: 0 });
    const start = await sample(url);
    const timed = players.filter((_, index) => rooms[index >> 1].progress < 0.3).filter((_, index) => index % 5 === 0);
    const waits = await timeEdits(timed.slice(0, TIMED_PLAYERS), SECONDS, TICKS_PER_SECOND);
    const end = await sample(url);

    const [ticks, cpu, seconds] = [end.ticks - start.ticks, end.cpu - start.cpu, (end.at - start.at) / 1000];
    const running = ticks / TICKS_PER_SECOND / seconds;
    const row = (name, value, unit, rest?) => report({ name: `${mode}: ${name}`, value, unit, ...rest });
    const [accepted, refused] = ['accepted', 'refused'].map((key) =>
      players.reduce((sum, player) => sum + player[key], 0),
    );
    const detail = `${running.toFixed(0)} running took ${((100 * cpu) / seconds).toFixed(0)}% of a core; ${accepted} commands accepted, ${refused} refused`;
    row('matches for each core', (running * seconds) / cpu, '', { atLeast: 400, detail });
    row('ticks within one period', (100 * (end.onTime - start.onTime)) / ticks, '%', { atLeast: 99 });
    report({ ...confirmationRow(mode, waits), atMost: RELEASED_MS });
    row('resident memory', end.memory / 1e6, 'MB', { atMost: 3 * rooms.length, detail: `${rooms.length} rooms` });
    for (const [name, clients] of Object.entries(groups)) {
      const rates = clients.flatMap((client) => {
        const { bytes, generation } = marks.get(client);
        const played = (client.generation - generation) / TICKS_PER_SECOND;
        return generation >= 0 && played > seconds / 2 ? (client.bytes() - bytes) / played : [];
      });
      row(`mid-match traffic to a ${name}`, mean(rates), 'bytes a second', {
        ...(!name.includes('without') && { atMost: 1200 }),
        detail: `the most of ${rates.length} was ${Math.max(...rates).toFixed(0)}`,
      });
    }
  } finally {
    for (const { socket } of [...players, ...Object.values(groups).flat()]) socket.terminate();
    await server.stop();
  }
}

export async function run(report) {
  const { OTHER_BUILD } = process.env;
  const other = OTHER_BUILD && (await timeEditsWhenIdle({}, OTHER_BUILD));
  if (other) report(confirmationRow('other build, idle', other));
  report({ ...confirmationRow('idle', await timeEditsWhenIdle({ accepts })), atMost: RELEASED_MS });
  report(confirmationRow('idle, without early updates', await timeEditsWhenIdle({})));
  for (const mode of MODES) {
    const data = mkdtempSync(join(tmpdir(), 'gliderfront-'));
    try {
      await measure(mode, data, report);
    } finally {
      rmSync(data, { recursive: true });
    }
  }
}
