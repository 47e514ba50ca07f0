// Picks out the enemy ships in a view. Cells under fog count as taken from the start, so it cannot tell of them.
import type { Board } from '../../grid/board.ts';
import { NO_OWNER, ownerOf } from '../../grid/cell.ts';
import type { Point } from '../../grid/region.ts';
import { mirrorsX, mirrorsY, wrapPoint, type Topology } from '../../grid/topology.ts';
import { LIFE } from '../../rules/parse.ts';
import type { Rule } from '../../rules/rule.ts';
import type { Universe, Viewer } from '../../universe/universe.ts';
import { ClusterFinder } from '../common/cluster-finder.ts';
import type { HomeRegions } from './home-regions.ts';
import { LifeRows } from './life-rows.ts';
import { RowGatherer } from './row-gatherer.ts';
import { MAX_SHIP_CELLS, ShipDetector, type ShipVelocity } from './ship-detector.ts';
import type { Threat } from './status.ts';

const MAX_THREATS = 64;

const object = new LifeRows();

interface ThreatSight {
  readonly board: Board;
  /** The offset of the plane of cells that the viewer sees, unless the board holds no others. */
  readonly seen?: number | undefined;
  readonly topology: Topology;
  readonly rule: Rule;
  readonly viewer: Viewer;
}

export function threatsInView(
  universe: Universe,
  viewer: Viewer,
  homeRegions: HomeRegions,
  byRows?: boolean,
): Threat[] {
  const { topology, rule } = universe;
  const sight = { board: universe.view('all'), seen: universe.seenPlane(viewer), topology, rule, viewer };
  return threatsInSight(sight, homeRegions, byRows);
}

/** Ships still in their own regions are left out. Going `byRows` changes only the speed, and needs the rule to be Life. */
export function threatsInSight(
  { board, seen, topology, rule, viewer }: ThreatSight,
  homeRegions: HomeRegions,
  byRows: boolean = rule.name === LIFE.name,
): Threat[] {
  const finder = new ClusterFinder(board, topology, MAX_SHIP_CELLS);
  if (seen !== undefined) finder.taken.takeAllBut(board.planes.memory, seen);
  const gatherer = byRows ? new RowGatherer(board, topology, MAX_SHIP_CELLS, finder.taken) : undefined;
  const detector = new ShipDetector(rule);
  const threats: Threat[] = [];
  homeRegions.forEachStray(board, viewer === 'all' ? NO_OWNER : viewer, finder.taken, (x, y) => {
    const team = ownerOf(board.get(x, y));
    if (team === NO_OWNER) return true;
    const ship = gatherer?.gather(x, y, team, object)
      ? detector.shipInRows(object)
      : detector.shipIn(finder.gather(x, y, (other) => ownerOf(other) === team));
    if (ship) threats.push(onBoard(topology, ship.centre, ship.velocity, team));
    return !detector.outOfWork && threats.length < MAX_THREATS;
  });
  return threats;
}

/** A ship's centre may lie over an edge, and a twisted edge mirrors its velocity. */
function onBoard(topology: Topology, centre: Point, { dx, dy }: ShipVelocity, team: number): Threat {
  const { kind, width, height } = topology;
  const flipsX = mirrorsX(kind) && (centre.y < 0 || centre.y >= height);
  const flipsY = mirrorsY(kind) && (centre.x < 0 || centre.x >= width);
  const { x, y } = wrapPoint(topology, centre.x, centre.y) ?? centre;
  return { x, y, dx: flipsX ? 0 - dx : dx, dy: flipsY ? 0 - dy : dy, team };
}
