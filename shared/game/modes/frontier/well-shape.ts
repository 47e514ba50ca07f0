// The walls that every well has: a shell with a mouth or two.
import type { WellSite } from '../../maps/terrain.ts';

export const WELL_SIDE = 11;
export const SHELL = 2;
/** A lightweight spaceship passes with a cell to spare on each side. */
const MOUTH_SIDE = 7;

/** Whether a cell, placed from the corner of the inside, is in line with a mouth on its half of the well. */
export function isInMouth({ mouths }: Pick<WellSite, 'mouths'>, column: number, row: number): boolean {
  const side = column < WELL_SIDE / 2 ? 'west' : 'east';
  return Math.abs(row - (WELL_SIDE >> 1)) <= MOUTH_SIDE >> 1 && mouths.includes(side);
}

export function forEachShellWall(site: WellSite, visit: (x: number, y: number) => void): void {
  for (let row = -SHELL; row < WELL_SIDE + SHELL; row++) {
    for (let column = -SHELL; column < WELL_SIDE + SHELL; column++) {
      const isInside = Math.min(row, column) >= 0 && Math.max(row, column) < WELL_SIDE;
      if (!isInside && !isInMouth(site, column, row)) visit(site.area.x + column, site.area.y + row);
    }
  }
}
