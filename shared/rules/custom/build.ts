import type { CustomRule } from '../rule.ts';
import { readColour } from './colours.ts';
import { roomCostOf, workOf } from './cost.ts';
import { Field } from './field.ts';
import { readEdges, readNeighbourhood } from './geometry.ts';
import { type RuleModel, type Transition, usesChance } from './model.ts';
import { isAllowed, MAX_STATES, usualFill } from '../states.ts';
import { PARAMETER_NAME } from './parse-expression.ts';
import { StateNames } from './state-names.ts';
import { type TransitionScope, readMoves, readTransitions } from './transitions.ts';

export const RULE_FILE_VERSION = 1;
export const MAX_RULE_FILE_LENGTH = 2 ** 18;
/** Operations on one cell. */
const MAX_WORK = 12_000;
/** Each offset of a move takes two passes over the board. */
const MAX_MOVES = 128;
const MAX_ALIASES = 16;
/** Shares such as 0.1, 0.2 and 0.7 add up to slightly over 1. */
export const SHARE_ROUNDING = 1e-9;

export function checkLength({ length }: ArrayLike<unknown>): void {
  if (length > MAX_RULE_FILE_LENGTH)
    new Field(length).fail(`it is over the limit of ${MAX_RULE_FILE_LENGTH / 1024} KiB`);
}

/** Checks the data of a rule file. A fault throws a RuleFileError. */
export function buildRule(data: unknown): CustomRule {
  const root = new Field(data);
  checkVersion(root);
  const file = root.fields('version', 'name', 'description', 'neighbourhood', 'edges', 'parameters', 'states', 'fill');
  const entries = file.states.list(MAX_STATES).map((entry) => {
    const mapping = entry.isMapping ? entry : entry.holding({ name: entry.value });
    return mapping.fields('name', 'aliases', 'colour', 'transitions', 'moves');
  });
  if (entries.length < 2) file.states.fail('give a list of at least 2 states, each with a name');
  const names = new StateNames();
  for (const { name, aliases } of entries) names.add(name, aliases.list(MAX_ALIASES));

  let spent = 0;
  const context: TransitionScope = {
    names,
    parameters: readParameters(file.parameters),
    offsets: readNeighbourhood(file.neighbourhood),
    spend: (work, field) => checkWork((spent += work), field),
  };
  let stream = 0;
  const model: RuleModel = {
    offsets: context.offsets,
    edges: readEdges(file.edges, names),
    transitions: entries.map((entry) => entry.transitions.list().flatMap((item) => readTransitions(item, context))),
    moves: entries.flatMap(({ moves }, state) =>
      moves.list().flatMap((item) => readMoves(item, state, ++stream, context)),
    ),
  };
  if (model.moves.length > MAX_MOVES) file.states.fail(`the moves have over ${MAX_MOVES} offsets in all`);
  const work = workOf(model);
  checkWork(work, file.states);
  const { offsets, edges, moves, transitions } = model;
  const rule: Omit<CustomRule, 'source'> = {
    kind: 'custom',
    name: readName(file.name),
    description: file.description.given ? file.description.text(500) : '',
    states: entries.length,
    stateNames: names.names,
    stateLookup: names.lookup,
    palette: entries.map(({ colour }, state) => readColour(colour, state)),
    fill: readFill(file.fill, names),
    topology: edges && (edges.x === 'periodic' && edges.y === 'periodic' ? 'torus' : 'plane'),
    range: [...offsets, ...moves.flatMap(({ path }) => path)]
      .flat()
      .reduce((far, step) => Math.max(far, step, -step), 1),
    endless: !edges && moves.length === 0 && !usesChance(model) && staysEmpty(transitions[0], offsets.length),
    cost: roomCostOf(work),
    model,
  };
  const source = JSON.stringify(data);
  checkLength(source);
  return { ...rule, source };
}

/** Comes first, since a later version may have keys that this one lacks. */
function checkVersion(root: Field): void {
  const version = root.isMapping ? root.entries().find(([key]) => key.toLowerCase() === 'version')?.[1] : undefined;
  if (version?.given && version.number() !== RULE_FILE_VERSION) {
    version.fail(`this release reads version ${RULE_FILE_VERSION}, not ${version.number()}`);
  }
}

function checkWork(work: number, field: Field): void {
  if (work > MAX_WORK) field.fail(`the rule is too costly: it is over the limit of ${MAX_WORK} operations a cell`);
}

function readName(field: Field): string {
  const name = field.given ? field.text(60) : '';
  return /\p{C}/u.test(name) ? field.expected('a name on one line') : name || 'custom';
}

function readParameters(field: Field): Map<string, number> {
  return new Map(
    field.entries().map(([name, value]) => {
      if (!PARAMETER_NAME.test(name)) value.fail("a parameter's name is a letter, and then letters, digits, _ or .");
      return [name, value.number()];
    }),
  );
}

function readFill(field: Field, names: StateNames): number[] {
  if (!field.given) return usualFill(names.names.length);
  const shares = names.names.map(() => 0);
  for (const [name, share] of field.entries()) {
    if (share.number() < 0) share.expected('a share from 0 to 1');
    shares[names.stateOf(share.holding(name))] += share.number();
  }
  const total = shares.reduce((sum, share) => sum + share);
  if (total > 1 + SHARE_ROUNDING) field.fail('the shares add up to more than 1');
  shares[0] += Math.max(0, 1 - total);
  return shares;
}

/** Whether state 0 stays as it is when every neighbour is in state 0. */
function staysEmpty(transitions: readonly Transition[], size: number): boolean {
  const first = transitions.find(
    ({ counts, neighbours }) =>
      counts.every(({ states, allowed }) => isAllowed(states.includes(0) ? size : 0, allowed)) &&
      neighbours.every(({ states }) => states.includes(0)),
  );
  return (first?.to ?? 0) === 0;
}
