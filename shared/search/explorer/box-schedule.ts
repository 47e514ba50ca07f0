import * as z from 'zod';
import { mix32 } from '../../base/random.ts';
import { greatestCommonDivisor } from '../../patterns/analysis/cycle.ts';
import type { TableRule } from '../../rules/rule.ts';
import { parseSearchConfig } from '../config-schema.ts';
import type { SearchConfig } from '../config.ts';
import { GROUPS } from '../geometry.ts';
import { SLICE } from '../job.ts';
import { suitsRows } from '../rows/layout.ts';
import { branchSchema, countSchema } from '../saved.ts';
import { boxOf, isLongShipBox, lengthened, listBoxFamilies, type BoxFamily } from './box-families.ts';
import type { ExplorerConfig } from './config.ts';

const FIRST_SIZE = { 'still-life': 4, oscillator: 6, spaceship: 4 };
/** If a box is unfinished after this much work, the next larger one of its family is added to the schedule. */
const WORK_BEFORE_GROWING = SLICE;
/** Added to the work done on every box when choosing the next, so that untried boxes are ranked too. */
const BASE_WORK = SLICE / 4;

/** Handicaps for ships: of a box that is searched by cells, and of one by rows that has no symmetry. Both seldom pay. */
const SHIP_CELLS_HANDICAP = 8;
const LOPSIDED_HANDICAP = 3;

/** A box that is being searched. */
export const scheduledBoxSchema = z.object({
  /** An index into the schedule's `families`. */
  family: countSchema,
  size: z.int().min(1),
  branch: branchSchema,
  /** Whether a RowSolver searches it. */
  byRows: z.boolean().optional(),
  /** The work done on it, with that on the smaller boxes before it. */
  spent: countSchema,
  /** When `spent` passes this, the next larger box is added. Absent once it has been. */
  growsAt: countSchema.optional(),
  /** How many smaller boxes of its family were unfinished when it was added. */
  elders: countSchema,
});
export type ScheduledBox = z.output<typeof scheduledBoxSchema>;

/** The boxes that an explorer is searching, and the choice of which to work on next. */
export class BoxSchedule {
  list: ScheduledBox[];
  readonly families: readonly BoxFamily[];
  readonly #config: ExplorerConfig;
  readonly #rule: TableRule;

  constructor(config: ExplorerConfig, rule: TableRule) {
    const { index, count } = config.share;
    const size = FIRST_SIZE[config.kind];
    this.#config = config;
    this.#rule = rule;
    // The list repeats in a regular order. Unsorted, taking every nth family could give one explorer all the quick ones.
    this.families = listBoxFamilies(config, rule)
      .sort((a, b) => variablesPerCell(a) - variablesPerCell(b))
      .filter((_, family) => family % count === index);
    this.list = this.families.flatMap(
      (_, family) => this.#newBox({ family, size, spent: 0, growsAt: WORK_BEFORE_GROWING, elders: 0 }) ?? [],
    );
  }

  /** Favours boxes that have had little time, are likely to be quick, and are of a period with few finds. */
  next(findsByPeriod: ReadonlyMap<number, number>): ScheduledBox {
    const weights = this.list.map((box) => {
      const findsWeight = 1 + (findsByPeriod.get(this.families[box.family].fullPeriod) ?? 0) / 2;
      return (box.spent + BASE_WORK) * (box.byRows ? this.#rowHandicap(box) : this.#cellHandicap(box)) * findsWeight;
    });
    return this.list[weights.indexOf(Math.min(...weights))];
  }

  /** Records some work on a box, and what is left of its search. */
  update(box: ScheduledBox, work: number, branch: ScheduledBox['branch'] | undefined): void {
    box.spent += work;
    if (box.growsAt !== undefined && (!branch || box.spent > box.growsAt)) this.#grow(box, branch !== undefined);
    if (branch) box.branch = branch;
    else this.list = this.list.filter((other) => other !== box);
  }

  configOf({ family, size, byRows }: Pick<ScheduledBox, 'family' | 'size' | 'byRows'>): SearchConfig | undefined {
    const { period, dx, dy, symmetry, transform } = this.families[family];
    const { rule, seed, kind } = this.#config;
    const sides = boxOf(this.families[family], size, this.#config, this.#rule);
    if (!sides) return undefined;
    // Dead cells first gives the smallest finds, and random choices the most varied.
    const choose = kind === 'spaceship' || mix32(seed + mix32(family) + size) & 1 ? 'dead' : 'random';
    const box =
      byRows && isLongShipBox(this.families[family])
        ? lengthened(this.families[family], sides, this.#config, this.#rule)
        : sides;
    return parseSearchConfig({ ...box, period, dx, dy, symmetry, transform, rule, choose, seed });
  }

  /** A box's share of the time is in inverse proportion to its handicap. */
  #cellHandicap({ family, elders }: ScheduledBox): number {
    const { kind, seed } = this.#config;
    const { fullPeriod } = this.families[family];
    const variables = variablesPerCell(this.families[family]);
    const byKind = { 'still-life': 1, oscillator: variables, spaceship: SHIP_CELLS_HANDICAP * fullPeriod * fullPeriod };
    const jitter = 1 + mix32(seed + mix32(family)) / 2 ** 32;
    return variables * byKind[kind] * (1 + elders) * jitter;
  }

  /**
   * Each column makes a search by rows many times longer, so a family's narrowest unfinished boxes get most of its time.
   * Slow ships come first, as they fit narrower boxes. Where the period and the distance have a common divisor, much of the
   * search goes on ships of a shorter period.
   */
  #rowHandicap(box: ScheduledBox): number {
    const family = this.families[box.family];
    const { period, dx, dy, symmetry } = family;
    const copies = GROUPS[symmetry].length;
    const smallest = this.list.find((other) => other.family === box.family)!;
    const extraColumns = Math.ceil(box.size / copies) - Math.ceil(smallest.size / copies);
    const distance = Math.abs(dx + dy);
    const bySpeed = period * period * distance * greatestCommonDivisor(period, distance);
    return variablesPerCell(family) * bySpeed * (copies === 1 ? LOPSIDED_HANDICAP : 1) * (1 << (2 * extraColumns));
  }

  #newBox(start: Omit<ScheduledBox, 'branch'>): ScheduledBox | undefined {
    const family = this.families[start.family];
    if (!boxOf(family, start.size, this.#config, this.#rule)) return undefined;
    const byRows = isLongShipBox(family) && suitsRows(this.configOf({ ...start, byRows: true })!);
    return { ...start, branch: [], ...(byRows && { byRows }) };
  }

  #grow(box: ScheduledBox, isUnfinished: boolean): void {
    const { family, size, spent } = box;
    const elders = box.elders + Number(isUnfinished);
    const larger = this.#newBox({ family, size: size + 1, spent, growsAt: 2 * spent + WORK_BEFORE_GROWING, elders });
    box.growsAt = undefined;
    if (larger && this.#areaOf(larger) !== this.#areaOf(box)) this.list.push(larger);
  }

  #areaOf(box: ScheduledBox): number {
    const { width, height } = this.configOf(box)!;
    return width * height;
  }
}

/** How many variables a family has for each cell of its box. */
function variablesPerCell({ period, symmetry }: BoxFamily): number {
  return period / GROUPS[symmetry].length;
}
