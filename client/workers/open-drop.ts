import { InputError, messageOf, quote } from '../../shared/base/input-error.ts';
import { withHistoryRule } from '../../shared/patterns/data/boundaries.ts';
import type { Pattern } from '../../shared/patterns/data/pattern.ts';
import { isZip, openZip } from '../../shared/patterns/formats/zip.ts';
import { readGollyRule } from '../../shared/rules/golly/read.ts';
import { splitSuffix } from '../../shared/rules/parse.ts';
import type { GollyRule } from '../../shared/rules/rule.ts';
import { bytesOf, openSource } from './open-source.ts';

/** A pattern, a Golly rule, or both. */
export interface OpenedDrop {
  readonly pattern?: Pattern;
  readonly rule?: GollyRule;
}

const RULE_ENDING = /\.rule$/i;

/** Reads files that were dropped together. Of several rules, it takes the one that the pattern names. */
export async function openDrop(files: readonly File[]): Promise<OpenedDrop> {
  const ruleFiles = files.filter(({ name }) => RULE_ENDING.test(name));
  const [patternFile, another] = files.filter((file) => !ruleFiles.includes(file)) as (File | undefined)[];
  if (another) throw new InputError('Drop one pattern at a time, with its .rule file if it needs one.');
  const opened = patternFile && (await aboutFile(patternFile, () => openSource(patternFile)));
  const pattern = opened && 'pattern' in opened ? opened.pattern : undefined;
  const [wanted] = splitSuffix(pattern?.rule ?? '');
  const named = ruleFiles.find(({ name }) => name.toLowerCase() === `${wanted.toLowerCase()}.rule`);
  if (!named && ruleFiles.length > 1) throw new InputError('Drop one .rule file, or a pattern that names one of them.');
  const ruleFile = named ?? ruleFiles.at(0);
  if (ruleFile) return { pattern, rule: await aboutFile(ruleFile, async () => readGollyRule(await bytesOf(ruleFile))) };
  const bytes = patternFile && (await bytesOf(patternFile));
  const unpackRule = bytes && isZip(bytes) ? openZip(bytes).rules.get(wanted.toLowerCase()) : undefined;
  if (unpackRule) return { pattern, rule: readGollyRule(unpackRule(), wanted) };
  return (pattern && withHistoryRule(pattern)) ?? { pattern };
}

async function aboutFile<Result>({ name }: File, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new InputError(`${quote(name)}: ${messageOf(error)}`);
  }
}
