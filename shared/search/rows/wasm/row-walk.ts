// A RowWalk in WebAssembly, which is several times quicker, and above all is quick from its first call.
import { unlessRefused } from '../../../base/refusal.ts';
import { encodeModule, hasSimd } from '../../../engine/wasm/encoder.ts';
import type { DeadEndTable } from '../../solver/dead-end-table.ts';
import type { RowLayout } from '../layout.ts';
import type { RowState } from '../row-state.ts';
import { HIGH_START, mirrorTable, rowTableName, windowsOf } from '../row-table.ts';
import { WALK_STOPS, type RowWalk, type WalkStop } from '../row-walk.ts';
import { ADDRESSES, COUNTERS, MAX_INDICES, PATH_ARRAYS, SETTINGS, WORD, type RowRegion } from './memory.ts';
import { narrowLookahead } from './narrow-lookahead.ts';
import { tabulateHalf } from './row-table.ts';
import { DEAD_END_FUNCTIONS, WalkFunction } from './walk-function.ts';
import { wideLookahead } from './wide-lookahead.ts';

const PAGE_BYTES = 2 ** 16;

interface WalkExports {
  walk(maxLookups: number): number;
  tabulateLows(windows: number, hasEdge: number): void;
  tabulateHighs(windows: number, hasEdge: number): void;
  /** Only where the lookahead is narrow. */
  joinHalves?(): void;
}

/** A thread has one memory, since each new one can set off a full garbage collection. `null` if it was refused. */
let memory: WebAssembly.Memory | null | undefined;
/** By whether the lookahead is narrow. */
const programs = new Map<boolean, WalkExports>();
/** What the memory's tables are for, and the dead ends of the walk that is running. */
let tablesName = '';
let runningDeadEnds: DeadEndTable | undefined;

/** Gives nothing where WebAssembly or its memory is refused. */
export function wasmRowWalk(
  layout: RowLayout,
  state: RowState,
  deadEnds: DeadEndTable,
): Pick<RowWalk, 'run'> | undefined {
  if (memory === null || layout.size > MAX_INDICES || !hasSimd()) return undefined;
  const initial = Math.ceil((ADDRESSES.candidates + WORD * layout.size * (state.endMark + 2)) / PAGE_BYTES);
  const granted = (memory ??= unlessRefused(() => new WebAssembly.Memory({ initial })) ?? null);
  if (!granted) return undefined;
  return unlessRefused(() => {
    const lacking = initial - granted.buffer.byteLength / PAGE_BYTES;
    if (lacking > 0) granted.grow(lacking);
    if (!programs.has(layout.isNarrow)) programs.set(layout.isNarrow, instantiate(granted, layout.isNarrow));
    return new WasmRowWalk(granted, layout, state, deadEnds);
  });
}

function instantiate(granted: WebAssembly.Memory, isNarrow: boolean): WalkExports {
  const lookahead = isNarrow ? narrowLookahead() : wideLookahead();
  const functions = [...lookahead.helpers, new WalkFunction(lookahead), tabulateHalf(true), tabulateHalf(false)];
  const env = {
    memory: granted,
    lookUp: (low: number, high: number) => runningDeadEnds!.lookUp(low, high),
    remember: (low: number, high: number, room: number) => runningDeadEnds!.remember(low, high, room),
  };
  const module = new WebAssembly.Module(encodeModule(functions, DEAD_END_FUNCTIONS));
  return new WebAssembly.Instance(module, { env }).exports as unknown as WalkExports;
}

/** Copies the state into the memory for each run and back after it, so that any number of searches can take turns. */
class WasmRowWalk {
  readonly #memory: WebAssembly.Memory;
  readonly #program: WalkExports;
  readonly #layout: RowLayout;
  readonly #state: RowState;
  readonly #deadEnds: DeadEndTable;
  readonly #tablesName: string;

  constructor(granted: WebAssembly.Memory, layout: RowLayout, state: RowState, deadEnds: DeadEndTable) {
    this.#memory = granted;
    this.#program = programs.get(layout.isNarrow)!;
    this.#layout = layout;
    this.#state = state;
    this.#deadEnds = deadEnds;
    this.#tablesName = `${layout.isNarrow} ${rowTableName(layout)}`;
  }

  run(maxLookups: number): WalkStop {
    const state = this.#state;
    const words = new Int32Array(this.#memory.buffer);
    const from = (region: RowRegion): Int32Array => words.subarray(ADDRESSES[region] / WORD);
    if (tablesName !== this.#tablesName) this.#tabulate(from('windows'));

    const { period, divisor, first, limit, size, hasMirrorCopies, earlier, later } = this.#layout;
    const { endMark, ranks, mirrored, subperiodGaps, checkpoints } = state;
    const settings = { period, divisor, first, limit, endMark, hasMirrorCopies, gapCount: subperiodGaps.length };
    const fixed = { earlier, later, ranks, mirrored, subperiodGaps, checkpoints };
    for (const name of SETTINGS) from(name)[0] = Number(settings[name]);
    for (const [name, array] of Object.entries(fixed)) from(name as RowRegion).set(array);
    for (const name of COUNTERS) from(name)[0] = state[name];
    for (const name of PATH_ARRAYS) from(name).set(state[name]);
    from('candidates').set(state.candidates.subarray(0, state.ends[state.index - 1]));

    runningDeadEnds = this.#deadEnds;
    const stop = WALK_STOPS[this.#program.walk(maxLookups)];
    runningDeadEnds = undefined;

    for (const name of COUNTERS) state[name] = from(name)[0];
    for (const name of PATH_ARRAYS) state[name].set(from(name).subarray(0, size));
    const end = state.ends[state.index - 1];
    state.reserve(end);
    state.candidates.set(from('candidates').subarray(0, end));
    return stop;
  }

  #tabulate(windows: Int32Array): void {
    const layout = this.#layout;
    const program = this.#program;
    const bytes = new Uint8Array(windows.buffer);
    tablesName = '';
    bytes.fill(0, ADDRESSES.nexts, ADDRESSES.rows);
    bytes.set(mirrorTable(layout.rule), ADDRESSES.blocks);
    const [lows, highs] = [windowsOf(layout, 0), windowsOf(layout, HIGH_START)];
    windows.set(lows);
    program.tabulateLows(lows.length, Number(layout.mirror === 'none'));
    windows.set(highs);
    program.tabulateHighs(highs.length, 0);
    program.joinHalves?.();
    tablesName = this.#tablesName;
  }
}
