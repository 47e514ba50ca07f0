import { quote } from '../../base/input-error.ts';
import { BOUNDARY_STATE, HISTORY_STATES, isMarkedRule, tryParseRule } from '../../rules/parse.ts';
import { RULE_PRESETS } from '../../rules/presets.ts';
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { boundingBox, highestState, makePattern, type Pattern } from './pattern.ts';

const SUPER_STATES = 26;

export interface AdaptedPattern {
  readonly pattern: Pattern;
  /** Says, in words fit for a player, why the pattern may not do what it was made to do. */
  readonly warning?: string;
  /** Why it cannot be placed at all: it has a state that the rule lacks. Such cells are still in `pattern`. */
  readonly refusal?: string;
}

/** Makes a pattern fit to place under a rule, by taking away any LifeHistory marks that do not act on live cells. */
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
    refusal = missingMark(pattern, madeFor);
    if (hasBoundaries(pattern)) {
      refusal ??= `The pattern has boundary cells (state 6), which kill their neighbours, and ${shortName(rule.name)} has none.`;
    }
    // The odd states are the live ones.
    const plainRule = ownRule.name + pattern.rule?.slice(madeFor.length);
    if (!refusal) adapted = { ...withStates(pattern, (state) => state % 2), rule: plainRule };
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

/** Likewise for a rule of LifeHistory's kind. */
export function missingMark(pattern: Pattern, name: string): string | undefined {
  return missingState(pattern, { name, states: /super$/i.test(name) ? SUPER_STATES : HISTORY_STATES });
}

export function hasBoundaries({ rule = '', cells }: Pattern): boolean {
  return isMarkedRule(rule) && cells.some((value, at) => at % 3 === 2 && value === BOUNDARY_STATE);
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

/** The cells stay where they were on the grid, though the bounding box may shrink. */
export function withStates(pattern: Pattern, stateFor: (state: number) => number): Pattern {
  const cells = pattern.cells.map((value, at) => (at % 3 === 2 ? stateFor(value) : value));
  const { x, y } = boundingBox(cells);
  const { position, generation, frame = { x: 0, y: 0, width: pattern.width, height: pattern.height } } = pattern;
  return {
    ...makePattern(cells, pattern),
    ...(position && { position: { x: position.x + x, y: position.y + y } }),
    ...(generation && { generation }),
    frame: { ...frame, x: frame.x - x, y: frame.y - y },
  };
}
