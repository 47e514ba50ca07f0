// Proves a gun that is too large to be stepped as a list of cells.
import { InputError } from '../../base/input-error.ts';
import type { Rule } from '../../rules/rule.ts';
import { populationOf, type Pattern } from '../data/pattern.ts';
import { mergePhases, phaseWithin, samePhase, type Phase } from '../data/phase.ts';
import { BudgetedStepper } from './budgeted-stepper.ts';
import type { Cycle } from './cycle.ts';
import { commonPeriod, shipsFired, type Gun } from './gun.ts';
import { RecordedRun, type SoughtCells } from './recorded-run.ts';
import { shipOf } from './ships.ts';

/** `classify` can follow a smaller pattern for long enough. */
const LEAST_CELLS = 1000;
const FIRST_WAIT = 256;
/** The work of listing the cells of a run, for each cell. */
const LISTING_COST = 4;

class EngineStepper extends BudgetedStepper {
  override advance(phase: Phase, generations: number): Phase | undefined {
    if (populationOf(phase.pattern) < LEAST_CELLS) return super.advance(phase, generations);
    const run = new RecordedRun(phase, this.rule, this.budget);
    return run.advanceTo(generations) ? run.phase() : undefined;
  }
}

/** Waits for all the cells in the first bounding box to come back, from times that lie further and further apart. */
export function findLargeGun(pattern: Pattern, rule: Rule, generations: number, work: number): Gun | undefined {
  const population = populationOf(pattern);
  if (population < LEAST_CELLS || LISTING_COST * population > work) return undefined;
  const stepper = new EngineStepper(rule, work);
  const box = { x: 0, y: 0, width: pattern.width, height: pattern.height };
  const waiting = new Map<number, SoughtCells>();
  try {
    const run = new RecordedRun({ pattern, x: 0, y: 0 }, rule, stepper.budget);
    for (let time = 0, due = 0; time <= generations && run.advanceTo(time); time += stepper.stride) {
      for (const [settlesAt, sought] of waiting) {
        if (!run.holds(sought)) continue;
        waiting.delete(settlesAt);
        const [now, period] = [run.phase(), time - settlesAt];
        // With nothing new, it is an oscillator.
        if (samePhase(now, sought.cells)) return undefined;
        const ships = shipsFired(now, period, stepper);
        if (ships && flyTogether(ships, stepper)) return { kind: 'gun', period, settlesAt, ships: ships.map(shipOf) };
      }
      if (time < due) continue;
      run.spend(LISTING_COST * run.population);
      const cells = phaseWithin(run.phase(), box);
      // Most of a gun stays where it is.
      if (populationOf(cells.pattern) < population / 2) break;
      waiting.set(time, { cells, mismatchAt: 0 });
      due = Math.max(FIRST_WAIT, 2 * time);
    }
  } catch (error) {
    // The pattern has spread past the limit.
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** Each part of a rake may be a ship when it is alone. */
function flyTogether(ships: readonly Cycle[], stepper: BudgetedStepper): boolean {
  const all = mergePhases(ships.map(({ phases }) => phases[0]));
  const later = stepper.advance(all, commonPeriod(ships));
  return later !== undefined && populationOf(later.pattern) === populationOf(all.pattern);
}
