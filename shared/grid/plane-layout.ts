import { lowBits } from '../base/bits.ts';
import type { Size } from './region.ts';

/** A strip is one SIMD vector wide. */
export const STRIP_CELLS = 128;
/** Words from one row of a strip to the next. */
export const ROW_WORDS = STRIP_CELLS / 32;
/** A tile is one band of one strip. Quiet areas are skipped by the tile. */
export const BAND_ROWS = 16;
/** The halo is one word wide. */
export const MAX_REACH = 32;

/** Strips are padded to a multiple of this, so that boards of nearly the same size share compiled kernels. */
const ROW_ROUNDING = 64;

/**
 * Where a bit plane keeps each cell. A plane is a row of upright strips, each stored from top to bottom. Spare rows
 * around each strip and a spare strip between planes hold the halo: copies of the cells across each edge.
 * Bits outside the board may hold anything, so readers mask them with `insideMask`.
 */
export class PlaneLayout implements Size {
  readonly width: number;
  readonly height: number;
  /** How far from a cell any kernel looks. */
  readonly reach: number;
  readonly strips: number;
  readonly bands: number;
  /** Words that hold one row of the board. */
  readonly columns: number;
  /** Kernels read round the sides, from the last strip to the first and back. There is then no spare strip. */
  readonly joinsSides: boolean;
  /** A plane's strips, with any spare one. */
  readonly planeStrips: number;
  readonly stripWords: number;
  readonly planeWords: number;
  /** The word of cell 0, 0 within a plane. */
  readonly origin: number;

  /** `mayJoinSides` is for a torus whose halo only kernels read. It takes effect if the strips are all full. */
  constructor({ width, height }: Size, reach: number, mayJoinSides = false) {
    // Four rows fill a cache line.
    const spareRows = Math.ceil(reach / 4) * 4;
    this.width = width;
    this.height = height;
    this.reach = spareRows;
    this.strips = Math.ceil(width / STRIP_CELLS);
    this.bands = Math.ceil(height / BAND_ROWS);
    this.columns = Math.ceil(width / 32);
    this.joinsSides = mayJoinSides && width % STRIP_CELLS === 0;
    this.planeStrips = this.strips + (this.joinsSides ? 0 : 1);
    this.stripWords = (Math.ceil(height / ROW_ROUNDING) * ROW_ROUNDING + 2 * spareRows) * ROW_WORDS;
    this.planeWords = this.planeStrips * this.stripWords;
    this.origin = (this.joinsSides ? 0 : this.stripWords) + spareRows * ROW_WORDS;
  }

  /** The word within a plane that holds the 32 cells from x = 32 × column, with the leftmost in bit 0. */
  wordAt(column: number, y: number): number {
    return this.origin + (column >> 2) * this.stripWords + y * ROW_WORDS + (column & 3);
  }

  /** The bits of a column's words that are cells of the board. */
  insideMask(column: number): number {
    return lowBits(this.width - column * 32);
  }
}
