import { countBits } from '../../base/bits.ts';
import { InputError } from '../../base/input-error.ts';
import type { Board } from '../../grid/board.ts';
import { type Cell, DEAD } from '../../grid/cell.ts';
import { BAND_ROWS, ROW_WORDS } from '../../grid/plane-layout.ts';
import type { Point, Region, Size } from '../../grid/region.ts';
import type { TopologyKind } from '../../rules/bounds.ts';
import { Simulation, type SimulationOptions } from '../simulation.ts';
import { Occupancy } from './occupancy.ts';

const blockRows = new Int32Array(BAND_ROWS);

/** A board, and which of its blocks are in use. */
interface PoolCells {
  readonly board: Board;
  readonly occupancy: Occupancy;
}

/**
 * Holds the chunks of an endless plane, each in a slot of one board, so that one step moves them all. The slots lie in
 * a row or a column, and the board grows when they run out. Every region given to it starts at a block's corner, and
 * empty blocks are passed over, so call `refresh` before reading or copying.
 */
export class ChunkPool implements PoolCells {
  /** The state of the empty parts of the board. The caller keeps it up as the board steps. */
  background: Cell = DEAD;
  occupancy: Occupancy;
  readonly #options: Omit<SimulationOptions, 'topology'>;
  readonly #kind: TopologyKind;
  readonly #slot: Size;
  readonly #inRow: boolean;
  readonly #free: Point[] = [{ x: 0, y: 0 }];
  #slots = 1;
  #simulation: Simulation;
  /** Whether the free slots may have changed since the last refresh. */
  #stale = true;

  constructor(options: Omit<SimulationOptions, 'topology'>, kind: TopologyKind, slot: Size, inRow: boolean) {
    this.#options = options;
    this.#kind = kind;
    this.#slot = slot;
    this.#inRow = inRow;
    this.#simulation = new Simulation({ ...options, topology: { kind, ...slot } });
    this.occupancy = new Occupancy(this.board);
  }

  get board(): Board {
    return this.#simulation.board;
  }

  step(): void {
    this.#simulation.step();
    this.#stale = true;
  }

  refresh(): void {
    this.occupancy.refresh(this.background);
    this.#stale = false;
  }

  /** The top-left cell of an empty slot. */
  take(): Point {
    if (this.#free.length === 0) this.#grow();
    if (this.#stale) this.refresh();
    const corner = this.#free.pop() as Point;
    this.write({ ...corner, ...this.#slot });
    return corner;
  }

  giveBack(corner: Point): void {
    this.#free.push(corner);
  }

  /** Whatever spills into the free slots would otherwise be stepped for ever. */
  clearFreeSlots(): void {
    const height = Math.min(BAND_ROWS, this.#slot.height);
    for (const corner of this.#free) {
      this.occupancy.forEachBlock({ ...corner, ...this.#slot }, (x, y) => this.write({ x, y, width: 32, height }));
    }
  }

  /** The cells of one word that differ from the background. */
  differing(column: number, y: number): number {
    const { planes, format } = this.board;
    const { words, layout } = planes.memory;
    let bits = 0;
    for (let plane = 0; plane < format.firstOwnerPlane; plane++) {
      bits |= words[planes.at(plane) + layout.wordAt(column, y)] ^ format.wordOf(this.background, plane);
    }
    return bits & layout.insideMask(column);
  }

  /** How many cells of one block differ from the background. */
  countBlock(column: number, top: number): number {
    const { planes, format, height } = this.board;
    const { words, layout } = planes.memory;
    const rows = Math.min(BAND_ROWS, height - top);
    const first = layout.wordAt(column, top);
    blockRows.fill(0);
    for (let plane = 0; plane < format.firstOwnerPlane; plane++) {
      const blank = format.wordOf(this.background, plane);
      const start = planes.at(plane) + first;
      for (let row = 0; row < rows; row++) blockRows[row] |= words[start + row * ROW_WORDS] ^ blank;
    }
    const inside = layout.insideMask(column);
    let count = 0;
    for (let row = 0; row < rows; row++) count += countBits(blockRows[row] & inside);
    return count;
  }

  /** Copies from a place in `source`, or else writes the background. */
  write({ x, y, width, height }: Region, source?: PoolCells, from: Point = { x, y }): void {
    const { occupancy } = this;
    for (let left = 0; left < width; left += 32) {
      for (let top = 0; top < height; top += BAND_ROWS) {
        if (source?.occupancy.has((from.x + left) >> 5, (from.y + top) / BAND_ROWS)) {
          this.#writeBlock(x + left, y + top, source.board, from.x + left, from.y + top);
        } else if (occupancy.has((x + left) >> 5, (y + top) / BAND_ROWS)) {
          this.#writeBlock(x + left, y + top, undefined, 0, 0);
        }
      }
    }
  }

  /** Its tile is marked as changed only if it does change. */
  #writeBlock(x: number, y: number, source: Board | undefined, fromX: number, fromY: number): void {
    const { planes, format, height } = this.board;
    const { words, layout } = planes.memory;
    const sourceWords = source?.planes.memory.words;
    const length = Math.min(BAND_ROWS, height - y) * ROW_WORDS;
    let changed = 0;
    for (let plane = 0; plane < format.wallPlane; plane++) {
      const blank = format.wordOf(this.background, plane);
      const to = planes.at(plane) + layout.wordAt(x >> 5, y);
      const start = source ? source.planes.at(plane) + source.planes.layout.wordAt(fromX >> 5, fromY) : 0;
      for (let at = 0; at < length; at += ROW_WORDS) {
        const word = sourceWords ? sourceWords[start + at] : blank;
        changed |= words[to + at] ^ word;
        words[to + at] = word;
      }
    }
    if (changed & layout.insideMask(x >> 5)) planes.written.addRow(x, y, 32);
  }

  #grow(): void {
    this.refresh();
    const old = { board: this.board, occupancy: this.occupancy };
    const { width, height } = this.#slot;
    const slots = Math.ceil(this.#slots * 1.5);
    const size = this.#inRow ? { width: width * slots, height } : { width, height: height * slots };
    try {
      this.#simulation = new Simulation({ ...this.#options, topology: { kind: this.#kind, ...size } });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        "The pattern is spread over more than the limit of 2 GiB. Golly's HashLife can run larger ones.",
      );
    }
    this.occupancy = new Occupancy(this.board);
    this.refresh();
    this.write({ x: 0, y: 0, width: old.board.width, height: old.board.height }, old);
    for (let slot = slots - 1; slot >= this.#slots; slot--) {
      this.#free.push(this.#inRow ? { x: slot * width, y: 0 } : { x: 0, y: slot * height });
    }
    this.#slots = slots;
  }
}
