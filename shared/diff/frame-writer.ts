import type { Board } from '../grid/board.ts';
import { ByteWriter } from '../grid/bytes.ts';
import { DEAD, ownerOf, stateOf } from '../grid/cell.ts';
import { forEachRun, type RunVisitor } from '../grid/runs.ts';
import {
  BRIEF_KINDS,
  BY_GAP,
  FRAME_BASES,
  type FrameHeader,
  type FrameVersion,
  HAS_CHECKSUM,
  HAS_SEQUENCE,
  IN_FULL,
  LONG_RUN,
  MAX_BRIEF_GAP,
  NEAR,
  NEAR_COLUMNS,
  NEAR_REACH,
  NEAR_ROWS,
  PLAIN_CELLS,
  PLAIN_VERSION,
  VERSION_SHIFT,
} from './frame.ts';

/** Encodes one frame at a time: `begin`, then `add` in reading order, then `finish`. */
class FrameWriter {
  #bytes = new ByteWriter();
  #version: FrameVersion = PLAIN_VERSION;
  #width = 0;
  #teams = 0;
  /** Where the last run written ended, and the run that may still grow. */
  #written = 0;
  #start = 0;
  #length = 0;
  #cell = DEAD;
  /** The starts of the last two runs written, and the cell of the last that had a state. */
  #lastStart = 0;
  #startBefore = 0;
  #lastFilled = DEAD;

  begin(bytes: ByteWriter, board: Board, header: FrameHeader, version: FrameVersion): void {
    const { base, generation, sequence, from, checksum } = header;
    const flags = (checksum === undefined ? 0 : HAS_CHECKSUM) | (sequence === undefined ? 0 : HAS_SEQUENCE);
    bytes.byte((version << VERSION_SHIFT) | flags | FRAME_BASES.indexOf(base));
    bytes.varint(generation);
    if (sequence !== undefined) bytes.varint(sequence);
    if (from !== undefined) bytes.varint(from);
    if (base === 'nothing') for (const side of [board.width, board.height]) bytes.varint(side);
    if (checksum !== undefined) bytes.int32(checksum);
    this.#bytes = bytes;
    this.#version = version;
    this.#width = board.width;
    this.#teams = board.format.teams;
    this.#written = this.#start = this.#length = 0;
    this.#lastStart = this.#startBefore = 0;
    this.#lastFilled = DEAD;
  }

  readonly add: RunVisitor = (x, y, length, cell) => {
    const start = y * this.#width + x;
    if (cell !== this.#cell || start !== this.#start + this.#length) {
      this.#writeRun();
      this.#start = start;
      this.#cell = cell;
    }
    this.#length += length;
  };

  finish(): void {
    this.#writeRun();
    // The end mark, without which a frame cut short could pass for a whole one.
    this.#bytes.byte(0);
  }

  #writeRun(): void {
    if (this.#length === 0) return;
    if (this.#version === PLAIN_VERSION || !this.#writeBriefly()) this.#writeInFull();
    if (stateOf(this.#cell) !== 0) this.#lastFilled = this.#cell;
    this.#startBefore = this.#lastStart;
    this.#lastStart = this.#start;
    this.#written = this.#start + this.#length;
    this.#length = 0;
  }

  /** Returns false if the run is not brief, or is too far from the last. */
  #writeBriefly(): boolean {
    const gap = this.#start - this.#written;
    if (this.#length > 2 || (this.#cell !== DEAD && this.#cell !== this.#lastFilled) || gap > MAX_BRIEF_GAP)
      return false;
    const kind = (this.#cell === DEAD ? 0 : 2) + this.#length - 1;
    for (let back = 0; back < 2; back++) {
      const offset = this.#start - (back === 0 ? this.#lastStart : this.#startBefore) + NEAR_REACH;
      const row = Math.floor(offset / this.#width);
      const column = offset - row * this.#width;
      if (row >= NEAR_ROWS || column >= NEAR_COLUMNS) continue;
      this.#bytes.byte(NEAR + BRIEF_KINDS * ((back * NEAR_ROWS + row) * NEAR_COLUMNS + column) + kind);
      return true;
    }
    this.#bytes.byte(BY_GAP + BRIEF_KINDS * (gap >> 8) + kind);
    this.#bytes.byte(gap);
    return true;
  }

  #writeInFull(): void {
    const bytes = this.#bytes;
    const length = this.#length;
    const cell = this.#cell;
    const code =
      stateOf(cell) === 0
        ? PLAIN_CELLS.indexOf(cell)
        : PLAIN_CELLS.length + (stateOf(cell) - 1) * (this.#teams + 1) + ownerOf(cell) + 1;
    if (this.#version !== PLAIN_VERSION) bytes.byte(IN_FULL);
    bytes.varint(this.#start - this.#written + 1);
    bytes.varint(code * LONG_RUN + Math.min(length, LONG_RUN) - 1);
    if (length >= LONG_RUN) bytes.varint(length - LONG_RUN);
  }
}

/** All views share it, so that it is always in the processor's cache. */
export const frameWriter = new FrameWriter();

export function encodeKeyframe(board: Board, header: Omit<FrameHeader, 'base' | 'from'>): Uint8Array {
  const bytes = new ByteWriter();
  frameWriter.begin(bytes, board, { ...header, base: 'nothing' }, PLAIN_VERSION);
  forEachRun(board, frameWriter.add);
  frameWriter.finish();
  return bytes.take();
}
