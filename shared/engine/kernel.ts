import { spanMask } from '../base/bits.ts';
import { unlessRefused } from '../base/refusal.ts';
import { BAND_ROWS, ROW_WORDS, STRIP_CELLS } from '../grid/plane-layout.ts';
import type { PlaneMemory } from '../grid/plane-memory.ts';
import type { TileSet } from '../grid/tile-set.ts';
import { Circuit } from './circuit.ts';
import { CHANGED_BANDS, EAST_MASK, INSIDE_MASK, type KernelCall, WEST_MASK } from './kernel-call.ts';
import { interpretedKernel } from './plain-kernel.ts';
import { compileCircuit } from './wasm/compile.ts';
import { hasSimd } from './wasm/encoder.ts';

export interface KernelDesign {
  /** Designs with the same key describe the same circuit. */
  readonly key: string;
  /** How far from a cell the circuit looks, if it looks at other cells at all. */
  readonly reach?: number;
  describe(circuit: Circuit): void;
}

/** Plain kernels get through this many tiles in about the time it takes to set up WebAssembly for a board. */
const TILES_WORTH_COMPILING = 64;
/** A board is assumed to be stepped at least this many times. */
const FEWEST_STEPS = 4;
const MAX_CACHED = 64;

const circuits = new Map<string, Circuit>();
const modules = new Map<string, WebAssembly.Module>();

/** A circuit, ready to run on the planes of one PlaneMemory. */
export class Kernel {
  readonly #memory: PlaneMemory;
  readonly #design: KernelDesign;
  readonly #reach: number;
  #call: KernelCall | undefined;
  /** The WebAssembly memory that the planes were in when `#call` was made. */
  #madeFor: WebAssembly.Memory | undefined;

  constructor(memory: PlaneMemory, design: KernelDesign) {
    this.#memory = memory;
    this.#design = design;
    this.#reach = design.reach ?? 0;
  }

  /**
   * Runs on some tiles and on the rows within the design's reach above and below them, with a to c as the offsets of
   * its arguments. Adds to `changed` the tiles where the circuit reports a change, and those beside them within reach.
   */
  run(tiles: TileSet, changed: TileSet, a: number, b: number, c = a): void {
    this.#prepare();
    const { words, layout } = this.#memory;
    const reach = this.#reach;
    const lastStrip = layout.strips - 1;
    // A header that has had no masks is clear, and they differ only for a last strip that is not full.
    const masksVary = layout.width % STRIP_CELLS !== 0;
    let masksFor = masksVary || words[INSIDE_MASK] === 0 ? -1 : 0;
    for (const run = tiles.runs(); run.next();) {
      const { strip, band, top, rows } = run;
      if (masksFor < 0 || (masksVary && strip === lastStrip && masksFor !== strip))
        writeMasks(this.#memory, (masksFor = strip));
      this.#runRows(strip, top, rows, a, b, c);
      changed.addBands(strip, band, words[CHANGED_BANDS], words[CHANGED_BANDS + 1], words[CHANGED_BANDS + 2]);
      if (reach === 0) continue;
      if (band > 0 && !tiles.has(strip, band - 1)) {
        this.#runFringe(changed, strip, Math.max(top - reach, 0), top, a, b, c);
      }
      const bottom = top + rows;
      if (bottom < layout.height && !tiles.has(strip, bottom / BAND_ROWS)) {
        this.#runFringe(changed, strip, bottom, Math.min(bottom + reach, layout.height), a, b, c);
      }
    }
  }

  #runRows(strip: number, top: number, rows: number, a: number, b: number, c: number): void {
    const { strips, stripWords, joinsSides } = this.#memory.layout;
    const west = joinsSides && strip === 0 ? strips - 1 : -1;
    const east = joinsSides && strip === strips - 1 ? 1 - strips : 1;
    this.#call!(strip * stripWords + top * ROW_WORDS, rows, a, b, c, west * stripWords, east * stripWords);
  }

  /** Runs on rows that need not start at the top of a band. */
  #runFringe(changed: TileSet, strip: number, top: number, bottom: number, a: number, b: number, c: number): void {
    const { words } = this.#memory;
    this.#runRows(strip, top, bottom - top, a, b, c);
    if (words[CHANGED_BANDS] === 0) return;
    const west = Math.sign(words[CHANGED_BANDS + 1]);
    const east = Math.sign(words[CHANGED_BANDS + 2]);
    for (let band = Math.floor(top / BAND_ROWS); band * BAND_ROWS < bottom; band++) {
      changed.addBands(strip, band, 1, west, east);
    }
  }

  #prepare(): void {
    const memory = this.#memory;
    prepareMemory(memory);
    const { wasm } = memory;
    if (this.#call && this.#madeFor === wasm) return;
    this.#madeFor = wasm;
    this.#call = (wasm && this.#instantiate(wasm)) ?? interpretedKernel(this.#circuit(), memory);
  }

  #circuit(): Circuit {
    return cached(circuits, this.#design.key, () => {
      const circuit = new Circuit();
      this.#design.describe(circuit);
      return circuit;
    });
  }

  #instantiate(wasm: WebAssembly.Memory): KernelCall | undefined {
    const { layout } = this.#memory;
    const key = [this.#design.key, layout.stripWords, layout.planeWords, layout.origin].join();
    return unlessRefused(() => {
      const module = cached(modules, key, () => new WebAssembly.Module(compileCircuit(this.#circuit(), layout)));
      return new WebAssembly.Instance(module, { env: { memory: wasm } }).exports.run as KernelCall;
    });
  }
}

/** Moves a board's memory to WebAssembly, if it should be there by now. */
export function prepareMemory(memory: PlaneMemory): void {
  if (memory.wasm || memory.kernels === 'plain') return;
  const work = memory.plainWork + memory.layout.strips * memory.layout.bands * FEWEST_STEPS;
  if (memory.kernels === 'auto' && work < TILES_WORTH_COMPILING) return;
  if (!tryMoving(memory)) memory.kernels = 'plain';
}

/** Apart from its caller, which would otherwise allocate this closure's variables at every step. */
function tryMoving(memory: PlaneMemory): boolean {
  return hasSimd() && Boolean(unlessRefused(() => memory.moveToWebAssembly()));
}

function writeMasks({ words, layout }: PlaneMemory, strip: number): void {
  const cells = Math.min(STRIP_CELLS, layout.width - strip * STRIP_CELLS);
  const near = Math.min(layout.reach, cells);
  for (let lane = 0; lane < ROW_WORDS; lane++) {
    words[INSIDE_MASK + lane] = spanMask(lane, 0, cells);
    words[WEST_MASK + lane] = spanMask(lane, 0, near);
    words[EAST_MASK + lane] = spanMask(lane, cells - near, near);
  }
}

/** Keeps the entries that were used most lately. */
function cached<Value>(cache: Map<string, Value>, key: string, create: () => Value): Value {
  const value = cache.get(key) ?? create();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > MAX_CACHED) cache.delete(cache.keys().next().value as string);
  return value;
}
