// Turns a row's differences into counts, and those into whether each cell is born or survives.
import { type Code, control, I32, i32, local, memoryInstruction, WasmFunction } from '../wasm/encoder.ts';

/** An outcome has these bits set where a dead cell is born and where a live one survives. */
export const BORN = 1;
export const SURVIVES = 1 << 8;
const GROUP = 8;

/**
 * Each argument but the last is an index of the working memory or a length there. `outcomes` are by count of live cells, and
 * `step` is how far the neighbourhood slides at a time. Each 8 differences give one number at `target`, which has their
 * outcomes' bits side by side.
 */
export type DecideRow = (differences: number, length: number, outcomes: number, target: number, step: number) => void;

export function plainDecideRow(numbers: Int16Array): DecideRow {
  return (differences, length, outcomes, target, step) => {
    // The counts of the last cell at an even x, and of the last at an odd x.
    let even = 0;
    let odd = 0;
    for (let x = 0; x < length; x += GROUP) {
      let both = 0;
      for (let bit = 0; bit < GROUP; bit += 2) {
        even = ((step === 1 ? odd : even) + numbers[differences + x + bit]) | 0;
        odd = ((step === 1 ? even : odd) + numbers[differences + x + bit + 1]) | 0;
        both |= (numbers[outcomes + even] | (numbers[outcomes + odd] << 1)) << bit;
      }
      numbers[target + x / GROUP] = both;
    }
  };
}

export function wasmDecideRow(): WasmFunction {
  const run = new WasmFunction('decideRow', [I32, I32, I32, I32, I32]);
  const [differences, length, outcomes, target, step] = [0, 1, 2, 3, 4];
  const [even, odd, both] = [0, 1, 2].map(() => run.addLocal(I32));
  const [loadSigned16, store16] = [0x2e, 0x3b].map((opcode) => memoryInstruction(opcode));
  const addressOf = (index: Code): Code => i32.shiftLeft(index, i32.const(1));
  const decide = (bit: number): Code => {
    const [own, other] = bit % 2 === 0 ? [even, odd] : [odd, even];
    const before = control.select(i32.sub(local.get(step), i32.const(1)), local.get(own), local.get(other));
    const outcome = loadSigned16(addressOf(i32.add(local.get(outcomes), local.get(own))), 0);
    return [
      local.set(own, i32.add(before, loadSigned16(addressOf(local.get(differences)), 2 * bit))),
      local.set(both, i32.or(local.get(both), i32.shiftLeft(outcome, i32.const(bit)))),
    ];
  };
  const group = [
    local.set(both, i32.const(0)),
    Array.from({ length: GROUP }, (_, bit) => decide(bit)),
    store16(addressOf(local.get(target)), 0, local.get(both)),
    local.increase(target, 1),
    local.increase(differences, GROUP),
    local.increase(length, -GROUP),
  ];
  run.body.push(control.doWhile(group, i32.lessThan(i32.const(0), local.get(length))));
  return run;
}
