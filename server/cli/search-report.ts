import { once } from 'node:events';
import { rleBody } from '../../shared/patterns/formats/rle-body.ts';
import { searchableRule } from '../../shared/search/config.ts';
import type { CheckedSearch, SearchResult } from '../../shared/search/checked-search.ts';
import { now } from './clock.ts';
import type { SearchKeys } from './search-keys.ts';
import { ProgressDisplay } from './search-progress.ts';
import { SearchThreads } from './search-threads.ts';
import { isTerminal, writeTo } from './streams.ts';

const EXIT_NONE = 1;
/** Shells report a program that a signal stopped as this plus the signal's number. */
const EXIT_SIGNALLED = 128;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const SAVE_INTERVAL = 10_000;
const RLE_LINE_LENGTH = 70;

export interface ReportOptions {
  readonly all?: boolean;
  readonly json?: boolean;
  readonly tui: boolean;
  readonly threads: number;
  readonly save?: string;
}

/** Runs a search, prints what it finds, and gives the exit code. */
export async function reportSearch(search: CheckedSearch, options: ReportOptions): Promise<number> {
  const { all = false } = options;
  const { reduce } = search.config;
  const foundBefore = search.found;
  const format = formatter(search, options.json);

  const files = options.save === undefined ? undefined : await import('./search-files.ts');
  let nextSave = 0;
  const save = (): void => {
    files?.writeSavedSearch(search, options.save!);
    nextSave = now() + SAVE_INTERVAL;
  };
  // Save at once, so that a file that cannot be written is reported now and not after hours.
  save();

  let signal: (typeof STOP_SIGNALS)[number] | undefined;
  const stop = (name: typeof signal): void => {
    signal = name;
    keys?.quit();
  };
  const keys = await openKeys(search, options, () => stop('SIGINT'));
  const display = isTerminal('stderr') ? new ProgressDisplay(process.stderr, options.tui, keys) : undefined;
  for (const name of STOP_SIGNALS) process.once(name, () => stop(name));
  const print = async (results: readonly SearchResult[]): Promise<void> => {
    if (results.length === 0) return;
    display?.clear();
    if (!writeTo('stdout', results.map(format).join(''))) await once(process.stdout, 'drain');
  };
  let smallest: SearchResult | undefined;
  const threads = new SearchThreads(options.threads);
  try {
    for await (const results of threads.run(search, !all)) {
      if (reduce) smallest = results.at(-1) ?? smallest;
      if (all || !reduce) await print(results);
      const result = all || reduce ? undefined : results.at(-1);
      if (keys && (result || keys.isPaused)) {
        keys.isPaused = true;
        save();
        await keys.waitWhilePaused(() => display?.draw(search, smallest?.population, result));
      }
      if (signal || (keys ? keys.hasQuit : result)) break;
      if (now() >= nextSave) save();
      display?.update(search, smallest?.population);
    }
  } finally {
    display?.clear();
    keys?.close();
    await threads.close();
  }
  if (smallest && !all) await print([smallest]);
  save();

  // Quitting at a result is the usual way to end, but otherwise it leaves the question open.
  const isAnswered = search.status === 'exhausted' || (search.found > foundBefore && !all && !reduce);
  if (keys?.hasQuit && !isAnswered) signal ??= 'SIGINT';
  if (signal) {
    writeTo('stderr', 'Stopped before the end of the search.\n');
    return EXIT_SIGNALLED + (await import('node:os')).constants.signals[signal];
  }
  if (search.found > foundBefore) return 0;
  writeTo('stderr', foundBefore > 0 ? 'No further pattern exists.\n' : 'No such pattern exists.\n');
  return EXIT_NONE;
}

/** Listens to the keys, if a person is there to press them. */
async function openKeys(
  search: CheckedSearch,
  options: ReportOptions,
  onInterrupt: () => void,
): Promise<SearchKeys | undefined> {
  if (!options.tui || options.json || !isTerminal('stdout')) return undefined;
  const { hasKeyboard, SearchKeys } = await import('./search-keys.ts');
  return hasKeyboard() ? new SearchKeys(process.stdin, search.config, onInterrupt) : undefined;
}

/**
 * The RLE covers the whole box, so that it shows where the pattern lies among known cells, and among its duplicates.
 */
function formatter(search: CheckedSearch, json = false): (result: SearchResult) => string {
  const { width, height } = search.config;
  const rule = searchableRule(search.config.rule);
  return ({ pattern, generations: [grid], population }) => {
    const first = grid.findIndex((state) => state !== 0);
    const [left, top] = [(first % width) - pattern.cells[0], Math.floor(first / width)];
    const body = rleBody(pattern, { left, top, lineLength: RLE_LINE_LENGTH, multiState: rule.states > 2 });
    const rle = `x = ${width}, y = ${height}, rule = ${rule.name}\n${body}\n`;
    return json ? `${JSON.stringify({ rle, population })}\n` : rle;
  };
}
