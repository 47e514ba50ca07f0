import { UNKNOWN } from '../model/model.ts';
import type { RowLayout } from './layout.ts';

/** Which generation of a sequence is the box's generation 0, and which of its lines is the box's first. */
export interface RowPlacement {
  readonly t: number;
  readonly line: number;
}

/** For an unfinished ship: the first generation, and the foremost line that can have a live cell. */
export function frontPlacement(layout: RowLayout): RowPlacement {
  const { first, period } = layout;
  return { t: 0, line: Math.ceil((first - layout.indexOf(0, period - 1)) / period) };
}

/** How to put a ship, whose rows end before `end`, in the box. The room that it needs depends on the phase it starts in. */
export function placeShip(layout: RowLayout, rows: Int32Array, end: number): RowPlacement | undefined {
  const { first, period, lines } = layout;
  const fronts: number[] = [];
  const backs: number[] = [];
  for (let t = 0; t < 2 * period; t++) {
    const origin = layout.indexOf(0, t);
    const live: number[] = [];
    for (let index = first + (origin % period); index < end; index += period) {
      if (rows[index] !== 0) live.push((index - origin) / period);
    }
    fronts.push(live[0]);
    backs.push(live[live.length - 1]);
  }
  for (let t = 0; t < period; t++) {
    const line = Math.min(...fronts.slice(t, t + period));
    if (Math.max(...backs.slice(t, t + period)) - line < lines) return { t, line };
  }
  return undefined;
}

/** The box in each generation. The rows from `end` on are empty if the ship is complete, and otherwise unknown. */
export function drawRows(
  layout: RowLayout,
  rows: Int32Array,
  end: number,
  placement: RowPlacement,
  isComplete: boolean,
): Int16Array[] {
  const { width, height, period } = layout.config;
  const places = layout.placesInBox();
  return Array.from({ length: period }, (_, t) => {
    const grid = new Int16Array(width * height);
    for (let line = 0; line < layout.lines; line++) {
      const index = layout.indexOf(placement.line + line, placement.t + t);
      if (index < layout.first || (index < end ? rows[index] === 0 : isComplete)) continue;
      for (let column = 0; column < layout.columns; column++) {
        const at = 2 * (line * layout.columns + column);
        grid[places[at]] = grid[places[at + 1]] = index < end ? (rows[index] >> column) & 1 : UNKNOWN;
      }
    }
    return grid;
  });
}
