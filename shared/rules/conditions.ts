// The neighbour counts and letters after B or S, such as "2-a34q".
import { countBits } from '../base/bits.ts';
import { InputError, quote } from '../base/input-error.ts';
import {
  COMPASS,
  HEXAGONAL_SYMMETRIES,
  mapIndex,
  NEIGHBOUR_MASKS,
  SQUARE_SYMMETRIES,
  TABLE_SIZE,
  type Neighbourhood,
} from './neighbourhood.ts';

const { NW, N, NE, W, E, SW, S, SE } = COMPASS;

/** One arrangement for each letter, by count. Past half the neighbours, a letter arranges the dead ones. */
const LETTERS: Readonly<Record<Neighbourhood, Record<number, Record<string, number> | undefined>>> = {
  moore: {
    1: { c: NE, e: N },
    2: { a: N | NE, c: NE | SE, e: N | E, i: N | S, k: N | SE, n: NE | SW },
    3: {
      a: N | NE | E,
      c: NE | SE | SW,
      e: N | E | S,
      i: NW | N | NE,
      j: N | NE | W,
      k: N | E | SW,
      n: N | NE | SE,
      q: N | NE | SW,
      r: N | NE | S,
      y: N | SE | SW,
    },
    4: {
      a: N | NE | E | SE,
      c: NE | SE | SW | NW,
      e: N | E | S | W,
      i: N | NE | SE | S,
      j: N | NE | S | W,
      k: N | NE | SE | W,
      n: NW | N | NE | SE,
      q: N | NE | E | SW,
      r: N | NE | E | S,
      t: NW | N | NE | S,
      w: N | NE | SW | W,
      y: N | NE | SE | SW,
      z: N | NE | S | SW,
    },
  },
  hexagonal: {
    2: { m: N | SE, o: N | E, p: N | S },
    3: { m: N | E | S, o: N | E | SE, p: N | SE | W },
  },
  vonNeumann: {},
};

export interface Conditions {
  /** Whether an arrangement of live neighbours, given as a table index with a dead centre, meets them. */
  readonly accepts: (neighbours: number) => boolean;
  /** Golly's spelling. */
  readonly text: string;
}

/** `text` is in lower case. */
export function parseConditions(text: string, neighbourhood: Neighbourhood): Conditions {
  const mask = NEIGHBOUR_MASKS[neighbourhood];
  const size = countBits(mask);
  if (/^\D/.test(text)) throw new InputError(`expected a neighbour count before ${quote(text)}`);

  // Most rules have no letters, and every command reads one as it starts, so whole counts are kept apart.
  const wholeCounts = new Set<number>();
  const letteredCounts = new Set<number>();
  const accepted = new Uint8Array(TABLE_SIZE);
  for (const [, digit, minus, letters] of text.matchAll(/(\d)(-?)(\D*)/g)) {
    const count = Number(digit);
    if (count > size) throw new InputError(`a cell has only ${size} neighbours here, not ${count}`);
    (letters === '' ? wholeCounts : letteredCounts).add(count);
    if (letters === '') continue;
    const arrangements = arrangementsByLetter(neighbourhood, count);
    const listed = new Set<number>();
    for (const letter of letters) {
      const indices = arrangements.get(letter);
      if (!indices) {
        const allowed = [...arrangements.keys()].join('') || 'no letters';
        throw new InputError(`${quote(letter)} cannot follow ${count}, which takes ${allowed}`);
      }
      for (const index of indices) listed.add(index);
    }
    const wantsListed = minus === '';
    for (let index = 0; index < TABLE_SIZE; index++) {
      if ((index & mask) === index && countBits(index) === count && listed.has(index) === wantsListed) {
        accepted[index] = 1;
      }
    }
  }
  const spelt = Array.from({ length: size + 1 }, (_, count) =>
    wholeCounts.has(count)
      ? String(count)
      : letteredCounts.has(count)
        ? spellCount(accepted, neighbourhood, count)
        : '',
  );
  return {
    accepts: (neighbours) => wholeCounts.has(countBits(neighbours & mask)) || accepted[neighbours & mask] === 1,
    text: spelt.join(''),
  };
}

function arrangementsByLetter(neighbourhood: Neighbourhood, count: number): Map<string, number[]> {
  const mask = NEIGHBOUR_MASKS[neighbourhood];
  const mirroredCount = countBits(mask) - count;
  const symmetries = neighbourhood === 'hexagonal' ? HEXAGONAL_SYMMETRIES : SQUARE_SYMMETRIES;
  const examples = Object.entries(LETTERS[neighbourhood][Math.min(count, mirroredCount)] ?? {});
  return new Map(
    examples.map(([letter, example]) => [
      letter,
      symmetries.map((matrix) => mapIndex(matrix, count > mirroredCount ? mask ^ example : example)),
    ]),
  );
}

/** The shorter of listing the letters and listing the missing ones; the former if they tie. */
function spellCount(accepted: Uint8Array, neighbourhood: Neighbourhood, count: number): string {
  if (!accepted.some((flag, index) => flag === 1 && countBits(index) === count)) return '';
  let present = '';
  let absent = '';
  for (const [letter, [example]] of arrangementsByLetter(neighbourhood, count)) {
    if (accepted[example] === 1) present += letter;
    else absent += letter;
  }
  if (absent === '') return String(count);
  return absent.length + 1 < present.length ? `${count}-${absent}` : `${count}${present}`;
}
