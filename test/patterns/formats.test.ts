import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adaptToRule } from '../../shared/patterns/data/adapt.ts';
import { readRle, rleBody } from '../../shared/patterns/formats/rle.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { writePattern } from '../../shared/patterns/formats/write.ts';
import { LIFE, parseRule } from '../../shared/rules/parse.ts';
import { bgolly, runInGolly } from '../support/golly.ts';
import { missing } from '../support/programs.ts';
import { GLIDER_CELLS, patterns, soup } from './samples.ts';

const NOTES = { name: 'Zoë', author: 'A. N. Other', comments: ['First', '', '  set in', 'x = 3! $o'] };
const CLEAN = {
  rle: '#N Glider\nx = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n',
  cells: '!Name: Glider\n.O.\n..O\nOOO\n',
  life105: '#Life 1.05\n#D Name: Glider\n#N\n#P -1 -1\n.*\n..*\n***\n',
  life106: '#Life 1.06\n#D Name: Glider\n0 -1\n1 0\n-1 1\n0 1\n1 1\n',
  mc: '[M2] (gliderfront)\n#R B3/S23\n#N Glider\n$$$$$$*$.*$\n.......*$\n**$\n4 0 1 2 3\n',
};

describe('writing and reading back', () => {
  test.each(Object.keys(CLEAN))('%s is written in its usual form', (format) => {
    expect(writePattern(readPattern(CLEAN.rle), format)).toBe(CLEAN[format]);
  });

  test.each([
    ...Object.keys(CLEAN).map((format) => [format, 'B3/S23', 200, 2]),
    ...Object.keys(CLEAN).map((format) => [format, 'B36/S2-i3', 9, 2]),
    ...['rle', 'life105', 'life106', 'mc'].map((format) => [format, 'B36/S23', 2e9, 2]),
    ...['rle', 'mc'].map((format) => [format, '23/3/256', 12, 256]),
    ...['rle', 'mc'].map((format) => [format, 'Unheard-of', 3, 16]),
  ])('%s keeps cells and notes under %s, %d a side', (format, rule, side, states) => {
    fc.assert(
      fc.property(patterns({ side, states }), (shape) => {
        const pattern = { ...shape, ...NOTES, rule };
        expect(readPattern(writePattern(pattern, format))).toEqual(pattern);
      }),
      { numRuns: 25 },
    );
  });

  test.each(['rle', 'life105', 'life106', 'mc'])('%s keeps a position on a bounded grid', (format) => {
    const pattern = readPattern('#CXRLE Pos=-10,3\nx = 3, y = 3, rule = B3/S23:P40,20\nbo$2bo$3o!');
    expect(readPattern(writePattern(pattern, format)).position).toEqual({ x: -10, y: 3 });
  });

  test('Extended RLE keeps its generation, and its margin on a bounded grid', () => {
    const text = '#CXRLE Pos=-5,-4 Gen=3480106827776\nx = 10, y = 8, rule = /2/30:T10,8\n2$3.ApB$4.X!\n';
    expect(writePattern(readPattern(text), 'rle')).toBe(text);
    expect(readPattern(writePattern(readPattern(text), 'mc')).generation).toBe(3480106827776);
  });

  test('RLE lines are at most 70 characters', () => {
    const lines = writePattern(soup(90, 20), 'rle').split('\n');
    expect(Math.max(...lines.map((line) => line.length))).toBe(70);
  });

  test.each(Object.keys(CLEAN))('in %s, a line break in a note does not become cells', (format) => {
    const pattern = { ...readRle(CLEAN.rle), name: 'a\nooo', comments: ['b\r1 1\u2028***'] };
    expect([...readPattern(writePattern(pattern, format)).cells]).toEqual(GLIDER_CELLS);
  });

  test('a format that cannot hold the pattern says so', () => {
    expect(() => writePattern(readRle('AB!'), 'life106')).toThrow('only dead and live cells');
    expect(() => writePattern(readRle('o999999$999999bo!'), 'cells')).toThrow('limited to 25,000,000 cells');
    expect(() => writePattern(readRle('2o$o!'), 'apgcode')).toThrow('becomes a still life at generation 1');
    expect(() => writePattern(readRle('2o9999b2o$2o9999b2o!'), 'apgcode')).toThrow('ov_s8');
  });

  test.skipIf(missing(bgolly, 'bgolly')).each([
    ['rle', 'B36/S23', 'QuickLife'],
    ['cells', 'B3/S23', 'QuickLife'],
    ['life105', 'B36/S23', 'QuickLife'],
    ['mc', 'B36/S23', 'HashLife'],
    ['mc', '345/2/40', 'Generations'],
    ['rle', '345/2/40', 'Generations'],
  ])('bgolly reads our %s under %s', (format, rule, algorithm) => {
    const pattern = { ...soup(100, 30, { states: parseRule(rule).states }), name: 'Soup', rule };
    const theirs = readRle(runInGolly(writePattern(pattern, format), 0, algorithm));
    expect([theirs.rule, rleBody(theirs)]).toEqual([rule, rleBody(pattern)]);
  });
});

