// What the commands that take a pattern share.
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../shared/base/input-error.ts';
import type { Size } from '../../shared/grid/region.ts';
import { adaptToRule, missingState } from '../../shared/patterns/data/adapt.ts';
import { withHistoryRule } from '../../shared/patterns/data/boundaries.ts';
import type { Pattern } from '../../shared/patterns/data/pattern.ts';
import { readPattern, unpackText } from '../../shared/patterns/formats/read.ts';
import { isZip, openZip, SCRIPT_ENDING } from '../../shared/patterns/formats/zip.ts';
import { isMarkedRule, LIFE, parseBoundedRule, type BoundedRule } from '../../shared/rules/parse.ts';
import type { RuleFileFinder } from '../../shared/rules/resolve.ts';
import type { Rule } from '../../shared/rules/rule.ts';
import { traitsOf } from '../../shared/rules/traits.ts';
import { readInput } from './input.ts';
import { checkRuleFolder, openRule, ruleFileFinder, ruleNamed, type NamedRule } from './rule-input.ts';
import { warn } from './terminal.ts';

export const PATTERN_FILE_HELP = 'a pattern in any format, alone, gzipped or in a zip; - for standard input';

export interface InputOptions {
  readonly rule?: string;
  readonly rules?: readonly string[];
  readonly entry?: string;
}

/** A file and the flags that go with it. */
export interface PatternInput {
  /** Empty if there is no file. */
  readonly text: string;
  /** What `--rule` names. */
  readonly asked: NamedRule | undefined;
  readonly findRuleFile: RuleFileFinder;
}

export function addInputOptions(command: Command): Command {
  return command
    .option(
      '-r, --rule <rule>',
      "a rule or a preset, with any bounds such as :T64,64, or a rule file (default: the file's, or Life)",
    )
    .option(
      '--rules <folder>',
      "where to look for a rule's .rule file, after the pattern's own folder; may be repeated",
      (folder, earlier?: string[]) => [...(earlier ?? []), folder],
    )
    .option('--entry <name>', 'which pattern to take from a zip that holds several');
}

export async function openInput(file: string | undefined, options: InputOptions): Promise<PatternInput> {
  if (file === '-' && options.rule === '-') throw new InputError('Only one file can come from standard input.');
  if (file !== undefined && SCRIPT_ENDING.test(file)) {
    throw new InputError(`${file} is a script, which Gliderfront never runs. Run it in Golly, and save the pattern.`);
  }
  const bytes = file === undefined ? new Uint8Array() : await readInput(file);
  const zip = isZip(bytes) ? openZip(bytes, options.entry) : undefined;
  if (!zip && options.entry !== undefined) throw new InputError('--entry is only for a zip file.');
  const { rules: folders = [] } = options;
  folders.forEach(checkRuleFolder);
  const beside = file === undefined || file === '-' ? [] : [dirname(file)];
  const findRuleFile = ruleFileFinder([...beside, ...folders], zip?.rules);
  const asked = options.rule === undefined ? undefined : await openRule(options.rule, findRuleFile);
  return { text: unpackText(zip?.bytes ?? bytes), asked, findRuleFile };
}

/** `size` is that of the grid, if a flag gives it. */
export function patternIn({ text, asked }: PatternInput, size?: Size): Pattern {
  return readPattern(text, { rule: asked?.rule, grid: size ?? asked?.bounds, warn });
}

/**
 * The rule that was asked for, or else the file's, or else Life; and the pattern, without any LifeHistory marks unless
 * a rule file gives them a meaning.
 */
export function chooseRule(
  original: Pattern,
  asked: NamedRule | string | undefined,
  findRuleFile?: RuleFileFinder,
): BoundedRule & { pattern: Pattern } {
  const { rule, bounds, marked } = ruleFor(original, asked, findRuleFile);
  // A file that names no rule has the marks of the one that was asked for.
  const pattern = traitsOf(rule).file ? original : withoutMarks({ ...original, rule: original.rule ?? marked });
  requireStates(pattern, rule);
  return { rule, bounds, pattern };
}

/** Like `chooseRule`, but a rule of LifeHistory's kind is taken in full if the pattern has boundary cells. */
export function chooseRuleToRun(
  original: Pattern,
  asked: NamedRule | undefined,
  findRuleFile?: RuleFileFinder,
  keepsMarks = true,
): BoundedRule & { pattern: Pattern } {
  const named = ruleFor(original, asked, findRuleFile);
  const history = named.marked && withHistoryRule({ ...original, rule: named.marked }, keepsMarks);
  return history ? { ...history, bounds: named.bounds } : chooseRule(original, named);
}

function ruleFor(pattern: Pattern, asked: NamedRule | string | undefined, findRuleFile?: RuleFileFinder): NamedRule {
  return typeof asked === 'object' ? asked : ruleNamed(asked ?? pattern.rule ?? LIFE.name, findRuleFile);
}

export function requireStates(pattern: Pattern, rule: Rule): void {
  const cause = missingState(pattern, rule);
  if (cause) throw new InputError(`${cause} Name its rule with --rule.`);
}

/** A LifeHistory pattern as a Life pattern. Any other is left as it is. */
export function withoutMarks(pattern: Pattern): Pattern {
  if (pattern.rule === undefined || !isMarkedRule(pattern.rule)) return pattern;
  const adapted = adaptToRule(pattern, parseBoundedRule(pattern.rule.split(':')[0]).rule);
  if (adapted.refusal) throw new InputError(adapted.refusal);
  return adapted.pattern;
}
