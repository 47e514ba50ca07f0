import { mix32 } from '../base/random.ts';
import type { Matrix } from '../rules/neighbourhood.ts';
import { ruleSymmetries } from '../rules/symmetry.ts';
import type { Spacetime } from './model/spacetime.ts';

type Hash = readonly [high: number, low: number];

/** What a key depends on, apart from the result's cells. */
export type ResultSpace = Pick<Spacetime, 'config' | 'rule' | 'background' | 'isDontCare' | 'hasDontCareVariables'>;

/** Sixteen hex digits, equal for results that count as the same. */
export function resultKey(space: ResultSpace, generations: readonly Uint8Array[]): string {
  const { config } = space;
  const phases = generations.map((grid, t) => foregroundCells(space, grid, t));
  // With don't-care cells one generation does not determine the others, so all of them are hashed, where they lie.
  const isPositionKept = config.duplicates || space.hasDontCareVariables;
  const hashes = isPositionKept
    ? [
        hashCells(
          phases.flatMap((cells, t) => cells.map((value, at) => (at % 3 === 2 ? 256 * t + value : value))),
          0,
          0,
          0,
        ),
      ]
    : phases
        .slice(0, config.predecessor ? 1 : undefined)
        .flatMap((cells, t) =>
          ruleSymmetries(space.rule).map((matrix) => hashTurned(cells, matrix, space.background(t))),
        );
  const least = hashes.reduce((a, b) => ((a[0] - b[0] || a[1] - b[1]) <= 0 ? a : b));
  return least.map((word) => word.toString(16).padStart(8, '0')).join('');
}

/** x, y, state for each cell that differs from the background and is not a don't-care cell. */
function foregroundCells(space: ResultSpace, grid: Uint8Array, t: number): number[] {
  const background = space.background(t);
  const cells: number[] = [];
  const { width, height } = space.config;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const state = grid[y * width + x];
      if (state !== background && !space.isDontCare(x, y, t)) cells.push(x, y, state);
    }
  }
  return cells;
}

function hashTurned(cells: readonly number[], [xx, xy, yx, yy]: Matrix, background: number): Hash {
  const turned = cells.slice();
  let [left, top] = [2 ** 16, 2 ** 16];
  for (let at = 0; at < cells.length; at += 3) {
    left = Math.min(left, (turned[at] = xx * cells[at] + xy * cells[at + 1]));
    top = Math.min(top, (turned[at + 1] = yx * cells[at] + yy * cells[at + 1]));
  }
  return hashCells(turned, left, top, background);
}

/** A sum, so that the order of the cells does not matter. */
function hashCells(cells: readonly number[], left: number, top: number, background: number): Hash {
  let [high, low] = [background, background];
  for (let at = 0; at < cells.length; at += 3) {
    const place = mix32(((cells[at] - left) << 16) + cells[at + 1] - top + 1);
    high = (high + mix32(place + cells[at + 2])) | 0;
    low = (low + mix32(~place ^ mix32(cells[at + 2]))) | 0;
  }
  return [high >>> 0, low >>> 0];
}

/**
 * A set of result keys in under 32 bytes each. A Set of strings takes several times that, and holds only 16 million.
 */
export class KeySet {
  #size = 0;
  /** A hash table with linear probing, in which 0 marks a free entry. */
  #table = new BigUint64Array(64);

  constructor(keys: Iterable<string> = []) {
    for (const key of keys) this.add(key);
  }

  /** Says whether the key is new. */
  add(key: string): boolean {
    if (4 * this.#size >= 3 * this.#table.length) {
      const old = this.#table;
      this.#table = new BigUint64Array(2 * old.length);
      for (const value of old) if (value !== 0n) this.#table[this.#placeOf(value)] = value;
    }
    const value = BigInt(`0x${key}`) || 1n;
    const place = this.#placeOf(value);
    if (this.#table[place] === value) return false;
    this.#table[place] = value;
    this.#size++;
    return true;
  }

  keys(): string[] {
    return Array.from(this.#table.filter((value) => value !== 0n).sort(), (value) =>
      value.toString(16).padStart(16, '0'),
    );
  }

  #placeOf(value: bigint): number {
    const mask = this.#table.length - 1;
    let place = Number(value & BigInt(mask));
    while (this.#table[place] !== 0n && this.#table[place] !== value) place = (place + 1) & mask;
    return place;
  }
}
