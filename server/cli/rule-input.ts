// Finds the rule that `--rule` or a pattern's header names.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../shared/base/input-error.ts';
import { parseBounds } from '../../shared/rules/bounds-notation.ts';
import {
  aboutRule,
  canonicalRuleText,
  isMarkedRule,
  tryParseRule,
  type BoundedRule,
} from '../../shared/rules/parse.ts';
import { resolveRule, ruleFileName, type RuleFileFinder } from '../../shared/rules/resolve.ts';
import { traitsOf } from '../../shared/rules/traits.ts';
import { MAX_INPUT_BYTES, readInput } from './input.ts';

const RULE_FILE = /^(?<path>.+\.(?:json|ya?ml|rule))(?::(?<suffix>[^/\\]*))?$/is;

export interface NamedRule extends BoundedRule {
  /** Its text, if it is of LifeHistory's kind and has no file. `rule` is then the plain one. */
  readonly marked?: string;
}

/** Looks for Golly's rule files in a zip's `rules`, and then in each folder. The letter case of a name need not match. */
export function ruleFileFinder(
  folders: readonly string[],
  zipped?: ReadonlyMap<string, () => Uint8Array>,
): RuleFileFinder {
  return (fileName) => {
    const unpack = zipped?.get(fileName.toLowerCase().replace(/\.rule$/, ''));
    if (unpack) return unpack();
    for (const folder of folders) {
      const names = namesIn(folder);
      const name = names.includes(fileName)
        ? fileName
        : names.find((each) => each.toLowerCase() === fileName.toLowerCase());
      if (name !== undefined) return readRuleBytes(join(folder, name));
    }
    return undefined;
  };
}

export function checkRuleFolder(path: string): void {
  try {
    readdirSync(path);
  } catch (error) {
    throw new InputError(`--rules needs a folder that can be read: ${messageOf(error)}.`);
  }
}

/** The value of `--rule`: a rule string, a rule's name, or the path of a rule file, with any bounds after it. */
export async function openRule(text: string, findFile: RuleFileFinder): Promise<NamedRule> {
  const { path = text, suffix = '' }: Partial<Record<string, string>> = RULE_FILE.exec(text)?.groups ?? {};
  const isFile = !tryParseRule(text) && (text === '-' || RULE_FILE.test(text) || isFileAt(text));
  if (!isFile) return ruleNamed(text, findFile);
  // Loaded on demand, so that a rule string does not wait for the YAML parser.
  const { readRuleFile } = await import('../../shared/rules/custom/read.ts');
  const rule = readRuleFile(await readInput(path));
  const bounds = aboutRule(text, () => parseBounds(suffix));
  if (bounds?.seam && traitsOf(rule).range > 1) {
    throw new InputError('--rule: a sphere or shifted edges take only rules of range 1.');
  }
  return bounds ? { rule, bounds } : { rule };
}

export function ruleNamed(text: string, findFile?: RuleFileFinder): NamedRule {
  try {
    const bounded = resolveRule(text, findFile);
    return isMarkedRule(text) && !traitsOf(bounded.rule).file
      ? { ...bounded, marked: canonicalRuleText(text) }
      : bounded;
  } catch (error) {
    if (!findFile || !(error instanceof InputError) || !error.message.endsWith(`file ${ruleFileName(text)}.`))
      throw error;
    throw new InputError(`${error.message} Put that file beside the pattern, or name its folder with --rules.`);
  }
}

/** A pipe counts too, as a shell's <(...) gives. */
function isFileAt(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

/** A pattern can be read in a folder that cannot be listed. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function readRuleBytes(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    // A pipe or a device might never end.
    if (!stats.isFile()) throw new Error('it is not a plain file');
    if (stats.size > MAX_INPUT_BYTES) throw new Error(`it is over the limit of ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
}
