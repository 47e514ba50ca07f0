import { greatestCommonDivisor } from '../../patterns/analysis/cycle.ts';
import { mapIndices, makeTable, type Matrix } from '../../rules/neighbourhood.ts';
import { searchableRule, type SearchConfig } from '../config.ts';
import { ruleAllows } from '../geometry.ts';
import { freeCells } from '../model/order.ts';

/** The most that a RowTable takes. Rows would gain nothing beyond it, as the lists of candidates grow long. */
const MAX_COLUMNS = 8;

/** The columns of half a RowTable. A half has 32 values, so any set of them is one word. */
export const HALF_COLUMNS = 5;

/** Whether a ship is mirrored about the middle of its first column (`odd`), about that column's edge (`even`), or not. */
export type RowMirror = 'none' | 'odd' | 'even';

/** Whether the RowSolver can do a search, and is the quicker way: a ship that flies along a narrow box, with no extras. */
export function suitsRows(config: SearchConfig): boolean {
  const { period, dx, dy, symmetry } = config;
  const rule = searchableRule(config.rule);
  const isPlain =
    config.order === 'automatic' &&
    config.transform === 'Id' &&
    config.knownCells.length === 0 &&
    config.diagonalWidth === undefined &&
    config.maxPopulation === undefined &&
    !(config.reduce || config.duplicates || config.skipSubsymmetry || config.backjump);
  const isOrthogonal = (dx === 0) !== (dy === 0);
  if (!isPlain || !isOrthogonal || 2 * Math.abs(dx + dy) > period || rule.states > 2 || rule.table[0]) return false;
  const axis = dx === 0 ? '|' : '-';
  if (symmetry !== 'C1' && !(symmetry === `D2${axis}` && ruleAllows(rule, `F${axis}`))) return false;
  const [across, along] = dx === 0 ? freeCells(config) : freeCells(config).toReversed();
  return across <= along && across <= MAX_COLUMNS;
}

/**
 * A ship's search as one sequence of rows. A *row* is a line of cells across the ship in one generation, with a bit for each
 * column that is not a mirror image. Lines are counted from the front.
 *
 * In a period the ship moves `advance` lines forward, so the sequence is ordered by where a row lies within the ship: line y
 * of generation t comes at about y × period + t × advance. The rule ties each row to the two that lie one and two periods
 * before it in the sequence, and to the next generation of the middle one, which also comes earlier.
 */
export class RowLayout {
  readonly config: SearchConfig;
  readonly period: number;
  readonly advance: number;
  /** The greatest common divisor of the period and the advance. This many rows in turn lie at one place within the ship. */
  readonly divisor: number;
  readonly columns: number;
  readonly lines: number;
  readonly mirror: RowMirror;
  /** Whether each result has a mirror image that is another copy of it. */
  readonly hasMirrorCopies: boolean;
  /** Whether a NarrowLookahead can be used. No row of a candidate's triangle may be chosen before it, so the ship must be slow. */
  readonly isNarrow: boolean;
  /** The rule's table, turned so that the ship flies up. */
  readonly rule: Uint8Array;
  /** The index of the first row with a live cell. The rows before it are the empty space ahead of the ship. */
  readonly first: number;
  /** From this index on, a live cell would make the ship too long for the box. */
  readonly limit: number;
  /** More than any index that is read. */
  readonly size: number;
  /** For each index, that of the same line one generation earlier, and one later. */
  readonly earlier: Int32Array;
  readonly later: Int32Array;
  #placesInBox: Int32Array | undefined;

  constructor(config: SearchConfig) {
    const { width, height, period, dx, dy, symmetry } = config;
    const rule = searchableRule(config.rule);
    const breadth = dx === 0 ? width : height;
    this.config = config;
    this.period = period;
    this.advance = Math.abs(dx + dy);
    this.divisor = greatestCommonDivisor(period, this.advance);
    this.lines = dx === 0 ? height : width;
    this.mirror = symmetry === 'C1' ? 'none' : breadth % 2 === 1 ? 'odd' : 'even';
    this.columns = this.mirror === 'none' ? breadth : Math.ceil(breadth / 2);
    this.hasMirrorCopies = this.mirror === 'none' && ruleAllows(rule, dx === 0 ? 'F|' : 'F-');
    this.isNarrow = this.columns <= HALF_COLUMNS && 3 * this.advance < period;
    const toBox: Matrix = dx === 0 ? [1, 0, 0, Math.sign(dy)] : [0, Math.sign(dx), 1, 0];
    const inBox = mapIndices(toBox);
    this.rule = makeTable((index) => rule.table[inBox[index]] === 1);

    this.first = 4 * period;
    this.limit = this.indexOf(this.lines - 1, period - 1) + 1;
    this.size = this.limit + 4 * period;
    this.earlier = new Int32Array(this.size);
    this.later = new Int32Array(this.size);
    for (let t = 0; t < period; t++) {
      const gap = this.indexOf(0, t + 1) - this.indexOf(0, t);
      for (let index = this.indexOf(0, t) % period; index + gap < this.size; index += period) {
        this.later[index] = index + gap;
        this.earlier[index + gap] = index;
      }
    }
  }

  /** The index of a line in a generation, which may be beyond the first period. */
  indexOf(line: number, t: number): number {
    const { period, divisor } = this;
    return this.first + line * period + t * this.advance + (Math.floor((t * divisor) / period) % divisor);
  }

  /** For each line and column, where its cell and that cell's mirror image lie in the box's rows. */
  placesInBox(): Int32Array {
    const { width, height, dx, dy } = this.config;
    const { lines, columns } = this;
    const breadth = dx === 0 ? width : height;
    return (this.#placesInBox ??= new Int32Array(2 * lines * columns).map((_, at) => {
      const line = Math.floor(at / 2 / columns);
      const along = dx + dy > 0 ? line : lines - 1 - line;
      const own = breadth - columns + ((at >> 1) % columns);
      const across = at % 2 === 0 || this.mirror === 'none' ? own : breadth - 1 - own;
      return dx === 0 ? along * width + across : across * width + along;
    }));
  }
}
