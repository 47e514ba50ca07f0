import { steppingOf } from '../../engine/stepping.ts';
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { stepPhase } from './evolve.ts';
import type { Phase } from '../data/phase.ts';

/** Steps phases under one rule until a budget of work is spent. The count is exact, so results are repeatable. */
export class BudgetedStepper {
  readonly rule: Rule;
  readonly budget: { left: number };
  readonly #backgrounds: readonly number[];

  constructor(rule: Rule, work: number) {
    this.rule = rule;
    this.#backgrounds = traitsOf(rule).backgrounds;
    this.budget = { left: work };
  }

  /** Every period is a multiple of this: 1, unless the background of a B0 rule flashes. */
  get stride(): number {
    return this.#backgrounds.length;
  }

  /** Takes work from the budget, and returns whether there was enough. */
  spend(work: number): boolean {
    return (this.budget.left -= work) >= 0;
  }

  /** The phase that follows generation `generation`, or undefined once the budget is spent. */
  step(phase: Phase, generation: number): Phase | undefined {
    const [rule, backgrounds] = [this.rule, this.#backgrounds];
    return this.spend(steppingOf(rule).listCost(phase.pattern))
      ? stepPhase(phase, rule, backgrounds, generation)
      : undefined;
  }

  /** Steps a phase several times. Its own generation must be a multiple of the stride. */
  advance(phase: Phase, generations: number): Phase | undefined {
    let current: Phase | undefined = phase;
    for (let generation = 0; current && generation < generations; generation++)
      current = this.step(current, generation);
    return current;
  }
}
