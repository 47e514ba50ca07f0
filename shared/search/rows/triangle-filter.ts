import { keyOf, MAX_ROW_VALUES, type RowTable } from './row-table.ts';

/** A candidate that takes more look-ups than this to judge is let through, so that no step of the search takes long. */
export const MAX_LOOKUPS = 20_000;

/** Where one row of a triangle comes from: a key to list its values by, `~row` if it is known, or THE_CANDIDATE. */
export type RowSource = number;
export const THE_CANDIDATE: RowSource = -(2 ** 30);

/** The loops in which a wide search spends its time. Lookahead explains a triangle and names its rows. All rows are split. */
export class TriangleFilter {
  /** After `run`: how many look-ups it took, and then the candidates. */
  readonly output = new Int32Array(1 + MAX_ROW_VALUES);
  readonly #table: RowTable;
  readonly #below1 = new Int32Array(MAX_ROW_VALUES);
  readonly #below2 = new Int32Array(MAX_ROW_VALUES);
  readonly #below3 = new Int32Array(MAX_ROW_VALUES);
  readonly #second2 = new Int32Array(MAX_ROW_VALUES);
  readonly #second3 = new Int32Array(MAX_ROW_VALUES);

  constructor(table: RowTable) {
    this.#table = table;
  }

  /**
   * Lists the rows for `key`, keeps those that have a triangle, and gives their count. A candidate completes `key1`, which
   * lists `below1`. `row2` and `row3` are the candidate's line two and three generations earlier.
   */
  run(key: number, key1: number, source2: RowSource, source3: RowSource, row2: number, row3: number): number {
    const { output } = this;
    const end = this.#table.list(key, output, 1);
    const count3 = this.#listFrom(source3, this.#below3);
    let count2 = this.#listFrom(source2, this.#below2);
    output[0] = end + count2 + count3;
    if (count3 === 1 && source2 !== THE_CANDIDATE && source3 !== THE_CANDIDATE)
      count2 = this.#keepReachable(row3, count2);
    let kept = 0;
    for (let at = 1; at < end; at++) {
      const row = output[at];
      const count1 = this.#table.list(key1 | row, this.#below1, 0);
      if (count1 === 0) continue;
      if (source2 === THE_CANDIDATE) this.#below2[0] = row;
      if (source3 === THE_CANDIDATE) this.#below3[0] = row;
      if (this.#hasTriangle(row2, row3, count1, count2, count3)) output[++kept] = row;
    }
    return kept;
  }

  #listFrom(source: RowSource, list: Int32Array): number {
    if (source >= 0) return this.#table.list(source, list, 0);
    list[0] = ~source;
    return 1;
  }

  /** Where there is only one `below3`, it is cheap to drop each `below2` that it cannot become. Gives how many are left. */
  #keepReachable(row3: number, count2: number): number {
    const below2 = this.#below2;
    const key = keyOf(row3, this.#below3[0], 0);
    let kept = 0;
    for (let at = 0; at < count2; at++) {
      if (this.#table.links(key | below2[at]) !== 0) below2[kept++] = below2[at];
    }
    return kept;
  }

  #hasTriangle(row2: number, row3: number, count1: number, count2: number, count3: number): boolean {
    const { output } = this;
    const table = this.#table;
    const giveUpAt = output[0] + MAX_LOOKUPS;
    for (let at2 = 0; at2 < count2; at2++) {
      const below2 = this.#below2[at2];
      const key = keyOf(row2, below2, 0);
      let seconds = 0;
      for (let at1 = 0; at1 < count1; at1++) seconds = table.list(key | this.#below1[at1], this.#second2, seconds);
      output[0] += count1 + seconds;
      for (let at3 = 0; seconds > 0 && at3 < count3; at3++) {
        const below3 = this.#below3[at3];
        const count = table.list(keyOf(row3, below3, below2), this.#second3, 0);
        output[0]++;
        for (let at = 0; at < count; at++) {
          output[0] += 1 + seconds;
          if (output[0] > giveUpAt || this.#hasThird(keyOf(below3, this.#second3[at], 0), seconds)) return true;
        }
      }
    }
    return false;
  }

  /** Whether a third row exists for a key that is completed by any of the listed `second2`. */
  #hasThird(key: number, seconds: number): boolean {
    for (let at = 0; at < seconds; at++) if (this.#table.links(key | this.#second2[at]) !== 0) return true;
    return false;
  }
}
