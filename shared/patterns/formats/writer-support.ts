// What the writers of several formats share.
import { InputError } from '../../base/input-error.ts';
import { highestState, type Pattern } from '../data/pattern.ts';

export function requireTwoStates(pattern: Pattern, format: string): void {
  if (highestState(pattern) <= 1) return;
  throw new InputError(`${format} holds only dead and live cells, and this pattern has more states. Use rle or mc.`);
}

/** Draws sorted triples as rows of "." and `alive`, from `left` and `top`. Rows stop at their last live cell. */
export function rowsAsText(cells: ArrayLike<number>, left: number, top: number, alive: string): string[] {
  const rows: string[] = [];
  for (let at = 0; at < cells.length;) {
    const y = cells[at + 1];
    while (rows.length < y - top) rows.push('');
    const parts: string[] = [];
    for (let x = left; cells[at + 1] === y; x = cells[at] + 1, at += 3) parts.push('.'.repeat(cells[at] - x) + alive);
    rows.push(parts.join(''));
  }
  return rows;
}
