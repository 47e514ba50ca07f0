import { ROW_WORDS } from '../grid/plane-layout.ts';
import { Planes } from '../grid/planes.ts';
import { TileSet } from '../grid/tile-set.ts';

/** What some tiles held one record earlier. */
interface Entry {
  readonly tiles: TileSet;
  words: Int32Array;
}

/** Earlier states of some planes. It keeps the latest whole, and of the others only the tiles that differed. */
export class PlaneHistory {
  /** How many earlier states are held. */
  depth = 0;
  readonly #planes: Planes;
  readonly #capacity: number;
  readonly #latest: Planes;
  readonly #changes: TileSet;
  /** Oldest first. */
  #entries: Entry[] = [];

  constructor(planes: Planes, capacity: number) {
    this.#planes = planes;
    this.#capacity = capacity;
    this.#latest = new Planes(planes.memory, capacity > 0 ? planes.count : 0);
    this.#changes = planes.watch();
  }

  /** Adds the present state, and drops the oldest if there is no room. */
  record(): void {
    if (this.#capacity === 0) return;
    const changes = this.#planes.changes(this.#changes);
    if (this.depth > 0 && this.#capacity > 1) this.#entries.push(this.#keep(changes));
    this.depth = Math.min(this.depth + 1, this.#capacity);
    this.#latest.copyFrom(this.#planes, changes);
    changes.clear();
  }

  /** Returns the planes to the latest state held, and drops it. */
  undo(): void {
    const changes = this.#planes.changes(this.#changes);
    this.#planes.copyFrom(this.#latest, changes);
    const entry = this.#entries.pop();
    if (entry) this.#put(entry, this.#latest);
    if (entry) changes.addAll(entry.tiles);
    this.depth--;
  }

  /** Given `target` as it was `age - 1` records ago, makes it as it was `age` ago. Age 0 is the present. */
  recall(age: number, target: Planes): void {
    if (age <= 1) target.copyFrom(age === 0 ? this.#planes : this.#latest);
    else this.#put(this.#entries[this.#entries.length - age + 1], target);
  }

  clear(): void {
    this.#entries = [];
    this.depth = 0;
  }

  #keep(tiles: TileSet): Entry {
    const latest = this.#latest;
    const { words, layout } = latest.memory;
    let size = 0;
    for (const run = tiles.runs(); run.next();) size += run.rows * ROW_WORDS * latest.count;
    const reused = this.depth === this.#capacity ? this.#entries.shift() : undefined;
    const entry = reused ?? { tiles: new TileSet(layout), words: new Int32Array(size) };
    // Some slack both ways, so that a steady board allocates nothing.
    if (entry.words.length < size || entry.words.length > size * 4 + 4096) entry.words = new Int32Array(size * 1.25);
    entry.tiles.copyFrom(tiles);
    this.#forEachPiece(entry, latest, (index, at, length) =>
      entry.words.set(words.subarray(index, index + length), at),
    );
    return entry;
  }

  #put(entry: Entry, target: Planes): void {
    const { words } = target.memory;
    this.#forEachPiece(entry, target, (index, at, length) => words.set(entry.words.subarray(at, at + length), index));
    target.written.addAll(entry.tiles);
  }

  /** Pairs each stretch of the planes' words, from `index`, with its place in an entry. */
  #forEachPiece(entry: Entry, planes: Planes, visit: (index: number, at: number, length: number) => void): void {
    let at = 0;
    for (const run = entry.tiles.runs(); run.next();) {
      const start = planes.layout.wordAt(run.strip * ROW_WORDS, run.top);
      const length = run.rows * ROW_WORDS;
      for (let plane = 0; plane < planes.count; plane++, at += length) visit(planes.at(plane) + start, at, length);
    }
  }
}
