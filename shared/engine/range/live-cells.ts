// The live cells of a board that is unrolled across its edges, so that x and y may lie anywhere.
import { lowestBit, reverseBits, spanMask } from '../../base/bits.ts';
import { LIVE_PLANE } from '../../grid/cell-format.ts';
import type { Planes } from '../../grid/planes.ts';
import type { Region } from '../../grid/region.ts';
import { mirrorsX, mirrorsY, type Topology } from '../../grid/topology.ts';

/** Visits the live cells of a row from `left` up to `right`. Bit i of `bits` is the cell at x + i. */
export function forEachLiveWord(
  planes: Planes,
  { kind, width, height }: Topology,
  [left, right]: readonly [number, number],
  y: number,
  visit: (bits: number, x: number) => void,
): void {
  const { words, layout } = planes.memory;
  const endsCrossed = Math.floor(y / height);
  if (kind === 'plane' && endsCrossed !== 0) return;
  const row = y - endsCrossed * height;
  const backward = mirrorsX(kind) && endsCrossed % 2 !== 0;
  const end = kind === 'plane' ? Math.min(right, width) : right;
  for (let lap = kind === 'plane' ? 0 : Math.floor(left / width); lap * width < end; lap++) {
    const source = mirrorsY(kind) && lap % 2 !== 0 ? height - 1 - row : row;
    const from = Math.max(left - lap * width, 0);
    const length = Math.min(end - lap * width, width) - from;
    const start = backward ? width - from - length : from;
    for (let column = start >> 5; column * 32 < start + length; column++) {
      const word = words[planes.at(LIVE_PLANE) + layout.wordAt(column, source)];
      const bits = word === 0 ? 0 : word & spanMask(column, start, length);
      if (bits === 0) continue;
      if (backward) visit(reverseBits(bits), (lap + 1) * width - 32 * (column + 1));
      else visit(bits, lap * width + 32 * column);
    }
  }
}

/** The bounding box of the live cells within a window, if there are any. */
export function liveBox(planes: Planes, topology: Topology, window: Region): Region | undefined {
  const end = window.x + window.width;
  let [left, right] = [end, window.x];
  let isFound = false;
  const enclose = (bits: number, x: number): void => {
    left = Math.min(left, x + lowestBit(bits));
    right = Math.max(right, x + 32 - Math.clz32(bits));
    isFound = true;
  };
  const hasCells = (y: number, from: number, to: number): boolean => {
    isFound = false;
    if (from < to) forEachLiveWord(planes, topology, [from, to], y, enclose);
    return isFound;
  };
  let [top, bottom] = [window.y, window.y + window.height];
  while (top < bottom && !hasCells(top, window.x, end)) top++;
  if (top === bottom) return undefined;
  while (!hasCells(bottom - 1, window.x, end)) bottom--;
  // Between those rows, only cells beside the box so far can widen it.
  for (let y = top + 1; y < bottom - 1; y++) {
    hasCells(y, window.x, left);
    hasCells(y, right, end);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
