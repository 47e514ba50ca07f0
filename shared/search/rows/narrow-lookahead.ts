import { lowestBit } from '../../base/bits.ts';
import { HALF_COLUMNS, type RowLayout } from './layout.ts';
import type { Lookahead } from './lookahead.ts';
import type { RowState } from './row-state.ts';
import { keyOf, withoutLowestBit, type RowTable } from './row-table.ts';

/** What listing one row's candidates is counted as. */
export const NARROW_ROW_LOOKUPS = 5;

/** A RowTable's answers as sets, and the triangles that follow from them. */
class RowSets {
  /** For each key, the rows that can lie below. */
  readonly below: Int32Array;
  /** For a row and the row above it, all that the row can become. */
  readonly #nexts = new Int32Array(1 << (2 * HALF_COLUMNS));
  /** For the key of a triangle's earliest generation and each `below2`, every `below1` that completes a triangle. */
  readonly #triangles: (Int32Array | undefined)[];
  readonly #rowCount: number;

  constructor(table: RowTable, columns: number) {
    const below = (this.below = table.narrowSets());
    this.#rowCount = 1 << columns;
    this.#triangles = new Array<undefined>(below.length).fill(undefined);
    for (let key = 0; key < below.length; key++) {
      if (below[key] !== 0) this.#nexts[key >> HALF_COLUMNS] |= 1 << (key % (1 << HALF_COLUMNS));
    }
  }

  triangles(above3: number, row3: number, row2: number): Int32Array {
    return (this.#triangles[keyOf(above3, row3, row2)] ??= this.#findTriangles(above3, row3, row2));
  }

  #findTriangles(above3: number, row3: number, row2: number): Int32Array {
    const { below } = this;
    const triangles = new Int32Array(this.#rowCount);
    for (let below2 = 0; below2 < triangles.length; below2++) {
      let seconds = 0;
      for (let set = below[keyOf(above3, row3, row2)]; set !== 0; set = withoutLowestBit(set)) {
        const below3 = lowestBit(set);
        for (let rest = below[keyOf(row3, below3, below2)]; rest !== 0; rest = withoutLowestBit(rest)) {
          seconds |= this.#nexts[keyOf(0, below3, lowestBit(rest))];
        }
      }
      for (let below1 = 0; seconds !== 0 && below1 < triangles.length; below1++) {
        if (below[keyOf(row2, below2, below1)] & seconds) triangles[below2] |= 1 << below1;
      }
    }
    return triangles;
  }
}

const setsByTable = new WeakMap<RowTable, RowSets>();

/**
 * Finds the triangles of all a row's candidates at once, in sets of rows. It also keeps which rows of the line below were
 * part of a triangle, and later takes only those, so it rules out more than a WideLookahead does.
 */
export class NarrowLookahead implements Lookahead {
  readonly #layout: RowLayout;
  readonly #sets: RowSets;
  readonly #state: RowState;

  constructor(layout: RowLayout, table: RowTable, state: RowState) {
    if (!setsByTable.has(table)) setsByTable.set(table, new RowSets(table, layout.columns));
    this.#layout = layout;
    this.#sets = setsByTable.get(table)!;
    this.#state = state;
  }

  list(index: number, list: Int32Array, end: number): number {
    const { period, first, earlier } = this.#layout;
    const { below } = this.#sets;
    const state = this.#state;
    const { rows, possible } = state;
    if (index === first) possible.fill(below[0], 0, first + period);
    const last = earlier[index - 1];
    possible[last + period] =
      below[keyOf(rows[last - period], rows[last], rows[index - 1])] & state.completing[index - 1];

    const past1 = earlier[index];
    const past2 = earlier[past1];
    const past3 = earlier[past2];
    const triangles = this.#sets.triangles(rows[past3 - period], rows[past3], rows[past2]);
    let completing = 0;
    for (let set = possible[past2 + period]; set !== 0; set = withoutLowestBit(set)) {
      completing |= triangles[lowestBit(set)];
    }
    state.completing[index] = completing;

    const key = keyOf(rows[past1 - period], rows[past1], 0);
    for (let set = possible[index]; set !== 0; set = withoutLowestBit(set)) {
      const row = lowestBit(set);
      const fitting = below[key | row] & completing;
      // This adds 1 unless `fitting` is 0. A branch here could not be predicted.
      list[end] = row;
      end += (fitting | (0 - fitting)) >>> 31;
    }
    state.lookups = (state.lookups + NARROW_ROW_LOOKUPS) | 0;
    return end;
  }
}
