import { expect, test } from 'vitest';
import { newToken } from '../../client/net/token.ts';
import { recentReplays } from '../../server/http/recent-replays.ts';
import { endMatch, getJson, join, matchmake, SANDBOX, serve } from '../http/harness.ts';
import { beginRoom, ENDING, STORES, writerFor } from './stores.ts';

const numbers = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

for (const { name, skip, prepare } of STORES) {
  test.skipIf(skip)(`in the ${name} store, a flood of replays pushes out only its own`, async () => {
    const store = await (await prepare())();
    const writer = writerFor(store);
    // The ids are of one length and in order, so the replays are of one size and Redis breaks ties by age.
    const add = (from, to, originOf) =>
      Promise.all(
        numbers(from, to).map((id) =>
          beginRoom(writer, `${id}`).finishMatch(ENDING, { facts: { title: id }, origin: originOf(id) }),
        ),
      );
    const kept = async () => {
      const texts = await Promise.all(numbers(100, 400).map((id) => store.readReplay(`${id}-match`)));
      return numbers(100, 400).filter((_, index) => texts[index]);
    };
    const listed = async () => recentReplays(await store.listReplays()).map(({ title }) => title);

    await add(100, 102, (id) => `quiet${id}`);
    await add(102, 170, () => 'flood');
    expect(await store.listReplays()).toHaveLength(50);
    expect(await listed()).toEqual([169, 168, 167, 101, 100]);
    const size = (await store.readReplay('100-match')).length;
    await store.prune({ since: 0, replayBytes: 5 * size });
    expect(await kept()).toEqual([100, 101, 167, 168, 169]);

    // Among many small holders, a newcomer who holds a little more than they do is not the one to lose.
    await add(170, 398, (id) => `small${id}`);
    await add(398, 400, () => 'newcomer');
    await store.prune({ since: 0, replayBytes: 210 * size });
    expect(await kept()).toEqual(numbers(190, 400));
    expect(await listed()).toEqual(numbers(350, 400).reverse());
    await store.close();
  });
}

test("the recent list has space for others beside one address's matches", async () => {
  const { url } = await serve({ args: ['--trust-proxy'] });
  const play = async (title) => {
    const token = newToken();
    const from = { 'x-forwarded-for': `10.0.0.${title}` };
    const { room } = await matchmake(url, 'create/gliderfront', { title, token, settings: SANDBOX }, from);
    await endMatch(await join(url, room.roomId, { token }));
  };
  await play('1');
  await Promise.all(Array.from('222222').map(play));
  const listed = await getJson(`${url}/api/replays`);
  expect(listed.map(({ title }) => title).join('')).toBe('22221');
  expect(listed[0]).not.toHaveProperty('origin');
});
