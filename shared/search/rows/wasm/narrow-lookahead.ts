// NarrowLookahead again, in WebAssembly.
import {
  type Code,
  control,
  i32,
  simdInstruction,
  V128,
  v128,
  type WasmFunction,
} from '../../../engine/wasm/encoder.ts';
import {
  call,
  equal,
  isZero,
  load,
  loadByte,
  localAt,
  store,
  times,
  trailingZeros,
  xor,
} from '../../solver/wasm-instructions.ts';
import { HALF_COLUMNS } from '../layout.ts';
import { NARROW_ROW_LOOKUPS } from '../narrow-lookahead.ts';
import { HALF_KEYS, HIGH_START, keyOf } from '../row-table.ts';
import { ADDRESSES, TRIANGLES_BYTES, WORD } from './memory.ts';
import {
  bitAt,
  dropLowestBit,
  FIRST_HELPER,
  keyStart,
  left,
  lowHalf,
  masked,
  plus,
  read,
  right,
  RowFunction,
  write,
  type LookaheadCode,
} from './row-function.ts';

const { add, sub, and, or, const: constant } = i32;
const { when } = control;

const below = (key: Code): Code => read('lows', key);
const overlap = (a: Code, b: Code): Code => isZero(isZero(and(a, b)));
/** Those of a set of `below2` whose triangles are not at this address yet. */
const unknownOf = (wanted: Code, place: Code): Code => and(wanted, xor(load(place), constant(-1)));

/** Turns the low halves' sets into sets of whole rows, as `narrowSets` does, and fills `nexts`. */
function joinHalves(): WasmFunction {
  const code = new RowFunction('joinHalves', 0, false);
  const [set] = code.newLocals(1);
  code.body.push(
    write('trianglesEnd', constant(0), constant(ADDRESSES.triangles)),
    code.count(constant(0), constant(HALF_KEYS), (key) => {
      const links = loadByte(masked(right(key, HIGH_START), keyOf(3, 3, 3)), ADDRESSES.highLinks);
      const pair = right(key, HALF_COLUMNS);
      return [
        set.set(and(below(key), times(masked(times(links, constant(0x204081)), 0x1010101), constant(0xff)))),
        write('lows', key, set.get),
        when(set.get, write('nexts', pair, or(read('nexts', pair), bitAt(lowHalf(key))))),
      ];
    }),
  );
  return code;
}

/** Finds the triangles of a key for some `below2`, and gives their address. Most pairs of the two are never asked for. */
function findTriangles(): WasmFunction {
  const code = new RowFunction('findTriangles', 2);
  const [key, wanted] = code.inputs;
  const [place, seconds, found, pair] = code.newLocals(4);
  const [row3, row2] = [lowHalf(right(key.get, HALF_COLUMNS)), lowHalf(key.get)];
  code.body.push(
    place.set(read('trianglePlaces', key.get)),
    when(isZero(place.get), [
      place.set(read('trianglesEnd')),
      write('trianglesEnd', constant(0), plus(place.get, TRIANGLES_BYTES)),
      store(place.get, constant(0)),
      i32.store(place.get, TRIANGLES_BYTES - WORD, constant(0)),
      write('trianglePlaces', key.get, place.get),
    ]),
    code.eachBit(unknownOf(wanted.get, place.get), (below2) => [
      seconds.set(constant(0)),
      code.eachBit(below(key.get), (below3) =>
        code.eachBit(below(or(keyStart(row3, below3), below2)), (second3) =>
          seconds.set(or(seconds.get, read('nexts', or(left(below3, HALF_COLUMNS), second3)))),
        ),
      ),
      found.set(constant(0)),
      pair.set(or(left(row2, HALF_COLUMNS), below2)),
      code.eachBit(read('nexts', pair.get), (below1) => {
        const fits = overlap(below(or(left(pair.get, HALF_COLUMNS), below1)), seconds.get);
        return found.set(or(found.get, i32.shiftLeft(fits, below1)));
      }),
      i32.store(add(place.get, left(below2, 2)), WORD, found.get),
      store(place.get, or(load(place.get), bitAt(below2))),
    ]),
    place.get,
  );
  return code;
}

/** Of the 32 sets from this place in the table, the set of those that share a member with the one in each lane of `spread`. */
function rowsThatMeet(offset: Code, spread: Code): Code {
  const [equal32, narrowTo16, narrowTo8, topBits] = [0x37, 0x85, 0x65, 0x64].map(simdInstruction);
  const missing = (first: number): Code =>
    equal32(v128.and(v128.load(offset, ADDRESSES.lows + WORD * first), spread), v128.splat32(constant(0)));
  const eight = (first: number): Code => narrowTo16(missing(first), missing(first + 4));
  const sixteen = (first: number): Code => topBits(narrowTo8(eight(first), eight(first + 8)));
  return xor(or(sixteen(0), left(sixteen(16), 16)), constant(-1));
}

export function narrowLookahead(): LookaheadCode {
  return {
    helpers: [findTriangles(), joinHalves()],
    list(code, { index, end, period, first, lookups }) {
      const [last, past1, past2, key, wanted, place, completing] = code.newLocals(7);
      const keyStartAt = (at: Code): Code => keyStart(read('rows', sub(at, period.get)), read('rows', at));
      const spread = localAt(code.addLocal(V128));
      const addTriangles = (below2: Code): Code =>
        completing.set(or(completing.get, i32.load(add(place.get, left(below2, 2)), WORD)));
      const previous = plus(index.get, -1);
      const allowed = below(or(keyStartAt(last.get), read('rows', previous)));
      return [
        when(
          equal(index.get, first.get),
          code.count(constant(0), add(first.get, period.get), (at) => write('possible', at, below(constant(0)))),
        ),
        last.set(read('earlier', previous)),
        write('possible', add(last.get, period.get), and(allowed, read('completing', previous))),

        past1.set(read('earlier', index.get)),
        past2.set(read('earlier', past1.get)),
        key.set(or(keyStartAt(read('earlier', past2.get)), read('rows', past2.get))),
        wanted.set(read('possible', add(past2.get, period.get))),
        place.set(read('trianglePlaces', key.get)),
        when(
          or(isZero(place.get), unknownOf(wanted.get, place.get)),
          place.set(call(FIRST_HELPER, key.get, wanted.get)),
        ),
        // The end of a loop is hard to predict. Most sets are small, and the lowest bit of an empty one names an empty set.
        completing.set(constant(0)),
        Array.from({ length: 3 }, () => [addTriangles(trailingZeros(wanted.get)), dropLowestBit(wanted)]),
        code.eachBit(wanted.get, addTriangles),
        write('completing', index.get, completing.get),

        key.set(left(keyStartAt(past1.get), 2)),
        spread.set(v128.splat32(completing.get)),
        code.eachBit(and(read('possible', index.get), rowsThatMeet(key.get, spread.get)), (row) => [
          write('candidates', end.get, row),
          end.increase(constant(1)),
        ]),
        lookups.increase(constant(NARROW_ROW_LOOKUPS)),
      ];
    },
  };
}
