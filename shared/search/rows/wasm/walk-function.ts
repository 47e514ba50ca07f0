// RowWalk and RowPath again, in WebAssembly. Each method has the name of the one whose steps it takes.
import { type Code, control, i32 } from '../../../engine/wasm/encoder.ts';
import { NO_LIMIT } from '../../solver/solver.ts';
import {
  call,
  equal,
  isZero,
  lessThanUnsigned,
  loop,
  remainder,
  returnValue,
  times,
  xor,
  type WasmLocal,
} from '../../solver/wasm-instructions.ts';
import { SYMMETRIC } from '../row-state.ts';
import { MAX_ROW_VALUES } from '../row-table.ts';
import { HASH_FACTOR, WALK_STOPS, WORTH_REMEMBERING, type WalkStop } from '../row-walk.ts';
import { ADDRESSES, COUNTERS, SETTINGS, WORD } from './memory.ts';
import { left, masked, plus, read, right, RowFunction, write, type LookaheadCode } from './row-function.ts';

const { add, sub, and, or, lessThan, const: constant } = i32;
const { doWhile, select, when } = control;

const [ZERO, ONE] = [constant(0), constant(1)];
const atLeast = (a: Code, b: Code): Code => isZero(lessThan(a, b));
const least = (a: Code, b: Code): Code => select(lessThan(a, b), a, b);

/** The functions that a walk imports, in the order of their numbers. */
export const DEAD_END_FUNCTIONS = [new RowFunction('lookUp', 2), new RowFunction('remember', 3, false)];
const [LOOK_UP, REMEMBER] = [0, 1];

const LOCAL_NAMES = [...SETTINGS, ...COUNTERS, 'start', 'end', 'row'] as const;
type WalkLocals = Record<(typeof LOCAL_NAMES)[number], WasmLocal>;

/** Takes the most look-ups to make, and gives the place of a WalkStop in WALK_STOPS. */
export class WalkFunction extends RowFunction {
  readonly #locals: WalkLocals;

