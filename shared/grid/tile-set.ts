import { countBits, lowBits, lowestBit } from '../base/bits.ts';
import { BAND_ROWS, type PlaneLayout, STRIP_CELLS } from './plane-layout.ts';

/** Walks a set by runs: tiles that are one above the other, within one word of the set. */
export type TileRuns = Readonly<Pick<TileSet, 'strip' | 'band' | 'top' | 'rows' | 'next'>>;

/** A set of tiles: for each strip, one bit a band. */
export class TileSet {
  readonly layout: PlaneLayout;
  readonly wordsPerStrip: number;
  /** 32-bit numbers. A typed array would be two more reads from memory, and a tick uses dozens of sets. */
  readonly bits: number[];
  /** The run that `next` has found: its strip and first band, its first row, and how many rows of the board it has. */
  strip = 0;
  band = 0;
  top = 0;
  rows = 0;
  /** The word that holds the run, and its bits that are still to come. */
  #index = -1;
  #left = 0;

  constructor(layout: PlaneLayout) {
    this.layout = layout;
    this.wordsPerStrip = Math.ceil(layout.bands / 32);
    this.bits = new Array<number>(layout.strips * this.wordsPerStrip).fill(0);
  }

  has(strip: number, band: number): boolean {
    return ((this.bits[strip * this.wordsPerStrip + (band >> 5)] >>> band) & 1) === 1;
  }

  /**
   * Adds tiles of a strip, and of the strips to its west and east, as bits counted from `band`. They must lie in one
   * word of the set. The first and last strips count as neighbours, as they are on a torus.
   */
  addBands(strip: number, band: number, own: number, west: number, east: number): void {
    const { bits, wordsPerStrip } = this;
    const index = strip * wordsPerStrip + (band >> 5);
    bits[index] |= own << band;
    bits[index - wordsPerStrip + (strip === 0 ? bits.length : 0)] |= west << band;
    bits[index + wordsPerStrip - (strip === this.layout.strips - 1 ? bits.length : 0)] |= east << band;
  }

  /** Adds the tiles that hold part of a row, and those beside it that are within reach. */
  addRow(x: number, y: number, length: number): void {
    const { reach, width } = this.layout;
    const end = Math.min(x + length, width);
    for (let left = x - (x % STRIP_CELLS); left < end; left += STRIP_CELLS) {
      const west = x < left + reach ? 1 : 0;
      const east = end > Math.min(left + STRIP_CELLS, width) - reach ? 1 : 0;
      this.addBands(left / STRIP_CELLS, Math.floor(y / BAND_ROWS), 1, west, east);
    }
  }

  addAll({ bits }: TileSet): void {
    for (let index = 0; index < bits.length; index++) this.bits[index] |= bits[index];
  }

  copyFrom({ bits }: TileSet): void {
    for (let index = 0; index < bits.length; index++) this.bits[index] = bits[index];
  }

  removeAll({ bits }: TileSet): void {
    for (let index = 0; index < bits.length; index++) this.bits[index] &= ~bits[index];
  }

  keepOnly({ bits }: TileSet): void {
    for (let index = 0; index < bits.length; index++) this.bits[index] &= bits[index];
  }

  /** The bits of a strip's nth word that stand for bands of the board. */
  bandMask(word: number): number {
    return lowBits(this.layout.bands - word * 32);
  }

  fill(): this {
    const { bits, wordsPerStrip } = this;
    for (let index = 0; index < bits.length; index++) bits[index] = this.bandMask(index % wordsPerStrip);
    return this;
  }

  clear(): void {
    const { bits } = this;
    for (let index = 0; index < bits.length; index++) bits[index] = 0;
  }

  /** The share of the board's tiles that are in the set. */
  share(): number {
    return this.bits.reduce((count, word) => count + countBits(word), 0) / (this.layout.strips * this.layout.bands);
  }

  isEmpty(): boolean {
    const { bits } = this;
    for (let index = 0; index < bits.length; index++) if (bits[index] !== 0) return false;
    return true;
  }

  /** For `for (const run = tiles.runs(); run.next(); )`. The set is its own cursor, so walking it reads no other object. */
  runs(): TileRuns {
    this.#index = -1;
    this.#left = 0;
    return this;
  }

  next(): boolean {
    const { bits, wordsPerStrip, layout } = this;
    let left = this.#left;
    let index = this.#index;
    while (left === 0) {
      if (++index >= bits.length) return false;
      left = bits[index];
    }
    const first = lowestBit(left);
    const count = lowestBit(~(left >>> first));
    this.#left = left & ~lowBits(first + count);
    this.#index = index;
    this.strip = (index / wordsPerStrip) | 0;
    this.band = (index - this.strip * wordsPerStrip) * 32 + first;
    this.top = this.band * BAND_ROWS;
    this.rows = Math.min(count * BAND_ROWS, layout.height - this.top);
    return true;
  }
}
