// Finds a puffer that is slow to become regular as a whole, or never does: its period is long, or its trail is chaotic.
import { traitsOf } from '../../rules/traits.ts';
import { leastCommonMultiple } from './cycle.ts';
import { landmarksBox, FollowedFront, sumOfCounts, type FrontOutcome } from './followed-front.ts';
import { CROSSINGS, type Puffer } from './puffer.ts';
import { RecordedRun } from './recorded-run.ts';
import { COMPARING_COST, landmarkMotions, LEAST_PUFFER_CELLS, ownLandmarks } from './source.ts';

/** Some part of a front, if only an escort, has a period that divides one of these. */
const SPANS = [480, 252];
const LEAST_SPEED_UP = 1.01;
/** How fast the whole must have grown, against the front's rate. Debris may still be shrinking where it is cut. */
const RATE_SHARE = { least: 0.4, most: 1.3 };

/** The cells gained in a generation, and how far the counts stray from that line. */
interface GrowthTrend {
  readonly rate: number;
  readonly scatter: number;
}

/**
 * Undefined unless one front accounts for the growth that a run has recorded. `size` is the longer side of the pattern
 * at first. The front is followed for up to `generations` more.
 */
export function findFront(whole: RecordedRun, size: number, generations: number, work: number): Puffer | undefined {
  const { rule, population, populations } = whole;
  if (isSpeedingUp(populations)) return undefined;
  const { range, backgrounds } = traitsOf(rule);
  const growth = recentGrowth(whole);
  whole.budget.left = work;
  whole.stopCounting();
  // A new run starts with the first background.
  if (!whole.advanceTo(Math.ceil(whole.generation / whole.interval) * whole.interval)) return undefined;
  const tried = new Set<string>();
  for (const span of SPANS.map((least) => leastCommonMultiple(least, backgrounds.length))) {
    if (!whole.spend(COMPARING_COST * population)) break;
    const [start, generation] = [whole.phase(), whole.generation];
    const soon = whole.advanceTo(generation + whole.interval) && whole.phase();
    if (!soon || !whole.advanceTo(generation + span)) break;
    const motions = landmarkMotions(start, whole.phase(), span * range, soon);
    const own = ownLandmarks(motions);
    for (const [index, motion] of motions.entries()) {
      const { dx, dy, landmarks } = motion;
      const velocity = `${dx / span} ${dy / span}`;
      if ((dx === 0 && dy === 0) || own[index].length < LEAST_PUFFER_CELLS || tried.has(velocity)) continue;
      tried.add(velocity);
      const { width, height } = landmarksBox(landmarks);
      const travelled = (Math.max(Math.abs(dx), Math.abs(dy)) * generation) / span;
      if (travelled < CROSSINGS * (size - Math.max(width, height))) continue;
      const followed = new FollowedFront(new RecordedRun(start, rule, whole.budget), motion, span, size).follow(
        generations,
      );
      if (!followed || !accountsFor(followed, growth, generation)) continue;
      const { puffer } = followed;
      const irregular = puffer.irregularUntil && { irregularUntil: generation + puffer.irregularUntil };
      return { ...puffer, settlesAt: generation + puffer.settlesAt, ...irregular };
    }
  }
  return undefined;
}

/** A slow breeder is at first little more than its puffers, but it gains more in each eighth of a run than in the last. */
function isSpeedingUp(counts: readonly number[]): boolean {
  const part = counts.length >> 3;
  const totals = [7, 6, 5, 4, 3, 2, 1].map((back) => sumOfCounts(counts.slice(-back * part).slice(0, part)));
  const gains = totals.slice(1).map((total, at) => total - totals[at]);
  return gains.slice(1).every((gain, at) => gain > gains[at] * LEAST_SPEED_UP);
}

/** Over the last half of a run. */
function recentGrowth({ populations, interval }: RecordedRun): GrowthTrend {
  const counts = populations.slice(populations.length >> 1);
  const half = counts.length >> 1;
  const gain = sumOfCounts(counts.slice(-half)) / half - sumOfCounts(counts.slice(0, half)) / half;
  const slope = gain / (counts.length - half);
  const errors = counts.map((count, at) => count - slope * at);
  const [least, most] = [Math.min, Math.max].map((pick) => errors.reduce((a, b) => pick(a, b)));
  return { rate: slope / interval, scatter: most - least };
}

/** False for a breeder, an explosion or a second source, which grow faster, and for a trail that is being eaten. */
function accountsFor({ rate }: FrontOutcome, growth: GrowthTrend, generations: number): boolean {
  const slack = growth.scatter / generations;
  return growth.rate <= rate * RATE_SHARE.most + slack && growth.rate >= rate * RATE_SHARE.least - slack;
}
