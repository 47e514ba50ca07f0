import type { Pattern } from '../patterns/data/pattern.ts';
import type { TableRule } from '../rules/rule.ts';
import { shareOf, splitBranch, type Branch } from './branch.ts';
import { searchableRule, type SearchConfig } from './config.ts';
import type { BoxSize } from './geometry.ts';
import { KeySet } from './result-keys.ts';
import { gridPattern, JobRunner, SLICE, type Job, type Report, type Solution } from './job.ts';
import { UNKNOWN } from './model/model.ts';
import { suitsRows } from './rows/layout.ts';
import { saveVersion, type SaveVersion } from './save-version.ts';
import { enlarge, planSmallerBoxes, type SmallerBox } from './smaller-boxes.ts';

export const SEARCH_FORMAT = 'Gliderfront search';
/** Smaller boxes are tried once the search has done this much work. Most need tables that a search by rows has not made. */
const SMALLER_BOX_DELAY = { byCells: 4 * SLICE, byRows: 40 * SLICE };
/** While workers wait for a branch that is too short to split, its job gets only this much work. */
const BRANCHING_WORK = SLICE / 25;
const MAX_RESULTS_A_JOB = 200;

export type SavedSearch = {
  format: typeof SEARCH_FORMAT;
  version: SaveVersion;
  config: SearchConfig;
  branches: Branch[];
  byRows?: boolean | undefined;
  /** The limit as it stands, which in a search for the minimum is one less than the last result. */
  maxPopulation?: number | undefined;
  keys: string[];
  found: number;
  conflicts: number;
};

export interface SearchResult extends Solution, BoxSize {
  /** Generation 0, cut down to its cells. */
  readonly pattern: Pattern;
}

/** A Search whose configuration has been checked already, so that it needs no schemas. */
export class CheckedSearch {
  readonly config: SearchConfig;
  readonly #json: string;
  readonly #rule: TableRule;
  readonly #runner = new JobRunner();
  /** The branches that no job is working on. */
  #waiting: Branch[] = [[]];
  /** The jobs that have been handed out and not yet reported, by id. */
  readonly #jobsOut = new Map<number, { branch: Branch; smallerBox?: SmallerBox }>();
  readonly #smallerBoxes: SmallerBox[];
  /** Work on the whole box adds to this, and work on smaller boxes takes from it. They run while it is above 0. */
  #smallerBoxCredit: number;
  /** Whether the branches are a RowSolver's. A search that was saved by cells goes on by cells. */
  #byRows: boolean;
  /** The keys of the results so far. Absent if no result can come twice. */
  #seen: KeySet | undefined;
  #maxPopulation: number | undefined;
  #partial: Int16Array[] | undefined;
  #jobs = 0;
  #found = 0;
  #conflicts = 0;

  constructor(config: SearchConfig) {
    this.config = config;
    this.#json = JSON.stringify(config);
    this.#rule = searchableRule(config.rule);
    this.#smallerBoxes = planSmallerBoxes(config);
    this.#byRows = suitsRows(config);
    this.#smallerBoxCredit = -SMALLER_BOX_DELAY[this.#byRows ? 'byRows' : 'byCells'];
    this.#maxPopulation = config.maxPopulation;
    const canRepeat = !config.duplicates || config.knownCells.some(({ state }) => state === 'any');
    if (canRepeat && !config.reduce) this.#seen = new KeySet();
  }

  protected restore({ branches, byRows = false, maxPopulation, keys, found, conflicts }: SavedSearch): void {
    this.#byRows = byRows;
    this.#waiting = branches;
    this.#maxPopulation = maxPopulation;
    this.#seen &&= new KeySet(keys);
    this.#found = found;
    this.#conflicts = conflicts;
  }

  /** Exhausted with nothing found means that no such pattern exists. */
  get status(): 'searching' | 'exhausted' {
    return this.#branches().length > 0 ? 'searching' : 'exhausted';
  }

  get found(): number {
    return this.#found;
  }

  get conflicts(): number {
    return this.#conflicts;
  }

