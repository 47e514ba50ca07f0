// Removes everything but ships from outside their owners' regions. Nobody can erase there, so the debris of one crash
// would block ships for minutes.
import { DEAD, NO_OWNER, ownerOf, stateOf } from '../../grid/cell.ts';
import { cellsAt } from '../../patterns/data/transform.ts';
import { clustersOf, makePhase, type Phase } from '../../patterns/data/phase.ts';
import { ClusterFinder, OBJECT_REACH, placeOf } from '../common/cluster-finder.ts';
import { writeCell } from '../common/edits.ts';
import type { MatchContext } from '../common/rules.ts';
import type { HomeRegions } from './home-regions.ts';
import { MAX_SHIP_CELLS, ShipDetector } from './ship-detector.ts';

/** Anything larger is left to break up first. */
const MAX_WRECK_CELLS = 300;
/** A cluster as large as this ends the sweep, which keeps its cost bounded. */
const MAX_CLUSTER_CELLS = 10_000;
/** The widest gap between the parts of one sparse ship. */
const PARTS_REACH = 4;

/** Splits x, y, state triples into objects. */
export function partsOf(cells: readonly number[]): number[][] {
  if (cells.length > 3 * MAX_SHIP_CELLS) {
    return clustersOf(makePhase(cells), OBJECT_REACH).map(({ pattern, x, y }) => Array.from(cellsAt(pattern, x, y)));
  }
  // Among so few, comparing every pair is quicker than making a pattern. Each part's cells are moved together.
  const sorted = cells.slice();
  const parts: number[][] = [];
  for (let start = 0, end = 3; start < sorted.length; start = end, end += 3) {
    for (let at = start; at < end && end < sorted.length; at += 3) {
      const x = sorted[at];
      const y = sorted[at + 1];
      for (let other = end; other < sorted.length; other += 3) {
        if (Math.abs(sorted[other] - x) > OBJECT_REACH || Math.abs(sorted[other + 1] - y) > OBJECT_REACH) continue;
        for (let field = 0; field < 3; field++, end++) {
          const moved = sorted[end];
          sorted[end] = sorted[other + field];
          sorted[other + field] = moved;
        }
      }
    }
    parts.push(end - start === sorted.length ? sorted : sorted.slice(start, end));
  }
  return parts;
}

export class WreckageSweeper {
  readonly #context: MatchContext;
  readonly #homeRegions: HomeRegions;
  /** An uploaded map's own cells are scenery, and stay. */
  readonly #scenery = new Set<number>();
  readonly #spares: ((part: Phase) => boolean) | undefined;

  /** `spares` picks out any other objects that the mode lets stay. By default they are the very large ones. */
  constructor(context: MatchContext, homeRegions: HomeRegions, spares?: (part: Phase) => boolean) {
    this.#spares = spares;
    this.#context = context;
    this.#homeRegions = homeRegions;
    context.terrain.forEachCell((x, y, cell) => {
      if (stateOf(cell) !== 0) this.#scenery.add(placeOf(context.universe.topology, x, y));
    });
  }

  /** Takes whole objects only, since part of one might explode. */
  sweep(): void {
    const { universe } = this.#context;
    const board = universe.view('all');
    const detector = new ShipDetector(universe.rule);
    const finder = new ClusterFinder(board, universe.topology, MAX_CLUSTER_CELLS, PARTS_REACH);
    this.#homeRegions.forEachStray(board, NO_OWNER, finder.taken, (x, y) => {
      const cells = finder.gather(x, y, isAny);
      if (detector.outOfWork || cells.length === 3 * MAX_CLUSTER_CELLS) return false;
      const parts = partsOf(cells);
      const wrecks = parts.filter((part) => !this.#isKept(part) && !detector.shipIn(part));
      if (wrecks.length === 0 || (parts.length > 1 && detector.shipIn(cells))) return true;
      for (const wreck of wrecks) {
        for (let at = 0; at < wreck.length; at += 3) writeCell(universe, wreck[at], wreck[at + 1], DEAD);
      }
      return true;
    });
  }

  #isKept(part: readonly number[]): boolean {
    const { universe } = this.#context;
    for (let at = 0; at < part.length; at += 3) {
      const place = placeOf(universe.topology, part[at], part[at + 1]);
      const x = place % universe.width;
      const y = (place - x) / universe.width;
      if (this.#scenery.has(place) || this.#homeRegions.contains(x, y, ownerOf(universe.cellAt(x, y)))) return true;
    }
    return this.#spares ? this.#spares(makePhase(part)) : part.length > 3 * MAX_WRECK_CELLS;
  }
}

function isAny(): boolean {
  return true;
}
