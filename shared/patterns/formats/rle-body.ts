// The cells of an RLE file, such as "bo$2bo$3o!".
import { formatCount } from '../../base/input-error.ts';
import { MAX_PATTERN_SIDE, highestState, type Pattern } from '../data/pattern.ts';
import { endOfLine, errorAt, unexpectedAt, type AddRun } from './reader-support.ts';
import { RunWriter, symbolOf } from './run-writer.ts';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWX';
/** Each of these before a letter adds a further 24 to its state. */
const PREFIXES = 'pqrstuvwxy';
const MAX_STATE = 255;
const EXPECTED = 'a count, a cell such as "b" or "o", "$" or "!"';
const NOT_A_CELL = -1;
const [ZERO, DOT, LETTER_B, LETTER_O, ROW_END, END] = Array.from('0.bo$!', symbolOf);
const STATE_SYMBOLS = new Int32Array(MAX_STATE + 1).map((_, state) =>
  symbolOf(
    PREFIXES.charAt(Math.floor((state - 1) / LETTERS.length) - 1) + LETTERS.charAt((state - 1) % LETTERS.length),
  ),
);

/** The state that each ASCII character stands for. */
export type Alphabet = Int16Array;

/** Whether cells whose only capitals are "B" and "O" mean "b" and "o" by them. */
export type CapitalsTest = (body: string, states: number | undefined) => boolean;

/** ".", and "A" to "X". */
export function multiStateAlphabet(): Alphabet {
  return Int16Array.from({ length: 128 }, (_, code) => `.${LETTERS}`.indexOf(String.fromCharCode(code)));
}

/**
 * "B" and "O" are states 2 and 15, unless they are "b" and "o" in capitals; "b" is dead, unless it is "B" in lower
 * case. The other letters in use and the rule's number of states, if we know it, tell which.
 */
export function chooseAlphabet(
  source: string,
  from: number,
  states: number | undefined,
  isCapitalised: CapitalsTest,
): Alphabet {
  const rest = source.slice(from);
  const body = (rest.includes('#') ? rest.replace(/#.*/g, '') : rest).split('!', 1)[0];
  const alphabet = multiStateAlphabet();
  const define = (letters: string, first: number): void => {
    for (let index = 0; index < letters.length; index++) alphabet[letters.charCodeAt(index)] = first + index;
  };
  define('bo', 0);
  const hasCapitals = body.includes('B') || body.includes('O');
  const hasStateO = states !== undefined && states > alphabet['O'.charCodeAt(0)];
  if (hasCapitals && !hasStateO && isCapitalised(body, states) && !/[.AC-NP-X]/.test(body)) define('BO', 0);
  // Old two-state files mark some live cells with other letters.
  if (states === 2 || states === undefined) for (const letter of 'xy') define(letter, 1);
  else if (!/[A-Zo]/.test(body) && /[.a]/.test(body)) define(LETTERS.toLowerCase(), 1);
  return alphabet;
}

/** Returns where the cells end: just after the "!", or at the end of the text. */
export function scanRleBody(
  source: string,
  from: number,
  alphabet: Alphabet,
  add: AddRun,
  prefixes = PREFIXES,
): number {
  let [x, y, count, countAt] = [0, 0, 0, -1];
  let at = from;
  for (; at < source.length && source[at] !== '!'; at++) {
    const code = source.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      if (countAt < 0) countAt = at;
      count = 10 * count + code - ZERO;
      continue;
    }
    const runAt = countAt < 0 ? at : countAt;
    let state = code < alphabet.length ? alphabet[code] : NOT_A_CELL;
    const character = source[at];
    if (character >= prefixes[0] && character <= prefixes[prefixes.length - 1]) {
      // A line may break between the two letters.
      let next = at + 1;
      while (isSpace(source.charAt(next))) next++;
      const low = next < source.length ? LETTERS.indexOf(source[next]) : -1;
      if (low >= 0) [state, at] = [LETTERS.length * (prefixes.indexOf(character) + 1) + low + 1, next];
      if (state > MAX_STATE)
        throw errorAt(source, runAt, `the highest state is "${prefixes.at(-1)}O", which is ${MAX_STATE}`);
    }
    if (state === NOT_A_CELL && character !== '$') {
      // In a drawing such as ".#." it is a cell, which must not be lost as a comment.
      if (character === '#' && source[at - 1] !== '.') at = endOfLine(source, at);
      else if (!isSpace(character)) throw unexpectedAt(source, at, EXPECTED);
      continue;
    }

    const length = countAt < 0 ? 1 : count;
    if (length === 0) throw errorAt(source, runAt, 'a run cannot have a length of 0');
    if (state > 0) add(x, y, length, state, runAt);
    if (state === NOT_A_CELL) [x, y] = [0, y + length];
    else x += length;
    if (Math.max(x, y) > MAX_PATTERN_SIDE) {
      throw errorAt(source, runAt, `it is over the limit of ${formatCount(MAX_PATTERN_SIDE)} cells a side`);
    }
    count = 0;
    countAt = -1;
  }
  if (countAt >= 0 && at === source.length)
    throw errorAt(source, countAt, 'this count has no cell after it; the file may be cut short');
  return at + 1;
}

/** Includes the invisible characters that pasting from a web page leaves behind. */
function isSpace(character: string): boolean {
  return character === '\n' || /[\s\u00ad\u200b-\u200f\u2060]/.test(character);
}

export interface BodyStyle {
  /** How far the pattern lies from the top-left of the box that is written. */
  readonly left?: number;
  readonly top?: number;
  readonly lineLength?: number;
  /** Write ".", "A", "B" and so on, even if no state is over 1. */
  readonly multiState?: boolean;
}

/** The cells alone, on one line unless a line length is given. */
export function rleBody(pattern: Pattern, style: BodyStyle = {}): string {
  const { left = 0, top = 0, lineLength = Infinity } = style;
  const multiState = style.multiState || highestState(pattern) > 1;
  const { cells } = pattern;
  const text = new RunWriter(lineLength);
  const dead = multiState ? DOT : LETTER_B;
  let nextX = -left;
  let row = -top;
  for (let at = 0; at < cells.length;) {
    const x = cells[at];
    const y = cells[at + 1];
    const state = cells[at + 2];
    let length = 1;
    for (
      at += 3;
      at < cells.length && cells[at] === x + length && cells[at + 1] === y && cells[at + 2] === state;
      at += 3
    )
      length++;
    if (y !== row) {
      text.write(y - row, ROW_END);
      nextX = -left;
      row = y;
    }
    text.write(x - nextX, dead);
    text.write(length, multiState ? STATE_SYMBOLS[state] : LETTER_O);
    nextX = x + length;
  }
  text.write(1, END);
  return text.finish();
}
