// What the search's WebAssembly needs beyond the engine's encoder. All of it works on 32-bit integers.
import { type Code, control, i32, instruction, local, memoryInstruction } from '../../engine/wasm/encoder.ts';

export const isZero = instruction(0x45);
export const equal = instruction(0x46);
export const lessThanUnsigned = instruction(0x49);
export const leadingZeros = instruction(0x67);
export const trailingZeros = instruction(0x68);
export const times = instruction(0x6c);
export const remainder = instruction(0x70);
export const xor = instruction(0x73);
export const returnValue = instruction(0x0f);
export const unreachable = instruction(0x00);
export const loadByte = memoryInstruction(0x2d);
export const loadTwoBytes = memoryInstruction(0x2f);
export const storeByte = memoryInstruction(0x3a);

export const load = (address: Code): Code => i32.load(address, 0);
export const store = (address: Code, value: Code): Code => i32.store(address, 0, value);
/** Runs `body` for as long as `condition` holds. */
export const loop = (condition: Code, body: Code): Code => control.when(condition, control.doWhile(body, condition));
/** Calls one of a module's first 128 functions. */
export const call = (index: number, ...operands: Code[]): Code => instruction(0x10, index)(...operands);

export interface WasmLocal {
  readonly get: Code;
  readonly set: (value: Code) => Code;
  readonly increase: (amount: Code) => Code;
}

export function localAt(index: number): WasmLocal {
  const get = local.get(index);
  const set = (value: Code): Code => local.set(index, value);
  return { get, set, increase: (amount) => set(i32.add(get, amount)) };
}
