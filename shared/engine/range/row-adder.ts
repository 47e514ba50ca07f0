import { lowestBit } from '../../base/bits.ts';
import { unlessRefused } from '../../base/refusal.ts';
import type { KernelChoice } from '../../grid/plane-memory.ts';
import { i16 } from '../custom/simd.ts';
import {
  type Code,
  control,
  encodeModule,
  hasSimd,
  I32,
  i32,
  local,
  simdInstruction,
  V128,
  v128,
  WasmFunction,
} from '../wasm/encoder.ts';
import { plainDecideRow, wasmDecideRow, type DecideRow } from './row-outcomes.ts';

/** Rows are added this many numbers at a time, so their lengths are multiples of it. */
export const ROW_BLOCK = 32;
/** The most rows that one sum may add, and the most that it may subtract. */
const MAX_TERMS = 4096;
/** The terms come first in memory, as pairs of 32-bit numbers. */
const TERM_NUMBERS = 4 * MAX_TERMS;
const PAGE_BYTES = 2 ** 16;

interface RowKernels {
  readonly memory: WebAssembly.Memory;
  readonly addRows: (target: number, length: number, pairs: number) => void;
  readonly mark: (start: number, bits: number) => void;
  readonly decideRow: DecideRow;
}

/** The adder in use with SIMD and the one without. Nothing is kept from step to step, so all boards share them. */
const shared = new Map<boolean, WeakRef<RowAdder>>();

/** Working memory of 16-bit numbers, in which it adds and subtracts whole rows. A row is given by its first index. */
export class RowAdder {
  /** Replaced by `reserve`. */
  numbers: Int16Array = new Int16Array(0);
  /** A row that is always clear. */
  readonly zeros: number = TERM_NUMBERS;
  #terms: Int32Array = new Int32Array(0);
  #added = 0;
  #subtracted = 0;
  #simd: RowKernels | undefined;

  static for(kernels: KernelChoice): RowAdder {
    const simd = kernels !== 'plain' && hasSimd();
    const adder = shared.get(simd)?.deref() ?? new RowAdder(simd);
    shared.set(simd, new WeakRef(adder));
    return adder;
  }

  constructor(simd: boolean) {
    if (!simd) return;
    this.#simd = unlessRefused(() => {
      const memory = new WebAssembly.Memory({ initial: 0 });
      const { exports } = new WebAssembly.Instance(
        new WebAssembly.Module(encodeModule([addRows(), mark(), wasmDecideRow()])),
        {
          env: { memory },
        },
      );
      return { memory, ...exports } as RowKernels;
    });
  }

  /** Makes room for some rows, which may hold anything, and returns the first. */
  reserve(rows: number, length: number): number {
    const missing = 2 * (this.zeros + (rows + 1) * length + ROW_BLOCK - this.numbers.length);
    if (missing > 0) {
      const grown = unlessRefused(() => this.#simd?.memory.grow(Math.ceil(missing / PAGE_BYTES)));
      if (grown === undefined) this.#simd = undefined;
      const buffer = this.#simd?.memory.buffer ?? new ArrayBuffer(this.numbers.byteLength + missing);
      this.numbers = new Int16Array(buffer);
      this.#terms = new Int32Array(buffer, 0, 2 * MAX_TERMS);
    }
    // The last user may have been cut off in the middle of a sum.
    this.#added = this.#subtracted = 0;
    this.numbers.fill(0, this.zeros, this.zeros + length);
    return this.zeros + length;
  }

  /** Holds until the next `reserve`. */
  get decideRow(): DecideRow {
    return this.#simd?.decideRow ?? plainDecideRow(this.numbers);
  }

  /** Sets the number at `start` + i, which must be 0 or 1, to 1 for each bit i of `bits`. */
  mark(start: number, bits: number): void {
    if (this.#simd) return this.#simd.mark(start, bits);
    for (let rest = bits; rest !== 0; rest &= rest - 1) this.numbers[start + lowestBit(rest)] = 1;
  }

  add(row: number): void {
    this.#terms[2 * this.#added++] = row;
  }

  subtract(row: number): void {
    this.#terms[2 * this.#subtracted++ + 1] = row;
  }

  /** Writes the sum of the rows given since the last one. Numbers that overflow wrap round. */
  sumInto(target: number, length: number): void {
    const pairs = Math.max(this.#added, this.#subtracted, 1);
    while (this.#added < pairs) this.add(this.zeros);
    while (this.#subtracted < pairs) this.subtract(this.zeros);
    this.#added = this.#subtracted = 0;
    if (this.#simd) return this.#simd.addRows(target, length, pairs);
    const { numbers } = this;
    numbers.fill(0, target, target + length);
    for (let pair = 0; pair < pairs; pair++) {
      const plus = this.#terms[2 * pair];
      const minus = this.#terms[2 * pair + 1];
      for (let at = 0; at < length; at++) numbers[target + at] += numbers[plus + at] - numbers[minus + at];
    }
  }
}

function mark(): WasmFunction {
  const run = new WasmFunction('mark', [I32, I32]);
  const [start, bits] = [0, 1].map(local.get);
  const address = i32.shiftLeft(start, i32.const(1));
  const [splat16, least16] = [0x10, 0x97].map(simdInstruction);
  // A constant vector whose lane i has just bit i.
  const laneBits = [simdInstruction(0x0c)(), Array.from({ length: 8 }, (_, lane) => [1 << lane, 0])];
  for (let first = 0; first < 32; first += 8) {
    const ones = least16(v128.and(splat16(i32.shiftRight(bits, i32.const(first))), laneBits), i16.all(1));
    run.body.push(v128.store(address, 2 * first, v128.or(v128.load(address, 2 * first), ones)));
  }
  return run;
}

function addRows(): WasmFunction {
  const run = new WasmFunction('addRows', [I32, I32, I32]);
  const [target, length, pairs] = [0, 1, 2].map(local.get);
  const [at, term, plus, minus] = [0, 1, 2, 3].map(() => run.addLocal(I32));
  const sums = Array.from({ length: ROW_BLOCK / 8 }, () => run.addLocal(V128));
  const addressOf = (row: Code): Code => i32.shiftLeft(i32.add(row, local.get(at)), i32.const(1));
  const addPair = [
    local.set(plus, addressOf(i32.load(local.get(term), 0))),
    local.set(minus, addressOf(i32.load(local.get(term), 4))),
    sums.map((sum, vector) => {
      const [a, b] = [plus, minus].map((row) => v128.load(local.get(row), 16 * vector));
      return local.set(sum, i16.add(local.get(sum), i16.subtract(a, b)));
    }),
    local.increase(term, 8),
  ];
  const addBlock = [
    sums.map((sum) => local.set(sum, i16.all(0))),
    local.set(term, i32.const(0)),
    control.doWhile(addPair, i32.lessThan(local.get(term), i32.shiftLeft(pairs, i32.const(3)))),
    sums.map((sum, vector) => v128.store(addressOf(target), 16 * vector, local.get(sum))),
    local.increase(at, ROW_BLOCK),
  ];
  run.body.push(control.doWhile(addBlock, i32.lessThan(local.get(at), length)));
  return run;
}
