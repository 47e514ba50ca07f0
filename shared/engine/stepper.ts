import type { Board } from '../grid/board.ts';
import { LIVE_PLANE } from '../grid/cell-format.ts';
import { Planes } from '../grid/planes.ts';
import { TileSet } from '../grid/tile-set.ts';
import { traitsOf } from '../rules/traits.ts';
import type { CellStepper } from './families/family.ts';
import { Kernel } from './kernel.ts';
import { stepDesign } from './kernels/step.ts';
import { checkSeam, edgesOf, type HaloFiller } from './seam-edges.ts';
import { kernelReach, steppingOf } from './stepping.ts';
import type { BoardShape } from './board-shape.ts';

/** Steps a board in place. Only tiles near a change are worked on: the rest would come out as they did last time. */
export class Stepper {
  /** The board as it was before the last step. On the tiles that have not changed since, it equals the board. */
  readonly previous: Planes;
  /** The tiles for which the last step filled the halo of `previous`. */
  readonly haloed: TileSet;
  readonly #board: Board;
  readonly #shape: BoardShape;
  readonly #edges: HaloFiller;
  readonly #active: TileSet;
  readonly #cellStepper: CellStepper | undefined;
  #bareKernel: Kernel | undefined;
  #terrainKernel: Kernel | undefined;

  /** The board must be empty. Without a seed, a rule of chance gives each cell its median outcome. */
  constructor(board: Board, shape: BoardShape, seed?: number) {
    const { memory, count } = board.planes;
    this.previous = new Planes(memory, count);
    this.haloed = new TileSet(memory.layout);
    this.#board = board;
    this.#shape = shape;
    const topology = { kind: shape.topology, width: shape.width, height: shape.height, seam: shape.seam };
    const { range, endless, bornFromNothing } = traitsOf(shape.rule);
    checkSeam(topology, range);
    this.#edges = edgesOf(memory, topology, kernelReach(shape.rule));
    this.#active = board.planes.watch();
    // Empty space stays empty, so the first step need not touch the memory of a whole large board.
    if (endless && !bornFromNothing) this.#active.clear();
    this.#cellStepper = steppingOf(shape.rule).board.createStepper?.(board, topology, seed);
  }

  /** `generation` is the one that the board is leaving. */
  step(generation: number): void {
    const { planes, format, hasTerrain } = this.#board;
    const active = planes.changes(this.#active);
    this.#cellStepper?.(generation, this.previous, active);
    this.#edges.spread(active);
    this.#edges.fillHalo(active, planes.at(LIVE_PLANE), 1);
    if (format.teams > 0) this.#edges.fillHalo(active, planes.at(format.firstOwnerPlane), format.teams);
    const kernel = hasTerrain
      ? (this.#terrainKernel ??= this.#createKernel())
      : (this.#bareKernel ??= this.#createKernel());
    kernel.run(active, planes.written, planes.offset, this.previous.offset);
    this.haloed.copyFrom(active);
    active.clear();
    planes.swap(this.previous);
  }

  /** Makes `previous` equal to the board, without stepping. */
  remember(): void {
    const { planes } = this.#board;
    this.previous.copyFrom(planes, planes.changes(this.#active));
  }

  /** Takes the board back to just before the last `step` or `remember`. */
  undo(): void {
    this.#board.planes.swap(this.previous);
    this.#board.planes.written.fill();
  }

  #createKernel(): Kernel {
    const { planes, format, hasTerrain, takesFog } = this.#board;
    const { rule, ownership } = this.#shape;
    return new Kernel(
      planes.memory,
      stepDesign(steppingOf(rule).board.kernel, ownership, format, hasTerrain, hasTerrain && takesFog),
    );
  }
}
