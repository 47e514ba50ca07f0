import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../shared/base/random.ts';
import { isInStep, rotorsIn } from '../../../shared/game/combat/generators.ts';
import { HomeRegions } from '../../../shared/game/combat/home-regions.ts';
import { RotorWatch } from '../../../shared/game/combat/rotor-watch.ts';
import { threatsInView } from '../../../shared/game/combat/threats.ts';
import { partsOf } from '../../../shared/game/combat/wreckage.ts';
import { ClusterFinder } from '../../../shared/game/common/cluster-finder.ts';
import { writeCell } from '../../../shared/game/common/edits.ts';
import { makeCell } from '../../../shared/grid/cell.ts';
import { clustersOf, makePhase } from '../../../shared/patterns/data/phase.ts';
import { cellsAt, orient, ORIENTATIONS } from '../../../shared/patterns/data/transform.ts';
import { libraryPattern } from '../../../shared/patterns/library.ts';
import { Universe } from '../../../shared/universe/universe.ts';
import { seeds } from '../../engine/random-boards.ts';

const PATTERNS = ['glider', 'glider', 'lwss', 'mwss', 'hwss', 'block', 'pulsar'].map(libraryPattern);

/** A universe that holds only what a viewer sees. */
function seenPart(universe, viewer) {
  const { width, height, topology, players } = universe;
  const copy = new Universe({ width, height, topology: topology.kind, players, fog: 'off', history: 1 });
  const view = universe.view(viewer);
  view.forEachOccupied({ x: 0, y: 0, width, height }, (x, y, cell) => copy.setUnchecked(x, y, cell));
  return copy;
}

test('threats found by rows are those found cell by cell, and depend on the view alone, across every kind of edge', () => {
  let found = 0;
  const property = fc.property(seeds, (seed) => {
    const random = new Random(seed);
    const [width, height] = [random.pick([32, 64, 70, 160]), random.pick([20, 36, 70])];
    const topology = random.pick(['torus', 'torus', 'plane', 'klein-x']);
    const players = [0, 1].map((team) => ({ team, region: { x: 16 * team, y: 4, width: 12, height: 12 } }));
    const universe = new Universe({ width, height, topology, players, fog: { radius: 12 }, history: 1 });
    const homes = new HomeRegions(universe, () => true);
    for (let left = random.below((width * height) / 150); left >= 0; left--) {
      const pattern = orient(random.pick(PATTERNS), random.pick(ORIENTATIONS));
      const cells = cellsAt(pattern, random.below(width), random.below(height));
      const cell = makeCell(1, random.pick([0, 1, 1, -1]));
      for (let at = 0; at < cells.length; at += 3) writeCell(universe, cells[at], cells[at + 1], cell);
    }
    for (let generation = 0; generation < 12; generation++, universe.step()) {
      const viewer = random.pick(['all', 0]);
      const threats = threatsInView(universe, viewer, homes);
      expect(threats).toEqual(threatsInView(universe, viewer, homes, false));
      expect(threats).toEqual(threatsInView(seenPart(universe, viewer), viewer, homes));
      found += threats.length;
    }
  });
  fc.assert(property, { numRuns: 30 });
  expect(found).toBeGreaterThan(100);
});

test('a few cells split into the same parts as a pattern does', () => {
  const points = fc.uniqueArray(fc.nat(24 * 24 - 1), { minLength: 1, maxLength: 120, size: 'max' });
  const named = (phases) => phases.map(({ x, y, pattern }) => `${x} ${y} ${pattern.cells.join()}`).sort();
  const property = fc.property(points, (places) => {
    const cells = places.flatMap((place) => [(place % 24) - 5, Math.floor(place / 24), 1]);
    expect(named(partsOf(cells).map((part) => makePhase(part)))).toEqual(named(clustersOf(makePhase(cells), 2)));
  });
  fc.assert(property, { numRuns: 60 });
});

test("a watch finds a rotor in step exactly when its cells are, in its player's region and outside it", () => {
  const outcomes = new Set();
  const property = fc.property(seeds, (seed) => {
    const random = new Random(seed);
    const players = [64, 1].map((side) => ({ team: 1, region: { x: 0, y: 0, width: side, height: side } }));
    const universe = new Universe({ width: 64, height: 64, players, history: 1 });
    const placed = { pattern: libraryPattern(random.pick(['pulsar', 'toad'])), x: 20 + random.below(20), y: 20 };
    universe.stamp(0, cellsAt(placed.pattern, placed.x, placed.y));
    const [rotor] = rotorsIn({ universe, rulesVersion: 2 }, placed);
    for (let steps = random.below(4); steps > 0; steps--) universe.step();
    const place = random.pick(rotor.places);
    universe.setUnchecked(place % 64, place >> 6, makeCell(random.below(2), random.pick([-1, 0, 1, 1])));
    outcomes.add(isInStep(universe, 0, rotor));
    for (const seat of [0, 1]) {
      const { started } = new RotorWatch(universe, seat, [{ ...rotor }]).check('due');
      expect(started.length === 1).toBe(isInStep(universe, 0, rotor));
    }
  });
  fc.assert(property, { numRuns: 30 });
  expect(outcomes.size).toBe(2);
});

test('clusters gathered by words round a torus are those gathered cell by cell', () => {
  const property = fc.property(seeds, (seed) => {
    const random = new Random(seed);
    const [width, height] = [random.pick([32, 64, 160]), random.pick([8, 21])];
    const universe = new Universe({ width, height, teams: 1 });
    const points = Array.from({ length: width }, () => [random.below(width), random.below(height)]);
    for (const [x, y] of points) universe.setUnchecked(x, y, makeCell(1, 0));
    const reach = random.pick([2, 4]);
    // A seam that shifts nothing takes the plain way.
    const [quick, plain] = [undefined, { kind: 'shift', x: 0, y: 0 }].map((seam) => {
      const finder = new ClusterFinder(universe.view(), { ...universe.topology, seam }, 40, reach);
      return points.map(([x, y]) => finder.gather(x, y, () => true));
    });
    expect(quick).toEqual(plain);
  });
  fc.assert(property, { numRuns: 20 });
});

test('a new finder has taken nothing, and an older one refuses to go on', () => {
  const universe = new Universe({ width: 64, height: 64, teams: 1 });
  universe.setUnchecked(63, 63, makeCell(1, 0));
  const gather = (finder) => finder.gather(-1, -1, () => true);
  const older = new ClusterFinder(universe.view(), universe.topology, 9);
  expect([gather(older), gather(older)]).toEqual([[-1, -1, 1], []]);
  expect(gather(new ClusterFinder(universe.view(), universe.topology, 9))).toEqual([-1, -1, 1]);
  expect(() => gather(older)).toThrow('newer');
});
