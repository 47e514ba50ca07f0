import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { classify } from '../../shared/patterns/analysis/classify.ts';
import { LIFE } from '../../shared/rules/parse.ts';
import { JobRunner } from '../../shared/search/job.ts';
import { suitsRows } from '../../shared/search/rows/layout.ts';
import { RowSolver } from '../../shared/search/rows/row-solver.ts';
import { wasmRowWalk } from '../../shared/search/rows/wasm/row-walk.ts';
import { Search, SLICE, UNKNOWN } from '../../shared/search/search.ts';
import { jsonFixture } from '../support/cli.ts';
import { drain, findAll, findFirst, findShared, keysOf } from './drive.ts';
import { shipConfigs } from './ship-configs.ts';

const numRuns = Number(process.env.SEARCH_RUNS ?? 25);
const runner = new JobRunner();

/** Every result, or undefined if that takes long. */
function listQuickly(options) {
  const search = new Search(options);
  const results = search.settle(runner.run(search.lend(SLICE, 1)));
  return search.status === 'exhausted' ? results : undefined;
}

/** A named order keeps a search from going by rows. */
const byCells = (options) => ({ ...options, order: options.dx ? 'column' : 'row' });

test('rows and cells list the same ships, each of which fits the box', () => {
  let withShips = 0;
  fc.assert(
    fc.property(shipConfigs.filter(suitsRows), (config) => {
      const found = listQuickly(config);
      const expected = found && listQuickly(byCells(config));
      fc.pre(expected !== undefined);
      expect(keysOf(found)).toEqual(keysOf(expected));
      if (found.length === 0) return;
      withShips++;
      const { generations, population } = found.at(-1);
      const knownCells = generations.flatMap((grid, t) =>
        Array.from(grid, (state, at) => ({ x: at % config.width, y: Math.floor(at / config.width), t, state })),
      );
      expect(listQuickly({ ...config, knownCells })).toMatchObject([{ population }]);
    }),
    { numRuns },
  );
  expect(withShips).toBeGreaterThan(numRuns / 10);
});

test.each([
  { width: 9, height: 14, period: 4, dy: 2, symmetry: 'D2|' },
  { width: 12, height: 5, period: 4, dx: -2 },
  { width: 12, height: 16, period: 3, dy: -1, symmetry: 'D2|' },
  { width: 4, height: 12, period: 5, dy: 1, rule: 'B2ce3ai/S23' },
] as const)('sharing the work, saving and resuming lose no ship and repeat none: %o', (options) => {
  const random = new Random(1);
  const between = (search) =>
    random.below(10) > 0 ? search : Search.resume(JSON.parse(JSON.stringify(search.save())));
  const expected = keysOf(findAll(byCells(options)));
  expect(new Search(options).save()).toMatchObject({ version: 2, byRows: true });
  expect(keysOf(findAll(options))).toEqual(expected);
  expect(keysOf(findShared(options, { workers: 3, work: 200, random, between }))).toEqual(expected);
});

test('WebAssembly takes the steps that plain code does, also where searches take turns and reload', () => {
  const statuses = new Set();
  const alwaysWasm = (...inputs) => wasmRowWalk(...inputs) ?? expect.unreachable();
  const slower = (config) => ({ ...config, period: config.period * 2, seed: config.seed + 1 });
  fc.assert(
    fc.property(shipConfigs.filter(suitsRows), (config) => {
      const [plain, wasm] = [() => undefined, alwaysWasm].map((makeWalk) => {
        const random = new Random(config.seed);
        const solvers = [config, slower(config)].map((each) => new RowSolver(each, makeWalk));
        return Array.from({ length: 20 }, () => {
          const solver = random.pick(solvers);
          const status = solver.run(solver.work + 1 + random.below(3000));
          const branch = solver.remainder();
          const outcome = [status, solver.work, solver.conflicts, branch, solver.cells()].join();
          if (!branch || random.below(5) === 0) solver.load(branch ?? []);
          statuses.add(status);
          return outcome;
        });
      });
      expect(wasm).toEqual(plain);
    }),
    { numRuns },
  );
  expect(statuses).toEqual(new Set(['found', 'paused', 'exhausted']));
});

test('a ship is found in a box just long enough for it, and not in a shorter one', () => {
  const options = { width: 12, period: 3, dy: 1, symmetry: 'D2|' } as const;
  const shortest = Array.from({ length: 10 }, (_, at) => 8 + at).find((height) => findFirst({ ...options, height }));
  expect(findFirst(byCells({ ...options, height: shortest }))).toBeDefined();
  expect(findFirst(byCells({ ...options, height: shortest - 1 }))).toBeUndefined();
});

test.each(jsonFixture('ships.json').filter(({ qfind_seconds }) => qfind_seconds < 0.5))(
  '$name agrees with qfind',
  ({ config: { rule_string, ...config }, exists }) => {
    const result = findFirst({ ...config, rule: rule_string, choose: 'dead' });
    const found = result && classify(result.pattern, LIFE);
    expect(found).toEqual(exists ? expect.objectContaining({ period: config.period, dy: -config.dy }) : undefined);
  },
);

test('progress rises, and the partial ship has known and unknown cells', () => {
  const search = new Search({ width: 10, height: 40, period: 7, dy: 1, symmetry: 'D2|' });
  const progress = [];
  const states = new Set();
  while (search.status === 'searching') {
    expect(search.run(5000)).toBeUndefined();
    progress.push(Number(search.progress.toFixed(9)));
    for (const state of search.partial()[0]) states.add(state);
  }
  expect(states).toEqual(new Set([UNKNOWN, 0, 1]));
  expect(progress.length).toBeGreaterThan(10);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});

describe.each(['search-ship-v1.json', 'search-ship-v2.json'])('%s', (name) => {
  const saved = jsonFixture(name);

  test('goes on where it stopped, and saves as it was read', () => {
    expect(JSON.parse(JSON.stringify(Search.resume(saved).save()))).toEqual(saved);
    const rest = keysOf(drain(Search.resume(saved)));
    expect([saved.keys.length > 0, rest.length > 0]).toEqual([true, true]);
    expect([...saved.keys, ...rest].sort()).toEqual(keysOf(findAll(saved.config)));
  });

  test('is refused if its steps do not fit a search by rows', () => {
    expect(() => Search.resume({ ...saved, byRows: true, branches: [[1_000_000]] })).toThrow('damaged');
    expect(() => Search.resume({ ...saved, byRows: true, config: { ...saved.config, dx: 1 } })).toThrow('damaged');
  });
});
