import { lowBits, reverseBits } from '../base/bits.ts';
import { BAND_ROWS, type PlaneLayout, ROW_WORDS, STRIP_CELLS } from '../grid/plane-layout.ts';
import type { PlaneMemory } from '../grid/plane-memory.ts';
import type { TileSet } from '../grid/tile-set.ts';
import { mirrorsX, mirrorsY } from '../grid/topology.ts';
import type { TopologyKind } from '../rules/bounds.ts';

/**
 * What a topology means to a kernel that looks `reach` cells around: which tiles across the edges a change can
 * affect, and what the halo holds. A kernel runs `reach` rows beyond its tiles, and so reads twice as far.
 */
export class Edges {
  readonly #memory: PlaneMemory;
  readonly #layout: PlaneLayout;
  readonly #kind: TopologyKind;
  readonly #reach: number;
  /** The first strip within reach of the east edge: the last, unless that is very narrow. */
  readonly #eastStrip: number;
  /** The last band from which a kernel reads beyond the top, and the first from which it reads beyond the bottom. */
  readonly #topBand: number;
  readonly #bottomBand: number;

  constructor(memory: PlaneMemory, kind: TopologyKind, reach: number) {
    const { width, height } = memory.layout;
    this.#memory = memory;
    this.#layout = memory.layout;
    this.#kind = kind;
    this.#reach = reach;
    this.#eastStrip = Math.floor(Math.max(width - reach, 0) / STRIP_CELLS);
    this.#topBand = Math.floor((Math.min(2 * reach, height) - 1) / BAND_ROWS);
    this.#bottomBand = Math.floor(Math.max(height - 2 * reach, 0) / BAND_ROWS);
  }

