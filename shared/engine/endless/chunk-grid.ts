import { lowestBit } from '../../base/bits.ts';
import type { CellVisitor } from '../../grid/board.ts';
import type { Cell } from '../../grid/cell.ts';
import { BAND_ROWS } from '../../grid/plane-layout.ts';
import type { Point, Region } from '../../grid/region.ts';
import type { TopologyKind } from '../../rules/bounds.ts';
import type { SimulationOptions } from '../simulation.ts';
import { type ChunkAxis, chunkAlong, chunksNear, partAlong, startOf } from './chunk-axis.ts';
import { ChunkPool } from './chunk-pool.ts';
import { BLOCK_CELLS } from './occupancy.ts';

export type ChunkAxes = readonly [across: ChunkAxis, down: ChunkAxis];
export type ChunkPlace = readonly [column: number, row: number];

interface Chunk {
  readonly column: number;
  readonly row: number;
  /** Where the chunk is in the pool, without its overlap. */
  readonly inside: Region;
  /** What to add to a place in the pool to get the place on the plane. */
  readonly shift: Point;
}

/** The room that a pattern takes. */
export interface ChunkNeeds {
  /** The chunks that it can reach before the overlaps are next copied. */
  readonly places: ReadonlyMap<number, ChunkPlace>;
  /** The cells of the blocks that it is in. */
  readonly area: number;
}

/** An endless plane cut into chunks of one size. Each is stepped with an overlap copied from its neighbours. */
export class ChunkGrid {
  readonly axes: ChunkAxes;
  readonly pool: ChunkPool;
  readonly #chunks = new Map<number, Chunk>();

  constructor(options: Omit<SimulationOptions, 'topology'>, kind: TopologyKind, axes: ChunkAxes) {
    const [width, height] = axes.map(({ side, overlap }) => side + 2 * overlap);
    this.axes = axes;
    this.pool = new ChunkPool(options, kind, { width, height }, axes[1].overlap === 0);
  }

  get chunkCount(): number {
    return this.#chunks.size;
  }

  get(x: number, y: number): Cell {
    const chunk = this.#chunkWith(x, y);
    return chunk ? this.pool.board.get(x - chunk.shift.x, y - chunk.shift.y) : this.pool.background;
  }

  /** As a Board's `fillBits`. Returns false, and writes nothing, if the word has no chunk yet. */
  tryFillBits(x: number, y: number, bits: number, cell: Cell): boolean {
    const chunk = this.#chunkWith(x, y);
    if (chunk) this.pool.board.fillBits(x - chunk.shift.x, y - chunk.shift.y, bits, cell);
    return chunk !== undefined;
  }

  addChunkWith(x: number, y: number): void {
    this.#add([chunkAlong(this.axes[0], x), chunkAlong(this.axes[1], y)]);
  }

