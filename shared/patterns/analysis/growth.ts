// Finds patterns that grow at a steady rate: puffers, rakes, and guns whose first ships are out of line.
import { InputError } from '../../base/input-error.ts';
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { populationOf, type Pattern } from '../data/pattern.ts';
import type { Phase } from '../data/phase.ts';
import { findFront, findSources } from './front.ts';
import { CROSSINGS, type LinearGrowth, type Puffer } from './puffer.ts';
import { RecordedRun } from './recorded-run.ts';
import { COMPARING_COST, findSource, shortestPeriod } from './source.ts';
import type { Gun } from './gun.ts';
import type { Ship } from './ships.ts';
import { shipsInPeriod } from './trail.ts';

const FIRST_TEST_GENERATION = 96;
const TEST_INTERVAL_GROWTH = 1.2;
/** How many counts must agree with a period before it is examined. */
const LEAST_WINDOW = 12;
/** A pattern that has stopped growing may be given up after this many generations for each cell of its first size. */
const QUIET_GENERATIONS_PER_CELL = 16;
/** A pattern has exploded if it gains this many cells a generation, and this many times more than half as long ago. */
const EXPLOSION = { generations: 256, rate: 20, speedUp: 3.3 };

/**
 * Undefined unless the pattern is seen to grow steadily within the limits.
 * If it stops growing, `hasEnded` is asked whether that is for good: a puffer of long period may pause for most of it.
 */
export function findGrowth(
  pattern: Pattern,
  rule: Rule,
  generations: number,
  work: number,
  hasEnded: (generation: number) => boolean = () => true,
): Gun | Puffer | LinearGrowth | undefined {
  if (COMPARING_COST * populationOf(pattern) > work) return undefined;
  try {
    const run = new RecordedRun({ pattern, x: 0, y: 0 }, rule, { left: work });
    const size = Math.max(pattern.width, pattern.height);
    for (let test = FIRST_TEST_GENERATION; run.generation < generations; test = run.generation * TEST_INTERVAL_GROWTH) {
      if (!run.advanceTo(Math.ceil(Math.min(generations, test) / run.interval) * run.interval)) break;
      const { populations } = run;
      if (run.generation > Math.max(2 * size, EXPLOSION.generations) && isExploding(run)) return undefined;
      const counts = linearPeriod(populations);
      if (counts === undefined) continue;
      const growth = run.population - populations[populations.length - 1 - counts];
      if (growth === 0 && run.generation > QUIET_GENERATIONS_PER_CELL * size && hasEnded(run.generation))
        return undefined;
      if (growth <= 0) continue;
      const settlesAt = linearFrom(populations, counts, 0) * run.interval;
      // A pattern that comes back mirrored repeats its population after half its period.
      const found = examine(run, counts * run.interval, size) ?? examine(run, 2 * counts * run.interval, size);
      if (found) return { ...found, settlesAt };
    }
    return findSeveral(run, size, generations, work) ?? findFront(run, size, generations, work);
  } catch (error) {
    // The pattern has spread past the limit.
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

function findSeveral(run: RecordedRun, size: number, generations: number, work: number): LinearGrowth | undefined {
  const { populations, interval } = run;
  const counts = linearPeriod(populations);
  if (counts === undefined || run.population <= populations[populations.length - 1 - counts]) return undefined;
  const sources = findSources(run, counts * interval, size, generations, work);
  return sources && { kind: 'linear growth', sources, settlesAt: linearFrom(populations, counts, 0) * interval };
}

function isExploding({ populations, population, generation }: RecordedRun): boolean {
  const [gain, earlierGain] = [population, populations[populations.length >> 1]].map((count) => count - populations[0]);
  return gain > EXPLOSION.rate * generation && gain > EXPLOSION.speedUp * earlierGain;
}

/**
 * The shortest period over which each recent count has grown as much as it did in the period before. Each phase may
 * have a rate of its own, since a trail's objects may all swell and shrink together.
 */
function linearPeriod(counts: readonly number[]): number | undefined {
  const window = Math.max(LEAST_WINDOW, counts.length >> 3);
  for (let period = 1; 2 * period + window <= counts.length; period++) {
    const from = counts.length - 2 * period - window;
    if (linearFrom(counts, period, from) === from) return period;
  }
  return undefined;
}

/** The first index, down to `earliest`, from which the counts grow linearly with a period. */
function linearFrom(counts: readonly number[], period: number, earliest: number): number {
  let from = counts.length - 2 * period;
  while (from > earliest && counts[from - 1] + counts[from - 1 + 2 * period] === 2 * counts[from - 1 + period]) from--;
  return from;
}

/** Runs on for two spans, each a whole number of periods, and compares the pattern with itself a span later. */
function examine(run: RecordedRun, span: number, size: number): Gun | Puffer | undefined {
  const start = run.generation;
  const { length: stride } = traitsOf(run.rule).backgrounds;
  const periods = Array.from({ length: span / stride }, (_, index) => (index + 1) * stride).filter(
    (period) => span % period === 0,
  );
  const phases = new Map<number, Phase>();
  for (const time of [0, ...periods, ...periods.map((period) => span + period)]) {
    if (!run.advanceTo(start + time) || !run.spend(run.population)) return undefined;
    phases.set(time, run.phase());
  }
  const samples = { span, rule: run.rule, periods, phases };
  if (!run.spend(COMPARING_COST * run.population)) return undefined;
  const source = findSource(samples);
  if (!source) return undefined;
  const period = shortestPeriod(samples, source);
  const ships = shipsInPeriod(source.output.ships, span / period);
  const [dx, dy] = [(source.dx * period) / span, (source.dy * period) / span];
  const moves = dx !== 0 || dy !== 0;
  const slowest = Math.min(...[...ships, ...(moves ? [{ dx, dy, period }] : [])].map(cellsPerGeneration));
  if (start * slowest < CROSSINGS * size) return undefined;
  const onlyShips = ships.length > 0 && source.output.onlyShips;
  const burning = source.fuse && { burning: { dx: source.fuse.dx, dy: source.fuse.dy, period: span } };
  if (moves) return { kind: onlyShips ? 'rake' : 'puffer', period, dx, dy, settlesAt: 0, ships, ...burning };
  return onlyShips ? { kind: 'gun', period, settlesAt: 0, ships } : undefined;
}

function cellsPerGeneration({ dx, dy, period }: Pick<Ship, 'dx' | 'dy' | 'period'>): number {
  return Math.max(Math.abs(dx), Math.abs(dy)) / period;
}
