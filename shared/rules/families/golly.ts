import type { GollyModel } from '../golly/model.ts';
import { HEXAGONAL_SYMMETRIES, mapVector, type Matrix, NEIGHBOUR_MASKS, SQUARE_SYMMETRIES } from '../neighbourhood.ts';
import type { GollyRule } from '../rule.ts';
import type { RuleTraits } from './family.ts';
import { fileTraits } from './file.ts';

export function gollyTraits(rule: GollyRule): RuleTraits {
  const { hexagonal, model } = rule;
  const candidates = hexagonal ? HEXAGONAL_SYMMETRIES : SQUARE_SYMMETRIES;
  const symmetries = candidates.filter((matrix, index) => index === 0 || isDeclared(model, matrix));
  return {
    ...fileTraits(rule),
    hexagonal,
    touching: hexagonal ? NEIGHBOUR_MASKS.hexagonal : NEIGHBOUR_MASKS.moore,
    symmetries: () => symmetries,
    meanFieldModel: undefined,
  };
}

/** Whether a table's `symmetries` include a map of the grid. A tree declares none. */
function isDeclared(model: GollyModel, matrix: Matrix): boolean {
  if (model.form === 'tree') return false;
  const mapped = model.places.map((place) => {
    const [x, y] = mapVector(matrix, (place % 3) - 1, Math.floor(place / 3) - 1);
    return 3 * y + x + 4;
  });
  const { arrangements, places } = model;
  return arrangements
    ? arrangements.some((order) => String(order) === String(mapped))
    : mapped.every((place) => places.includes(place));
}
