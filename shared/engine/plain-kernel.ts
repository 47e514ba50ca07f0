import { BAND_ROWS, ROW_WORDS } from '../grid/plane-layout.ts';
import type { PlaneMemory } from '../grid/plane-memory.ts';
import type { BinaryOperation, Circuit } from './circuit.ts';
import { CHANGED_BANDS, KERNEL_ARGUMENTS, type KernelCall, MASKS } from './kernel-call.ts';

/** Every gate's value for one tile. All plain kernels share it. */
let values = new Int32Array(0);

/** Runs a circuit without WebAssembly or eval: gate by gate, each over a whole tile. */
export function interpretedKernel(circuit: Circuit, memory: PlaneMemory): KernelCall {
  const { layout } = memory;
  const signals = circuit.cone();
  const warmUp = circuit.warmUpRows() * ROW_WORDS;
  // `above` is its input's array read a row early, so it takes no work, but each array needs that many spare rows.
  const slotWords = 2 * warmUp + BAND_ROWS * ROW_WORDS;
  const slots = new Int32Array(circuit.gates.length);
  for (const [index, signal] of signals.entries()) {
    const gate = circuit.gates[signal];
    slots[signal] = gate.operation === 'above' ? slots[gate.a] - ROW_WORDS : index * slotWords + warmUp;
  }
  const offsets = new Int32Array(KERNEL_ARGUMENTS);

  function evaluate(first: number, length: number, west: number, east: number): void {
    for (let index = 0; index < signals.length; index++) {
      const gate = circuit.gates[signals[index]];
      const to = slots[signals[index]];
      switch (gate.operation) {
        case 'above':
          break;
        case 'false':
        case 'true':
          values.fill(gate.operation === 'true' ? -1 : 0, to, to + length);
          break;
        case 'evenCells':
          for (let at = 0; at < length; at++) values[to + at] = 0x55555555 << (((first + at) >> 2) & 1);
          break;
        case 'load': {
          const from = offsets[gate.argument] + gate.plane * layout.planeWords + first + gate.dy * ROW_WORDS;
          loadShifted(memory.words, from, gate.dx, gate.dx < 0 ? west : east, to, length);
          break;
        }
        case 'not':
          for (let at = 0, from = slots[gate.a]; at < length; at++) values[to + at] = ~values[from + at];
          break;
        default:
          combine(gate.operation, to, slots[gate.a], slots[gate.b], length);
      }
    }
  }

  function finishTile(first: number, length: number, band: number): void {
    const { words } = memory;
    for (let index = 0; index < circuit.stores.length; index++) {
      const { argument, plane, signal } = circuit.stores[index];
      const to = offsets[argument] + plane * layout.planeWords + first;
      for (let at = 0, from = slots[signal] + warmUp; at < length; at++) words[to + at] = values[from + at];
    }
    for (let lane = 0; lane < ROW_WORDS; lane++) {
      let changed = 0;
      for (let at = lane; at < length; at += ROW_WORDS) changed |= values[slots[circuit.changed] + warmUp + at];
      for (let mask = 0; mask < MASKS.length; mask++) {
        if (changed & words[MASKS[mask] + lane]) words[CHANGED_BANDS + mask] |= 1 << band;
      }
    }
  }

  return (start, rows, a, b, c, west, east) => {
    if (values.length < signals.length * slotWords) values = new Int32Array(signals.length * slotWords);
    offsets[0] = a;
    offsets[1] = b;
    offsets[2] = c;
    memory.words.fill(0, CHANGED_BANDS, CHANGED_BANDS + MASKS.length);
    for (let band = 0; band * BAND_ROWS < rows; band++) {
      const first = layout.origin + start + band * BAND_ROWS * ROW_WORDS;
      const length = Math.min(BAND_ROWS, rows - band * BAND_ROWS) * ROW_WORDS;
      evaluate(first - warmUp, length + warmUp, west, east);
      finishTile(first, length, band);
      memory.plainWork++;
    }
  };
}

/** `beside` is the distance to the next strip in the direction of `dx`. */
function loadShifted(words: Int32Array, from: number, dx: number, beside: number, to: number, length: number): void {
  const out = values;
  if (dx === 0) {
    for (let at = 0; at < length; at++) out[to + at] = words[from + at];
    return;
  }
  for (let at = 0; at < length; at++) {
    const index = from + at;
    // Two shifts, as one of 32 would do nothing.
    if (dx > 0) {
      const east = words[index + (at % ROW_WORDS === ROW_WORDS - 1 ? beside - (ROW_WORDS - 1) : 1)];
      out[to + at] = ((words[index] >>> 1) >>> (dx - 1)) | (east << (32 - dx));
    } else {
      const west = words[index + (at % ROW_WORDS === 0 ? beside + ROW_WORDS - 1 : -1)];
      out[to + at] = ((words[index] << 1) << (-dx - 1)) | (west >>> (32 + dx));
    }
  }
}

function combine(operation: BinaryOperation, to: number, a: number, b: number, length: number): void {
  const all = values;
  if (operation === 'and') for (let at = 0; at < length; at++) all[to + at] = all[a + at] & all[b + at];
  else if (operation === 'or') for (let at = 0; at < length; at++) all[to + at] = all[a + at] | all[b + at];
  else if (operation === 'xor') for (let at = 0; at < length; at++) all[to + at] = all[a + at] ^ all[b + at];
  else for (let at = 0; at < length; at++) all[to + at] = all[a + at] & ~all[b + at];
}
