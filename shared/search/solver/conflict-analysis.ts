import { isConstant, TRUE, type Literal } from '../model/literal.ts';
import type { ConstraintModel } from '../model/model.ts';
import { CONFLICT, MAX_SLOTS, PLACE_VALUES, SLOT_FALSE, SLOT_TRUE } from '../model/situations.ts';
import type { LearnedClauses } from './learned-clauses.ts';
import { DECIDED } from './solver.ts';
import type { Workspace } from './workspace.ts';

/** Turns a clause's id into a reason in the trail, and back. */
export function clauseReason(id: number): number {
  return DECIDED - 1 - id;
}

/** Works out from the trail why a conflict happened. */
export class ConflictAnalysis {
  /** For each assigned variable, its place in the trail and the depth at which it was assigned. */
  readonly places: Int32Array;
  readonly depths: Int32Array;
  /** How many literals have been explained. */
  explained = 0;
  readonly #model: ConstraintModel;
  readonly #workspace: Workspace;
  readonly #clauses: LearnedClauses;
  /** 1 for each variable that has been found to be a cause of the present conflict. */
  readonly #isCause: Uint8Array;

  constructor(model: ConstraintModel, workspace: Workspace, clauses: LearnedClauses) {
    this.#model = model;
    this.#workspace = workspace;
    this.#clauses = clauses;
    this.places = new Int32Array(model.variables);
    this.depths = new Int32Array(model.variables);
    this.#isCause = new Uint8Array(model.variables);
  }

  /**
   * Traces a conflict, given as literals that cannot all be false, back until only one cause is at `depth`. The clause
   * that results has that one first, and the deepest of the rest second.
   */
  learn(conflict: readonly Literal[], depth: number, onCause: (variable: number) => void): Literal[] {
    const { depths } = this;
    const isCause = this.#isCause;
    const { trail } = this.#workspace;
    const earlier: Literal[] = [];
    let [place, pending] = [this.#workspace.trailLength, 0];
    for (let causes = conflict; ; causes = this.#causesOf(trail[place])) {
      for (const literal of causes) {
        const variable = literal >> 1;
        if (isCause[variable] || depths[variable] === 0) continue;
        isCause[variable] = 1;
        onCause(variable);
        if (depths[variable] === depth) pending++;
        else earlier.push(literal);
      }
      do place--;
      while (!isCause[trail[place] >> 1]);
      isCause[trail[place] >> 1] = 0;
      if (--pending === 0) break;
    }
    const needed = earlier.filter((literal) => !this.#followsFromCauses(literal ^ 1));
    for (const literal of earlier) isCause[literal >> 1] = 0;
    return [trail[place] ^ 1, ...needed.sort((a, b) => depths[b >> 1] - depths[a >> 1])];
  }

  /** The fewest literals, all false now, that leave a constraint forcing `forced`, or failing if that is TRUE. */
  explainConstraint(constraint: number, forced: Literal = TRUE): Literal[] {
    const { slots, holds, forced: table } = this.#workspace;
    const before = forced === TRUE ? this.#workspace.trailLength : this.places[forced >> 1];
    const candidates: number[] = [];
    let situation = this.#model.situations[constraint];
    for (let slot = 0; slot < MAX_SLOTS; slot++) {
      const literal = slots[constraint * MAX_SLOTS + slot];
      const variable = literal >> 1;
      if (isConstant(literal) || !(holds[literal] | holds[literal ^ 1]) || this.places[variable] > before) continue;
      const isForced = variable === forced >> 1;
      situation += PLACE_VALUES[slot] * (holds[literal] ^ Number(isForced) ? SLOT_TRUE : SLOT_FALSE);
      if (isForced || this.depths[variable] === 0) continue;
      // Try to drop the latest literals first, and last those that are in the clause anyway.
      const key = (this.#isCause[variable] ? 0 : this.places[variable]) * MAX_SLOTS + slot;
      let at = candidates.length;
      for (; at > 0 && candidates[at - 1] < key; at--) candidates[at] = candidates[at - 1];
      candidates[at] = key;
    }
    const causes: Literal[] = [];
    for (const key of candidates) {
      const literal = slots[constraint * MAX_SLOTS + (key % MAX_SLOTS)];
      const without = situation - PLACE_VALUES[key % MAX_SLOTS] * (holds[literal] ? SLOT_TRUE : SLOT_FALSE);
      if (table[without] === CONFLICT) situation = without;
      else causes.push(literal ^ holds[literal]);
    }
    return causes;
  }

  /** Whether a literal holds because of a clause. */
  isReason(id: number, literal: Literal): boolean {
    const { holds, reasons } = this.#workspace;
    return holds[literal] === 1 && reasons[this.places[literal >> 1]] === clauseReason(id);
  }

  #followsFromCauses(literal: Literal): boolean {
    if (this.#workspace.reasons[this.places[literal >> 1]] === DECIDED) return false;
    return this.#causesOf(literal).every((cause) => this.#isCause[cause >> 1] || this.depths[cause >> 1] === 0);
  }

  #causesOf(literal: Literal): readonly Literal[] {
    this.explained++;
    const reason = this.#workspace.reasons[this.places[literal >> 1]];
    if (reason >= 0) return this.explainConstraint(reason, literal);
    return this.#clauses.literalsOf(clauseReason(reason)).slice(1);
  }
}
