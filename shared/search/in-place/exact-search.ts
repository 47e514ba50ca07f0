import { checkWhole } from '../../base/check.ts';
import { InputError } from '../../base/input-error.ts';
import { populationOf } from '../../patterns/data/pattern.ts';
import type { Branch } from '../branch.ts';
import { parseSearchConfig } from '../config-schema.ts';
import { cellCount, MAX_CELLS, type SearchOptions } from '../config.ts';
import { JobRunner, SLICE } from '../job.ts';
import type { ModelConfig } from '../model/model.ts';
import type { SpotFind } from './find.ts';
import { boxOfSpot, knownCellsOf, smallestAddedPhase, type SpotBox } from './spot-box.ts';
import { SpotSearch } from './spot-search.ts';
import type { Spot } from './spot.ts';

/** The solver's steps in one unit of a spot search's work. */
const SOLVER_STEPS = 25;
/** Soups get a share of the work until they have had this much. A find of theirs limits the solver's cells. */
const SOUP_WORK = 2_000_000;
/** Trying every way to place more cells than this would never end. */
const MAX_COUNTED_CELLS = 9;

/** One run of the solver over the box. */
interface Pass {
  readonly runner: JobRunner;
  readonly config: string;
  branch: Branch;
}

/**
 * Finds the oscillator of one period with the fewest cells in a spot, or proves that there is none. Two passes take
 * turns. One sweeps the box, which is the quicker way to prove that nothing exists. The other places one cell, then two,
 * and so on, which is the quicker way to prove that a small find is the smallest.
 */
export class ExactSpotSearch {
  readonly spot: Spot;
  readonly period: number;
  #best: SpotFind | undefined;
  #fewest = 1;
  #turn = 0;
  readonly #box: SpotBox;
  readonly #givenCells: number;
  readonly #soups: SpotSearch;
  readonly #sweep: Pass;
  readonly #count: Pass;

  /** Throws an InputError if the spot is too large for the period. */
  constructor(spot: Spot, period: number) {
    checkWhole('The period', period, 2, MAX_CELLS);
    const box = (this.#box = boxOfSpot(spot));
    const { width, height, given } = box;
    const cells = Math.max(cellCount({ width, height, period: 1 }, spot.rule), 2 * given.length);
    if (period * cells > MAX_CELLS) {
      throw new InputError(`An exact search of this area takes periods up to ${Math.floor(MAX_CELLS / cells)}.`);
    }
    this.spot = spot;
    this.period = period;
    this.#givenCells = given.filter(({ state }) => state !== 0).length;
    this.#soups = new SpotSearch(spot, 0, { period });
    const knownCells = knownCellsOf(box, period);
    const pass = (order: SearchOptions['order']): Pass => {
      const options = { width, height, period, rule: spot.rule.name, knownCells, choose: 'dead', order };
      const config: ModelConfig = { ...parseSearchConfig(options), countsFirstGeneration: true };
      return { runner: new JobRunner(), config: JSON.stringify(config), branch: [] };
    };
    this.#sweep = pass('automatic');
    this.#count = pass(Array.from({ length: width * height }, (_, at) => [at % width, Math.floor(at / width), 0]));
  }

  get best(): SpotFind | undefined {
    return this.#best;
  }

  /** It is proved that no oscillator of the period has fewer cells than this. */
  get fewestPossible(): number {
    return this.#fewest;
  }

  /** Whether it is proved that `best` has the fewest cells or, if there is none, that none exists. */
  get exhausted(): boolean {
    return this.#fewest > this.#mostWanted;
  }

  get #mostWanted(): number {
    return this.#best ? this.#best.population - 1 : this.spot.openCells;
  }

  /** Searches on, and returns each find that had fewer cells than all before it. */
  advance(work: number): SpotFind[] {
    const finds: SpotFind[] = [];
    for (let left = work; left > 0 && !this.exhausted;) {
      const slice = Math.min(left, SLICE / SOLVER_STEPS);
      const turn = this.#turn++ % 3;
      if (turn === 0 && this.#soups.work < SOUP_WORK) {
        for (const find of this.#soups.advance(slice)) this.#keep(find, finds);
        left -= slice;
      } else if (turn === 1 && this.#fewest <= MAX_COUNTED_CELLS) {
        left -= this.#solve(this.#count, this.#fewest, slice, finds);
      } else left -= this.#solve(this.#sweep, this.#mostWanted, slice, finds);
    }
    return finds;
  }

  #keep(find: SpotFind, finds: SpotFind[]): void {
    if (find.population <= this.#mostWanted) finds.push((this.#best = find));
  }

  /** Looks for oscillators of up to `limit` cells, and returns the work that it took. */
  #solve(pass: Pass, limit: number, work: number, finds: SpotFind[]): number {
    const report = pass.runner.run({
      id: 0,
      config: pass.config,
      branch: pass.branch,
      maxPopulation: limit + this.#givenCells,
      work: work * SOLVER_STEPS,
      maxResults: 16,
      wantsPartial: false,
      isScout: false,
    });
    for (const { generations } of report.solutions) {
      if (!hasCellOfPeriod(generations)) continue;
      const smallest = smallestAddedPhase(this.#box, generations);
      this.#keep({ ...smallest, period: this.period, population: populationOf(smallest.pattern) }, finds);
    }
    pass.branch = report.branch ?? [];
    if (!report.branch) this.#fewest = Math.max(this.#fewest, Math.min(limit, this.#mostWanted) + 1);
    return Math.max(1, report.work / SOLVER_STEPS);
  }
}

/** The solver also gives shorter periods side by side, which do not count. */
function hasCellOfPeriod(generations: readonly Uint8Array[]): boolean {
  const period = generations.length;
  const parts = Array.from({ length: period - 1 }, (_, at) => at + 1).filter((part) => period % part === 0);
  return generations[0].some((_, cell) =>
    parts.every((part) => generations.some((grid, t) => grid[cell] !== generations[(t + part) % period][cell])),
  );
}
