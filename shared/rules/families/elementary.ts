import { NEIGHBOUR_MASKS, SQUARE_SYMMETRIES } from '../neighbourhood.ts';
import type { RuleTraits } from './family.ts';
import { generationsTraits } from './generations.ts';

export function elementaryTraits(): RuleTraits {
  return {
    ...generationsTraits(2, (state) => state === 1),
    inWords: 'draws one row at a time',
    range: 1,
    hexagonal: false,
    touching: NEIGHBOUR_MASKS.moore,
    symmetries: () => SQUARE_SYMMETRIES.slice(0, 1),
    // Each new row is alive as far as the grid goes.
    endless: false,
    followsEdits: false,
    blockRule: undefined,
  };
}
