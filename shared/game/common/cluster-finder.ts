// Reads objects off a board, across its edges too.
import { lowestBit } from '../../base/bits.ts';
import type { Board } from '../../grid/board.ts';
import { DEAD, stateOf, type Cell } from '../../grid/cell.ts';
import { ROW_WORDS } from '../../grid/plane-layout.ts';
import { wrapped, wrapPoint, wrapsInWords, type Topology } from '../../grid/topology.ts';
import { TakenCells } from './taken-cells.ts';

/** Cells this near can share a neighbour. It also keeps a ship together with its sparks. */
export const OBJECT_REACH = 2;

/** A point's place: the index of its cell once wrapped onto the board, row by row. It is -1 off a plane. */
export function placeOf(topology: Topology, x: number, y: number): number {
  const { width, height } = topology;
  if (x >= 0 && y >= 0 && x < width && y < height) return y * width + x;
  const point = wrapPoint(topology, x, y);
  return point ? point.y * width + point.x : -1;
}

export function cellAtPlace(board: Board, place: number): Cell {
  return place < 0 ? DEAD : board.get(place % board.width, Math.floor(place / board.width));
}

/** Gathers clusters from a board, giving no cell to more than one. Only the newest finder may be used. */
export class ClusterFinder {
  readonly taken: TakenCells;
  readonly #board: Board;
  readonly #topology: Topology;
  readonly #limit: number;
  readonly #reach: number;
  readonly #wraps: boolean;

  /** A cluster stops growing once it has `limit` cells. */
  constructor(board: Board, topology: Topology, limit: number, reach: number = OBJECT_REACH) {
    this.taken = new TakenCells(board.planes.layout);
    this.#board = board;
    this.#topology = topology;
    this.#limit = limit;
    this.#reach = reach;
    this.#wraps = wrapsInWords(topology);
  }

  /** The x, y, state triples, not wrapped, of the occupied cells that are linked to x, y through cells that belong. */
  gather(x: number, y: number, belongs: (cell: Cell) => boolean): number[] {
    const reach = this.#reach;
    const { planes, format, width, height } = this.#board;
    const { words, layout } = planes.memory;
    const all = (1 << (2 * reach + 1)) - 1;
    const { free } = this.taken;
    const cells: number[] = [];
    this.#take(x, y, belongs, cells);
    for (let at = 0; at < cells.length; at += 3) {
      const left = cells[at] - reach;
      const right = cells[at] + reach;
      const firstColumn = this.#columnOf(left);
      const lastColumn = this.#columnOf(right);
      const first = layout.wordAt(firstColumn, 0);
      const last = layout.wordAt(lastColumn, 0);
      for (let row = cells[at + 1] - reach, bottom = row + 2 * reach; row <= bottom; row++) {
        const boardRow = this.#wraps ? wrapped(row, height) : row;
        // A bit for each cell of the row that may be occupied and free. Across other edges, any may be.
        let bits = all;
        if (this.#wraps || (left >= 0 && right < width && row >= 0 && row < height)) {
          const west = first + boardRow * ROW_WORDS;
          const east = last + boardRow * ROW_WORDS;
          bits = 0;
          for (let plane = 0, start = planes.offset; plane < format.firstOwnerPlane; plane++) {
            bits |= (words[start + west] & free[west]) >>> left;
            if (left >> 5 !== right >> 5) bits |= (words[start + east] & free[east]) << -left;
            start += layout.planeWords;
          }
          bits &= all;
        }
        for (; bits !== 0; bits &= bits - 1) this.#take(left + lowestBit(bits), row, belongs, cells);
      }
    }
    return cells;
  }

  #columnOf(x: number): number {
    return (this.#wraps ? wrapped(x, this.#board.width) : x) >> 5;
  }

  #take(x: number, y: number, belongs: (cell: Cell) => boolean, cells: number[]): void {
    const board = this.#board;
    const point = board.contains(x, y) ? undefined : wrapPoint(this.#topology, x, y);
    const column = point ? point.x : x;
    const row = point ? point.y : y;
    if (cells.length === 3 * this.#limit) return;
    const cell = board.get(column, row);
    if (stateOf(cell) === 0 || !belongs(cell)) return;
    const word = board.planes.layout.wordAt(column >> 5, row);
    if (((this.taken.free[word] >>> column) & 1) === 0) return;
    this.taken.add(word, 1 << column);
    cells.push(x, y, stateOf(cell));
  }
}
