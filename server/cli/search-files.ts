import { renameSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { formatCount, InputError, messageOf } from '../../shared/base/input-error.ts';
import { parseJson } from '../../shared/base/json.ts';
import { scanJson } from '../../shared/base/json-scan.ts';
import { decodeCharacters, decodeText } from '../../shared/base/text.ts';
import type { CheckedSearch } from '../../shared/search/checked-search.ts';
import { MAX_CELLS, type KnownCell, type SearchOptions } from '../../shared/search/config.ts';
import { fromRlifesrcConfig } from '../../shared/search/rlifesrc-config.ts';
import { Search } from '../../shared/search/search.ts';
import { readInput } from './input.ts';

const MAX_CONFIG_BYTES = 8 * 2 ** 20;
const MAX_SAVE_BYTES = 480 * 2 ** 20;
/** Room for as many keys of results as the largest file holds. */
const MAX_SAVE_VALUES = 30_000_000;
/** These take far more memory than a key, and a save has one only for each known cell and each branch. */
const MAX_SAVE_CONTAINERS = 1_000_000;

type Format = 'JSON' | 'YAML' | 'TOML';
const EXTENSIONS: Record<string, Format> = { '.json': 'JSON', '.yaml': 'YAML', '.yml': 'YAML', '.toml': 'TOML' };

export async function readConfigFile(path: string): Promise<SearchOptions> {
  const text = decodeText(await readInput(path, MAX_CONFIG_BYTES));
  if (text.trim() === '') throw new InputError(`The configuration ${path} is empty.`);
  const format = EXTENSIONS[extname(path).toLowerCase()] ?? guessFormat(text);
  return fromRlifesrcConfig(format === 'JSON' ? parseJson(text, 'The configuration') : await parseText(text, format));
}

function guessFormat(text: string): Format {
  // JSON may come after a comment or a code fence.
  if (/^\s*(?:\{|\/[/*]|```)/.test(text)) return 'JSON';
  return /^[ \t]*\w+[ \t]*=/m.test(text) ? 'TOML' : 'YAML';
}

/** The parsers load on demand, as they take longer to load than many a search takes to run. */
async function parseText(text: string, format: 'YAML' | 'TOML'): Promise<unknown> {
  const parser = format === 'YAML' ? await import('yaml') : await import('smol-toml');
  try {
    // rlifesrc's YAML tags a listed order as !FromVec. The list itself says as much, so that needs no warning.
    return 'parseDocument' in parser ? (parser.parse(text, { logLevel: 'error' }) as unknown) : parser.parse(text);
  } catch (error) {
    throw new InputError(`The configuration is not valid ${format}: ${messageOf(error).trimEnd().slice(0, 500)}`);
  }
}

/** Makes a search look for what becomes the pattern in a file. */
export async function withTarget(options: SearchOptions, path: string): Promise<SearchOptions> {
  const [{ readPattern }, { chooseRule: underRule }] = await Promise.all([
    import('../../shared/patterns/formats/read.ts'),
    import('./pattern-input.ts'),
  ]);
  const { width, height, period = 1, knownCells = [] } = options;
  const { pattern, rule } = underRule(readPattern(await readInput(path), { maxCells: MAX_CELLS }), options.rule);
  if (pattern.width > width || pattern.height > height) {
    throw new InputError(
      `The pattern is ${pattern.width}×${pattern.height}, and does not fit a ${width}×${height} box.`,
    );
  }
  const [left, top] = [(width - pattern.width) >> 1, (height - pattern.height) >> 1];
  const target = Array.from({ length: pattern.cells.length / 3 }, (_, index): KnownCell => {
    const [x, y, state] = pattern.cells.subarray(3 * index, 3 * index + 3);
    return { x: left + x, y: top + y, t: period, state };
  });
  return { ...options, rule: rule.name, predecessor: true, knownCells: [...knownCells, ...target] };
}

export async function readSavedSearch(path: string): Promise<Search> {
  const text = decodeCharacters(await readInput(path, MAX_SAVE_BYTES));
  let containers = 0;
  scanJson(text, (mark) => (mark === '[' || mark === '{') && ++containers > MAX_SAVE_CONTAINERS);
  if (containers > MAX_SAVE_CONTAINERS) {
    throw new InputError(
      `The saved search is over the limit of ${formatCount(MAX_SAVE_CONTAINERS)} lists and objects.`,
    );
  }
  return Search.resume(parseJson(text, 'The saved search', MAX_SAVE_VALUES));
}

/** Replaces the file in one step, so that a crash leaves the last save whole. */
export function writeSavedSearch(search: CheckedSearch, path: string): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, JSON.stringify(search.save()), { flush: true });
    renameSync(temporary, path);
  } catch (error) {
    throw new InputError(`Cannot save the search to ${path}: ${messageOf(error)}.`);
  }
}
