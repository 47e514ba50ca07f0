import { expect, it } from 'vitest';
import { detailsOf } from '../../shared/game/arena.ts';
import { createBot } from '../../shared/game/bots.ts';
import { stockOf } from '../../shared/game/modes/frontier/bots/known-oscillators.ts';
import { ShapeSearch } from '../../shared/game/modes/frontier/bots/shape-search.ts';
import { COMMON_OSCILLATORS } from '../../shared/game/modes/frontier/common-oscillators.ts';
import { Stock } from '../../shared/game/modes/frontier/stock.ts';
import { oscillatorAmong, rowsOfCells } from '../../shared/game/modes/frontier/well-cells.ts';
import { drawRaggedWalls } from '../../shared/game/modes/frontier/well-inside.ts';
import { cellsAt } from '../../shared/patterns/data/transform.ts';
import { gliderfront } from '../support/cli.ts';
import { frontier } from './frontier-play.ts';
import { AREA, sampleWell } from './recurring-oscillators.ts';

/** Returns the reasons for any commands that were refused. */
function play(match, names, seconds) {
  const { setup, layout } = match;
  const bots = names.map((name, seat) => createBot(name, { settings: setup.settings, layout, seat, seed: seat }));
  const refused = [];
  for (; match.running && match.ticks < seconds * match.speed; match.tick()) {
    for (const [seat, bot] of bots.entries()) {
      refused.push(...bot.think(match.observe(seat)).flatMap((command) => match.apply(seat, command)?.reason ?? []));
    }
  }
  return refused;
}

it('knows only oscillators that work where they are said to fit', () => {
  for (let seed = 0; seed < 100; seed++) {
    const walls = sampleWell(seed);
    const { pattern, x, y, period } = stockOf(true).bestAmong(walls);
    expect(oscillatorAmong(walls, rowsOfCells(AREA, cellsAt(pattern, x, y))).period).toBe(period);
  }
});

it('draws wells that hold a blinker but none of the common oscillators, which most would otherwise hold', () => {
  const common = new Stock(COMMON_OSCILLATORS);
  const seeds = Array.from({ length: 100 }, (_, seed) => seed);
  const ragged = seeds.map((seed) => sampleWell(seed, drawRaggedWalls)).filter((walls) => common.bestAmong(walls));
  expect(ragged.length).toBeGreaterThan(80);
  for (const walls of ragged) {
    const { pattern, x, y, period } = common.bestAmong(walls);
    expect(oscillatorAmong(walls, rowsOfCells(AREA, cellsAt(pattern, x, y))).period).toBe(period);
  }
  for (const walls of seeds.map((seed) => sampleWell(seed))) {
    expect(common.bestAmong(walls)).toBeUndefined();
    expect(oscillatorAmong(walls, rowsOfCells(AREA, [5, 6, 1, 6, 6, 1, 7, 6, 1])).period).toBe(2);
  }
});

it('has bots that play alike from every seat', () => {
  const match = frontier({ teams: 3 });
  const { setup, layout } = match;
  const bots = [0, 1, 2].map((seat) => createBot('paster', { settings: setup.settings, layout, seat, seed: 1 }));
  for (; match.ticks < 80 * match.speed; match.tick()) {
    const commands = bots.map((bot, seat) => bot.think(match.observe(seat)));
    const fromHome = commands.map((own, seat) => own.map(({ x, ...rest }) => [(x + 384 - 128 * seat) % 384, rest]));
    expect(fromHome.slice(1)).toEqual([fromHome[0], fromHome[0]]);
    for (const [seat, own] of commands.entries()) for (const command of own) match.apply(seat, command);
  }
  expect(match.timeline('all').moments.some(({ kind }) => kind === 'well-lost')).toBe(true);
});

it('finds the same for the same work, however far another bot has searched', () => {
  const [ahead, fresh] = [0, 1].map(() => new ShapeSearch(sampleWell(3)));
  const best = ahead.bestAfter(30);
  for (const slices of [0, 1, 2, 9]) expect(ahead.bestAfter(slices)).toEqual(fresh.bestAfter(slices));
  expect(best.period).toBeGreaterThan(3);
});

it('has bots that raid, take wells from each other and are never refused', () => {
  const match = frontier();
  expect(play(match, ['paster', 'phone'], 100)).toEqual([]);
  const duel = { swapped: false, result: { seconds: 100, statistics: [] }, moments: match.timeline('all').moments };
  expect(detailsOf([duel]).wellChangedHands).toBe(1);
  expect(detailsOf([duel]).latestFirstStrikeSeconds).toBeLessThan(90);
});

it('has an easy bot that lights a well within reach of a newcomer, and leaves them in peace at first', () => {
  const match = frontier();
  play(match, ['idle', 'easy'], 90);
  const { wells, sides, threats } = match.status('all');
  expect([3, 7, 11, 15].some((middle) => wells[middle].holder === 1)).toBe(true);
  expect([sides[1].wells, threats]).toEqual([5, []]);
});

it('plays in the arena, with the figures that only wells have', () => {
  const { stdout } = gliderfront('arena --mode frontier --matches 1 --json paster idle'.split(' '));
  expect(JSON.parse(stdout)).toMatchObject({
    wins: [1, 0],
    coreKills: 1,
    seatWins: [1, 0],
    wellChangedHands: 0,
    means: { 'Wells lit': [expect.any(Number), 0] },
  });
});
