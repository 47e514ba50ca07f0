import { InputError } from '../base/input-error.ts';
import type { Board } from '../grid/board.ts';
import { ByteReader } from '../grid/bytes.ts';
import { type Cell, DEAD, makeCell, stateOf } from '../grid/cell.ts';
import {
  BASE_MASK,
  BRIEF_KINDS,
  BY_GAP,
  FRAME_BASES,
  type FrameBase,
  type FrameHeader,
  HAS_CHECKSUM,
  HAS_SEQUENCE,
  IN_FULL,
  LONG_RUN,
  NEAR,
  NEAR_COLUMNS,
  NEAR_REACH,
  NEAR_ROWS,
  PLAIN_CELLS,
  PLAIN_VERSION,
  SHORT_VERSION,
  VERSION_SHIFT,
} from './frame.ts';

/** Decodes frames for one board, without making garbage. Its fields are the header of the frame last opened. */
export class FrameReader implements FrameHeader {
  base: FrameBase = 'nothing';
  generation = 0;
  sequence: number | undefined;
  from: number | undefined;
  checksum: number | undefined;
  readonly #bytes = new ByteReader();
  readonly #board: Board;
  #version = PLAIN_VERSION;
  #runsStart = 0;
  /** Where the last run ended. */
  #position = 0;
  /** The starts of the last two runs, and the cell of the last that had a state. */
  #lastStart = 0;
  #startBefore = 0;
  #lastFilled = DEAD;

  constructor(board: Board) {
    this.#board = board;
  }

  /** Reads the header and checks the whole frame. Throws InputError if any of it is malformed. */
  open(frame: Uint8Array): void {
    const bytes = this.#bytes.open(frame);
    const first = bytes.byte();
    this.#version = first >> VERSION_SHIFT;
    if (this.#version !== PLAIN_VERSION && this.#version !== SHORT_VERSION) {
      throw new InputError(`The frame is not of version ${PLAIN_VERSION} or ${SHORT_VERSION}.`);
    }
    if ((first & BASE_MASK) >= FRAME_BASES.length) throw new InputError('The frame has an unknown base.');
    this.base = FRAME_BASES[first & BASE_MASK];
    this.generation = bytes.varint();
    this.sequence = first & HAS_SEQUENCE ? bytes.varint() : undefined;
    this.from = this.sequence === undefined && this.base !== 'nothing' ? bytes.varint() : undefined;
    if (this.base === 'nothing' && (bytes.varint() !== this.#board.width || bytes.varint() !== this.#board.height)) {
      throw new InputError('The frame is for a board of another size.');
    }
    this.checksum = first & HAS_CHECKSUM ? bytes.int32() : undefined;
    this.#runsStart = bytes.position;
    this.#readRuns(false);
    if (!bytes.done) throw new InputError('The frame goes on after its end.');
  }

  /** Writes the open frame's runs to the board. */
  writeRuns(): void {
    this.#bytes.position = this.#runsStart;
    this.#readRuns(true);
  }

  #readRuns(write: boolean): void {
    const bytes = this.#bytes;
    this.#position = this.#lastStart = this.#startBefore = 0;
    this.#lastFilled = DEAD;
    if (this.#version === PLAIN_VERSION) {
      for (let gap = bytes.varint(); gap !== 0; gap = bytes.varint()) this.#readInFull(gap - 1, write);
      return;
    }
    for (let first = bytes.byte(); first !== 0; first = bytes.byte()) {
      if (first >= BY_GAP) this.#readBrief(first, write);
      else if (first === IN_FULL) this.#readInFull(bytes.varint() - 1, write);
      else throw new InputError('The frame has a run of an unknown form.');
    }
  }

  #readInFull(gap: number, write: boolean): void {
    const token = this.#bytes.varint();
    const cell = this.#cellOf(Math.floor(token / LONG_RUN));
    const short = (token % LONG_RUN) + 1;
    this.#takeRun(this.#position + gap, short < LONG_RUN ? short : LONG_RUN + this.#bytes.varint(), cell, write);
  }

  #readBrief(first: number, write: boolean): void {
    const kind = first % BRIEF_KINDS;
    const place = Math.floor((first - (first < NEAR ? BY_GAP : NEAR)) / BRIEF_KINDS);
    const start = first < NEAR ? this.#position + 256 * place + this.#bytes.byte() : this.#nearStart(place);
    this.#takeRun(start, (kind % 2) + 1, kind < 2 ? DEAD : this.#lastFilled, write);
  }

  #nearStart(place: number): number {
    const row = Math.floor(place / NEAR_COLUMNS);
    const earlier = row < NEAR_ROWS ? this.#lastStart : this.#startBefore;
    return earlier + (row % NEAR_ROWS) * this.#board.width + (place % NEAR_COLUMNS) - NEAR_REACH;
  }

  #takeRun(start: number, length: number, cell: Cell, write: boolean): void {
    const { width, height } = this.#board;
    const end = start + length;
    if (start < this.#position) throw new InputError('The frame has runs out of order.');
    if (end > width * height) throw new InputError('The frame has cells beyond the board.');
    if (stateOf(cell) !== 0) this.#lastFilled = cell;
    this.#startBefore = this.#lastStart;
    this.#lastStart = start;
    this.#position = end;
    for (let at = start; write && at < end;) {
      const x = at % width;
      const inRow = Math.min(end - at, width - x);
      this.#board.fillRow(x, (at - x) / width, inRow, cell);
      at += inRow;
    }
  }

  #cellOf(code: number): Cell {
    if (code < PLAIN_CELLS.length) return PLAIN_CELLS[code];
    const { states, teams } = this.#board.format;
    const state = Math.floor((code - PLAIN_CELLS.length) / (teams + 1)) + 1;
    if (state >= states) throw new InputError('The frame has a state that the rule lacks.');
    return makeCell(state, ((code - PLAIN_CELLS.length) % (teams + 1)) - 1);
  }
}
