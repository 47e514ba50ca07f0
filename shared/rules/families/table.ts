import {
  CENTRE,
  HEXAGONAL_SYMMETRIES,
  mapIndices,
  type Matrix,
  NEIGHBOUR_MASKS,
  SQUARE_SYMMETRIES,
  TABLE_SIZE,
} from '../neighbourhood.ts';
import type { TableRule } from '../rule.ts';
import type { RuleTraits } from './family.ts';
import { generationsTraits } from './generations.ts';

export function tableTraits(rule: TableRule): RuleTraits {
  const hexagonal = rule.neighbourhood === 'hexagonal';
  const candidates = hexagonal ? HEXAGONAL_SYMMETRIES : SQUARE_SYMMETRIES;
  let symmetries: readonly Matrix[] | undefined;
  return {
    ...generationsTraits(rule.states, (state) => rule.table[state * (TABLE_SIZE - 1)] === 1),
    inWords: 'is a table of the 3×3 block',
    range: 1,
    hexagonal,
    touching: NEIGHBOUR_MASKS[rule.neighbourhood],
    symmetries: () => (symmetries ??= candidates.filter((matrix) => preserves(rule, matrix))),
    blockRule: rule,
  };
}

function preserves({ table, neighbourhood }: TableRule, matrix: Matrix): boolean {
  const used = NEIGHBOUR_MASKS[neighbourhood] | CENTRE;
  const images = mapIndices(matrix);
  for (let index = 0; index < TABLE_SIZE; index++) if (table[index] !== table[images[index & used]]) return false;
  return true;
}
