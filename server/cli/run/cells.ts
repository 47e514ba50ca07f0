// Moves a pattern's cells to a grid and back. For a large soup this can take longer than all the steps.
import { formatCount, InputError } from '../../../shared/base/input-error.ts';
import type { CellVisitor } from '../../../shared/grid/board.ts';
import { stateOf } from '../../../shared/grid/cell.ts';
import { checkSides, moveToOrigin } from '../../../shared/patterns/data/pattern.ts';
import type { Phase } from '../../../shared/patterns/data/phase.ts';

const MAX_RESULT_CELLS = 2 ** 25;

export interface CellSource {
  population(): number;
  /** Visits the live cells in reading order. */
  forEachCell(visit: CellVisitor): void;
}

/** Visits the cells in groups that have one state and lie in one word, as `fillBits` takes them. */
export function forEachGroup(phase: Phase, visit: (x: number, y: number, bits: number, state: number) => void): void {
  const { cells } = phase.pattern;
  const skew = phase.x & 31;
  for (let at = 0; at < cells.length;) {
    const word = (cells[at] + skew) >> 5;
    const y = cells[at + 1];
    const state = cells[at + 2];
    let bits = 0;
    for (
      ;
      at < cells.length && (cells[at] + skew) >> 5 === word && cells[at + 1] === y && cells[at + 2] === state;
      at += 3
    ) {
      bits |= 1 << ((cells[at] + skew) & 31);
    }
    visit(phase.x - skew + 32 * word, phase.y + y, bits, state);
  }
}

export function phaseOf(source: CellSource): Phase {
  const population = source.population();
  if (population > MAX_RESULT_CELLS) {
    throw new InputError(
      `The result has ${formatCount(population)} live cells, over the limit of ${formatCount(MAX_RESULT_CELLS)} to print.`,
    );
  }
  // Places are kept as distances from the first cell, which fit 32 bits if the pattern is within its limit.
  const cells = new Int32Array(3 * population);
  const first = { x: 0, y: 0 };
  let filled = 0;
  source.forEachCell((x, y, cell) => {
    if (filled === 0) Object.assign(first, { x, y });
    const dx = x - first.x;
    const dy = y - first.y;
    if (dx !== (dx | 0) || dy !== (dy | 0)) checkSides(Math.abs(dx), dy);
    cells[filled] = dx;
    cells[filled + 1] = dy;
    cells[filled + 2] = stateOf(cell);
    filled += 3;
  });
  const { x, y, width, height } = moveToOrigin(cells);
  checkSides(width, height);
  return { pattern: { cells, width, height }, x: first.x + x, y: first.y + y };
}
