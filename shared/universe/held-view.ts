import type { Edges } from '../engine/edges.ts';
import { Kernel } from '../engine/kernel.ts';
import { heldSightDesign, viewDesign } from '../engine/kernels/sight.ts';
import type { Stepper } from '../engine/stepper.ts';
import { Board } from '../grid/board.ts';
import { LIVE_PLANE } from '../grid/cell-format.ts';
import { Planes } from '../grid/planes.ts';
import { TileSet } from '../grid/tile-set.ts';
import type { Fog } from './fog.ts';

/** The planes of `HeldView.sight`. */
export const HELD_SEEN = 0;
export const MARKS = 1;

/**
 * A viewer's view as it was at the last `update`. Its cells are copied only if the universe is about to lose them, and a
 * step does not: it leaves them in its previous planes. So a tick with no edit before it touches few planes beyond the board.
 */
export class HeldView {
  /** The universe's own board. */
  readonly board: Board;
  /** What the viewer saw, and a plane in which to mark the cells that a frame must carry. */
  readonly sight: Planes;
  /** Planes that have the view's cells wherever the viewer saw, and anything elsewhere. */
  cells: Planes;
  readonly #stepper: Stepper;
  readonly #fog: Fog;
  readonly #team: number | undefined;
  readonly #seenChanges: TileSet;
  /** The tiles of `sight` that have been written since its halo was filled. */
  readonly #sightWritten: TileSet;
  readonly #unfilled: TileSet;
  readonly #copy: Board;
  readonly #stale: TileSet;
  readonly #copyKernel: Kernel;
  #sightKernel: Kernel | undefined;
  #fogged: boolean | undefined;

  /** Without a team it sees everything. It holds nothing until the first `update`. */
  constructor(board: Board, stepper: Stepper, fog: Fog, team: number | undefined) {
    const { memory } = board.planes;
    this.board = board;
    this.sight = new Planes(memory, 2);
    this.cells = board.planes;
    this.#stepper = stepper;
    this.#fog = fog;
    this.#team = team;
    this.#seenChanges = fog.seen.watch();
    this.#sightWritten = new TileSet(memory.layout);
    this.#unfilled = new TileSet(memory.layout);
    this.#copy = new Board(memory, board.format);
    this.#copy.hasTerrain = true;
    this.#stale = new TileSet(memory.layout).fill();
    this.#copyKernel = new Kernel(memory, viewDesign(board.format));
  }

  beforeStep(): void {
    if (this.cells === this.board.planes) this.cells = this.#stepper.previous;
    else this.cells = this.copy().planes;
  }

  beforeWrite(): void {
    if (this.cells === this.board.planes) this.cells = this.copy().planes;
  }

  /** The tiles in which the viewer's sight may have changed since the last `update`. */
  sightChanges(): TileSet {
    const fogged = this.#team !== undefined && this.#fog.settings.mode !== 'off';
    this.#fog.refresh();
    const tiles = this.#fog.seen.changes(this.#seenChanges);
    if (fogged === this.#fogged) return tiles;
    this.#fogged = fogged;
    this.#sightKernel = new Kernel(this.sight.memory, heldSightDesign(fogged, HELD_SEEN, MARKS));
    return tiles.fill();
  }

  /**
   * Holds the present view, given the tiles of the board that have changed. It also marks the cells that have come into
   * sight or left it, and adds their tiles to `marked`.
   */
  update(boardChanges: TileSet, marked: TileSet): void {
    const tiles = this.sightChanges();
    this.#sightKernel!.run(tiles, marked, this.#fog.seen.at(this.#team ?? 0), this.sight.offset);
    this.#sightWritten.addAll(tiles);
    tiles.clear();
    this.#stale.addAll(boardChanges);
    this.#stale.addAll(marked);
    this.cells = this.board.planes;
  }

  /** Fills what a step of some tiles reads of the halos of `cells` and `sight`. Most of it is there already. */
  fillHalos(edges: Edges, tiles: TileSet): void {
    const { cells } = this;
    const { firstOwnerPlane, teams } = this.board.format;
    const unfilled = this.#unfilled;
    const written = this.#sightWritten;
    unfilled.copyFrom(tiles);
    if (cells === this.#stepper.previous) unfilled.removeAll(this.#stepper.haloed);
    if (!unfilled.isEmpty()) {
      edges.fillHalo(unfilled, cells.at(LIVE_PLANE), 1);
      edges.fillHalo(unfilled, cells.at(firstOwnerPlane), teams);
    }
    if (written.isEmpty()) return;
    edges.spread(written);
    edges.fillHalo(written, this.sight.at(HELD_SEEN), 1);
    written.clear();
  }

  /** The view as a board, which is always the same object. */
  copy(): Board {
    const { planes } = this.#copy;
    if (this.#stale.isEmpty()) return this.#copy;
    this.#copyKernel.run(this.#stale, planes.written, this.cells.offset, this.sight.at(HELD_SEEN), planes.offset);
    this.#stale.clear();
    return this.#copy;
  }

  release(): void {
    this.#fog.seen.unwatch(this.#seenChanges);
    for (const planes of [this.sight, this.#copy.planes]) planes.release();
  }
}
