import { BAND_ROWS, type PlaneLayout, ROW_WORDS } from '../../grid/plane-layout.ts';
import type { Circuit, Gate, PlaneName, Signal } from '../circuit.ts';
import { CHANGED_BANDS, KERNEL_ARGUMENTS, MASKS } from '../kernel-call.ts';
import { type Code, control, encodeModule, I32, i32, local, V128, v128, WasmFunction } from './encoder.ts';

const WORD_BYTES = 4;
const ROW_BYTES = ROW_WORDS * WORD_BYTES;
/** The high half of one vector and the low half of the next. */
const MIDDLE_LANES = Array.from({ length: 16 }, (_, lane) => lane + 8);

// The parameters of a KernelCall.
const START = 0;
const ROWS = 1;
const FIRST_ARGUMENT = 2;
const WEST = FIRST_ARGUMENT + KERNEL_ARGUMENTS;
const EAST = WEST + 1;

/** A module whose export `run` is the circuit's KernelCall. It serves every layout with the same strides. */
export function compileCircuit(circuit: Circuit, layout: PlaneLayout): Uint8Array<ArrayBuffer> {
  return encodeModule([new KernelCompiler(circuit, layout).compile()]);
}

class KernelCompiler {
  readonly #circuit: Circuit;
  readonly #layout: PlaneLayout;
  readonly #spareStrips: number;
  readonly #run = new WasmFunction('run', new Array<typeof I32>(EAST + 1).fill(I32));
  /** Counts from the top of the run, and is negative while warming up. */
  readonly #row = this.#run.addLocal(I32);
  readonly #signalLocals = new Map<Signal, number>();
  /** The vectors that the row being emitted has read so far. */
  readonly #vectors = new Map<string, Code>();
  readonly #usedArguments = new Set<number>();
  #code: Code[] = [];

  constructor(circuit: Circuit, layout: PlaneLayout) {
    this.#circuit = circuit;
    this.#layout = layout;
    this.#spareStrips = layout.planeStrips - layout.strips;
  }

