import { readFileSync, existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { factsOf } from '../../client/ui/library/facts.ts';
import { inspect } from '../../client/workers/inspect.ts';
import { classify } from '../../shared/patterns/analysis/classify.ts';
import { describeClassification } from '../../shared/patterns/analysis/describe.ts';
import { findFront } from '../../shared/patterns/analysis/front.ts';
import { findGrowth } from '../../shared/patterns/analysis/growth.ts';
import { identify } from '../../shared/patterns/analysis/identify.ts';
import { findLargeGun } from '../../shared/patterns/analysis/large-gun.ts';
import type { LinearGrowth, Puffer } from '../../shared/patterns/analysis/puffer.ts';
import { RecordedRun } from '../../shared/patterns/analysis/recorded-run.ts';
import { makePattern } from '../../shared/patterns/data/pattern.ts';
import { cellsAt, orient, orientVector } from '../../shared/patterns/data/transform.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { libraryPattern } from '../../shared/patterns/library.ts';
import { LIFE, parseRule } from '../../shared/rules/parse.ts';
import { gliderfront } from '../support/cli.ts';

const SWITCH_ENGINE = '6bo$4bob2o$4bobo$4bo$2bo$obo!';
const BLINKER_PUFFER = '3bo$bo3bo$o$o4bo$5o4$b2o$2ob3o$b4o$2b2o2$5b2o$3bo4bo$2bo$2bo5bo$2b6o!';
const SPACE_RAKE =
  '11b2o5b4o$9b2ob2o3bo3bo$9b4o8bo$10b2o5bo2bo2$8bo$7b2o8b2o$6bo9bo2bo$7b5o4bo2bo$8b4o3b2ob2o$11bo4b2o4$18b4o$' +
  'o2bo13bo3bo$4bo16bo$o3bo12bo2bo$b4o!';
const GUN_WITH_OFFSET_GLIDER =
  '24bo$22bobo$12b2o6b2o12b2o$11bo3bo4b2o12b2o$2o8bo5bo3b2o$2o8bo3bob2o4bobo$10bo5bo7bo$11bo3bo$12b2o$23bo$24b2o$' +
  '23b2o6$31bobo$32b2o$32bo!';
const BLINKER_SHIP =
  '10b4o$10bo3bo$10bo$b2o8bo2bo$2ob2o$b4o3bo$2b2o3bob2o8bo4b3o$6bo3bo8bo4bobo$2b2o3bob2o8bo4b3o$b4o3bo$2ob2o$' +
  'b2o8bo2bo$10bo$10bo3bo$10b4o!';
const GUN = libraryPattern('gosper-gun');

const together = (...parts) => makePattern(parts.flatMap(([pattern, x, y]) => [...cellsAt(pattern, x, y)]));
const growthOf = (pattern, rule = LIFE) => findGrowth(pattern, rule, 3000, 2_000_000);

test.each([
  [SWITCH_ENGINE, 'c/12 diagonal puffer, period 288', 0],
  [BLINKER_PUFFER, 'c/2 orthogonal puffer, period 8', 0],
  [BLINKER_SHIP, 'c/2 orthogonal puffer, period 12, whose trail burns at 6c/13', 0],
  [SPACE_RAKE, 'c/2 orthogonal rake, period 20', 1],
  [GUN_WITH_OFFSET_GLIDER, 'gun, period 30', 1],
])('%s is a %s, in a card too', (rle, description, ships) => {
  const pattern = readPattern(rle);
  const found = identify(pattern, LIFE);
  expect([describeClassification(found), found.ships.length]).toEqual([description, ships]);
  expect(factsOf(pattern, inspect(pattern, LIFE))[0].toLowerCase()).toBe(description);
});

test('a card keeps the small c of a speed', () => {
  const pattern = readPattern(SPACE_RAKE);
  expect(factsOf(pattern, inspect(pattern, LIFE))[0]).toBe('c/2 orthogonal rake, period 20');
});

test('a rake moves the way that it is turned', () => {
  for (let orientation = 0; orientation < 8; orientation++) {
    const { kind, period, dx, dy } = growthOf(orient(readPattern(SPACE_RAKE), orientation));
    const [x, y] = orientVector(10, 0, orientation);
    expect([kind, period, dx + 0, dy + 0]).toEqual(['rake', 20, x + 0, y + 0]);
  }
});

test("a puffer's period is that of its trail, not of its front", () => {
  const found = identify(libraryPattern('puffer-train'), LIFE);
  expect(found).toMatchObject({ kind: 'puffer', period: 140, dx: 70, dy: 0 });
});

test('debris beside a rake does not make it a gun', () => {
  const pulsar = libraryPattern('pulsar');
  const found = growthOf(together([readPattern(SPACE_RAKE), 0, 0], [pulsar, -40, -40], [pulsar, -40, 60]));
  expect(found).toMatchObject({ kind: 'rake', period: 20 });
});

test.each([
  ['gliders that escape from ash', libraryPattern('r-pentomino')],
  ['a gun whose stream will hit a distant block', together([GUN, 0, 0], [libraryPattern('block'), 2014, 2000])],
  ['an explosion', readPattern('3o$o$bo2bo!'), parseRule('B2/S')],
])('%s: there is no one source of steady growth', (_, pattern, rule?) => {
  expect(growthOf(pattern, rule)).toBeUndefined();
});

test.each([
  ['gun, period 30', together([GUN, 0, 0], [readPattern(BLINKER_PUFFER), -40, -40])],
  ['c/2 orthogonal rake, period 20', together([readPattern(BLINKER_PUFFER), 0, 0], [readPattern(SPACE_RAKE), 40, 60])],
])('a puffer beside a %s: there are two sources', (other, pattern) => {
  const found = findGrowth(pattern, LIFE, 6000, 5_000_000) as LinearGrowth;
  expect(found.sources.map(describeClassification).sort()).toEqual(['c/2 orthogonal puffer, period 8', other]);
});

describe('a gun of many cells', () => {
  const block = libraryPattern('block');
  const blocks = Array.from({ length: 250 }, (_, at) => [block, -10 - 5 * (at % 16), 5 * (at >> 4)]);
  const gunOf = (...parts) => findLargeGun(together([GUN, 0, 0], ...blocks, ...parts), LIFE, 600, 2_000_000);

  test('is proved by the engine', () => {
    expect(gunOf()).toMatchObject({ kind: 'gun', period: 30, ships: [{ apgcode: 'xq4_153' }] });
  });

  test('is none if something is in the way of its ships', () => {
    expect(gunOf([block, 2014, 2000])).toBeUndefined();
  });
});

test('a card is first given a brief run, which never contradicts the full one', () => {
  expect(inspect(readPattern(SWITCH_ENGINE), LIFE, true).provisional).toBe(true);
  for (const pattern of [GUN, libraryPattern('r-pentomino')]) {
    const { summary } = inspect(pattern, LIFE, true);
    expect(summary).toBe(describeClassification(identify(pattern, LIFE, { ash: true })));
  }
});

function frontOf(pattern, generation, work = 5_000_000) {
  const run = new RecordedRun({ pattern, x: 0, y: 0 }, LIFE, { left: Infinity });
  run.advanceTo(generation);
  return findFront(run, Math.max(pattern.width, pattern.height), 20_000, work);
}

test.each([SWITCH_ENGINE, BLINKER_PUFFER, SPACE_RAKE])('following the front alone agrees on %s', (rle) => {
  const { settlesAt: _, dx, dy, ...whole } = identify(readPattern(rle), LIFE) as Puffer;
  expect(frontOf(readPattern(rle), 2000)).toMatchObject({ ...whole, dx: dx + 0, dy: dy + 0 });
});

test('a dirty puffer is known by its front before its debris has settled', () => {
  expect(frontOf(libraryPattern('puffer-train'), 3000)).toMatchObject({ kind: 'puffer', period: 140, dx: 70, dy: 0 });
});

test('a trail whose period doubles with the distance has none', () => {
  const found = findGrowth(readPattern('3b2o$ob2o$ob2o$4bo!'), parseRule('/2/3'), 20_000, 3_000_000);
  expect(describeClassification(found)).toMatch(/^c orthogonal puffer, whose trail has no period/);
});

test('the ships that escape from a methuselah are no front', () => {
  for (const generation of [800, 2000, 4000]) expect(frontOf(libraryPattern('acorn'), generation)).toBeUndefined();
});

test('what matches see of a pattern stays as their replays need it', () => {
  for (const rle of [SPACE_RAKE, GUN_WITH_OFFSET_GLIDER]) {
    expect(classify(readPattern(rle), LIFE, { generations: 400, work: 1e6 }).kind).toBe('unknown');
  }
});

test('the command gives the speed, the period and the ships', () => {
  expect(JSON.parse(gliderfront(['identify', '-', '--json'], SPACE_RAKE).stdout)).toMatchObject({
    kind: 'rake',
    period: 20,
    displacement: [10, 0],
    ships: ['1 × Glider (c/4 diagonal)'],
  });
});

const GOLLY = '/usr/share/golly/Patterns/Life/';
describe.skipIf(!existsSync(GOLLY))("Golly's patterns", () => {
  test.each([
    ['Rakes/spider-rake.rle', 'c/5 orthogonal rake, period 360'],
    ['Puffers/pi-fuse-puffer.rle', 'c/2 orthogonal puffer, period 18, whose trail burns at 3c/10'],
  ])('%s is a %s', (file, description) => {
    expect(describeClassification(identify(readPattern(readFileSync(GOLLY + file)), LIFE))).toBe(description);
  });

  test('a puffer of long period is found, though it makes nothing for most of it', () => {
    const pattern = readPattern(readFileSync(`${GOLLY}Puffers/puffer-2c5.rle`));
    const found = findGrowth(pattern, LIFE, 20_000, 20_000_000, () => false);
    expect(describeClassification(found)).toBe('2c/5 orthogonal puffer, period 10150');
  });

  test('a line puffer has a speed, and a trail that does not repeat', () => {
    const found = frontOf(readPattern(readFileSync(`${GOLLY}Puffers/line-puffer-unstable.rle`)), 2000, 10_000_000);
    expect(describeClassification(found)).toMatch(/^c\/2 orthogonal puffer, whose trail has no period/);
  });

  test('the rakes that a large gun fires are not taken for ships', () => {
    const pattern = readPattern(readFileSync(`${GOLLY}Breeders/p90-rake-factory.rle`));
    expect(findLargeGun(pattern, LIFE, 1200, 20_000_000)).toBeUndefined();
  });

  test('a slow breeder is no puffer', () => {
    expect(frontOf(readPattern(readFileSync(`${GOLLY}Breeders/pi-blink-breeder1.rle`)), 8000)).toBeUndefined();
  });

  test('a sawtooth is no gun, though its stream is regular while it chases a ship', () => {
    const entry = readFileSync(`${GOLLY}../../Help/Lexicon/lex_s.htm`, 'latin1').split('<a name=sawtooth>')[1];
    const pattern = readPattern(
      entry
        .match(/[.O]{62}/g)
        .slice(0, 56)
        .join('\n'),
    );
    expect([pattern.width, findGrowth(pattern, LIFE, 8000, 5_000_000)]).toEqual([62, undefined]);
  });
});
