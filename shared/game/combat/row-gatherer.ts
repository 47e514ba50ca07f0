import type { Board } from '../../grid/board.ts';
import { ROW_WORDS } from '../../grid/plane-layout.ts';
import { type Topology, wrapped, wrapsInWords } from '../../grid/topology.ts';
import { OBJECT_REACH } from '../common/cluster-finder.ts';
import type { TakenCells } from '../common/taken-cells.ts';
import { type LifeRows, MAX_ROWS_SIDE } from './life-rows.ts';

/** The first cell lies at this bit and row of a window onto the board, which is one word wide. */
const MIDDLE_BIT = 15;
const MIDDLE_ROW = MAX_ROWS_SIDE + 3 * OBJECT_REACH;
/** An object with a cell here may go on beyond the window. */
const RIM = 0xc0000003 | 0;

/** By row of the window: the cells that may yet join the object, and those that have. */
const free = new Int32Array(2 * MIDDLE_ROW);
const joined = new Int32Array(2 * MIDDLE_ROW);

/** Gathers what a ClusterFinder would of one team's cells, a row at a time, wherever the object is small. */
export class RowGatherer {
  readonly #board: Board;
  readonly #taken: TakenCells;
  readonly #limit: number;
  /** Whether the window can go round the edges in whole words. */
  readonly #wraps: boolean;

  constructor(board: Board, topology: Topology, limit: number, taken: TakenCells) {
    this.#board = board;
    this.#taken = taken;
    this.#limit = limit;
    this.#wraps = wrapsInWords(topology) && topology.height >= MIDDLE_ROW;
  }

  /** Puts the object with the cell x, y in `object`, not wrapped. Returns false, having taken nothing, if it cannot. */
  gather(x: number, y: number, team: number, object: LifeRows): boolean {
    const { planes, format, width, height } = this.#board;
    const { words, layout } = planes.memory;
    const left = x - MIDDLE_BIT;
    if (!this.#wraps && (left < 0 || left + 32 > width)) return false;
    const column = left < 0 ? layout.columns - 1 : left >> 5;
    const west = layout.wordAt(column, 0);
    const east = layout.wordAt(column + 1 < layout.columns ? column + 1 : 0, 0);
    const eastMask = (left & 31) === 0 ? 0 : -1;
    const owned = planes.at(format.firstOwnerPlane + team);
    const untaken = this.#taken.free;
    joined.fill(0)[MIDDLE_ROW] = 1 << MIDDLE_BIT;
    let top = MIDDLE_ROW;
    let bottom = MIDDLE_ROW;
    let firstRead = MIDDLE_ROW;
    let lastRead = MIDDLE_ROW - 1;
    for (let grew = true; grew;) {
      grew = false;
      for (let row = top - OBJECT_REACH; row <= bottom + OBJECT_REACH; row++) {
        while (row < firstRead || row > lastRead) {
          const next = row < firstRead ? --firstRead : ++lastRead;
          const atY = y + next - MIDDLE_ROW;
          if (!this.#wraps && (atY < 0 || atY >= height)) return false;
          const at = wrapped(atY, height) * ROW_WORDS;
          const low = (words[owned + west + at] & untaken[west + at]) >>> left;
          free[next] = low | ((words[owned + east + at] & untaken[east + at] & eastMask) << -left);
        }
        if (free[row] === 0) continue;
        const near = joined[row - 2] | joined[row - 1] | joined[row] | joined[row + 1] | joined[row + 2];
        let added = free[row] & widened(near);
        if (added === 0) continue;
        for (let more = added; more !== 0; added |= more) more = free[row] & ~added & widened(more);
        joined[row] |= added;
        free[row] &= ~added;
        top = Math.min(top, row);
        bottom = Math.max(bottom, row);
        if (added & RIM || bottom - top >= MAX_ROWS_SIDE) return false;
        grew = true;
      }
    }
    object.setRows(joined, top, bottom + 1, left, y + top - MIDDLE_ROW);
    if (object.population > this.#limit) return false;
    for (let row = top; row <= bottom; row++) {
      const at = wrapped(y + row - MIDDLE_ROW, height) * ROW_WORDS;
      this.#taken.add(west + at, joined[row] << left);
      this.#taken.add(east + at, (joined[row] >>> -left) & eastMask);
    }
    return true;
  }
}

/** The cells of a row that are within an object's reach of these. */
function widened(bits: number): number {
  const wider = bits | (bits << 1) | (bits >>> 1);
  return wider | (wider << 1) | (wider >>> 1);
}
