import { describe, expect, test } from 'vitest';
import { GameClient } from '../../client/net/game-client.ts';
import { newToken } from '../../client/net/token.ts';
import { CALLED_OFF } from '../../shared/protocol/queue.ts';
import { create, eventually, getJson, serve } from '../http/harness.ts';
import { errorFrom, me, next, useServer } from '../rooms/support.ts';
import { noRedis, startRedis } from '../support/redis.ts';
import { post, wait } from './support.ts';

const server = useServer();
const counts = (url = server.url) => getJson(`${url}/api/queue`);

test('two people behind one address get a match with no host and no drop-in', async () => {
  const ada = wait(server.url, { name: 'Ada' });
  await eventually(() => ada.state).toMatchObject({ waiting: 1 });
  expect(await counts()).toEqual({ 1: 1, 2: 0 });
  const bob = wait(server.url, { name: 'Bob' });
  const [first, second] = await Promise.all([ada.arrive(), bob.arrive()]);
  expect(second.roomId).toBe(first.roomId);
  expect(await counts()).toEqual({ 1: 0, 2: 0 });
  expect(await errorFrom(first, 'kick', { member: second.memberId })).toMatch(/host/);
  for (const ready of [true, false]) second.send('ready', { ready });

  await eventually(() => first.roster.phase).toBe('playing');
  expect(first.roster).toMatchObject({
    hostId: '',
    settings: { mode: 'frontier' },
    bots: ['', ''],
    members: [
      { name: 'Ada', seat: 0 },
      { name: 'Bob', seat: 1 },
    ],
  });
  await second.leave();
  await eventually(() => first.roster.bots).toEqual(['', 'normal']);
  const late = await GameClient.join(server.url, first.roomId);
  expect(me(late).seat).toBe(-1);
  expect(await errorFrom(late, 'sit', { seat: 1 })).toMatch(/Seats open again/);
  await late.leave();
});

test('a player who keeps dropping can stop the countdown only once', async () => {
  const [ada, bob] = [wait(server.url), wait(server.url)];
  const stays = await ada.arrive();
  for (const phase of ['lobby', 'countdown']) {
    const drops = await bob.arrive();
    await eventually(() => stays.roster.phase).toBe('countdown');
    await drops.disconnect();
    await eventually(() => stays.roster.members.every(({ connected }) => connected)).toBe(false);
    expect(stays.roster.phase).toBe(phase);
  }
  await stays.leave();
});

test('nobody is matched with a player who cancelled or vanished', async () => {
  const [cancelled, vanished] = [newToken(), wait(server.url, { teamSize: 2 })];
  await post(server.url, 'queue', { token: cancelled });
  await eventually(counts).toEqual({ 1: 1, 2: 1 });
  await post(server.url, 'queue/leave', { token: cancelled });
  vanished.vanish();
  await eventually(counts).toEqual({ 1: 0, 2: 0 });
  const later = wait(server.url);
  await eventually(() => later.state).toEqual({ waiting: 1, version: expect.any(String) });
  await post(server.url, 'queue/leave', { token: later.token });
});

test('a match is called off when a player never arrives, and is not listed meanwhile', async () => {
  const server = await serve({ args: ['--unentered-room-seconds', '2'] });
  await post(server.url, 'queue', { token: newToken() });
  const client = await wait(server.url).arrive();
  const closing = next(client, 'connection', () => {});
  expect(client.roster).toMatchObject({ phase: 'lobby', openSeats: [] });
  expect((await getJson(`${server.url}/api/rooms`)).map(({ id }) => id)).not.toContain(client.roomId);
  expect(await closing).toMatchObject({ cause: 'roomClosed', reason: CALLED_OFF });
});

test('an address that spoils two matches is kept from strangers', async () => {
  const { url } = await serve({ args: ['--trust-proxy'] });
  const from = (address) => wait(url, {}, { 'x-forwarded-for': address });
  const spoil = async (victim) => {
    const [stays, goes] = await Promise.all([from(victim).arrive(), from('10.0.0.66').arrive()]);
    expect(await next(stays, 'connection', () => goes.leave())).toMatchObject({ reason: CALLED_OFF });
  };
  await spoil('10.0.0.1');
  await spoil('10.0.0.1');
  const [spoiler, ada] = [from('10.0.0.66'), from('10.0.0.1')];
  await eventually(() => spoiler.state).toMatchObject({ waiting: 1, notice: expect.stringMatching(/next 2 minutes/) });
  await eventually(() => ada.state).toEqual({ waiting: 1, version: expect.any(String) });
  expect((await from('10.0.0.2').matched).roomId).toBe((await ada.matched).roomId);
});

test('bad requests are refused with their cause', async () => {
  const token = newToken();
  const cases = [
    [{}, /token/],
    [{ token, teamSize: 3 }, /teamSize/],
    [{ token, party: token }, /party needs/],
    [{ token, name: 'x'.repeat(25) }, /name/],
  ];
  for (const [body, cause] of cases) {
    expect(await post(server.url, 'queue', body)).toEqual({
      status: 400,
      body: { error: expect.stringMatching(cause) },
    });
  }
  expect((await post(server.url, 'queue', { token, junk: 'x'.repeat(40_000) })).status).toBe(413);
});

test("waiting keeps to an address's limits, and a full server says so", async () => {
  const limits = ['--max-rooms-per-address', '1', '--max-rooms', '2', '--max-connections-per-address', '4'];
  const { url } = await serve({ args: ['--trust-proxy', ...limits] });
  const from = (address) => ({ 'x-forwarded-for': address });
  const crowd = Array.from({ length: 3 }, () => wait(url, {}, from('10.0.0.1')));
  const answers = await Promise.all(crowd.map(({ matched }) => matched));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 400]);
  await Promise.all(crowd.filter(({ state }) => state.roomId).map((player) => player.arrive()));
  expect((await wait(url, {}, from('10.0.0.1')).matched).error).toMatch(/1 rooms/);

  const other = await create(url, { settings: {} });
  const [one, two] = [wait(url, {}, from('10.0.0.2')), wait(url, {}, from('10.0.0.3'))];
  await eventually(() => one.state?.notice).toMatch(/limit of 2 rooms/);
  await other.leave();
  expect((await one.matched).roomId).toBe((await two.matched).roomId);
});

describe.skipIf(noRedis())('in a cluster', () => {
  test('a party and two strangers meet across processes, and a third friend is turned away', async () => {
    const args = ['--redis', (await startRedis()).url];
    const [a, b] = (await Promise.all([serve({ args }), serve({ args })])).map(({ url }) => url);
    const party = { teamSize: 2, party: newToken() };
    const ada = wait(a, { ...party, name: 'Ada' });
    await eventually(() => ada.state).toBeDefined();
    const cy = wait(b, { teamSize: 2, name: 'Cy' });
    await eventually(() => counts(a)).toEqual({ 1: 0, 2: 1 });
    const bob = wait(b, { ...party, name: 'Bob' });
    await eventually(() => bob.state).toMatchObject({ friend: 'Ada', waiting: 3 });
    expect((await wait(a, party).matched).error).toMatch(/party is full/);

    const di = wait(a, { teamSize: 2, name: 'Di' });
    const clients = await Promise.all([ada, bob, cy, di].map((player) => player.arrive()));
    expect(new Set(clients.map(({ roomId }) => roomId)).size).toBe(1);
    expect(clients.map((client) => me(client).seat % 2)).toEqual([0, 0, 1, 1]);
    await eventually(() => clients[0].roster.phase).not.toBe('lobby');
  });
});
