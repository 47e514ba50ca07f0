import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spotAmong } from '../../shared/game/modes/frontier/bots/shape-search.ts';
import { Ground, worthOf } from '../../shared/game/modes/frontier/ground.ts';
import { costOf } from '../../shared/game/modes/frontier/pricing.ts';
import * as tuning from '../../shared/game/modes/frontier/tuning.ts';
import { oscillatorAmong, rowsOfCells, showsRows } from '../../shared/game/modes/frontier/well-cells.ts';
import { FOG, makeCell } from '../../shared/grid/cell.ts';
import { makePattern } from '../../shared/patterns/data/pattern.ts';
import { cellsAt } from '../../shared/patterns/data/transform.ts';
import { readRle } from '../../shared/patterns/formats/rle.ts';
import { libraryPattern } from '../../shared/patterns/library.ts';
import { SpotSearch } from '../../shared/search/in-place/spot-search.ts';
import {
  areaOf,
  blinkerIn,
  EAST,
  energyOf,
  findIn,
  frontier,
  HOME,
  light,
  raid,
  richMatch,
  wallsOf,
} from './frontier-play.ts';
import { accept, liveCells, place, refusal, run } from './play.ts';
import { AREA } from './recurring-oscillators.ts';

const { BASE_INCOME, CLOSED_SECONDS, FADE_INTERVAL, MAX_ENERGY, MAX_HEALTH, OBJECT_FEE, SHIELD_FEE } = tuning;

// Homes are 44×62 at 51, 25 and 179, 25. Cores are 16×16 at 65, 48 and 193, 48.
const groundOf = (match, team) => new Ground(match.setup.settings, match.layout, match.status(team), team);
const eventsOf = (match, type, viewer = 'all') => match.events(viewer).filter((event) => event.type === type);

