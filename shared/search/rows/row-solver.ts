import { afterTip, type Branch } from '../branch.ts';
import { searchableRule, type SearchConfig } from '../config.ts';
import type { ResultSpace } from '../result-keys.ts';
import { DeadEndTable } from '../solver/dead-end-table.ts';
import { NO_LIMIT, type BranchSolver, type SolverStatus } from '../solver/solver.ts';
import { RowLayout } from './layout.ts';
import { drawRows, frontPlacement, placeShip, type RowPlacement } from './placement.ts';
import { RowPath } from './row-path.ts';
import { RowState } from './row-state.ts';
import { RowWalk } from './row-walk.ts';
import { wasmRowWalk } from './wasm/row-walk.ts';

/** This many look-ups take about as long as one unit of work. */
const LOOKUPS_A_WORK = 4;
/** The work of setting up, for each row of the sequence and each value that a row can have. */
const SETUP_WORK = 4;
/** Keeps the counts of one walk within a word. */
const MAX_WALK_LOOKUPS = 2 ** 28;

/** A search for a ship, a whole row at a time: see RowLayout and RowWalk. */
export class RowSolver implements BranchSolver {
  /** Not used: a search with a limit does not suit rows. */
  maxPopulation = NO_LIMIT;
  conflicts = 0;
  work: number;
  readonly space: ResultSpace;
  readonly #layout: RowLayout;
  readonly #state: RowState;
  readonly #path: RowPath;
  readonly #walk: Pick<RowWalk, 'run'>;
  /** Present just after a result. */
  #placement: RowPlacement | undefined;

  constructor(config: SearchConfig, makeWasmWalk: typeof wasmRowWalk = wasmRowWalk) {
    const layout = (this.#layout = new RowLayout(config));
    const state = (this.#state = new RowState(layout));
    const deadEnds = new DeadEndTable();
    this.#path = new RowPath(layout, state);
    this.#walk = makeWasmWalk(layout, state, deadEnds) ?? new RowWalk(layout, state, this.#path, deadEnds);
    const rule = searchableRule(config.rule);
    this.space = { config, rule, background: () => 0, isDontCare: () => false, hasDontCareVariables: false };
    this.work = SETUP_WORK * (layout.size + (1 << layout.columns));
  }

  /** Whether a branch is one that this search could have given. It loads the branch to find out. */
  fits(branch: Branch): boolean {
    return this.#path.load(branch);
  }

  load(branch: Branch): void {
    if (!this.#path.load(branch)) throw new Error('The branch is not of this search.');
    this.#state.isNodeDone = 0;
    this.#placement = undefined;
    // Parts of what lies below these rows may now be another worker's.
    this.#state.fruitfulUpTo = this.#state.index;
  }

  run(deadline: number): SolverStatus {
    const state = this.#state;
    const allowed = LOOKUPS_A_WORK * (deadline - this.work);
    let spent = 0;
    let status: SolverStatus | undefined;
    while (!status) {
      const before = state.lookups;
      const stop = this.#walk.run(Math.min(Math.ceil(allowed - spent), MAX_WALK_LOOKUPS));
      spent += (state.lookups - before) | 0;
      this.conflicts += state.conflicts;
      state.conflicts = 0;
      this.#placement = stop === 'ended' ? placeShip(this.#layout, state.rows, state.index - 1) : undefined;
      if (this.#placement) status = 'found';
      else if (stop === 'exhausted' || (stop === 'paused' && spent >= allowed)) status = stop;
    }
    this.work += Math.ceil(spent / LOOKUPS_A_WORK);
    return status;
  }

  remainder(): Branch | undefined {
    const branch = this.#path.toBranch();
    return this.#state.isNodeDone ? afterTip(branch) : branch;
  }

  cells(): Int16Array[] {
    const { rows, index } = this.#state;
    const { isEnded } = this.#path;
    const placement = this.#placement ?? frontPlacement(this.#layout);
    return drawRows(this.#layout, rows, index - Number(isEnded), placement, isEnded);
  }

  population(): number {
    return Math.min(...this.cells().map((grid) => grid.reduce((sum, state) => sum + state)));
  }
}
