import { InputError, quote } from '../base/input-error.ts';
import { boundsSuffix, parseBounds } from './bounds-notation.ts';
import type { Bounds } from './bounds.ts';
import { findCustomPreset } from './custom/presets.ts';
import { findPreset } from './presets.ts';
import { parseRange } from './range-notation.ts';
import type { Rule } from './rule.ts';
import { parseBirthSurvival, parseMap, parseWolfram } from './table-notation.ts';

const MAX_RULE_LENGTH = 256;
/** LifeHistory, B36/S23History and LifeSuper add marks to a two-state rule. Their odd states are the live ones. */
const MARKED_RULE = /^(.+?)(?:history|super)$/i;
export const HISTORY_STATES = 7;
/** The one mark that acts on live cells, in History and Super rules alike: it kills those next to it. */
export const BOUNDARY_STATE = 6;
/** The rules of Golly's JvN algorithm, which are code and have no file. */
const VON_NEUMANN_MACHINE = /^(?:JvN|JvN-?29|Nobili-?32|JvN-?32|Hutton-?32|modJvN-?32)$/i;

export interface BoundedRule {
  readonly rule: Rule;
  /** Absent on the endless plane. */
  readonly bounds?: Bounds;
}

export const LIFE: Rule = parseRule('B3/S23');

/** Reads a rule in any usual spelling, or by a preset's name. Throws an InputError that names the fault. */
export function parseRule(text: string): Rule {
  const { rule, bounds } = parseBoundedRule(text);
  if (bounds) throw new InputError(`Rule ${quote(text)}: give the rule alone here, without ${boundsSuffix(bounds)}.`);
  return rule;
}

/** For the library's callers, who may give a rule or its text. */
export function asRule(rule: Rule | string): Rule {
  return typeof rule === 'string' ? parseRule(rule) : rule;
}

/** Reads a rule that may end in one of Golly's bounds suffixes, such as `:T64,64`. */
export function parseBoundedRule(text: string): BoundedRule {
  const parsed = parseAnyBoundedRule(text);
  if (!parsed.bounds?.seam) return parsed;
  const seam = parsed.bounds.seam.kind === 'sphere' ? 'a sphere' : 'a grid with shifted edges';
  throw new InputError(`Rule ${quote(text)}: ${seam} runs only on the command line, with gliderfront run.`);
}

/** Like `parseBoundedRule`, but the bounds may have a seam. */
export function parseAnyBoundedRule(text: string): BoundedRule {
  return aboutRule(text, () => {
    if (text.length > MAX_RULE_LENGTH) throw new InputError(`a rule is at most ${MAX_RULE_LENGTH} characters long`);
    const [body, suffix] = splitSuffix(text);
    const rule = parseBody(body);
    const bounds = parseBounds(suffix);
    return bounds ? { rule, bounds } : { rule };
  });
}

/** Puts a rule's text in front of the cause of any InputError. */
export function aboutRule<Result>(text: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Rule ${quote(text)}: ${error.message}.`) : error;
  }
}

/** Like `parseBoundedRule`, but undefined for a rule that we cannot run. */
export function tryParseRule(text: string): BoundedRule | undefined {
  try {
    return parseBoundedRule(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Golly's spelling of a rule that a file names. Rules that we cannot run, and LifeHistory's kind, keep their names. */
export function canonicalRuleText(text: string): string {
  if (text.length > MAX_RULE_LENGTH) return text;
  const [body, suffix] = splitSuffix(text);
  const parsed = tryParseRule(text);
  const name = isMarkedRule(body) ? capitaliseMarked(body) : (tryParseRule(body)?.rule.name ?? body);
  return name + (parsed ? boundsSuffix(parsed.bounds) : suffix && `:${suffix}`);
}

/** Whether this is LifeHistory or one of its kind, which is parsed as the plain rule. */
export function isMarkedRule(text: string): boolean {
  const plain = MARKED_RULE.exec(splitSuffix(text)[0])?.[1];
  return plain !== undefined && tryParseRule(plain)?.rule.states === 2;
}

/** Golly looks these up by name, so their case matters to it. */
function capitaliseMarked(name: string): string {
  return name.replace(/^life|history$|super$/gi, (word) => word[0].toUpperCase() + word.slice(1).toLowerCase());
}

/** A rule's text before and after its colon, without spaces. */
export function splitSuffix(text: string): [body: string, suffix: string] {
  const [body, ...rest] = text.replace(/\s/g, '').split(':');
  return [body, rest.join(':')];
}

function parseBody(text: string): Rule {
  const custom = findCustomPreset(text);
  if (custom) return custom;
  const plain = MARKED_RULE.exec(text)?.[1] ?? text;
  const spelt = findPreset(plain)?.rule ?? plain;
  const rule = parseMap(spelt) ?? parseWolfram(spelt) ?? parseRange(spelt) ?? parseBirthSurvival(spelt);
  if (rule && (plain === text || rule.states === 2)) return rule;
  throw new InputError(whyUnknown(text));
}

function whyUnknown(name: string): string {
  if (VON_NEUMANN_MACHINE.test(name)) {
    return `${name} is a von Neumann machine that is built into Golly and not into Gliderfront; open the pattern in Golly`;
  }
  if (/^hash-?life$/i.test(name)) {
    return 'HashLife is an algorithm of Golly that Gliderfront does not have; use Golly for it, or B3/S23 for Life';
  }
  const file = /^[\w-]{1,80}$/.test(name) ? `, or give Golly's file ${name}.rule` : '';
  return `this is no rule string or preset that can be run; try a form such as B3/S23, 345/2/4, W110 or HighLife${file}`;
}
