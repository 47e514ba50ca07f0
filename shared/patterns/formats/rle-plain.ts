// A quick reader for the cells of RLE as programs write it. In a soup no branch on the kind of a character can be predicted,
// so these loops have almost none. Anything unusual, and every fault, is left to `scanRleBody`.
import { moveToOrigin } from '../data/pattern.ts';
import type { CollectedCells } from './reader-support.ts';
import type { Alphabet } from './rle-body.ts';

/** Below this many characters, the other reader is done before this one has its tables. */
export const MIN_PLAIN_LENGTH = 4096;
/** These keep every sum within a small integer. */
const MAX_COUNT = 2 ** 20;
const MAX_TOTAL = 2 ** 29;

/** A character's entry has its digit or its state in the low byte, and these bits. A line end has none. */
const DIGIT = 8;
const CELL = 9;
const LIVE = 10;
const ROW_END = 11;
const UNUSUAL = 12;

function entriesOf(alphabet: Alphabet): Int32Array {
  const entries = new Int32Array(256).fill(1 << UNUSUAL);
  // The letters from "p" on may be prefixes.
  for (let code = 0; code < 'p'.charCodeAt(0); code++) {
    const state = alphabet[code];
    if (state >= 0) entries[code] = (1 << CELL) | (Number(state > 0) << LIVE) | state;
  }
  for (let digit = 0; digit <= 9; digit++) entries['0'.charCodeAt(0) + digit] = (1 << DIGIT) | digit;
  entries['$'.charCodeAt(0)] = 1 << ROW_END;
  entries['\n'.charCodeAt(0)] = 0;
  return entries;
}

/** Reads the text before the "!". Gives nothing unless it is all plain, and has from 1 to `maxCells` live cells. */
export function readPlainRleBody(body: string, alphabet: Alphabet, maxCells: number): CollectedCells | undefined {
  const bytes = new TextEncoder().encode(body);
  const entries = entriesOf(alphabet);
  const count = countLiveCells(bytes, entries);
  if (count <= 0 || count > maxCells) return undefined;
  // There is room for a dead cell to be written after the last live one.
  const room = new Int32Array(3 * count + 3);
  listLiveCells(bytes, entries, room);
  const cells = room.subarray(0, 3 * count);
  const { x, y, width, height } = moveToOrigin(cells);
  return { shape: { cells, width, height }, x, y };
}

/** Gives -1 for anything unusual. */
function countLiveCells(bytes: Uint8Array, entries: Int32Array): number {
  let live = 0;
  let total = 0;
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const entry = entries[bytes[at]];
    if (entry === 0) continue;
    const ifDigit = -((entry >> DIGIT) & 1);
    const length = (count | ((count - 1) >>> 31)) & ~ifDigit;
    live += length & -((entry >> LIVE) & 1);
    total += length;
    count = (10 * count + (entry & 0xff)) & ifDigit;
    // The last term is for a count that starts with 0.
    if ((entry & (1 << UNUSUAL)) | (((MAX_COUNT - count) | (MAX_TOTAL - total) | ((count - 1) & ifDigit)) >> 31))
      return -1;
  }
  return live;
}

function listLiveCells(bytes: Uint8Array, entries: Int32Array, cells: Int32Array): void {
  let filled = 0;
  let x = 0;
  let y = 0;
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const entry = entries[bytes[at]];
    if (entry === 0) continue;
    const length = count | ((count - 1) >>> 31);
    const state = entry & 0xff;
    const live = length & -((entry >> LIVE) & 1);
    // Unless the cell is live, the next one overwrites it.
    cells[filled] = x;
    cells[filled + 1] = y;
    cells[filled + 2] = state;
    for (let step = 1; step < live; step++) {
      cells[filled + 3 * step] = x + step;
      cells[filled + 3 * step + 1] = y;
      cells[filled + 3 * step + 2] = state;
    }
    filled += 3 * live;
    const ifRowEnd = -((entry >> ROW_END) & 1);
    x = (x + (length & -((entry >> CELL) & 1))) & ~ifRowEnd;
    y += length & ifRowEnd;
    count = (10 * count + state) & -((entry >> DIGIT) & 1);
  }
}
