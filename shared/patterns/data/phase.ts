import { mix32 } from '../../base/random.ts';
import { regionContains, type Region } from '../../grid/region.ts';
import { UnionFind } from './union-find.ts';
import { boundingBox, makePattern, populationOf, sameCells, type Pattern } from './pattern.ts';

/** One generation of a pattern, and where it lies: x, y is the top-left of its bounding box. */
export interface Phase {
  readonly pattern: Pattern;
  readonly x: number;
  readonly y: number;
}

/** Makes a phase from x, y, state triples, moved by `dx`, `dy`. */
export function makePhase(cells: ArrayLike<number>, dx = 0, dy = 0): Phase {
  const { x, y } = boundingBox(cells);
  return { pattern: makePattern(cells), x: x + dx, y: y + dy };
}

export function isEmpty({ pattern }: Phase): boolean {
  return pattern.cells.length === 0;
}

export function samePhase(a: Phase, b: Phase): boolean {
  return sameCells(a.pattern, b.pattern) && (isEmpty(a) || (a.x === b.x && a.y === b.y));
}

export function forEachCell(phase: Phase, visit: (x: number, y: number, state: number) => void): void {
  const { cells } = phase.pattern;
  for (let at = 0; at < cells.length; at += 3) visit(phase.x + cells[at], phase.y + cells[at + 1], cells[at + 2]);
}

/** Visits, in reading order, each place where two phases differ. */
export function forEachDifference(
  a: Phase,
  b: Phase,
  visit: (x: number, y: number, stateInA: number, stateInB: number) => void,
): void {
  const [first, second] = [a.pattern.cells, b.pattern.cells];
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    let order = i < first.length ? -1 : 1;
    if (i < first.length && j < second.length) {
      order = a.y + first[i + 1] - (b.y + second[j + 1]) || a.x + first[i] - (b.x + second[j]);
    }
    if (order > 0) visit(b.x + second[j], b.y + second[j + 1], 0, second[j + 2]);
    else if (order < 0) visit(a.x + first[i], a.y + first[i + 1], first[i + 2], 0);
    else if (first[i + 2] !== second[j + 2]) visit(a.x + first[i], a.y + first[i + 1], first[i + 2], second[j + 2]);
    if (order <= 0) i += 3;
    if (order >= 0) j += 3;
  }
}

export function mergePhases(phases: readonly Phase[]): Phase {
  const cells: number[] = [];
  for (const phase of phases) forEachCell(phase, (x, y, state) => cells.push(x, y, state));
  return makePhase(cells);
}

export function phaseWithin(phase: Phase, area: Region): Phase {
  const cells: number[] = [];
  forEachCell(phase, (x, y, state) => regionContains(area, x, y) && cells.push(x, y, state));
  return makePhase(cells);
}

/** The cells of `a` that `b` does not have in the same state. */
export function without(a: Phase, b: Phase): Phase {
  const cells: number[] = [];
  forEachDifference(a, b, (x, y, state) => cells.push(x, y, state));
  return makePhase(cells);
}

/** Visits, by their order in the pattern, the cells within `reach` of a place on both axes. */
export function forEachNear(
  phase: Phase,
  x: number,
  y: number,
  reach: number,
  visit: (index: number, dx: number, dy: number) => void,
): void {
  const { cells, height } = phase.pattern;
  const [column, row] = [x - phase.x, y - phase.y];
  for (let nearRow = Math.max(0, row - reach); nearRow <= Math.min(height - 1, row + reach); nearRow++) {
    let at = 3 * firstCellFrom(cells, column - reach, nearRow);
    for (; at < cells.length && cells[at + 1] === nearRow && cells[at] <= column + reach; at += 3) {
      visit(at / 3, cells[at] - column, nearRow - row);
    }
  }
}

function firstCellFrom(cells: Int32Array, x: number, y: number): number {
  let low = 0;
  let high = cells.length / 3;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cells[3 * middle + 1] - y || cells[3 * middle] - x) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sums of these make a hash of some cells that does not depend on their order. */
export function hashCell(x: number, y: number, state: number): number {
  return mix32(mix32(x ^ (state << 24)) + y);
}

/** Splits a phase wherever its cells are more than `reach` apart. */
export function clustersOf(phase: Phase, reach: number): Phase[] {
  const groups = new UnionFind(populationOf(phase.pattern));
  let index = 0;
  forEachCell(phase, (x, y) => {
    forEachNear(phase, x, y, reach, (near) => groups.join(index, near));
    index++;
  });
  const clusters = new Map<number, number[]>();
  index = 0;
  forEachCell(phase, (x, y, state) => {
    const root = groups.rootOf(index++);
    const cells = clusters.get(root) ?? [];
    clusters.set(root, cells);
    cells.push(x, y, state);
  });
  return Array.from(clusters.values(), (cells) => makePhase(cells));
}

export function stateAt(phase: Phase, x: number, y: number): number {
  let state = 0;
  forEachNear(phase, x, y, 0, (index) => (state = phase.pattern.cells[3 * index + 2]));
  return state;
}
