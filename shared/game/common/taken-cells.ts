import type { PlaneLayout } from '../../grid/plane-layout.ts';

let words = new Int32Array(0);
/** No word outside this stretch has a bit set. */
let [first, last] = [0, -1];
let newest: TakenCells | undefined;

/** A set of cells, laid out as a plane. All share one array, so that making one costs next to nothing, and ends the last. */
export class TakenCells {
  constructor({ planeWords }: PlaneLayout) {
    if (words.length < planeWords) words = new Int32Array(planeWords);
    if (last >= first) words.fill(0, first, last + 1);
    first = words.length;
    last = -1;
    // oxlint-disable-next-line typescript/no-this-alias
    newest = this;
  }

  /** Only for reading. */
  get words(): Int32Array {
    if (newest !== this) throw new Error('A newer set of taken cells has ended this one.');
    return words;
  }

  add(word: number, bits: number): void {
    if (word < first) first = word;
    if (word > last) last = word;
    words[word] |= bits;
  }
}
