// The plain kernel again, in WebAssembly. Its inner loops have no branches: most of the plain kernel's time goes on
// bounds checks and on branches that no processor can predict.
import { type Code, control, encodeModule, I32, i32, WasmFunction } from '../../engine/wasm/encoder.ts';
import { FAILS, FORCES, MAX_SLOTS } from '../model/situations.ts';
import { NO_CONFLICT } from './plain-kernel.ts';
import {
  equal,
  isZero,
  leadingZeros,
  load,
  loadByte,
  loadTwoBytes,
  localAt,
  loop,
  returnValue,
  store,
  storeByte,
  times,
  unreachable,
  xor,
  type WasmLocal,
} from './wasm-instructions.ts';
import { ARRAYS, HEADER_BYTES, TRAIL_LENGTH, WORD_BYTES, type ArrayName } from './workspace.ts';

const { add, sub, and, lessThan, const: constant } = i32;
const { doWhile, when, select } = control;

const EFFECT_BYTES = 2 * WORD_BYTES;

/** A function under construction, with named access to the workspace. */
class FunctionBuilder {
  readonly parameters: WasmLocal[];
  readonly #target: WasmFunction;
  readonly #bases = new Map<ArrayName, WasmLocal>();

  constructor(name: string, parameters: number, results: number) {
    this.#target = new WasmFunction(name, new Array(parameters).fill(I32), new Array(results).fill(I32));
    this.parameters = Array.from({ length: parameters }, (_, index) => localAt(index));
  }

  locals(count: number): WasmLocal[] {
    return Array.from({ length: count }, () => localAt(this.#target.addLocal(I32)));
  }

  /** An array's address, from a local: for the inner loops. */
  base(array: ArrayName): Code {
    if (!this.#bases.has(array)) this.#bases.set(array, this.locals(1)[0]);
    return this.#bases.get(array)!.get;
  }

  /** Runs `body` for each effect of a literal, with the addresses of the effect and of its constraint's situation. */
  eachEffect(literal: Code, body: (effect: Code, situation: Code) => Code): Code {
    const [effect, end, situation] = this.locals(3);
    const boundary = (next: number): Code =>
      element('effects', i32.load(element('firstEffect', literal), next * WORD_BYTES));
    return [
      effect.set(boundary(0)),
      end.set(boundary(1)),
      loop(lessThan(effect.get, end.get), [
        situation.set(add(this.base('situations'), inBytes(load(effect.get)))),
        body(effect.get, situation.get),
        effect.increase(constant(EFFECT_BYTES)),
      ]),
    ];
  }

  finish(...body: Code[]): WasmFunction {
    this.#target.body.push(
      [...this.#bases].map(([array, base]) => base.set(addressOf(array))),
      body,
    );
    return this.#target;
  }
}

const inBytes = (words: Code): Code => i32.shiftLeft(words, constant(Math.log2(WORD_BYTES)));
const doubled = (value: Code): Code => i32.shiftLeft(value, constant(1));
const addressOf = (array: ArrayName): Code => load(constant(ARRAYS.indexOf(array) * WORD_BYTES));
const element = (array: ArrayName, index: Code): Code => add(addressOf(array), inBytes(index));
const hintFor = (situation: Code): Code => loadByte(situation, HEADER_BYTES);
const amountOf = (effect: Code): Code => i32.load(effect, WORD_BYTES);
const trailLength = constant(TRAIL_LENGTH * WORD_BYTES);

/** Records whether a literal holds, and counts its cells in or out. */
function mark(literal: Code, holds: boolean): Code {
  const population = element('populations', load(element('generations', literal)));
  return [
    storeByte(add(addressOf('holds'), literal), 0, constant(Number(holds))),
    store(population, (holds ? add : sub)(load(population), load(element('weights', literal)))),
  ];
}

function assign(): WasmFunction {
  const builder = new FunctionBuilder('assign', 2, 1);
  const [literal, reason] = builder.parameters;
  const [head, tail, next, hint, failed, bits, bit] = builder.locals(7);
  const applyEffects = builder.eachEffect(literal.get, (effect, situation) => [
    next.set(add(load(situation), amountOf(effect))),
    store(situation, next.get),
    hint.set(hintFor(next.get)),
    failed.set(select(equal(hint.get, constant(FAILS)), load(effect), failed.get)),
    store(tail.get, load(effect)),
    tail.increase(i32.shiftRight(and(hint.get, constant(FORCES)), constant(Math.log2(FORCES / WORD_BYTES)))),
  ]);
  const findForcing = doWhile(
    [
      when(equal(head.get, tail.get), returnValue(constant(NO_CONFLICT))),
      reason.set(load(head.get)),
      head.increase(constant(WORD_BYTES)),
      bits.set(load(element('forced', load(element('situations', reason.get))))),
    ],
    isZero(bits.get),
  );
  const slot = add(times(reason.get, constant(MAX_SLOTS)), i32.shiftRight(bit.get, constant(1)));
  const round = [
    store(element('reasons', load(trailLength)), reason.get),
    store(element('trail', load(trailLength)), literal.get),
    store(trailLength, add(load(trailLength), constant(1))),
    mark(literal.get, true),
    failed.set(constant(NO_CONFLICT)),
    applyEffects,
    when(lessThan(constant(NO_CONFLICT), failed.get), returnValue(failed.get)),
    findForcing,
    bit.set(sub(constant(31), leadingZeros(bits.get))),
    literal.set(xor(load(element('slots', slot)), and(bit.get, constant(1)))),
  ];
  return builder.finish(head.set(addressOf('queue')), tail.set(head.get), doWhile(round, constant(1)), unreachable());
}

function undo(): WasmFunction {
  const builder = new FunctionBuilder('undo', 1, 0);
  const [wanted] = builder.parameters;
  const [length, literal] = builder.locals(2);
  return builder.finish(
    length.set(load(trailLength)),
    loop(lessThan(wanted.get, length.get), [
      length.increase(constant(-1)),
      literal.set(load(element('trail', length.get))),
      mark(literal.get, false),
      builder.eachEffect(literal.get, (effect, situation) => store(situation, sub(load(situation), amountOf(effect)))),
    ]),
    store(trailLength, length.get),
  );
}

function mostTense(): WasmFunction {
  const builder = new FunctionBuilder('mostTense', 3, 1);
  const [variable, end, stride] = builder.parameters;
  const [head, tail, tension, best, bestTension] = builder.locals(5);
  const isUnassigned = isZero(loadTwoBytes(add(builder.base('holds'), doubled(variable.get)), 0));
  return builder.finish(
    head.set(addressOf('queue')),
    tail.set(head.get),
    loop(lessThan(variable.get, end.get), [
      store(tail.get, variable.get),
      tail.increase(inBytes(isUnassigned)),
      variable.increase(stride.get),
    ]),
    loop(lessThan(head.get, tail.get), [
      variable.set(load(head.get)),
      tension.set(constant(0)),
      builder.eachEffect(doubled(variable.get), (_, situation) => tension.increase(hintFor(load(situation)))),
      best.set(select(lessThan(bestTension.get, tension.get), variable.get, best.get)),
      bestTension.set(select(lessThan(bestTension.get, tension.get), tension.get, bestTension.get)),
      head.increase(constant(WORD_BYTES)),
    ]),
    best.get,
  );
}

/** A module whose exports are a Kernel for the workspace in its memory. */
export function encodeKernel(): Uint8Array<ArrayBuffer> {
  return encodeModule([assign(), undo(), mostTense()]);
}
