// What happens to cells that reach a core. A change to these numbers needs a new RULES_VERSION.
import { spanMask } from '../../base/bits.ts';
import type { Board } from '../../grid/board.ts';
import { DEAD, FOG, NO_OWNER, ownerOf } from '../../grid/cell.ts';
import { ROW_WORDS } from '../../grid/plane-layout.ts';
import type { Region } from '../../grid/region.ts';
import type { Universe, Viewer } from '../../universe/universe.ts';
import { ClusterFinder, placeOf } from '../common/cluster-finder.ts';
import { writeCell } from '../common/edits.ts';
import type { MatchContext } from '../common/rules.ts';

/** The most cells that a core absorbs in one hit. Each does 1 damage. */
const MAX_HIT_CELLS = 40;
/** The longest interval, in generations, at which a core recognises a gun's hits, and the damage that they then do. */
const MAX_GUN_PERIOD = 240;
const GUN_HIT_DAMAGE = 1;
/** How many past hits a core compares a new one with. */
const MAX_REMEMBERED_HITS = 64;

export interface Hit {
  readonly team: number;
  readonly x: number;
  readonly y: number;
  /** The damage that it does to a core at full strength. */
  readonly force: number;
}

export interface PastHit {
  readonly generation: number;
  readonly place: number;
  readonly team: number;
}

/** Takes whatever enemy object touches the core off the board, whole, so that it leaves no wreckage. */
export function absorbIntruders(universe: Universe, core: Region, team: number, past: PastHit[]): Hit[] {
  const board = universe.view('all');
  const hits: Hit[] = [];
  if (!hasEnemyCells(board, core, team)) return hits;
  const intruders: [x: number, y: number, owner: number][] = [];
  board.forEachOccupied(core, (x, y, cell) => {
    if (ownerOf(cell) !== team && ownerOf(cell) !== NO_OWNER) intruders.push([x, y, ownerOf(cell)]);
  });
  for (const [x, y, owner] of intruders) {
    const finder = new ClusterFinder(board, universe.topology, MAX_HIT_CELLS);
    const cells = finder.gather(x, y, (cell) => ownerOf(cell) === owner);
    if (cells.length === 0) continue;
    for (let at = 0; at < cells.length; at += 3) writeCell(universe, cells[at], cells[at + 1], DEAD);
    const hit = { generation: universe.generation, place: placeOf(universe.topology, x, y), team: owner };
    hits.push({ team: owner, x, y, force: isFromGun(past, hit) ? GUN_HIT_DAMAGE : cells.length / 3 });
    if (past.push(hit) > MAX_REMEMBERED_HITS) past.shift();
  }
  return hits;
}

/**
 * Whether this is the third hit on one cell at equal intervals. A gun's shots cost no energy, and a gun can be built from
 * cheap parts, so it is recognised by its timing.
 */
function isFromGun(past: readonly PastHit[], { generation, place, team }: PastHit): boolean {
  const ages = past.filter((hit) => hit.place === place && hit.team === team).map((hit) => generation - hit.generation);
  return ages.some((age) => age <= MAX_GUN_PERIOD && ages.includes(2 * age));
}

/** What damage is multiplied by, if it doubles past each of some shares of the time limit. */
export function damageFactorAt({ settings, ticks }: MatchContext, doublings: readonly number[]): number {
  return 1 << doublings.filter((share) => ticks >= share * settings.timeLimitSeconds * settings.speed).length;
}

/** The teams that are told of a hit: the one that landed it, and those that see where. */
export function witnessesOf(universe: Universe, { team, x, y }: Hit): number[] {
  const teams = Array.from({ length: universe.teams }, (_, other) => other);
  return teams.filter((other) => other === team || universe.cellAt(x, y, other) !== FOG);
}

/** Whether any of the core's rim is in view. */
export function isInView(universe: Universe, viewer: Viewer, { x, y, width, height }: Region): boolean {
  return (
    universe.sees(viewer, x, y, width, 1) ||
    universe.sees(viewer, x, y + height - 1, width, 1) ||
    universe.sees(viewer, x, y, 1, height) ||
    universe.sees(viewer, x + width - 1, y, 1, height)
  );
}

/** Whether a region of the board has a cell of any team but this one. */
function hasEnemyCells({ planes, format }: Board, { x, y, width, height }: Region, team: number): boolean {
  const { words, layout } = planes.memory;
  for (let enemy = 0; enemy < format.teams; enemy++) {
    for (let column = x >> 5; enemy !== team && column * 32 < x + width; column++) {
      const first = planes.at(format.firstOwnerPlane + enemy) + layout.wordAt(column, y);
      let owned = 0;
      for (let row = 0; row < height; row++) owned |= words[first + row * ROW_WORDS];
      if ((owned & spanMask(column, x, width)) !== 0) return true;
    }
  }
  return false;
}
