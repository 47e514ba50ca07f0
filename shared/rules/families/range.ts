import { HEXAGONAL_SYMMETRIES, mapVector, NEIGHBOUR_MASKS, SQUARE_SYMMETRIES } from '../neighbourhood.ts';
import { neighbourhoodSize, RANGE_SHAPES } from '../range-shapes.ts';
import type { RangeRule } from '../rule.ts';
import { type Interval, isAllowed } from '../states.ts';
import type { RuleTraits } from './family.ts';
import { generationsTraits } from './generations.ts';

const TRIPOD_LEGS = ['0,-1', '-1,0', '1,1'];
const SYMMETRIES = {
  square: SQUARE_SYMMETRIES,
  hexagon: HEXAGONAL_SYMMETRIES,
  tripod: HEXAGONAL_SYMMETRIES.filter((matrix) => TRIPOD_LEGS.includes(String(mapVector(matrix, 1, 1)))),
};

export function rangeTraits(rule: RangeRule): RuleTraits {
  const { range, states, neighbourhood } = rule;
  const { symmetry } = RANGE_SHAPES[neighbourhood];
  const size = neighbourhoodSize(range, neighbourhood);
  const shared = generationsTraits(states, (state) => isAllowed(state * size, livingCounts(rule)[state]));
  return {
    ...shared,
    inWords: 'is a Larger than Life rule',
    range,
    cost: shared.cost * Math.max(1, range / 2),
    hexagonal: symmetry !== 'square',
    touching: symmetry === 'square' ? NEIGHBOUR_MASKS.moore : NEIGHBOUR_MASKS.hexagonal,
    symmetries: () => SYMMETRIES[symmetry],
    blockRule: undefined,
  };
}

/** The counts of live cells, the centre among them, with which a dead cell is born and a live one survives. */
export function livingCounts(rule: RangeRule): [birth: readonly Interval[], survival: readonly Interval[]] {
  const { birth, survival } = rule.lists ?? { birth: [rule.birth], survival: [rule.survival] };
  return [birth, rule.countsCentre ? survival : survival.map(([min, max]) => [min + 1, max + 1])];
}
