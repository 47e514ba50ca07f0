// Headless matches between bots.
import { Random } from '../base/random.ts';
import { createBot, letBotsAct } from './bots.ts';
import type { LogEntry } from './commands.ts';
import type { Moment } from './common/timeline.ts';
import { Match, type MatchSetup } from './match.ts';
import { seatCount, teamOfSeat, type Settings } from './settings.ts';
import { createSetup } from './setup.ts';
import type { Result } from './status.ts';

export interface ArenaTotals {
  /** For each of the two bots, in the order given. */
  readonly wins: [number, number];
  /** By team. */
  readonly seatWins: number[];
  readonly draws: number;
  readonly coreKills: number;
  readonly medianSeconds: number;
}

/** What a mode with wells is also judged by. */
export interface ArenaDetails {
  /** When a well was first put out or a core first hit. A match with neither counts as its length. */
  readonly medianFirstStrikeSeconds: number;
  readonly latestFirstStrikeSeconds: number;
  /** The matches in which a team lit a well that another had held. */
  readonly wellChangedHands: number;
  /** Each figure of the results screen: its mean for a team of each bot. */
  readonly means: Record<string, [number, number]>;
}

export interface Duel {
  /** Whether the second bot had the first seat. */
  readonly swapped: boolean;
  readonly result: Result;
  readonly moments: readonly Moment[];
}

/** Plays a match to its result, with one bot for each seat. Its mode must have the `endsByItself` trait. */
export function playOut(
  setup: MatchSetup,
  names: readonly string[],
): { match: Match; result: Result; log: LogEntry[] } {
  const match = new Match(setup);
  const seeds = new Random(setup.seed);
  const { layout } = match;
  const bots = names.map((name, seat) =>
    createBot(name, { settings: setup.settings, layout, seat, seed: seeds.uint32() }),
  );
  const log: LogEntry[] = [];
  while (!match.result) {
    letBotsAct(
      match,
      (seat) => bots.at(seat),
      (seat, command) => match.apply(seat, command) ?? log.push([match.ticks, seat, command]),
    );
    match.tick();
  }
  return { match, result: match.result, log };
}

/** The two bots take the teams in turn, and change places after each match. */
export function* duels(settings: Settings, names: readonly string[], count: number, seed: number): Generator<Duel> {
  const seeds = new Random(seed);
  for (let index = 0; index < count; index++) {
    const swapped = index % 2 === 1;
    const seats = Array.from({ length: seatCount(settings) }, (_, seat) => teamOfSeat(settings, seat));
    const bySeat = seats.map((team) => names[botOfTeam(team, swapped)]);
    const { match, result } = playOut(createSetup(settings, seeds.uint32()), bySeat);
    yield { swapped, result, moments: match.timeline('all')?.moments ?? [] };
  }
}

function botOfTeam(team: number, swapped: boolean): number {
  return (team + Number(swapped)) % 2;
}

export function totalsOf(played: readonly Duel[], teams = 2): ArenaTotals {
  const count = (test: (duel: Duel) => boolean): number => played.filter(test).length;
  const wins = (bot: number): number =>
    count(({ result: { winner }, swapped }) => winner >= 0 && botOfTeam(winner, swapped) === bot);
  const seatWins = (team: number): number => count(({ result }) => result.winner === team);
  return {
    wins: [wins(0), wins(1)],
    seatWins: Array.from({ length: teams }, (_, team) => seatWins(team)),
    draws: seatWins(-1),
    coreKills: count(({ result }) => result.reason === 'cores'),
    medianSeconds: medianOf(played.map(({ result }) => result.seconds)),
  };
}

export function detailsOf(played: readonly Duel[]): ArenaDetails {
  const firstStrikes = played.map(
    ({ moments, result }) => (moments.find(({ kind }) => kind !== 'well-lit') ?? result).seconds,
  );
  const { statistics } = played[0].result;
  return {
    medianFirstStrikeSeconds: medianOf(firstStrikes),
    latestFirstStrikeSeconds: firstStrikes.reduce((a, b) => Math.max(a, b)),
    wellChangedHands: played.filter(({ moments }) => hasChangeOfHands(moments)).length,
    means: Object.fromEntries(
      statistics.map(({ label }, row) => [label, [meanOf(played, row, 0), meanOf(played, row, 1)]]),
    ),
  };
}

function medianOf(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function meanOf(played: readonly Duel[], row: number, bot: number): number {
  const values = played.flatMap(({ result, swapped }) =>
    result.statistics[row].values.filter((_, team) => botOfTeam(team, swapped) === bot),
  );
  return Math.round((10 * values.reduce((sum, value) => sum + value, 0)) / values.length) / 10;
}

function hasChangeOfHands(moments: readonly Moment[]): boolean {
  const lit = moments.filter(({ kind }) => kind === 'well-lit');
  return lit.some((a) => lit.some((b) => a.x === b.x && a.y === b.y && a.team !== b.team));
}
