// A team's ground as rectangles to fill and lines to stroke.
import { meetOnTorus, type Ground } from '../../../shared/game/modes/frontier/ground.ts';
import type { Point, Region, Size } from '../../../shared/grid/region.ts';
import { wrapped } from '../../../shared/grid/topology.ts';

export interface GroundShape {
  /** They lie on the board, and do not overlap. */
  readonly pieces: readonly Region[];
  /** The outline. It is open where the ground carries on across the board's edge. */
  readonly edges: readonly (readonly [Point, Point])[];
}

/** Cuts the board along every side of every rectangle that matters, so that one cell speaks for each part. */
export function shapeOf(size: Size, ground: Ground, wellAreas: readonly Region[]): GroundShape {
  const touches = (box: Region): boolean => ground.regions.some((region) => meetOnTorus(size, region, box));
  const boxes = [...ground.regions, ...[...ground.barred, ...wellAreas].filter(touches)];
  const xs = cutsOf(
    boxes.flatMap(({ x, width }) => [x, x + width]),
    size.width,
  );
  const ys = cutsOf(
    boxes.flatMap(({ y, height }) => [y, y + height]),
    size.height,
  );
  const inside = ys.slice(0, -1).map((y) => xs.slice(0, -1).map((x) => ground.allows(x, y)));
  const pieces: Region[] = [];
  const edges: [Point, Point][] = [];
  for (const [row, parts] of inside.entries()) {
    for (const [column, isGround] of parts.entries()) {
      const [x, y, right, bottom] = [xs[column], ys[row], xs[column + 1], ys[row + 1]];
      if (isGround !== parts.at(column - 1))
        edges.push([
          { x, y },
          { x, y: bottom },
        ]);
      if (isGround !== inside.at(row - 1)?.[column])
        edges.push([
          { x, y },
          { x: right, y },
        ]);
      if (!isGround) continue;
      const left = parts[column - 1] ? pieces.pop()!.x : x;
      pieces.push({ x: left, y, width: right - left, height: bottom - y });
    }
  }
  return { pieces, edges };
}

function cutsOf(sides: readonly number[], length: number): number[] {
  return [...new Set([0, length, ...sides.map((at) => wrapped(at, length))])].sort((a, b) => a - b);
}
