import { mix32 } from '../../base/random.ts';
import { afterTip, closed, flipped, literalOf, type Branch } from '../branch.ts';
import type { Literal } from '../model/literal.ts';
import type { ConstraintModel } from '../model/model.ts';
import type { Spacetime } from '../model/spacetime.ts';
import type { ResultSpace } from '../result-keys.ts';
import { CONFLICT, MAX_SLOTS } from '../model/situations.ts';
import { Comparisons } from './comparisons.ts';
import type { SolverKernelMaker } from './kernels.ts';
import { NO_CONFLICT, type SolverKernel } from './plain-kernel.ts';
import type { Workspace } from './workspace.ts';

export type SolverStatus = 'found' | 'paused' | 'exhausted';

/** The reason for a literal that nothing forced. */
export const DECIDED = -1;
/** Far above any population, and small enough for the engine's fast integers. */
export const NO_LIMIT = 2 ** 29;
/** The work of setting up a solver, for each of its constraints. */
const SETUP_WORK = 60;

/** What a JobRunner needs of a solver. */
export interface BranchSolver {
  readonly space: ResultSpace;
  /** The limit on a result's population. It may be lowered between runs, but never raised. */
  maxPopulation: number;
  readonly conflicts: number;
  /** A deterministic measure of the time spent, in assignments. It starts at the cost of setting up. */
  work: number;
  /** Drops the present path, and goes to the start of a branch. */
  load(branch: Branch): void;
  /** Searches until it has a result, has nothing left, or `work` has reached `deadline`. */
  run(deadline: number): SolverStatus;
  /** What is left of the branch that was loaded. */
  remainder(): Branch | undefined;
  /** The box in each generation, as far as it is known. */
  cells(): Int16Array[];
  population(): number;
}

/**
 * What the Backtracker and the ClauseLearner share. A solver *decides* a variable by trying one of its values, and the
 * kernel then assigns all that the constraints force. The *trail* lists the literals that hold, in the order in which
 * they were assigned, each with its *reason*: what forced it. The *path* lists only the decisions, and *depth* is its
 * length. After a *conflict*, where some constraint cannot be met, the solver takes decisions back and tries their
 * opposites.
 */
export abstract class Solver implements BranchSolver {
  readonly model: ConstraintModel;
  maxPopulation = NO_LIMIT;
  conflicts = 0;
  work: number;
  protected readonly workspace: Workspace;
  protected readonly kernel: SolverKernel;
  protected readonly comparisons: Comparisons;
  /** The path, as the steps of a branch. */
  protected readonly steps: Int32Array;
  /** For each step, the length of the trail before it. */
  protected readonly trailLengths: Int32Array;
  protected depth = 0;
  /** Whether nothing is left to find below the present node. */
  protected isNodeDone = false;
  /** Whether the search has no result at all. */
  protected isImpossible: boolean;

  constructor(model: ConstraintModel, makeKernel: SolverKernelMaker) {
    this.model = model;
    this.work = SETUP_WORK * model.situations.length;
    ({ workspace: this.workspace, kernel: this.kernel } = makeKernel(model));
    this.comparisons = new Comparisons(model.comparisons, this.workspace.holds);
    this.steps = new Int32Array(model.variables);
    this.trailLengths = new Int32Array(model.variables);
    this.isImpossible = !this.#assignUnconditional();
  }

  get space(): Spacetime {
    return this.model.space;
  }

  abstract run(deadline: number): SolverStatus;

  load(branch: Branch): void {
    this.retreat(0);
    this.isNodeDone = this.isImpossible;
    for (let at = 0; at < branch.length && !this.isNodeDone; at++) this.isNodeDone = !this.take(branch[at]);
  }

  remainder(): Branch | undefined {
    const path = Array.from(this.steps.subarray(0, this.committedDepth()));
    return this.isNodeDone ? afterTip(path) : path;
  }

  cells(): Int16Array[] {
    return this.model.readCells(this.workspace.holds);
  }

  population(): number {
    const { populations } = this.workspace;
    let least = populations[0];
    for (let t = 1; t < populations.length; t++) least = Math.min(least, populations[t]);
    return least;
  }

  /** How many steps of the path record what has been searched. */
  protected committedDepth(): number {
    return this.depth;
  }

  /** Adds a step to the path, and says whether that is free of conflict. */
  protected take(step: number): boolean {
    const { workspace } = this;
    const literal = literalOf(step);
    const before = workspace.trailLength;
    this.steps[this.depth] = step;
    this.trailLengths[this.depth++] = before;
    if (workspace.holds[literal] | workspace.holds[literal ^ 1]) return workspace.holds[literal] === 1;
    const isConsistent = this.assign(literal, DECIDED);
    this.work += workspace.trailLength - before;
    return isConsistent;
  }

  protected assign(literal: Literal, reason: number): boolean {
    return this.kernel.assign(literal, reason) === NO_CONFLICT;
  }

  /** Takes back every step from this depth on. */
  protected retreat(depth: number): void {
    if (depth >= this.depth) return;
    this.depth = depth;
    this.kernel.undo(this.trailLengths[depth]);
    this.comparisons.undo(this.trailLengths[depth]);
  }

  /** Takes the other side of the step at a depth. */
  protected turn(depth: number): boolean {
    this.retreat(depth);
    return this.take(flipped(this.steps[depth]));
  }

  /**
   * Moves on from a result. Others that differ only in don't-care cells are the same result, unless they are smaller.
   */
  protected leaveResult(): void {
    const { firstDontCare, config } = this.model.space;
    this.isNodeDone = true;
    if (config.reduce) return;
    for (let at = this.depth - 1; at >= 0 && literalOf(this.steps[at]) >> 1 >= firstDontCare; at--) {
      this.steps[at] = closed(this.steps[at]);
    }
  }

  /** The value to try first, as the configuration chooses it. */
  protected firstTry(variable: number): Literal {
    const { choose, seed } = this.model.space.config;
    if (choose !== 'random') return 2 * variable + Number(choose === 'alive');
    return 2 * variable + (mix32(mix32(seed + variable) + this.workspace.trailLength) & 1);
  }

  /** Assigns what the constraints force before any decision, and says whether that is free of conflict. */
  #assignUnconditional(): boolean {
    const { forced, situations, slots } = this.workspace;
    return situations.every((situation, constraint) => {
      const bits = forced[situation];
      if (bits === 0 || bits === CONFLICT) return bits === 0;
      const bit = 31 - Math.clz32(bits);
      return this.kernel.assign(slots[constraint * MAX_SLOTS + (bit >> 1)] ^ (bit & 1), constraint) === NO_CONFLICT;
    });
  }
}
