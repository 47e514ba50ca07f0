// The pieces that the WebAssembly for rows is written with.
import { type Code, I32, i32, WasmFunction } from '../../../engine/wasm/encoder.ts';
import { localAt, loop, trailingZeros, type WasmLocal } from '../../solver/wasm-instructions.ts';
import { HALF_COLUMNS } from '../layout.ts';
import { ADDRESSES, type RowRegion } from './memory.ts';

const { sub, and, or, lessThan, const: constant } = i32;

export const left = (value: Code, bits: number): Code => i32.shiftLeft(value, constant(bits));
export const right = (value: Code, bits: number): Code => i32.shiftRight(value, constant(bits));
export const masked = (value: Code, mask: number): Code => and(value, constant(mask));
export const lowHalf = (value: Code): Code => masked(value, 2 ** HALF_COLUMNS - 1);
export const plus = (value: Code, amount: number): Code => i32.add(value, constant(amount));
export const bitAt = (place: Code): Code => i32.shiftLeft(constant(1), place);
export const dropLowestBit = (bits: WasmLocal): Code => bits.set(and(bits.get, sub(bits.get, constant(1))));
/** A key, less what the row must become. */
export const keyStart = (above: Code, row: Code): Code => left(or(left(above, HALF_COLUMNS), row), HALF_COLUMNS);

/** One word of a region. */
export const read = (region: RowRegion, at: Code = constant(0)): Code => i32.load(left(at, 2), ADDRESSES[region]);
export const write = (region: RowRegion, at: Code, value: Code): Code =>
  i32.store(left(at, 2), ADDRESSES[region], value);

/** A function of words that gives one word, or none. */
export class RowFunction extends WasmFunction {
  constructor(name: string, parameters: number, hasResult = true) {
    super(name, new Array(parameters).fill(I32), hasResult ? [I32] : []);
  }

  get inputs(): WasmLocal[] {
    return this.parameters.map((_, index) => localAt(index));
  }

  newLocals(count: number): WasmLocal[] {
    return Array.from({ length: count }, () => localAt(this.addLocal(I32)));
  }

  /** Runs `body` for each number from `start` that is less than `end`. */
  count(start: Code, end: Code, body: (at: Code) => Code, step = 1): Code {
    const [at] = this.newLocals(1);
    return [at.set(start), loop(lessThan(at.get, end), [body(at.get), at.increase(constant(step))])];
  }

  /** Runs `body` for each member of a set. */
  eachBit(set: Code, body: (member: Code) => Code): Code {
    const [rest, member] = this.newLocals(2);
    return [
      rest.set(set),
      loop(rest.get, [member.set(trailingZeros(rest.get)), body(member.get), dropLowestBit(rest)]),
    ];
  }
}

/** A Lookahead, as part of a walk. */
export interface LookaheadCode {
  /** Its own functions, which are numbered from FIRST_HELPER. */
  readonly helpers: readonly WasmFunction[];
  /** Writes the candidates for the row at `index` from `end` on, and moves `end` past them. */
  list(code: RowFunction, locals: Record<'index' | 'end' | 'period' | 'first' | 'lookups', WasmLocal>): Code;
}

/** A walk's first two functions are a DeadEndTable's. */
export const FIRST_HELPER = 2;
