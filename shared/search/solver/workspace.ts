import { isConstant, TRUE } from '../model/literal.ts';
import type { ConstraintModel } from '../model/model.ts';
import { MAX_SLOTS, PLACE_VALUES, SLOT_FALSE, SLOT_TRUE } from '../model/situations.ts';

/** The arrays that a kernel finds through the header, which starts with their addresses in this order. */
export const ARRAYS = [
  'hints',
  'firstEffect',
  'effects',
  'slots',
  'weights',
  'generations',
  'forced',
  'situations',
  'trail',
  'reasons',
  'populations',
  'queue',
  'holds',
] as const;
export type ArrayName = (typeof ARRAYS)[number];

/** The header's word for the length of the trail. */
export const TRAIL_LENGTH = ARRAYS.length;
export const WORD_BYTES = 4;
/** Also the address of the hints, which come first. */
export const HEADER_BYTES = 64;

/** A model and an assignment to its variables, laid out in one buffer for a kernel. */
export class Workspace {
  readonly header: Int32Array;
  /** For each literal, where its part of `effects` starts. It ends where the next literal's starts. */
  readonly firstEffect: Int32Array;
  /** Pairs: a constraint, and what to add to its situation while the literal holds. */
  readonly effects: Int32Array;
  readonly slots: Int32Array;
  readonly weights: Int32Array;
  readonly generations: Int32Array;
  readonly forced: Int32Array;
  readonly hints: Uint8Array;
  readonly situations: Int32Array;
  /** The literals that hold, oldest first. */
  readonly trail: Int32Array;
  /** For each place in the trail, the constraint that forced the literal, or whatever the solver gave as its reason. */
  readonly reasons: Int32Array;
  readonly populations: Int32Array;
  /** Constraints that force something. */
  readonly queue: Int32Array;
  /** 1 for each literal that holds. */
  readonly holds: Uint8Array;

  constructor(model: ConstraintModel, allocate: (bytes: number) => ArrayBuffer) {
    const { tables, tableSize, slots, variables } = model;
    const [firstEffect, effects] = listEffects(slots, variables);
    const lengths: Record<ArrayName, number> = {
      firstEffect: firstEffect.length,
      effects: effects.length,
      slots: slots.length,
      weights: model.weights.length,
      generations: model.generations.length,
      forced: tableSize,
      situations: model.situations.length,
      trail: variables,
      reasons: variables,
      populations: model.countedGenerations,
      // The WebAssembly kernel also lists candidate variables here.
      queue: effects.length / 4 + variables,
      hints: Math.ceil(tableSize / WORD_BYTES),
      holds: Math.ceil((2 * variables) / WORD_BYTES),
    };
    let end = HEADER_BYTES;
    const addresses = ARRAYS.map((name) => (end += WORD_BYTES * lengths[name]) - WORD_BYTES * lengths[name]);
    const buffer = allocate(end);
    const words = (name: ArrayName, contents: ArrayLike<number> = []): Int32Array => {
      const view = new Int32Array(buffer, addresses[ARRAYS.indexOf(name)], lengths[name]);
      view.set(contents);
      return view;
    };
    const bytes = (name: ArrayName): Uint8Array =>
      new Uint8Array(buffer, addresses[ARRAYS.indexOf(name)], WORD_BYTES * lengths[name]);

    this.header = new Int32Array(buffer, 0, HEADER_BYTES / WORD_BYTES);
    this.header.set(addresses);
    this.firstEffect = words('firstEffect', firstEffect);
    this.effects = words('effects', effects);
    this.slots = words('slots', slots);
    this.weights = words('weights', model.weights);
    this.generations = words('generations', model.generations);
    this.forced = words('forced');
    this.situations = words('situations', model.situations);
    this.trail = words('trail');
    this.reasons = words('reasons');
    this.populations = words('populations');
    this.queue = words('queue');
    this.hints = bytes('hints');
    this.holds = bytes('holds');
    this.holds[TRUE] = 1;
    for (const [table, start] of tables) {
      this.forced.set(table.forced, start);
      this.hints.set(table.hints, start);
    }
  }

  get trailLength(): number {
    return this.header[TRAIL_LENGTH];
  }
}

function listEffects(slots: Int32Array, variables: number): [firstEffect: Int32Array, effects: Int32Array] {
  const ends = new Int32Array(2 * variables + 1);
  for (const literal of slots) {
    if (isConstant(literal)) continue;
    ends[literal] += 2;
    ends[literal ^ 1] += 2;
  }
  for (let literal = 1; literal < ends.length; literal++) ends[literal] += ends[literal - 1];
  const effects = new Int32Array(ends[2 * variables]);
  // Each list is filled from its end, which leaves `ends` holding the starts.
  for (let at = slots.length - 1; at >= 0; at--) {
    if (isConstant(slots[at])) continue;
    for (let negated = 0; negated <= 1; negated++) {
      const place = (ends[slots[at] ^ negated] -= 2);
      effects[place] = Math.floor(at / MAX_SLOTS);
      effects[place + 1] = PLACE_VALUES[at % MAX_SLOTS] * (negated ? SLOT_FALSE : SLOT_TRUE);
    }
  }
  return [ends, effects];
}
