import * as z from 'zod';
import { longList } from '../base/long-list.ts';
import { validateLeniently } from '../base/lenient.ts';
import { knownCellSchema, searchConfigSchema } from './config-schema.ts';
import type { SearchOptions } from './config.ts';
import {
  CHOICE_SPELLINGS,
  listValues,
  ORDER_SPELLINGS,
  readSpelling,
  SYMMETRY_SPELLINGS,
  TRANSFORM_SPELLINGS,
  type Spellings,
} from './spellings.ts';

function spelled<Value>(known: Spellings<Value>): z.ZodType<Value> {
  const read = (text: unknown): unknown => (typeof text === 'string' ? readSpelling(known, text) : undefined);
  return z.preprocess(read, z.custom<Value>(Boolean, `Expected one of ${listValues(known)}`));
}

const { shape } = searchConfigSchema;
const coordinates = z.tuple([z.int(), z.int(), z.int().min(0)]);
const limit = z.int().min(0).nullish();

const fileSchema = z.strictObject({
  width: shape.width.default(16),
  height: shape.height.default(16),
  period: shape.period,
  dx: shape.dx,
  dy: shape.dy,
  transform: spelled(TRANSFORM_SPELLINGS).optional(),
  symmetry: spelled(SYMMETRY_SPELLINGS).optional(),
  search_order: z
    .union(
      [
        z.strictObject({ FromVec: longList(coordinates) }).transform(({ FromVec }) => FromVec),
        longList(coordinates),
        spelled(ORDER_SPELLINGS),
      ],
      'Expected RowFirst, ColumnFirst, Diagonal, or FromVec with a list of [x, y, t]',
    )
    .nullish(),
  new_state: spelled(CHOICE_SPELLINGS).optional(),
  max_cell_count: limit,
  reduce_max: shape.reduce,
  rule_string: shape.rule,
  diagonal_width: shape.diagonalWidth.nullable(),
  skip_subperiod: shape.skipSubperiod,
  skip_subsymmetry: shape.skipSubsymmetry,
  known_cells: longList(z.strictObject({ coord: coordinates, state: knownCellSchema.shape.state })).nullish(),
  backjump: shape.backjump,
  // These three are ours.
  seed: shape.seed,
  predecessor: shape.predecessor,
  duplicates: shape.duplicates,
});

/** Reads a configuration with rlifesrc's field names and values. `subject` names it in errors. */
export function fromRlifesrcConfig(data: unknown, subject = 'config'): SearchOptions {
  const {
    search_order,
    new_state,
    max_cell_count,
    reduce_max,
    rule_string,
    diagonal_width,
    skip_subperiod,
    skip_subsymmetry,
    known_cells,
    ...sameNames
  } = validateLeniently(fileSchema, data, subject);
  return {
    ...sameNames,
    order: search_order ?? undefined,
    choose: new_state,
    maxPopulation: max_cell_count ?? undefined,
    reduce: reduce_max,
    rule: rule_string,
    diagonalWidth: diagonal_width ?? undefined,
    skipSubperiod: skip_subperiod,
    skipSubsymmetry: skip_subsymmetry,
    knownCells: known_cells?.map(({ coord: [x, y, t], state }) => ({ x, y, t, state })),
  };
}
