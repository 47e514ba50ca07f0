import { InputError } from '../../base/input-error.ts';
import { historyRule } from '../../rules/golly/history.ts';
import { BOUNDARY_STATE, HISTORY_STATES, splitSuffix } from '../../rules/parse.ts';
import type { GollyRule } from '../../rules/rule.ts';
import { hasBoundaries, missingMark, withStates } from './adapt.ts';
import type { Pattern } from './pattern.ts';

/**
 * A pattern of LifeHistory's kind, and the rule that runs it exactly. Undefined if the plain rule does so, as it does
 * without boundary cells. The marks that only a Super rule has are taken off, and the others too unless `keepsMarks`.
 */
export function withHistoryRule(
  pattern: Pattern,
  keepsMarks = true,
): { pattern: Pattern; rule: GollyRule } | undefined {
  if (!hasBoundaries(pattern)) return undefined;
  const [name, suffix] = splitSuffix(pattern.rule ?? '');
  const refusal = missingMark(pattern, name);
  if (refusal) throw new InputError(refusal);
  const rule = historyRule(name, keepsMarks);
  const isKept = (state: number): boolean => (keepsMarks ? state < HISTORY_STATES : state === BOUNDARY_STATE);
  const kept = withStates(pattern, (state) => (isKept(state) ? state : state % 2));
  return { pattern: { ...kept, rule: rule.name + (suffix && `:${suffix}`) }, rule };
}
