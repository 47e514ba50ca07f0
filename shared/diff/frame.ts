// The binary form of a change of view. docs/frames.md describes it.
import { DEAD, FOG, WALL } from '../grid/cell.ts';

/** What a frame's runs are written over. */
export const FRAME_BASES = ['nothing', 'view', 'prediction'] as const;
export type FrameBase = (typeof FRAME_BASES)[number];

export interface FrameHeader {
  base: FrameBase;
  generation: number;
  /** The frame's place in a stream. A diff between two generations has none. */
  sequence?: number;
  /** The generation that such a diff starts from. */
  from?: number;
  /** Of the view that results. */
  checksum?: number;
}

export const PLAIN_VERSION = 1;
/** A brief run, such as an oscillator makes at the edge of the fog, takes one or two bytes in this version. */
export const SHORT_VERSION = 9;
export type FrameVersion = typeof PLAIN_VERSION | typeof SHORT_VERSION;

export const VERSION_SHIFT = 4;
export const BASE_MASK = 0b11;
export const HAS_CHECKSUM = 0b100;
export const HAS_SEQUENCE = 0b1000;

/** The cells with the first codes. Those with a state follow. */
export const PLAIN_CELLS = [DEAD, WALL, FOG];
/** Lengths below this share a number with the cell's code. */
export const LONG_RUN = 4;

// In the short version a run's first byte says how it is given: in full, by its gap, or near one of the last two runs.
export const IN_FULL = 1;
export const BY_GAP = 4;
export const NEAR = 88;
/** A brief run is one or two cells long, and is dead or as the last run with a state was. That makes four kinds. */
export const BRIEF_KINDS = 4;
export const MAX_BRIEF_GAP = ((NEAR - BY_GAP) / BRIEF_KINDS) * 256 - 1;
/** A near run starts in a box of these rows and columns. The earlier run's start is in the middle of its top row. */
export const NEAR_ROWS = 3;
export const NEAR_COLUMNS = 7;
export const NEAR_REACH = (NEAR_COLUMNS - 1) / 2;