  /** What the pattern needs, in chunks of this grid's size or another. */
  needs([across, down]: ChunkAxes = this.axes): ChunkNeeds {
    const places = new Map<number, ChunkPlace>();
    let area = 0;
    const reach = (left: number, top: number, right: number, bottom: number): void => {
      const [firstColumn, lastColumn] = chunksNear(across, left, right - left + 32);
      const [firstRow, lastRow] = chunksNear(down, top, bottom - top + BAND_ROWS);
      for (let row = firstRow; row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) places.set(keyOf(column, row), [column, row]);
      }
    };
    const hasSmallerChunks = across.side < this.axes[0].side || down.side < this.axes[1].side;
    this.pool.refresh();
    for (const { inside, shift } of this.#chunks.values()) {
      let [left, top, right, bottom] = [inside.x + inside.width, inside.y + inside.height, -1, -1];
      this.pool.occupancy.forEachBlock(inside, (x, y) => {
        area += BLOCK_CELLS;
        if (hasSmallerChunks) return reach(x + shift.x, y + shift.y, x + shift.x, y + shift.y);
        left = Math.min(left, x);
        top = Math.min(top, y);
        right = Math.max(right, x);
        bottom = Math.max(bottom, y);
      });
      if (right >= 0) reach(left + shift.x, top + shift.y, right + shift.x, bottom + shift.y);
    }
    return { places, area };
  }

  /** Keeps just these chunks, and copies their overlaps afresh. */
  fit({ places }: ChunkNeeds): void {
    for (const [key, { inside }] of this.#chunks) {
      if (places.has(key)) continue;
      this.#chunks.delete(key);
      this.pool.giveBack({ x: inside.x - this.axes[0].overlap, y: inside.y - this.axes[1].overlap });
    }
    for (const [key, place] of places) if (!this.#chunks.has(key)) this.#add(place);
    this.pool.refresh();
    for (const chunk of this.#chunks.values()) this.#copyOverlap(chunk);
    this.pool.clearFreeSlots();
  }

  /** Fills an empty grid with the pattern of one whose chunks have another size. */
  copyFrom(source: ChunkGrid): void {
    this.pool.background = source.pool.background;
    for (const place of source.needs(this.axes).places.values()) this.#add(place);
    for (const { inside, shift } of source.#chunks.values()) {
      source.pool.occupancy.forEachBlock(inside, (x, y) => {
        const to = (this.#chunkWith(x + shift.x, y + shift.y) as Chunk).shift;
        const target = { x: x + shift.x - to.x, y: y + shift.y - to.y, width: 32, height: BAND_ROWS };
        this.pool.write(target, source.pool, { x, y });
      });
    }
  }

  /** How many cells differ from the background. */
  population(): number {
    const { pool } = this;
    let population = 0;
    pool.refresh();
    for (const { inside } of this.#chunks.values()) {
      pool.occupancy.forEachBlock(inside, (x, y) => (population += pool.countBlock(x >> 5, y)));
    }
    return population;
  }

  /** Of the cells that differ from the background, if there are any. */
  boundingBox(): Region | undefined {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    this.#forEachWord((bits, x, y) => {
      left = Math.min(left, x + lowestBit(bits));
      right = Math.max(right, x + 32 - Math.clz32(bits));
      top = Math.min(top, y);
      bottom = Math.max(bottom, y + 1);
    });
    return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
  }

  /** Visits the cells that differ from the background, in reading order. */
  forEachCell(visit: CellVisitor): void {
    const { board, background } = this.pool;
    const { isOneBit } = board;
    this.#forEachWord((bits, left, y, shift) => {
      for (let rest = bits; rest !== 0; rest &= rest - 1) {
        const x = left + lowestBit(rest);
        visit(x, y, isOneBit ? 1 - background : board.get(x - shift.x, y - shift.y));
      }
    });
  }

  /** Visits the words that hold part of the pattern in reading order, each with its place on the plane. */
  #forEachWord(visit: (bits: number, x: number, y: number, shift: Point) => void): void {
    const { pool } = this;
    const bands = new Map<number, { x: number; shift: Point }[]>();
    pool.refresh();
    for (const { inside, shift } of this.#chunks.values()) {
      pool.occupancy.forEachBlock(inside, (x, y) => {
        const block = { x: x + shift.x, shift };
        if (!bands.get(y + shift.y)?.push(block)) bands.set(y + shift.y, [block]);
      });
    }
    for (const [top, blocks] of [...bands].sort(([a], [b]) => a - b)) {
      blocks.sort((a, b) => a.x - b.x);
      for (let y = top; y < top + BAND_ROWS && y - blocks[0].shift.y < pool.board.height; y++) {
        for (const { x, shift } of blocks) {
          const bits = pool.differing((x - shift.x) >> 5, y - shift.y);
          if (bits !== 0) visit(bits, x, y, shift);
        }
      }
    }
  }

  #chunkWith(x: number, y: number): Chunk | undefined {
    return this.#chunks.get(keyOf(chunkAlong(this.axes[0], x), chunkAlong(this.axes[1], y)));
  }

  #add([column, row]: ChunkPlace): void {
    const [across, down] = this.axes;
    const slot = this.pool.take();
    const inside = { x: slot.x + across.overlap, y: slot.y + down.overlap, width: across.side, height: down.side };
    const shift = { x: startOf(across, column) - inside.x, y: startOf(down, row) - inside.y };
    this.#chunks.set(keyOf(column, row), { column, row, inside, shift });
  }

  #copyOverlap({ column, row, inside, shift }: Chunk): void {
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const [x, width] = partAlong(this.axes[0], inside.x, dx);
        const [y, height] = partAlong(this.axes[1], inside.y, dy);
        if ((dx === 0 && dy === 0) || width === 0 || height === 0) continue;
        const other = this.#chunks.get(keyOf(column + dx, row + dy));
        const from = other && { x: x + shift.x - other.shift.x, y: y + shift.y - other.shift.y };
        this.pool.write({ x, y, width, height }, other && this.pool, from);
      }
    }
  }
}

/** Distinct for every chunk that a pattern could reach. */
function keyOf(column: number, row: number): number {
  return row * 2 ** 26 + column;
}
