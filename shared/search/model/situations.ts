/** A constraint has a *slot* for each variable that it reads: at most a 3×3 block, the next state and "not dead". */
export const MAX_SLOTS = 11;
/**
 * A *situation* is what is known of a constraint's slots. It has a base-3 digit for each: 0 if unknown, or one of
 * these.
 */
export const SLOT_FALSE = 1;
export const SLOT_TRUE = 2;
export const PLACE_VALUES = Int32Array.from({ length: MAX_SLOTS + 1 }, (_, slot) => 3 ** slot);
/** A *conflict* is a situation in which the constraint cannot be met. In a table, it forces every slot both ways. */
export const CONFLICT = 4 ** MAX_SLOTS - 1;
/**
 * A *hint* sums up a situation in one byte: it forces some slot's value, or it fails. Any lower hint is its *tension*,
 * which is high where few slots are unknown and most ways to fill them fail.
 */
export const FORCES = 128;
export const FAILS = 255;

// Fitted on ships and oscillators of several rules; the number of conflicts is not very sensitive to them.
export const TENSION_SCALE = 14;
export const TENSION_DECAY = 0.625;

/** A situation's *count* is the ways to fill it that hold, times WAY, plus how many of its slots are unknown. */
export const WAY = 16;
/** Caches `tension`. */
const TENSIONS = new Uint8Array(WAY * (2 ** MAX_SLOTS + 1));

/** What follows from each situation of a constraint. */
export interface Deductions {
  /** Bit 2i is set where slot i must be true, and bit 2i + 1 where it must be false. */
  readonly forced: Int32Array;
  readonly hints: Uint8Array;
}

/**
 * `truths` has a 1 for each set of true slots that meets the constraint. That settles the situations with every slot known.
 * Any other forces what both values of its last unknown slot force.
 */
export function deduce(arity: number, truths: Uint8Array): Deductions {
  const size = PLACE_VALUES[arity];
  const forced = new Int32Array(size);
  const hints = new Uint8Array(size);
  const counts = new Uint16Array(size);

  const merge = (start: number, slot: number): void => {
    const run = PLACE_VALUES[slot];
    const [mustBeFalse, mustBeTrue] = [2 << (2 * slot), 1 << (2 * slot)];
    for (let situation = start; situation < start + run; situation++) {
      const ifFalse = situation + SLOT_FALSE * run;
      const ifTrue = situation + SLOT_TRUE * run;
      const count = (counts[situation] = counts[ifFalse] + (counts[ifTrue] & -WAY) + 1);
      const bits = (forced[situation] = (forced[ifFalse] | mustBeFalse) & (forced[ifTrue] | mustBeTrue));
      hints[situation] = bits === 0 ? (TENSIONS[count] ||= tension(count)) : bits === CONFLICT ? FAILS : FORCES;
    }
  };
  const fill = (start: number, slots: number, values: number): void => {
    if (slots > 0) {
      const slot = slots - 1;
      fill(start + SLOT_FALSE * PLACE_VALUES[slot], slot, values);
      fill(start + SLOT_TRUE * PLACE_VALUES[slot], slot, values | (1 << slot));
      merge(start, slot);
    } else if (truths[values]) {
      counts[start] = WAY;
    } else {
      forced[start] = CONFLICT;
      hints[start] = FAILS;
    }
  };
  fill(0, arity, 0);
  return { forced, hints };
}

/**
 * The odds against a constraint, discounted for each unknown slot. No `**`: it may round differently on another engine,
 * and so change the search.
 */
function tension(count: number): number {
  const [ways, unknowns] = [Math.floor(count / WAY), count % WAY];
  let value = TENSION_SCALE * ((1 << unknowns) / ways - 1);
  for (let extra = 2; extra < unknowns; extra++) value *= TENSION_DECAY;
  return Math.min(Math.ceil(value), FORCES - 1);
}
