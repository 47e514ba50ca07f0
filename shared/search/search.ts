import * as z from 'zod';
import { longList } from '../base/long-list.ts';
import { CheckedSearch, SEARCH_FORMAT, type SavedSearch } from './checked-search.ts';
import { parseSearchConfig, searchConfigSchema } from './config-schema.ts';
import type { SearchOptions } from './config.ts';
import { branchSchema, checkBranches, countSchema, keysSchema, readSave, versionSchema } from './saved.ts';

export type { SavedSearch, SearchResult } from './checked-search.ts';
export { SLICE } from './job.ts';
export { UNKNOWN } from './model/model.ts';

const savedSchema = z.object({
  format: z.literal(SEARCH_FORMAT),
  version: versionSchema,
  config: searchConfigSchema,
  branches: longList(branchSchema),
  byRows: z.boolean().optional(),
  maxPopulation: z.int().min(-1).optional(),
  keys: keysSchema,
  found: countSchema,
  conflicts: countSchema,
}) satisfies z.ZodType<SavedSearch>;

/** A search for the patterns that fit a configuration. It runs only while called, so it pauses by being left alone. */
export class Search extends CheckedSearch {
  /** Throws an InputError with the reason if the options are impossible. */
  constructor(options: SearchOptions) {
    super(parseSearchConfig(options));
  }

  /** Continues a saved search, which does not give its earlier results again. */
  static resume(saved: unknown): Search {
    const state = readSave(savedSchema, saved, SEARCH_FORMAT);
    const search = new Search(state.config);
    checkBranches(state.branches, search.config, state.byRows);
    search.restore(state);
    return search;
  }
}