describe('a well', () => {
  it('is lit by a blinker, and pays and gives ground by its period', () => {
    const match = richMatch();
    const home = match.status(0).sides[0].ground;
    accept(match, 0, blinkerIn(match, HOME));
    run(match, 100);
    expect(match.status(0).wells[HOME]).toMatchObject({ holder: 0, period: 2 });
    expect(match.status(0).sides[0]).toMatchObject({ wells: 1, income: BASE_INCOME + worthOf(2).pay });
    expect(match.status(0).sides[0].ground).toBeGreaterThan(home);
    expect(eventsOf(match, 'well-lit', 0)).toEqual([{ type: 'well-lit', well: HOME, team: 0, seat: 0, period: 2 }]);
    expect(refusal(match, 0, blinkerIn(match, EAST)).reason).toBe('outside-region');
    light(match, 0, HOME);
    accept(match, 0, blinkerIn(match, EAST));
  });

  it('takes a longer period for free, and any other at the usual price', () => {
    const match = richMatch();
    const spent = [blinkerIn(match, HOME), findIn(match, HOME), findIn(match, HOME)].map((command) => {
      const before = energyOf(match);
      accept(match, 0, command);
      return before - energyOf(match);
    });
    expect(spent).toEqual([OBJECT_FEE, 0, OBJECT_FEE]);
    run(match, 100);
    expect(match.status(0).sides[0].wells).toBe(1);
  });

  it('can be drawn in, and is safe from its holder', () => {
    const match = richMatch();
    const { x, y } = areaOf(match, HOME);
    const points = [4, 5, 6].flatMap((column) => [x + column, y + 5]);
    accept(match, 0, { type: 'paint', state: 1, points });
    accept(match, 0, { type: 'paint', state: 0, points });
    accept(match, 0, { type: 'erase', region: match.layout.players[0].region });
    expect(refusal(match, 0, { type: 'paint', state: 1, points: [x + 5, y + 4] }).reason).toBe('lit-well');
    expect(refusal(match, 0, place('block', x + 14, y + 4)).reason).toBe('guarded');
    run(match, 40);
    expect([liveCells(match), match.status(0).wells[HOME].holder]).toEqual([3, 0]);
  });

  it('cannot be shielded inside its guard beforehand, or by the same stamp', () => {
    const match = richMatch();
    const { x, y } = areaOf(match, HOME);
    accept(match, 0, place('block', x - 5, y + 4));
    accept(match, 0, { type: 'stamp', x: x + 4, y: y + 5, rle: '3o7b2o$10b2o!' });
    expect([liveCells(match), match.status(0).wells[HOME].holder]).toEqual([3, 0]);
  });

  it('is put out by a ship, takes a new shape, and is closed to its holder for a while', () => {
    const match = richMatch();
    const { target, before } = raid(match);
    for (const viewer of [0, 1]) {
      expect(eventsOf(match, 'well-lost', viewer)).toEqual([{ type: 'well-lost', well: target, team: 1, by: 0 }]);
    }
    expect(wallsOf(match, target)).not.toEqual(before);
    expect(refusal(match, 1, blinkerIn(match, target)).reason).toBe('closed');
    expect(groundOf(match, 0).mayLight(target)).toBe(true);
    run(match, CLOSED_SECONDS);
    accept(match, 1, blinkerIn(match, target));
    expect(refusal(match, 0, blinkerIn(match, target)).reason).toBe('enemy-well');
  });

  it('is lit by just those cells that the board then shows oscillating inside it', () => {
    const match = frontier();
    const [area, walls, start] = [areaOf(match, HOME), wallsOf(match, HOME), match.save()];
    const periods = new Set();
    // Finds, and each of them with one cell gone.
    const tried = new SpotSearch(spotAmong(walls)).advance(5000).flatMap(({ pattern, x, y }) => {
      const cells = [...cellsAt(pattern, x, y)];
      return Array.from({ length: cells.length / 3 + 1 }, (_, gone) => rowsOfCells(AREA, cells.toSpliced(3 * gone, 3)));
    });
    for (const rows of [...tried, rowsOfCells(AREA, [5, 6, 1, 6, 6, 1, 7, 6, 1])]) {
      match.restore(start);
      for (let y = 1; y < 12; y++) {
        for (let x = 1; x < 12; x++) {
          if ((rows[y] >> x) & 1) match.universe.setUnchecked(area.x - 1 + x, area.y - 1 + y, makeCell(1, 0));
        }
      }
      let length = 0;
      for (let step = 1; step <= 40 && length === 0; step++) {
        match.universe.step();
        if (liveCells(match) !== match.universe.counts('all', area).owned[0]) break;
        if (showsRows(match.universe.view('all'), area, rows)) length = step;
      }
      expect(oscillatorAmong(walls, rows)?.phases.length).toBe(length > 1 ? length : undefined);
      periods.add(length);
    }
    expect(periods.size).toBeGreaterThan(2);
  });

  it('does not count a period 2 beside a period 3 as a period 6', () => {
    const cells = [...cellsAt(libraryPattern('jam'), 1, 1), 9, 8, 1, 9, 9, 1, 9, 10, 1];
    const lit = oscillatorAmong(new Array(13).fill(0), rowsOfCells({ x: 0, y: 0 }, cells));
    expect([lit.phases.length, lit.period]).toEqual([6, 3]);
  });
});

