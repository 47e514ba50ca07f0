import { Kernel, type KernelDesign } from '../engine/kernel.ts';
import { Stepper } from '../engine/stepper.ts';
import type { BoardShape } from '../engine/board-shape.ts';
import { Board } from '../grid/board.ts';
import type { ByteWriter } from '../grid/bytes.ts';
import { Checksum } from '../grid/checksum.ts';
import { Planes } from '../grid/planes.ts';
import { forEachMarkedRun } from '../grid/runs.ts';
import { TileSet } from '../grid/tile-set.ts';
import { encodeKeyframe, frameWriter } from './frame-writer.ts';
import type { FrameHeader, FrameVersion } from './frame.ts';

/** Arguments: a view, a copy, and marks. Marks the cells at which the two differ, and updates the copy. */
function matchDesign(planes: number): KernelDesign {
  return {
    key: `match,${planes}`,
    describe(circuit) {
      for (let plane = 0; plane < planes; plane++) {
        circuit.store(1, plane, circuit.load(0, plane), circuit.load(1, plane));
      }
      circuit.store(2, 0, circuit.changed);
    },
  };
}

/** The sender's copy of what a replica holds. It does what the replica will do, and so finds what must be sent. */
export class ReplicaTracker {
  readonly #board: Board;
  readonly #stepper: Stepper;
  readonly #checksum: Checksum;
  readonly #kernel: Kernel;
  readonly #marks: Planes;
  readonly #marked: TileSet;
  readonly #ownChanges: TileSet;
  #view: Board;
  #viewChanges: TileSet;

  /** Starts equal to `view`. Every view that it is given later must be in the same memory. */
  constructor(view: Board, shape: BoardShape) {
    const { memory } = view.planes;
    this.#board = new Board(memory, view.format);
    this.#stepper = new Stepper(this.#board, shape);
    this.#checksum = new Checksum(this.#board.planes);
    this.#kernel = new Kernel(memory, matchDesign(view.format.planes));
    this.#marks = new Planes(memory, 1);
    this.#marked = new TileSet(memory.layout);
    this.#ownChanges = this.#board.planes.watch();
    this.#view = view;
    this.#viewChanges = view.planes.watch();
    this.match(view);
  }

  /** Steps as a replica does when it predicts. */
  predict(generation: number): void {
    this.#stepper.step(generation);
  }

  /** Becomes equal to a view, and returns whether that changed any cell. */
  match(view: Board): boolean {
    if (view !== this.#view) {
      this.#view.planes.unwatch(this.#viewChanges);
      this.#view = view;
      this.#viewChanges = view.planes.watch();
    }
    const { planes } = this.#board;
    const tiles = view.planes.changes(this.#viewChanges);
    tiles.addAll(planes.changes(this.#ownChanges));
    this.#marked.clear();
    this.#kernel.run(tiles, this.#marked, view.planes.offset, planes.offset, this.#marks.offset);
    this.#board.hasTerrain ||= view.hasTerrain;
    planes.written.addAll(this.#marked);
    planes.changes(this.#ownChanges).clear();
    // The marks of tiles that were not compared are left over from earlier.
    this.#marked.keepOnly(tiles);
    tiles.clear();
    return !this.#marked.isEmpty();
  }

  checksum(): number {
    return this.#checksum.value();
  }

  /** A frame of the cells that the last `match` changed. */
  writeChanges(bytes: ByteWriter, header: FrameHeader, version: FrameVersion): void {
    frameWriter.begin(bytes, this.#board, header, version);
    forEachMarkedRun(this.#board, this.#marks.offset, this.#marked, frameWriter.add);
    frameWriter.finish();
  }

  encodeKeyframe(generation: number, sequence?: number): Uint8Array {
    return encodeKeyframe(this.#board, { generation, sequence, checksum: this.checksum() });
  }

  release(): void {
    this.#view.planes.unwatch(this.#viewChanges);
    for (const planes of [this.#board.planes, this.#stepper.previous, this.#marks]) planes.release();
  }
}
