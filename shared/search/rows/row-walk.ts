import { mix32 } from '../../base/random.ts';
import type { DeadEndTable } from '../solver/dead-end-table.ts';
import { NO_LIMIT } from '../solver/solver.ts';
import type { RowLayout } from './layout.ts';
import type { RowPath } from './row-path.ts';
import type { RowState } from './row-state.ts';

/** A dead end that took fewer look-ups than this is not remembered, which keeps the table in the processor's cache. */
export const WORTH_REMEMBERING = 4000;
export const HASH_FACTOR = 0x2c1b3c6d;

/** Why a walk stopped. With `ended`, the rows are a whole ship, which may be slightly too long for the box. */
export const WALK_STOPS = ['paused', 'ended', 'exhausted'] as const;
export type WalkStop = (typeof WALK_STOPS)[number];

/**
 * The depth-first search itself. What can follow depends only on the last two periods of rows. So it remembers dead ends by
 * those, and a long box costs little more than a short one. The code in wasm/ takes the very same steps.
 */
export class RowWalk {
  readonly #layout: RowLayout;
  readonly #state: RowState;
  readonly #path: RowPath;
  readonly #deadEnds: DeadEndTable;

  constructor(layout: RowLayout, state: RowState, path: RowPath, deadEnds: DeadEndTable) {
    this.#layout = layout;
    this.#state = state;
    this.#path = path;
    this.#deadEnds = deadEnds;
  }

  run(maxLookups: number): WalkStop {
    const state = this.#state;
    const path = this.#path;
    const before = state.lookups;
    for (;;) {
      if (state.isNodeDone) {
        if (!this.#backtrack()) return 'exhausted';
        state.isNodeDone = 0;
      } else if (path.isEnded) {
        state.isNodeDone = 1;
        state.fruitfulUpTo = state.index;
        return 'ended';
      } else {
        const count = state.checkpoints[state.index] && this.#isDeadEnd() ? 0 : path.list();
        if (state.index >= this.#layout.limit) state.limitedUpTo = state.index;
        if (count === 0) {
          state.conflicts++;
          state.isNodeDone = 1;
          continue;
        }
        path.take();
        // A row that had no rival leaves no step in the branch, so a job that paused here could make no progress.
        if (count === 1) continue;
      }
      if (((state.lookups - before) | 0) >= maxLookups) return 'paused';
    }
  }

  /** Takes the next candidate of the last row that has one, if any row has. */
  #backtrack(): boolean {
    const state = this.#state;
    const path = this.#path;
    while (state.index > this.#layout.first) {
      if (state.checkpoints[state.index]) this.#leaveCheckpoint();
      if (path.stepBack()) {
        path.take();
        return true;
      }
    }
    return false;
  }

  /** Enters a checkpoint, and looks up whether the last rows are known to lead to no ship in the room that is left. */
  #isDeadEnd(): boolean {
    const state = this.#state;
    const { index, rows } = state;
    let low = this.#path.summary;
    let high = ~low;
    for (let at = index - 2 * this.#layout.period; at < index; at += 2) {
      const pair = (rows[at] << 16) | rows[at + 1];
      low = mix32(low ^ pair) | 0;
      high = (Math.imul(high, HASH_FACTOR) + low) | 0;
    }
    state.lookupsBefore[index] = state.lookups;
    state.lowHashes[index] = low;
    state.highHashes[index] = high;
    state.fruitfulUpTo = Math.min(state.fruitfulUpTo, index - 1);
    state.limitedUpTo = Math.min(state.limitedUpTo, index - 1);
    const room = this.#deadEnds.lookUp(low, high);
    if (room < Math.max(this.#layout.limit - index, 0)) return false;
    if (room < NO_LIMIT) state.limitedUpTo = index;
    return true;
  }

  #leaveCheckpoint(): void {
    const state = this.#state;
    const { index } = state;
    if (index <= state.fruitfulUpTo || (state.lookups - state.lookupsBefore[index]) >>> 0 < WORTH_REMEMBERING) return;
    const room = index <= state.limitedUpTo ? this.#layout.limit - index : NO_LIMIT;
    this.#deadEnds.remember(state.lowHashes[index], state.highHashes[index], room);
  }
}
