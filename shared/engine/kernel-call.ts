/**
 * A compiled kernel. It works down `rows` rows of one strip, at most 32 bands of them.
 * `start` is the distance in words from cell 0, 0 to the first of those rows, and a to c are offsets of planes.
 * `west` and `east` are the distances in words to the strips on either side.
 */
export type KernelCall = (
  start: number,
  rows: number,
  a: number,
  b: number,
  c: number,
  west: number,
  east: number,
) => void;

export const KERNEL_ARGUMENTS = 3;

// Words of the memory's header. A kernel reads three vectors: the cells of the strip that are on the board, and those
// of them that are within reach of the strips to the west and east.
export const INSIDE_MASK = 0;
export const WEST_MASK = 4;
export const EAST_MASK = 8;
/** For each of the three masks a kernel writes a word from here, with a bit for each band that changed under it. */
export const CHANGED_BANDS = 12;
export const MASKS = [INSIDE_MASK, WEST_MASK, EAST_MASK] as const;
