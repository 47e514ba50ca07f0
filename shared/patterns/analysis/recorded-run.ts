import { EndlessSimulation } from '../../engine/endless.ts';
import { stateOf } from '../../grid/cell.ts';
import type { Rule } from '../../rules/rule.ts';
import { againstBackground } from '../../rules/states.ts';
import { traitsOf } from '../../rules/traits.ts';
import { forEachCell, makePhase, type Phase } from '../data/phase.ts';
import { leastCommonMultiple } from './cycle.ts';

/** The engine steps a long, thin pattern about this many times as fast as a list of cells is stepped. */
const CELLS_PER_WORK = 16;
const STEP_OVERHEAD = 100;
/** A thinly spread pattern costs more by the squares of this side that it occupies than by its cells. */
const SQUARE = { side: 192, work: 8 };
const MAX_SPREAD_CELLS = 2 ** 26;
/** Counting the cells takes longer than a step. This also covers the phases of blinkers and gliders. */
const COUNTING_INTERVAL = 4;
const MEASUREMENT_GROWTH = 1.2;

/** Cells that are looked for again and again. */
export interface SoughtCells {
  readonly cells: Phase;
  /** Where in them the last comparison failed. The next one most likely fails there too. */
  mismatchAt: number;
}

/** Steps a pattern on the endless plane within a budget of work, and records its population. */
export class RecordedRun {
  readonly rule: Rule;
  /** The generations between two counts of the population. */
  readonly interval: number;
  readonly populations: number[];
  /** Several runs may share one. */
  readonly budget: { left: number };
  generation = 0;
  readonly #simulation: EndlessSimulation;
  #counts = true;
  #spreadWork = 0;
  #nextMeasurement = 0;

  constructor(start: Phase, rule: Rule, budget: { left: number }) {
    const { backgrounds } = traitsOf(rule);
    const simulation = new EndlessSimulation({ rule, maxCells: MAX_SPREAD_CELLS });
    while (simulation.background !== backgrounds[0]) simulation.step();
    forEachCell(start, (x, y, state) => simulation.set(x, y, againstBackground(state, backgrounds[0])));
    this.rule = rule;
    this.interval = leastCommonMultiple(COUNTING_INTERVAL, backgrounds.length);
    this.populations = [simulation.population()];
    this.#simulation = simulation;
    this.budget = budget;
  }

  /** Saves the time of counting. `population` then stays as it is. */
  stopCounting(): void {
    this.#counts = false;
  }

  /** At the last count. */
  get population(): number {
    return this.populations[this.populations.length - 1];
  }

  /** Takes work from the budget, and returns whether there was enough. */
  spend(work: number): boolean {
    return (this.budget.left -= work * traitsOf(this.rule).cost) >= 0;
  }

  /** Returns false if the work runs out first. */
  advanceTo(generation: number): boolean {
    while (this.generation < generation) {
      if (this.generation >= this.#nextMeasurement) this.#measureSpread();
      if (!this.spend(STEP_OVERHEAD + Math.max(this.population / CELLS_PER_WORK, this.#spreadWork))) return false;
      this.#simulation.step();
      if (++this.generation % this.interval !== 0 || !this.#counts) continue;
      this.populations.push(this.#simulation.population());
    }
    return true;
  }

  /** Whether all the cells are there, once moved by `dx`, `dy`. There may be others too. */
  holds(sought: SoughtCells, dx = 0, dy = 0): boolean {
    const { pattern, x, y } = sought.cells;
    const { cells } = pattern;
    for (let done = 0; done < cells.length; done += 3) {
      const at = (sought.mismatchAt + done) % cells.length;
      const cell = this.#simulation.get(x + dx + cells[at], y + dy + cells[at + 1]);
      if (againstBackground(stateOf(cell), this.#simulation.background) === cells[at + 2]) continue;
      sought.mismatchAt = at;
      this.spend(done / 3);
      return false;
    }
    return true;
  }

  remove(cells: Phase): void {
    forEachCell(cells, (x, y) => this.#simulation.set(x, y, this.#simulation.background));
    this.#nextMeasurement = 0;
  }

  phase(): Phase {
    const { background } = this.#simulation;
    const cells: number[] = [];
    this.#simulation.forEachCell((x, y, cell) => cells.push(x, y, againstBackground(stateOf(cell), background)));
    return makePhase(cells);
  }

  #measureSpread(): void {
    const squares = new Set<number>();
    const { side, work } = SQUARE;
    this.#simulation.forEachCell((x, y) => squares.add(Math.floor(y / side) * 2 ** 26 + Math.floor(x / side)));
    this.#spreadWork = work * squares.size;
    this.#nextMeasurement = side + this.generation * MEASUREMENT_GROWTH;
  }
}
