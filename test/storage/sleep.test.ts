import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { GameClient } from '../../client/net/game-client.ts';
import { FELL_ASLEEP, FIRST_HOST_ONLY } from '../../shared/protocol/room.ts';
import { create, endMatch, eventually, getJson, join, SANDBOX, serve } from '../http/harness.ts';
import { post } from '../queue/support.ts';
import { cellsOf, errorFrom, me, next } from '../rooms/support.ts';
import { scratchFolder } from '../support/cli.ts';
import { noRedis, startRedis } from '../support/redis.ts';
import { readMetric } from '../support/server.ts';
import { beginRoom, ENDING, entryAt, openRedisStore, STORES, ticksOf, writerFor } from './stores.ts';

const PLACES = [
  { name: 'SQLite', skip: false, prepare: async () => ({ data: scratchFolder(), args: [] }) },
  { name: 'Redis', skip: noRedis(), prepare: async () => ({ args: ['--redis', (await startRedis()).url] }) },
];
const roomCount = ({ url }) => readMetric(url, 'gliderfront_rooms');
const lookUp = async ({ url }, { roomId: id, token }) => (await post(url, 'my-rooms', { rooms: [{ id, token }] })).body;
const remove = async ({ url }, { roomId, token }) => (await post(url, `my-rooms/${roomId}/delete`, { token })).status;
const draw = (client, x = 8) => client.command({ type: 'stamp', x, y: 8, rle: 'b2o$2o$bo!' });

for (const { name, skip, prepare } of PLACES) {
  describe.skipIf(skip)(`with ${name}`, () => {
    test('a drawn Sandbox sleeps, and wakes whole in another process; results outlast a restart', async () => {
      const place = await prepare();
      const start = (...args) => serve({ ...place, args: [...place.args, ...args] });
      const first = await start('--empty-room-seconds', '2');
      const host = await create(first.url, { name: 'Ada', title: 'Garden', settings: { ...SANDBOX, teams: 4 } });
      const [passer, guest] = [await join(first.url, host.roomId), await join(first.url, host.roomId)];
      await Promise.all([draw(host), draw(guest, 60)]);
      await eventually(() => host.generation).toBeGreaterThan(10);
      await host.command({ type: 'pause', paused: true });
      const [cells, generation] = [cellsOf(host.board), host.generation];
      const blank = await create(first.url);
      const duel = await create(first.url, { settings: { mode: 'siege' }, start: true, name: 'Bob' });
      await duel.command({ type: 'resign' });
      await eventually(() => duel.roster.replayId).not.toBe('');

      await Promise.all([host.disconnect(), passer.leave(), guest.leave(), blank.disconnect()]);
      await eventually(() => roomCount(first)).toBe(1);
      await eventually(async () => (await lookUp(first, host))[0].keptUntil).toBeGreaterThan(
        Date.now() + 29 * 86_400_000,
      );
      expect(await lookUp(first, guest)).toMatchObject([{ title: 'Garden', drawn: true, mayDelete: false }]);
      await eventually(() => lookUp(first, blank)).toEqual([]);
      await duel.disconnect();
      await first.stop();

      const second = await start('--max-rooms', '2');
      const back = await join(second.url, duel.roomId, { token: duel.token });
      await eventually(() => back.status?.result).toEqual(duel.status.result);
      expect(back.roster).toMatchObject({ phase: 'results', replayId: duel.roster.replayId, hostId: duel.memberId });
      expect(cellsOf(back.board)).toEqual(cellsOf(duel.board));
      expect(await getJson(`${second.url}/api/replays`)).toMatchObject([{ id: duel.roster.replayId, winner: 1 }]);
      expect(await roomCount(second)).toBe(1);

      const [woken] = await Promise.all([guest, passer].map(({ token }) => join(second.url, host.roomId, { token })));
      expect([me(woken).seat, woken.generation, woken.roster.hostId]).toEqual([2, generation, host.memberId]);
      expect(cellsOf(woken.board)).toEqual(cells);
      expect(await roomCount(second)).toBe(2);

      expect(await remove(second, guest)).toBe(403);
      const closing = next(woken, 'connection', () => {});
      expect(await remove(second, host)).toBe(200);
      expect(await closing).toMatchObject({ cause: 'roomClosed', reason: 'The host deleted this room.' });
      await expect(GameClient.join(second.url, host.roomId)).rejects.toMatchObject({ kind: 'expired' });
    });
  });
}

test('an idle Sandbox sleeps under its people, holds no place, and goes back to its first host', async () => {
  const server = await serve({ args: ['--idle-room-seconds', '2', '--max-rooms-per-address', '1'] });
  const host = await create(server.url);
  await draw(host);
  const guest = await join(server.url, host.roomId);
  await host.leave();
  expect(await next(guest, 'connection', () => {})).toMatchObject({ cause: 'roomClosed', reason: FELL_ASLEEP });

  const other = await create(server.url, { settings: {} });
  await expect(GameClient.join(server.url, host.roomId)).rejects.toThrow(/1 rooms/);
  await other.leave();
  const stranger = await join(server.url, host.roomId);
  expect(await remove(server, stranger)).toBe(403);
  const back = await join(server.url, host.roomId, { token: host.token });
  await eventually(() => back.roster.hostId).toBe(back.memberId);
  const replay = await endMatch(back);
  await eventually(async () => (await lookUp(server, host))[0].keptUntil).toBeDefined();
  expect(await remove(server, host)).toBe(200);
  expect(await lookUp(server, host)).toEqual([]);
  expect(await getJson(`${server.url}/api/replays`)).toEqual([]);
  expect((await fetch(server.url + replay)).status).toBe(200);
});

