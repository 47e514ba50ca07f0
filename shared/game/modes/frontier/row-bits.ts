// Reads and steps a row of cells as the bits of one number. Frontier's board is a torus whose width is a multiple of 32.
import type { Board } from '../../../grid/board.ts';
import { LIVE_PLANE } from '../../../grid/cell-format.ts';
import { wrapped } from '../../../grid/topology.ts';

function bitsOf({ planes, width, height }: Board, plane: number, x: number, y: number, length: number): number {
  const { words, layout } = planes.memory;
  const start = planes.at(plane);
  const column = wrapped(x, width) >> 5;
  const row = wrapped(y, height);
  const low = words[start + layout.wordAt(column, row)] >>> x;
  const high = (x & 31) + length > 32 ? words[start + layout.wordAt((column + 1) % (width >> 5), row)] << -x : 0;
  return (low | high) & ((1 << length) - 1);
}

/** Bit n is the cell n to the right of x, y. `length` is at most 30. */
export function liveBits(board: Board, x: number, y: number, length: number): number {
  return bitsOf(board, LIVE_PLANE, x, y, length);
}

export function wallBits(board: Board, x: number, y: number, length: number): number {
  return bitsOf(board, board.format.wallPlane, x, y, length);
}

/** The middle row after one generation of Life. Each cell's neighbours are added up in binary. */
export function stepBits(above: number, row: number, below: number): number {
  const [ones, twos] = [above ^ below, above & below];
  const [columnOnes, columnTwos] = [ones ^ row, twos | (ones & row)];
  const [leftOnes, rightOnes] = [columnOnes << 1, columnOnes >>> 1];
  const [leftTwos, rightTwos] = [columnTwos << 1, columnTwos >>> 1];
  const carry = (leftOnes & rightOnes) | (ones & (leftOnes ^ rightOnes));
  const hasOneTwo = (leftTwos ^ rightTwos ^ twos ^ carry) & ~((leftTwos & rightTwos) | (twos & carry));
  return hasOneTwo & ((leftOnes ^ rightOnes ^ ones) | row);
}
