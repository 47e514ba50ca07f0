// Where everything lies in the one memory that all of a thread's searches by rows share.
import { HALF_COLUMNS } from '../layout.ts';
import { HALF_KEYS, MAX_ROW_VALUES } from '../row-table.ts';

export const WORD = 4;
/** A longer sequence is left to plain code. */
export const MAX_INDICES = 2 ** 15;
const HALF_VALUES = 2 ** HALF_COLUMNS;
/** The triangles of one key: which `below2` are known yet, a set for each, and an empty set. */
export const TRIANGLES_BYTES = WORD * (2 + HALF_VALUES);

/** The numbers that a walk is given, and those of a RowState that it also changes. */
export const SETTINGS = ['period', 'divisor', 'first', 'limit', 'endMark', 'hasMirrorCopies', 'gapCount'] as const;
export const COUNTERS = ['index', 'isNodeDone', 'lookups', 'conflicts', 'fruitfulUpTo', 'limitedUpTo'] as const;
/** The arrays of a RowState that a walk changes, apart from the candidates. */
export const PATH_ARRAYS = [
  'rows',
  'ends',
  'cursors',
  'stops',
  'emptyRuns',
  'likenesses',
  'possible',
  'completing',
  'lookupsBefore',
  'lowHashes',
  'highHashes',
] as const;

function sameSize<Name extends string>(names: readonly Name[], bytes: number): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, bytes])) as Record<Name, number>;
}

// Each is a multiple of 16, so that vectors are aligned.
const SIZES = {
  ...sameSize([...SETTINGS, ...COUNTERS, 'filterLookups', 'trianglesEnd'], 4 * WORD),
  ...sameSize(
    ['listed', 'below1', 'below2', 'below3', 'second2', 'second3', 'ranks', 'mirrored'],
    WORD * MAX_ROW_VALUES,
  ),
  ...sameSize(['windows', 'subperiodGaps'], WORD * HALF_VALUES),
  blocks: 512,
  // The tables lie together, from here to the rows.
  nexts: WORD * HALF_VALUES ** 2,
  ...sameSize(['lows', 'highs', 'trianglePlaces'], WORD * HALF_KEYS),
  ...sameSize(['lowLinks', 'highLinks'], HALF_KEYS),
  // The odd size keeps the same index of each array out of the same line of the processor's cache.
  ...sameSize([...PATH_ARRAYS, 'checkpoints', 'earlier', 'later'], WORD * (MAX_INDICES + 80)),
  triangles: TRIANGLES_BYTES * HALF_KEYS,
  /** As long as the search needs. */
  candidates: 0,
};

export type RowRegion = keyof typeof SIZES;

let end = 0;
export const ADDRESSES = Object.fromEntries(
  Object.entries(SIZES).map(([name, bytes]) => [name, (end += bytes) - bytes]),
) as Readonly<Record<RowRegion, number>>;
