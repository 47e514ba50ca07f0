import { discHalfWidths } from '../engine/kernels/sight.ts';
import type { Board } from '../grid/board.ts';
import { BAND_ROWS, ROW_WORDS } from '../grid/plane-layout.ts';
import type { Planes } from '../grid/planes.ts';
import type { TileSet } from '../grid/tile-set.ts';
import { type Topology, wrapsInWords } from '../grid/topology.ts';

/** A disc must reach no further than the next word. */
export const MAX_PAINTED_RADIUS = 32;
/** With more words of new observers than this in a tile, the kernel is quicker. */
const WORDS_PER_TILE = 8;

/** Reveals the discs of a few new observers one by one, as when ships explore. The kernel redoes every disc in a tile. */
export class DiscPainter {
  readonly #board: Board;
  readonly #seen: Planes;
  readonly #halfWidths: readonly number[];
  /** Whether a disc can go round the edges in whole words. */
  readonly #wraps: boolean;

  constructor(board: Board, seen: Planes, topology: Topology, radius: number) {
    this.#board = board;
    this.#seen = seen;
    this.#halfWidths = discHalfWidths(radius);
    this.#wraps = wrapsInWords(topology) && topology.height >= radius;
  }

  /** `observers` is the offset of a plane, which is read in `tiles`. Each sees for its owner. Returns false if it left any for the kernel. */
  paint(observers: number, tiles: TileSet): boolean {
    const { words, layout } = this.#seen.memory;
    let allowance = 0;
    for (const run = tiles.runs(); run.next();) {
      const first = observers + layout.wordAt(run.strip * ROW_WORDS, run.top);
      allowance += WORDS_PER_TILE * Math.ceil(run.rows / BAND_ROWS);
      for (let row = 0, rows = run.rows; row < rows; row++) {
        const at = first + row * ROW_WORDS;
        if ((words[at] | words[at + 1] | words[at + 2] | words[at + 3]) === 0) continue;
        for (let lane = 0; lane < ROW_WORDS; lane++) {
          const column = run.strip * ROW_WORDS + lane;
          const bits = words[at + lane] & layout.insideMask(column);
          if (bits !== 0 && (--allowance < 0 || !this.#paintForOwners(column, run.top + row, bits))) return false;
        }
      }
    }
    return true;
  }

  #paintForOwners(column: number, y: number, bits: number): boolean {
    const { planes, format } = this.#board;
    const { words, layout } = planes.memory;
    for (let team = 0; team < format.teams; team++) {
      const own = bits & words[planes.at(format.firstOwnerPlane + team) + layout.wordAt(column, y)];
      if (own !== 0 && !this.#paintWord(team, column, y, own)) return false;
    }
    return true;
  }

  #paintWord(team: number, column: number, y: number, bits: number): boolean {
    const halfWidths = this.#halfWidths;
    const { words, layout } = this.#seen.memory;
    const { width, height, columns } = layout;
    const reach = halfWidths.length - 1;
    const isInside = column > 0 && (column + 2) * 32 <= width && y >= reach && y + reach < height;
    if (!isInside && !this.#wraps) return false;
    const first = this.#seen.at(team);
    const westColumn = (column > 0 ? column : columns) - 1;
    const eastColumn = column + 1 < columns ? column + 1 : 0;
    const westAt = first + layout.wordAt(westColumn, 0);
    const ownAt = first + layout.wordAt(column, 0);
    const eastAt = first + layout.wordAt(eastColumn, 0);
    let west = 0;
    let own = bits;
    let east = 0;
    // From the top and bottom rows inward, where the disc only widens.
    for (let dy = reach, half = 0; dy >= 0; dy--) {
      while (half < halfWidths[dy]) {
        half++;
        west |= bits << -half;
        own |= (bits << half) | (bits >>> half);
        east |= bits >>> -half;
      }
      const above = (y < dy ? y - dy + height : y - dy) * ROW_WORDS;
      const below = (y + dy < height ? y + dy : y + dy - height) * ROW_WORDS;
      if (west && west & ~(words[westAt + above] & words[westAt + below]))
        this.#reveal(westAt, westColumn, above, below, west);
      if (own & ~(words[ownAt + above] & words[ownAt + below])) this.#reveal(ownAt, column, above, below, own);
      if (east && east & ~(words[eastAt + above] & words[eastAt + below]))
        this.#reveal(eastAt, eastColumn, above, below, east);
    }
    return true;
  }

  /** `above` and `below` are the distances of two words from `top`, the first of their column. */
  #reveal(top: number, column: number, above: number, below: number, bits: number): void {
    const { memory, written } = this.#seen;
    memory.words[top + above] |= bits;
    memory.words[top + below] |= bits;
    written.addRow(32 * column, above / ROW_WORDS, 32);
    written.addRow(32 * column, below / ROW_WORDS, 32);
  }
}
