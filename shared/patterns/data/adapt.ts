import { quote } from '../../base/input-error.ts';
import { isMarkedRule, tryParseRule } from '../../rules/parse.ts';
import { RULE_PRESETS } from '../../rules/presets.ts';
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { boundingBox, highestState, makePattern, type Pattern } from './pattern.ts';

/** In LifeHistory, a cell of this state kills its live neighbours. */
const HISTORY_BOUNDARY = 6;
const HISTORY_STATES = 7;
const SUPER_STATES = 26;

export interface AdaptedPattern {
  readonly pattern: Pattern;
  /** Says, in words fit for a player, why the pattern may not do what it was made to do. */
  readonly warning?: string;
  /** Why it cannot be placed at all: it has a state that the rule lacks. Such cells are still in `pattern`. */
  readonly refusal?: string;
}

/** Makes a pattern fit to place under a rule, by taking away any LifeHistory marks. */
export function adaptToRule(pattern: Pattern, rule: Rule): AdaptedPattern {
  const warnings: string[] = [];
  const madeFor = pattern.rule?.split(':')[0];
  const ownRule = madeFor === undefined ? undefined : tryParseRule(madeFor)?.rule;
  if (madeFor !== undefined && madeFor !== rule.name && !(ownRule && behavesAlike(ownRule, rule))) {
    warnings.push(`This pattern was made for ${ruleLabel(ownRule?.name ?? madeFor)}, not ${ruleLabel(rule.name)}.`);
  }

  let adapted = pattern;
  let refusal: string | undefined;
  // A rule file may give the marks a meaning.
  if (ownRule && madeFor !== undefined && isMarkedRule(madeFor) && !traitsOf(rule).file) {
    refusal = missingState(pattern, { name: madeFor, states: /super$/i.test(madeFor) ? SUPER_STATES : HISTORY_STATES });
    if (pattern.cells.some((value, at) => at % 3 === 2 && value === HISTORY_BOUNDARY)) {
      warnings.push('Its boundary cells (state 6) are left out, so it may behave differently.');
    }
    if (!refusal) adapted = { ...withLiveCellsOnly(pattern), rule: ownRule.name + pattern.rule?.slice(madeFor.length) };
  }
  refusal ??= missingState(adapted, rule);
  return { pattern: adapted, ...(warnings.length > 0 && { warning: warnings.join(' ') }), ...(refusal && { refusal }) };
}

/** Says so, if a pattern has a state that a rule lacks. */
export function missingState(pattern: Pattern, { name, states }: Pick<Rule, 'name' | 'states'>): string | undefined {
  const state = highestState(pattern);
  if (state < states) return undefined;
  return `The pattern has cells of state ${state}, but ${shortName(name)} has only ${states} states.`;
}

/** One rule can have several spellings, as B3/S23 has a MAP. */
function behavesAlike(a: Rule, b: Rule): boolean {
  const [first, second] = [a, b].map((rule) => traitsOf(rule).blockRule?.table);
  if (!first || !second) return a.name === b.name;
  return a.states === b.states && first.every((next, index) => next === second[index]);
}

function ruleLabel(name: string): string {
  const preset = RULE_PRESETS.find(({ rule }) => rule === name);
  return preset ? `${preset.name} (${name})` : shortName(name);
}

function shortName(name: string): string {
  return name.length > 40 ? quote(name) : name;
}

/** The odd states of a marked rule are the live ones. They stay where they were on the grid, though the bounding box may shrink. */
function withLiveCellsOnly(pattern: Pattern): Pattern {
  const cells = pattern.cells.map((value, at) => (at % 3 === 2 ? value % 2 : value));
  const { x, y } = boundingBox(cells);
  const { position, generation, frame = { x: 0, y: 0, width: pattern.width, height: pattern.height } } = pattern;
  return {
    ...makePattern(cells, pattern),
    ...(position && { position: { x: position.x + x, y: position.y + y } }),
    ...(generation && { generation }),
    frame: { ...frame, x: frame.x - x, y: frame.y - y },
  };
}
