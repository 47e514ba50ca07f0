import type { Board } from '../grid/board.ts';
import { FOG, NO_OWNER, ownerOf, WALL } from '../grid/cell.ts';
import { type Region, regionContains } from '../grid/region.ts';
import { type Topology, wrapPoint } from '../grid/topology.ts';

export interface Refusal {
  readonly reason: 'wall' | 'fog' | 'outside-region' | 'other-team' | 'off-board' | 'bad-state';
  /** The first cell at fault, after wrapping. */
  readonly x: number;
  readonly y: number;
  readonly message: string;
}

const PROBLEMS: Record<Refusal['reason'], string> = {
  wall: 'is a wall',
  fog: 'is hidden by fog',
  'outside-region': 'is outside your region',
  'other-team': 'belongs to another team',
  'off-board': 'is off the board',
  'bad-state': 'has a state that this rule lacks',
};

/**
 * Why a team may not write these x, y, state triples, if it may not. It reads `view` only within `region`. So that a
 * refusal tells nothing of what the fog hides, give it the team's view, or a region that the team always sees.
 */
export function checkWrite(
  view: Board,
  topology: Topology,
  team: number,
  region: Region,
  cells: ArrayLike<number>,
  states: number,
): Refusal | undefined {
  for (let index = 0; index < cells.length; index += 3) {
    const [x, y, state] = [cells[index], cells[index + 1], cells[index + 2]];
    const point = Number.isSafeInteger(x) && Number.isSafeInteger(y) ? wrapPoint(topology, x, y) : undefined;
    if (!point) return refusal('off-board', x, y);
    if (!Number.isInteger(state) || state < 0 || state >= states) return refusal('bad-state', point.x, point.y);
    if (!regionContains(region, point.x, point.y)) return refusal('outside-region', point.x, point.y);
    const cell = view.get(point.x, point.y);
    if (cell === WALL || cell === FOG) return refusal(cell === WALL ? 'wall' : 'fog', point.x, point.y);
    if (ownerOf(cell) !== NO_OWNER && ownerOf(cell) !== team) return refusal('other-team', point.x, point.y);
  }
  return undefined;
}

function refusal(reason: Refusal['reason'], x: number, y: number): Refusal {
  return { reason, x, y, message: `The cell at ${x}, ${y} ${PROBLEMS[reason]}.` };
}
