import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../shared/base/input-error.ts';
import { Random } from '../../shared/base/random.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { FrameSource } from '../../shared/diff/frame-source.ts';
import { Simulation } from '../../shared/engine/simulation.ts';
import { stateOf } from '../../shared/grid/cell.ts';
import { wrapPoint } from '../../shared/grid/topology.ts';
import { classify } from '../../shared/patterns/analysis/classify.ts';
import { makePattern } from '../../shared/patterns/data/pattern.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { writeRle } from '../../shared/patterns/formats/rle.ts';
import { readRuleFile } from '../../shared/rules/custom/read.ts';
import { blockFunctionOf } from '../../shared/rules/golly/evaluate.ts';
import { parseRule } from '../../shared/rules/parse.ts';
import { resolveRule } from '../../shared/rules/resolve.ts';
import { ruleFromSource } from '../../shared/rules/rule-source.ts';
import { ruleSymmetries } from '../../shared/rules/symmetry.ts';
import { Universe } from '../../shared/universe/universe.ts';
import { dropPatch, expectSameCells, seeds, shapes } from '../engine/random-boards.ts';
import { cellsOf, referenceStep } from '../engine/reference.ts';
import { scratchFolder } from '../support/cli.ts';
import { bgolly, runInGolly } from '../support/golly.ts';
import { missing } from '../support/programs.ts';

const table = (states, neighbourhood, symmetries, ...lines) =>
  [
    '@RULE Test',
    '@TABLE',
    `n_states:${states}`,
    `neighborhood:${neighbourhood}`,
    `symmetries:${symmetries}`,
    ...lines,
  ].join('\n');

const SPREAD = table(2, 'vonNeumann', 'rotate4', '0,1,0,0,0,1');
const anyOf = (letters, values) => Array.from(letters, (letter) => `var ${String(letter)}={${values}}`);
const WIRES = table(
  4,
  'Moore',
  'permute',
  ...anyOf('abcdefgh', '0,1,2,3'),
  ...anyOf('ijklmno', '0,2,3'),
  '1,a,b,c,d,e,f,g,h,2',
  '2,a,b,c,d,e,f,g,h,3',
  '3,1,i,j,k,l,m,n,o,1',
  '3,1,1,i,j,k,l,m,n,1',
);
/** Every cell takes the state of the one to its north. */
const FALL =
  '@RULE Fall\n@TREE\nnum_states=2\nnum_neighbors=4\nnum_nodes=9\n1 0 0\n1 1 1\n2 0 0\n2 1 1\n3 2 2\n3 3 3\n4 4 4\n4 5 5\n5 6 7';

const SYMMETRIES = [
  ['vonNeumann', 4, 'none rotate4 rotate4reflect reflect_horizontal permute'],
  ['Moore', 8, 'none rotate4 rotate8 rotate4reflect rotate8reflect reflect_horizontal permute'],
  ['hexagonal', 6, 'none rotate2 rotate3 rotate6 rotate6reflect permute'],
  ['oneDimensional', 2, 'none reflect permute'],
].flatMap(([neighbourhood, size, names]) => names.split(' ').map((symmetries) => [neighbourhood, symmetries, size]));

/** Its lines overlap, and many give a bound variable, so that the order in which everything is tried matters. */
function randomTable(random, neighbourhood, symmetries, size) {
  const variables = ['var b={3,1,2}', 'var a={0,2,3}', 'var Z={2,0,1}', 'var pair={1,0}', 'var all={pair,3,2}'];
  const open = Array.from({ length: size }, (_, at) => `any${at}`);
  const lines = Array.from({ length: 12 }, () => {
    const entry = (at) => (random.below(size) < 3 ? random.pick(['a', 'b', 'Z', 'pair', '0', '1', '2']) : open[at]);
    const inputs = [random.pick(['0', '1', '2', '3', 'a', 'b']), ...open.map((_, at) => entry(at))];
    return [
      ...inputs,
      random.pick([String(random.below(4)), ...inputs.filter((input) => !input.startsWith('any'))]),
    ].join();
  });
  const staysEmpty = new Array(size + 2).fill(0).join();
  return table(4, neighbourhood, symmetries, ...variables, ...anyOf(open, 'all'), staysEmpty, ...lines);
}

function cellsAfter(rule, topology, cells, generations) {
  const simulation = new Simulation({ rule, topology });
  for (let at = 0; at < cells.length; at += 3) simulation.board.set(cells[at], cells[at + 1], cells[at + 2]);
  while (simulation.generation < generations) simulation.step();
  const result = [];
  simulation.board.forEachOccupied({ x: 0, y: 0, ...topology }, (...cell) => result.push(...cell));
  return result;
}

