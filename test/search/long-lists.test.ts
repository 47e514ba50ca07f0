import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readCollection } from '../../client/ui/library/collection-format.ts';
import { Search } from '../../shared/search/search.ts';
import { BIN } from '../support/cli.ts';

// Two of these are just under the limit at which a saved search is refused unparsed.
const BAD = Array(499_000).fill({});
const saved = new Search({ width: 4, height: 4 }).save();

test.each([
  ['--resume', { ...saved, keys: BAD, branches: [BAD] }, 'saved.branches[0][0]'],
  ['--config', { known_cells: BAD }, 'known_cells[0]'],
])('%s refuses a long list of bad items within a small heap', (flag, data, message) => {
  const run = spawnSync(process.execPath, ['--max-old-space-size=150', BIN, 'search', flag, '-'], {
    input: JSON.stringify(data),
    encoding: 'utf8',
  });
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a collection with a mass of values is refused unparsed', () => {
  expect(() => readCollection(JSON.stringify({ patterns: BAD }))).toThrow('over the limit of 200,000 JSON values');
});
