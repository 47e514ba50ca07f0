// What a gun or a puffer has made between two generations in which all its parts are in the same phase.
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { populationOf, type Pattern } from '../data/pattern.ts';
import { clustersOf, type Phase } from '../data/phase.ts';
import { classify } from './classify.ts';
import { hashShape } from './cycle.ts';
import { shipOf, type Ship } from './ships.ts';

/** The gaps at which to try cutting the pattern into objects. A large ship has parts that lie well apart. */
const OBJECT_GAPS = [2, 4, 12, 24];
export const OBJECT_LIMITS = { generations: 256, work: 1_000_000 };
const MAX_OBJECT_CELLS = 2000;

export interface TrailOutput {
  readonly ships: readonly Ship[];
  /** Whether some of it is still lifes or oscillators. */
  readonly hasDebris: boolean;
  readonly onlyShips: boolean;
}

/** A trail that no gap cuts into whole objects, such as a wick, gives only the objects that do stand alone. */
export function outputBetween(before: Phase, after: Phase, rule: Rule): TrailOutput {
  let partial: TrailOutput | undefined;
  for (const gap of OBJECT_GAPS) {
    const ships: Ship[] = [];
    let [hasDebris, complete] = [false, true];
    for (const { pattern, count } of changedShapes(before, after, gap * traitsOf(rule).range)) {
      const isCandidate = count > 0 && populationOf(pattern) <= MAX_OBJECT_CELLS;
      const found = isCandidate ? classify(pattern, rule, OBJECT_LIMITS) : undefined;
      if (!found || !('phases' in found) || found.settlesAt > 0) complete = false;
      else if (found.kind === 'spaceship') ships.push(...new Array<Ship>(count).fill(shipOf(found)));
      else hasDebris = true;
      if (partial && !complete) break;
    }
    if (complete) return { ships, hasDebris, onlyShips: !hasDebris };
    partial ??= { ships, hasDebris, onlyShips: false };
  }
  return partial as TrailOutput;
}

/** The shapes of which there are more or fewer than before, with the difference. */
function changedShapes(before: Phase, after: Phase, gap: number): { pattern: Pattern; count: number }[] {
  const shapes = new Map<number, { pattern: Pattern; count: number }>();
  const addAll = (phase: Phase, change: number): void => {
    for (const { pattern } of clustersOf(phase, gap)) {
      const hash = hashShape(pattern);
      shapes.set(hash, { pattern, count: (shapes.get(hash)?.count ?? 0) + change });
    }
  };
  addAll(before, -1);
  addAll(after, 1);
  return [...shapes.values()].filter(({ count }) => count !== 0);
}

/** One period's share of the ships that were sent off in several. */
export function shipsInPeriod(ships: readonly Ship[], periods: number): Ship[] {
  const seen = new Map<string, number>();
  return ships.filter(({ apgcode, dx, dy }) => {
    const key = `${apgcode} ${dx} ${dy}`;
    const before = seen.get(key) ?? 0;
    seen.set(key, before + 1);
    return before % periods === 0;
  });
}
