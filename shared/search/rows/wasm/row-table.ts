// Fills a RowTable's arrays in the memory. Until the engine has optimised it, plain code takes longer than many a search.
import { type Code, control, i32, type WasmFunction } from '../../../engine/wasm/encoder.ts';
import { isZero, loadByte, storeByte } from '../../solver/wasm-instructions.ts';
import { HALF_COLUMNS } from '../layout.ts';
import { HIGH_START } from '../row-table.ts';
import { ADDRESSES } from './memory.ts';
import { bitAt, keyStart, left, masked, read, right, RowFunction, write } from './row-function.ts';

const { and, or, lessThan, const: constant } = i32;

/** Takes the number of windows, and 1 if no cell may be born before the first column. The arrays must be clear. */
export function tabulateHalf(isLow: boolean): WasmFunction {
  const code = new RowFunction(isLow ? 'tabulateLows' : 'tabulateHighs', 2, false);
  const [count, hasEdge] = code.inputs;
  const [windows, cells, next, key, value] = code.newLocals(5);
  const [sets, links] = isLow ? (['lows', ADDRESSES.lowLinks] as const) : (['highs', ADDRESSES.highLinks] as const);
  const twin = or(key.get, constant(isLow ? 1 << (HALF_COLUMNS - 1) : 1));
  const each = (body: (half: Code) => Code): Code => code.count(constant(0), count.get, body);
  const cellAt = (x: number): Code => {
    const [upper, middle, lower] = [0o700, 0o70, 7].map((mask, line) =>
      masked(right(windows.get, x + 10 - 5 * line), mask),
    );
    return left(loadByte(or(or(upper, middle), lower), ADDRESSES.blocks), x);
  };
  const add = (above: Code, row: Code, below: Code): Code => [
    windows.set(or(or(left(read('windows', above), 16), left(read('windows', row), 8)), read('windows', below))),
    cells.set(Array.from({ length: HALF_COLUMNS }, (_, x) => cellAt(x)).reduce((all, cell) => or(all, cell))),
    next.set(isLow ? right(cells.get, 1) : left(cells.get, 1)),
    control.when(and(isZero(and(cells.get, hasEdge.get)), lessThan(next.get, count.get)), [
      key.set(or(keyStart(above, row), next.get)),
      value.set(or(read(sets, key.get), bitAt(below))),
      [key.get, twin].map((at) => write(sets, at, value.get)),
      value.set(or(loadByte(key.get, links), bitAt(isLow ? right(below, HIGH_START) : masked(below, 3)))),
      [key.get, twin].map((at) => storeByte(at, links, value.get)),
    ]),
  ];
  code.body.push(each((above) => each((row) => each((below) => add(above, row, below)))));
  return code;
}
