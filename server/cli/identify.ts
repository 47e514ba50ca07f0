import type { Command } from 'commander';
import { DEFAULT_LIMITS, speedOf } from '../../shared/patterns/analysis/classify.ts';
import { describeClassification } from '../../shared/patterns/analysis/describe.ts';
import { identify, isPuffer, type Classification } from '../../shared/patterns/analysis/identify.ts';
import { classicName } from '../../shared/patterns/library.ts';
import { splitObjects } from '../../shared/patterns/analysis/objects.ts';
import { populationOf } from '../../shared/patterns/data/pattern.ts';
import type { Ship } from '../../shared/patterns/analysis/ships.ts';
import { boundsSuffix } from '../../shared/rules/bounds-notation.ts';
import { LIFE } from '../../shared/rules/parse.ts';
import type { Rule } from '../../shared/rules/rule.ts';
import { integer } from './options.ts';
import {
  addInputOptions,
  chooseRuleToRun,
  openInput,
  PATTERN_FILE_HELP,
  patternIn,
  type InputOptions,
} from './pattern-input.ts';
import { print, printJson, warn } from './terminal.ts';

const MAX_GENERATIONS = 10_000_000;
const WORK_PER_GENERATION = DEFAULT_LIMITS.work / DEFAULT_LIMITS.generations;

interface IdentifyOptions extends InputOptions {
  readonly generations: number;
  readonly json?: boolean;
}

type Facts = Record<string, string | number | readonly (string | number)[] | undefined>;

export function define(command: Command): void {
  addInputOptions(command)
    .description(
      'say what a pattern is: a still life, an oscillator, a spaceship, a gun, a puffer, a rake, or one that dies out',
    )
    .argument('<file>', PATTERN_FILE_HELP)
    .option('-g, --generations <count>', 'how long to look', integer(1, MAX_GENERATIONS), DEFAULT_LIMITS.generations)
    .option('--json', 'print the same facts as one JSON object')
    .action(async (file: string, options: IdentifyOptions) => {
      const input = await openInput(file, options);
      const { pattern, rule, bounds } = chooseRuleToRun(patternIn(input), input.asked, input.findRuleFile, false);
      if (bounds) warn(`The bounds ${boundsSuffix(bounds)} are left aside: this is the pattern on the endless plane.`);
      const { generations } = options;
      const work = Math.max(DEFAULT_LIMITS.work, generations * WORK_PER_GENERATION);
      const found = identify(pattern, rule, { generations, work, ash: true });
      const description = describeClassification(found);
      const { width, height } = pattern;
      const facts = { ...factsOf(found, rule), rule: rule.name, population: populationOf(pattern), width, height };
      if (options.json) {
        const { kind } = found;
        const when =
          found.kind === 'unknown'
            ? { generations: found.generations, settlesAt: found.ash?.settlesAt }
            : { settlesAt: found.settlesAt };
        printJson({ kind, description, ...when, ...facts });
      } else {
        print([description, ...tabulate(facts)].join('\n'));
      }
    });
}

function factsOf(found: Classification, rule: Rule): Facts {
  const nameOf = (apgcode: string): string | undefined => (rule.name === LIFE.name ? classicName(apgcode) : undefined);
  const label = ({ apgcode }: { apgcode: string }): string => nameOf(apgcode) ?? apgcode;
  const listShips = (ships: readonly Ship[]): string[] =>
    countLabels(ships.map((ship) => `${label(ship)} (${speedOf(ship)})`));
  if (found.kind === 'dies out') return {};
  if (found.kind === 'gun') return { period: found.period, ships: listShips(found.ships) };
  if (found.kind === 'linear growth') return { sources: countLabels(found.sources.map(describeClassification)) };
  if (isPuffer(found)) {
    const { period, dx, dy, ships, irregularUntil } = found;
    if (irregularUntil !== undefined) return { speed: speedOf(found) };
    return { period, displacement: [dx, dy], ships: ships.length > 0 ? listShips(ships) : undefined };
  }
  if (found.kind === 'unknown') {
    if (!found.ash) return {};
    const left = splitObjects(found.ash, rule).map(label);
    return { objects: left.length > 0 ? countLabels(left) : undefined, ships: listShips(found.ash.ships) };
  }
  const { apgcode, period, dx, dy, heat, rotor } = found;
  const objects = found.kind === 'spaceship' ? [] : splitObjects(found, rule);
  return {
    name: nameOf(apgcode),
    apgcode,
    period,
    displacement: [dx, dy],
    heat: Number(heat.toFixed(2)),
    rotor,
    objects: objects.length > 1 ? countLabels(objects.map(label)) : undefined,
  };
}

/** "4 × Blinker", with the most common first. */
function countLabels(labels: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([label, count]) => `${count} × ${label}`);
}

function tabulate(facts: Facts): string[] {
  return Object.entries(facts).flatMap(([key, value]) =>
    value === undefined ? [] : `${`${key}:`.padEnd(14)}${[value].flat().join(', ')}`,
  );
}
