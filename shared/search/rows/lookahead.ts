import type { RowLayout } from './layout.ts';
import type { RowState } from './row-state.ts';
import { joinRow, keyOf, splitRow, type RowTable } from './row-table.ts';
import { THE_CANDIDATE, TriangleFilter, type RowSource } from './triangle-filter.ts';

/** What a step of the search is counted as, apart from its triangles. */
export const WIDE_ROW_LOOKUPS = 10;

/**
 * Lists the candidates for a row: those that the rule allows, less those that would soon lead to a conflict.
 *
 * A candidate must have a past. So there must be rows for the line below it in the three generations before (called
 * `below1` to `below3`), for the second line below in the earlier two of those (`second2` and `second3`), and for the third
 * line below in the earliest. Most candidates have no such triangle of rows.
 */
export interface Lookahead {
  /**
   * Writes the candidates for the row at `index` into `list` from `start` on, and gives their end. It must have been called
   * for each earlier index since the rows before that one last changed.
   */
  list(index: number, list: Int32Array, start: number): number;
}

/** Has a TriangleFilter look for a triangle for each candidate. It takes any breadth and speed. */
export class WideLookahead implements Lookahead {
  readonly #layout: RowLayout;
  readonly #filter: TriangleFilter;
  readonly #state: RowState;

  constructor(layout: RowLayout, table: RowTable, state: RowState) {
    this.#layout = layout;
    this.#filter = new TriangleFilter(table);
    this.#state = state;
  }

  list(index: number, list: Int32Array, start: number): number {
    const { period, earlier } = this.#layout;
    const filter = this.#filter;
    const { rows } = this.#state;
    const above = index - period;
    const past1 = earlier[index];
    const past2 = earlier[past1];
    const past3 = earlier[past2];
    const count = filter.run(
      this.#keyAt(above),
      keyOf(splitRow(rows[past1 - period]), splitRow(rows[past1]), 0),
      this.#sourceBelow(past2, above),
      this.#sourceBelow(past3, above),
      splitRow(rows[past2]),
      splitRow(rows[past3]),
    );
    const { output } = filter;
    this.#state.lookups = (this.#state.lookups + WIDE_ROW_LOOKUPS + output[0]) | 0;
    for (let at = 0; at < count; at++) list[start + at] = joinRow(output[at + 1]);
    return start + count;
  }

  #keyAt(index: number): number {
    const { period, later } = this.#layout;
    const { rows } = this.#state;
    return keyOf(splitRow(rows[index - period]), splitRow(rows[index]), splitRow(rows[later[index]]));
  }

  /** In a fast ship, the row below the one at `index` may be the candidate, or may be chosen already. */
  #sourceBelow(index: number, above: number): RowSource {
    if (index > above) return this.#keyAt(index);
    return index === above ? THE_CANDIDATE : ~splitRow(this.#state.rows[index + this.#layout.period]);
  }
}
