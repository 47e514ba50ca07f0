import { InputError } from '../../../shared/base/input-error.ts';
import type { OwnershipRule } from '../../../shared/engine/ownership.ts';
import { variantOf } from '../../../shared/game/gollyx/variants.ts';
import { boundsSuffix } from '../../../shared/rules/bounds-notation.ts';
import { LIFE, parseRule, type BoundedRule } from '../../../shared/rules/parse.ts';
import { checkMapStates, readMapFile, universeFromMap } from '../../../shared/universe/map-file.ts';
import { boardRows } from '../../../shared/universe/map-rows.ts';
import { boardPicture } from '../../../shared/patterns/data/picture.ts';
import { withParameters, type ParameterChanges } from './parameters.ts';
import type { Runnable } from './runnable.ts';
import { runnableVariant } from './variant.ts';

export interface MapOptions {
  readonly seed?: number;
  readonly set?: ParameterChanges;
  readonly variant?: OwnershipRule;
  readonly untilDecided?: boolean;
}

/** `asked` takes the place of the map's rule, and its bounds suffix that of the map's topology. */
export function runnableMap(text: string, asked: BoundedRule | undefined, options: MapOptions): Runnable {
  const map = readMapFile(text);
  const { seed, untilDecided } = options;
  const variant = variantOf(options.variant);
  const bounds = asked?.bounds;
  if (bounds?.seam) throw new InputError('A map cannot run on a sphere or with shifted edges.');
  if (bounds && (bounds.width !== map.width || bounds.height !== map.height)) {
    throw new InputError(`The bounds ${boundsSuffix(bounds)} do not fit the map, which is ${map.width}×${map.height}.`);
  }
  const rule = withParameters(asked?.rule ?? parseRule(map.rule ?? variant?.rule ?? LIFE.name), options.set);
  checkMapStates(map, rule);
  if (variant) return runnableVariant(map, variant, { rule, bounds, seed, untilDecided });
  const universe = universeFromMap(map, { history: 1, seed, rule, ...(bounds && { topology: bounds.kind }) });
  return {
    rule: universe.rule,
    get generation() {
      return universe.generation;
    },
    step: () => universe.step(),
    counts: () => universe.stateCounts(),
    picture: () => boardPicture(universe.view()),
    result() {
      const { rows, states } = boardRows(universe.view('all'));
      const views = map.regions.map((_, team) => boardRows(universe.view(team)).rows);
      return { text: `${rows.join('\n')}\n`, json: { generation: universe.generation, rows, views, states } };
    },
  };
}