  constructor(lookahead: LookaheadCode) {
    super('walk', 1);
    this.#locals = Object.fromEntries(LOCAL_NAMES.map((name) => [name, this.newLocals(1)[0]])) as WalkLocals;
    const { index, isNodeDone, lookups, conflicts, fruitfulUpTo, limitedUpTo, limit, endMark, start, end } =
      this.#locals;
    const [maxLookups] = this.inputs;
    const [before, count, cursor] = this.newLocals(3);
    const visit = [
      when(equal(read('rows', plus(index.get, -1)), endMark.get), [
        isNodeDone.set(ONE),
        fruitfulUpTo.set(index.get),
        this.#stop('ended'),
      ]),
      count.set(ZERO),
      when(read('checkpoints', index.get), this.#isDeadEnd(isNodeDone)),
      when(isZero(isNodeDone.get), [this.#list(lookahead), cursor.set(start.get), count.set(sub(end.get, start.get))]),
      when(atLeast(index.get, limit.get), limitedUpTo.set(index.get)),
      isNodeDone.set(isZero(count.get)),
      conflicts.increase(isNodeDone.get),
    ];
    const goesOn = or(lessThan(sub(lookups.get, before.get), maxLookups.get), equal(count.get, ONE));
    this.body.push(
      [...SETTINGS, ...COUNTERS].map((name) => this.#locals[name].set(read(name))),
      before.set(lookups.get),
      doWhile(
        [
          when(isZero(isNodeDone.get), visit),
          when(isNodeDone.get, [this.#backtrack(cursor), isNodeDone.set(ZERO)]),
          this.#take(cursor.get),
        ],
        goesOn,
      ),
      this.#stop('paused'),
    );
  }

  #stop(why: WalkStop): Code {
    return [
      COUNTERS.map((name) => write(name, ZERO, this.#locals[name].get)),
      returnValue(constant(WALK_STOPS.indexOf(why))),
    ];
  }

  /** Leaves `cursor` at the candidate to take. */
  #backtrack(cursor: WasmLocal): Code {
    const { index, first } = this.#locals;
    return doWhile(
      [
        when(atLeast(first.get, index.get), this.#stop('exhausted')),
        when(read('checkpoints', index.get), this.#leaveCheckpoint()),
        index.increase(constant(-1)),
        cursor.set(plus(read('cursors', index.get), 1)),
        write('cursors', index.get, cursor.get),
      ],
      atLeast(cursor.get, read('stops', index.get)),
    );
  }

  #isDeadEnd(answer: WasmLocal): Code {
    const { index, period, limit, lookups, fruitfulUpTo, limitedUpTo } = this.#locals;
    const [low, high, room] = this.newLocals(3);
    const isOver = equal(read('emptyRuns', index.get), left(period.get, 1));
    const shuffle = (shift: number): Code => xor(low.get, right(low.get, shift));
    const mix32 = [
      low.set(times(shuffle(16), constant(0x21f0aaad))),
      low.set(times(shuffle(15), constant(0x735a2d97))),
      low.set(shuffle(15)),
    ];
    const addPair = (at: Code): Code => [
      low.set(xor(low.get, or(left(read('rows', at), 16), read('rows', plus(at, 1))))),
      mix32,
      high.set(add(times(high.get, constant(HASH_FACTOR)), low.get)),
    ];
    return [
      low.set(add(left(read('likenesses', index.get), 1), isOver)),
      high.set(xor(low.get, constant(-1))),
      this.count(sub(index.get, left(period.get, 1)), index.get, addPair, 2),
      write('lookupsBefore', index.get, lookups.get),
      write('lowHashes', index.get, low.get),
      write('highHashes', index.get, high.get),
      [fruitfulUpTo, limitedUpTo].map((mark) => mark.set(least(mark.get, plus(index.get, -1)))),
      room.set(call(LOOK_UP, low.get, high.get)),
      answer.set(and(atLeast(room.get, ZERO), atLeast(room.get, sub(limit.get, index.get)))),
      when(and(answer.get, lessThan(room.get, constant(NO_LIMIT))), limitedUpTo.set(index.get)),
    ];
  }

  #leaveCheckpoint(): Code {
    const { index, limit, lookups, fruitfulUpTo, limitedUpTo } = this.#locals;
    const spent = sub(lookups.get, read('lookupsBefore', index.get));
    const room = select(lessThan(limitedUpTo.get, index.get), constant(NO_LIMIT), sub(limit.get, index.get));
    return when(
      and(lessThan(fruitfulUpTo.get, index.get), lessThanUnsigned(constant(WORTH_REMEMBERING - 1), spent)),
      call(REMEMBER, read('lowHashes', index.get), read('highHashes', index.get), room),
    );
  }

  #list(lookahead: LookaheadCode): Code {
    const { index, first, limit, period, endMark, start, end } = this.#locals;
    const [at] = this.newLocals(1);
    const likenesses = read('likenesses', index.get);
    const offerEnd = [
      at.set(end.get),
      loop(lessThan(start.get, at.get), [
        write('candidates', at.get, read('candidates', plus(at.get, -1))),
        at.increase(constant(-1)),
      ]),
      write('candidates', start.get, endMark.get),
      end.increase(ONE),
    ];
    return [
      start.set(read('ends', plus(index.get, -1))),
      end.set(start.get),
      lookahead.list(this, this.#locals),
      when(
        or(or(equal(index.get, first.get), atLeast(index.get, limit.get)), masked(likenesses, SYMMETRIC)),
        this.#filter(),
      ),
      this.count(plus(start.get, 1), end.get, (next) => this.#sortIn(next)),
      when(
        equal(read('emptyRuns', index.get), left(period.get, 1)),
        when(atLeast(constant(SYMMETRIC), likenesses), offerEnd),
      ),
      write('cursors', index.get, start.get),
      write('ends', index.get, end.get),
      write('stops', index.get, end.get),
    ];
  }

  #filter(): Code {
    const { index, first, limit, period, start, end, row } = this.#locals;
    const [kept] = this.newLocals(1);
    const isBeyond = atLeast(index.get, limit.get);
    const isOver = and(isBeyond, atLeast(read('emptyRuns', index.get), left(period.get, 1)));
    const isDropped = select(row.get, isBeyond, or(equal(index.get, first.get), isOver));
    const isCopy = and(masked(read('likenesses', index.get), SYMMETRIC), lessThan(read('mirrored', row.get), row.get));
    return [
      kept.set(start.get),
      this.count(start.get, end.get, (at) => [
        row.set(read('candidates', at)),
        write('candidates', kept.get, row.get),
        kept.increase(isZero(or(isDropped, isCopy))),
      ]),
      end.set(kept.get),
    ];
  }

  #sortIn(next: Code): Code {
    const { start, row } = this.#locals;
    const [at, previous] = this.newLocals(2);
    // Both sides of `and` are worked out, so whatever word lies before the first candidate must not lead out of the memory.
    const isAfter = [
      previous.set(masked(i32.load(left(at.get, 2), ADDRESSES.candidates - WORD), MAX_ROW_VALUES - 1)),
      lessThan(read('ranks', row.get), read('ranks', previous.get)),
    ];
    return [
      at.set(next),
      row.set(read('candidates', at.get)),
      loop(and(lessThan(start.get, at.get), isAfter), [
        write('candidates', at.get, previous.get),
        at.increase(constant(-1)),
      ]),
      write('candidates', at.get, row.get),
    ];
  }

  #take(cursor: Code): Code {
    const { index, row } = this.#locals;
    const [likenesses] = this.newLocals(1);
    const next = plus(index.get, 1);
    return [
      row.set(read('candidates', cursor)),
      write('rows', index.get, row.get),
      write('emptyRuns', next, times(isZero(row.get), plus(read('emptyRuns', index.get), 1))),
      likenesses.set(read('likenesses', index.get)),
      when(likenesses.get, this.#breakLikenesses(likenesses)),
      write('likenesses', next, likenesses.get),
      index.set(next),
    ];
  }

  #breakLikenesses(likenesses: WasmLocal): Code {
    const { index, divisor, endMark, hasMirrorCopies, gapCount, row } = this.#locals;
    const clear = (bit: Code): Code => likenesses.set(and(likenesses.get, xor(bit, constant(-1))));
    const isOwnImage = and(lessThan(row.get, endMark.get), equal(read('mirrored', row.get), row.get));
    return [
      when(isZero(and(hasMirrorCopies.get, isOwnImage)), clear(constant(SYMMETRIC))),
      this.count(ZERO, gapCount.get, (at) => {
        const gap = read('subperiodGaps', at);
        const differs = isZero(equal(row.get, read('rows', sub(index.get, gap))));
        return when(
          and(atLeast(remainder(index.get, divisor.get), gap), differs),
          clear(i32.shiftLeft(constant(2), at)),
        );
      }),
    ];
  }
}
