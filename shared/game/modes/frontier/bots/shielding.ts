// Where a bot puts blocks: in the way of ships that are coming, and before the mouths that an enemy could fire into.
import { stateOf, WALL } from '../../../../grid/cell.ts';
import { regionContains, type Point } from '../../../../grid/region.ts';
import { wrapped } from '../../../../grid/topology.ts';
import type { Phase } from '../../../../patterns/data/phase.ts';
import { libraryPattern } from '../../../../patterns/library.ts';
import type { Threat } from '../../../combat/status.ts';
import { centredOn, padded } from '../../../common/placement.ts';
import { Ground } from '../ground.ts';
import { costOf } from '../pricing.ts';
import { NO_TEAM } from '../status.ts';
import { GUARD } from '../tuning.ts';
import { entrancesOf, hasRoomOn, laneShip, launchAt } from './launches.ts';
import { joined, type BotMove, type Situation } from './situation.ts';

const BLOCK = libraryPattern('block');
/** How far ahead of a ship, in cells, a bot looks, and the nearest to it that it builds. */
const LOOK_AHEAD = 80;
const LEAD = 6;
/** A cell this near to a ship's line is struck. */
const HALF_WIDTH = 2;
/** A ship this far off its line can still touch a core with a spark, and then all of it counts. */
const SPARK_REACH = 5;
/** A ship from further away than this can be stopped when it comes. */
const SHORT_FLIGHT = 20;
/** How far before a mouth shields stand. The first leaves an enemy no room to launch behind it. */
const SHIELD_DISTANCES = [GUARD + 2, GUARD + 7];

/** Blocks the most urgent ship. Ships that are close together in time share one stamp. */
export function stopShips(now: Situation): BotMove | undefined {
  const stops = now.status.threats.flatMap((threat) => stopOf(now, threat) ?? []).sort((a, b) => a.time - b.time);
  const blocks: Phase[] = [];
  for (const { block } of stops) {
    const isApart = blocks.every(({ x, y }) => Math.max(Math.abs(x - block.x), Math.abs(y - block.y)) > 4);
    const isNear = blocks.every(({ x, y }) => Math.abs(x - block.x) + Math.abs(y - block.y) < 40);
    if (isApart && isNear && (blocks.length + 1) * costOf(BLOCK) <= now.energy) blocks.push(block);
  }
  return blocks.length > 0 ? { placed: joined(now.board, blocks), cost: blocks.length * costOf(BLOCK) } : undefined;
}

/** Undefined for a ship that will miss, crash first, or cannot be reached. */
function stopOf(now: Situation, threat: Threat): { block: Phase; time: number } | undefined {
  const { board, ground, wells, ownCores, context } = now;
  const targets = [
    ...ownCores.map((core) => padded(core, SPARK_REACH)),
    ...wells.filter(({ holder }) => holder === context.team).map(({ site }) => padded(site.area, 1)),
  ];
  const speed = Math.max(Math.abs(threat.dx), Math.abs(threat.dy));
  const [dx, dy] = [threat.dx / speed, threat.dy / speed];
  const path: Point[] = [];
  for (let ahead = LEAD - 1; ahead < LOOK_AHEAD; ahead++) {
    const x = wrapped(Math.round(threat.x + ahead * dx), board.width);
    const y = wrapped(Math.round(threat.y + ahead * dy), board.height);
    if (targets.some((target) => regionContains(target, x, y))) {
      const blocks = path.map((point) => centredOn(BLOCK, point.x, point.y));
      const block = blocks.find((placed) => hasRoomOn(board, ground, placed, 2));
      return block && { block, time: ahead / speed };
    }
    for (let side = -HALF_WIDTH; side <= HALF_WIDTH; side++) {
      const cell = Math.abs(dx) === 1 ? board.get(x, y + side) : board.get(x + side, y);
      if ((stateOf(cell) !== 0 && ahead > LEAD) || (cell === WALL && Math.abs(side) < HALF_WIDTH)) return undefined;
    }
    if (ahead > LEAD) path.push({ x, y });
  }
  return undefined;
}

/** Shields a mouth that an enemy could fire into from too near for the bot to answer. */
export function shieldWell(now: Situation): BotMove | undefined {
  const { board, status, wells, context, style, ground } = now;
  if (style.shields === 0) return undefined;
  const entrances = wells.filter(({ holder }) => holder === context.team).flatMap(({ site }) => entrancesOf(site));
  for (const enemy of enemiesInView(now)) {
    const enemyGround = new Ground(board, context.layout, status, enemy);
    for (const entrance of entrances) {
      const { x, y, dx } = entrance;
      const raid = launchAt(board, enemyGround, laneShip('lwss', dx), entrance, SHORT_FLIGHT);
      if (!raid || raid.obstacles >= style.shields) continue;
      const blocks = SHIELD_DISTANCES.slice(0, style.shields)
        .map((out) => centredOn(BLOCK, x - dx * out + Number(dx < 0), y))
        .filter((block) => hasRoomOn(board, ground, block, 2));
      if (blocks.length > 0) return { placed: joined(board, blocks), cost: blocks.length * costOf(BLOCK) };
    }
  }
  return undefined;
}

function enemiesInView({ wells, context }: Situation): number[] {
  return [...new Set(wells.map(({ holder }) => holder))].filter((team) => team !== context.team && team !== NO_TEAM);
}
