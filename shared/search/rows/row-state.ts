import { countBits, reverseBits } from '../../base/bits.ts';
import { mix32 } from '../../base/random.ts';
import type { RowLayout } from './layout.ts';

/** The bit of a path's likenesses that says that every row so far is its own mirror image. */
export const SYMMETRIC = 1;

/** All that a search by rows reads and changes, as plain numbers, so that either plain code or WebAssembly can go on with it. */
export class RowState {
  /** The candidate that ends the ship. It is offered once the last two periods of rows are empty. */
  readonly endMark: number;
  /** For each row, its place in the order of trying, and its mirror image. */
  readonly ranks: Int32Array;
  readonly mirrored: Int32Array;
  /** For each subperiod to skip, how far apart in the sequence it makes rows equal. */
  readonly subperiodGaps: number[] = [];
  /** 1 for each index that is a *checkpoint*, at which dead ends are looked up. */
  readonly checkpoints: Int32Array;

  /** The index of the next row to choose. */
  index: number;
  /** 1 if nothing is left to try at that index. */
  isNodeDone = 0;
  /** Counts the look-ups so far, modulo 2³², in a way that does not depend on what was cached. */
  lookups = 0;
  /** Since they were last collected. */
  conflicts = 0;
  /** The checkpoints up to this index are not to be remembered: they led to a ship, or part of the way is another job's. */
  fruitfulUpTo = 0;
  /** Beyond the checkpoints up to this index, the length of the box cut the search short. */
  limitedUpTo = 0;

  readonly rows: Int32Array;
  /** The candidates of every index in turn. Those of one index start where those of the one before end. */
  candidates: Int32Array;
  readonly ends: Int32Array;
  /** For each index, where its chosen candidate is, and where those to be tried end. The rest are another job's. */
  readonly cursors: Int32Array;
  readonly stops: Int32Array;
  /** For each index, how many empty rows come just before it. */
  readonly emptyRuns: Int32Array;
  /** For each index, the *likenesses* that the rows before it still have: SYMMETRIC, and then a bit for each subperiod. */
  readonly likenesses: Int32Array;
  /** A NarrowLookahead's: for each index that is still to be chosen, the rows that it can have. */
  readonly possible: Int32Array;
  /** A NarrowLookahead's: for each index, every `below1` that completed a triangle when its candidates were listed. */
  readonly completing: Int32Array;
  /** For each checkpoint, the look-ups when the search reached it, and the two words of its hash. */
  readonly lookupsBefore: Int32Array;
  readonly lowHashes: Int32Array;
  readonly highHashes: Int32Array;

  constructor(layout: RowLayout) {
    const { size, columns, first, period, divisor, config } = layout;
    const perIndex = (): Int32Array => new Int32Array(size);
    this.endMark = 1 << columns;
    this.ranks = new Int32Array(this.endMark).map((_, row) => rankOf(row, layout));
    this.mirrored = new Int32Array(layout.hasMirrorCopies ? this.endMark : 0).map(
      (_, row) => reverseBits(row) >>> (32 - columns),
    );
    for (let factor = 2, rest = divisor; config.skipSubperiod && rest > 1; factor++) {
      if (rest % factor === 0) this.subperiodGaps.push(divisor / factor);
      while (rest % factor === 0) rest /= factor;
    }
    // Once a period is enough to catch whatever repeats, and looking up every row would take much of the time.
    this.checkpoints = perIndex().map((_, index) => Number(index > first && index % period === 0));

    this.index = first;
    this.candidates = new Int32Array(16 * this.endMark);
    [this.rows, this.ends, this.cursors, this.stops] = [perIndex(), perIndex(), perIndex(), perIndex()];
    [this.emptyRuns, this.likenesses] = [perIndex(), perIndex()];
    [this.possible, this.completing] = [perIndex(), perIndex().fill(-1)];
    [this.lookupsBefore, this.lowHashes, this.highHashes] = [perIndex(), perIndex(), perIndex()];
    this.likenesses[first] = (2 << this.subperiodGaps.length) - 2 + Number(layout.hasMirrorCopies);
  }

  /** Makes room for the candidates up to `end`. */
  reserve(end: number): void {
    const old = this.candidates;
    if (end <= old.length) return;
    this.candidates = new Int32Array(2 * end);
    this.candidates.set(old);
  }
}

/** Rows are tried from the lowest rank up. No two have the same. */
function rankOf(row: number, { columns, config: { choose, seed } }: RowLayout): number {
  if (choose === 'random') return mix32(mix32(seed) + row);
  return ((choose === 'dead' ? countBits(row) : -countBits(row)) << columns) + row;
}
