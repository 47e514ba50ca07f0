import type { TableRule } from './rule.ts';

export type Neighbourhood = TableRule['neighbourhood'];

/** Each cell's bit in an index of a rule's table. */
export const COMPASS = { NW: 256, N: 128, NE: 64, W: 32, E: 8, SW: 4, S: 2, SE: 1 } as const;
export const CENTRE = 16;
export const TABLE_SIZE = 512;

const { NW, N, NE, W, E, SW, S, SE } = COMPASS;

export const NEIGHBOUR_MASKS: Readonly<Record<Neighbourhood, number>> = {
  moore: NW | N | NE | W | E | SW | S | SE,
  hexagonal: NW | N | W | E | S | SE,
  vonNeumann: N | W | E | S,
};

/** A linear map of the grid: x, y goes to xx·x + xy·y, yx·x + yy·y. */
export type Matrix = readonly [xx: number, xy: number, yx: number, yy: number];

/** Four clockwise quarter turns, then the same four after mirroring left to right. */
export const SQUARE_SYMMETRIES: readonly Matrix[] = turnsAndMirrors([0, -1, 1, 0], 4, [-1, 0, 0, 1]);
/** The twelve symmetries of hexagons that are stored on a sheared square grid. */
export const HEXAGONAL_SYMMETRIES: readonly Matrix[] = turnsAndMirrors([1, -1, 1, 0], 6, [0, 1, 1, 0]);

function turnsAndMirrors(turn: Matrix, turns: number, mirror: Matrix): Matrix[] {
  return [[1, 0, 0, 1] as const, mirror].flatMap((start) => {
    const matrices = [start];
    while (matrices.length < turns) {
      const [xx, xy, yx, yy] = matrices[matrices.length - 1];
      const [left, right] = [mapVector(turn, xx, yx), mapVector(turn, xy, yy)];
      matrices.push([left[0], right[0], left[1], right[1]]);
    }
    return matrices;
  });
}

export function mapVector([xx, xy, yx, yy]: Matrix, x: number, y: number): [x: number, y: number] {
  // Adding 0 turns -0 into 0.
  return [xx * x + xy * y + 0, yx * x + yy * y + 0];
}

/** Moves the live cells of a table index. The matrix must keep them within the 3×3 block. */
export function mapIndex(matrix: Matrix, index: number): number {
  let mapped = 0;
  for (let place = 0; place < 9; place++) {
    if ((index & (NW >> place)) === 0) continue;
    const x = (place % 3) - 1;
    const y = Math.floor(place / 3) - 1;
    mapped |= NW >> (3 * (matrix[2] * x + matrix[3] * y) + matrix[0] * x + matrix[1] * y + 4);
  }
  return mapped;
}

/** `mapIndex` for every index at once, which is far quicker in a process that has just begun. */
export function mapIndices(matrix: Matrix): Int32Array {
  const images = new Int32Array(TABLE_SIZE);
  for (let bit = 1; bit < TABLE_SIZE; bit *= 2) {
    const image = mapIndex(matrix, bit);
    for (let rest = 0; rest < bit; rest++) images[bit + rest] = images[rest] | image;
  }
  return images;
}

export function makeTable(isAliveNext: (index: number) => boolean): Uint8Array {
  return new Uint8Array(TABLE_SIZE).map((_, index) => (isAliveNext(index) ? 1 : 0));
}