  compile(): WasmFunction {
    const run = this.#run;
    const row = local.get(this.#row);
    const warmUp = this.#circuit.warmUpRows();
    const [bandEnd, band] = [run.addLocal(I32), run.addLocal(I32)];
    const changed = run.addLocal(V128);
    const results = MASKS.map(() => run.addLocal(I32));

    run.body.push(local.set(this.#row, i32.const(-warmUp)));
    for (let pointer = FIRST_ARGUMENT; pointer < FIRST_ARGUMENT + KERNEL_ARGUMENTS; pointer++) {
      const word = i32.add(i32.add(local.get(pointer), local.get(START)), i32.const(-warmUp * ROW_WORDS));
      run.body.push(local.set(pointer, i32.shiftLeft(word, i32.const(Math.log2(WORD_BYTES)))));
    }
    // An address cannot be negative, so loads from either side count from any spare strip, and add these.
    for (const side of [WEST, EAST]) {
      const words = i32.add(local.get(side), i32.const(this.#spareStrips * this.#layout.stripWords));
      run.body.push(local.set(side, i32.shiftLeft(words, i32.const(Math.log2(WORD_BYTES)))));
    }
    const rowCode = this.#emitRow(changed);
    if (warmUp > 0) run.body.push(control.doWhile(this.#emitRow(), i32.lessThan(row, i32.const(0))));

    const fullBand = i32.add(row, i32.const(BAND_ROWS));
    const bandCode = [
      local.set(bandEnd, control.select(i32.lessThan(fullBand, local.get(ROWS)), fullBand, local.get(ROWS))),
      local.set(changed, v128.splat32(i32.const(0))),
      control.doWhile(rowCode, i32.lessThan(row, local.get(bandEnd))),
      MASKS.map((mask, index) => {
        const any = v128.anyTrue(v128.and(local.get(changed), v128.load(i32.const(0), mask * WORD_BYTES)));
        return local.set(results[index], i32.or(local.get(results[index]), i32.shiftLeft(any, local.get(band))));
      }),
      local.increase(band, 1),
    ];
    run.body.push(
      control.doWhile(bandCode, i32.lessThan(row, local.get(ROWS))),
      results.map((result, index) => i32.store(i32.const(0), (CHANGED_BANDS + index) * WORD_BYTES, local.get(result))),
    );
    return run;
  }

  /** One row of the kernel. Without a local to gather changes in, only what later rows will remember. */
  #emitRow(changed?: number): Code {
    const circuit = this.#circuit;
    const remembered = circuit.cone().flatMap((signal) => {
      const gate = circuit.gates[signal];
      return gate.operation === 'above' ? [{ signal, from: gate.a }] : [];
    });
    this.#code = [];
    this.#vectors.clear();
    for (const signal of changed === undefined ? circuit.cone(remembered.map(({ from }) => from)) : circuit.cone()) {
      const value = this.#evaluate(circuit.gates[signal]);
      if (value !== undefined) this.#code.push(local.set(this.#localOf(signal), value));
    }
    if (changed !== undefined) {
      for (const target of circuit.stores) {
        this.#code.push(v128.store(this.#pointer(target), this.#offset(target, 0, 0), this.#read(target.signal)));
      }
      this.#code.push(local.set(changed, v128.or(local.get(changed), this.#read(circuit.changed))));
    }
    return [
      this.#code,
      // Last first, so that a chain of `above`s moves along by one.
      remembered.toReversed().map(({ signal, from }) => local.set(this.#localOf(signal), this.#read(from))),
      [...this.#usedArguments].map((argument) => local.increase(FIRST_ARGUMENT + argument, ROW_BYTES)),
      local.increase(this.#row, 1),
    ];
  }

  #evaluate(gate: Gate): Code | undefined {
    switch (gate.operation) {
      case 'above':
        return undefined;
      case 'false':
      case 'true':
        return v128.splat32(i32.const(gate.operation === 'true' ? -1 : 0));
      case 'evenCells': {
        // A strip has an even number of rows, so counting on from the strips before keeps the parity of y.
        const y = i32.add(i32.shiftRight(local.get(START), i32.const(Math.log2(ROW_WORDS))), local.get(this.#row));
        return v128.splat32(i32.shiftLeft(i32.const(0x55555555), i32.and(y, i32.const(1))));
      }
      case 'load':
        return this.#loadShifted(gate, gate.dx, gate.dy);
      case 'not':
        return v128.not(this.#read(gate.a));
      default:
        return v128[gate.operation](this.#read(gate.a), this.#read(gate.b));
    }
  }

  /** Vectors shift only within their 64-bit halves, so the bits that cross come from a vector half a strip along. */
  #loadShifted(plane: PlaneName, dx: number, dy: number): Code {
    const address = (strip: number): Code =>
      strip === 0 ? this.#pointer(plane) : i32.add(this.#pointer(plane), local.get(strip < 0 ? WEST : EAST));
    const vector = (strip: number): Code =>
      this.#once(plane, strip, dy, () =>
        v128.load(address(strip), this.#offset(plane, strip === 0 ? 0 : -this.#spareStrips, dy)),
      );
    const between = (strip: number): Code =>
      this.#once(plane, strip + 0.5, dy, () => v128.shuffle(vector(strip), vector(strip + 1), MIDDLE_LANES));
    if (dx === 0) return vector(0);
    const [low, high, distance] = dx > 0 ? [vector(0), between(0), dx] : [between(-1), vector(0), 64 + dx];
    return v128.or(v128.shiftRight64(low, i32.const(distance)), v128.shiftLeft64(high, i32.const(64 - distance)));
  }

  #once({ argument, plane }: PlaneName, strip: number, dy: number, compute: () => Code): Code {
    const key = [argument, plane, strip, dy].join();
    const known = this.#vectors.get(key);
    if (known !== undefined) return known;
    const index = this.#run.addLocal(V128);
    const value = compute();
    this.#code.push(local.set(index, value));
    this.#vectors.set(key, local.get(index));
    return local.get(index);
  }

  #pointer({ argument }: PlaneName): Code {
    this.#usedArguments.add(argument);
    return local.get(FIRST_ARGUMENT + argument);
  }

  #offset({ plane }: PlaneName, strip: number, dy: number): number {
    return (plane * this.#layout.planeWords + this.#layout.wordAt(strip * ROW_WORDS, dy)) * WORD_BYTES;
  }

  #read(signal: Signal): Code {
    return local.get(this.#localOf(signal));
  }

  #localOf(signal: Signal): number {
    const index = this.#signalLocals.get(signal) ?? this.#run.addLocal(V128);
    this.#signalLocals.set(signal, index);
    return index;
  }
}
