import type { Literal } from '../model/literal.ts';
import { FAILS, FORCES, MAX_SLOTS } from '../model/situations.ts';
import { TRAIL_LENGTH, type Workspace } from './workspace.ts';

export const NO_CONFLICT = -1;

/** The three loops in which a search spends its time. */
export interface SolverKernel {
  /** Makes an unassigned literal hold, with all that it forces. Gives the constraint that fails, or NO_CONFLICT. */
  readonly assign: (literal: Literal, reason: number) => number;
  /** Takes back assignments until the trail has this length. */
  readonly undo: (length: number) => void;
  /** Of every `stride`th variable from `first` up to `end`, the unassigned one under most tension, or 0 if none is. */
  readonly mostTense: (first: number, end: number, stride: number) => number;
}

export function plainKernel(workspace: Workspace): SolverKernel {
  const { header, firstEffect, effects, slots, weights, generations, forced, hints } = workspace;
  const { situations, trail, reasons, populations, queue, holds } = workspace;

  function assign(literal: Literal, reason: number): number {
    for (let head = 0, tail = 0; ;) {
      reasons[header[TRAIL_LENGTH]] = reason;
      trail[header[TRAIL_LENGTH]++] = literal;
      holds[literal] = 1;
      populations[generations[literal]] += weights[literal];
      let failed = NO_CONFLICT;
      for (let at = firstEffect[literal]; at < firstEffect[literal + 1]; at += 2) {
        const hint = hints[(situations[effects[at]] += effects[at + 1])];
        if (hint >= FORCES) queue[tail++] = effects[at];
        if (hint === FAILS) failed = effects[at];
      }
      if (failed !== NO_CONFLICT) return failed;
      let bits = 0;
      while (bits === 0) {
        if (head === tail) return NO_CONFLICT;
        reason = queue[head++];
        bits = forced[situations[reason]];
      }
      // If the constraint forces more than this, the assignment puts it back in the queue.
      const bit = 31 - Math.clz32(bits);
      literal = slots[reason * MAX_SLOTS + (bit >> 1)] ^ (bit & 1);
    }
  }

  function undo(length: number): void {
    while (header[TRAIL_LENGTH] > length) {
      const literal = trail[--header[TRAIL_LENGTH]];
      holds[literal] = 0;
      populations[generations[literal]] -= weights[literal];
      for (let at = firstEffect[literal]; at < firstEffect[literal + 1]; at += 2) {
        situations[effects[at]] -= effects[at + 1];
      }
    }
  }

  function mostTense(first: number, end: number, stride: number): number {
    let [best, bestTension] = [0, 0];
    for (let variable = first; variable < end; variable += stride) {
      if (holds[2 * variable] | holds[2 * variable + 1]) continue;
      let tension = 0;
      for (let at = firstEffect[2 * variable]; at < firstEffect[2 * variable + 1]; at += 2) {
        tension += hints[situations[effects[at]]];
      }
      if (tension > bestTension) [best, bestTension] = [variable, tension];
    }
    return best;
  }

  return { assign, undo, mostTense };
}
