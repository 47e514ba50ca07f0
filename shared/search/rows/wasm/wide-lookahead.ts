// WideLookahead and its TriangleFilter again, in WebAssembly.
import { type Code, control, i32, type WasmFunction } from '../../../engine/wasm/encoder.ts';
import {
  call,
  equal,
  isZero,
  load,
  loadByte,
  returnValue,
  store,
  times,
  trailingZeros,
  type WasmLocal,
} from '../../solver/wasm-instructions.ts';
import { WIDE_ROW_LOOKUPS } from '../lookahead.ts';
import { HIGH_START } from '../row-table.ts';
import { MAX_LOOKUPS, THE_CANDIDATE } from '../triangle-filter.ts';
import { ADDRESSES, WORD } from './memory.ts';
import {
  dropLowestBit,
  FIRST_HELPER,
  keyStart,
  left,
  lowHalf,
  plus,
  read,
  right,
  RowFunction,
  write,
  type LookaheadCode,
} from './row-function.ts';

const { add, sub, and, or, lessThan, const: constant } = i32;
const { doWhile, select, when } = control;

const { filterLookups: LOOKUPS, listed: CANDIDATES, below1: BELOW1, below2: BELOW2, below3: BELOW3 } = ADDRESSES;
const {
  second2: SECOND2,
  second3: SECOND3,
  lows: LOWS,
  highs: HIGHS,
  lowLinks: LOW_LINKS,
  highLinks: HIGH_LINKS,
} = ADDRESSES;

const lowKey = (key: Code): Code => and(key, constant(0xffff));
const linksOf = (key: Code): Code => and(loadByte(lowKey(key), LOW_LINKS), loadByte(right(key, 16), HIGH_LINKS));
const countOf = (start: number, end: Code): Code => right(sub(end, constant(start)), 2);
const isCandidate = (source: WasmLocal): Code => equal(source.get, constant(THE_CANDIDATE));

/** A function whose lists are given by the address of their end. */
class FilterFunction extends RowFunction {
  /** Runs `body` for each row of a list. */
  each(start: number, end: Code, body: (row: Code) => Code): Code {
    const [row] = this.newLocals(1);
    return this.count(constant(start), end, (at) => [row.set(load(at)), body(row.get)], WORD);
  }

  /** RowTable's `list`. It runs `then` after adding rows, if there were any. */
  append(wholeKey: Code, end: WasmLocal, then: Code = []): Code {
    const [key, links, lows, highs, start, rests, common] = this.newLocals(7);
    const lowRows = doWhile(
      [store(end.get, or(common.get, trailingZeros(rests.get))), end.increase(constant(WORD)), dropLowestBit(rests)],
      rests.get,
    );
    const highRow = [
      start.set(left(and(trailingZeros(highs.get), constant(3)), HIGH_START)),
      common.set(or(left(trailingZeros(highs.get), 16), start.get)),
      rests.set(and(i32.shiftRight(lows.get, start.get), constant(0xff))),
      lowRows,
      dropLowestBit(highs),
    ];
    return [
      key.set(wholeKey),
      links.set(linksOf(key.get)),
      when(links.get, [
        lows.set(i32.load(left(lowKey(key.get), 2), LOWS)),
        highs.set(and(i32.load(left(right(key.get, 16), 2), HIGHS), times(links.get, constant(0x11111111)))),
        doWhile(highRow, highs.get),
        then,
      ]),
    ];
  }
}

function hasTriangle(): WasmFunction {
  const code = new FilterFunction('hasTriangle', 5);
  const [row2, row3, end1, end2, end3] = code.inputs;
  const [lookups, endSecond2, endSecond3, key2, key3, seconds] = code.newLocals(6);
  const answer = (found: number): Code => [
    store(constant(LOOKUPS), add(load(constant(LOOKUPS)), lookups.get)),
    returnValue(constant(found)),
  ];
  const findThird = (below3: Code): Code =>
    code.each(SECOND3, endSecond3.get, (second3) => [
      lookups.increase(add(seconds.get, constant(1))),
      when(lessThan(constant(MAX_LOOKUPS), lookups.get), answer(1)),
      key3.set(keyStart(below3, second3)),
      code.each(SECOND2, endSecond2.get, (second2) => when(linksOf(or(key3.get, second2)), answer(1))),
    ]);
  const findEarliest = (below2: Code): Code =>
    code.each(BELOW3, end3.get, (below3) => [
      lookups.increase(constant(1)),
      endSecond3.set(constant(SECOND3)),
      code.append(or(keyStart(row3.get, below3), below2), endSecond3, findThird(below3)),
    ]);
  code.body.push(
    code.each(BELOW2, end2.get, (below2) => [
      key2.set(keyStart(row2.get, below2)),
      endSecond2.set(constant(SECOND2)),
      code.each(BELOW1, end1.get, (below1) => code.append(or(key2.get, below1), endSecond2)),
      seconds.set(countOf(SECOND2, endSecond2.get)),
      lookups.increase(add(countOf(BELOW1, end1.get), seconds.get)),
      when(seconds.get, findEarliest(below2)),
    ]),
    answer(0),
  );
  return code;
}

