import type { Universe } from '../../../universe/universe.ts';
import type { WellSite } from '../../maps/terrain.ts';
import { NO_TEAM, type WellState } from './status.ts';
import { showsRows, type WellRows } from './well-cells.ts';
import { WELL_SIDE } from './well-shape.ts';

/** The numbers that the table has for each lit well. `ROWS_AT` is where in `#rows` its first phase starts. */
const [WELL, X, Y, LIT_AT, PERIOD, ROWS_AT, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/** What each tick must check of the wells, packed together. Read from their own objects, it would be mostly waiting for memory. */
export class WellWatch {
  /** The first tick at which a closed well opens. */
  readonly nextOpening: number = Infinity;
  readonly #table: number[] = [];
  readonly #rows: Uint16Array;

  constructor(
    sites: readonly WellSite[],
    wells: readonly { readonly state: WellState; readonly lit: { readonly at: number } | null }[],
    phasesByWell: readonly (readonly WellRows[] | undefined)[],
  ) {
    const rows: number[] = [];
    for (const [well, { state, lit }] of wells.entries()) {
      if (state.closedTo !== NO_TEAM) this.nextOpening = Math.min(this.nextOpening, state.opensAt);
      const phases = phasesByWell[well];
      if (!lit || !phases) continue;
      this.#table.push(well, sites[well].area.x, sites[well].area.y, lit.at, phases.length, rows.length);
      for (const phase of phases) for (let row = 1; row <= WELL_SIDE; row++) rows.push(phase[row]);
    }
    this.#rows = new Uint16Array(rows);
  }

  /** The first lit well after `last` whose cells are not in the phase that is due, or -1. */
  nextOutOfStep(universe: Universe, last: number): number {
    const table = this.#table;
    const board = universe.view('all');
    for (let at = 0; at < table.length; at += FIELDS) {
      if (table[at + WELL] <= last) continue;
      const phase = (universe.generation - table[at + LIT_AT]) % table[at + PERIOD];
      const rowsAt = table[at + ROWS_AT] + phase * WELL_SIDE;
      if (!showsRows(board, { x: table[at + X], y: table[at + Y] }, this.#rows, rowsAt)) return table[at + WELL];
    }
    return -1;
  }
}
