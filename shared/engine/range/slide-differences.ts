import type { Planes } from '../../grid/planes.ts';
import type { Region } from '../../grid/region.ts';
import type { Topology } from '../../grid/topology.ts';
import { forEachLiveWord } from './live-cells.ts';
import { LINE_DIRECTIONS, type OutlinePiece } from './outline.ts';
import { ROW_BLOCK, RowAdder } from './row-adder.ts';

/** How far beyond the range an outline and the sums before its lines reach. */
const MARGIN = 3;

/**
 * Works out, a row at a time, how much each cell's count differs from that of the cell one slide to its left.
 * It keeps tables of the rows in range: the cells, and their running sums in each direction that the outline uses.
 */
export class SlideDifferences {
  readonly adder: RowAdder;
  readonly #planes: Planes;
  readonly #topology: Topology;
  readonly #range: number;
  readonly #outline: readonly OutlinePiece[];
  /** The direction of each table after the first, which holds the cells. */
  readonly #directions: readonly number[];
  /** A table is a ring of this many rows. */
  readonly #ringRows: number;
  #rowLength = 0;
  #firstTable = 0;

  constructor(planes: Planes, topology: Topology, range: number, outline: readonly OutlinePiece[]) {
    this.adder = RowAdder.for(planes.memory.kernels);
    this.#planes = planes;
    this.#topology = topology;
    this.#range = range;
    this.#outline = outline;
    this.#directions = [...new Set(outline.map(({ direction }) => direction))].filter((direction) => direction >= 0);
    this.#ringRows = 2 * range + MARGIN;
  }

  /**
   * Makes room in `adder.numbers` for the work on an area, and for some spare numbers of the caller's. Gives the index of
   * the first of those.
   */
  reserve(area: Region, spare: number): number {
    const length = (this.#rowLength = area.width + Math.ceil((2 * (this.#range + MARGIN)) / ROW_BLOCK) * ROW_BLOCK);
    const rows = 1 + (1 + this.#directions.length) * this.#ringRows;
    const first = this.adder.reserve(rows + Math.ceil(spare / length), length);
    this.#firstTable = first + length;
    return first + rows * length;
  }

  /**
   * Calls `visit` for each row of the `area` last reserved for, whose width is a multiple of 32, with the index of the row's
   * differences in `adder.numbers`. Only the cells within `live` count.
   */
  forEachRow(area: Region, live: Region, visit: (y: number, differences: number) => void): void {
    const range = this.#range;
    const differences = this.#firstTable - this.#rowLength;
    // Rows are counted from the first that is in range. Entry i is how many rows before row i have live cells.
    const filled = new Int32Array(area.height + 2 * range + 1);
    for (let row = 0; row < area.height + 2 * range; row++) {
      const hasCells = this.#addRow(row, area.y - range + row, area.x - range - MARGIN, live);
      filled[row + 1] = filled[row] + (hasCells ? 1 : 0);
      if (row < 2 * range) continue;
      this.#listTerms(row - range, filled);
      this.adder.sumInto(differences, area.width);
      visit(area.y + row - 2 * range, differences);
    }
  }

  /** Where a row is in the table of a direction, or for -1 in that of the cells. */
  #rowAt(direction: number, row: number): number {
    const table = direction < 0 ? 0 : 1 + this.#directions.indexOf(direction);
    return this.#firstTable + (table * this.#ringRows + ((row + MARGIN) % this.#ringRows)) * this.#rowLength;
  }

  /** Only differences of running sums are used, so it does not matter what a sum starts from. */
  #addRow(row: number, y: number, left: number, live: Region): boolean {
    const { adder } = this;
    const { numbers } = adder;
    const cells = this.#rowAt(-1, row);
    let hasCells = false;
    if (y >= live.y && y < live.y + live.height) {
      numbers.fill(0, cells, cells + this.#rowLength);
      forEachLiveWord(this.#planes, this.#topology, [live.x, live.x + live.width], y, (bits, x) => {
        hasCells = true;
        adder.mark(cells + x - left, bits);
      });
    }
    for (const direction of this.#directions) {
      const step = LINE_DIRECTIONS[direction];
      adder.add(this.#rowAt(direction, row - step[1]) - step[0]);
      if (hasCells) adder.add(cells);
      adder.sumInto(this.#rowAt(direction, row), this.#rowLength);
    }
    return hasCells;
  }

  #listTerms(centreRow: number, filled: Int32Array): void {
    const { adder } = this;
    for (const { enters, dx, dy, cells, direction } of this.#outline) {
      const across = direction < 0 ? 0 : LINE_DIRECTIONS[direction][0];
      const down = direction < 0 ? 0 : LINE_DIRECTIONS[direction][1];
      const top = centreRow + dy;
      const bottom = top + (cells - 1) * down;
      if (filled[top] === filled[bottom + 1]) continue;
      const x = this.#range + MARGIN + dx;
      const last = this.#rowAt(direction, bottom) + x + (cells - 1) * across;
      if (enters) adder.add(last);
      else adder.subtract(last);
      if (direction < 0) continue;
      const before = this.#rowAt(direction, top - down) + x - across;
      if (enters) adder.subtract(before);
      else adder.add(before);
    }
  }
}
