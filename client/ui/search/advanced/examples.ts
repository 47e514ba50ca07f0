import { libraryPattern } from '../../../../shared/patterns/library.ts';
import { parseSearchConfig } from '../../../../shared/search/config-schema.ts';
import type { SearchOptions } from '../../../../shared/search/config.ts';
import { formOf, TARGET, withPattern, type BoxForm } from './box-form.ts';

function example(options: SearchOptions): BoxForm {
  return formOf(parseSearchConfig(options));
}

/** Ready-made forms for the advanced view. In Life each ends within seconds. */
export const EXAMPLES: readonly { readonly name: string; readonly form: BoxForm }[] = [
  { name: 'A c/3 spaceship', form: example({ width: 16, height: 5, period: 3, dy: 1 }) },
  {
    name: 'The glider, by glide reflection',
    form: example({ width: 4, height: 4, period: 2, dx: 1, transform: 'F\\' }),
  },
  { name: 'A symmetric period 5 oscillator', form: example({ width: 10, height: 10, period: 5, symmetry: 'D8' }) },
  { name: 'The smallest period 3 in a 7×7 box', form: example({ width: 7, height: 7, period: 3, reduce: true }) },
  { name: 'Proof that no period 3 fits in 5×5', form: example({ width: 5, height: 5, period: 3 }) },
  {
    name: 'A huge still life',
    form: example({ width: 64, height: 64, choose: 'random', seed: 1, backjump: true }),
  },
  {
    name: 'What becomes a beehive',
    form: withPattern(
      example({ width: 8, height: 7, period: 2, predecessor: true, choose: 'dead' }),
      libraryPattern('beehive'),
      TARGET,
      8,
    ),
  },
];
