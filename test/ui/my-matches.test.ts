import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { soundSchema } from '../../client/ui/attention/sound-format.ts';
import {
  MAX_PLAYED_MATCHES,
  outcomeFor,
  playedListSchema,
  playedMatchesOf,
  withPlayedMatch,
} from '../../client/ui/my-matches/matches-format.ts';

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8'));
const list = playedListSchema.parse(fixture('my-matches-v1.json'));
const [played] = playedMatchesOf(list);

test('version 1 of the list of matches, and of the sound, opens whole', () => {
  expect(playedMatchesOf(list)).toEqual(fixture('my-matches-v1.json').matches);
  expect(soundSchema.parse(fixture('sound-v1.json'))).toEqual({ version: 1, volume: 0.35, muted: true });
});

test('a match is listed once, newest first, and the oldest make room', () => {
  expect(withPlayedMatch(list, { ...played, endedAt: 1 })).toEqual(list);
  let long = list;
  for (let count = 1; count <= MAX_PLAYED_MATCHES; count++)
    long = withPlayedMatch(long, { ...played, replayId: `m${count}` });
  const ids = playedMatchesOf(long).map(({ replayId }) => replayId);
  expect([ids.length, ids[0], ids.at(-1)]).toEqual([100, 'm100', 'm1']);
});

test('entries from a newer version, or damaged ones, are hidden but kept', () => {
  const strange = [{ ...played, replayId: 'a', mode: 'later' }, { ...played, replayId: '../x' }, null];
  const next = withPlayedMatch({ version: 2, matches: strange }, played);
  expect(next).toEqual({ version: 2, matches: [played, ...strange] });
  expect(playedMatchesOf(next)).toEqual([played]);
});

test('a match that was left keeps its place, and takes a result that comes later', () => {
  const left = { ...played, replayId: 'left', outcome: 'left', team: 1 };
  const later = withPlayedMatch(withPlayedMatch(list, left), { ...played, replayId: 'next' });
  const settled = withPlayedMatch(later, { ...played, replayId: 'left', outcome: outcomeFor(left.team, 1) });
  expect([later, withPlayedMatch(settled, left)].map((one) => playedMatchesOf(one)[1].outcome)).toEqual([
    'left',
    'won',
  ]);
});
