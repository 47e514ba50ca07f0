// Tells ships from wreckage, by running them alone for a moment.
import { steppingOf } from '../../engine/stepping.ts';
import type { Point } from '../../grid/region.ts';
import { hashShape } from '../../patterns/analysis/cycle.ts';
import { Evolution } from '../../patterns/analysis/evolve.ts';
import {
  boundingBox,
  type Box,
  makePattern,
  populationOf,
  sameCells,
  type Pattern,
} from '../../patterns/data/pattern.ts';
import { LIFE } from '../../rules/parse.ts';
import type { Rule } from '../../rules/rule.ts';
import { BoundedCache } from '../common/bounded-cache.ts';
import { LifeRows, MAX_ROWS_SIDE } from './life-rows.ts';
import type { Threat } from './status.ts';

export const MAX_SHIP_CELLS = 100;
const MAX_SHIP_PERIOD = 16;
/** Life has no smaller ship with a longer period, so most wreckage is recognised in a few generations. */
const SMALL_LIFE_SHIP = { cells: 20, period: 4 };
/** No ship's population varies by more than this factor. Most wreckage's soon does. */
const MAX_POPULATION_RATIO = 2.5;
/** The most that one pass over a board may simulate, in the units of `Evolution.work`. */
const MAX_WORK = 20_000;

/** In cells a generation. It is no Point, since one with a fraction would make the engine box the numbers of them all. */
export type ShipVelocity = Pick<Threat, 'dx' | 'dy'>;

/** What came of running a pattern alone. */
export interface ShipTrial {
  /** Counted even when the answer is remembered, so that no match depends on what the process saw before. */
  readonly work: number;
  readonly velocity: ShipVelocity | undefined;
}

export interface FoundShip {
  readonly centre: Point;
  readonly velocity: ShipVelocity;
}

const [start, life] = [new LifeRows(), new LifeRows()];
const knownShips = new BoundedCache<number, ShipTrial & { readonly rule: string; readonly pattern: Pattern }>(1024);
/** What `Evolution` counts for a step of Life, beside its cells. */
const LIFE_STEP_WORK = steppingOf(LIFE).listCost(makePattern([]));

export class ShipDetector {
  readonly #rule: Rule;
  #work = 0;

  constructor(rule: Rule) {
    this.#rule = rule;
  }

  /** Whether its work limit is used up, as happens on a chaotic board. The caller should then stop. */
  get outOfWork(): boolean {
    return this.#work > MAX_WORK;
  }

  /** The ship that some x, y, state triples make, if they do. No cell may come twice. */
  shipIn(cells: readonly number[]): FoundShip | undefined {
    if (cells.length > 3 * MAX_SHIP_CELLS) return undefined;
    const box = boundingBox(cells);
    const quick = this.#rule.name === LIFE.name ? runAloneInLife(cells, box) : undefined;
    return this.#count(quick ?? rememberedTrial(makePattern(cells), this.#rule), box);
  }

  /** The same for rows, under Life. */
  shipInRows(object: LifeRows): FoundShip | undefined {
    return this.#count(runRowsAlone(object) ?? rememberedTrial(makePattern(object.cells()), this.#rule), object);
  }

  #count({ work, velocity }: ShipTrial, { x, y, width, height }: Box): FoundShip | undefined {
    this.#work += work;
    return velocity && { centre: { x: x + (width >> 1), y: y + (height >> 1) }, velocity };
  }
}

function rememberedTrial(pattern: Pattern, rule: Rule): ShipTrial {
  const key = hashShape(pattern);
  const known = knownShips.get(key);
  if (known?.rule === rule.name && sameCells(known.pattern, pattern)) return known;
  const trial = runAlone(pattern, rule);
  if (trial.velocity) knownShips.set(key, { ...trial, rule: rule.name, pattern });
  return trial;
}

export function runAlone(pattern: Pattern, rule: Rule): ShipTrial {
  const population = populationOf(pattern);
  const period = longestPeriod(population, rule);
  const evolution = new Evolution(pattern, rule);
  let returned = false;
  while (!returned && evolution.generation < period && evolution.work < MAX_WORK) {
    evolution.step();
    if (variesTooMuch(population, populationOf(evolution.pattern))) break;
    returned = sameCells(evolution.pattern, pattern);
  }
  return { work: evolution.work, velocity: returned ? velocityAfter(evolution.generation, evolution) : undefined };
}

/** Exactly what `runAlone` gives for Life, or undefined if the pattern is or becomes too large. */
export function runAloneInLife(cells: ArrayLike<number>, box: Box): ShipTrial | undefined {
  if (Math.max(box.width, box.height) > MAX_ROWS_SIDE) return undefined;
  start.setCells(cells, box);
  return runRowsAlone(start);
}

function runRowsAlone(object: LifeRows): ShipTrial | undefined {
  const { population } = object;
  const period = longestPeriod(population, LIFE);
  let work = 0;
  life.copyFrom(object);
  for (let generation = 1; generation <= period && work < MAX_WORK; generation++) {
    if (life.width > MAX_ROWS_SIDE) return undefined;
    work += LIFE_STEP_WORK + life.population;
    life.step();
    if (variesTooMuch(population, life.population)) break;
    if (life.hasShapeOf(object)) {
      return { work, velocity: velocityAfter(generation, { x: life.x - object.x, y: life.y - object.y }) };
    }
  }
  return { work, velocity: undefined };
}

function longestPeriod(population: number, rule: Rule): number {
  return rule.name === LIFE.name && population < SMALL_LIFE_SHIP.cells ? SMALL_LIFE_SHIP.period : MAX_SHIP_PERIOD;
}

function variesTooMuch(population: number, now: number): boolean {
  return now > MAX_POPULATION_RATIO * population || MAX_POPULATION_RATIO * now < population;
}

function velocityAfter(generations: number, { x, y }: Point): ShipVelocity | undefined {
  return x === 0 && y === 0 ? undefined : { dx: x / generations, dy: y / generations };
}