  /** Adds to a set of changed tiles those across the edges that the changes can affect. */
  spread(tiles: TileSet): void {
    if (this.#kind === 'plane') return;
    this.#spreadAcrossSides(tiles);
    const { strips, bands } = this.#layout;
    // Across a twisted edge, a change in any strip can affect them all.
    const group = mirrorsX(this.#kind) ? strips : 1;
    for (let strip = 0; strip < strips; strip += group) {
      const affectsBottom = anyIn(tiles, strip, group, 0, this.#topBand);
      if (anyIn(tiles, strip, group, this.#bottomBand, bands - 1)) addAllIn(tiles, strip, group, 0, this.#topBand);
      if (affectsBottom) addAllIn(tiles, strip, group, this.#bottomBand, bands - 1);
    }
  }

  /** Fills as much of the halo of `count` planes, from `offset`, as a kernel will read when it runs on these tiles. */
  fillHalo(tiles: TileSet, offset: number, count: number): void {
    const { width, height, strips, bands, planeWords, joinsSides } = this.#layout;
    const reach = this.#reach;
    const end = offset + count * planeWords;
    // Kernels never write a plane's spare rows and strips, so those are already dead.
    if (this.#kind === 'plane' && width % STRIP_CELLS === 0) return;
    let filledTo = 0;
    for (let word = 0; word < tiles.wordsPerStrip && !joinsSides; word++) {
      let left = tiles.bits[word] | this.#eastBands(tiles, word);
      for (let band = word * 32; left !== 0; band++, left >>>= 1) {
        if ((left & 1) === 0) continue;
        const top = Math.max(band * BAND_ROWS - 2 * reach, filledTo);
        for (; left & 2; left >>>= 1) band++;
        filledTo = Math.min((band + 1) * BAND_ROWS + 2 * reach, height);
        for (let plane = offset; plane < end; plane += planeWords) this.#fillSides(plane, top, filledTo);
      }
    }
    if (this.#kind === 'plane') return;
    if (!anyIn(tiles, 0, strips, 0, this.#topBand) && !anyIn(tiles, 0, strips, this.#bottomBand, bands - 1)) return;
    for (let plane = offset; plane < end; plane += planeWords) {
      if (!joinsSides) {
        this.#fillSides(plane, 0, Math.min(reach, height));
        this.#fillSides(plane, Math.max(height - reach, 0), height);
      }
      // Outward, since on a board lower than the reach a halo row is a copy of another.
      for (let row = 0; row < reach; row++) {
        this.#copyRow(plane, height - 1 - row, -1 - row);
        this.#copyRow(plane, row, height + row);
      }
    }
  }

  /** One word of the bands that have a tile within reach of the east edge. */
  #eastBands({ bits, wordsPerStrip }: TileSet, word: number): number {
    return bits[this.#eastStrip * wordsPerStrip + word] | bits[bits.length - wordsPerStrip + word];
  }

  /** A set of changes already reaches round a torus. That leaves twisted sides, and reaching over a narrow strip. */
  #spreadAcrossSides(tiles: TileSet): void {
    const { bits, wordsPerStrip } = tiles;
    const last = bits.length - wordsPerStrip;
    let affectsAll = false;
    for (let word = 0; word < wordsPerStrip && mirrorsY(this.#kind); word++) {
      affectsAll ||= (bits[word] & bits[last + word]) !== 0 || this.#eastStrip * wordsPerStrip < last;
    }
    if (!affectsAll && this.#eastStrip * wordsPerStrip === last) return;
    for (let word = 0; word < wordsPerStrip; word++) {
      const bands = affectsAll ? tiles.bandMask(word) : bits[last + word];
      bits[word] |= bands;
      bits[this.#eastStrip * wordsPerStrip + word] |= bands;
      bits[last + word] |= bands;
    }
  }

  /** Fills the 32 cells to the west and to the east of some rows. */
  #fillSides(plane: number, top: number, bottom: number): void {
    const layout = this.#layout;
    const { width, height } = layout;
    if (width < 32 && this.#kind !== 'plane') return this.#fillNarrowSides(plane, top, bottom);
    const { words } = this.#memory;
    const shift = width & 31;
    const kept = lowBits(shift);
    const first = plane + layout.wordAt(0, 0);
    const west = plane + layout.wordAt(-1, 0);
    const east = plane + layout.wordAt(width >> 5, 0);
    const beforeEast = plane + layout.wordAt((width >> 5) - 1, 0);
    const afterEast = plane + layout.wordAt((width >> 5) + 1, 0);
    const end = bottom * ROW_WORDS;
    const step = mirrorsY(this.#kind) ? -ROW_WORDS : ROW_WORDS;
    let from = (step < 0 ? height - 1 - top : top) * ROW_WORDS;
    if (this.#kind === 'plane') {
      // Kernels write whole strips, so the cells beyond the edge must be cleared again.
      for (let to = top * ROW_WORDS; to < end; to += ROW_WORDS) {
        words[east + to] &= kept;
        words[afterEast + to] = 0;
      }
    } else if (shift === 0) {
      for (let to = top * ROW_WORDS; to < end; to += ROW_WORDS, from += step) {
        words[west + to] = words[beforeEast + from];
        words[east + to] = words[first + from];
      }
    } else {
      for (let to = top * ROW_WORDS; to < end; to += ROW_WORDS, from += step) {
        words[west + to] = (words[beforeEast + from] >>> shift) | (words[east + from] << (32 - shift));
        words[east + to] = (words[east + to] & kept) | (words[first + from] << shift);
        words[afterEast + to] = words[first + from] >>> (32 - shift);
      }
    }
  }

  /** On a board less than a word wide, the halo goes round it several times. */
  #fillNarrowSides(plane: number, top: number, bottom: number): void {
    const layout = this.#layout;
    const { width, height } = layout;
    const { words } = this.#memory;
    const inside = lowBits(width);
    for (let y = top; y < bottom; y++) {
      const index = plane + layout.wordAt(0, y);
      const row = words[index] & inside;
      const across = mirrorsY(this.#kind) ? words[plane + layout.wordAt(0, height - 1 - y)] & inside : row;
      let west = 0;
      let east = 0;
      for (let start = 0, laps = 1; start < 32; start += width, laps++) {
        const copy = laps % 2 === 1 ? across : row;
        east |= copy << start;
        west |= (copy << (32 - width)) >>> start;
      }
      words[plane + layout.wordAt(-1, y)] = west;
      words[index] = row | (east << width);
      words[index + 1] = east >>> (32 - width);
    }
  }

  /** Copies a row, with its side halos, across the top or bottom. */
  #copyRow(plane: number, from: number, to: number): void {
    const layout = this.#layout;
    const { words } = this.#memory;
    const { columns, width } = layout;
    const mirrored = mirrorsX(this.#kind);
    const shift = width & 31;
    const haloWords = layout.joinsSides ? 0 : 1;
    for (let column = -haloWords; column < columns + haloWords; column++) {
      const source = mirrored ? (width >> 5) - 1 - column : column;
      let word = words[plane + layout.wordAt(source, from)];
      if (mirrored && shift !== 0) word = (word >>> shift) | (words[plane + layout.wordAt(source + 1, from)] << -shift);
      words[plane + layout.wordAt(column, to)] = mirrored ? reverseBits(word) : word;
    }
  }
}

function anyIn(tiles: TileSet, firstStrip: number, strips: number, firstBand: number, lastBand: number): boolean {
  for (let strip = firstStrip; strip < firstStrip + strips; strip++) {
    for (let band = firstBand; band <= lastBand; band++) if (tiles.has(strip, band)) return true;
  }
  return false;
}

function addAllIn(tiles: TileSet, firstStrip: number, strips: number, firstBand: number, lastBand: number): void {
  for (let strip = firstStrip; strip < firstStrip + strips; strip++) {
    for (let band = firstBand; band <= lastBand; band++) tiles.addBands(strip, band, 1, 0, 0);
  }
}