describe('energy', () => {
  it('buys as many objects in one stamp, or one stroke, as in several', () => {
    const ship = fc.tuple(fc.constantFrom('glider', 'lwss', 'hwss'), fc.nat(3));
    fc.assert(
      fc.property(fc.array(ship, { minLength: 1, maxLength: 3 }), fc.boolean(), (ships, isDrawn) => {
        const match = richMatch();
        const cells = ships.flatMap(([id, x], row) => [...cellsAt(libraryPattern(id), 52 + x, 42 + 9 * row)]);
        const points = cells.filter((_, at) => at % 3 < 2);
        if (isDrawn) accept(match, 0, { type: 'paint', state: 1, points });
        const cost = isDrawn ? MAX_ENERGY - energyOf(match) : costOf(makePattern(cells));
        expect(cost).toBe(ships.length * OBJECT_FEE);
      }),
      { numRuns: 10 },
    );
  });

  it.each([
    ['2o$2o!', SHIELD_FEE],
    ['2ob2o$2ob2o!', 2 * SHIELD_FEE],
    ['3o!', OBJECT_FEE],
    ['o!', OBJECT_FEE],
    ['bo$obo$bobo$2bobo$3bobo$4bobo$5bobo$6bobo$7bo!', 16],
    // Two gliders, joined by cells that die at once.
    ['bo10bo$2bo10bo$3o8b3o2$3bobobobo!', 2 * OBJECT_FEE],
    // One object for 4 generations, and then two lightweight spaceships.
    ['2o$3bo2bo$2bo$bob2o$bo2b2o$bob2o$2bo$3bo2bo$2o!', 2 * OBJECT_FEE],
    // The same for two heavyweight ones, whose sparks nearly touch.
    ['6bo$5bo$3bobobo$bob2o$obo$bo2bobo$obo$bob2o$3bobobo$5bo$6bo!', 2 * OBJECT_FEE],
  ])('prices %s at %i', (rle, cost) => {
    expect(costOf(readRle(rle))).toBe(cost);
  });

  it('cannot be saved by carving an object, since the eraser takes all of it', () => {
    const match = richMatch();
    for (const erase of [
      { type: 'paint', state: 0, points: [60, 54] },
      { type: 'erase', region: { x: 55, y: 50, width: 6, height: 9 } },
    ]) {
      accept(match, 0, { type: 'stamp', x: 60, y: 54, rle: '4o$4o$4o!' });
      accept(match, 0, erase);
      expect(liveCells(match)).toBe(0);
    }
  });

  it('says what is lacking', () => {
    const match = frontier();
    const three = { type: 'stamp', x: 52, y: 50, rle: '3o4$3o4$3o!' };
    expect(refusal(match, 0, three).message).toBe(`That costs 60 energy, and you have ${tuning.START_ENERGY}.`);
    expect(refusal(match, 0, { ...three, rle: `${'12o$'.repeat(12)}!` }).message).toMatch(/can hold only/);
  });

  it("goes to a team-mate and nobody else, and a team shares its wells' pay", () => {
    const match = frontier({ playersPerTeam: 2 });
    for (const to of [0, 1, 9]) expect(refusal(match, 0, { type: 'give', to, energy: 5 }).reason).toBe('no-team-mate');
    expect(refusal(match, 0, { type: 'give', to: 2, energy: 60 }).message).toMatch(/you have/);
    expect(refusal(match, 0, { type: 'give', to: 2, energy: 100 }).message).toMatch(/room for only/);
    accept(match, 0, { type: 'give', to: 2, energy: 5 });
    expect(energyOf(match, 2) - energyOf(match, 0)).toBe(10);
    expect([match.events(0).length, match.events(1).length]).toEqual([1, 0]);
    accept(match, 0, blinkerIn(match, HOME));
    const shared = expect.closeTo(BASE_INCOME + worthOf(2).pay / 2);
    expect(match.status(0).economies.map(({ income }) => income)).toEqual([shared, shared]);
  });
});

it.each([
  ['block', 4],
  ['blinker', 3],
  ['pentadecathlon', 0],
  ['r-pentomino', 0],
])('leaves of a %s at home %i cells', (id, cells) => {
  const match = richMatch();
  accept(match, 0, place(id, 62, 54));
  run(match, FADE_INTERVAL);
  expect(liveCells(match)).toBe(cells);
});

