import { describe, expect, it } from 'vitest';
import {
  boxFormSchema,
  configOf,
  formOf,
  paintCells,
  TARGET,
  withPattern,
} from '../../../client/ui/search/advanced/box-form.ts';
import { EXAMPLES } from '../../../client/ui/search/advanced/examples.ts';
import { libraryPattern } from '../../../shared/patterns/library.ts';
import { parseSearchConfig, searchConfigSchema } from '../../../shared/search/config-schema.ts';
import { Search } from '../../../shared/search/search.ts';

const LIFE = 'B3/S23';
const FORM = formOf(parseSearchConfig({ width: 5, height: 4, period: 2 }));

describe('the advanced form', () => {
  it('has a field for every option of the searcher', () => {
    const missing = Object.keys(searchConfigSchema.shape).filter((option) => !(option in boxFormSchema.shape));
    expect(missing).toEqual(['rule', 'knownCells']);
  });

  it.each([
    {
      width: 7,
      height: 7,
      period: 4,
      dx: 1,
      dy: -1,
      symmetry: 'D2/',
      diagonalWidth: 3,
      maxPopulation: 20,
      reduce: true,
    },
    {
      width: 3,
      height: 3,
      order: [
        [0, 0, 0],
        [2, 1, 0],
      ],
      choose: 'random',
      seed: 9,
      duplicates: true,
      backjump: true,
    },
    {
      width: 4,
      height: 4,
      period: 2,
      predecessor: true,
      knownCells: [
        { x: 1, y: 1, t: 2, state: 1 },
        { x: 0, y: 0, t: 1, state: 'any' },
      ],
    },
  ])('gives back the search that filled it in (%#)', (options) => {
    const config = parseSearchConfig(options);
    expect(configOf(formOf(config), LIFE)).toEqual(config);
  });

  it.each([
    [{ width: undefined }, 'Give the box a width and a height.'],
    [{ period: 0 }, /^Period: /],
    [{ maxPopulation: 1.5 }, /^Most cells: /],
    [{ symmetry: 'C4' }, 'Symmetry C4 needs a square box'],
    [{ predecessor: true }, 'Draw the target'],
    [{ order: 'listed', listedOrder: '0,0' }, 'give x, y and generation'],
    [{ order: 'listed', listedOrder: '0,0,1.5' }, '"." is not a whole number'],
  ])('says what is wrong with %o', (changes, message) => {
    expect(() => configOf({ ...FORM, ...changes }, LIFE)).toThrow(message);
  });

  it('leaves out known cells that a smaller box or period has no room for', () => {
    const cells = paintCells(
      paintCells(
        [],
        [
          [0, 0],
          [4, 3],
        ],
        0,
        1,
      ),
      [[1, 1]],
      1,
      0,
    );
    expect(configOf({ ...FORM, cells }, LIFE).knownCells).toHaveLength(3);
    expect(configOf({ ...FORM, cells, width: 4, period: 1 }, LIFE).knownCells).toEqual([
      { x: 0, y: 0, t: 0, state: 1 },
    ]);
  });

  it('keeps the target as the last generation, in a box that grows to hold it', () => {
    const form = withPattern({ ...FORM, predecessor: true, dx: 3 }, libraryPattern('glider'), TARGET, 10);
    const { width, height, knownCells } = configOf({ ...form, period: 3 }, LIFE);
    expect([width, height]).toEqual([5, 5]);
    expect(
      knownCells
        .filter(({ state }) => state === 1)
        .map(({ x, y, t }) => `${x}${y}${t}`)
        .join(),
    ).toBe('213,323,133,233,333');
    expect(() => withPattern(FORM, libraryPattern('pulsar'), 0, 10)).toThrow('up to 8 cells a side');
  });

  it.each(EXAMPLES)('has an example that holds: $name', ({ name, form }) => {
    const search = new Search(configOf(form, LIFE));
    while (search.status === 'searching' && search.found === 0) search.run();
    expect(search.found > 0).toBe(!name.startsWith('Proof'));
  });
});
