/**
 * A saved branch names variables by number, and leaves out the copies that model/copies.ts excludes. A RowSolver's leaves
 * out the rows that its lookahead rules out. So any change to these, or to the order of variables or rows, needs a new
 * version, as does any change to the keys of results.
 *
 * Version 2 added the RowSolver's branches. A save that has none is written as version 1, which older releases can read.
 */
export const SAVE_VERSIONS = [1, 2] as const;
export type SaveVersion = (typeof SAVE_VERSIONS)[number];

export function saveVersion(hasRows: boolean): SaveVersion {
  return hasRows ? 2 : 1;
}
