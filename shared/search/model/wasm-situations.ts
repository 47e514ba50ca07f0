// `deduce` again, in WebAssembly. Until the engine has optimised it, the plain one takes longer than a short search.
import { unlessRefused } from '../../base/refusal.ts';
import {
  type Code,
  control,
  encodeModule,
  hasSimd,
  I32,
  i32,
  instruction,
  WasmFunction,
} from '../../engine/wasm/encoder.ts';
import { call, equal, isZero, loadByte, localAt, returnValue, storeByte, times } from '../solver/wasm-instructions.ts';
import {
  CONFLICT,
  type Deductions,
  FAILS,
  FORCES,
  MAX_SLOTS,
  PLACE_VALUES,
  SLOT_FALSE,
  SLOT_TRUE,
  TENSION_DECAY,
  TENSION_SCALE,
  WAY,
} from './situations.ts';

const { add, sub, and, or, lessThan, shiftLeft, const: constant } = i32;
const { doWhile, select, when } = control;
const divide = instruction(0x6e);
const f64 = {
  const: (value: number): Code => {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setFloat64(0, value, true);
    return [0x44, ...new Uint8Array(bytes.buffer)];
  },
  ceil: instruction(0x9b),
  sub: instruction(0xa1),
  times: instruction(0xa2),
  divide: instruction(0xa3),
  min: instruction(0xa4),
  toInteger: instruction(0xaa),
  fromInteger: instruction(0xb7),
};

// The addresses of the arrays. Those of words come first.
const SITUATIONS = PLACE_VALUES[MAX_SLOTS];
const FORCED = 0;
const COUNTS = FORCED + 4 * SITUATIONS;
const HINTS = COUNTS + 4 * SITUATIONS;
const TRUTHS = HINTS + SITUATIONS;
const PAGES = Math.ceil((TRUTHS + 2 ** MAX_SLOTS) / 2 ** 16);

const word = (situation: Code): Code => shiftLeft(situation, constant(2));

/** The same operations in the same order as the plain `tension`, so that it rounds alike. */
function tension(count: Code): Code {
  const unknowns = and(count, constant(WAY - 1));
  const odds = f64.divide(
    f64.fromInteger(shiftLeft(constant(1), unknowns)),
    f64.fromInteger(divide(count, constant(WAY))),
  );
  const [one, decay] = [f64.const(1), f64.const(TENSION_DECAY)];
  let value = f64.times(f64.const(TENSION_SCALE), f64.sub(odds, one));
  for (let extra = 2; extra < MAX_SLOTS; extra++)
    value = f64.times(value, select(lessThan(constant(extra), unknowns), decay, one));
  return f64.toInteger(f64.min(f64.ceil(value), f64.const(FORCES - 1)));
}

/** Takes the first situation, the last slot, the values of the slots beyond it, and the number of situations. */
function fill(): WasmFunction {
  const code = new WasmFunction('fill', [I32, I32, I32, I32]);
  const [at, slot, values, size] = code.parameters.map((_, index) => localAt(index));
  const [run, end, count, bits] = Array.from({ length: 4 }, () => localAt(code.addLocal(I32)));
  const situationIf = (digit: number): Code => add(at.get, times(run.get, constant(digit)));
  const read = (array: number, digit: number): Code => i32.load(word(situationIf(digit)), array);
  const slotBit = (bit: number): Code => shiftLeft(constant(bit), add(slot.get, slot.get));
  const write = (hint: Code): Code => [
    i32.store(word(at.get), COUNTS, count.get),
    i32.store(word(at.get), FORCED, bits.get),
    storeByte(at.get, HINTS, hint),
  ];
  const holds = loadByte(values.get, TRUTHS);
  const nextSlot = sub(slot.get, constant(1));
  code.body.push(
    when(lessThan(slot.get, constant(0)), [
      count.set(select(holds, constant(WAY), constant(0))),
      bits.set(select(holds, constant(0), constant(CONFLICT))),
      write(select(holds, constant(0), constant(FAILS))),
      returnValue(),
    ]),
    run.set(divide(size.get, constant(3))),
    call(0, situationIf(SLOT_FALSE), nextSlot, values.get, run.get),
    call(0, situationIf(SLOT_TRUE), nextSlot, or(values.get, shiftLeft(constant(1), slot.get)), run.get),
    end.set(add(at.get, run.get)),
    doWhile(
      [
        count.set(add(add(read(COUNTS, SLOT_FALSE), and(read(COUNTS, SLOT_TRUE), constant(-WAY))), constant(1))),
        bits.set(and(or(read(FORCED, SLOT_FALSE), slotBit(2)), or(read(FORCED, SLOT_TRUE), slotBit(1)))),
        write(select(equal(bits.get, constant(CONFLICT)), constant(FAILS), constant(FORCES))),
        when(isZero(bits.get), storeByte(at.get, HINTS, tension(count.get))),
        at.increase(constant(1)),
      ],
      lessThan(at.get, end.get),
    ),
  );
  return code;
}

interface Filler {
  readonly buffer: ArrayBuffer;
  readonly fill: (start: number, lastSlot: number, values: number, size: number) => void;
}

let shared: { filler: Filler | undefined } | undefined;

function instantiate(): Filler {
  const memory = new WebAssembly.Memory({ initial: PAGES });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(encodeModule([fill()])), { env: { memory } });
  return { buffer: memory.buffer, fill: exports.fill as Filler['fill'] };
}

/** Gives nothing where WebAssembly or its memory is refused. */
export function deduceInWasm(arity: number, truths: Uint8Array): Deductions | undefined {
  const { filler } = (shared ??= { filler: hasSimd() ? unlessRefused(instantiate) : undefined });
  if (!filler) return undefined;
  const { buffer } = filler;
  const size = PLACE_VALUES[arity];
  new Uint8Array(buffer, TRUTHS).set(truths);
  filler.fill(0, arity - 1, 0, size);
  return { forced: new Int32Array(buffer, FORCED, size).slice(), hints: new Uint8Array(buffer, HINTS, size).slice() };
}
