import type { WriteStream } from 'node:tty';
import { formatCount } from '../../shared/base/input-error.ts';
import type { CheckedSearch, SearchResult } from '../../shared/search/checked-search.ts';
import { UNKNOWN } from '../../shared/search/model/model.ts';
import { now } from './clock.ts';
import type { SearchKeys } from './search-keys.ts';

const QUIET_MILLISECONDS = 300;
const INTERVAL = 200;
const ERASE_BELOW = '\r\x1b[J';

/** A search's progress, drawn over and over in one place of a terminal. */
export class ProgressDisplay {
  readonly #stream: WriteStream;
  readonly #showsPartial: boolean;
  readonly #keys: SearchKeys | undefined;
  #nextDrawing = now() + QUIET_MILLISECONDS;
  #linesDrawn = 0;

  /** With `keys` it shows the generation that they choose, and otherwise all generations side by side. */
  constructor(stream: WriteStream, showsPartial: boolean, keys?: SearchKeys) {
    this.#stream = stream;
    this.#showsPartial = showsPartial;
    this.#keys = keys;
  }

  /** Draws, unless it has just done so. */
  update(search: CheckedSearch, smallest: number | undefined): void {
    if (now() >= this.#nextDrawing) this.draw(search, smallest);
  }

  /** Shows a result, or else the partial pattern. */
  draw(search: CheckedSearch, smallest: number | undefined, result?: SearchResult): void {
    const { columns, rows } = this.#stream;
    this.#nextDrawing = now() + INTERVAL;
    const found = smallest === undefined ? `${search.found} found` : `smallest so far ${smallest} cells`;
    const status = `about ${(100 * search.progress).toFixed(1)}% done, ${formatCount(search.conflicts)} conflicts, ${found}`;
    // A line that wrapped or scrolled away could not be erased.
    const lines = [status, ...this.#picture(search, result)]
      .slice(0, Math.max((rows || 24) - 1, 1))
      .map((line) => line.slice(0, (columns || 80) - 1));
    this.clear();
    this.#stream.write(lines.join('\n'));
    this.#linesDrawn = lines.length;
  }

  clear(): void {
    if (this.#linesDrawn > 0) this.#stream.write('\x1b[A'.repeat(this.#linesDrawn - 1) + ERASE_BELOW);
    this.#linesDrawn = 0;
  }

  #picture(search: CheckedSearch, result: SearchResult | undefined): string[] {
    if (!this.#keys) return this.#showsPartial ? drawGrids(search, search.partial()) : [];
    const { isPaused, generation, top } = this.#keys;
    const grids = result?.generations ?? search.partial();
    const [state, action] = result ? ['Found', 'next result'] : isPaused ? ['Paused', 'go on'] : ['Searching', 'pause'];
    return [
      `Space: ${action}   Left, Right: generation   Up, Down: scroll   q: quit`,
      `${state}. Generation ${generation}, period ${grids.length}${result ? `, population ${result.population}` : ''}`,
      ...drawGrids(search, [grids[generation]]).slice(top),
    ];
  }
}

/** Some generations side by side. */
function drawGrids(
  { config: { width, height } }: CheckedSearch,
  grids: readonly (Int16Array | Uint8Array)[],
): string[] {
  const symbol = (state: number): string => (state === UNKNOWN ? '?' : ('.o'[state] ?? '+'));
  return Array.from({ length: height }, (_, y) =>
    grids.map((grid) => Array.from(grid.subarray(y * width, (y + 1) * width), symbol).join('')).join('  '),
  );
}
