import { formatCount, InputError } from '../../base/input-error.ts';
import { MAX_STATES } from '../../rules/states.ts';
import { sortCells } from './sort-cells.ts';

/** The widest and tallest that a pattern can be. */
export const MAX_PATTERN_SIDE = 2_000_000_000;

/** What a file says about its pattern. */
export interface PatternNotes {
  /** The rule that the pattern was made for, with any bounds suffix. We may not be able to run it. */
  readonly rule?: string;
  readonly name?: string;
  readonly author?: string;
  readonly comments?: readonly string[];
}

/** Where and when a file puts its pattern. Only a bounded grid or a B0 rule makes these matter. */
export interface Placement {
  /** The top-left of the bounding box in Golly's coordinates, in which a bounded grid is centred on 0, 0. */
  readonly position?: { readonly x: number; readonly y: number };
  /** The box that an RLE header gives, relative to the bounding box, if it is the larger of the two. */
  readonly frame?: Box;
  readonly generation?: number;
}

/** A list of non-zero cells, so that a pattern's memory does not depend on its bounding box. */
export interface Pattern extends PatternNotes, Placement {
  /** x, y, state for each cell, sorted by y and then x. The bounding box starts at 0, 0. */
  readonly cells: Int32Array;
  readonly width: number;
  readonly height: number;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * Makes a pattern from x, y, state triples that lie anywhere, in any order. Triples of state 0 are left out, and so are
 * repeats. `notes` may be another pattern, whose rule, name, author and comments are then kept.
 */
export function makePattern(cells: ArrayLike<number>, notes: PatternNotes = {}): Pattern {
  checkTriples(cells);
  const { x, y, width, height } = boundingBox(cells);
  checkSides(width, height);
  const moved = new Int32Array(cells.length);
  let length = 0;
  for (let at = 0; at < cells.length; at += 3) {
    if (cells[at + 2] === 0) continue;
    moved[length++] = cells[at] - x;
    moved[length++] = cells[at + 1] - y;
    moved[length++] = cells[at + 2];
  }
  const kept = length === moved.length ? moved : moved.slice(0, length);
  return { cells: sortCells(kept, width, height), width, height, ...notesOf(notes) };
}

function checkTriples(cells: ArrayLike<number>): void {
  for (let at = 0; at < cells.length; at += 3) {
    const state = cells[at + 2];
    const isState = Number.isInteger(state) && state >= 0 && state < MAX_STATES;
    if (isState && Number.isInteger(cells[at]) && Number.isInteger(cells[at + 1])) continue;
    throw new InputError(`Triple ${at / 3} must be whole numbers: x, y, and a state from 0 to ${MAX_STATES - 1}.`);
  }
}

export function checkSides(width: number, height: number): void {
  if (Math.max(width, height) <= MAX_PATTERN_SIDE) return;
  throw new InputError(`The pattern is over the limit of ${formatCount(MAX_PATTERN_SIDE)} cells a side.`);
}

/** The notes alone, without any that are empty. */
export function notesOf({ rule, name, author, comments }: PatternNotes): PatternNotes {
  return {
    ...(rule && { rule }),
    ...(name && { name }),
    ...(author && { author }),
    ...(comments?.length && { comments }),
  };
}

/** The smallest box around the non-zero cells of some triples. With none, it is empty and lies at 0, 0. */
export function boundingBox(cells: ArrayLike<number>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < cells.length; at += 3) {
    if (cells[at + 2] === 0) continue;
    left = Math.min(left, cells[at]);
    right = Math.max(right, cells[at]);
    top = Math.min(top, cells[at + 1]);
    bottom = Math.max(bottom, cells[at + 1]);
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** Moves live triples that are in reading order so that their bounding box starts at 0, 0, and gives the box as it was. */
export function moveToOrigin(cells: Int32Array): Box {
  if (cells.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const top = cells[1];
  const height = cells[cells.length - 2] - top + 1;
  let left = cells[0];
  let right = left;
  for (let at = 3; at < cells.length; at += 3) {
    if (cells[at] < left) left = cells[at];
    if (cells[at] > right) right = cells[at];
  }
  for (let at = left === 0 && top === 0 ? cells.length : 0; at < cells.length; at += 3) {
    cells[at] -= left;
    cells[at + 1] -= top;
  }
  return { x: left, y: top, width: right - left + 1, height };
}

/** The number of non-zero cells. */
export function populationOf(pattern: Pattern): number {
  return pattern.cells.length / 3;
}

/** The highest state of any cell, or 0 for an empty pattern. */
export function highestState({ cells }: Pattern): number {
  let highest = 0;
  for (let at = 2; at < cells.length; at += 3) highest = Math.max(highest, cells[at]);
  return highest;
}

/** Whether two patterns have the same cells in the same orientation, whatever their notes. */
export function sameCells(a: Pattern, b: Pattern): boolean {
  return a.cells.length === b.cells.length && a.cells.every((value, at) => value === b.cells[at]);
}
