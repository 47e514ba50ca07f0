import { LIVE_PLANE } from '../../grid/cell-format.ts';
import { regionContains } from '../../grid/region.ts';
import type { Universe } from '../../universe/universe.ts';
import { checkInterval, isInStep, type PlacedRotor } from './generators.ts';

/** The numbers that the table has for each rotor. Its words lie between `FIRST` and `END`, and are none for a plain check. */
const [NEXT_CHECK, RUNNING, INTERVAL, START, PERIOD, FIRST, END, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];
/** The numbers for each word that holds cells of a rotor: its place in a plane, those cells, and the live ones by phase. */
const [PLACE, CELLS, PHASES] = [0, 1, 2];

export interface RotorChanges {
  readonly started: PlacedRotor[];
  readonly failed: PlacedRotor[];
}

const knownWords = new WeakMap<PlacedRotor, readonly number[]>();

/**
 * One player's rotors, packed together for checking. Read from their own objects, that would be mostly waiting for memory.
 * It keeps their `nextCheck` until `writeBack`. Make a new one after any change to the rotors.
 */
export class RotorWatch {
  readonly #universe: Universe;
  readonly #seat: number;
  readonly #rotors: readonly PlacedRotor[];
  readonly #table: Int32Array;

  constructor(universe: Universe, seat: number, rotors: readonly PlacedRotor[]) {
    const wordsByRotor = rotors.map((rotor) => knownWords.get(rotor) ?? packWords(universe, seat, rotor));
    let first = FIELDS * rotors.length;
    this.#universe = universe;
    this.#seat = seat;
    this.#rotors = [...rotors];
    this.#table = new Int32Array(wordsByRotor.reduce((size, { length }) => size + length, first));
    for (let index = 0; index < rotors.length; index++) {
      const { nextCheck, running, start, period } = rotors[index];
      const words = wordsByRotor[index];
      const fields = [nextCheck, Number(running), checkInterval(period), start, period, first, first + words.length];
      this.#table.set(fields, FIELDS * index);
      this.#table.set(words, first);
      first += words.length;
    }
  }

  /** Checks the rotors that are due, or all that run, and sets their next checks. Undefined if none starts or fails. */
  check(which: 'due' | 'running'): RotorChanges | undefined {
    const table = this.#table;
    const { generation } = this.#universe;
    const onlyDue = which === 'due';
    let changes: RotorChanges | undefined;
    for (let index = 0, at = 0, count = this.#rotors.length; index < count; index++, at += FIELDS) {
      if (onlyDue ? table[at + NEXT_CHECK] > generation : !table[at + RUNNING]) continue;
      table[at + NEXT_CHECK] = generation + table[at + INTERVAL];
      const isPacked = table[at + FIRST] < table[at + END];
      const inStep = isPacked ? this.#showsPhase(at) : isInStep(this.#universe, this.#seat, this.#rotors[index]);
      if (!inStep || !table[at + RUNNING])
        (changes ??= { started: [], failed: [] })[inStep ? 'started' : 'failed'].push(this.#rotors[index]);
    }
    return changes;
  }

  writeBack(): void {
    for (const [index, rotor] of this.#rotors.entries()) rotor.nextCheck = this.#table[FIELDS * index + NEXT_CHECK];
  }

  #showsPhase(at: number): boolean {
    const table = this.#table;
    const universe = this.#universe;
    const age = universe.generation - table[at + START];
    if (age < 0) return false;
    const { planes, format } = universe.view('all');
    const { words } = planes.memory;
    const live = planes.at(LIVE_PLANE);
    const owned = planes.at(format.firstOwnerPlane + universe.players[this.#seat].team);
    const period = table[at + PERIOD];
    for (let word = table[at + FIRST]; word < table[at + END]; word += PHASES + period) {
      const place = table[word + PLACE];
      const expected = table[word + PHASES + (age % period)];
      if ((words[live + place] & table[word + CELLS]) !== expected || expected & ~words[owned + place]) return false;
    }
    return true;
  }
}

/** None unless the rule has two states and the rotor is in its player's region, which no fog hides. */
function packWords(universe: Universe, seat: number, rotor: PlacedRotor): readonly number[] {
  const { region, places, states, period } = rotor;
  const home = universe.players[seat].region;
  const isHome =
    regionContains(home, region.x, region.y) &&
    regionContains(home, region.x + region.width - 1, region.y + region.height - 1);
  const { layout } = universe.view('all').planes;
  const words: number[] = [];
  const startByPlace = new Map<number, number>();
  for (let cell = 0; isHome && universe.rule.states === 2 && cell < places.length; cell++) {
    const x = places[cell] % universe.width;
    const place = layout.wordAt(x >> 5, Math.floor(places[cell] / universe.width));
    const at = startByPlace.get(place) ?? words.length;
    if (at === words.length)
      for (let field = 0; field < PHASES + period; field++) words.push(field === PLACE ? place : 0);
    startByPlace.set(place, at);
    words[at + CELLS] |= 1 << x;
    for (let phase = 0; phase < period; phase++) words[at + PHASES + phase] |= states[phase][cell] << x;
  }
  knownWords.set(rotor, words);
  return words;
}
