import { isOpen, literalOf, makeStep, type Branch } from '../branch.ts';
import type { RowLayout } from './layout.ts';
import { WideLookahead, type Lookahead } from './lookahead.ts';
import { NarrowLookahead } from './narrow-lookahead.ts';
import { SYMMETRIC, type RowState } from './row-state.ts';
import { rowTableFor } from './row-table.ts';

/**
 * Works on the rows chosen so far, and the candidates that are left for each.
 *
 * Each ship is searched in one position only: its first live row is the first of the sequence. Of a ship and its mirror
 * image, only the one whose first lopsided row is the smaller number is searched.
 */
export class RowPath {
  readonly #layout: RowLayout;
  readonly #state: RowState;
  /** Made only if it is needed, since WebAssembly has tables of its own. */
  #lookahead: Lookahead | undefined;

  constructor(layout: RowLayout, state: RowState) {
    this.#layout = layout;
    this.#state = state;
  }

  get isEnded(): boolean {
    const state = this.#state;
    return state.rows[state.index - 1] === state.endMark;
  }

  /** At a checkpoint, this and the last two periods of rows settle which rows can follow. */
  get summary(): number {
    const { index, likenesses, emptyRuns } = this.#state;
    return 2 * likenesses[index] + Number(emptyRuns[index] === 2 * this.#layout.period);
  }

  /** Lists the candidates for the next row, and gives their count. */
  list(): number {
    const state = this.#state;
    const { index } = state;
    const { first, limit, period } = this.#layout;
    const start = state.ends[index - 1];
    state.reserve(start + state.endMark + 2);
    const { candidates } = state;
    const layout = this.#layout;
    this.#lookahead ??= new (layout.isNarrow ? NarrowLookahead : WideLookahead)(layout, rowTableFor(layout), state);
    let end = this.#lookahead.list(index, candidates, start);
    if (index === first || index >= limit || state.likenesses[index] & SYMMETRIC) end = this.#filter(start, end);
    for (let at = start + 1; at < end; at++) this.#sortIn(start, at);
    if (state.emptyRuns[index] === 2 * period && state.likenesses[index] <= SYMMETRIC) {
      candidates.copyWithin(start + 1, start, end++);
      candidates[start] = state.endMark;
    }
    state.cursors[index] = start;
    state.ends[index] = state.stops[index] = end;
    return end - start;
  }

  /** Chooses the present candidate for the next row. */
  take(): void {
    const state = this.#state;
    const index = state.index++;
    const row = (state.rows[index] = state.candidates[state.cursors[index]]);
    const likenesses = state.likenesses[index];
    state.emptyRuns[index + 1] = row === 0 ? state.emptyRuns[index] + 1 : 0;
    state.likenesses[index + 1] = likenesses === 0 ? 0 : likenesses & ~this.#likenessesBrokenAt(index);
  }

  /** Takes back the last row, and says whether it has another candidate to take. */
  stepBack(): boolean {
    const state = this.#state;
    const index = --state.index;
    return ++state.cursors[index] < state.stops[index];
  }

  /**
   * The path as a branch. While a row has more than one candidate left, a step decides whether to take the first of them.
   * Its literal is twice that candidate, plus 1 for taking it.
   */
  toBranch(): Branch {
    const state = this.#state;
    const steps: number[] = [];
    for (let index = this.#layout.first; index < state.index; index++) {
      const cursor = state.cursors[index];
      for (let at = state.ends[index - 1]; at <= cursor && at < state.ends[index] - 1; at++) {
        const isTaken = at === cursor;
        steps.push(makeStep(2 * state.candidates[at] + Number(isTaken), isTaken && state.stops[index] > at + 1));
      }
    }
    return steps;
  }

  /** Goes to the end of a branch. Says whether its steps fit the candidates, as those of `toBranch` always do. */
  load(branch: Branch): boolean {
    const state = this.#state;
    state.index = this.#layout.first;
    for (let at = 0; at < branch.length; this.take()) {
      if (this.isEnded || this.list() === 0) return false;
      const { index } = state;
      while (at < branch.length && state.cursors[index] < state.ends[index] - 1) {
        const step = branch[at++];
        if (literalOf(step) >> 1 !== state.candidates[state.cursors[index]]) return false;
        if (literalOf(step) & 1) {
          if (!isOpen(step)) state.stops[index] = state.cursors[index] + 1;
          break;
        }
        if (isOpen(step)) return false;
        state.cursors[index]++;
      }
    }
    return true;
  }

  /** Drops the candidates that would start the ship late, make it too long, or make it the mirror image not searched. */
  #filter(start: number, end: number): number {
    const state = this.#state;
    const { index } = state;
    const { first, limit, period } = this.#layout;
    const isSymmetric = state.likenesses[index] & SYMMETRIC;
    const isOver = index >= limit && state.emptyRuns[index] >= 2 * period;
    let kept = start;
    for (let at = start; at < end; at++) {
      const row = state.candidates[at];
      const isDropped = row === 0 ? index === first || isOver : index >= limit;
      if (!isDropped && !(isSymmetric && state.mirrored[row] < row)) state.candidates[kept++] = row;
    }
    return kept;
  }

  /** One step of an insertion sort, as most lists are very short. */
  #sortIn(start: number, at: number): void {
    const { candidates, ranks } = this.#state;
    const row = candidates[at];
    for (; at > start && ranks[candidates[at - 1]] > ranks[row]; at--) candidates[at] = candidates[at - 1];
    candidates[at] = row;
  }

  #likenessesBrokenAt(index: number): number {
    const state = this.#state;
    const { rows } = state;
    const { divisor, hasMirrorCopies } = this.#layout;
    const gaps = state.subperiodGaps;
    let broken = hasMirrorCopies && state.mirrored[rows[index]] === rows[index] ? 0 : SYMMETRIC;
    for (let at = 0; at < gaps.length; at++) {
      if (index % divisor >= gaps[at] && rows[index] !== rows[index - gaps[at]]) broken |= 2 << at;
    }
    return broken;
  }
}
