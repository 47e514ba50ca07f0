import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../shared/base/input-error.ts';
import type { Region } from '../../shared/grid/region.ts';
import { CheckedSearch } from '../../shared/search/checked-search.ts';
import {
  checkSearchConfig,
  MAX_EXTENT,
  SEARCH_DEFAULTS,
  type SearchConfig,
  type SearchOptions,
} from '../../shared/search/config.ts';
import type { BoxSize } from '../../shared/search/geometry.ts';
import {
  CHOICE_SPELLINGS,
  listValues,
  ORDER_SPELLINGS,
  readSpelling,
  SYMMETRY_SPELLINGS,
  TRANSFORM_SPELLINGS,
  type Spellings,
} from '../../shared/search/spellings.ts';
import { integer } from './options.ts';
import { reportSearch, type ReportOptions } from './search-report.ts';

const MAX_THREADS = 64;
/** The flags that go only with --board, and the others that it takes. */
const BOARD_ONLY = ['region', 'seconds', 'period'];
const WITH_BOARD = new Set([...BOARD_ONLY, 'board', 'json', 'seed', 'tui']);

type Box = [width?: number, height?: number, period?: number, dx?: number, dy?: number];

interface Flags
  extends
    ReportOptions,
    Pick<SearchOptions, 'reduce' | 'backjump' | 'choose' | 'order' | 'rule' | 'symmetry' | 'transform'>,
    Pick<SearchOptions, 'seed' | 'duplicates'> {
  readonly subperiod?: boolean;
  readonly skipSubsym?: boolean;
  readonly diag?: number;
  readonly max?: number;
  readonly config?: string;
  readonly predecessor?: string;
  readonly resume?: string;
  readonly board?: string;
  readonly seconds?: number;
}

export function define(command: Command): void {
  const extent = integer(1, MAX_EXTENT);
  const offset = integer(-MAX_EXTENT, MAX_EXTENT);
  const oneOf = <Value>(
    flags: string,
    help: string,
    known: Spellings<Value>,
  ): [string, string, (text: string) => Value] => [
    flags,
    `${help}: ${listValues(known)}`,
    (text) => {
      const value = readSpelling(known, text);
      if (value === undefined) throw new InvalidArgumentError(`Give one of ${listValues(known)}.`);
      return value;
    },
  ];
  command
    .description('find still lifes, oscillators, spaceships and predecessors in a box')
    .argument('[x]', 'the width of the box', extent)
    .argument('[y]', 'the height of the box', extent)
    .argument('[p]', 'the period (default: 1)', extent)
    .argument('[dx]', 'how far the pattern moves left in a period (default: 0)', offset)
    .argument('[dy]', 'how far it moves up (default: 0)', offset)
    .option('-r, --rule <rule>', 'any rule of the 3×3 neighbourhood (default: B3/S23)')
    .option(...oneOf('-s, --symmetry <name>', 'the symmetry of every generation', SYMMETRY_SPELLINGS))
    .option(...oneOf('-t, --transform <name>', 'how the pattern comes back turned or flipped', TRANSFORM_SPELLINGS))
    .option('-d, --diag <width>', 'use only cells with |x - y| less than this; 0 for all', integer(0, MAX_EXTENT))
    .option('-m, --max <cells>', 'the most cells in the smallest generation; 0 for no limit', integer(0, 2 ** 32 - 1))
    .option('-R, --reduce', 'find the smallest; with --all, also print each improvement on the way')
    .option('-a, --all', 'print every result')
    .option('--duplicates', 'make --all list every position, phase and orientation')
    .option('-p, --subperiod', 'allow patterns with a shorter period')
    .option('-S, --skip-subsym', 'skip patterns with more symmetry than asked for')
    .option(...oneOf('-o, --order <order>', 'the way to sweep the box', ORDER_SPELLINGS))
    .option(...oneOf('-c, --choose <state>', 'the state to try first', CHOICE_SPELLINGS))
    .option('--seed <number>', 'the seed for --choose random, or for --board (default: 0)', integer(0, 2 ** 32 - 1))
    .option('--backjump', 'learn from conflicts, which pays on large still lifes')
    .option('--predecessor <file>', 'find what becomes this pattern, centred in the box, in p generations')
    .option('-C, --config <file>', "JSON, YAML or TOML with rlifesrc's field names; arguments and flags override it")
    .option('--threads <count>', 'how many threads share the work', integer(1, MAX_THREADS), 1)
    .option('--save <file>', 'keep the state of the search in this file')
    .option('--resume <file>', 'go on with a saved search')
    .option('--board <map>', 'find the longest period that fits among the walls and cells of a map file')
    .option('--region <x,y,w,h>', "with --board: where to search (default: the map's first region)", readRegion)
    .option('--seconds <time>', 'with --board: how long to search', readSeconds)
    .option('--period <p>', 'with --board: find the fewest cells with this period, or prove that none exists', extent)
    .option('--json', 'print one line {rle, population} for each result; with --board, {rle, x, y, period, population}')
    .option('-n, --no-tui', 'take no keys, do not wait at a result, and show one line of progress')
    .addHelpText('after', '\nThe exit code is 0 if something was found, 1 if nothing exists, and 2 for bad input.')
    .action(async () => {
      const flags = command.opts<Flags>();
      checkBoardFlags(command, flags);
      const { board, seconds } = flags;
      if (board === undefined) {
        process.exitCode = await reportSearch(await openSearch(command.processedArgs as Box, flags), flags);
        return;
      }
      if (seconds === undefined) throw new InputError('Say how long to search the board, as in --seconds 10.');
      const { searchBoardFile } = await import('./search-board.ts');
      process.exitCode = await searchBoardFile({ ...flags, board, seconds });
    });
}

