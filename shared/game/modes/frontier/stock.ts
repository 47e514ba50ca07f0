// Oscillators that are known beforehand, and where they fit among a well's walls.
import { lowestBit } from '../../../base/bits.ts';
import type { Point } from '../../../grid/region.ts';
import { makePhase } from '../../../patterns/data/phase.ts';
import type { SpotFind } from '../../../search/in-place/find.ts';
import type { WellRows } from './well-cells.ts';
import { WELL_SIDE } from './well-shape.ts';

/** The marks in a drawing of an oscillator: its cells, the others that it comes to use, and the walls that it needs. */
export const DRAWN = { live: 'o', used: '+', wall: '#', unused: '.', nextRow: '/' } as const;

export type StockEntry = readonly [period: number, drawing: string];

export interface MarkedCell extends Point {
  readonly mark: string;
}

/** A place is 32 y + x, from the corner of a drawing. Plain numbers keep a large stock quick to build and to try. */
type Places = readonly number[];

/** One orientation of an oscillator. */
interface Template {
  readonly period: number;
  readonly height: number;
  readonly live: Places;
  /** The live cells and the used ones. */
  readonly open: Places;
  readonly walls: Places;
}

/** Everything is placed from the corner of the walls given. */
export class Stock {
  /** The best first. */
  readonly #templates: readonly Template[];

  constructor(entries: readonly StockEntry[]) {
    this.#templates = entries
      .map(templatesOf)
      .sort(([a], [b]) => b.period - a.period || a.live.length - b.live.length)
      .flat();
  }

  bestAmong(walls: WellRows): SpotFind | undefined {
    for (const template of this.#templates) {
      const corner = cornerFor(template, walls);
      if (corner < 0) continue;
      const cells = pointsOf(template.live, corner).flatMap(({ x, y }) => [x, y, 1]);
      return { ...makePhase(cells), period: template.period, population: template.live.length };
    }
    return undefined;
  }

  /** Visits one place for each oscillator that fits, with all the cells that it uses. The visitor may add walls. */
  forEachFit(walls: WellRows, visit: (used: Point[]) => void): void {
    for (const template of this.#templates) {
      const corner = cornerFor(template, walls);
      if (corner >= 0) visit(pointsOf(template.open, corner));
    }
  }
}

/** The first place where a template fits, or -1. Each row is tried in all columns at once. */
function cornerFor({ height, open, walls: needed }: Template, walls: WellRows): number {
  const inside = (2 << WELL_SIDE) - 2;
  for (let top = 0; top + height <= walls.length; top++) {
    let columns = -1;
    for (let at = 0; at < needed.length && columns !== 0; at++) {
      columns &= walls[top + (needed[at] >> 5)] >> (needed[at] & 31);
    }
    for (let at = 0; at < open.length && columns !== 0; at++) {
      const y = top + (open[at] >> 5);
      columns &= y === 0 || y > WELL_SIDE ? 0 : (inside & ~walls[y]) >> (open[at] & 31);
    }
    if (columns !== 0) return 32 * top + lowestBit(columns);
  }
  return -1;
}

function pointsOf(places: Places, corner: number): Point[] {
  return places.map((place) => ({ x: (place + corner) & 31, y: (place + corner) >> 5 }));
}

/** A drawing in all eight orientations. */
function templatesOf([period, drawing]: StockEntry): Template[] {
  const rows = drawing.split(DRAWN.nextRow);
  const [width, height] = [rows[0].length, rows.length];
  const templates: Template[] = [];
  for (let turn = 0; turn < 8; turn++) {
    const live: number[] = [];
    const open: number[] = [];
    const walls: number[] = [];
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const mark = rows[row][column];
        if (mark === DRAWN.unused) continue;
        const x = turn & 1 ? width - 1 - column : column;
        const y = turn & 2 ? height - 1 - row : row;
        const place = turn & 4 ? 32 * x + y : 32 * y + x;
        (mark === DRAWN.wall ? walls : open).push(place);
        if (mark === DRAWN.live) live.push(place);
      }
    }
    templates.push({ period, height: turn & 4 ? width : height, live, open, walls });
  }
  return templates;
}

/** The drawing of marked cells. Of two marks for one cell, the first counts. */
export function drawingOf(cells: readonly MarkedCell[]): string {
  const [left, top] = [Math.min(...cells.map(({ x }) => x)), Math.min(...cells.map(({ y }) => y))];
  const [right, bottom] = [Math.max(...cells.map(({ x }) => x)), Math.max(...cells.map(({ y }) => y))];
  const rows = Array.from({ length: bottom - top + 1 }, () => new Array<string>(right - left + 1).fill(DRAWN.unused));
  for (const { x, y, mark } of cells.toReversed()) rows[y - top][x - left] = mark;
  return rows.map((row) => row.join('')).join(DRAWN.nextRow);
}
