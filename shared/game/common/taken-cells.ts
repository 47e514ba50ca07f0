import { type PlaneLayout, ROW_WORDS } from '../../grid/plane-layout.ts';
import type { PlaneMemory } from '../../grid/plane-memory.ts';

/** A bit is set for each cell that is free, as in a plane of what a team sees. */
let words = new Int32Array(0);
/** No word outside this stretch has a bit clear. */
let [first, last] = [0, -1];
let newest: TakenCells | undefined;

/** A set of cells, laid out as a plane. All share one array, so that making one costs next to nothing, and ends the last. */
export class TakenCells {
  constructor({ planeWords }: PlaneLayout) {
    if (words.length < planeWords) words = new Int32Array(planeWords).fill(-1);
    if (last >= first) words.fill(-1, first, last + 1);
    first = words.length;
    last = -1;
    // oxlint-disable-next-line typescript/no-this-alias
    newest = this;
  }

  /** The cells that are not taken. Only for reading. */
  get free(): Int32Array {
    if (newest !== this) throw new Error('A newer set of taken cells has ended this one.');
    return words;
  }

  /** Makes the free cells those that are set in one plane of a memory. */
  takeAllBut({ words: source, layout }: PlaneMemory, plane: number): void {
    const end = layout.wordAt(layout.strips * ROW_WORDS - 1, layout.height - 1);
    words.set(source.subarray(plane + layout.origin, plane + end + 1), layout.origin);
    first = Math.min(first, layout.origin);
    last = Math.max(last, end);
  }

  add(word: number, bits: number): void {
    if (word < first) first = word;
    if (word > last) last = word;
    words[word] &= ~bits;
  }
}
