import { spanMask } from '../base/bits.ts';
import { BAND_ROWS, type PlaneLayout, ROW_WORDS } from './plane-layout.ts';
import type { Region } from './region.ts';
import type { PlaneMemory } from './plane-memory.ts';
import { TileSet } from './tile-set.ts';

/** Bit planes that lie one after another in memory, with a record of which tiles have changed. */
export class Planes {
  readonly memory: PlaneMemory;
  readonly layout: PlaneLayout;
  readonly count: number;
  offset: number;
  /** Whoever writes to the planes adds the tiles written, and the tiles to either side that are within reach. */
  readonly written: TileSet;
  readonly #watchers: TileSet[] = [];

  constructor(memory: PlaneMemory, count: number) {
    this.memory = memory;
    this.layout = memory.layout;
    this.count = count;
    this.offset = memory.allocate(count);
    this.written = new TileSet(memory.layout);
  }

  /** The offset of one plane in the memory. */
  at(plane: number): number {
    return this.offset + plane * this.layout.planeWords;
  }

  /** A set that gathers changed tiles until its user clears it. It starts full. Read it through `changes`. */
  watch(): TileSet {
    const watcher = new TileSet(this.layout).fill();
    this.#watchers.push(watcher);
    return watcher;
  }

  unwatch(watcher: TileSet): void {
    this.#watchers.splice(this.#watchers.indexOf(watcher), 1);
  }

  /** Brings a watcher up to date. */
  changes(watcher: TileSet): TileSet {
    if (this.written.isEmpty()) return watcher;
    for (let index = 0; index < this.#watchers.length; index++) this.#watchers[index].addAll(this.written);
    this.written.clear();
    return watcher;
  }

  /** Sets the bits of a region in one plane. */
  fillRegion(plane: number, { x, y, width, height }: Region): void {
    const { words } = this.memory;
    for (let column = x >> 5; column * 32 < x + width; column++) {
      const [first, mask] = [this.at(plane) + this.layout.wordAt(column, y), spanMask(column, x, width)];
      for (let row = 0; row < height; row++) words[first + row * ROW_WORDS] |= mask;
    }
    for (let row = y; row < y + height; row += BAND_ROWS - (row % BAND_ROWS)) this.written.addRow(x, row, width);
  }

  clear(): void {
    this.memory.words.fill(0, this.offset, this.at(this.count));
    this.written.fill();
  }

  /** Copies from planes of the same memory: some tiles, or else all. */
  copyFrom(source: Planes, tiles?: TileSet): void {
    const { words } = this.memory;
    if (!tiles) {
      words.copyWithin(this.offset, source.offset, source.at(this.count));
      this.written.fill();
      return;
    }
    for (const run = tiles.runs(); run.next();) {
      const start = this.layout.wordAt(run.strip * ROW_WORDS, run.top);
      for (let plane = 0; plane < this.count; plane++) {
        const from = source.at(plane) + start;
        words.copyWithin(this.at(plane) + start, from, from + run.rows * ROW_WORDS);
      }
    }
    this.written.addAll(tiles);
  }

  /** Trades contents without copying. The caller records what that changed. */
  swap(other: Planes): void {
    const { offset } = this;
    this.offset = other.offset;
    other.offset = offset;
  }

  release(): void {
    this.memory.release(this.offset, this.count);
  }
}
