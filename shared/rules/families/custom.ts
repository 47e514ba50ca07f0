import { NEIGHBOUR_MASKS, SQUARE_SYMMETRIES } from '../neighbourhood.ts';
import type { CustomRule } from '../rule.ts';
import type { RuleTraits } from './family.ts';
import { fileTraits } from './file.ts';

export function customTraits(rule: CustomRule): RuleTraits {
  const { model } = rule;
  return {
    ...fileTraits(rule),
    hexagonal: false,
    touching: NEIGHBOUR_MASKS.moore,
    symmetries: () => SQUARE_SYMMETRIES.slice(0, 1),
    meanFieldModel: model.transitions.flat().some(({ probability }) => probability) ? model : undefined,
  };
}