describe('a core', () => {
  it('absorbs a ship, and loses a health for each cell', () => {
    const match = richMatch();
    accept(match, 0, place('lwss', 88, 54));
    run(match, 230);
    const [{ damage }] = eventsOf(match, 'hit', 0);
    expect([9, 12]).toContain(damage);
    expect([match.status(0).cores[1].health, liveCells(match)]).toEqual([MAX_HEALTH - damage, 0]);
  });

  it("takes no more than one heavy ship's worth of hits at a time", () => {
    const match = frontier({ timeLimitSeconds: 3600 });
    const { cells, seconds } = tuning.HIT_LIMIT;
    while (energyOf(match) < 4 * OBJECT_FEE) match.tick();
    for (const wait of [24, 24, seconds * match.speed - 24, 0]) {
      accept(match, 0, place('lwss', 88, 54));
      run(match, wait);
    }
    const states = [];
    for (let tick = 0; tick < 400; tick++, match.tick()) states.push(match.status(0).cores[1].immune);
    const [first, ...later] = eventsOf(match, 'hit', 0).map(({ damage }) => damage);
    expect(later).toEqual([cells - first, 0, first]);
    expect(states.filter((immune) => immune)).toHaveLength(seconds * match.speed - 24);
    expect(match.status(0).cores[1].health).toBe(MAX_HEALTH - cells - first);
  });

  it('wears away while its team is behind on wells, ever faster, until the match is lost', () => {
    const match = frontier({ speed: 1 });
    light(match, 0, HOME, EAST);
    run(match, match.status(0).wearStartsAt - 1);
    expect(match.status(1).cores[1].health).toBe(MAX_HEALTH);
    run(match, 1);
    expect(match.status(1).sides.map(({ wear }) => wear)).toEqual([0, 2 * tuning.WEAR_PER_WELL]);
    run(match, 600);
    expect(match.result).toMatchObject({ winner: 0, reason: 'cores', scores: [MAX_HEALTH, 0] });
    expect(match.status(0).damageFactor).toBeGreaterThan(1);
  });

  it("takes its team's wells and home with it", () => {
    const match = frontier({ teams: 3 });
    accept(match, 0, blinkerIn(match, HOME));
    accept(match, 0, { type: 'resign' });
    expect([match.status('all').sides[0], liveCells(match)]).toEqual([{ wells: 0, wear: 0, income: 0, ground: 0 }, 0]);
    expect(refusal(match, 0, blinkerIn(match, HOME)).reason).toBe('out');
  });
});

it('allows a box only if it spans no gap in the ground', () => {
  const match = frontier();
  const wells = match.layout.wells.map((_, well) => ({ holder: well < 8 ? 0 : -1, period: 2, closedTo: -1 }));
  const ground = new Ground(match.universe, match.layout, { ...match.status('all'), wells }, 0);
  const box = (x) => ({ x, y: 2, width: 40, height: 1 });
  const spans = Array.from({ length: 128 }, (_, x) => x).filter((x) => ground.allows(x, 2) && ground.allows(x + 39, 2));
  const isWhole = (x) => Array.from({ length: 40 }, (_, along) => ground.allows(x + along, 2)).every(Boolean);
  expect(spans.some((x) => !isWhole(x))).toBe(true);
  expect(spans.map((x) => ground.allowsBox(box(x)))).toEqual(spans.map(isWhole));
});

it('keeps a timeline that players get only at the end', () => {
  const match = richMatch();
  raid(match);
  expect(match.timeline(0)).toBeUndefined();
  accept(match, 1, { type: 'resign' });
  const copy = frontier(match.setup.settings);
  copy.restore(match.save());
  const { series, moments } = copy.timeline(0);
  expect(series.find(({ label }) => label === 'Health').values.map((values) => values.at(-1))).toEqual([MAX_HEALTH, 0]);
  expect(moments.slice(-2)).toMatchObject([{ kind: 'well-lost', team: 1, by: 0 }, { kind: 'core-destroyed' }]);
});

it('gives sight by a well only while it is lit, if the fog comes back, and after a restore too', () => {
  const match = richMatch({ fog: 'sight', fogRadius: 2 });
  const { target } = raid(match);
  const { x, y } = areaOf(match, target);
  const copy = frontier(match.setup.settings);
  copy.restore(match.save());
  for (const each of [match, copy]) {
    expect([0, 1].map((team) => each.universe.cellAt(x - 25, y, team) === FOG)).toEqual([false, true]);
  }
  expect(copy.hash()).toBe(match.hash());
});
