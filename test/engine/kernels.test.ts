import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { OWNERSHIP_RULES } from '../../shared/engine/ownership.ts';
import { Simulation } from '../../shared/engine/simulation.ts';
import { stateOf, WALL } from '../../shared/grid/cell.ts';
import { TOPOLOGY_KINDS } from '../../shared/rules/bounds.ts';
import { parseRule } from '../../shared/rules/parse.ts';
import { cellsOf, referenceStep } from './reference.ts';
import { dropPatch, expectSameCells, FAMILIES, fillSoup, RULE_FILES, seeds, shapes } from './random-boards.ts';

function simulate({ width, height, topology: kind, ...rest }, kernels) {
  return new Simulation({ ...rest, topology: { kind, width, height }, kernels });
}

/** SIMD kernels, plain kernels and the reference all step a soup alike. */
function expectAgreement(shape, seed, generations = 3) {
  const simulations = ['simd', 'plain'].map((kernels) => simulate(shape, kernels));
  fillSoup(shape, seed, (x, y, cell) => simulations.forEach(({ board }) => board.set(x, y, cell)));
  let expected = cellsOf(simulations[0].board);
  for (let generation = 0; generation < generations; generation++) {
    expected = referenceStep(shape, expected);
    for (const simulation of simulations) {
      simulation.step();
      expectSameCells(cellsOf(simulation.board), expected, shape.width);
    }
  }
  expect(simulations.map(({ board }) => board.planes.memory.wasm !== undefined)).toEqual([true, false]);
}

describe('both kinds of kernel step as the reference does', () => {
  test.each(Object.keys(FAMILIES))('%s rules, on every topology with every ownership rule', (family) => {
    const samples = fc.sample(fc.tuple(shapes({ rules: FAMILIES[family], heights: [8, 9, 17] }), seeds), 30);
    for (const topology of TOPOLOGY_KINDS) {
      for (const ownership of OWNERSHIP_RULES) {
        const [shape, seed] = samples.pop();
        expectAgreement({ ...shape, topology, ownership }, seed, 2);
      }
    }
  });

  test.each([128, 256, 384, 1024])('on a torus %i wide, where they read round the sides', (width) => {
    for (const rules of Object.values(FAMILIES)) {
      const [[shape, seed]] = fc.sample(fc.tuple(shapes({ rules, widths: [width], heights: [8] }), seeds), 1);
      expectAgreement({ ...shape, topology: 'torus' }, seed, 2);
    }
  });

  test('on grids smaller than the neighbourhood', () => {
    const tiny = shapes({ widths: [1, 2, 3, 5], heights: [1, 2, 3, 4], teams: [0, 2] });
    fc.assert(
      fc.property(tiny, seeds, (shape, seed) => expectAgreement(shape, seed, 4)),
      { numRuns: 60 },
    );
  });

  test('with 22 teams', () => {
    for (const ownership of OWNERSHIP_RULES) {
      expectAgreement(
        { width: 33, height: 9, rule: parseRule('345/23/4'), topology: 'torus', ownership, teams: 22 },
        7,
      );
    }
  });

  test('for any table', () => {
    const property = fc.property(shapes({ teams: [0], heights: [17] }), seeds, (shape, seed) => {
      const random = new Random(seed);
      const table = Uint8Array.from({ length: 512 }, () => random.below(2));
      expectAgreement({ ...shape, rule: { ...parseRule('B3/S23'), table } }, seed);
    });
    fc.assert(property, { numRuns: 5 });
  });

  test.each([
    ['R9,C0,M1,S120..160,B130..150,NM', 130, 17],
    ['R16,C3,M0,S260..340,B280..310,NC', 35, 18],
    ['R17,C0,M1,S420..500,B440..480,NM', 37, 12],
    ['R20,C4,M0,S240..330,B270..300,NN', 9, 23],
    ['R17,C3,M0,S380..500,B400..480,NM', 8, 40],
    ['R18,C0,M0,S370..440,B390..420,NC', 21, 8],
  ])('at long range: %s', (rule, width, height) => {
    for (const topology of TOPOLOGY_KINDS) {
      expectAgreement({ width, height, rule: parseRule(rule), topology, ownership: 'contact', teams: 2 }, 4, 2);
    }
  });
});

test('skipping quiet tiles changes nothing', () => {
  const rules = ['B3/S23', 'B36/S23', '345/2/4', 'B2/S34H', 'W110', 'R3,C0,M1,S11..19,B8..14,NC'];
  const sparse = shapes({ rules, widths: [257, 258, 384, 530], heights: [49, 80, 97, 530], teams: [0, 2] });
  const property = fc.property(sparse, seeds, (shape, seed) => {
    const random = new Random(seed);
    const skipping = simulate(shape, seed % 4 === 0 ? 'plain' : 'simd');
    const thorough = simulate(shape, 'simd');
    for (let generation = 0; generation < 40; generation++) {
      if (generation % 8 === 1) {
        dropPatch(shape, random, (x, y, cell) => [skipping, thorough].forEach(({ board }) => board.set(x, y, cell)));
      }
      thorough.board.planes.written.fill();
      thorough.step();
      skipping.step();
    }
    expectSameCells(cellsOf(skipping.board), cellsOf(thorough.board), shape.width);
  });
  fc.assert(property, { numRuns: 50 });
});

test.each(TOPOLOGY_KINDS)(
  'on a %s, one new cell beside any edge of a quiet tile affects all that it reaches',
  (topology) => {
    for (const [width, height, range] of [
      [384, 65, 1],
      [257, 48, 3],
      [386, 530, 5],
    ]) {
      const rule = parseRule(`R${range},C0,M1,S1..${(2 * range + 1) ** 2},B1..9,NM`);
      const simulation = simulate({ width, height, rule, topology, teams: 0 }, 'simd');
      const thorough = simulate({ width, height, rule, topology, teams: 0 }, 'simd');
      const near = (edges, size) =>
        edges.flatMap((edge) => [edge - 2 * range, edge + 2 * range - 1]).filter((at) => at >= 0 && at < size);
      for (const x of near([0, 128, 256, width], width)) {
        for (const y of near([0, 16, 512, height], height)) {
          const populations = [simulation, thorough].map((each) => {
            each.board.clear();
            each.step();
            each.board.set(x, y, 1);
            for (let generation = 0; generation < 3; generation++) {
              if (each === thorough) each.board.planes.written.fill();
              each.step();
            }
            return each.population();
          });
          expect(populations[0], `${x}, ${y} on ${width}×${height}`).toBe(populations[1]);
        }
      }
    }
  },
);

test('under a rule file, every state but 0 is live and has an owner', () => {
  const property = fc.property(shapes({ rules: RULE_FILES, heights: [9, 17] }), seeds, (shape, seed) => {
    const owned = simulate(shape, seed % 3 === 0 ? 'plain' : 'simd');
    const bare = simulate({ ...shape, teams: 0 }, 'simd');
    fillSoup(shape, seed, (x, y, cell) => {
      owned.board.set(x, y, cell);
      bare.board.set(x, y, cell === WALL ? WALL : stateOf(cell));
    });
    for (let generation = 0; generation < 2; generation++) {
      const before = cellsOf(owned.board);
      owned.step();
      bare.step();
      expectSameCells(cellsOf(owned.board), referenceStep(shape, before, cellsOf(bare.board)), shape.width);
    }
  });
  fc.assert(property, { numRuns: 20 });
});
