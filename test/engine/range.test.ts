import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { Simulation } from '../../shared/engine/simulation.ts';
import { steppingOf } from '../../shared/engine/stepping.ts';
import { evolve } from '../../shared/patterns/analysis/evolve.ts';
import { readRle, rleBody } from '../../shared/patterns/formats/rle.ts';
import { TOPOLOGY_KINDS } from '../../shared/rules/bounds.ts';
import { parseRule } from '../../shared/rules/parse.ts';
import { neighbourhoodSize, RANGE_SHAPES } from '../../shared/rules/range-shapes.ts';
import { dropPatch, expectSameCells, fillSoup, seeds, shapes } from './random-boards.ts';
import { cellsOf, referenceStep } from './reference.ts';

function simulate({ width, height, topology: kind, ...rest }, kernels) {
  return new Simulation({ ...rest, topology: { kind, width, height }, kernels });
}

/** Its lists hold every third count near that of a soup, so that a count that is off by one shows. */
function sensitiveRule(neighbourhood, range) {
  const size = neighbourhoodSize(range, neighbourhood) - 1;
  const first = Math.max(1, Math.round(size * 0.3) - 30);
  const counts = (from) =>
    Array.from({ length: 20 }, (_, at) => from + 3 * at)
      .filter((count) => count <= size)
      .join();
  return parseRule(`R${range},C3,S${counts(first + 1)},B${counts(first)},N${RANGE_SHAPES[neighbourhood].letter}`);
}

test.each(Object.keys(RANGE_SHAPES))('the %s neighbourhood steps as the reference does', (neighbourhood) => {
  const random = new Random(neighbourhood.length);
  for (const range of [2, 5, 17, 18]) {
    const rule = sensitiveRule(neighbourhood, range);
    const size = { width: random.pick([7, 33, 41]), height: random.pick([5, 12]) };
    const shape = { ...size, rule, topology: random.pick(TOPOLOGY_KINDS), ownership: 'contact', teams: 1 };
    for (const kernels of ['simd', 'plain']) {
      const simulation = simulate(shape, kernels);
      fillSoup(shape, range, (x, y, cell) => simulation.board.set(x, y, cell));
      const expected = referenceStep(shape, cellsOf(simulation.board));
      simulation.step();
      expectSameCells(cellsOf(simulation.board), expected, shape.width);
    }
  }
});

test.each(Object.keys(RANGE_SHAPES))('a list of cells steps as a board does, in the %s neighbourhood', (name) => {
  for (const range of [3, 20]) {
    const rule = sensitiveRule(name, range);
    const [width, height] = [14 + range, 11];
    const simulation = simulate({ width: width + 2 * range, height: height + 2 * range, rule, topology: 'plane' });
    const cells = [];
    fillSoup({ width, height, rule, teams: 0 }, 1, (x, y, cell) => {
      cells.push(x, y, cell);
      simulation.board.set(x + range, y + range, cell);
    });
    simulation.step();
    const expected = [];
    simulation.board.forEachOccupied({ x: 0, y: 0, width: 99, height: 99 }, (x, y, cell) =>
      expected.push(x - range, y - range, cell),
    );
    expect(steppingOf(rule).stepList({ cells: Int32Array.from(cells), width, height }, 0, 0)).toEqual(expected);
  }
});

test('at long range, skipping quiet areas changes nothing', () => {
  const rules = ['R17,C0,M1,S2..40,B11..12,NN', 'R40,C3,S1-90,B13,NC', 'R21,C2,S0-9,B3,N3', 'R30,C2,S3-900,B0-1,NB'];
  const sparse = shapes({ rules, widths: [257, 530], heights: [49, 530], teams: [0, 2] });
  const property = fc.property(sparse, seeds, (shape, seed) => {
    const random = new Random(seed);
    const [skipping, thorough] = [simulate(shape, 'simd'), simulate(shape, 'simd')];
    for (let generation = 0; generation < 6; generation++) {
      if (generation % 2 === 1) {
        dropPatch(shape, random, (x, y, cell) => [skipping, thorough].forEach(({ board }) => board.set(x, y, cell)));
      }
      thorough.board.planes.written.fill();
      thorough.step();
      skipping.step();
    }
    expectSameCells(cellsOf(skipping.board), cellsOf(thorough.board), shape.width);
  });
  fc.assert(property, { numRuns: 20 });
});

test.each([
  ['R2,C2,S,B1,N+', 8],
  ['R2,C2,S,B1,3', 24],
  ['R500,C2,S,B1,N*', 4000],
  ['R500,C2,S,B1,NH', 3 * 500 * 501],
])('under %s, one cell gives birth to %i', (text, population) => {
  const simulation = simulate({ width: 4500, height: 1100, rule: parseRule(text), topology: 'torus' });
  simulation.step();
  simulation.board.set(4090, 3, 1);
  simulation.step();
  expect(simulation.population()).toBe(population);
});

test.each([1, 7, 45, 73, 105, 129, 255])('W%i draws generation g of the one-dimensional rule in row g', (code) => {
  const [width, height] = [37, 21];
  const simulation = simulate({ width, height, rule: parseRule(`W${code}`), topology: 'torus' });
  const expected = new Uint16Array(width * height);
  simulation.board.set(18, 0, (expected[18] = 1));
  for (let y = 1; y < height + 2; y++) {
    const above = (x) => expected[(y - 1) * width + ((x + width) % width)];
    for (let x = 0; x < width; x++)
      expected[y * width + x] = (code >> (4 * above(x - 1) + 2 * above(x) + above(x + 1))) & 1;
    simulation.step();
    expectSameCells(cellsOf(simulation.board), expected, width);
  }
});

// One live cell gives birth to the neighbourhood itself, which is how Golly's manual says to see it.
test.each([
  ['+', '3bo$3bo$3bo$3ob3o$3bo$3bo$3bo!'],
  ['X', 'o5bo$bo3bo$2bobo2$2bobo$bo3bo$o5bo!'],
  ['*', 'o2bo2bo$bobobo$2b3o$3ob3o$2b3o$bobobo$o2bo2bo!'],
  ['#', '2bobo$2bobo$7o$2bobo$7o$2bobo$2bobo!'],
  ['B', 'bobobo$obobobo$bobobo$obobobo$bobobo$obobobo$bobobo!'],
  ['H', '4o$5o$6o$3ob3o$b6o$2b5o$3b4o!'],
])("N%s has Golly's shape, and the middle cell counts only with M1", (letter, shape) => {
  const next = (rule) => rleBody(evolve(readRle('o!'), parseRule(`${rule},N${letter}`), 1).pattern);
  expect(next('R3,C2,S1,B1')).toBe(shape);
  expect(['R3,C2,S0,B', 'R3,C0,M0,S0..0,B2..2', 'R3,C0,M1,S1..1,B2..2'].map(next)).toEqual(['o!', 'o!', 'o!']);
});
