// Runs cells alone among a well's walls, to see whether they light it.
import type { Board } from '../../../grid/board.ts';
import { LIVE_PLANE } from '../../../grid/cell-format.ts';
import { ROW_WORDS } from '../../../grid/plane-layout.ts';
import type { Point, Region } from '../../../grid/region.ts';
import { wrapped } from '../../../grid/topology.ts';
import { stepBits, wallBits } from './row-bits.ts';
import { MAX_WELL_PERIOD } from './tuning.ts';
import { WELL_SIDE } from './well-shape.ts';

/** Some cells of a well and of the ring around it: a number for each row, with a bit for each column. */
export type WellRows = readonly number[];

const ROWS = WELL_SIDE + 2;
const ROW_MASK = (1 << ROWS) - 1;
const INSIDE_MASK = ((1 << WELL_SIDE) - 1) << 1;

export interface WellOscillator {
  /** Until the cells first repeat, starting with the ones given. */
  readonly phases: readonly WellRows[];
  /** The longest period of any one cell, so that a period 2 beside a period 3 is no period 6. */
  readonly period: number;
}

export function wallRowsOf(board: Board, area: Region): WellRows {
  return Array.from({ length: ROWS }, (_, row) => wallBits(board, area.x - 1, area.y - 1 + row, ROWS));
}

/** Whether the live cells inside a well are exactly these. Its first row is at `at`, which is 1 in WellRows. */
export function showsRows(board: Board, { x, y }: Point, rows: ArrayLike<number>, at = 1): boolean {
  const { planes, width, height } = board;
  const { words, layout } = planes.memory;
  const column = wrapped(x, width) >> 5;
  const west = planes.at(LIVE_PLANE) + layout.wordAt(column, 0);
  const east = planes.at(LIVE_PLANE) + layout.wordAt((column + 1) % layout.columns, 0);
  const crosses = (x & 31) + WELL_SIDE > 32;
  for (let row = 0, atY = wrapped(y, height); row < WELL_SIDE; row++, atY = atY + 1 < height ? atY + 1 : 0) {
    const bits = (words[west + atY * ROW_WORDS] >>> x) | (crosses ? words[east + atY * ROW_WORDS] << -x : 0);
    if (((bits << 1) & INSIDE_MASK) !== rows[at + row]) return false;
  }
  return true;
}

/** `cells` are x, y, state triples inside the area. */
export function rowsOfCells(area: Region, cells: ArrayLike<number>): WellRows {
  const rows = new Array<number>(ROWS).fill(0);
  for (let at = 0; at < cells.length; at += 3) rows[cells[at + 1] - area.y + 1] |= 1 << (cells[at] - area.x + 1);
  return rows;
}

/** What the cells are among these walls, if they oscillate from the start and stay inside the well. */
export function oscillatorAmong(walls: WellRows, start: WellRows): WellOscillator | undefined {
  if (start.some((row, index) => row & walls[index])) return undefined;
  const phases = [start];
  for (let rows = stepAmong(walls, start); !sameRows(rows, start); rows = stepAmong(walls, rows)) {
    const escaped = rows[0] !== 0 || rows[ROWS - 1] !== 0 || rows.some((row) => row & ~INSIDE_MASK);
    // Cells that meet an earlier phase other than the first have settled into something else.
    if (escaped || phases.length === MAX_WELL_PERIOD || sameRows(rows, phases[phases.length >> 1])) return undefined;
    phases.push(rows);
  }
  return phases.length > 1 ? { phases, period: longestCellPeriod(phases) } : undefined;
}

function sameRows(a: WellRows, b: WellRows): boolean {
  return a.every((row, index) => row === b[index]);
}

function stepAmong(walls: WellRows, rows: WellRows): WellRows {
  return rows.map((row, index) => stepBits(rows[index - 1] ?? 0, row, rows[index + 1] ?? 0) & ~walls[index]);
}

function longestCellPeriod(phases: readonly WellRows[]): number {
  const { length } = phases;
  const settled = new Array<number>(ROWS).fill(0);
  let longest = 1;
  for (let period = 1; period <= length; period++) {
    if (length % period !== 0) continue;
    for (let row = 0; row < ROWS; row++) {
      const differs = phases.reduce((bits, phase, at) => bits | (phase[row] ^ phases[(at + period) % length][row]), 0);
      if (~differs & ~settled[row] & ROW_MASK) longest = period;
      settled[row] |= ~differs;
    }
  }
  return longest;
}
