import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { TOPOLOGY_KINDS } from '../../shared/rules/bounds.ts';
import { FOG_MODES } from '../../shared/universe/fog.ts';
import { Universe } from '../../shared/universe/universe.ts';
import { cellsOf, ReferenceUniverse } from '../engine/reference.ts';
import { dropPatch, expectSameCells, seeds } from '../engine/random-boards.ts';
import { dropGlider, heldGeneration, universeOptions, viewersOf } from './plays.ts';

/** Does the same random things to a universe and to the reference, and compares their views. */
function play(options, seed, moves) {
  const random = new Random(seed);
  let universe = new Universe(options);
  const model = new ReferenceUniverse(options);
  const both = (action) => [universe, model].forEach(action);
  const step = () => both((each) => each.step());
  const edit = () =>
    dropPatch(options, random, (x, y, cell) => {
      universe.setUnchecked(x, y, cell);
      model.cells[y * options.width + x] = cell;
    });
  const rare = [
    () => {
      const generation = heldGeneration(universe, random);
      both((each) => each.rewind(generation));
    },
    () => {
      const fog = { mode: random.pick(FOG_MODES), radius: random.pick([options.fog.radius, 1, 7]) };
      both((each) => each.setFog(fog));
    },
    () => both((each) => each.resetFog()),
    () => {
      const restored = new Universe(options);
      restored.restore(universe.save({ history: true }));
      expect([restored.hash(), restored.oldestGeneration]).toEqual([universe.hash(), universe.oldestGeneration]);
      universe = restored;
    },
  ];
  edit();
  for (let move = moves; move >= 0; move--) {
    random.pick([step, step, step, edit, random.pick(rare), rare[0]])();
    if (move % 4 !== 0) continue;
    for (const viewer of viewersOf(options)) {
      expectSameCells(cellsOf(universe.view(viewer)), model.view(viewer), options.width);
    }
    expect(universe.generation).toBe(model.past.length);
  }
}

test('after any mix of steps, edits, rewinds, changes of fog and restores, every view is as in the reference', () => {
  const property = fc.property(universeOptions(), seeds, (options, seed) => play(options, seed, 16));
  fc.assert(property, { numRuns: 45 });
});

test('the same holds on a board of many tiles, most of them quiet', () => {
  const large = universeOptions({
    rules: ['B3/S23', '23/3/4'],
    widths: [256, 260, 385],
    heights: [66],
    teams: [2],
    radii: [2, 6, 18],
  });
  fc.assert(
    fc.property(large, seeds, (options, seed) => play(options, seed, 12)),
    { numRuns: 8 },
  );
});

test('a few ships explore as in the reference', () => {
  const limits = { rules: ['B3/S23'], widths: [32, 64, 100], heights: [12, 40], teams: [2], modes: ['explored'] };
  const property = fc.property(universeOptions({ ...limits, radii: [1, 2, 6, 12, 32] }), seeds, (drawn, seed) => {
    const random = new Random(seed);
    const players = drawn.players.map(({ team, region }) => ({ team, region: { ...region, width: 1, height: 1 } }));
    const options = { ...drawn, players, topology: random.pick(['torus', drawn.topology]) };
    const [universe, model] = [new Universe(options), new ReferenceUniverse(options)];
    for (const team of [0, 1]) {
      dropGlider(options, random, team, (x, y, cell) => {
        universe.setUnchecked(x, y, cell);
        model.cells[y * options.width + x] = cell;
      });
    }
    for (let step = 0; step < 6; step++) for (const each of [universe, model]) each.step();
    for (const team of [0, 1]) expectSameCells(cellsOf(universe.view(team)), model.view(team), options.width);
  });
  fc.assert(property, { numRuns: 16 });
});

test.each([12, 33, 34, 50])('a fog radius of %i reaches across every kind of edge', (radius) => {
  const sizes = { widths: [8, 45, 131], heights: [8, 37, 70] };
  const arbitrary = universeOptions({
    ...sizes,
    rules: ['B3/S23'],
    teams: [2],
    radii: [radius],
    modes: ['explored', 'sight'],
  });
  for (const [index, options] of fc.sample(arbitrary, { numRuns: 5, seed: radius }).entries()) {
    play({ ...options, topology: TOPOLOGY_KINDS[index] }, index, 4);
  }
});
