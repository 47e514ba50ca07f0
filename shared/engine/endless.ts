import { lowestBit } from '../base/bits.ts';
import { formatCount, InputError } from '../base/input-error.ts';
import type { CellVisitor } from '../grid/board.ts';
import { type Cell, FOG, WALL } from '../grid/cell.ts';
import type { Region } from '../grid/region.ts';
import type { Bounds, TopologyKind } from '../rules/bounds.ts';
import { traitsOf } from '../rules/traits.ts';
import { type ChunkAxis, scaledAxis, smallAxis } from './endless/chunk-axis.ts';
import { type ChunkAxes, ChunkGrid, type ChunkNeeds } from './endless/chunk-grid.ts';
import { usualTeams } from './ownership.ts';
import type { SimulationOptions } from './simulation.ts';
import { steppingOf } from './stepping.ts';

export interface EndlessOptions extends Omit<SimulationOptions, 'topology' | 'seed'> {
  /** A tube, or a band between two walls: one size is 0, for the endless axis. The other axis runs from 0. */
  readonly bounds?: Bounds;
  /** The most cells that the chunks in use may cover. */
  readonly maxCells?: number;
}

export const MAX_ENDLESS_CELLS = 2 ** 29;
const MAX_COORDINATE = 2 ** 31;
/**
 * The sizes of chunk above the smallest, as multiples of it. With their overlaps they are whole strips wide. A pattern
 * moves to the largest of which it needs at most `few`, or of which it is spread over a large enough share.
 */
const LARGE_CHUNKS = [
  { scale: 13, few: 0 },
  { scale: 5, few: 4 },
];
const DENSE_SHARE = 1 / 8;
/** The share of the limit of cells that large chunks may then cover. */
const LARGE_SHARE_OF_LIMIT = 1 / 4;
/** It moves back only when it misses those by this factor, so that it does not go to and fro. */
const SLACK = 3;

interface LargeChunks {
  readonly axes: ChunkAxes;
  readonly few: number;
}

/**
 * A plane with no edges, kept as the chunks that the pattern is in or near. Each chunk is stepped with an overlap copied
 * from its neighbours. The overlap goes wrong from the outside in, and is copied afresh before that reaches the chunk.
 * Large chunks waste less time on overlaps, and small ones less memory on a scattered pattern, so it picks a size.
 *
 * Under a B0 rule the far plane changes state too. The pattern is then the cells that differ from `background`.
 */
export class EndlessSimulation {
  generation = 0;
  readonly #options: Omit<SimulationOptions, 'topology'>;
  readonly #kind: TopologyKind;
  readonly #backgrounds: readonly number[];
  readonly #small: ChunkAxes;
  /** Largest first. */
  readonly #large: readonly LargeChunks[];
  readonly #stepsPerOverlap: number;
  readonly #maxCells: number;
  #grid: ChunkGrid;
  #safeSteps = 0;

