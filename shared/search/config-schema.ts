// Apart from config.ts, since loading zod takes longer than many a search, and flags are checked without it.
import * as z from 'zod';
import { longList } from '../base/long-list.ts';
import { validate } from '../base/validate.ts';
import {
  checkSearchConfig,
  CHOICES,
  MAX_CELLS,
  MAX_EXTENT,
  ORDERS,
  SEARCH_DEFAULTS,
  type SearchConfig,
  type SearchOptions,
} from './config.ts';
import { SYMMETRIES, TRANSFORMS } from './geometry.ts';

const extent = z.int().min(1).max(MAX_EXTENT);
const offset = z.int().min(-MAX_EXTENT).max(MAX_EXTENT);
const generation = z.int().min(0).max(MAX_EXTENT);

export const knownCellSchema = z.strictObject({
  x: offset,
  y: offset,
  t: generation,
  state: z.union([z.int().min(0), z.literal('any')], 'Expected a state from 0 up, or "any"'),
});

export const searchConfigSchema = z.strictObject({
  width: extent,
  height: extent,
  period: extent.default(SEARCH_DEFAULTS.period),
  dx: offset.default(SEARCH_DEFAULTS.dx),
  dy: offset.default(SEARCH_DEFAULTS.dy),
  rule: z.string().default(SEARCH_DEFAULTS.rule),
  symmetry: z.enum(SYMMETRIES).default(SEARCH_DEFAULTS.symmetry),
  transform: z.enum(TRANSFORMS).default(SEARCH_DEFAULTS.transform),
  diagonalWidth: extent.optional(),
  maxPopulation: z.int().min(0).optional(),
  reduce: z.boolean().default(SEARCH_DEFAULTS.reduce),
  knownCells: longList(knownCellSchema, MAX_CELLS).default(SEARCH_DEFAULTS.knownCells),
  predecessor: z.boolean().default(SEARCH_DEFAULTS.predecessor),
  skipSubperiod: z.boolean().default(SEARCH_DEFAULTS.skipSubperiod),
  skipSubsymmetry: z.boolean().default(SEARCH_DEFAULTS.skipSubsymmetry),
  duplicates: z.boolean().default(SEARCH_DEFAULTS.duplicates),
  order: z
    .union(
      [z.enum(ORDERS), longList(z.tuple([offset, offset, generation]), MAX_CELLS)],
      `Expected ${ORDERS.join(', ')} or a list of [x, y, t]`,
    )
    .default(SEARCH_DEFAULTS.order),
  choose: z.enum(CHOICES).default(SEARCH_DEFAULTS.choose),
  seed: z.uint32().default(SEARCH_DEFAULTS.seed),
  backjump: z.boolean().default(SEARCH_DEFAULTS.backjump),
}) satisfies z.ZodType<SearchConfig, SearchOptions>;

/** Fills in the defaults. Throws an InputError with the reason if no search can be made of the options. */
export function parseSearchConfig(options: unknown): SearchConfig {
  return checkSearchConfig(validate(searchConfigSchema, options, 'search'));
}
