import { mix32 } from '../../base/random.ts';
import { CONFLICT, deduce, MAX_SLOTS, PLACE_VALUES, SLOT_FALSE, SLOT_TRUE, type Deductions } from './situations.ts';
import { deduceInWasm } from './wasm-situations.ts';

/** A condition on a few truth values. Bit i of the argument is the value in place i. */
export interface Relation {
  /** Relations of one name are equal. */
  readonly name: string;
  readonly holds: (places: number) => boolean;
}

/** About 18 MB. */
const MAX_CACHED_SITUATIONS = 2_000_000;
const cache = new Map<string, ConstraintTable>();
let cachedSituations = 0;

/**
 * The table of a relation whose place i reads slot `wiring[i] >> 1`, negated if `wiring[i]` is odd. Symmetry can put
 * one variable in several places, and a table that knows so deduces more.
 */
export function tableFor(relation: Relation, wiring: readonly number[]): ConstraintTable {
  const key = relation.name + String.fromCharCode(...wiring);
  let table = cache.get(key);
  if (!table) {
    const arity = (Math.max(...wiring) >> 1) + 1;
    table = new ConstraintTable(arity, truthsOf(relation, wiring, arity));
    if (cachedSituations > MAX_CACHED_SITUATIONS) {
      cache.clear();
      cachedSituations = 0;
    }
    cache.set(key, table);
    cachedSituations += table.forced.length;
  }
  return table;
}

function truthsOf({ holds }: Relation, wiring: readonly number[], arity: number): Uint8Array {
  const placesWhere = (test: (wire: number) => boolean): number =>
    wiring.reduce((places, wire, place) => places | (Number(test(wire)) << place), 0);
  // For each set of true slots, the places that are then true.
  const places = new Int32Array(1 << arity);
  places[0] = placesWhere((wire) => wire % 2 === 1);
  for (let slot = 0; slot < arity; slot++) {
    const flipped = placesWhere((wire) => wire >> 1 === slot);
    for (let rest = 0; rest < 1 << slot; rest++) places[(1 << slot) + rest] = places[rest] ^ flipped;
  }
  return new Uint8Array(places.length).map((_, slots) => Number(holds(places[slots])));
}

export class ConstraintTable implements Deductions {
  readonly forced: Int32Array;
  readonly hints: Uint8Array;
  readonly #arity: number;
  #knownResidues: Int32Array | undefined;

  constructor(arity: number, truths: Uint8Array) {
    const { forced, hints } = deduceInWasm(arity, truths) ?? deduce(arity, truths);
    this.forced = forced;
    this.hints = hints;
    this.#arity = arity;
  }

  /**
   * A *residue* is a hash of what a situation still requires. It is equal where two ask the same of their unknown
   * slots, and 0 where they ask nothing.
   */
  get residues(): Int32Array {
    if (this.#knownResidues) return this.#knownResidues;
    const size = this.forced.length;
    // Nodes of a reduced decision diagram, in which equal functions are one node: 0 is always true and 1 never.
    const nodes = new Int32Array(size);
    const ids = new Map<number, number>();
    for (let situation = size - 1; situation >= 0; situation--) {
      const slot = firstUnknown(situation);
      if (slot === this.#arity) {
        nodes[situation] = Number(this.forced[situation] === CONFLICT);
        continue;
      }
      const ifFalse = nodes[situation + SLOT_FALSE * PLACE_VALUES[slot]];
      const ifTrue = nodes[situation + SLOT_TRUE * PLACE_VALUES[slot]];
      const key = (ifFalse * (size + 2) + ifTrue) * MAX_SLOTS + slot;
      let node = ifFalse === ifTrue ? ifTrue : ids.get(key);
      if (node === undefined) ids.set(key, (node = ids.size + 2));
      nodes[situation] = node;
    }
    return (this.#knownResidues = nodes.map(mix32));
  }
}

function firstUnknown(situation: number): number {
  let slot = 0;
  for (let rest = situation; rest % 3 !== 0; rest = (rest / 3) | 0) slot++;
  return slot;
}
