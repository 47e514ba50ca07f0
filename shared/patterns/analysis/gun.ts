// After one period a gun has all its former cells and some new ships, since each ship of a stream takes the place of
// the one ahead.
import { traitsOf } from '../../rules/traits.ts';
import type { BudgetedStepper } from './budgeted-stepper.ts';
import { leastCommonMultiple, recentPeriod, type Cycle } from './cycle.ts';
import { populationOf, type Pattern } from '../data/pattern.ts';
import { forEachCell, hashCell, isEmpty, samePhase, without, type Phase } from '../data/phase.ts';
import { asShips, shipOf, type Ship } from './ships.ts';

/** How far around the first bounding box we watch for repeats, in steps of the rule's range. */
const WATCHED_MARGIN = 12;
const FIRST_TEST_GENERATION = 48;
const TEST_INTERVAL_GROWTH = 1.25;

export interface Gun {
  readonly kind: 'gun';
  readonly period: number;
  /** 0 if the pattern is a gun as given, or else the generation by which it has become one. */
  readonly settlesAt: number;
  /** The ships that it sends off in each period. */
  readonly ships: readonly Ship[];
}

/** Takes each generation in turn, and now and then tests whether the pattern has become a gun. */
export class GunDetector {
  readonly #start: Pattern;
  readonly #stepper: BudgetedStepper;
  readonly #range: number;
  /** For each generation, a hash of the watched cells. */
  readonly #hashes: number[] = [];
  readonly #populations: number[] = [];
  #nextTest = FIRST_TEST_GENERATION;

  constructor(start: Pattern, stepper: BudgetedStepper) {
    this.#start = start;
    this.#stepper = stepper;
    this.#range = traitsOf(stepper.rule).range;
  }

  observe(phase: Phase): Gun | undefined {
    const generation = this.#hashes.length;
    const margin = WATCHED_MARGIN * this.#range;
    const { width, height } = this.#start;
    let hash = 0;
    forEachCell(phase, (x, y, state) => {
      if (x >= -margin && y >= -margin && x < width + margin && y < height + margin) hash += hashCell(x, y, state);
    });
    this.#hashes.push(hash);
    this.#populations.push(populationOf(phase.pattern));
    if (generation < this.#nextTest || generation % this.#stepper.stride !== 0) return undefined;
    this.#nextTest = generation * TEST_INTERVAL_GROWTH;
    const period = hash === 0 ? undefined : this.#likelyPeriod();
    if (period === undefined) return undefined;
    const ships = shipsFired(phase, period, this.#stepper)?.map(shipOf);
    return ships && { kind: 'gun', period, settlesAt: this.#firstSteadyGeneration(period, generation), ships };
  }

  /** The shortest period with which the watched cells have lately repeated while the whole pattern grew. */
  #likelyPeriod(): number | undefined {
    const [hashes, populations, stepper] = [this.#hashes, this.#populations, this.#stepper];
    const now = hashes.length - 1;
    const period = recentPeriod(hashes, stepper.stride);
    return period !== undefined && populations[now] > populations[now - period] ? period : undefined;
  }

  /** The first generation whose cells are all there again a period later, or else from which the watched cells repeat. */
  #firstSteadyGeneration(period: number, confirmedAt: number): number {
    const [hashes, stepper] = [this.#hashes, this.#stepper];
    let repeatsFrom = confirmedAt - period;
    while (repeatsFrom > 0 && hashes[repeatsFrom - 1] === hashes[repeatsFrom - 1 + period]) repeatsFrom--;
    let now: Phase | undefined = { pattern: this.#start, x: 0, y: 0 };
    let later = stepper.advance(now, period);
    for (let generation = 0; now && later && generation < repeatsFrom; generation++) {
      if (isEmpty(without(now, later))) return generation;
      [now, later] = [stepper.step(now, generation), stepper.step(later, generation)];
    }
    return repeatsFrom;
  }
}

/** The ships of each period. Undefined unless the pattern is now proved to be a gun with that period. */
export function shipsFired(now: Phase, period: number, stepper: BudgetedStepper): Cycle[] | undefined {
  const later = stepper.advance(now, period);
  if (!later) return undefined;
  // Ships that left before the gun was running do not belong to a stream, so nothing takes their places.
  const strays = without(now, later);
  const strayShips = asShips(strays, stepper);
  const straysLater = strayShips && stepper.advance(strays, period);
  if (!straysLater || !isEmpty(without(straysLater, later))) return undefined;
  const fired = without(without(later, now), straysLater);
  const ships = asShips(fired, stepper);
  if (!ships?.length) return undefined;
  if (!haveClearPaths([...ships, ...strayShips], now, stepper)) return undefined;

  const machineLater = without(later, straysLater);
  const machineAfterTwo = stepper.advance(machineLater, period);
  const firedLater = stepper.advance(fired, period);
  if (!machineAfterTwo || !firedLater || !samePhase(without(machineAfterTwo, firedLater), machineLater)) {
    return undefined;
  }
  return ships;
}

export function commonPeriod(ships: readonly Cycle[]): number {
  return ships.reduce((common, { period }) => leastCommonMultiple(common, period), 1);
}

/** Whether nothing lies ahead of any ship. Cells that move at a ship's own velocity are no obstacle to it. */
function haveClearPaths(ships: readonly Cycle[], now: Phase, stepper: BudgetedStepper): boolean {
  const span = commonPeriod(ships);
  const later = stepper.advance(now, span);
  if (!later) return false;
  const obstaclesByVelocity = new Map<string, Phase>();
  return ships.every((ship) => {
    const [dx, dy] = [(ship.dx * span) / ship.period, (ship.dy * span) / ship.period];
    const obstacles =
      obstaclesByVelocity.get(`${dx},${dy}`) ?? without(now, { ...later, x: later.x - dx, y: later.y - dy });
    obstaclesByVelocity.set(`${dx},${dy}`, obstacles);
    return (
      stepper.spend(populationOf(obstacles.pattern) / 4) && hasClearPath(ship, obstacles, traitsOf(stepper.rule).range)
    );
  });
}

/** Whether no obstacle lies ahead of a ship, in the lane that it flies along. */
function hasClearPath({ phases: [ship], dx, dy }: Cycle, obstacles: Phase, range: number): boolean {
  const { width, height } = ship.pattern;
  const [centreX, centreY] = [ship.x + (width - 1) / 2, ship.y + (height - 1) / 2];
  // Cross products with dx, dy: the lane is as wide as the ship's box, and its influence on either side.
  const halfLane = Math.abs(dy) * (width / 2 + range) + Math.abs(dx) * (height / 2 + range);
  let clear = true;
  forEachCell(obstacles, (x, y) => {
    const [offsetX, offsetY] = [x - centreX, y - centreY];
    if (offsetX * dx + offsetY * dy > 0 && Math.abs(offsetX * dy - offsetY * dx) <= halfLane) clear = false;
  });
  return clear;
}
