import { countBits, lowestBit } from '../../base/bits.ts';
import type { Box } from '../../patterns/data/pattern.ts';

/** A row is one word, with a cell to spare on each side for births. */
export const MAX_ROWS_SIDE = 30;
/** Enough for a pattern of that height to grow both ways for 16 generations. */
const MAX_ROWS = 64;

/** A small pattern of plain Life on the endless plane, a word to a row. It is many times quicker than `Evolution`. */
export class LifeRows {
  /** Its bounding box. */
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  population = 0;
  /** The first `height` are the rows of the box, whose left side is bit 0. */
  readonly #rows = new Int32Array(MAX_ROWS);

  /** `cells` are x, y, state triples with no cell twice, and `box` is their bounding box. */
  setCells(cells: ArrayLike<number>, box: Box): void {
    const rows = this.#rows.fill(0, 0, box.height);
    for (let at = 0; at < cells.length; at += 3) rows[cells[at + 1] - box.y] |= 1 << (cells[at] - box.x);
    this.setRows(rows, 0, box.height, box.x, box.y);
  }

  /** Takes `rows` from `start` up to `end`. Bit 0 of the first of those is the cell at x, y. */
  setRows(rows: Int32Array, start: number, end: number, x: number, y: number): void {
    let top = start;
    let bottom = end;
    let occupied = 0;
    let population = 0;
    while (top < bottom && rows[top] === 0) top++;
    while (top < bottom && rows[bottom - 1] === 0) bottom--;
    for (let row = top; row < bottom; row++) occupied |= rows[row];
    const left = occupied === 0 ? 0 : lowestBit(occupied);
    const own = this.#rows;
    for (let row = top; row < bottom; row++) population += countBits((own[row - top] = rows[row] >>> left));
    this.x = x + left;
    this.y = y + top - start;
    this.width = 32 - Math.clz32(occupied) - left;
    this.height = bottom - top;
    this.population = population;
  }

  /** As x, y, state triples. */
  cells(): number[] {
    const cells: number[] = [];
    for (let row = 0; row < this.height; row++) {
      for (let bits = this.#rows[row]; bits !== 0; bits &= bits - 1)
        cells.push(this.x + lowestBit(bits), this.y + row, 1);
    }
    return cells;
  }

  copyFrom(other: LifeRows): void {
    this.setRows(other.#rows, 0, other.height, other.x, other.y);
  }

  hasShapeOf(other: LifeRows): boolean {
    if (this.height !== other.height) return false;
    for (let row = 0; row < this.height; row++) if (this.#rows[row] !== other.#rows[row]) return false;
    return true;
  }

  /** It must be at most MAX_ROWS_SIDE wide. */
  step(): void {
    const { height } = this;
    const rows = this.#rows;
    for (let y = 0, above = 0, row = 0; y < height + 2; y++) {
      const below = y < height ? rows[y] << 1 : 0;
      rows[y] = nextRow(above, row, below);
      above = row;
      row = below;
    }
    this.setRows(rows, 0, height + 2, this.x - 1, this.y - 1);
  }
}

function nextRow(above: number, row: number, below: number): number {
  // Each column's three cells are added first, and then each cell's three columns.
  const ones = above ^ row ^ below;
  const twos = (above & row) | (below & (above ^ row));
  const sumOnes = (ones << 1) ^ ones ^ (ones >>> 1);
  const carry = ((ones << 1) & ones) | ((ones >>> 1) & ((ones << 1) ^ ones));
  const twosOdd = (twos << 1) ^ twos ^ (twos >>> 1);
  const twosCarry = ((twos << 1) & twos) | ((twos >>> 1) & ((twos << 1) ^ twos));
  const sumTwos = twosOdd ^ carry;
  const sumFours = twosCarry ^ (twosOdd & carry);
  // With the cell itself counted, it lives at 3, and stays as it is at 4.
  return (sumOnes & sumTwos & ~sumFours) | (row & ~sumOnes & ~sumTwos & sumFours);
}