function filter(): WasmFunction {
  const code = new FilterFunction('filter', 6);
  const [key, key1, source2, source3, row2, row3] = code.inputs;
  const [end, end1, end2, end3, kept] = code.newLocals(5);
  const keep = (row: Code): Code => [store(kept.get, row), kept.increase(constant(WORD))];
  const listFrom = (source: WasmLocal, start: number, listEnd: WasmLocal): Code => [
    store(constant(start), sub(constant(-1), source.get)),
    listEnd.set(constant(start + WORD)),
    when(lessThan(constant(-1), source.get), [listEnd.set(constant(start)), code.append(source.get, listEnd)]),
  ];
  const hasOneBelow3 = equal(end3.get, constant(BELOW3 + WORD));
  const keepReachable = [
    kept.set(constant(BELOW2)),
    key.set(keyStart(row3.get, load(constant(BELOW3)))),
    code.each(BELOW2, end2.get, (below2) => when(linksOf(or(key.get, below2)), keep(below2))),
    end2.set(kept.get),
  ];
  code.body.push(
    end.set(constant(CANDIDATES)),
    code.append(key.get, end),
    listFrom(source2, BELOW2, end2),
    listFrom(source3, BELOW3, end3),
    store(
      constant(LOOKUPS),
      add(countOf(CANDIDATES - WORD, end.get), add(countOf(BELOW2, end2.get), countOf(BELOW3, end3.get))),
    ),
    when(and(hasOneBelow3, isZero(or(isCandidate(source2), isCandidate(source3)))), keepReachable),
    kept.set(constant(CANDIDATES)),
    code.each(CANDIDATES, end.get, (row) => [
      end1.set(constant(BELOW1)),
      code.append(or(key1.get, row), end1, [
        when(isCandidate(source2), store(constant(BELOW2), row)),
        when(isCandidate(source3), store(constant(BELOW3), row)),
        when(call(FIRST_HELPER, row2.get, row3.get, end1.get, end2.get, end3.get), keep(row)),
      ]),
    ]),
    countOf(CANDIDATES, kept.get),
  );
  return code;
}

export function wideLookahead(): LookaheadCode {
  return {
    helpers: [hasTriangle(), filter()],
    list(code, { index, end, period, lookups }) {
      const [above, past1, past2, past3, count, row] = code.newLocals(6);
      const splitAt = (at: Code): Code => [
        row.set(read('rows', at)),
        or(lowHalf(row.get), left(right(row.get, HIGH_START), 16)),
      ];
      const keyStartAt = (at: Code): Code => keyStart(splitAt(sub(at, period.get)), splitAt(at));
      const keyAt = (at: Code): Code => or(keyStartAt(at), splitAt(read('later', at)));
      const sourceBelow = (at: Code): Code => {
        const known = select(
          equal(at, above.get),
          constant(THE_CANDIDATE),
          sub(constant(-1), splitAt(add(at, period.get))),
        );
        return select(lessThan(above.get, at), keyAt(at), known);
      };
      const keys = [keyAt(above.get), keyStartAt(past1.get), sourceBelow(past2.get), sourceBelow(past3.get)];
      return [
        above.set(sub(index.get, period.get)),
        past1.set(read('earlier', index.get)),
        past2.set(read('earlier', past1.get)),
        past3.set(read('earlier', past2.get)),
        count.set(call(FIRST_HELPER + 1, keys, splitAt(past2.get), splitAt(past3.get))),
        lookups.increase(plus(read('filterLookups'), WIDE_ROW_LOOKUPS)),
        code.count(constant(0), count.get, (at) => [
          row.set(read('listed', at)),
          write('candidates', end.get, or(lowHalf(row.get), left(right(row.get, 16), HIGH_START))),
          end.increase(constant(1)),
        ]),
      ];
    },
  };
}
