import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { parseSearchConfig } from '../../shared/search/config-schema.ts';
import { ConstraintModel } from '../../shared/search/model/model.ts';
import { Search } from '../../shared/search/search.ts';
import { Backtracker } from '../../shared/search/solver/backtracker.ts';
import { plainKernelMaker, wasmKernelMaker } from '../../shared/search/solver/kernels.ts';
import { ClauseLearner } from '../../shared/search/solver/clause-learner.ts';
import { drain, findAll, findMinimum, findShared, keysOf } from './drive.ts';
import { tinyConfigs } from './tiny-configs.ts';

test('the WebAssembly kernel takes the very steps of the plain one', () => {
  const makers = [plainKernelMaker(), wasmKernelMaker()];
  const trace = (config, makeKernel) => {
    const solver = new (config.backjump ? ClauseLearner : Backtracker)(
      new ConstraintModel(config, config.backjump),
      makeKernel,
    );
    solver.load([]);
    return Array.from({ length: 20 }, () => [
      solver.run(solver.work + 300),
      solver.work,
      solver.remainder(),
      solver.cells().join(),
    ]);
  };
  fc.assert(
    fc.property(tinyConfigs(), (tiny) => {
      const config = { ...tiny, width: tiny.width + 3, height: tiny.height + 3 };
      expect(trace(config, makers[1])).toEqual(trace(config, makers[0]));
    }),
    { numRuns: 20 },
  );
});

// Too large for brute force, and large enough for dead ends to recur, clauses to be forgotten and smaller boxes to be tried.
describe.each([
  { width: 4, height: 8, period: 2 },
  { width: 8, height: 6, period: 3, symmetry: 'D2|' },
  { width: 5, height: 9, period: 4, dx: 1, dy: -1 },
  { width: 4, height: 14, period: 2, dy: 1, transform: 'F|', rule: 'B34/S34' },
  { width: 3, height: 8, period: 3, rule: 'B2-a/S12', maxPopulation: 7 },
  { width: 4, height: 6, period: 2, dy: 1, rule: '345/2/4' },
] as const)('%o', (options) => {
  test('backtracking, learning and shared work find the same', () => {
    const expected = findAll({ ...options, backjump: true });
    const minimum = expected.length > 0 ? Math.min(...expected.map(({ population }) => population)) : undefined;
    expect(keysOf(findAll(options))).toEqual(keysOf(expected));
    expect(keysOf(findShared(options, { workers: 3, work: 5000, random: new Random(1) }))).toEqual(keysOf(expected));
    expect(findMinimum({ ...options, order: 'row' })?.population).toBe(minimum);
  });
});

test('remembering dead ends makes a long box cost little more than its length', () => {
  // Without it the search would have to list every still life in the box, of which there are some 10^15.
  const search = new Search({ width: 3, height: 60, period: 3 });
  expect(drain(search)).toEqual([]);
  expect(search.conflicts).toBeLessThan(200_000);
});

test.each(['alive', 'dead', 'random'] as const)('a 64×64 still life takes few conflicts, choosing %s', (choose) => {
  const search = new Search({ width: 64, height: 64, choose, backjump: true });
  expect(search.run(Infinity).population).toBeGreaterThan(choose === 'dead' ? 3 : 1000);
  expect(search.conflicts).toBeLessThan(5000);
});

test.each([
  { width: 20, height: 20, period: 4, dx: 1, dy: 1 },
  { width: 21, height: 30, period: 2, symmetry: 'C2' },
  { width: 25, height: 25, period: 2, dx: 1, transform: 'F\\' },
  { width: 20, height: 20, period: 4, rule: 'B017/S1' },
] as const)('a large box soon gives a result that fits it: %o', (options) => {
  const { generations } = new Search(options).run(10_000_000);
  const knownCells = generations.flatMap((grid, t) =>
    Array.from(grid, (state, at) => ({ x: at % options.width, y: Math.floor(at / options.width), t, state })),
  );
  expect(findAll(parseSearchConfig({ ...options, knownCells }))).toHaveLength(1);
});
