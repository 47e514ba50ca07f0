import type { Seam, TopologyKind } from '../rules/bounds.ts';
import { clipRegion, type Point, type Region, type Size } from './region.ts';

export interface Topology extends Size {
  readonly kind: TopologyKind;
  /** @internal */
  readonly seam?: Seam;
}

/** Whether crossing the top or bottom mirrors x. */
export function mirrorsX(kind: TopologyKind): boolean {
  return kind === 'klein-x' || kind === 'cross';
}

/** Whether crossing a side mirrors y. */
export function mirrorsY(kind: TopologyKind): boolean {
  return kind === 'klein-y' || kind === 'cross';
}

/** A coordinate taken round one axis of a torus. */
export function wrapped(at: number, side: number): number {
  return at >= 0 && at < side ? at : at - side * Math.floor(at / side);
}

/** Whether a row's words follow each other round the edges, as they are and with no bits between. */
export function wrapsInWords(topology: Topology): boolean {
  const { kind, width, seam } = topology;
  return kind === 'torus' && !seam && width % 32 === 0;
}

/** The cell that a point stands for, however far beyond the edges it is. Off a plane there is none. */
export function wrapPoint(topology: Topology, x: number, y: number): Point | undefined {
  const { kind, width, height, seam } = topology;
  if (seam?.kind === 'sphere') return ontoSphere(width, x, y);
  const sidesCrossed = Math.floor(x / width);
  const endsCrossed = Math.floor(y / height);
  if (kind === 'plane' && (sidesCrossed !== 0 || endsCrossed !== 0)) return undefined;
  const flipsX = mirrorsX(kind) && endsCrossed % 2 !== 0;
  const flipsY = mirrorsY(kind) && sidesCrossed % 2 !== 0;
  const column = flipsX ? (sidesCrossed + 1) * width - 1 - x : x - sidesCrossed * width;
  const row = flipsY ? (endsCrossed + 1) * height - 1 - y : y - endsCrossed * height;
  if (!seam) return { x: column, y: row };
  const [shiftsX, shiftsY] = kind === 'torus' ? [endsCrossed, sidesCrossed] : [-Number(flipsX), -Number(flipsY)];
  return wrapPoint({ kind: 'torus', width, height }, column + shiftsX * seam.x, row + shiftsY * seam.y);
}

/** Only for points on the board or just beyond it. The point beyond a corner stands for that corner. */
function ontoSphere(side: number, x: number, y: number): Point {
  const [column, row] = [x, y].map((at) => Math.max(0, Math.min(side - 1, at)));
  const crossesOneEdge = (column === x) !== (row === y);
  return crossesOneEdge ? { x: row, y: column } : { x: column, y: row };
}

/** The regions of a board with no seam that a region covers, however far beyond the edges it reaches. They may overlap. */
export function wrapRegion(topology: Topology, region: Region): Region[] {
  const { kind, width, height } = topology;
  if (kind === 'plane') return [clipRegion(region, topology)];
  // After two laps even a twisted board repeats.
  const covered = { width: Math.min(region.width, 2 * width), height: Math.min(region.height, 2 * height) };
  const pieces: Region[] = [];
  for (let ends = Math.floor(region.y / height); ends * height < region.y + covered.height; ends++) {
    for (let sides = Math.floor(region.x / width); sides * width < region.x + covered.width; sides++) {
      const piece = clipRegion({ x: region.x - sides * width, y: region.y - ends * height, ...covered }, topology);
      const x = mirrorsX(kind) && ends % 2 !== 0 ? width - piece.x - piece.width : piece.x;
      const y = mirrorsY(kind) && sides % 2 !== 0 ? height - piece.y - piece.height : piece.y;
      pieces.push({ ...piece, x, y });
    }
  }
  return pieces;
}
