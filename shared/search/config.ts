import { InputError } from '../base/input-error.ts';
import { TABLE_SIZE } from '../rules/neighbourhood.ts';
import { parseRule } from '../rules/parse.ts';
import type { TableRule } from '../rules/rule.ts';
import { traitsOf } from '../rules/traits.ts';
import { GROUPS, keepsDiagonal, swapsAxes, type Symmetry, type Transform } from './geometry.ts';

export { SYMMETRIES, TRANSFORMS, type Symmetry, type Transform } from './geometry.ts';
export const ORDERS = ['automatic', 'row', 'column', 'diagonal'] as const;
export const CHOICES = ['alive', 'dead', 'random'] as const;

/** The most that width, height, period or a coordinate can be. */
export const MAX_EXTENT = 4096;
/** The most cells of a search, counting the box's border and every generation, once for each state but dead. */
export const MAX_CELLS = 80_000;

export type KnownCell = {
  x: number;
  y: number;
  t: number;
  /** `any` makes a don't-care cell, whose state need not follow from the generation before. */
  state: number | 'any';
};

export type SearchConfig = {
  width: number;
  height: number;
  period: number;
  /** As in rlifesrc, the pattern moves by -dx, -dy in each period. */
  dx: number;
  dy: number;
  rule: string;
  symmetry: Symmetry;
  transform: Transform;
  diagonalWidth?: number | undefined;
  maxPopulation?: number | undefined;
  /** Each result is smaller than the one before, so the last is the minimum. */
  reduce: boolean;
  knownCells: KnownCell[];
  /** Generation `period` is not generation 0 again, but a target made of its known cells. */
  predecessor: boolean;
  skipSubperiod: boolean;
  skipSubsymmetry: boolean;
  /** Lists every position, phase and orientation of each pattern. */
  duplicates: boolean;
  order: (typeof ORDERS)[number] | [x: number, y: number, t: number][];
  choose: (typeof CHOICES)[number];
  seed: number;
  backjump: boolean;
};

export type SearchOptions = Pick<SearchConfig, 'width' | 'height'> & {
  [Name in keyof SearchConfig]?: SearchConfig[Name] | undefined;
};

export const SEARCH_DEFAULTS: Readonly<Omit<SearchConfig, 'width' | 'height'>> = {
  period: 1,
  dx: 0,
  dy: 0,
  rule: 'B3/S23',
  symmetry: 'C1',
  transform: 'Id',
  reduce: false,
  knownCells: [],
  predecessor: false,
  skipSubperiod: true,
  skipSubsymmetry: false,
  duplicates: false,
  order: 'automatic',
  choose: 'alive',
  seed: 0,
  backjump: false,
};

/** Given values that are each in range, throws an InputError with the reason if no search can be made of them. */
export function checkSearchConfig(config: SearchConfig): SearchConfig {
  const rule = searchableRule(config.rule);
  checkSize(config, rule);
  checkShape(config);
  checkKnownCells(config, rule);
  return config;
}

let recent: { text: string; rule: TableRule } | undefined;

/**
 * Parses a rule, and throws if the search cannot take it. Caches the last one, since the explorer sets up hundreds of
 * searches in one rule.
 */
export function searchableRule(text: string): TableRule {
  if (recent?.text === text) return recent.rule;
  const parsed = parseRule(text);
  const rule = traitsOf(parsed).blockRule;
  if (!rule) {
    throw new InputError(`Cannot search in ${parsed.name}: the search takes only rules of the 3×3 neighbourhood.`);
  }
  if (rule.table[0] && rule.table[TABLE_SIZE - 1]) {
    throw new InputError(
      `Cannot search in ${rule.name}: with both B0 and S8 the background stays alive. Search in its black/white reversal.`,
    );
  }
  recent = { text, rule };
  return rule;
}

export function isStill({ period, dx, dy }: SearchConfig): boolean {
  return period === 1 && dx === 0 && dy === 0;
}

/** The background of generation t is in state t modulo this. */
export function backgroundPeriodOf({ table, states }: TableRule): number {
  return table[0] ? states : 1;
}

export function cellCount(box: Pick<SearchConfig, 'width' | 'height' | 'period'>, { states }: TableRule): number {
  return (box.width + 2) * (box.height + 2) * box.period * (states - 1);
}

function checkSize(config: SearchConfig, rule: TableRule): void {
  const cells = cellCount(config, rule);
  if (cells <= MAX_CELLS) return;
  throw new InputError(
    `The search is too large: (width + 2) × (height + 2) × period × (states − 1) is ${cells}, and the limit is ${MAX_CELLS}.`,
  );
}

function checkShape(config: SearchConfig): void {
  const { width, height, symmetry, transform, diagonalWidth } = config;
  const demands = [
    [`Symmetry ${symmetry}`, GROUPS[symmetry]],
    [`Transform ${transform}`, [transform]],
  ] as const;
  for (const [name, transforms] of demands) {
    if (width !== height && transforms.some(swapsAxes)) {
      throw new InputError(`${name} needs a square box, and this one is ${width}×${height}.`);
    }
    if (diagonalWidth !== undefined && !transforms.every(keepsDiagonal)) {
      throw new InputError(`${name} moves the diagonal, so it cannot go with a diagonal width.`);
    }
  }
  if (config.predecessor && (config.dx !== 0 || config.dy !== 0 || transform !== 'Id')) {
    throw new InputError('A predecessor search does not repeat, so it takes no dx, dy or transform.');
  }
}

function checkKnownCells({ knownCells, predecessor, period }: SearchConfig, rule: TableRule): void {
  for (const { x, y, t, state } of knownCells) {
    const cell = `The known cell at ${x},${y} in generation ${t}`;
    if (state !== 'any' && state >= rule.states) {
      throw new InputError(`${cell} has state ${state}, but ${rule.name} has states 0 to ${rule.states - 1}.`);
    }
    if (predecessor && t > period) throw new InputError(`${cell} comes after the target, generation ${period}.`);
  }
}
