import { isMarkedRule, LIFE, tryParseRule } from '../../rules/parse.ts';
import { traitsOf } from '../../rules/traits.ts';
import { highestState, populationOf, type Pattern } from '../data/pattern.ts';
import { positionOf } from '../data/placement.ts';
import { LEAF_LEVEL } from './macrocell-read.ts';
import { oneLine, taggedNotes } from './notes.ts';
import { hasBounds } from './reader-support.ts';
import { rowsAsText } from './writer-support.ts';

/** Writes Golly's macrocell format. The work depends on the number of cells, not on the size of the bounding box. */
export function writeMacrocell(pattern: Pattern): string {
  const { cells, width, height, generation, rule = highestState(pattern) <= 1 ? LIFE.name : undefined } = pattern;
  const twoStates = highestState(pattern) <= 1 && rule !== undefined && hasTwoStates(rule);
  const leafLevel = twoStates ? LEAF_LEVEL : 1;
  const { x, y } = positionOf(hasBounds(rule) ? pattern : { cells, width, height });
  // The top-left cell of the root's SE child is at 0, 1.
  const reach = Math.max(-x, 1 - y, x + width, y + height - 1);
  let rootLevel = LEAF_LEVEL + 1;
  while (2 ** (rootLevel - 1) < reach) rootLevel++;

  const numbers = new Map<string, number>();
  /** `members` are the offsets in `cells` of the square's cells. Returns the node's number, or 0 for an empty one. */
  const write = (members: Int32Array, level: number, left: number, top: number): number => {
    if (members.length === 0) return 0;
    let line: string;
    if (level === leafLevel) {
      const inside = Array.from(members.sort()).flatMap((at) => [cells[at] - left, cells[at + 1] - top, cells[at + 2]]);
      line = twoStates ? `${rowsAsText(inside, 0, 0, '*').join('$')}$` : stateLeaf(inside);
    } else {
      const half = 2 ** (level - 1);
      const quadrants = split(members, (at) => cells[at + 1] < top + half).flatMap((side) =>
        split(side, (at) => cells[at] < left + half),
      );
      const children = quadrants.map((part, index) =>
        write(part, level - 1, left + half * (index & 1), top + half * (index >> 1)),
      );
      line = `${level} ${children.join(' ')}`;
    }
    const number = numbers.get(line) ?? numbers.size + 1;
    numbers.set(line, number);
    return number;
  };
  const everyCell = Int32Array.from({ length: populationOf(pattern) }, (_, index) => 3 * index);
  write(everyCell, rootLevel, -(2 ** (rootLevel - 1)) - x, 1 - 2 ** (rootLevel - 1) - y);

  const lines = [
    '[M2] (gliderfront)',
    ...(rule ? [`#R ${oneLine(rule)}`] : []),
    ...(generation ? [`#G ${generation}`] : []),
    ...taggedNotes(pattern),
    ...numbers.keys(),
  ];
  return `${lines.join('\n')}\n`;
}

/** Golly reads 8×8 leaves only for the rules that its two-state algorithms run. */
function hasTwoStates(text: string): boolean {
  const rule = tryParseRule(text.split(':')[0])?.rule;
  return rule !== undefined && traitsOf(rule).blockRule?.states === 2 && !isMarkedRule(text);
}

function stateLeaf(cells: readonly number[]): string {
  const states = [0, 0, 0, 0];
  for (let at = 0; at < cells.length; at += 3) states[cells[at] + 2 * cells[at + 1]] = cells[at + 2];
  return `1 ${states.join(' ')}`;
}

/** Reorders `members` in place, and returns those that pass the test and those that do not. */
function split(members: Int32Array, test: (member: number) => boolean): Int32Array[] {
  let passed = 0;
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    if (!test(member)) continue;
    members[index] = members[passed];
    members[passed++] = member;
  }
  return [members.subarray(0, passed), members.subarray(passed)];
}
