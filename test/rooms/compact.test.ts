import { expect, test } from 'vitest';
import { MODES } from '../../shared/game/settings.ts';
import { EARLY_UPDATE_TYPE, UPDATE_TYPE } from '../../shared/protocol/compact-update.ts';
import { BLOCK, FOGGY_SANDBOX, home, next, until, useServer } from './support.ts';

const server = useServer();

test.each(MODES)('in %s, a client of compact updates gets the same whole messages as one without', async (mode) => {
  const settings = { mode, speed: 60, bots: 'hard', spectators: 'live', buildSeconds: 1 };
  const compact = await server.create(settings, { start: true, spectate: true });
  const heard = { status: [], events: [] };
  for (const type of ['status', 'events'] as const) {
    compact.on(type, (body) => {
      heard[type].push(structuredClone(body));
      // What a listener does with a message must not spoil the next.
      for (const field of Object.values(body)) if (Array.isArray(field)) field.length = 0;
    });
  }
  const plain = await server.joinRaw(compact, { spectate: true });
  const late = await server.joinRaw(compact, { spectate: true, accepts: ['compact'] });
  await until(() => plain.bodies('status').length > 5);
  const expected = { status: plain.bodies('status').slice(1), events: plain.bodies('events') };
  await until(() => heard.status.at(-1).tick > expected.status.at(-1).tick);

  expect(heard.status).toEqual(expect.arrayContaining(expected.status));
  expect(heard.events).toEqual(expect.arrayContaining(expected.events));
  const updatesTo = ({ packets }) => packets.filter(([code, type]) => code === 17 && type === UPDATE_TYPE);
  expect(updatesTo(plain)).toEqual([]);
  await until(() => updatesTo(late).length > 0);
  expect(late.bodies('status')).toEqual([]);
});

test('a team sees its own edit before the tick, and no other view or older client gets a frame for it', async () => {
  const host = await server.create({ ...FOGGY_SANDBOX, speed: 15, spectators: 'live' }, { accepts: ['early'] });
  const enemy = await server.joinRaw(host, { accepts: ['compact', 'early'] });
  const heard = { frame: [], edit: [] };
  for (const type of ['frame', 'edit'] as const) host.on(type, (generation) => heard[type].push(generation));
  let stamps = 0;
  const stampAfterTick = async () => {
    await next(host, 'frame', () => {});
    const { x, y } = home(host, 1 + 4 * (stamps % 8), 1 + 4 * Math.floor(stamps++ / 8));
    const outcome = await host.command({ type: 'stamp', x, y, rle: BLOCK });
    expect([outcome.ok, host.board.get(x, y) > 0]).toEqual([true, true]);
    return outcome.generation;
  };
  // On a busy machine a command may come too near the next tick.
  let generation;
  while (heard.edit.length === 0 && stamps < 30) generation = await stampAfterTick();
  expect(heard.edit).toEqual([generation]);

  const older = await server.joinRaw(host, { spectate: true });
  older.send('watch', { viewer: 0 });
  await until(() => older.bodies('match').at(-1).viewer === 0);
  await stampAfterTick();
  expect(heard.edit).toHaveLength(1);
  expect(new Set(heard.frame).size).toBe(heard.frame.length);
  expect(enemy.packets.filter(([code, type]) => code === 17 && type === EARLY_UPDATE_TYPE)).toEqual([]);
});

/** Awaits a number of edits, one after another. Gives the client's events and answers in order. */
async function editInTurn(client, count) {
  const heard = [];
  for (const type of ['frame', 'edit'] as const) client.on(type, () => heard.push(type));
  for (let index = 0; index < count; index++) {
    const outcome = await client.command({ type: 'stamp', ...home(client, 1 + 4 * index), rle: BLOCK });
    heard.push(outcome.ok ? 'accepted' : outcome.reason);
  }
  return heard;
}

test('unless a program asks for early updates, each of its commands resolves after a `frame`', async () => {
  const heard = await editInTurn(await server.create({ ...FOGGY_SANDBOX, speed: 15 }), 5);
  expect(heard.join(' ')).toMatch(/^((frame )+accepted ?){5}$/);
});

test('a team that has had a frame for its edit gets no early one before the tick, so answers come no faster', async () => {
  const host = await server.create({ ...FOGGY_SANDBOX, speed: 12 }, { accepts: ['early'] });
  const generations = { frame: [], edit: [] };
  for (const type of ['frame', 'edit'] as const) host.on(type, (generation) => generations[type].push(generation));
  await editInTurn(host, 8);
  const framesAt = (generation) => generations.frame.filter((other) => other === generation).length;
  expect(generations.frame.length).toBeGreaterThan(0);
  expect(generations.edit.filter((generation) => framesAt(generation) > 1)).toEqual([]);
});

test('a client works out the threats that a brief status leaves out, and a late older client gets them from the server', async () => {
  const host = await server.create({ mode: 'siege', speed: 60, spectators: 'live' }, { start: true });
  const watcher = await server.join(host, { spectate: true });
  const brief = await server.joinRaw(host, { spectate: true, accepts: ['compact', 'brief'] });
  await host.command({ type: 'stamp', ...home(host), rle: 'bo2bo$o$o3bo$4o!' });
  await until(() => watcher.status.threats.some(({ team, dx }) => team === 0 && dx === -0.5));
  expect(Buffer.concat(brief.packets).includes('threats')).toBe(false);
  const plain = await server.joinRaw(host, { spectate: true });
  await until(() => plain.bodies('status').length > 0);
  expect(plain.bodies('status')[0].threats).toBeInstanceOf(Array);
});
