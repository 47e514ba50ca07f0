// Just enough of WebAssembly's binary format to emit kernels at run time. Each instruction is a function from its
// operands' code to its own, so code reads as nested expressions: `i32.add(local.get(0), i32.const(1))`.

/** Bytes, nested in any way. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const V128 = 0x7b;
export type ValueType = typeof I32 | typeof V128;

function unsigned(value: number): Code {
  return value >>> 7 === 0 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

type Instruction = (...operands: Code[]) => Code;

/** An instruction with no immediates. */
export function instruction(...opcode: Code[]): Instruction {
  const last = opcode.length === 1 ? opcode[0] : opcode;
  return (...operands) => (operands.push(last), operands);
}

export function simdInstruction(opcode: number): Instruction {
  return instruction(0xfd, unsigned(opcode));
}

/** A load or store at `address` + `offset`. A store takes its value last. */
export function memoryInstruction(...opcode: Code[]): (address: Code, offset: number, value?: Code) => Code {
  return (address, offset, value = []) => [address, value, opcode, 0, unsigned(offset)];
}

export const local = {
  get: (index: number): Code => [0x20, unsigned(index)],
  set: (index: number, value: Code): Code => [value, 0x21, unsigned(index)],
  increase: (index: number, amount: number): Code => local.set(index, i32.add(local.get(index), i32.const(amount))),
};

export const control = {
  /** Runs `body`, and again for as long as `condition` then holds. */
  doWhile: (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b],
  when: (condition: Code, body: Code): Code => [condition, 0x04, 0x40, body, 0x0b],
  select: (condition: Code, whenTrue: Code, whenFalse: Code): Code => [whenTrue, whenFalse, condition, 0x1b],
};

export const i32 = {
  const: (value: number): Code => [0x41, signed(value | 0)],
  load: memoryInstruction(0x28),
  store: memoryInstruction(0x36),
  lessThan: instruction(0x48),
  add: instruction(0x6a),
  sub: instruction(0x6b),
  and: instruction(0x71),
  or: instruction(0x72),
  shiftLeft: instruction(0x74),
  shiftRight: instruction(0x76),
};

export const v128 = {
  load: memoryInstruction(0xfd, 0x00),
  store: memoryInstruction(0xfd, 0x0b),
  /** Picks each of 16 bytes from the 32 of `a` and `b`. */
  shuffle: (a: Code, b: Code, lanes: readonly number[]): Code => [a, b, 0xfd, 0x0d, lanes],
  splat32: simdInstruction(0x11),
  not: simdInstruction(0x4d),
  and: simdInstruction(0x4e),
  andNot: simdInstruction(0x4f),
  or: simdInstruction(0x50),
  xor: simdInstruction(0x51),
  anyTrue: simdInstruction(0x53),
  shiftLeft64: simdInstruction(0xcb),
  shiftRight64: simdInstruction(0xcd),
};

/** An exported function. Its parameters are its first locals. */
export class WasmFunction {
  readonly name: string;
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
  readonly locals: ValueType[] = [];
  readonly body: Code[] = [];

  constructor(name: string, parameters: readonly ValueType[], results: readonly ValueType[] = []) {
    this.name = name;
    this.parameters = parameters;
    this.results = results;
  }

  /** The index of a new local, which starts as zero. */
  addLocal(type: ValueType): number {
    return this.parameters.length + this.locals.push(type) - 1;
  }
}

/**
 * A module that exports these functions, and imports its memory as `env.memory`. It also takes from `env` a function for each
 * of `imports`, which have no bodies and are numbered first.
 */
export function encodeModule(
  functions: readonly WasmFunction[],
  imports: readonly WasmFunction[] = [],
): Uint8Array<ArrayBuffer> {
  const section = (id: number, entries: readonly Code[]): Code => [id, sized(list(entries))];
  const types = [...imports, ...functions].map(({ parameters, results }) => [0x60, list(parameters), list(results)]);
  const indices = functions.map((_, index) => unsigned(imports.length + index));
  const exported = functions.map(({ name }, index) => [text(name), 0x00, indices[index]]);
  const bodies = functions.map(({ locals, body }) => sized([list(locals.map((type) => [1, type])), body, 0x0b]));
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const memory = [text('env'), text('memory'), 0x02, 0x00, 0];
  const imported = imports.map(({ name }, index) => [text('env'), text(name), 0x00, unsigned(index)]);
  const sections = [section(1, types), section(2, [memory, ...imported]), section(3, indices), section(7, exported)];
  return new Uint8Array(flatten([header, sections, section(10, bodies)]));
}

let simdSupport: boolean | undefined;

/** Whether this engine has WebAssembly SIMD, and the page may compile it. */
export function hasSimd(): boolean {
  if (simdSupport !== undefined) return simdSupport;
  const probe = new WasmFunction('probe', [], [I32]);
  probe.body.push(v128.anyTrue(v128.splat32(i32.const(0))));
  try {
    simdSupport = new WebAssembly.Module(encodeModule([probe])) instanceof WebAssembly.Module;
  } catch {
    simdSupport = false;
  }
  return simdSupport;
}

function list(entries: readonly Code[]): Code {
  return [unsigned(entries.length), entries];
}

function sized(code: Code): Code {
  return list(flatten([code]));
}

function text(ascii: string): Code {
  return list(Array.from(ascii, (letter) => letter.charCodeAt(0)));
}

// A plain loop, since this runs before the engine has optimised anything.
function flatten(code: readonly Code[], bytes: number[] = []): number[] {
  for (let at = 0; at < code.length; at++) {
    const part = code[at];
    if (typeof part === 'number') bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}
