// A spot is an area of a board as a search sees it: where an oscillator may go, and what surrounds it.
import { checkWhole } from '../../base/check.ts';
import { InputError } from '../../base/input-error.ts';
import { mix32 } from '../../base/random.ts';
import type { Board } from '../../grid/board.ts';
import { type Cell, FOG, stateOf, WALL } from '../../grid/cell.ts';
import { regionContains, type Region, type Size } from '../../grid/region.ts';
import { mirrorsX, mirrorsY, type Topology, wrapPoint } from '../../grid/topology.ts';
import type { Rule, TableRule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { Surroundings } from './surroundings.ts';

/** The kinds of cell in a spot. An oscillator may use OPEN cells, and must leave EMPTY and LIVE ones as they are. */
export const SPOT_CELL = { empty: 0, live: 1, wall: 2, open: 3 } as const;
/** An oscillator can affect the cells beside it, and what they do depends on the cells beside them. */
export const SPOT_MARGIN = 2;
/** How far beyond the area objects are run, to see which cells they will change. */
const WATCHED_MARGIN = 20;

export interface SpotOptions {
  /** The board, or a team's view of it. */
  readonly board: Pick<Board, 'get'>;
  readonly topology: Topology;
  readonly rule: Rule;
  /** It may run over a wrapping edge. */
  readonly area: Region;
  /** Narrows the area to some of its cells. */
  readonly allows?: (x: number, y: number) => boolean;
  /** Live cells to take as gone, such as those that will be erased to make room. */
  readonly ignores?: (cell: Cell, x: number, y: number) => boolean;
}

/** Plain data, so that it can be sent to a worker. Its own box is the area and SPOT_MARGIN around it. */
export interface Spot extends Region {
  readonly rule: TableRule;
  readonly area: Region;
  /** A SPOT_CELL for each cell of the box, in reading order. */
  readonly cells: Uint8Array;
  readonly openCells: number;
  /** The largest oscillator that cannot meet itself round a wrapping board. */
  readonly largest: Size;
  /** Spots with the same key pose the same problem, wherever they are. */
  readonly key: string;
}

/** Why a rule cannot be searched in place, if it cannot. */
export function spotRefusal(rule: Rule): string | undefined {
  const { blockRule, bornFromNothing, inWords } = traitsOf(rule);
  const faults: [applies: boolean, reason: string][] = [
    [!blockRule, inWords],
    [rule.states > 2, `has ${rule.states} states`],
    [bornFromNothing, 'gives birth in empty space (B0)'],
  ];
  const reason = faults.find(([applies]) => applies)?.[1];
  return reason && `Searching in place needs a two-state rule of the 3×3 block, and ${rule.name} ${reason}.`;
}

/** Throws an InputError for a rule that cannot be searched in place. */
export function spotRule(rule: Rule): TableRule {
  const [{ blockRule }, refusal] = [traitsOf(rule), spotRefusal(rule)];
  if (refusal || !blockRule) throw new InputError(refusal);
  return blockRule;
}

export function readSpot(options: SpotOptions): Spot {
  const { topology, area, allows } = options;
  const rule = spotRule(options.rule);
  checkWhole("The area's width", area.width, 1, topology.width);
  checkWhole("The area's height", area.height, 1, topology.height);
  checkWhole("The area's x", area.x, -topology.width, 2 * topology.width);
  checkWhole("The area's y", area.y, -topology.height, 2 * topology.height);

  const surroundings = new Surroundings(widened(area, WATCHED_MARGIN), rule, cellReader(options, rule));
  const box = widened(area, SPOT_MARGIN);
  const cells = new Uint8Array(box.width * box.height);
  const isAllowed = (x: number, y: number): boolean => {
    const point = allows && wrapPoint(topology, x, y);
    return !point || allows(point.x, point.y);
  };
  let [openCells, low, high] = [0, 0, 0];
  for (let y = box.y, at = 0; y < box.y + box.height; y++) {
    for (let x = box.x; x < box.x + box.width; x++, at++) {
      if (surroundings.isWall(x, y)) cells[at] = SPOT_CELL.wall;
      else if (surroundings.staysAlive(x, y)) cells[at] = SPOT_CELL.live;
      else if (regionContains(area, x, y) && surroundings.isQuietAround(x, y) && isAllowed(x, y)) {
        cells[at] = SPOT_CELL.open;
        openCells++;
      }
      low = mix32(low + cells[at] + 1);
      high = (Math.imul(high, 0x01000193) + low) | 0;
    }
  }
  const gap = topology.kind === 'plane' ? 0 : SPOT_MARGIN;
  const largest = { width: topology.width - gap, height: topology.height - gap };
  const key = [rule.name, area.width, area.height, low, high].join();
  return { ...box, rule, area: widened(area, 0), cells, openCells, largest, key };
}

export function widened({ x, y, width, height }: Region, margin: number): Region {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Reads the board as if it were flat and endless. Where that picture would mislead, it gives fog. */
function cellReader({ board, topology, ignores }: SpotOptions, rule: TableRule): (x: number, y: number) => Cell {
  const { kind, width, height } = topology;
  const misleadsPastEnds = mirrorsX(kind) && !isMirrored(rule, [2, 1, 0, 5, 4, 3, 8, 7, 6]);
  const misleadsPastSides = mirrorsY(kind) && !isMirrored(rule, [6, 7, 8, 3, 4, 5, 0, 1, 2]);
  const read = (x: number, y: number): Cell => {
    const cell = board.get(x, y);
    return stateOf(cell) !== 0 && ignores?.(cell, x, y) ? 0 : cell;
  };
  return (x, y) => {
    const pastSide = x < 0 || x >= width;
    const pastEnd = y < 0 || y >= height;
    if (!pastSide && !pastEnd) return read(x, y);
    const point = wrapPoint(topology, x, y);
    if (!point) return WALL;
    const cell = read(point.x, point.y);
    // At a corner of a cross-surface, a cell is its own neighbour.
    const misleads =
      (pastEnd && misleadsPastEnds) || (pastSide && misleadsPastSides) || (kind === 'cross' && pastSide && pastEnd);
    return misleads && cell !== WALL ? FOG : cell;
  };
}

/** Whether a rule is the same with the bits of its 3×3 block moved to these places. */
function isMirrored({ table }: TableRule, places: readonly number[]): boolean {
  return table.every(
    (outcome, block) => outcome === table[places.reduce((moved, to, bit) => moved | (((block >> bit) & 1) << to), 0)],
  );
}
