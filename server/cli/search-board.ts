// `gliderfront search --board`: searches a part of a map where it stands.
import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Region } from '../../shared/grid/region.ts';
import { writeRle } from '../../shared/patterns/formats/rle.ts';
import { spotOfMap } from '../../shared/search/in-place/board-search.ts';
import { ExactSpotSearch } from '../../shared/search/in-place/exact-search.ts';
import type { SpotFind } from '../../shared/search/in-place/find.ts';
import { SpotSearch } from '../../shared/search/in-place/spot-search.ts';
import { readInput } from './input.ts';
import { writeTo } from './streams.ts';
import { printJson } from './terminal.ts';

const EXIT_NONE = 1;
/** Shells report a program that a signal stopped as this plus the signal's number. */
const EXIT_SIGNALLED = 128;
/** The clock is read after this much work. */
const SLICE_WORK = 4000;

export interface BoardFlags {
  readonly board: string;
  readonly seconds: number;
  readonly region?: Region;
  readonly period?: number;
  readonly seed?: number;
  readonly json?: boolean;
}

/** Prints what it finds, and gives the exit code. */
export async function searchBoardFile({ board, seconds, region, period, seed, json }: BoardFlags): Promise<number> {
  const file = await readInput(board);
  const end = performance.now() + 1000 * seconds;
  const spot = spotOfMap(file, region);
  if (spot.openCells === 0) {
    console.error('The region has no room: every cell is a wall, is alive, or is near cells that change.');
    return EXIT_NONE;
  }
  const exact = period === undefined ? undefined : new ExactSpotSearch(spot, period);
  const search = exact ?? new SpotSearch(spot, seed);
  const describe = (find: SpotFind): string =>
    `Period ${find.period}, ${find.population} cells, with its top-left cell at ${find.x}, ${find.y}.`;
  const rleOf = ({ pattern }: SpotFind, comments: string[]): string =>
    writeRle({ ...pattern, rule: spot.rule.name, comments });

  let signal: 'SIGINT' | 'SIGTERM' | undefined;
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => (signal = name));
  do {
    for (const find of search.advance(SLICE_WORK)) {
      const { x, y, population } = find;
      if (json) printJson({ rle: rleOf(find, []), x, y, period: find.period, population });
      else if (process.stderr.isTTY) console.error(describe(find));
    }
    await setImmediate();
  } while (performance.now() < end && !exact?.exhausted && signal === undefined);

  const { best } = search;
  if (best && !json) writeTo('stdout', rleOf(best, [describe(best)]));
  if (exact) console.error(verdictOf(exact));
  else if (!best) console.error('No oscillator was found.');
  if (signal) return EXIT_SIGNALLED + constants.signals[signal];
  return best ? 0 : EXIT_NONE;
}

function verdictOf({ exhausted, best, period, fewestPossible }: ExactSpotSearch): string {
  if (!exhausted) return `The search did not finish. Period ${period} needs at least ${fewestPossible} cells here.`;
  return best
    ? `No oscillator of period ${period} here has fewer cells.`
    : `No oscillator of period ${period} exists here.`;
}
