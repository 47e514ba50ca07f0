import { lowestBit } from '../../base/bits.ts';
import { Random } from '../../base/random.ts';
import { type DecisionTree, type GollyModel, PLACES, type TableLine, type TransitionTable } from './model.ts';

/** When to stop sampling. */
const SAMPLES = { most: 64, linesMissed: 20_000 };

/** The next state of the centre of a 3×3 block, whose states are in reading order. */
export type BlockFunction = (block: Uint8Array) => number;

export function blockFunctionOf(model: GollyModel, states: number): BlockFunction {
  if (model.form === 'tree') return (block) => walkTree(model, states, block);
  const matcher = new TableMatcher(model, states);
  return (block) => matcher.nextState(block);
}

/**
 * The mean number of lines that are tried in full and fail, for a block like those that the lines describe. It is a few in
 * any real table, but lines that nearly always fit can make it all of them. Lines after the one that fits count too, or an
 * early line that takes nearly all samples would hide them.
 */
export function linesMissedOf(table: TransitionTable, states: number): number {
  const { places, variables, lines } = table;
  if (lines.length === 0) return 0;
  const [matcher, random, block] = [new TableMatcher(table, states), new Random(0), new Uint8Array(9)];
  let samples = 0;
  for (; samples < SAMPLES.most && matcher.linesMissed < SAMPLES.linesMissed; samples++) {
    for (const [input, variable] of random.pick(lines).inputs.entries())
      block[places[input]] = random.pick(variables[variable]);
    matcher.nextState(block, true);
  }
  return matcher.linesMissed / samples;
}

function walkTree({ places, children }: DecisionTree, states: number, block: Uint8Array): number {
  let node = children.length / states - 1;
  for (const place of places) node = children[node * states + block[place]];
  return node;
}

/** Finds the first line of a table that fits. No line is multiplied out by its symmetries or its bound variables. */
class TableMatcher {
  /** Over all blocks so far. */
  linesMissed = 0;
  readonly #table: TransitionTable;
  readonly #states: number;
  /** For each variable and state, 1 if the state is among the variable's values. */
  readonly #members: Uint8Array;
  /** For each place and state, a bit for each line that could have that state there. Most lines fail this test. */
  readonly #possible: Int32Array;
  readonly #words: number;
  /** The state that each bound variable stands for at the moment, or -1. */
  readonly #chosen: Int16Array;
  /** How many of the block's places hold each state, less those that bound variables have claimed. */
  readonly #spare: Uint8Array;
  /** While neighbours are matched in any order: the input that each has been given, or 0. */
  readonly #partners = new Uint8Array(9);
  #visited = 0;

  constructor(table: TransitionTable, states: number) {
    const { places, arrangements, variables, lines } = table;
    this.#table = table;
    this.#states = states;
    this.#members = new Uint8Array(variables.length * states);
    for (const [index, values] of variables.entries())
      for (const state of values) this.#members[index * states + state] = 1;
    this.#chosen = new Int16Array(variables.length).fill(-1);
    this.#spare = new Uint8Array(states);
    this.#words = Math.ceil(lines.length / 32);
    this.#possible = new Int32Array(9 * states * this.#words);
    // Places that a symmetry exchanges allow the same states, so only the first of them is worked out.
    for (const [input, place] of places.entries()) {
      const anyOrder = input === 0 ? [0] : [...places.keys()].slice(1);
      const inputs = [...new Set(arrangements?.map((order) => order.indexOf(place)) ?? anyOrder)];
      const first = places[Math.min(...inputs)];
      const size = states * this.#words;
      if (first === place) this.#markPossible(place, inputs);
      else this.#possible.copyWithin(place * size, first * size, (first + 1) * size);
    }
  }

  /** With `triesAll` it only counts the lines that miss. */
  nextState(block: Uint8Array, triesAll = false): number {
    const { places, lines } = this.#table;
    for (let word = 0; word < this.#words; word++) {
      let candidates = -1;
      for (let input = 0; input < places.length && candidates !== 0; input++) {
        candidates &= this.#possible[(places[input] * this.#states + block[places[input]]) * this.#words + word];
      }
      for (; candidates !== 0; candidates &= candidates - 1) {
        const result = this.#tryLine(lines[word * 32 + lowestBit(candidates)], block);
        if (result < 0) this.linesMissed++;
        else if (!triesAll) return result;
      }
    }
    return block[PLACES.C];
  }

  #markPossible(place: number, inputs: readonly number[]): void {
    const { variables, lines } = this.#table;
    for (const [index, line] of lines.entries()) {
      for (const input of inputs) {
        for (const state of variables[line.inputs[input]]) {
          this.#possible[(place * this.#states + state) * this.#words + (index >> 5)] |= 1 << index;
        }
      }
    }
  }

  /** The line's result, or -1 if it does not fit. */
  #tryLine(line: TableLine, block: Uint8Array): number {
    const { places, variables } = this.#table;
    for (const input of line.inputs) this.#chosen[input] = -1;
    if (!this.#fits(line, block)) return -1;
    if (line.bound.length === 0) return variables[line.output][0];
    this.#spare.fill(0);
    for (const place of places) this.#spare[block[place]]++;
    return this.#bindFrom(0, line, block);
  }

  /** Tries each value of the nth bound variable that the block has often enough, and then the later variables. */
  #bindFrom(nth: number, line: TableLine, block: Uint8Array): number {
    const { variables } = this.#table;
    if (nth === line.bound.length)
      return line.bound.includes(line.output) ? this.#chosen[line.output] : variables[line.output][0];
    const variable = line.bound[nth];
    let uses = 0;
    for (const input of line.inputs) if (input === variable) uses++;
    let result = -1;
    for (const state of variables[variable]) {
      if (this.#spare[state] < uses) continue;
      this.#chosen[variable] = state;
      this.#spare[state] -= uses;
      if (this.#fits(line, block)) result = this.#bindFrom(nth + 1, line, block);
      this.#spare[state] += uses;
      if (result >= 0) break;
    }
    this.#chosen[variable] = -1;
    return result;
  }

  #accepts(variable: number, state: number): boolean {
    const chosen = this.#chosen[variable];
    return chosen < 0 ? this.#members[variable * this.#states + state] === 1 : chosen === state;
  }

  #fits({ inputs }: TableLine, block: Uint8Array): boolean {
    const { arrangements } = this.#table;
    if (!this.#accepts(inputs[0], block[PLACES.C])) return false;
    if (!arrangements) return this.#fitsInAnyOrder(inputs, block);
    for (const order of arrangements) {
      let input = 1;
      while (input < inputs.length && this.#accepts(inputs[input], block[order[input]])) input++;
      if (input === inputs.length) return true;
    }
    return false;
  }

  /** A bipartite matching of inputs to neighbours, by augmenting paths. */
  #fitsInAnyOrder(inputs: readonly number[], block: Uint8Array): boolean {
    this.#partners.fill(0);
    for (let input = 1; input < inputs.length; input++) {
      this.#visited = 0;
      if (!this.#findNeighbour(input, inputs, block)) return false;
    }
    return true;
  }

  #findNeighbour(input: number, inputs: readonly number[], block: Uint8Array): boolean {
    const { places } = this.#table;
    for (let neighbour = 1; neighbour < places.length; neighbour++) {
      if (this.#visited & (1 << neighbour) || !this.#accepts(inputs[input], block[places[neighbour]])) continue;
      this.#visited |= 1 << neighbour;
      const rival = this.#partners[neighbour];
      if (rival !== 0 && !this.#findNeighbour(rival, inputs, block)) continue;
      this.#partners[neighbour] = input;
      return true;
    }
    return false;
  }
}