function readRegion(text: string): Region {
  const [x, y, width, height] = text.split(',').map(Number);
  if (/^\s*\d+\s*(,\s*\d+\s*){3}$/.test(text) && width > 0 && height > 0) return { x, y, width, height };
  throw new InvalidArgumentError('Give x, y, width and height as whole numbers, as in 2,2,10,10.');
}

function readSeconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

function checkBoardFlags(command: Command, { board, threads }: Flags): void {
  if (board !== undefined && command.args.length > 0) {
    throw new InputError('--board takes no box. Use --region to say where to search.');
  }
  for (const option of command.options) {
    const name = option.attributeName();
    if (command.getOptionValueSource(name) !== 'cli' || (name === 'threads' && threads === 1)) continue;
    if (board === undefined && BOARD_ONLY.includes(name)) throw new InputError(`${option.long} needs --board.`);
    if (board !== undefined && !WITH_BOARD.has(name)) throw new InputError(`${option.long} cannot go with --board.`);
  }
}

async function openSearch(box: Box, flags: Flags): Promise<CheckedSearch> {
  const given = givenOptions(box, flags);
  const { resume, config, predecessor } = flags;
  if (resume === undefined && config === undefined && predecessor === undefined) {
    // Each flag has been checked, and the readers of files take longer to load than many a search takes to run.
    return new CheckedSearch(checkSearchConfig({ ...SEARCH_DEFAULTS, ...withBox(given) }));
  }
  const [{ readConfigFile, readSavedSearch, withTarget }, { Search }] = await Promise.all([
    import('./search-files.ts'),
    import('../../shared/search/search.ts'),
  ]);
  if (resume !== undefined) {
    if (Object.keys(given).length > 0 || config !== undefined || predecessor !== undefined) {
      throw new InputError('A saved search has its own box, rule and limits, so --resume takes none of them.');
    }
    return readSavedSearch(resume);
  }
  const options = withBox({ ...(config !== undefined && (await readConfigFile(config))), ...given });
  return new Search(predecessor === undefined ? options : await withTarget(options, predecessor));
}

function withBox<Options extends Partial<SearchOptions>>(options: Options): Options & BoxSize {
  const { width, height } = options;
  if (width !== undefined && height !== undefined) return { ...options, width, height };
  throw new InputError('Give the width and height of the box, as in "gliderfront search 16 5 3 0 1", or --config.');
}

/** Only what the command line names, so that it can be laid over a file. */
function givenOptions([width, height, period, dx, dy]: Box, flags: Flags): Partial<SearchConfig> {
  const { rule, symmetry, transform, order, choose, seed, reduce, backjump } = flags;
  const plain = { width, height, period, dx, dy, rule, symmetry, transform, order, choose, seed, reduce, backjump };
  const named = Object.entries({
    ...plain,
    duplicates: flags.duplicates,
    skipSubperiod: flags.subperiod && false,
    skipSubsymmetry: flags.skipSubsym,
  });
  return {
    ...Object.fromEntries(named.filter(([, value]) => value !== undefined)),
    ...(flags.diag !== undefined && { diagonalWidth: flags.diag || undefined }),
    ...(flags.max !== undefined && { maxPopulation: flags.max || undefined }),
  };
}
