// The search of one shape of well. Every bot in the process shares it, and each is shown only as much as its own work has paid for.
import { DEAD, WALL } from '../../../../grid/cell.ts';
import { LIFE } from '../../../../rules/parse.ts';
import type { SpotFind } from '../../../../search/in-place/find.ts';
import { SpotSearch } from '../../../../search/in-place/spot-search.ts';
import { readSpot, type Spot } from '../../../../search/in-place/spot.ts';
import { BoundedCache } from '../../../common/bounded-cache.ts';
import type { WellRows } from '../well-cells.ts';
import { WELL_SIDE } from '../well-shape.ts';

/** The searcher is advanced by this much work at a time. */
export const SLICE_WORK = 400;
/** No bot gives a shape more slices than this. */
export const MAX_SLICES = 400;

const searches = new BoundedCache<string, ShapeSearch>(2048);

/** Its finds are placed from the corner of the ring round the well's inside. */
export class ShapeSearch {
  readonly #walls: WellRows;
  #search: SpotSearch | undefined;
  /** The best find after each slice. */
  readonly #bests: (SpotFind | undefined)[] = [undefined];

  static of(walls: WellRows): ShapeSearch {
    const key = walls.join();
    const search = searches.get(key) ?? new ShapeSearch(walls);
    if (!searches.has(key)) searches.set(key, search);
    return search;
  }

  constructor(walls: WellRows) {
    this.#walls = walls;
  }

  bestAfter(slices: number): SpotFind | undefined {
    while (this.#bests.length <= slices) {
      this.#search ??= new SpotSearch(spotAmong(this.#walls));
      this.#search.advance(SLICE_WORK);
      this.#bests.push(this.#search.best);
      if (this.#bests.length > MAX_SLICES) this.#search = undefined;
    }
    return this.#bests[slices];
  }
}

export function spotAmong(walls: WellRows): Spot {
  return readSpot({
    board: { get: (x, y) => ((walls[y] >> x) & 1 ? WALL : DEAD) },
    topology: { kind: 'plane', width: walls.length, height: walls.length },
    rule: LIFE,
    area: { x: 1, y: 1, width: WELL_SIDE, height: WELL_SIDE },
  });
}
