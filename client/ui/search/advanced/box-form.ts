// The advanced view's form, and its conversion to and from a SearchConfig.
import * as z from 'zod';
import { longList } from '../../../../shared/base/long-list.ts';
import { InputError, messageOf, quote } from '../../../../shared/base/input-error.ts';
import type { Pattern } from '../../../../shared/patterns/data/pattern.ts';
import { parseSearchConfig } from '../../../../shared/search/config-schema.ts';
import {
  CHOICES,
  ORDERS,
  SYMMETRIES,
  TRANSFORMS,
  type KnownCell,
  type SearchConfig,
} from '../../../../shared/search/config.ts';
import { knownCellsOf, type SpotBox } from '../../../../shared/search/in-place/spot-box.ts';
import { sizeText } from '../../library/facts.ts';

/** The `t` of a predecessor search's target cells, so that they stay the target when the generation count changes. */
export const TARGET = -1;

export const NUMBER_LABELS = {
  width: 'Width',
  height: 'Height',
  period: 'Period',
  dx: 'dx',
  dy: 'dy',
  diagonalWidth: 'Diagonal width',
  maxPopulation: 'Most cells',
  seed: 'Seed',
} as const;

/** An empty field is undefined. */
const number = z.number().optional();

export const boxFormSchema = z.object({
  predecessor: z.boolean(),
  width: number,
  height: number,
  period: number,
  dx: number,
  dy: number,
  symmetry: z.enum(SYMMETRIES),
  transform: z.enum(TRANSFORMS),
  diagonalWidth: number,
  maxPopulation: number,
  reduce: z.boolean(),
  skipSubperiod: z.boolean(),
  skipSubsymmetry: z.boolean(),
  duplicates: z.boolean(),
  backjump: z.boolean(),
  order: z.enum([...ORDERS, 'listed']),
  listedOrder: z.string(),
  choose: z.enum(CHOICES),
  seed: number,
  findAll: z.boolean(),
  /** The known cells. Those outside the present box are kept, and count again if it grows. */
  cells: longList(z.object({ x: z.int(), y: z.int(), t: z.int(), state: z.union([z.int(), z.literal('any')]) })),
});

export type BoxForm = z.output<typeof boxFormSchema>;

export function formOf({ knownCells, order, ...config }: SearchConfig): BoxForm {
  const listed = typeof order !== 'string';
  // Parsing drops the rule, which is not the form's to choose.
  return boxFormSchema.parse({
    ...config,
    order: listed ? 'listed' : order,
    listedOrder: listed ? order.map(String).join(' ') : '',
    findAll: false,
    cells: knownCells.map((cell) => (config.predecessor && cell.t === config.period ? { ...cell, t: TARGET } : cell)),
  });
}

/** The known cells that lie in the form's present box. */
export function cellsInUse({ cells, width = 0, height = 0, period = 1, predecessor }: BoxForm): KnownCell[] {
  return cells.filter(({ x, y, t }) => x < width && y < height && (t === TARGET ? predecessor : t < period));
}

/** Throws an InputError that names the field as the form does. */
export function configOf(form: BoxForm, rule: string, box?: SpotBox): SearchConfig {
  const { listedOrder, findAll: _, cells: __, ...options } = form;
  const { predecessor, period = 1 } = form;
  if (form.width === undefined || form.height === undefined) throw new InputError('Give the box a width and a height.');
  const knownCells = cellsInUse(form).map((cell) => (cell.t === TARGET ? { ...cell, t: period } : cell));
  if (predecessor && !knownCells.some(({ t }) => t === period)) {
    throw new InputError('Draw the target in the grid, or load a pattern into it.');
  }
  const order = form.order === 'listed' ? readOrder(listedOrder) : form.order;
  try {
    const config = parseSearchConfig({
      ...options,
      ...(predecessor && { dx: 0, dy: 0, transform: 'Id' }),
      rule,
      order,
      knownCells,
    });
    // The period is checked first, since the box's own cells are listed once for each generation.
    return box ? parseSearchConfig({ ...config, knownCells: [...knownCells, ...knownCellsOf(box, period)] }) : config;
  } catch (error) {
    const labels: Record<string, string> = { ...NUMBER_LABELS, order: 'Listed order' };
    throw new InputError(messageOf(error).replace(/^search\.(\w+)/, (_all, field: string) => labels[field] ?? field));
  }
}

/** Triples of x, y and t, set apart by anything that is not a number, so that JSON can be pasted too. */
function readOrder(text: string): number[][] {
  const stray = /[^-\d\s,;()[\]]+|-(?!\d)/.exec(text);
  if (stray) throw new InputError(`Listed order: ${quote(stray[0])} is not a whole number.`);
  const numbers = text.match(/-?\d+/g)?.map(Number) ?? [];
  if (numbers.length === 0 || numbers.length % 3 !== 0) {
    throw new InputError('Listed order: give x, y and generation for each cell, such as "0,0,0 1,0,0".');
  }
  return Array.from({ length: numbers.length / 3 }, (_, at) => numbers.slice(3 * at, 3 * at + 3));
}

/** Sets cells of one generation, or with no state makes them unknown again. */
export function paintCells(
  cells: readonly KnownCell[],
  points: readonly (readonly [number, number])[],
  t: number,
  state: KnownCell['state'] | undefined,
): KnownCell[] {
  const painted = new Map(points.map(([x, y]) => [`${x},${y}`, { x, y }]));
  const others = cells.filter((cell) => cell.t !== t || !painted.has(`${cell.x},${cell.y}`));
  return state === undefined ? others : [...others, ...[...painted.values()].map((point) => ({ ...point, t, state }))];
}

/** Puts a pattern in the middle of one generation, with its bounding box known. The box grows to leave a margin. */
export function withPattern(form: BoxForm, pattern: Pattern, t: number, maxSide: number): BoxForm {
  const width = Math.max(form.width ?? 0, pattern.width + 2);
  const height = Math.max(form.height ?? 0, pattern.height + 2);
  if (Math.max(width, height) > maxSide) {
    throw new InputError(`The pattern is ${sizeText(pattern)}, and the grid takes up to ${maxSide - 2} cells a side.`);
  }
  const [left, top] = [(width - pattern.width) >> 1, (height - pattern.height) >> 1];
  const placed = Array.from({ length: pattern.width * pattern.height }, (_, at) => {
    return { x: left + (at % pattern.width), y: top + Math.floor(at / pattern.width), t, state: 0 };
  });
  for (let at = 0; at < pattern.cells.length; at += 3) {
    placed[pattern.cells[at + 1] * pattern.width + pattern.cells[at]].state = pattern.cells[at + 2];
  }
  return { ...form, width, height, cells: [...form.cells.filter((cell) => cell.t !== t), ...placed] };
}
