// Draws the walls inside a well at random. Its cells are placed from the corner of the ring round the inside.
import type { Random } from '../../../base/random.ts';
import type { Point } from '../../../grid/region.ts';
import type { WellSite } from '../../maps/terrain.ts';
import { COMMON_OSCILLATORS } from './common-oscillators.ts';
import { Stock } from './stock.ts';
import type { WellRows } from './well-cells.ts';
import { isInMouth, WELL_SIDE } from './well-shape.ts';

/** The chance of wall in the outermost ring of the inside. Straight walls would hold the same oscillators in every well. */
const RAGGEDNESS = 0.35;
/** With this many, no oscillator of open ground past period 4 fits, and soups settle soon enough for a slow computer. */
const PILLARS = 30;
const MIDDLE = (WELL_SIDE + 1) / 2;

type Mouths = Pick<WellSite, 'mouths'>;

let common: Stock | undefined;

/** A pillar is added wherever a common oscillator would fit, so that a long period has to be searched for. */
export function drawWalls(site: Mouths, random: Random): WellRows {
  common ??= new Stock(COMMON_OSCILLATORS);
  const rows = [...drawRaggedWalls(site, random)];
  // A new pillar may be just the wall that another oscillator needs.
  for (let before = ''; before !== rows.join();) {
    before = rows.join();
    common.forEachFit(rows, (used) => {
      const { x, y } = random.pick(used.filter((point) => mayBeWall(site, point)));
      rows[y] |= 1 << x;
    });
  }
  return rows;
}

export function drawRaggedWalls(site: Mouths, random: Random): WellRows {
  const rows = new Array<number>(WELL_SIDE + 2).fill(0);
  const build = (point: Point): void => {
    if (mayBeWall(site, point)) rows[point.y] |= 1 << point.x;
  };
  for (let y = 0; y < rows.length; y++) {
    for (let x = 0; x < rows.length; x++) {
      const depth = depthOf({ x, y });
      if (depth === 0 || (depth === 1 && random.fraction() < RAGGEDNESS)) build({ x, y });
    }
  }
  for (let count = 0; count < PILLARS; count++) {
    build({ x: 2 + random.below(WELL_SIDE - 2), y: 2 + random.below(WELL_SIDE - 2) });
  }
  return rows;
}

/** The mouths stay open, and a blinker always fits in the middle. */
function mayBeWall(site: Mouths, { x, y }: Point): boolean {
  if (depthOf({ x, y }) <= 1) return !isInMouth(site, x - 1, y - 1);
  return Math.abs(x - MIDDLE) + Math.abs(y - MIDDLE) > 1;
}

/** It is 0 in the ring round the inside. */
function depthOf({ x, y }: Point): number {
  return Math.min(x, y, WELL_SIDE + 1 - x, WELL_SIDE + 1 - y);
}
