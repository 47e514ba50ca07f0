// Golly's .rule files: sections that each start with a line such as @TABLE.
import { decodeText } from '../../base/text.ts';
import { RuleFileError } from '../custom/field.ts';
import type { GollyRule } from '../rule.ts';
import { usualFill } from '../states.ts';
import { blockFunctionOf, linesMissedOf } from './evaluate.ts';
import type { RuleLine } from './lines.ts';
import { readColours, readNames } from './looks.ts';
import type { TransitionTable } from './model.ts';
import { readTable } from './table.ts';
import { readTree } from './tree.ts';

const MAX_LENGTH = 2 ** 23;
const MAX_NAME_LENGTH = 200;
const MAX_DESCRIPTION_LENGTH = 300;
/** In Life cells: what a busy cell costs a room, and how many lines of a table cost one more. */
const BASE_COST = 6;
const LINES_PER_COST = 50;
/** What each line that is tried for a cell costs, beyond as many as a real table may try. */
const TRIED_LINES = { usual: 32, cost: 50 };

interface Section {
  readonly name: string;
  readonly start: RuleLine;
  /** As they were written, with comments and empty lines. */
  readonly lines: string[];
}

/** No file in JSON or YAML has a line that starts with @. */
export function isGollyRule(text: string): boolean {
  return /^@(?:RULE|TABLE|TREE)\b/im.test(text);
}

/** `name` takes the place of the one after @RULE, since Golly knows a rule by the name of its file. */
export function readGollyRule(input: string | Uint8Array, name?: string): GollyRule {
  if (input.length > MAX_LENGTH) throw new RuleFileError([], `it is over the limit of ${MAX_LENGTH / 2 ** 20} MiB`);
  const sections = sectionsOf(decodeText(input));
  const find = (...names: string[]): Section | undefined => sections.find((section) => names.includes(section.name));
  const [head, body, colours, names] = [find('RULE'), find('TABLE', 'TREE'), find('COLORS'), find('NAMES')];
  if (!body) throw new RuleFileError([], 'it has no @TABLE or @TREE section, so it says nothing of how cells change');
  const read = body.name === 'TABLE' ? readTable : readTree;
  const { states, model, hexagonal } = { hexagonal: false, ...read(body.start, contentOf(body)) };
  const stateNames = readNames(contentOf(names), states);
  const written = head?.start.text.split(/\s+/).at(1) ?? 'custom';
  const ruleName = (name ?? written).replace(/[\p{C}:]/gu, '').slice(0, MAX_NAME_LENGTH) || 'custom';
  // Icons are most of many a file, and a room has no use for them.
  const kept = [body, names, colours].flatMap((section) => (section ? [`@${section.name}`].concat(section.lines) : []));
  return {
    kind: 'golly',
    name: ruleName,
    description: descriptionOf(head?.lines ?? []),
    states,
    stateNames,
    stateLookup: new Map(stateNames.map((stateName, state) => [stateName, state])),
    palette: readColours(contentOf(colours), states),
    fill: usualFill(states),
    range: 1,
    endless: blockFunctionOf(model, states)(new Uint8Array(9)) === 0,
    cost: BASE_COST + (model.form === 'table' ? tableCost(model, states) : 0),
    source: `${[`@RULE ${ruleName}`]
      .concat(head?.lines ?? [], kept)
      .join('\n')
      .trimEnd()}\n`,
    hexagonal,
    model,
  };
}

function tableCost(table: TransitionTable, states: number): number {
  const unusual = Math.max(0, linesMissedOf(table, states) - TRIED_LINES.usual);
  return Math.floor(table.lines.length / LINES_PER_COST + unusual * TRIED_LINES.cost);
}

function sectionsOf(file: string): Section[] {
  const sections: Section[] = [];
  for (const [index, text] of file.split('\n').entries()) {
    const name = /^@([A-Z]+)/i.exec(text)?.[1].toUpperCase();
    if (name) sections.push({ name, start: { text, number: index + 1 }, lines: [] });
    else sections.at(-1)?.lines.push(text);
  }
  return sections;
}

/** The lines of a section that say something. */
function contentOf(section: Section | undefined): RuleLine[] {
  const content: RuleLine[] = [];
  section?.lines.forEach((line, index) => {
    const text = line.split('#', 1)[0].trim();
    if (text !== '') content.push({ text, number: section.start.number + index + 1 });
  });
  return content;
}

/** The first paragraph. */
function descriptionOf(lines: readonly string[]): string {
  const [paragraph] = lines
    .slice(0, 50)
    .map((line) => line.replace(/^#+/, '').trim())
    .join('\n')
    .trim()
    .split('\n\n');
  const text = paragraph.replace(/[\s\p{C}]+/gu, ' ');
  return text.length > MAX_DESCRIPTION_LENGTH ? `${text.slice(0, MAX_DESCRIPTION_LENGTH - 1)}…` : text;
}
