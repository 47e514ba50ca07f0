import type { SearchConfig } from '../config.ts';
import { excludeCopies } from './copies.ts';
import { ModelBuilder, type Comparison, type Constraint } from './model-builder.ts';
import { requireEvolution } from './evolution.ts';
import { excludeTrivialPatterns } from './exclusions.ts';
import { FALSE, isConstant, TRUE, type Literal } from './literal.ts';
import { Spacetime } from './spacetime.ts';
import { MAX_SLOTS, PLACE_VALUES, SLOT_FALSE, SLOT_TRUE } from './situations.ts';
import { tableFor, type ConstraintTable } from './tables.ts';

/** The state of a cell that the search has not settled yet. */
export const UNKNOWN = -1;

export interface ModelConfig extends SearchConfig {
  /**
   * Makes the population that of generation 0, which prunes far sooner. Where any phase of a result may come first,
   * no pattern is lost.
   */
  readonly countsFirstGeneration?: boolean;
}

/** A search as Boolean variables, with table constraints and comparisons between them. */
export class ConstraintModel {
  readonly space: Spacetime;
  /** How many variables there are: those of `space`, and then any that stand for no cell. */
  readonly variables: number;
  /** The tables in use, and where each starts when they are laid end to end. */
  readonly tables = new Map<ConstraintTable, number>();
  tableSize = 0;
  readonly comparisons: readonly Comparison[];
  /** The literal in each of a constraint's MAX_SLOTS slots. Spare slots hold a constant. */
  readonly slots: Int32Array;
  /** For each constraint, its situation (see situations.ts) while only the constants are known, plus its table's start. */
  readonly situations: Int32Array;
  /** Constraints are sorted by their last variable, which this gives. */
  readonly lastVariables: Int32Array;
  /** The population is the least of this many generations'. */
  readonly countedGenerations: number;
  /** For each literal, how many cells it adds to the population of which generation. */
  readonly weights: Int32Array;
  readonly generations: Int32Array;

  /** A model that is `forLearning` has some more variables, which give short reasons for conflicts. */
  constructor(config: ModelConfig, forLearning = false) {
    const space = (this.space = new Spacetime(config));
    const builder = new ModelBuilder(space.variables);
    requireEvolution(space, builder);
    excludeTrivialPatterns(space, builder);
    excludeCopies(space, builder);
    // Naming the differences for up to seven more symmetries would take more memory than all the rest.
    if (forLearning && !config.skipSubsymmetry) builder.nameDifferences();
    this.variables = builder.variables;
    this.comparisons = builder.comparisons;

    const { constraints } = builder;
    const lasts = constraints.map(({ literals }) => Math.max(...literals) >> 1);
    const sorted = Int32Array.from(lasts.keys()).sort((a, b) => lasts[a] - lasts[b] || a - b);
    this.lastVariables = sorted.map((index) => lasts[index]);
    this.slots = new Int32Array(constraints.length * MAX_SLOTS).fill(TRUE);
    this.situations = sorted.map((index, at) => this.#fillSlots(constraints[index], at));

    this.countedGenerations = config.predecessor || config.countsFirstGeneration ? 1 : config.period;
    this.weights = new Int32Array(2 * this.variables);
    this.generations = new Int32Array(2 * this.variables);
    for (const [x, y, t] of space.places(space.points, 0, this.countedGenerations)) {
      // On a live background it is the dead cells that count.
      const literal = space.differsFromBackground(x, y, t, space.background(t) === 1 ? space.layers - 1 : 0);
      this.weights[literal]++;
      this.generations[literal] = t;
    }
  }

  /** The box in each generation, given 1 for each literal that holds. */
  readCells(holds: Uint8Array): Int16Array[] {
    const { space } = this;
    const { width, height, period } = space.config;
    return Array.from({ length: period }, (_, t) =>
      new Int16Array(width * height).map((_, at) => {
        for (let layer = 0; layer < space.layers; layer++) {
          const literal = space.literal(at % width, Math.floor(at / width), t, layer);
          if (!holds[literal ^ 1]) return holds[literal] ? layer + 1 : UNKNOWN;
        }
        return 0;
      }),
    );
  }

  /** Fills a constraint's slots, one for each distinct variable, and gives its first situation. */
  #fillSlots({ relation, literals }: Constraint, index: number): number {
    const slots: Literal[] = [];
    const wiring = literals.map((literal) => {
      const slot = isConstant(literal) ? -1 : slots.findIndex((other) => other >> 1 === literal >> 1);
      return slot < 0 ? 2 * (slots.push(literal) - 1) : 2 * slot + (slots[slot] ^ literal);
    });
    this.slots.set(slots, index * MAX_SLOTS);
    const table = tableFor(relation, wiring);
    if (!this.tables.has(table)) {
      this.tables.set(table, this.tableSize);
      this.tableSize += table.forced.length;
    }
    return slots.reduce(
      (situation, literal, slot) =>
        situation + (isConstant(literal) ? PLACE_VALUES[slot] * (literal === FALSE ? SLOT_FALSE : SLOT_TRUE) : 0),
      this.tables.get(table)!,
    );
  }
}
