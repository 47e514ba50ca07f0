import fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { RedisTickets } from '../../server/cluster/redis-tickets.ts';
import { apartMs } from '../../server/queue/no-show-record.ts';
import { Pairing } from '../../server/queue/pairing.ts';
import { MemoryTickets } from '../../server/queue/tickets.ts';
import { NoShows } from '../../server/rooms/lobby/no-shows.ts';
import { openRedisStore } from '../storage/stores.ts';
import { noRedis, startRedis } from '../support/redis.ts';

const wishes = fc.array(
  fc.oneof(
    fc.constantFrom({ teamSize: 1 }, { teamSize: 2 }, { teamSize: 1, roomId: 'taken' }),
    fc.record({ teamSize: fc.constant(2), party: fc.constantFrom('a', 'b', 'c', 'd') }),
  ),
  { maxLength: 24 },
);

test('seats nobody twice, keeps parties together, and leaves no match unmade', () => {
  fc.assert(
    fc.property(wishes, (asked) => {
      const tickets = asked.map((wish, index) => ({ ...wish, id: String(index) }));
      const { matches } = new Pairing(tickets);
      const seated = matches.flat();
      expect(new Set(seated).size).toBe(seated.length);
      for (const players of matches) {
        expect(players.map(({ teamSize, roomId }) => [teamSize * 2, roomId])).toEqual(
          players.map(() => [players.length, undefined]),
        );
        if (players.length === 4)
          expect([players[0].party, players[1].party]).toEqual([players[2].party, players[3].party]);
      }
      const count = (wanted) => tickets.filter((ticket) => !ticket.roomId && wanted(ticket)).length;
      const parties = ['a', 'b', 'c', 'd'].filter((name) => count(({ party }) => party === name) >= 2).length;
      const pairs = Math.floor(count(({ teamSize, party }) => teamSize === 2 && !party) / 2);
      expect(matches).toHaveLength(
        Math.floor(count(({ teamSize }) => teamSize === 1) / 2) + Math.floor((parties + pairs) / 2),
      );
    }),
  );
});

test('those who are kept apart meet only each other, and take their party with them', () => {
  const tickets = [
    { id: 'a', teamSize: 1, apartMs: 9 },
    { id: 'b', teamSize: 1 },
    { id: 'c', teamSize: 1, apartMs: 9 },
    { id: 'd', teamSize: 2, party: 'p' },
    { id: 'e', teamSize: 2, party: 'p', apartMs: 9 },
    { id: 'f', teamSize: 2 },
    { id: 'g', teamSize: 2 },
  ];
  const { matches, counts } = new Pairing(tickets);
  expect([matches, counts]).toEqual([[[tickets[0], tickets[2]]], { 1: 1, 2: 2 }]);
  expect([1, 2, 3, 6, 7, 99].map((count) => apartMs(count, 0) / 60_000)).toEqual([0, 2, 4, 32, 60, 60]);
});

test('a no-show is blamed once, and only if another address was let down', () => {
  const blamed = (origins, states, note) => {
    const players = [...origins].map((origin, seat) => ({ tokenHash: `${seat}`, origin }));
    const members = players.flatMap((player, seat) =>
      states[seat] === 'left' ? [] : { ...player, connection: states[seat] === 'here' },
    );
    const reports = [];
    const noShows = new NoShows({ players: members }, players, (origin) => reports.push(origin));
    [noShows, noShows].forEach(note);
    return reports.join('');
  };
  const [late, early] = [true, false].map((isLate) => (noShows) => noShows.noteCalledOff(isLate));
  expect(blamed('ab', ['here', 'away'], late)).toBe('b');
  expect(blamed('ab', ['left', 'away'], late)).toBe('b');
  expect(blamed('ab', ['left', 'away'], early)).toBe('a');
  expect(blamed('ab', ['away', 'away'], late)).toBe('');
  expect(blamed('aa', ['here', 'away'], late)).toBe('');
  expect(blamed('abbc', ['here', 'away', 'away', 'away'], late)).toBe('bc');
  expect(blamed('ab', ['here', 'away'], (noShows) => noShows.checkForWalkouts(['', 'normal']))).toBe('b');
});

test('nobody can put a miss on a player who is slow, or who gives up on them', () => {
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  const blamed = (play) => {
    clock.mockReturnValue(0);
    const players = ['a', 'b'].map((origin) => ({ tokenHash: origin, origin, connection: true }));
    const reports = [];
    const noShows = new NoShows({ players }, [...players], (origin) => reports.push(origin));
    const connect = (seat, connection) => {
      players[seat].connection = connection;
      noShows.notePresence();
    };
    play(noShows, connect, players);
    return reports.join('');
  };
  const leavesSlowPlayer = (noShows, _, players) => {
    players[0].connection = false;
    players.pop();
    clock.mockReturnValue(6000);
    noShows.noteCalledOff(false);
    players[0].connection = true;
    noShows.noteCalledOff(false);
  };
  const givesUp = (bots, returns) => (noShows, connect) => {
    connect(1, false);
    connect(0, false);
    connect(1, returns);
    noShows.checkForWalkouts(bots);
  };
  const resigns = (isOtherHere, ms) => (noShows, connect) => {
    noShows.checkForWalkouts(['', '']);
    clock.mockReturnValue(ms);
    connect(1, isOtherHere);
    noShows.noteResigned(0);
  };
  expect(blamed(leavesSlowPlayer)).toBe('');
  expect([givesUp(['normal', ''], true), givesUp(['normal', 'normal'], false)].map(blamed)).toEqual(['', 'b']);
  expect([resigns(true, 0), resigns(false, 0), resigns(true, 31_000)].map(blamed)).toEqual(['a', '', '']);
});

const PLACES = [
  { name: 'memory', skip: false, open: async () => new MemoryTickets() },
  {
    name: 'Redis',
    skip: noRedis(),
    open: async () => new RedisTickets((await openRedisStore((await startRedis()).url)).connection),
  },
];

for (const { name, skip, open } of PLACES) {
  describe.skipIf(skip)(`tickets in ${name}`, () => {
    test('keep their place and room, are assigned all or none, and expire', async () => {
      const tickets = await open();
      const held = async () => (await tickets.list()).map(({ id, roomId = '' }) => id + roomId);
      for (const id of ['c', 'b', 'a', 'c']) await tickets.put({ id, teamSize: 1 }, 60_000).then(() => sleep(3));
      await tickets.put({ id: 'brief', teamSize: 1 }, 1).then(() => sleep(5));
      expect(await held()).toEqual(['c', 'b', 'a']);
      expect(await tickets.assign(['c', 'brief'], '1')).toBe(false);
      expect(await tickets.assign(['c', 'b'], '2')).toBe(true);
      expect(await tickets.assign(['a', 'b'], '3')).toBe(false);
      await tickets.put({ id: 'c', teamSize: 1 }, 60_000);
      await tickets.remove('b');
      expect(await held()).toEqual(['c2', 'a']);

      await tickets.put({ id: 'd', teamSize: 1, origin: 'x' }, 60_000);
      const minutesApart = async () => (await tickets.list()).map(({ apartMs = 0 }) => Math.round(apartMs / 60_000));
      await tickets.noteNoShow('x');
      expect(await minutesApart()).toEqual([0, 0, 0]);
      await tickets.noteNoShow('x');
      expect(await minutesApart()).toEqual([0, 0, 2]);
    });
  });
}