describe('files as people save and paste them', () => {
  const changes = {
    'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    gzip: (text) => gzipSync(text),
    'two gzip members': (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    indentation: (text) => text.replace(/^/gm, ' \t\u00a0'),
    'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
    'blank lines around it': (text) => `\n\n${text}\n\n`,
    'no last line end': (text) => text.trimEnd(),
    'terminal colours': (text) => text.replace(/^.+$/gm, '\x1b[1;32m$&\x1b[0m'),
    'a code fence': (text) => `\`\`\`rle\n${text}\`\`\`\n`,
  };
  test.each(Object.keys(changes))('every format reads the same with %s', (name) => {
    for (const text of Object.values(CLEAN)) expect(readPattern(changes[name](text)), text).toEqual(readPattern(text));
  });

  test.each([
    'bo$2bo$3o!',
    'bo$2bo$3o',
    'x=3,y=3\nbob$2bo$3o$!',
    'X = 3, Y = 3, RULE = b3/s23\nBO$2BO$3O!',
    'x = 1, y = 900, rule = 23/3\n3$5bo$6bo$4b3o!',
    'x = 3 y = 3 rule = Life\nb o $\n2 b o $\n#C between\n3\no !',
    'x = 3, y = 3, rule = B3/S23 bo$2bo$3o!',
    'x = 3, y = 3, rule = B3/S23, color = red\n.A$2.A$3A!',
    'x = 3, y = 3, rule = B3/S23\nbx$2by$3o!',
    'Code: Select all\n\nx = 3, y = 3\nbo$2bo$3o! Found in 1970.\nx = 1, y = 1\no!',
    '[code]x = 3, y = 3\nbo$2b\u200bo$3o![/code]',
    '#Life 1.06\nbo$2bo$3o!',
    '.o\n..o\nooo',
    '. * .\n. . *\n* * *',
    ' X\n  X\nXXX',
    '#life 1.06\n.*\n..*\n***',
    '#P 5 5\n.*\n..*\n#p 5 7\n***',
    '#Life 1.05\n1,0\n2\t1\n\n0  2\n+1 2\n2 2\n2 2',
    '.*$..*$***$',
    '#C no heading\n1 0 1 0 0\n1 0 0 1 0\n1 1 1 0 0\n1 1 0 0 0\n2 1 2 3 4',
    'xq4_456',
    '  XQ4_456 a glider',
    'https://catagolue.hatsya.com/object/xq4_456/b3s23',
  ])('%j is a glider', (text) => {
    const { cells, rule = LIFE.name } = readPattern(text);
    expect([[...cells], rule]).toEqual([GLIDER_CELLS, LIFE.name]);
  });

  test('"B" and "O" are states where the rule has them, and "a" and "b" can be', () => {
    expect([...readPattern('x = 2, y = 1, rule = 23/3/20\nBO!').cells]).toEqual([0, 0, 2, 1, 0, 15]);
    expect([...readPattern('x = 3, y = 1, rule = /2/3\na.b!').cells]).toEqual([0, 0, 1, 2, 0, 2]);
  });

  test('notes are kept, in Latin-1 too and after the end', () => {
    const bytes = Buffer.from('#n Name\n#O Ren\xe9\n#r 23/36\n# one\n#c two\no!\n#C three', 'latin1');
    expect(readPattern(bytes)).toMatchObject({
      name: 'Name',
      author: 'René',
      rule: 'B36/S23',
      comments: ['one', 'two', 'three'],
    });
  });
});

describe('adapting to a rule', () => {
  test("LifeHistory's marks go, and the live cells keep their place", () => {
    const marked = readRle('#CXRLE Pos=5,5\nx = 4, y = 2, rule = LifeHistory:T20,20\n4B$DACE!');
    const { pattern, warning } = adaptToRule(marked, LIFE);
    expect([rleBody(pattern), pattern.position, pattern.rule]).toEqual(['3o!', { x: 6, y: 6 }, 'B3/S23:T20,20']);
    expect(warning).toBeUndefined();
  });

  test('another rule gets a warning, and another spelling or no rule does not', () => {
    const warningFor = (rule) => adaptToRule({ ...readRle('o!'), rule }, parseRule('B2/S013V')).warning;
    expect(warningFor('B36/S23')).toBe('This pattern was made for HighLife (B36/S23), not B2/S013V.');
    expect([undefined, 'MAPHmlphg', 'b2s013v:T9,9'].map(warningFor)).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    ['ABCA!', '/2/3', 'state 3, but /2/3 has only 3 states'],
    ['x = 2, y = 1, rule = LifeHistory\nAH!', 'Life', 'state 8, but LifeHistory has only 7 states'],
    ['x = 2, y = 1, rule = LifeHistory\nAF!', 'Life', 'boundary cells (state 6)'],
    ['x = 2, y = 1, rule = LifeSuper\nMF!', 'HighLife', 'boundary cells (state 6)'],
    ['x = 2, y = 1, rule = LifeHistory\nAE!', 'wireworld', 'state 5, but WireWorld has only 4 states'],
  ])('a state that the rule lacks is refused, and never dropped: %s', (rle, rule, cause) => {
    const { pattern, refusal } = adaptToRule(readRle(rle), parseRule(rule));
    expect([pattern.cells, refusal]).toEqual([readRle(rle).cells, expect.stringContaining(cause)]);
  });

  test('an apgcode is refused for such a state too', () => {
    expect(() => writePattern(readRle('x = 3, y = 2, rule = LifeHistory\n2AH$2A!'), 'apgcode')).toThrow('state 8');
  });
});

test.each([
  ['LF CR line ends', '.O\n\r..O\n\rOOO\n\r', 'B3/S23'],
  ['zeros at the end', '.O\n..O\nOOO\0\0', 'B3/S23'],
  ['a quotation', '> > x = 3, y = 3, rule = B36/S23\n> > bo$2bo$\n> > 3o!', 'B36/S23'],
  ['a rule with no label', 'x = 3, y = 3, B36/S23\nbo$2bo$3o!', 'B36/S23'],
  ['a rule with no equals sign', 'x = 3, y = 3, rule B36/S23\nbo$2bo$3o!', 'B36/S23'],
  ['colons in the header', 'x: 3, y: 3, rules: B36/S23\nbo$2bo$3o!', 'B36/S23'],
  ['LifeHistory in capitals', 'X = 3, Y = 3, RULE = LIFEHISTORY\n.A$2.A$3A!', 'LifeHistory'],
])('a glider keeps its cells and its rule despite %s', (_, text, rule) => {
  expect(readPattern(text)).toMatchObject({ cells: readPattern('bo$2bo$3o!').cells, rule });
});

test('an MCell file has its cells, comments, rule and board', () => {
  const text = '#MCell 4.20\n#GAME Generations\n#RULE 345/2/40\n#BOARD 30x20\n#WRAP 1\n#D Go!\n#L A.2\n#L B$aA';
  const { cells } = readPattern('A.2B$pA!');
  expect(readPattern(text)).toMatchObject({ cells, comments: ['Go!'], rule: '345/2/40:T30,20' });
});