test.each([
  ['has slept', '1'],
  ['was left empty', '300'],
])('a stand-in runs time, but cannot wipe or publish a Sandbox that %s', async (_, seconds) => {
  const server = await serve({ args: ['--empty-room-seconds', seconds, '--grace-seconds', '1'] });
  const host = await create(server.url, { private: true });
  await draw(host);
  await host.leave();
  if (seconds === '1') await eventually(() => roomCount(server)).toBe(0);
  const standIn = await join(server.url, host.roomId);
  await eventually(() => standIn.roster).toMatchObject({ hostId: standIn.memberId, guarded: true });
  expect(await standIn.command({ type: 'pause', paused: true })).toMatchObject({ ok: true });
  const wipes = [
    { type: 'clear' },
    { type: 'end' },
    { type: 'soup', shares: [1] },
    { type: 'rewind', generation: standIn.generation },
    { type: 'walls', wall: true, points: [8, 8] },
  ];
  for (const command of wipes) expect(await standIn.command(command)).toMatchObject({ message: FIRST_HOST_ONLY });
  const erase = (side) => standIn.command({ type: 'erase', region: { x: 0, y: 0, width: side, height: side } });
  expect([await erase(128), await erase(4)]).toMatchObject([{ reason: 'too-large' }, { ok: true }]);
  expect(await errorFrom(standIn, 'configure', { private: false })).toBe(FIRST_HOST_ONLY);

  const back = await join(server.url, host.roomId, { token: host.token });
  await endMatch(back);
  await back.leave();
  await eventually(() => standIn.roster.hostId).toBe(standIn.memberId);
  expect(await errorFrom(standIn, 'rematch')).toBe(FIRST_HOST_ONLY);
});

test('the first host gets back into a Sandbox that is full or has ended, though nobody may watch', async () => {
  const { url } = await serve();
  const host = await create(url, { settings: { ...SANDBOX, teams: 1, spectators: 'off' } });
  await draw(host);
  await host.leave();
  const squatter = await join(url, host.roomId);
  const closing = next(squatter, 'connection', () => {});
  const back = await join(url, host.roomId, { token: host.token });
  expect(await closing).toMatchObject({ cause: 'refused', reason: expect.stringMatching(/needs your seat/) });
  await endMatch(back);
  await back.leave();
  const again = await join(url, host.roomId, { token: host.token });
  await eventually(() => again.roster).toMatchObject({ phase: 'results', hostId: again.memberId });
});

async function putToSleep(store, writer, id, bytes, origin?) {
  const journal = beginRoom(writer, id);
  journal.checkpoint(new Uint8Array(bytes));
  void journal.append(entryAt(3));
  journal.sleep(origin);
  await eventually(() => store.isAsleep(id)).toBe(true);
  await sleep(3);
}

for (const { name, skip, prepare } of STORES) {
  test.skipIf(skip)(`the ${name} store keeps sleeping rooms within their time and size`, async () => {
    const store = await (await prepare())();
    const writer = writerFor(store);
    const kept = async () =>
      (await Promise.all(['a', 'b', 'c', 'd'].map(async (id) => ((await store.hasRoom(id)) ? id : '')))).join('');
    for (const [id, bytes] of Object.entries({ a: 9000, b: 9000, c: 9000, d: 50_000 }))
      await putToSleep(store, writer, id, bytes);
    expect([await store.orphans(), await store.claim('a')]).toEqual([[], undefined]);
    await store.pruneSleeping(0, 20_000);
    expect(await kept()).toBe('bc');

    expect([await store.wake('b'), await store.wake('b'), await store.deleteSleeping('b')]).toEqual([
      true,
      false,
      false,
    ]);
    expect(ticksOf(await store.claim('b'))).toEqual([3]);
    await store.pruneSleeping(Date.now() + 1000, 20_000);
    expect(await kept()).toBe('b');

    // An origin that floods the store loses its own rooms, however new, before anyone else loses one.
    const rooms = { old: 'x', older: 'y', f1: 'flood', f2: 'flood', f3: 'flood', f4: 'flood' };
    for (const [id, origin] of Object.entries(rooms)) await putToSleep(store, writer, id, 9000, origin);
    await store.wake('f4');
    await store.pruneSleeping(0, 30_000);
    expect(await Promise.all(Object.keys(rooms).map((id) => store.isAsleep(id)))).toEqual([
      true,
      true,
      false,
      false,
      true,
      false,
    ]);

    await beginRoom(writer, 'public').finishMatch(ENDING, { facts: { title: 'Seen' } });
    await beginRoom(writer, 'private').finishMatch(ENDING);
    expect(await store.listReplays()).toEqual([
      { id: 'public-match', finishedAt: expect.any(Number), facts: '{"title":"Seen"}' },
    ]);
    await store.prune({ since: Date.now() + 1000, replayBytes: 1 });
    expect(await store.listReplays()).toEqual([]);
    await store.close();
  });
}

test.skipIf(noRedis())('a room that Redis has forgotten is written whole as it falls asleep', async () => {
  const redis = await startRedis();
  const store = await openRedisStore(redis.url);
  const journal = beginRoom(writerFor(store), 'room');
  await journal.append(entryAt(1));
  await journal.append(entryAt(2));
  await redis.call('DEL', 'gliderfront:room:room', 'gliderfront:log:room');
  journal.sleep();
  await eventually(() => store.wake('room')).toBe(true);
  expect(ticksOf(await store.claim('room'))).toEqual([1, 2]);
});
