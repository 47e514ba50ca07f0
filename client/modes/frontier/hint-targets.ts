// Which well the hints send a newcomer to. Like every aid to aiming, this reads only the player's own view.
import type { WellSite } from '../../../shared/game/maps/terrain.ts';
import { meetOnTorus, wellsOf, worthOf, type Ground } from '../../../shared/game/modes/frontier/ground.ts';
import type { FrontierStatus } from '../../../shared/game/modes/frontier/status.ts';
import { teamOfSeat } from '../../../shared/game/settings.ts';
import type { Board } from '../../../shared/grid/board.ts';
import { WALL } from '../../../shared/grid/cell.ts';
import { wrapped } from '../../../shared/grid/topology.ts';
import type { MatchInfo } from '../../../shared/protocol/server-messages.ts';
import { centreOf, grow } from '../../board/view/tiling.ts';
import { distanceToWell, openWells } from './next-well.ts';
import { surveyOf } from './survey.ts';

/** The room that a small ship needs to start in, in cells each way from its middle. */
const LAUNCH_ROOM = 3;
const MAX_RAID_CELLS = 110;

/** The well to light next: the open one nearest to an enemy, or else the team's own with the shortest period. */
export function wellToLight(match: MatchInfo, status: FrontierStatus): number | undefined {
  const team = teamOfSeat(match.settings, match.seat);
  const enemies = match.layout.players.filter((player, seat) => player.team !== team && !status.cores[seat].destroyed);
  const home = centreOf(match.layout.players[match.seat].region);
  const mates = match.layout.players.filter((player) => player.team === team);
  const distanceFrom = (players: typeof mates, well: number): number =>
    Math.min(...players.map(({ region }) => distanceToWell(match, well, centreOf(region))));
  // A well that is nearer to a team-mate is left to them for as long as there is another.
  const remoteness = (well: number): number =>
    distanceFrom(enemies, well) +
    (distanceFrom(mates, well) < distanceToWell(match, well, home) ? match.settings.width : 0);
  const periodOf = (well: number): number => status.wells[well]?.period ?? 0;
  const weak = [...status.wells.keys()].filter(
    (well) => status.wells[well]?.holder === team && !reachesOut(match, well, periodOf(well)),
  );
  const open = openWells(match, status).sort((a, b) => remoteness(a) - remoteness(b));
  return open.at(0) ?? weak.sort((a, b) => periodOf(a) - periodOf(b)).at(0);
}

/** Whether a well lit with this period gives ground that touches another well. */
export function reachesOut({ settings, layout }: MatchInfo, well: number, period: number): boolean {
  const wells = wellsOf(layout);
  const square = grow(wells[well].area, worthOf(period).reach);
  return wells.some(({ area }, other) => other !== well && meetOnTorus(settings, square, area));
}

/** The enemy wells in view that have a straight lane from the player's ground, the shortest lane first. */
export function wellsToRaid({ settings, layout, seat }: MatchInfo, status: FrontierStatus, board: Board): number[] {
  const team = teamOfSeat(settings, seat);
  const survey = surveyOf(settings, layout, status);
  return survey
    .wellsThatAre('lit', team)
    .filter((well) => status.wells[well]?.holder !== team)
    .map((well) => ({ well, length: laneLength(wellsOf(layout)[well], survey.groundOf(team), board) }))
    .filter(({ length }) => length < Infinity)
    .sort((a, b) => a.length - b.length)
    .map(({ well }) => well);
}

function laneLength({ area, mouths }: WellSite, ground: Ground, board: Board): number {
  const [middleX, y] = [area.x + (area.width >> 1), area.y + (area.height >> 1)];
  const lengthTowards = (direction: number): number => {
    for (let length = area.width; length < MAX_RAID_CELLS; length++) {
      const x = wrapped(middleX + direction * length, board.width);
      if (board.get(x, y) === WALL) break;
      if (ground.allowsBox(grow({ x, y, width: 1, height: 1 }, LAUNCH_ROOM))) return length;
    }
    return Infinity;
  };
  return Math.min(...mouths.map((mouth) => lengthTowards(mouth === 'west' ? -1 : 1)));
}
