import { Option, type Command } from 'commander';
import { hasBoundaries } from '../../shared/patterns/data/adapt.ts';
import { ruleWithBounds } from '../../shared/patterns/data/from-board.ts';
import { PATTERN_FORMATS, writePattern, type PatternFormat } from '../../shared/patterns/formats/write.ts';
import { isMarkedRule, tryParseRule } from '../../shared/rules/parse.ts';
import {
  addInputOptions,
  chooseRule,
  openInput,
  PATTERN_FILE_HELP,
  patternIn,
  requireStates,
  withoutMarks,
  type InputOptions,
} from './pattern-input.ts';
import { printFile, warn } from './terminal.ts';

export function define(command: Command): void {
  command
    .description('print a pattern in another format')
    .argument('<file>', PATTERN_FILE_HELP)
    .addOption(new Option('-t, --to <format>', 'the format to print').choices(PATTERN_FORMATS).makeOptionMandatory());
  addInputOptions(command).action(convert);
}

async function convert(file: string, options: InputOptions & { readonly to: PatternFormat }): Promise<void> {
  const input = await openInput(file, options);
  let pattern = patternIn(input);
  const asMarked = { ...pattern, rule: input.asked?.marked };
  if (hasBoundaries(asMarked)) {
    pattern = asMarked;
  } else if (input.asked) {
    const { pattern: checked, rule, bounds } = chooseRule(pattern, input.asked);
    pattern = { ...checked, rule: ruleWithBounds(rule, bounds) };
  } else if (pattern.rule !== undefined && !isMarkedRule(pattern.rule)) {
    // A pattern is converted whether or not its rule can be run.
    const known = tryParseRule(pattern.rule.split(':')[0]);
    if (known) requireStates(pattern, known.rule);
  }
  const holdsMarks = options.to === 'rle' || options.to === 'mc';
  printFile(writePattern(holdsMarks ? pattern : withoutMarks(pattern), options.to, { warn }));
}
