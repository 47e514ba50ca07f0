// "Stop it" and "Find a shot", checked by playing their answers in a real Universe.
import { expect, test } from 'vitest';
import { findShots } from '../../../shared/game/combat/find-shots.ts';
import { stopShip } from '../../../shared/game/combat/stop-ship.ts';
import { cellsOf } from '../../../shared/game/combat/view-cells.ts';
import { makeCell, WALL } from '../../../shared/grid/cell.ts';
import { regionContains } from '../../../shared/grid/region.ts';
import { evolve } from '../../../shared/patterns/analysis/evolve.ts';
import { populationOf } from '../../../shared/patterns/data/pattern.ts';
import { forEachCell } from '../../../shared/patterns/data/phase.ts';
import { cellsAt, orient } from '../../../shared/patterns/data/transform.ts';
import { libraryPattern } from '../../../shared/patterns/library.ts';
import { LIFE } from '../../../shared/rules/parse.ts';
import { Universe } from '../../../shared/universe/universe.ts';
import { jsonFixture } from '../../support/cli.ts';

const HOME = { x: 0, y: 0, width: 40, height: 96 };
const WHOLE = { x: 0, y: 0, width: 96, height: 96 };

function world(topology = 'torus', region = HOME, radius = 96) {
  const players = [region, { x: 90, y: 0, width: 4, height: 4 }].map((area, team) => ({ team, region: area }));
  return new Universe({
    ...WHOLE,
    rule: LIFE,
    topology,
    players,
    fog: { mode: radius < 96 ? 'explored' : 'off', radius },
  });
}

const put = (universe, pattern, x, y, team) =>
  forEachCell({ pattern, x, y }, (atX, atY) => universe.setUnchecked(atX, atY, makeCell(1, team)));
const run = (universe, generations) => Array.from({ length: generations }, () => universe.step());
const sightOf = (universe) => ({
  cells: cellsOf(universe.view(0)),
  topology: universe.topology,
  rule: LIFE,
  mayWrite: (x, y) => regionContains(universe.players[0].region, x, y),
});

function count(universe, region = WHOLE) {
  let cells = 0;
  universe.view().forEachOccupied(region, () => cells++);
  return cells;
}

function wall(universe, { x, y, width, height }) {
  for (let at = 0; at < width * height; at++) universe.setUnchecked(x + (at % width), y + Math.floor(at / width), WALL);
}

const westward = (id) =>
  [0, 1, 2, 3].map((turn) => orient(libraryPattern(id), turn)).find((ship) => evolve(ship, LIFE, 4).x < 0);

test.each([
  ['glider', 3],
  ['lwss', 3],
  ['mwss', 5],
  ['hwss', 5],
])('stops a %s cleanly with at most %i cells, whenever that is placed in time', (id, most) => {
  for (const [phase, topology] of ['torus', 'klein-x'].entries()) {
    const start = () => {
      const universe = world(topology);
      put(universe, evolve(westward(id), LIFE, phase).pattern, 55, 80, 1);
      put(universe, libraryPattern('beehive'), 10, 50, 0);
      return universe;
    };
    const stop = stopShip(sightOf(start()), { at: { x: 58, y: 82 }, team: 0, delay: 10 });
    expect(stop.cost).toBeLessThanOrEqual(most);
    for (const delay of [1, stop.within - 1, stop.within]) {
      const universe = start();
      run(universe, delay);
      expect(universe.stamp(0, cellsAt(stop.pattern, stop.x, stop.y))).toBeUndefined();
      run(universe, 300);
      expect(count(universe)).toBe(6 + (stop.survives ? populationOf(evolve(stop.pattern, LIFE, 20).pattern) : 0));
    }
  }
});

test('keeps the crash off a core, and says why when it has no answer', () => {
  const universe = world('plane');
  put(universe, westward('lwss'), 55, 40, 1);
  put(universe, libraryPattern('block'), 70, 70, 1);
  const ask = (more) => stopShip(sightOf(universe), { at: { x: 57, y: 42 }, team: 0, ...more });
  expect(ask({ at: { x: 70, y: 70 } })).toBe('not-a-ship');
  expect(ask({ team: 1 })).toBe('not-a-ship');
  expect(ask({ delay: 200 })).toBe('out-of-reach');
  const core = { x: 14, y: 30, width: 12, height: 24 };
  const stop = ask({ guarded: [core] });
  universe.stamp(0, cellsAt(stop.pattern, stop.x, stop.y));
  expect(Array.from({ length: 200 }, () => (universe.step(), count(universe, core)))).not.toContainEqual(
    expect.toSatisfy((cells) => cells > 0),
  );
});

test.each(['torus', 'plane', 'klein-y'])(
  'on a %s, every shot gets past the walls and cells to the target',
  (topology) => {
    const target = { x: 70, y: 20, width: 10, height: 10 };
    const start = () => {
      const universe = world(topology);
      wall(universe, { x: 50, y: 0, width: 2, height: 40 });
      put(universe, libraryPattern('block'), 88, 24, 1);
      return universe;
    };
    const shots = findShots(sightOf(start()), { target });
    expect(shots.map(({ cost }) => cost)).toContain(5);
    for (const shot of shots) {
      const universe = start();
      expect(universe.stamp(0, cellsAt(shot.pattern, shot.x, shot.y))).toBeUndefined();
      run(universe, shot.generations - 1);
      expect(count(universe, target)).toBe(0);
      universe.step();
      expect(count(universe, target)).toBeGreaterThan(0);
    }
    const closed = start();
    for (const side of [
      { x: 66, y: 0, width: 1, height: 96 },
      { x: 85, y: 0, width: 1, height: 96 },
    ])
      wall(closed, side);
    expect(findShots(sightOf(closed), { target })).toEqual([]);
  },
);

test('where every ship costs the same, the heaviest is offered first', () => {
  const target = { x: 70, y: 40, width: 12, height: 12 };
  const cellsOfBest = (costOf) => populationOf(findShots({ ...sightOf(world()), costOf }, { target })[0].pattern);
  expect(cellsOfBest(() => 20)).toBeGreaterThanOrEqual(13);
  expect(cellsOfBest(populationOf)).toBeLessThan(13);
});

test('a shot at a well goes through its mouth and breaks the oscillator', () => {
  const { example, regions } = jsonFixture('wells.json')[2];
  const target = { ...regions[0], x: 62, y: 42 };
  const start = () => {
    const universe = world();
    const cells = { W: WALL, o: makeCell(1, 1), '.': 0 };
    example.forEach((row, y) => [...row].forEach((cell, x) => universe.setUnchecked(60 + x, 40 + y, cells[cell])));
    return universe;
  };
  const shots = findShots(sightOf(start()), { target, breaks: true });
  expect(shots.length).toBeGreaterThan(0);
  for (const shot of shots) {
    const [hit, spared] = [start(), start()];
    hit.stamp(0, cellsAt(shot.pattern, shot.x, shot.y));
    for (const universe of [hit, spared]) run(universe, shot.generations + 100);
    expect(cellsOf(hit.view())).not.toEqual(cellsOf(spared.view()));
  }
});

test('what fog hides changes no answer', () => {
  const [clear, hiding] = [world('torus', HOME, 4), world('torus', HOME, 4)];
  wall(hiding, { x: 60, y: 0, width: 2, height: 96 });
  const request = { target: { x: 70, y: 20, width: 10, height: 10 } };
  const shots = findShots(sightOf(hiding), request);
  expect(shots).toEqual(findShots(sightOf(clear), request));
  expect(shots[0].throughFog).toBe(true);
});
