// Ash is the still lifes and oscillators that a pattern leaves behind. If ships escape too, the whole never repeats, so
// this file finds the generation from which nothing new can happen.
import { traitsOf } from '../../rules/traits.ts';
import type { BudgetedStepper } from './budgeted-stepper.ts';
import { leastCommonMultiple, measureCycle, recentPeriod, type Cycle } from './cycle.ts';
import { populationOf, sameCells } from '../data/pattern.ts';
import { clustersOf, isEmpty, mergePhases, samePhase, without, type Phase } from '../data/phase.ts';
import { asShips, shipOf, type Ship } from './ships.ts';

const FIRST_TEST_GENERATION = 48;
const TEST_INTERVAL_GROWTH = 1.25;
/** A blinker or a glider keeps its population, so the population's period is extended to a multiple of this. */
const COMMON_PERIOD = 12;

export interface Ash {
  /** The generation from which the population repeats, which is how a methuselah's lifespan is counted. */
  readonly settlesAt: number;
  /** What stays behind, through a whole number of periods. */
  readonly phases: readonly Phase[];
  /** What flies away. */
  readonly ships: readonly Ship[];
}

/** Where an object lies on one axis: after t generations, between `low + speed * t` and `high + speed * t`. */
interface Interval {
  readonly low: number;
  readonly high: number;
  readonly speed: number;
}

type Course = readonly [across: Interval, down: Interval];

/** Takes each generation in turn, and now and then tests whether only ash and escaping ships are left. */
export class AshDetector {
  readonly #stepper: BudgetedStepper;
  readonly #populations: number[] = [];
  #nextTest = FIRST_TEST_GENERATION;

  constructor(stepper: BudgetedStepper) {
    this.#stepper = stepper;
  }

  observe(phase: Phase): Ash | undefined {
    const [populations, stepper] = [this.#populations, this.#stepper];
    const generation = populations.push(populationOf(phase.pattern)) - 1;
    if (generation < this.#nextTest || generation % stepper.stride !== 0) return undefined;
    this.#nextTest = generation * TEST_INTERVAL_GROWTH;
    const period = recentPeriod(populations, stepper.stride);
    const parts = period && separate(phase, leastCommonMultiple(period, COMMON_PERIOD), stepper);
    if (!parts) return undefined;
    let settlesAt = generation - period;
    while (settlesAt > 0 && populations[settlesAt - 1] === populations[settlesAt - 1 + period]) settlesAt--;
    return { settlesAt, ...parts };
  }
}

function separate(now: Phase, span: number, stepper: BudgetedStepper): Omit<Ash, 'settlesAt'> | undefined {
  const reach = 2 * traitsOf(stepper.rule).range;
  const later = stepper.advance(now, span);
  if (!later) return undefined;
  const gone = without(now, later);
  const clusters = clustersOf(now, reach);
  if (!stepper.spend((clusters.length * populationOf(gone.pattern)) / 4)) return undefined;
  const moving = mergePhases(clusters.filter((cluster) => !samePhase(without(cluster, gone), cluster)));
  const ships = asShips(moving, stepper);
  if (!ships?.length || ships.some(({ period }) => span % period !== 0)) return undefined;

  const still = without(now, moving);
  // Ships of one velocity with no ash are one spaceship, which the test for cycles will find.
  if (isEmpty(still) && sameCells(now.pattern, later.pattern)) return undefined;
  const ash = measureCycle(still, span, 0, stepper);
  if (!ash || ash.kind === 'spaceship') return undefined;
  const shipsLater = ships.map(({ phases: [{ pattern, x, y }], period, dx, dy }) => ({
    pattern,
    x: x + (dx * span) / period,
    y: y + (dy * span) / period,
  }));
  if (!samePhase(mergePhases([still, ...shipsLater]), later)) return undefined;

  // Objects of equal velocity did not interact in that run, so they never will. The others must never come near.
  const shipCourses = ships.map(courseOf);
  const ashCourses = clustersOf(mergePhases(ash.phases), 1).map((part) =>
    courseOf({ phases: [part], period: 1, dx: 0, dy: 0 }),
  );
  const courses = [...shipCourses, ...ashCourses];
  if (!stepper.spend(ships.length * courses.length)) return undefined;
  if (shipCourses.some((ship) => courses.some((other) => willMeet(ship, other, reach)))) return undefined;
  return { phases: ash.phases, ships: ships.map(shipOf) };
}

function courseOf({ phases, period, dx, dy }: Pick<Cycle, 'phases' | 'period' | 'dx' | 'dy'>): Course {
  const interval = (axis: 'x' | 'y', side: 'width' | 'height', speed: number): Interval => ({
    low: Math.min(...phases.map((phase, time) => phase[axis] - speed * time)),
    high: Math.max(...phases.map((phase, time) => phase[axis] + phase.pattern[side] - 1 - speed * time)),
    speed,
  });
  return [interval('x', 'width', dx / period), interval('y', 'height', dy / period)];
}

/** Whether two things of different velocities come within `reach` of each other on both axes at once. */
function willMeet(a: Course, b: Course, reach: number): boolean {
  let [from, until] = [0, Infinity];
  for (const axis of [0, 1]) {
    const speed = a[axis].speed - b[axis].speed;
    const ends = [b[axis].low - reach - a[axis].high, b[axis].high + reach - a[axis].low];
    if (speed === 0) {
      if (ends[0] > 0 || ends[1] < 0) return false;
      continue;
    }
    from = Math.max(from, Math.min(ends[0] / speed, ends[1] / speed));
    until = Math.min(until, Math.max(ends[0] / speed, ends[1] / speed));
  }
  return until < Infinity && from <= until;
}
