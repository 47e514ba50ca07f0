import { expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { makePattern } from '../../shared/patterns/data/pattern.ts';
import { collectCells } from '../../shared/patterns/formats/reader-support.ts';
import { chooseAlphabet, rleBody, scanRleBody } from '../../shared/patterns/formats/rle-body.ts';
import { MIN_PLAIN_LENGTH, readPlainRleBody } from '../../shared/patterns/formats/rle-plain.ts';
import { readRleFile, writeRle } from '../../shared/patterns/formats/rle.ts';

const USUAL = ['b', 'o', 'o', '$', '\n', '2', '13', '.', 'A', 'X'];
const UNUSUAL = ['0', '00', '9999999', '1048576', ' ', '#', 'p', 'yO', 'x', 'é', '?', '\0'];

test('whatever the quick reader reads, the full one reads alike', () => {
  const random = new Random(1);
  let [read, declined] = [0, 0];
  for (let round = 0; round < 3000; round++) {
    const body = Array.from({ length: random.below(40) }, () => random.pick(random.below(60) ? USUAL : UNUSUAL)).join(
      '',
    );
    const alphabet = chooseAlphabet(body, 0, random.pick([2, 256, undefined]), () => false);
    const maxCells = random.pick([10, 2000]);
    const quick = readPlainRleBody(body, alphabet, maxCells);
    if (!quick) declined++;
    else {
      read++;
      expect(quick).toEqual(collectCells(body, { maxCells }, (add) => scanRleBody(`${body}!`, 0, alphabet, add)));
    }
  }
  expect(Math.min(read, declined)).toBeGreaterThan(500);
});

test.each([2, 20, 256])('a large soup of %i states is written in full lines and read back', (states) => {
  const random = new Random(states);
  const cells = Array.from({ length: 8000 }, () => [random.below(150), random.below(90), 1 + random.below(states - 1)]);
  const pattern = makePattern([...new Map(cells.map((cell) => [`${cell[0]},${cell[1]}`, cell])).values()].flat());
  const text = writeRle(pattern);
  const lines = text.trimEnd().split('\n').slice(1);
  expect(text.length).toBeGreaterThan(MIN_PLAIN_LENGTH);
  expect(lines.join('')).toBe(rleBody(pattern, { multiState: states > 2 }));
  expect(lines.slice(0, -1).filter((line) => !/^.{65,69}[^\dp-y]$/.test(line))).toEqual([]);
  expect(readRleFile(`${text}#C After the end\n`)).toMatchObject({ ...pattern, comments: ['After the end'] });
  expect(() => readRleFile(text, { maxCells: 100 })).toThrow(/line \d+, column \d+: it is over the limit of 100 live/);
});
