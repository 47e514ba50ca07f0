// LifeHistory and its kind in full, for patterns that have boundary cells.
import { InputError, quote } from '../../base/input-error.ts';
import { CENTRE, COMPASS, NEIGHBOUR_MASKS } from '../neighbourhood.ts';
import { BOUNDARY_STATE, HISTORY_STATES, LIFE, parseRule } from '../parse.ts';
import type { GollyRule, TableRule } from '../rule.ts';
import { traitsOf } from '../traits.ts';
import { readGollyRule } from './read.ts';

const { NW, N, NE, W, E, SW, S, SE } = COMPASS;
/** The order in which a @TREE asks for the neighbours. */
const TREE_ORDER = [NW, NE, SW, SE, N, W, E, S];

/** For each state: what it becomes if the cell is to be alive, and if not. The odd states are the live ones. */
const STATES = [
  { name: 'dead', alive: 1, dead: 0 },
  { name: 'alive', colour: '80 220 120', alive: 1, dead: 2 },
  { name: 'once alive', colour: '30 50 120', alive: 1, dead: 2 },
  { name: 'marked alive', colour: '240 240 240', alive: 3, dead: 4 },
  { name: 'marked dead', colour: '200 60 60', alive: 3, dead: 4 },
  { name: 'alive from the start', colour: '240 210 70', alive: 5, dead: 4 },
  { name: 'boundary', colour: '130 130 130', alive: BOUNDARY_STATE, dead: BOUNDARY_STATE },
];

/**
 * The rule of seven states that goes with a name such as LifeHistory or B36/S23Super. A boundary cell never changes, and
 * no neighbour of one survives. Without `leavesTrail` a cell that dies is plainly dead, so that a pattern can repeat.
 */
export function historyRule(markedName: string, leavesTrail = true): GollyRule {
  const plain = parseRule(markedName);
  const { blockRule } = traitsOf(plain);
  if (!blockRule) throw new InputError(`Rule ${quote(markedName)}: boundary cells need a rule of the 3×3 block.`);
  const nodes = treeNodes(blockRule, leavesTrail);
  const file = [
    `@RULE ${plain.name === LIFE.name ? 'Life' : plain.name}History`,
    `${plain.name} with marks, and with boundary cells that kill their live neighbours.`,
    `@TREE\nnum_states=${HISTORY_STATES}\nnum_neighbors=${TREE_ORDER.length}\nnum_nodes=${nodes.length}`,
    ...nodes,
    '@NAMES',
    ...STATES.map(({ name }, state) => `${state} ${name}`),
    '@COLORS',
    ...STATES.flatMap(({ colour }, state) => (colour ? `${state} ${colour}` : [])),
  ];
  return readGollyRule(file.join('\n'));
}

function treeNodes({ table, neighbourhood }: TableRule, leavesTrail: boolean): string[] {
  const nodes = new Map<string, number>();
  const known = new Map<string, number>();

  function nextState(state: number, live: number, touchesBoundary: boolean): number {
    const lives = state % 2 === 0 ? table[live] : !touchesBoundary && table[live | CENTRE];
    const { alive, dead } = STATES[state];
    return lives ? alive : dead === 2 && !leavesTrail ? 0 : dead;
  }

  /** The node that follows the first neighbours, of which those in `live` are alive. */
  function nodeAfter(asked: number, live: number, touchesBoundary: boolean): number {
    const key = `${asked} ${live} ${touchesBoundary}`;
    const earlier = known.get(key);
    if (earlier !== undefined) return earlier;
    const children = STATES.map((_, state) => {
      if (asked === TREE_ORDER.length) return nextState(state, live, touchesBoundary);
      const bit = TREE_ORDER[asked] & NEIGHBOUR_MASKS[neighbourhood];
      return nodeAfter(asked + 1, live | (bit * (state % 2)), touchesBoundary || (bit > 0 && state === BOUNDARY_STATE));
    });
    const line = [TREE_ORDER.length + 1 - asked, ...children].join(' ');
    const node = nodes.get(line) ?? nodes.size;
    nodes.set(line, node);
    known.set(key, node);
    return node;
  }

  nodeAfter(0, 0, false);
  return [...nodes.keys()];
}
