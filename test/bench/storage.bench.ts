// What 200 matches between bots cost their store, and how soon they are back after a kill.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { freePort } from '../support/free-port.ts';
import { findProgram } from '../support/programs.ts';
import { matchmake } from '../support/raw-client.ts';
import { readMetric, startServer } from '../support/server.ts';
import { ONE_ADDRESS } from './load.ts';
import { joinLightly } from './mixed-ages.ts';

const ROOMS = 200;
/** Long enough for every room to have stored a snapshot, and to have some ticks after it to re-run. */
const SECONDS = 45;

/** A room runs only once someone has entered it. Its host watches, so bots play both seats. */
async function openRooms(url) {
  const rooms = [];
  while (rooms.length < ROOMS) {
    const token = `storage-room-${rooms.length}-`.repeat(2);
    const options = { token, spectate: true, accepts: ['compact'] };
    const settings = { bots: 'normal', spectators: 'live' };
    const { room } = await matchmake(url, 'create/gliderfront', { ...options, start: true, settings });
    const enter = (at) => joinLightly(at, { id: room.roomId, log: [] }, options);
    await enter(url);
    rooms.push(enter);
  }
  return rooms;
}

async function measureRestart(report, data) {
  const killed = await startServer({ data, args: ONE_ADDRESS });
  const rooms = await openRooms(killed.url);
  await sleep(SECONDS * 1000);
  await killed.stop('SIGKILL');

  const killedAt = performance.now();
  const server = await startServer({ data, args: ONE_ADDRESS });
  const clients = [];
  for (const enter of rooms) clients.push(await enter(server.url));
  while (clients.some(({ generation }) => generation < 0)) {
    if (performance.now() - killedAt > 120_000) throw new Error('Some matches did not come back.');
    await sleep(50);
  }
  const resumedAt = performance.now();
  const detail = `until each has sent a frame, in ${(await readMetric(server.url, 'process_cpu_seconds_total')).toFixed(1)} s of processor time`;
  report({
    name: `SQLite: ${ROOMS} matches back after SIGKILL`,
    value: (resumedAt - killedAt) / 1000,
    unit: 's',
    detail,
  });
  const status = await server.stop('SIGTERM');
  const value = (performance.now() - resumedAt) / 1000;
  report({ name: `SQLite: ${ROOMS} matches saved on SIGTERM`, value, unit: 's', detail: `exit status ${status}` });
}

async function measureRedis(report, program, folder) {
  const port = await freePort();
  const flags = `--port ${port} --bind 127.0.0.1 --appendonly yes --appendfsync always`.split(' ');
  const child = spawn(program, [...flags, '--save', '', '--dir', folder], { stdio: 'ignore' });
  const redis = new Redis(port, '127.0.0.1').on('error', () => {});
  const sample = async () => {
    const info = await redis.info();
    const read = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)[1]);
    return { cpu: read('used_cpu_user') + read('used_cpu_sys'), memory: read('used_memory') };
  };
  try {
    const empty = await sample();
    const server = await startServer({ args: [...ONE_ADDRESS, '--redis', `redis://127.0.0.1:${port}`] });
    await openRooms(server.url);
    const start = await sample();
    await sleep(SECONDS * 1000);
    const end = await sample();
    await server.stop();
    report({
      name: `Redis: processor time for ${ROOMS} matches`,
      value: (100 * (end.cpu - start.cpu)) / SECONDS,
      unit: '% of a core',
    });
    report({ name: 'Redis: memory a match', value: (end.memory - empty.memory) / ROOMS / 1000, unit: 'kB' });
  } finally {
    redis.disconnect();
    child.kill('SIGKILL');
    await once(child, 'close');
  }
}

export async function run(report) {
  const folder = mkdtempSync(join(tmpdir(), 'gliderfront-'));
  try {
    await measureRestart(report, folder);
    const program = findProgram('redis-server');
    if (program) await measureRedis(report, program, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