  constructor({ bounds, maxCells = MAX_ENDLESS_CELLS, ...options }: EndlessOptions) {
    const { rule } = options;
    const { width = 0, height = 0 } = bounds ?? {};
    // The edges of an endless axis lie in the overlap, where it does not matter how they join.
    const bounded = bounds !== undefined && width + height > 0;
    const kind = bounded ? bounds.kind : 'plane';
    if (kind !== 'torus' && kind !== 'plane') throw new InputError('A twisted grid cannot have an endless side.');
    const { endless, bornFromNothing, backgrounds, range } = traitsOf(rule);
    if (!endless) throw new InputError(`The rule ${rule.name} needs a grid that is bounded both ways.`);
    if (bornFromNothing && ((bounded && kind === 'plane') || (options.teams ?? usualTeams(options.ownership)) > 0)) {
      throw new InputError('With walls or teams, a B0 rule needs a grid that is bounded both ways.');
    }
    const overlap = Math.ceil(range / 32) * 32;
    this.#options = options;
    this.#kind = kind;
    this.#backgrounds = backgrounds;
    this.#small = [smallAxis(width, overlap), smallAxis(height, overlap)];
    // A rule that steps every cell would pay for all the empty space in a large chunk.
    this.#large = (steppingOf(rule).skipsQuietAreas ? LARGE_CHUNKS : []).map(({ scale, few }) => ({
      axes: [scaledAxis(this.#small[0], scale), scaledAxis(this.#small[1], scale)],
      few,
    }));
    this.#stepsPerOverlap = Math.floor(overlap / range);
    this.#maxCells = maxCells;
    this.#grid = new ChunkGrid(
      options,
      kind,
      this.#large.find((size) => this.#suits(size, 1, 0, 1))?.axes ?? this.#small,
    );
  }

  /** The state of every cell that is not part of the pattern. */
  get background(): number {
    return this.#grid.pool.background;
  }

  get(x: number, y: number): Cell {
    return this.#grid.get(x, y);
  }

  set(x: number, y: number, cell: Cell): void {
    this.#checkPlace(x, y);
    this.fillBits(x - (x & 31), y, 1 << (x & 31), cell);
  }

  /** Sets the cell at x + i for each bit i of `bits`, which is not 0. `x` is a multiple of 32. @internal */
  fillBits(x: number, y: number, bits: number, cell: Cell): void {
    this.#checkPlace(x + lowestBit(bits), y);
    this.#checkPlace(x + 31 - Math.clz32(bits), y);
    if (cell === WALL || cell === FOG) throw new InputError('An endless plane has no walls or fog.');
    this.#safeSteps = 0;
    while (!this.#grid.tryFillBits(x, y, bits, cell)) {
      const better = this.#sizeForOneMore();
      if (better) {
        this.#changeChunks(better);
      } else {
        this.#checkLimit(this.#grid.chunkCount + 1, this.#grid.axes);
        this.#grid.addChunkWith(x, y);
      }
    }
  }

  /** Throws InputError, and leaves the pattern as it was, if it has outgrown the limit. */
  step(): void {
    if (this.#safeSteps === 0) {
      const needs = this.#chooseChunks();
      this.#checkLimit(needs.places.size, this.#grid.axes);
      this.#grid.fit(needs);
      this.#safeSteps = this.#stepsPerOverlap;
    }
    this.#safeSteps--;
    const { pool } = this.#grid;
    pool.step();
    pool.background = this.#backgrounds[(this.#backgrounds.indexOf(pool.background) + 1) % this.#backgrounds.length];
    this.generation++;
  }

  /** How many cells differ from the background. */
  population(): number {
    return this.#grid.population();
  }

  /** Undefined when there is no pattern. */
  boundingBox(): Region | undefined {
    return this.#grid.boundingBox();
  }

  /** Visits the cells that differ from the background, in reading order. */
  forEachCell(visit: CellVisitor): void {
    this.#grid.forEachCell(visit);
  }

  /** The size to move to before a chunk is added, if any. Small chunks are too many to weigh up each time. */
  #sizeForOneMore(): ChunkAxes | undefined {
    const index = this.#large.findIndex(({ axes }) => axes === this.#grid.axes);
    if (index < 0) return undefined;
    const larger = this.#large[Math.max(index - 1, 0)];
    const { places, area } = this.#grid.needs(larger.axes);
    if (index > 0 && this.#suits(larger, places.size + 1, area, 1)) return larger.axes;
    if (this.#suits(this.#large[index], this.#grid.chunkCount + 1, area, SLACK)) return undefined;
    return this.#large.at(index + 1)?.axes ?? this.#small;
  }

  /** Moves to the size of chunk that suits the pattern now, and returns what it needs of those. */
  #chooseChunks(): ChunkNeeds {
    const own = this.#grid.needs();
    for (const size of this.#large) {
      const isOwn = size.axes === this.#grid.axes;
      const slack = isOwn ? SLACK : 1;
      if (!this.#suits(size, 1, own.area, slack)) continue;
      const needs = isOwn ? own : this.#grid.needs(size.axes);
      if (!this.#suits(size, needs.places.size, own.area, slack)) continue;
      if (!isOwn) this.#changeChunks(size.axes);
      return needs;
    }
    if (this.#grid.axes === this.#small) return own;
    this.#changeChunks(this.#small);
    return this.#grid.needs();
  }

  #suits({ axes, few }: LargeChunks, chunks: number, area: number, slack: number): boolean {
    const cells = chunks * axes[0].side * axes[1].side;
    if (cells > this.#maxCells * LARGE_SHARE_OF_LIMIT * slack) return false;
    return chunks <= few * slack || area * slack >= cells * DENSE_SHARE;
  }

  #changeChunks(axes: ChunkAxes): void {
    const grid = new ChunkGrid(this.#options, this.#kind, axes);
    grid.copyFrom(this.#grid);
    this.#grid = grid;
  }

  #checkPlace(x: number, y: number): void {
    if (isAlong(this.#small[0], x) && isAlong(this.#small[1], y)) return;
    throw new InputError(`Cell ${x}, ${y} is not on the grid.`);
  }

  #checkLimit(chunks: number, [across, down]: ChunkAxes): void {
    if (chunks * across.side * down.side <= this.#maxCells) return;
    throw new InputError(
      `At generation ${this.generation} the pattern is spread over more than the limit of ` +
        `${formatCount(this.#maxCells)} cells. Golly's HashLife can run larger ones.`,
    );
  }
}

function isAlong({ side, overlap }: ChunkAxis, at: number): boolean {
  return Number.isInteger(at) && (overlap > 0 ? Math.abs(at) <= MAX_COORDINATE : at >= 0 && at < side);
}
