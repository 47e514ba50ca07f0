// Runs each front of a pattern alone. That finds a puffer of long period or with a chaotic trail, and several sources.
import { traitsOf } from '../../rules/traits.ts';
import { leastCommonMultiple } from './cycle.ts';
import { landmarksBox, FollowedFront, sumOfCounts, type FrontOutcome } from './followed-front.ts';
import type { Gun } from './gun.ts';
import { CROSSINGS, type Puffer } from './puffer.ts';
import { RecordedRun } from './recorded-run.ts';
import { COMPARING_COST, landmarkMotions, LEAST_PUFFER_CELLS, ownLandmarks, type LandmarkMotion } from './source.ts';

/** Some part of a front, if only an escort, has a period that divides one of these. */
const SPANS = [480, 252];
const LEAST_SPEED_UP = 1.01;
/** How fast the whole must have grown, against the front's rate. Debris may still be shrinking where it is cut. */
const RATE_SHARE = { least: 0.4, most: 1.3 };
/** How far the rates of several sources may be from that of the whole, since each is counted in a phase of its own. */
const SUM_TOLERANCE = 0.15;

interface Front {
  readonly motion: LandmarkMotion;
  readonly follow: (generations: number) => FrontOutcome | undefined;
}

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
  if (isSpeedingUp(whole.populations)) return undefined;
  const growth = recentGrowth(whole);
  if (!startAfresh(whole, work)) return undefined;
  const tried = new Set<string>();
  for (const span of SPANS.map((least) => leastCommonMultiple(least, traitsOf(whole.rule).backgrounds.length))) {
    const { generation } = whole;
    for (const { motion, follow } of frontsIn(whole, span, size)) {
      const velocity = `${motion.dx / span} ${motion.dy / span}`;
      if ((motion.dx === 0 && motion.dy === 0) || tried.has(velocity)) continue;
      tried.add(velocity);
      const followed = follow(generations);
      if (!followed || !accountsFor(followed, growth, generation)) continue;
      const { puffer } = followed;
      const irregular = puffer.irregularUntil && { irregularUntil: generation + puffer.irregularUntil };
      return { ...puffer, settlesAt: generation + puffer.settlesAt, ...irregular };
    }
  }
  return undefined;
}

/** For a run whose population grows linearly with a period. Undefined unless several sources add up to that growth. */
export function findSources(
  whole: RecordedRun,
  period: number,
  size: number,
  generations: number,
  work: number,
): (Gun | Puffer)[] | undefined {
  const { populations, population, interval } = whole;
  const rate = (population - populations[populations.length - 1 - period / interval]) / period;
  // A source that comes back mirrored repeats its population after half its period.
  const span = 2 * period * Math.ceil(SPANS[0] / (2 * period));
  const fronts = startAfresh(whole, work) ? frontsIn(whole, span, size) : [];
  if (fronts.length < 2) return undefined;
  const followed = fronts.flatMap(({ follow }) => follow(generations) ?? []);
  const total = sumOfCounts(followed.map((outcome) => outcome.rate));
  if (followed.length < 2 || Math.abs(total - rate) > SUM_TOLERANCE * rate) return undefined;
  const sources = followed.flatMap(({ puffer }): Gun | Puffer | [] => {
    const { kind, dx, dy, ships, irregularUntil } = puffer;
    if (irregularUntil !== undefined) return [];
    if (dx !== 0 || dy !== 0) return { ...puffer, settlesAt: 0 };
    return kind === 'rake' ? { kind: 'gun', period: puffer.period, settlesAt: 0, ships } : [];
  });
  return sources.length === followed.length ? sources : undefined;
}

/** Gives a run more work, and brings it to the first background, with which a new run starts. */
function startAfresh(whole: RecordedRun, work: number): boolean {
  whole.budget.left = work;
  whole.stopCounting();
  return whole.advanceTo(Math.ceil(whole.generation / whole.interval) * whole.interval);
}

/** Runs on for a span, and gives the busy parts that come back. One that moves must be clear of where it started. */
function frontsIn(whole: RecordedRun, span: number, size: number): Front[] {
  const { rule, generation } = whole;
  if (!whole.spend(COMPARING_COST * whole.population)) return [];
  const start = whole.phase();
  const soon = whole.advanceTo(generation + whole.interval) && whole.phase();
  if (!soon || !whole.advanceTo(generation + span)) return [];
  const motions = landmarkMotions(start, whole.phase(), span * traitsOf(rule).range, soon);
  const own = ownLandmarks(motions);
  return motions
    .filter(({ dx, dy, landmarks }, index) => {
      const { width, height } = landmarksBox(landmarks);
      const travelled = (Math.max(Math.abs(dx), Math.abs(dy)) * generation) / span;
      const isClear = travelled === 0 || travelled >= CROSSINGS * (size - Math.max(width, height));
      return isClear && own[index].length >= LEAST_PUFFER_CELLS;
    })
    .map((motion) => ({
      motion,
      follow: (generations) =>
        new FollowedFront(new RecordedRun(start, rule, whole.budget), motion, span, size).follow(generations),
    }));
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