  /** A rough share of the search that is done, from 0 to 1. */
  get progress(): number {
    return Math.max(1 - this.#branches().reduce((left, branch) => left + shareOf(branch), 0), 0);
  }

  /** Searches on this thread, until the next result or until about this much work is done. */
  run(work: number = SLICE): SearchResult | undefined {
    for (let left = work; left > 0;) {
      const job = this.#nextJob(Math.min(left, SLICE), 1);
      if (!job) break;
      const report = this.#runner.run({ ...job, maxResults: 1, wantsPartial: false });
      const [result] = this.settle(report);
      if (result) return result;
      left -= Math.max(report.work, 1);
    }
    return undefined;
  }

  /** Where the search stands: the box's cells in rows for each generation, UNKNOWN (-1) where not yet settled. */
  partial(): Int16Array[] {
    const { width, height, period } = this.config;
    const blank = (): Int16Array => new Int16Array(width * height).fill(UNKNOWN);
    return this.#partial ?? this.#runner.partial() ?? Array.from({ length: period }, blank);
  }

  /**
   * A job for the JobRunner of one of several idle workers, or nothing until a job that is out has been settled. Call
   * it for each idle worker in turn, with the number that are still idle.
   */
  lend(work: number, idleWorkers: number): Job | undefined {
    return this.#nextJob(work, idleWorkers);
  }

  /** Takes a job's report, and gives those of its results that are new. */
  settle(report: Report): SearchResult[] {
    const job = this.#jobsOut.get(report.id);
    if (!job) return [];
    this.#jobsOut.delete(report.id);
    this.#conflicts += report.conflicts;
    const { smallerBox } = job;
    if (smallerBox) {
      this.#smallerBoxCredit -= smallerBox.price * report.work;
      if (report.branch)
        this.#smallerBoxes.push({ ...smallerBox, branch: report.branch, spent: smallerBox.spent + report.work });
    } else {
      this.#smallerBoxCredit += report.work;
      this.#partial = report.partial;
      if (report.branch) this.#waiting.push(report.branch);
    }
    return report.solutions
      .filter((solution) => this.#accept(solution))
      .map((solution) =>
        this.#describe(smallerBox ? enlarge(solution, smallerBox, this.config, this.#rule) : solution),
      );
  }

  /** Plain data, fit for JSON. Jobs that are out are saved as they were lent. */
  save(): SavedSearch {
    return {
      format: SEARCH_FORMAT,
      version: saveVersion(this.#byRows),
      config: this.config,
      branches: this.#branches(),
      ...(this.#byRows && { byRows: true }),
      maxPopulation: this.#maxPopulation,
      keys: this.#seen?.keys() ?? [],
      found: this.#found,
      conflicts: this.#conflicts,
    };
  }

  #branches(): Branch[] {
    return [
      ...this.#waiting,
      ...[...this.#jobsOut.values()].filter(({ smallerBox }) => !smallerBox).map(({ branch }) => branch),
    ];
  }

  #nextJob(work: number, idleWorkers: number): Job | undefined {
    if (this.status === 'exhausted') return undefined;
    const smallerBox = this.#smallerBoxCredit > 0 ? this.#takeSmallerBox() : undefined;
    const branch = smallerBox?.branch ?? this.#takeBranch(idleWorkers);
    if (!branch) return undefined;
    const keepsOthersIdle = this.#waiting.length === 0 && idleWorkers + this.#jobsOut.size > 1;
    this.#jobsOut.set(++this.#jobs, { branch, smallerBox });
    return {
      id: this.#jobs,
      config: smallerBox?.config ?? this.#json,
      branch,
      maxPopulation: this.#maxPopulation,
      work: keepsOthersIdle ? Math.min(work, BRANCHING_WORK) : work,
      maxResults: MAX_RESULTS_A_JOB,
      wantsPartial: !smallerBox,
      isScout: smallerBox !== undefined,
      byRows: smallerBox?.byRows ?? this.#byRows,
    };
  }

  #takeSmallerBox(): SmallerBox | undefined {
    // Smaller boxes only speed up the first result or the minimum. The whole box lists their results anyway.
    if (this.#found > 0 && !this.config.reduce) return undefined;
    const due = ({ spent, handicap }: SmallerBox): number => (spent + SLICE) * handicap;
    return this.#smallerBoxes.sort((a, b) => due(b) - due(a)).pop();
  }

  #takeBranch(idleWorkers: number): Branch | undefined {
    const branch = this.#waiting.pop();
    // With one branch to spare, a worker that finishes its own need not wait for another's job to end.
    const isShared = idleWorkers + this.#jobsOut.size > 1;
    const parts = branch && isShared && this.#waiting.length < idleWorkers ? splitBranch(branch) : undefined;
    if (parts) this.#waiting.push(parts[1]);
    return parts?.[0] ?? branch;
  }

  #accept({ population, key }: Solution): boolean {
    // Another worker may have lowered the limit since this job was lent.
    if (population > (this.#maxPopulation ?? Infinity) || this.#seen?.add(key) === false) return false;
    if (this.config.reduce) this.#maxPopulation = population - 1;
    this.#found++;
    return true;
  }

  #describe(solution: Solution): SearchResult {
    const { width, height } = this.config;
    return { ...solution, width, height, pattern: gridPattern(solution.generations[0], width, this.#rule) };
  }
}
