// Packs as many ships as are wanted into one stamp, in files down the nearest clear lanes to a core.
import type { Board } from '../../../../grid/board.ts';
import type { Region } from '../../../../grid/region.ts';
import type { Ground } from '../ground.ts';
import { launchAt, type LaneShip, type Launch } from './launches.ts';

const RANGE = 120;

export interface Projectile {
  /** One that flies east, and one west. */
  readonly ships: readonly LaneShip[];
  /** Before any doubling. */
  readonly damage: number;
  /** Empty columns between two in a file. */
  readonly fileGap: number;
  /** Rows from one lane to the next. */
  readonly laneGap: number;
  /** How many rows inside a core's edge the middle of a lane must be, for all of it to hit. */
  readonly inset: number;
}

/** The nearest first. There may be room for fewer than `count`. */
export function volleyAt(board: Board, ground: Ground, core: Region, projectile: Projectile, count: number): Launch[] {
  const { ships, fileGap, laneGap, inset } = projectile;
  const fileOf = (ship: LaneShip, y: number): Launch[] => {
    const x = ship.dx > 0 ? core.x : core.x + core.width - 1;
    const file: Launch[] = [];
    for (let back = 0; file.length < count;) {
      const launch = launchAt(board, ground, ship, { x: x - ship.dx * back, y }, RANGE - back);
      if (!launch || launch.obstacles > 0) break;
      file.push({ ...launch, distance: back + launch.distance });
      back += launch.distance + ship.pattern.width + fileGap;
    }
    return file;
  };
  const launches = ships.flatMap((ship) => {
    const files = Array.from({ length: core.height - 2 * inset }, (_, row) => fileOf(ship, core.y + inset + row))
      .filter((file) => file.length > 0)
      .sort((a, b) => b.length - a.length || a[0].distance - b[0].distance);
    const taken: Launch[][] = [];
    for (const file of files) if (taken.every(([{ y }]) => Math.abs(y - file[0].y) >= laneGap)) taken.push(file);
    return taken.flat();
  });
  return launches.sort((a, b) => a.distance - b.distance).slice(0, count);
}
