import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { diff } from '../../shared/diff/diff.ts';
import { FrameSource, trackWithReplica } from '../../shared/diff/frame-source.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { FOG } from '../../shared/grid/cell.ts';
import { FOG_MODES } from '../../shared/universe/fog.ts';
import { Universe } from '../../shared/universe/universe.ts';
import { cellsOf } from '../engine/reference.ts';
import { dropPatch, expectSameCells, fillSoup, randomCell, RULE_FILES, seeds } from '../engine/random-boards.ts';
import { dropGlider, heldGeneration, universeOptions, viewersOf } from '../universe/plays.ts';

const APPLIED = { status: 'applied' };

function followAtRandom(options, seed) {
  const random = new Random(seed);
  const universe = new Universe(options);
  const viewer = random.pick(viewersOf(options));
  const source = new FrameSource(universe, viewer);
  const plainSource = new FrameSource(universe, viewer, 0, trackWithReplica);
  const replicas = [new Replica(universe.shape, random.pick(['simd', 'plain']))];
  const saved = universe.save();
  const step = () => universe.step();
  const edit = () => dropPatch(options, random, (x, y, cell) => universe.setUnchecked(x, y, cell));
  const rare = [
    () => universe.rewind(heldGeneration(universe, random)),
    () => universe.setFog({ ...options.fog, mode: random.pick(FOG_MODES) }),
    () => universe.restore(saved),
    () => replicas.push(new Replica(universe.shape)),
  ];
  for (let tick = 0; tick < 40; tick++) {
    for (let moves = random.pick([0, 1, 1, 1, 3]); moves > 0; moves--) {
      random.pick([step, step, step, step, edit, edit, random.pick(rare)])();
    }
    if (tick % 8 === 0) expect(String(source.catchUp(undefined))).toBe(String(plainSource.catchUp(undefined)));
    const frame = source.next();
    expect(String(frame)).toBe(String(plainSource.next()));
    const view = cellsOf(universe.view(viewer));
    for (const replica of replicas) {
      if (random.below(10) === 0) continue;
      if (frame && replica.sequence === source.sequence - 1) expect(replica.apply(frame)).toEqual(APPLIED);
      else if (replica.sequence !== source.sequence) {
        if (frame) expect(replica.apply(frame).status).toBe('needs-keyframe');
        expect(replica.apply(source.catchUp(replica.sequence))).toEqual(APPLIED);
      }
      expect(replica.generation).toBe(universe.generation);
      expectSameCells(cellsOf(replica.board), view, options.width);
    }
  }
}

test('after any mix of edits, steps, rewinds, skipped frames and late joins, a replica equals the view, by the same frames either way', () => {
  fc.assert(fc.property(universeOptions(), seeds, followAtRandom), { numRuns: 40 });
});

test('the same holds on a board of many tiles, most of them quiet', () => {
  const large = universeOptions({ rules: ['B3/S23', '23/3/4'], widths: [260, 512], heights: [66, 128], teams: [2] });
  fc.assert(fc.property(large, seeds, followAtRandom), { numRuns: 12 });
});

test('ships that cross quiet tiles, edges and fog give the same frames either way', () => {
  const sparse = universeOptions({
    rules: ['B3/S23'],
    widths: [128, 260, 384],
    heights: [50, 96],
    teams: [2],
    radii: [1, 2, 12],
  });
  const property = fc.property(sparse, seeds, (options, seed) => {
    const random = new Random(seed);
    const universe = new Universe({ ...options, kernels: 'simd' });
    const [quick, plain] = [undefined, trackWithReplica].map((track) => new FrameSource(universe, 0, 0, track));
    for (let tick = 0; tick < 200; tick++) {
      if (random.below(12) === 0)
        dropGlider(options, random, random.below(2), (...cell) => universe.setUnchecked(...cell));
      if (random.below(12) > 0) universe.step();
      expect(String(quick.next())).toBe(String(plain.next()));
    }
  });
  fc.assert(property, { numRuns: 12 });
});

test('the same holds under rule files, chance included', () => {
  fc.assert(fc.property(universeOptions({ rules: RULE_FILES }), seeds, followAtRandom), { numRuns: 12 });
});

test('a diff leads from any generation held to any other, and from nothing', () => {
  const property = fc.property(universeOptions(), seeds, (options, seed) => {
    const random = new Random(seed);
    const universe = new Universe({ ...options, history: 5 });
    const viewer = random.pick(viewersOf(options));
    const views = [];
    for (let generation = 0; generation < 8; generation++) {
      if (generation > 0) universe.step();
      dropPatch(options, random, (x, y, cell) => universe.setUnchecked(x, y, cell));
      views.push(cellsOf(universe.view(viewer)));
    }
    const replica = new Replica(universe.shape);
    let from = null;
    for (const to of [4, 5, 7, 3, 6, 5]) {
      const frame = diff(universe, from, to, viewer);
      expect(replica.apply(frame)).toEqual(APPLIED);
      expect(replica.apply(frame)).toEqual({ status: 'stale' });
      expectSameCells(cellsOf(replica.board), views[to], options.width);
      from = to;
    }
    expect(() => diff(universe, 2, 7, viewer)).toThrow(/from 3 to 7/);
  });
  fc.assert(property, { numRuns: 14 });
});

test.each([
  ['rule strings', undefined],
  ['rule files', RULE_FILES],
])("under %s, universes that differ only under a team's fog give that team identical bytes", (_name, rules) => {
  let hiddenDifferences = 0;
  const foggy = universeOptions({
    rules,
    modes: ['explored', 'sight'],
    teams: [2, 3],
    widths: [64, 130],
    heights: [33],
  });
  const property = fc.property(foggy, seeds, (options, seed) => {
    const random = new Random(seed);
    const [one, other] = [0, 1].map(() => new Universe(options));
    const { width, height } = options.players[1].region;
    fillSoup({ ...options, width, height }, seed, (x, y, cell) =>
      [one, other].forEach((each) => each.setUnchecked(x, y, cell)),
    );
    const sources = [one, other].map((universe) => new FrameSource(universe, 1));
    for (let tick = 0; tick < 36; tick++) {
      dropPatch(options, random, (x, y) => {
        if (other.cellAt(x, y, 1) === FOG && tick % 6 === 0)
          other.setUnchecked(x, y, randomCell(random, { ...options, teams: 1 }));
      });
      if (tick % 3 > 0) [one, other].forEach((universe) => universe.step());
      const [view, otherView] = [one, other].map((universe) => Buffer.from(cellsOf(universe.view(1)).buffer));
      // The difference has come into view.
      if (!view.equals(otherView)) return;
      if (one.hash() !== other.hash()) hiddenDifferences++;
      const [sent, otherSent] = sources.map((source) => String([source.next(), source.catchUp(undefined)]));
      expect(sent).toBe(otherSent);
      expect(one.counts(1)).toEqual(other.counts(1));
    }
  });
  fc.assert(property, { numRuns: 14 });
  expect(hiddenDifferences).toBeGreaterThan(50);
});
