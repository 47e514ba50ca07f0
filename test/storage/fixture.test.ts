import { copyFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DATABASE_FILE } from '../../server/storage/sqlite-file.ts';
import { readReplay } from '../../shared/game/replay.ts';
import { stateOf } from '../../shared/grid/cell.ts';
import { endMatch, eventually, getJson, join, serve } from '../http/harness.ts';
import { post } from '../queue/support.ts';
import { fixturePath, jsonFixture, scratchFolder } from '../support/cli.ts';
import { noRedis, startRedis } from '../support/redis.ts';

const KEEP = ['--keep-days', '36500'];

async function expectResumed({ url }, { roomId, token, replayId, asleep, ended }) {
  await eventually(() => getJson(`${url}/api/rooms`)).toMatchObject([{ id: roomId, title: 'Kept' }]);
  // Schema 1 did not say whether a replay was public, nor whether a room was drawn in.
  expect((await getJson(`${url}/api/replays`)).map(({ id }) => id)).toEqual(asleep ? [replayId] : []);
  const mine = await post(url, 'my-rooms', { rooms: [{ id: roomId, token }] });
  expect(mine.body).toEqual([{ id: roomId, title: 'Kept', drawn: true, mayDelete: true }]);
  const client = await join(url, roomId, { token });
  expect(client.roster).toMatchObject({ hostId: client.memberId, members: [{ name: 'Ada', seat: 0 }] });
  expect([4, 12, 20].map((x) => stateOf(client.board.get(x, 4)))).toEqual([1, 1, 0]);
  const stamps = async (path) =>
    readReplay(await (await fetch(url + path)).text()).log.flatMap(([, , { x }]) => x ?? []);
  expect(await stamps(`/api/replays/${replayId}`)).toEqual([20]);
  expect(await stamps(await endMatch(client))).toEqual([4, 12]);
  if (!asleep) return expect(await getJson(`${url}/api/replays`)).toEqual([]);

  const [woken, over] = await Promise.all([asleep, ended].map((room) => join(url, room.roomId, { token: room.token })));
  expect([woken.roster.hostId, stateOf(woken.board.get(8, 4))]).toEqual([woken.memberId, 1]);
  expect([over.roster.phase, stateOf(over.board.get(16, 4))]).toEqual(['results', 1]);
}

describe.each([1, 2, 3])('schema %i', (version) => {
  const fixture = jsonFixture(`storage-v${version}.json`);

  test('resumes from a SQLite database', async () => {
    const data = scratchFolder();
    copyFileSync(fixturePath(`storage-v${version}.sqlite`), joinPath(data, DATABASE_FILE));
    await expectResumed(await serve({ data, args: KEEP }), fixture.sqlite);
  });

  test.skipIf(noRedis())('resumes from Redis data', async () => {
    const redis = await startRedis();
    for (const [command, key, ...values] of fixture.redis.commands) {
      await redis.call(command, key, ...values.map((value) => Buffer.from(value, 'base64')));
    }
    await expectResumed(await serve({ args: [...KEEP, '--redis', redis.url, '--lease-seconds', '2'] }), fixture.redis);
    expect(await redis.call('GET', 'gliderfront:schema')).toBe('3');
  });
});