/** Runs a soup that fills a bounded grid in bgolly and here. */
function expectAsGolly(text, file, generations, algorithm) {
  const { rule, bounds } = resolveRule(text, () => file);
  const { width, height } = bounds;
  const random = new Random(width);
  const cells = Array.from({ length: width * height }, (_, at) => [
    at % width,
    Math.floor(at / width),
    at === 0 ? 1 : random.below(rule.states),
  ]).flat();
  const folder = scratchFolder();
  if (file) writeFileSync(join(folder, 'Test.rule'), `${file}\n`);
  const position = { x: -(width >> 1), y: -(height >> 1) };
  const rle = `#CXRLE Pos=${position.x},${position.y}\nx = ${width}, y = ${height}, rule = ${text}\n`;
  const body = writeRle({ ...makePattern(cells), rule: file ? 'Test' : rule.name }).replace(/^[#x].*\n/gm, '');
  const expected = readPattern(runInGolly(rle + body, generations, algorithm, folder));
  expect(makePattern(cellsAfter(rule, bounds, cells, generations)).cells, text).toEqual(expected.cells);
}

describe.skipIf(missing(bgolly, 'bgolly'))('as in bgolly', () => {
  test.each(SYMMETRIES)('a random %s table with the symmetries %s', (neighbourhood, symmetries, size) => {
    const file = randomTable(new Random(symmetries.length + size), neighbourhood, symmetries, size);
    expectAsGolly('Test:T40,30', file, 2, 'RuleLoader');
  });

  test.each(['S9', 'S33', 'T10+3,8', 'T131,18-5', 'T7-16,5', 'K12*+1,7', 'K33,20*+3', 'K10*-4,8', 'K9*+1,8'])(
    'the grid :%s',
    (suffix) => {
      expectAsGolly(`B3/S23:${suffix}`, undefined, 20, 'QuickLife');
      expectAsGolly(`Test:${suffix}`, randomTable(new Random(3), 'Moore', 'rotate4', 8), 5, 'RuleLoader');
    },
  );
});

test('a table and a tree step and classify', () => {
  const plane = { kind: 'plane', width: 3, height: 3 };
  expect(cellsAfter(readRuleFile(SPREAD), plane, [1, 1, 1], 1)).toEqual([1, 0, 1, 0, 1, 1, 1, 1, 1, 2, 1, 1, 1, 2, 1]);
  expect(cellsAfter(readRuleFile(FALL), plane, [1, 0, 1], 2)).toEqual([1, 2, 1]);
  expect(classify(readPattern('2o!'), readRuleFile(FALL))).toMatchObject({ kind: 'spaceship', dx: 0, dy: 1 });
});

test('on any board, skipping quiet areas gives the states and owners of a cell-by-cell step', () => {
  const boards = shapes({ widths: [3, 33, 130, 257], heights: [2, 17, 49], teams: [0, 2] });
  const seams = fc.constantFrom(undefined, undefined, { kind: 'shift', x: 2, y: 0 });
  const property = fc.property(
    boards,
    seams,
    seeds,
    ({ width, height, ownership, teams, topology: kind }, shift, seed) => {
      const random = new Random(seed);
      const written = readRuleFile(seed % 3 === 0 ? WIRES : randomTable(random, ...random.pick(SYMMETRIES)));
      const rule = seed % 6 === 0 ? parseRule('wireworld') : written;
      const nextState = blockFunctionOf(written.model, 4);
      const topology = { kind, width, height, seam: kind === 'torus' ? shift : undefined };
      const shape = { ...topology, topology: kind, rule, ownership, teams };
      const simulation = new Simulation({ rule, topology, ownership, teams });
      const block = new Uint8Array(9);
      for (let generation = 0; generation < 4; generation++) {
        if (generation % 2 === 1) dropPatch(shape, random, (x, y, cell) => simulation.board.set(x, y, cell));
        const before = cellsOf(simulation.board);
        const states = before.map((_, at) => {
          for (let place = 0; place < 9; place++) {
            const point = wrapPoint(
              topology,
              (at % width) + (place % 3) - 1,
              Math.floor(at / width) + Math.floor(place / 3) - 1,
            );
            block[place] = point ? stateOf(before[point.y * width + point.x]) : 0;
          }
          return nextState(block);
        });
        simulation.step();
        expectSameCells(cellsOf(simulation.board), referenceStep(shape, before, states), width);
      }
    },
  );
  fc.assert(property, { numRuns: 25 });
});

test('a replica under fog follows a rule that came to it as its source', () => {
  const rule = readRuleFile(SPREAD);
  const players = [0, 1].map((team) => ({ team, region: { x: 32 * team, y: 0, width: 8, height: 8 } }));
  const universe = new Universe({ width: 64, height: 32, rule, players, fog: { mode: 'sight', radius: 3 } });
  const source = new FrameSource(universe, 0);
  const replica = new Replica({ ...universe.shape, rule: ruleFromSource(rule.source) });
  replica.apply(source.catchUp(undefined));
  for (const player of [0, 1]) universe.set(player, 32 * player + 4, 4);
  while (universe.generation < 20) {
    universe.step();
    expect(replica.apply(source.next()).status).toBe('applied');
  }
  expectSameCells(cellsOf(replica.board), cellsOf(universe.view(0)), 64);
});

test('names, colours and the description are read, and icons are left out of the source', () => {
  const looks =
    '@NAMES\n1 head\n2 a|b\x1b\n3 head\n9 none\n@COLORS\n0 0 255 255 0 0 fade\n0 1 2 3 # dark\n@ICONS\nXPM\n';
  const rule = readRuleFile(
    Buffer.from(`${WIRES.replace('\n', '\n\nWires\nand sparks.\n\nMore.\n')}\n${looks}`.replaceAll('\n', '\r\n')),
  );
  expect(rule).toMatchObject({
    name: 'Test',
    description: 'Wires and sparks.',
    stateNames: ['state0', 'head', 'a b', 'state3'],
    palette: ['#010203', '#0000ff', '#800080', '#ff0000'],
  });
  expect(rule.source).not.toContain('XPM');
  expect(ruleFromSource(rule.source)).toEqual(rule);
});

test.each([
  ['Moore', 'rotate4', 4],
  ['Moore', 'permute', 8],
  ['vonNeumann', 'reflect_horizontal', 2],
  ['hexagonal', 'rotate6reflect', 12],
  ['oneDimensional', 'none', 2],
])('a %s table with %s has %i symmetries', (neighbourhood, symmetries, count) => {
  expect(ruleSymmetries(readRuleFile(table(2, neighbourhood, symmetries)))).toHaveLength(count);
});

test('a file is looked up by name, comes before a preset, and is never looked for by a path', () => {
  const asked = [];
  const find = (name) => (asked.push(name), name === 'Seeds.rule' ? SPREAD : undefined);
  expect(resolveRule('Seeds:T8,9', find)).toMatchObject({
    rule: { kind: 'golly', name: 'Seeds' },
    bounds: { height: 9 },
  });
  expect(resolveRule('B3/S23', find).rule.name).toBe('B3/S23');
  for (const text of ['../Seeds', '..', 'a\\b', '/Seeds']) expect(() => resolveRule(text, find)).toThrow(InputError);
  expect(() => resolveRule('Codd', find)).toThrow('Codd.rule');
  expect(asked).toEqual(['Seeds.rule', 'Codd.rule']);
});

test.each([
  ['B3/S23:S10,12', 'one size'],
  ['B3/S23:T10+1,8+1', 'only one pair'],
  ['B3/S23:T10+1,0', 'cannot be endless'],
  ['B3/S23:P10+1,8', 'only a torus'],
  ['B3/S23:K10*,8+1', 'twisted edges'],
  ['Bosco:S64', 'range 1'],
])('the grid of %s is refused', (text, cause) => {
  expect(() => resolveRule(text)).toThrow(cause);
});

test.each(
  [
    ['@RULE Icons\n@COLORS\n1 2 3 4', 'no @TABLE or @TREE'],
    ['@TABLE\nn_states:2\n0,1,0,0,0,1', 'line 3: a table must give neighborhood:'],
    [table(257, 'Moore', 'none'), '2 to 256 states'],
    [table(2, 'Margolus', 'none'), 'line 4: give vonNeumann, Moore, hexagonal, oneDimensional, not "Margolus"'],
    [table(2, 'vonNeumann', 'rotate8'), 'line 5'],
    [`${SPREAD}\n\n0,1,0,1`, 'line 8: a transition has 6 entries'],
    [`${SPREAD}\n010002`, 'no state 2'],
    [`${SPREAD}\n0,x,0,0,0,1`, '"x" is neither a state nor a variable'],
    [`${SPREAD}\nvar x={0,1}\n0,1,0,0,0,x`, 'must also be among the inputs'],
    [FALL.replace('=9', '=8'), 'the tree has 9 nodes'],
    [FALL.replace('3 3 3', '3 3 1'), 'line 11: a node of depth 3 holds earlier nodes of depth 2'],
    [FALL.replace('1 1 1', '1 1 2'), 'states below 2'],
    [FALL.replace('5 6 7', '4 5 5'), 'the last node'],
    [`${SPREAD}\n${'#'.repeat(2 ** 23)}`, 'limit of 8 MiB'],
  ].map(([file, cause]) => [cause, file]),
)('a fault is named: %s', (cause, file) => {
  expect(() => readRuleFile(file)).toThrow(InputError);
  expect(() => readRuleFile(file)).toThrow(cause);
});

test('a table whose lines nearly always fit costs a room what it takes to try them all', () => {
  const variables = Array.from('abcdefgh').map(
    (name) => `var ${name}={${Array.from({ length: 256 }, (_, state) => state).join()}}`,
  );
  const head = `@RULE Slow\n@TABLE\nn_states:256\nneighborhood:Moore\nsymmetries:rotate8\n${variables.join('\n')}\n`;
  const costWith = (line) => readRuleFile(head + line.repeat(500)).cost;
  expect(costWith('a,b,c,d,e,f,g,h,0,a\n')).toBe(16);
  expect(costWith('a,b,c,d,e,f,g,h,h,a\n')).toBeGreaterThan(20_000);
  const takesMostBlocks = `var z={${Array.from({ length: 255 }, (_, state) => state + 1).join()}}\nz,a,b,c,d,e,f,g,h,z\n`;
  expect(readRuleFile(head + takesMostBlocks + 'a,b,c,d,e,f,g,h,h,a\n'.repeat(500)).cost).toBeGreaterThan(20_000);
});
