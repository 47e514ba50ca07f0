import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hashParts } from '../../client/ui/hash-parts.ts';
import { MAX_LINK_LENGTH, readLink, writeLink } from '../../client/ui/links/link-format.ts';
import { linkedFind, linkedPattern, readLinkedCells, readLinkedFind } from '../../client/ui/links/linked-cells.ts';
import { pauseAfter } from '../../client/ui/team-play/plan-pace.ts';
import { checkedOffer, plannedRle, readPlannedRle } from '../../client/ui/team-play/planned-cells.ts';
import { encodeMessage } from '../../server/rooms/transport/message-codec.ts';
import { InputError } from '../../shared/base/input-error.ts';
import { Random } from '../../shared/base/random.ts';
import { randomSoup } from '../../shared/game/common/placement.ts';
import { WALL } from '../../shared/grid/cell.ts';
import { libraryPattern } from '../../shared/patterns/library.ts';
import { LIFE } from '../../shared/rules/parse.ts';
import { SpotSearch } from '../../shared/search/in-place/spot-search.ts';
import { readSpot } from '../../shared/search/in-place/spot.ts';

const pack = (text) => deflateRawSync(text).toString('base64url');
const forge = (fields) => pack(JSON.stringify({ format: 'gliderfront-link', version: 1, ...fields }));

/** An L-shaped well, and the best find in it. */
const area = { x: 20, y: 30, width: 7, height: 7 };
const isOpen = (x, y) => x >= 20 && x < 27 && y >= 30 && y < 37 && (x < 24 || y < 34);
const board = { get: (x, y) => (isOpen(x, y) ? 0 : WALL) };
const spot = readSpot({ board, topology: { kind: 'torus', width: 64, height: 64 }, rule: LIFE, area });
const search = new SpotSearch(spot, 1);
search.advance(100_000);
const find = search.best;

test('links of version 1 still open', () => {
  const links = JSON.parse(readFileSync(new URL('../fixtures/links-v1.json', import.meta.url), 'utf8'));
  expect(readLinkedCells(readLink(links.pattern).rle)).toMatchObject({ name: 'Glider', width: 3, height: 3 });
  expect(readLinkedFind(readLink(links.find)).period).toBe(2);
  expect(readLink(links.search)).toMatchObject({ view: 'simple', form: { kind: 'spaceship', period: 4 } });
});

test('a link opens after a mail program has broken it, or a sentence has ended on it', () => {
  for (const hash of [
    '#/open/a-b_C',
    '#/open/a-b_C).',
    '#/open/a-%0D%0Ab%20_C',
    '#/open/a-b_C%3E',
    '#/open/a-b_C?utm=x',
  ]) {
    expect(hashParts(hash)).toEqual(['open', 'a-b_C']);
  }
});

test('team-mates together send at most 400 bytes a second, and a small ghost stays lively', () => {
  const plan = (rle) => ({ ghost: { x: 100, y: 100, width: 5, height: 4, rle } });
  for (const mates of [1, 3, 15]) {
    for (const body of [plan('3o!'), plan('o'.repeat(400))]) {
      const { length } = encodeMessage('plan', {
        ...body,
        from: { member: '12345678', name: 'Swift Glider', team: 0 },
      });
      expect((1000 * length * mates) / pauseAfter(body, mates)).toBeLessThanOrEqual(400);
    }
  }
  expect(pauseAfter(plan('b4o$o3bo$4bo$o2bo!'), 1)).toBeLessThan(350);
});

test('a pattern comes back with its cells, name and rule', () => {
  const pattern = { ...libraryPattern('pulsar'), name: '<b>Pülsar</b> 🙂', rule: 'B36/S23' };
  const { cells, name, rule } = pattern;
  expect(readLinkedCells(readLink(writeLink(linkedPattern(pattern))).rle)).toMatchObject({ cells, name, rule });
});

test('a find comes back among its walls, and is refused without them', () => {
  const linked = linkedFind(spot, find);
  const opened = readLinkedFind(readLink(writeLink(linked)));
  expect(find.period).toBeGreaterThan(2);
  expect([opened.period, opened.spot.cells]).toEqual([find.period, spot.cells]);
  const bare = linked.rows.map((row) => row.replaceAll('#', '.'));
  expect(() => readLinkedFind({ ...linked, rows: bare })).toThrow(/do not oscillate/);
  expect(() => readLinkedFind({ ...linked, rows: [...linked.rows, '#'] })).toThrow(/damaged/);
  expect(() => readLinkedFind({ ...linked, rule: 'B2/S/C3' })).toThrow(/two-state/);
});

test('what is too large, damaged or newer is refused by name', () => {
  expect(() => writeLink(linkedPattern(randomSoup(300, new Random(1))))).toThrow(/too large/);
  expect(() => readLink('A'.repeat(MAX_LINK_LENGTH + 1))).toThrow(/at most 16000/);
  expect(() => readLink(pack(' '.repeat(10_000_000)))).toThrow(/more than a link may/);
  expect(() => readLink(forge({ version: 2 }))).toThrow(/newer Gliderfront/);
  expect(() => readLinkedCells('99999999o!')).toThrow(InputError);
  const whole = writeLink(linkedFind(spot, find));
  for (let length = 0; length < whole.length - 3; length++)
    expect(() => readLink(whole.slice(0, length))).toThrow(InputError);
});

test("a team-mate's find is offered only if it oscillates in the well, with the period that it really has", () => {
  const cells = { pattern: readPlannedRle(plannedRle(find.pattern)), x: find.x, y: find.y };
  expect(checkedOffer(spot, cells, 'Mate')).toMatchObject({ period: find.period, population: find.population });
  for (const [rle, x, y] of [
    ['2o$2o!', 21, 31],
    ['o!', 21, 31],
    ['3o!', 5, 5],
    ['3o!', 23, 35],
    ['3C!', 21, 31],
    ['o9999bo!', 21, 31],
  ]) {
    const pattern = readPlannedRle(rle);
    expect(pattern && checkedOffer(spot, { pattern, x, y }, 'Mate')).toBeUndefined();
  }
  expect(['', '!', '999999o!', '<b>'].map(readPlannedRle)).toEqual([undefined, undefined, undefined, undefined]);
});
