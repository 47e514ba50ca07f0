// Shares a bot's search among the wells that it can see, a slice at a time.
import type { Board } from '../../../../grid/board.ts';
import { FOG } from '../../../../grid/cell.ts';
import type { Region } from '../../../../grid/region.ts';
import { isBetterFind, type SpotFind } from '../../../../search/in-place/find.ts';
import { wallRowsOf } from '../well-cells.ts';
import { stockOf } from './known-oscillators.ts';
import { MAX_SLICES, ShapeSearch, SLICE_WORK } from './shape-search.ts';
import type { FrontierStyle } from './styles.ts';

/** A bot gives one shape the work of this many seconds, so a slower one also stops sooner. */
const SECONDS_PER_SHAPE = { usual: 2, poor: 8 };
/** A shape is poor while its best period is shorter. */
const GOOD_PERIOD = 6;

/** What one bot knows of one shape. */
interface Study {
  readonly search: ShapeSearch;
  readonly pasted: SpotFind | undefined;
  slices: number;
}

/** A well that is worth searching. One of twice the urgency gets twice the work. */
export interface WantedWell {
  readonly well: number;
  readonly area: Region;
  readonly urgency: number;
}

export class WellFinder {
  readonly #style: FrontierStyle;
  readonly #speed: number;
  /** By the text of the walls, so that wells of one shape share the work. */
  readonly #studies = new Map<string, Study>();
  #wanted = new Map<number, WantedWell & { readonly study: Study }>();
  #credit = 0;

  constructor(style: FrontierStyle, speed: number) {
    this.#style = style;
    this.#speed = speed;
  }

  /** Reads the wells' shapes, from the bot's own view. */
  look(board: Board, wells: readonly WantedWell[]): void {
    this.#wanted = new Map();
    for (const wanted of wells) {
      if (!isInFullView(board, wanted.area)) continue;
      const walls = wallRowsOf(board, wanted.area);
      const key = walls.join();
      const study = this.#studies.get(key) ?? {
        search: ShapeSearch.of(walls),
        pasted: stockOf(this.#style.knowsRecurring).bestAmong(walls),
        slices: 0,
      };
      this.#studies.set(key, study);
      this.#wanted.set(wanted.well, { ...wanted, study });
    }
  }

  /** Call before each tick. Work that no well needs is lost. */
  search(generation: number): void {
    if (generation >= this.#style.searchSeconds * this.#speed) return;
    for (this.#credit += this.#style.searchWork / this.#speed; this.#credit >= SLICE_WORK; this.#credit -= SLICE_WORK) {
      let [next, least]: [Study | undefined, number] = [undefined, Infinity];
      for (const { study, urgency } of this.#wanted.values()) {
        const served = (study.slices + 1) / urgency;
        if (served < least && this.#wantsMore(study)) [next, least] = [study, served];
      }
      next?.search.bestAfter(++next.slices);
    }
  }

  /** Placed on the board. */
  bestFor(well: number): SpotFind | undefined {
    const wanted = this.#wanted.get(well);
    if (!wanted) return undefined;
    const { search, pasted, slices } = wanted.study;
    const found = search.bestAfter(slices);
    const best = found && isBetterFind(found, pasted) ? found : pasted;
    return best && { ...best, x: wanted.area.x - 1 + best.x, y: wanted.area.y - 1 + best.y };
  }

  #wantsMore({ search, slices }: Study): boolean {
    const isPoor = (search.bestAfter(slices)?.period ?? 0) < GOOD_PERIOD;
    const work = this.#style.searchWork * SECONDS_PER_SHAPE[isPoor ? 'poor' : 'usual'];
    return slices < MAX_SLICES && slices * SLICE_WORK < work;
  }
}

function isInFullView(board: Board, { x, y, width, height }: Region): boolean {
  const corners = [x - 1, x + width].flatMap((column) => [y - 1, y + height].map((row) => board.get(column, row)));
  return !corners.includes(FOG);
}
