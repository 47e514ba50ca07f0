import type { TableRule } from '../../rules/rule.ts';
import { backgroundPeriodOf, searchableRule, type SearchConfig } from '../config.ts';
import { aboutCentre, compose, GROUPS, move, shift, type Motion, type XYT, type XY } from '../geometry.ts';
import { FALSE, on, TRUE, type Literal } from './literal.ts';
import { chooseSweep, sortByLineInShip, sweepOrder, type Sweep } from './order.ts';

/**
 * Every cell of the plane in every generation, as literals. Cells that the symmetry makes equal share their variables,
 * and a variable is on where its cell differs from the background. Variables are numbered in the order of search.
 *
 * A cell has a layer for each state but dead: layer n says that the state is from 1 to n + 1. So layer 0 is "alive",
 * the last layer is "not dead", and a layer of one generation is "alive now, or in the layer below a generation ago".
 */
export class Spacetime {
  readonly config: SearchConfig;
  readonly rule: TableRule;
  readonly layers: number;
  /** After how many generations the background repeats. */
  readonly backgroundPeriod: number;
  /** Takes a place in generation `period` to the same cell in generation 0. */
  readonly wrap: Motion;
  readonly group: readonly Motion[];
  readonly sweep: Sweep;
  /** The cells of the box, in the order of the sweep. */
  readonly points: readonly XY[];
  /** How many variables there are, counting the constant. */
  readonly variables: number;
  /** The variables from here on belong to don't-care cells. */
  readonly firstDontCare: number;
  /** For each generation, row and column, the variable of layer 0. The other layers follow it. */
  readonly #variableAt: Int32Array;
  readonly #target = new Map<string, number>();
  readonly #dontCares = new Set<string>();

  constructor(config: SearchConfig) {
    this.config = config;
    this.rule = searchableRule(config.rule);
    this.layers = this.rule.states - 1;
    this.backgroundPeriod = backgroundPeriodOf(this.rule);
    this.wrap = compose(shift(config.dx, config.dy), aboutCentre(config.transform, config));
    this.group = GROUPS[config.symmetry].map((transform) => aboutCentre(transform, config));
    this.sweep = chooseSweep(config);
    this.points = this.surroundings(0)
      .filter(([x, y]) => this.contains(x, y))
      .sort(sweepOrder(this.sweep));
    for (const { x, y, t, state } of config.knownCells) {
      const place = this.#inFirstPeriod(x, y, t);
      if (state !== 'any') {
        if (this.#isTarget(t)) this.#target.set(String(place), state);
      } else {
        const points = this.#isTarget(t) ? [[x, y]] : this.images(place[0], place[1]);
        for (const point of points) this.#dontCares.add(String([...point, place[2]]));
      }
    }

    this.#variableAt = new Int32Array(config.width * config.height * config.period);
    const listed = typeof config.order === 'string' ? [] : config.order;
    const swept = sortByLineInShip(this.places(), this.sweep, config);
    const places = [...listed.filter(([x, y, t]) => this.contains(x, y) && t < config.period), ...swept];
    const caredFor = places.filter((place) => !this.isDontCare(...place));
    this.firstDontCare = this.#numberCells(caredFor, 1);
    this.variables = this.#numberCells(places, this.firstDontCare);
  }

  get hasDontCares(): boolean {
    return this.#dontCares.size > 0;
  }

  get hasDontCareVariables(): boolean {
    return this.firstDontCare < this.variables;
  }

  /** About how many variables a line of the sweep has. */
  get lineLength(): number {
    const [x, y] = this.sweep.along;
    // Where the symmetry turns the sweep round, its first half has all the variables.
    const isFolded = this.group.some(
      (motion) => motion[0] * x + motion[1] * y === -x && motion[2] * x + motion[3] * y === -y,
    );
    return ((isFolded ? 2 : 1) * this.variables) / this.sweep.lines;
  }

  /** The box and a margin around it, in reading order. */
  surroundings(margin: number): XY[] {
    const points: XY[] = [];
    for (let y = -margin; y < this.config.height + margin; y++) {
      for (let x = -margin; x < this.config.width + margin; x++) points.push([x, y]);
    }
    return points;
  }

  /** Each of some cells in each generation from `first` up to `end`. */
  places(points = this.points, first = 0, end = this.config.period): XYT[] {
    const places: XYT[] = [];
    for (const [x, y] of points) {
      for (let t = first; t < end; t++) places.push([x, y, t]);
    }
    return places;
  }

  contains(x: number, y: number): boolean {
    const { width, height, diagonalWidth = Infinity } = this.config;
    // In an oblong box a half turn moves the diagonal, and a symmetric pattern must lie in both its places.
    const turned = this.group.length > 1 ? width - height : 0;
    const offDiagonal = Math.max(Math.abs(x - y), Math.abs(x - y - turned));
    return x >= 0 && y >= 0 && x < width && y < height && offDiagonal < diagonalWidth;
  }

  images(x: number, y: number): XY[] {
    return this.group.map((motion) => move(motion, x, y));
  }

  background(t: number): number {
    return t % this.backgroundPeriod;
  }

  isDontCare(x: number, y: number, t: number): boolean {
    return this.hasDontCares && this.#dontCares.has(String(this.#inFirstPeriod(x, y, t)));
  }

  literal(x: number, y: number, t: number, layer = 0): Literal {
    const { width, height, period } = this.config;
    if (this.#isTarget(t))
      return inLayer(this.#target.get(String([x, y, t])) ?? this.background(t), layer) ? TRUE : FALSE;
    if (t >= period) return this.literal(...this.#inFirstPeriod(x, y, t), layer);
    const variable = this.contains(x, y) ? this.#variableAt[(t * height + y) * width + x] + layer : 0;
    return on(variable) ^ Number(inLayer(this.background(t), layer));
  }

  /** The literal that says a cell differs from the background in one layer. */
  differsFromBackground(x: number, y: number, t: number, layer = 0): Literal {
    return this.literal(x, y, t, layer) | 1;
  }

  /** Gives variables from `next` on to the places that have none, and returns the next one free. */
  #numberCells(places: readonly XYT[], next: number): number {
    const { width, height } = this.config;
    // No destructuring here: the engine would spend longer on optimising it than a short search takes.
    for (const place of places) {
      const top = place[2] * height;
      if (this.#variableAt[(top + place[1]) * width + place[0]] !== 0) continue;
      for (const image of this.images(place[0], place[1])) this.#variableAt[(top + image[1]) * width + image[0]] = next;
      next += this.layers;
    }
    return next;
  }

  #isTarget(t: number): boolean {
    return this.config.predecessor && t === this.config.period;
  }

  /** The same cell within the first period. */
  #inFirstPeriod(x: number, y: number, t: number): XYT {
    const { period, predecessor } = this.config;
    for (; t >= period && !predecessor; t -= period) [x, y] = move(this.wrap, x, y);
    return [x, y, t];
  }
}

export function inLayer(state: number, layer: number): boolean {
  return state >= 1 && state <= layer + 1;
}
