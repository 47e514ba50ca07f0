// How the compiled step counts neighbours, and what a rule therefore costs.
import type { Offset, RuleModel } from './model.ts';
import type { Interval, StateSet } from '../states.ts';

/** Up to this many neighbours, looking at each is about as quick as keeping running sums. */
const MAX_DIRECT_NEIGHBOURS = 12;
/** Each set with running sums takes two bytes a cell. */
const MAX_SUMMED_SETS = 8;

/** In Life cells: what a cell of any rule file costs, and how many operations cost one more. Fitted to a room's tick. */
const BASE_COST = 6;
const WORK_PER_COST = 35;

export interface Column {
  readonly dx: number;
  readonly rows: Interval;
}

/** A set as intervals of states. */
export function intervalsOf(values: readonly number[]): Interval[] {
  const intervals: [number, number][] = [];
  for (const value of values) {
    const last = intervals.at(-1);
    if (last?.[1] === value - 1) last[1] = value;
    else intervals.push([value, value]);
  }
  return intervals;
}

/** A neighbourhood as upright runs of cells. */
export function columnsOf(offsets: readonly Offset[]): Column[] {
  return [...new Set(offsets.map(([dx]) => dx))].flatMap((dx) => {
    const rows = offsets.filter(([x]) => x === dx).map(([, dy]) => dy);
    return intervalsOf(rows.sort((a, b) => a - b)).map((run) => ({ dx, rows: run }));
  });
}

export function distinctSets(sets: readonly StateSet[]): StateSet[] {
  return [...new Map(sets.map((states) => [states.join(), states])).values()];
}

/** The sets whose share of the board (`p`) or of the neighbours (`q`) some transitions use. */
export function sharedSets(transitions: RuleModel['transitions'][number], kind: 'p' | 'q'): StateSet[] {
  const terms = transitions.flatMap(({ probability = [] }) => probability);
  return distinctSets(terms.flatMap((term) => (term.kind === kind ? [term.states] : [])));
}

/** The sets that some transitions count among the neighbours. */
export function countedSets(transitions: RuleModel['transitions'][number]): StateSet[] {
  const tested = transitions.flatMap(({ counts }) => counts.map(({ states }) => states));
  return distinctSets([...tested, ...sharedSets(transitions, 'q')]);
}

/** The sets that are counted from running sums down each column. */
export function summedSets({ offsets, transitions }: RuleModel): StateSet[] {
  return offsets.length > MAX_DIRECT_NEIGHBOURS ? countedSets(transitions.flat()).slice(0, MAX_SUMMED_SETS) : [];
}

/** About how many operations the compiled step spends on a cell, at worst. */
export function workOf(model: RuleModel): number {
  const { offsets, transitions, moves } = model;
  const summed = new Set(summedSets(model).map(String));
  const columns = columnsOf(offsets).length;
  const testOf = (states: StateSet): number => intervalsOf(states).length;
  let work = 0;
  for (const states of sharedSets(transitions.flat(), 'p')) work += 4 + testOf(states);
  for (const list of transitions) {
    for (const states of countedSets(list)) {
      work += summed.has(String(states)) ? 4 + 2 * columns + testOf(states) : offsets.length * testOf(states);
    }
    for (const { counts, neighbours, probability } of list) {
      work += probability ? 16 + 4 * probability.length : 2;
      for (const { allowed } of counts) work += allowed.length;
      for (const { states } of neighbours) work += testOf(states);
    }
  }
  for (const { path, into } of moves) work += 16 + path.length * testOf(into);
  return work;
}

export function roomCostOf(work: number): number {
  return BASE_COST + Math.ceil(work / WORK_PER_COST);
}
