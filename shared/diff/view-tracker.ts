import type { BoardShape } from '../engine/board-shape.ts';
import type { Circuit, Signal } from '../engine/circuit.ts';
import { Edges } from '../engine/edges.ts';
import { Kernel, type KernelDesign } from '../engine/kernel.ts';
import { type KernelRule, nextCells } from '../engine/kernels/step.ts';
import type { ByteWriter } from '../grid/bytes.ts';
import type { CellFormat } from '../grid/cell-format.ts';
import { Checksum } from '../grid/checksum.ts';
import { forEachMarkedRun } from '../grid/runs.ts';
import { TileSet } from '../grid/tile-set.ts';
import { HELD_SEEN, type HeldView, MARKS } from '../universe/held-view.ts';
import type { Universe, Viewer } from '../universe/universe.ts';
import { encodeKeyframe, frameWriter } from './frame-writer.ts';
import type { FrameHeader, FrameVersion } from './frame.ts';

/** The kernels' arguments: the held view's cells, the board, and the held view's sight. */
const [HELD, BOARD, SIGHT] = [0, 1, 2];

/** Marks the cells that the viewer saw, where the board differs from what a replica will have in its first planes. */
function markDifferences(circuit: Circuit, format: CellFormat, expected: readonly Signal[]): void {
  const differences = Array.from({ length: format.wallPlane + 1 }, (_, plane) =>
    circuit.xor(expected[plane] ?? circuit.load(HELD, plane), circuit.load(BOARD, plane)),
  );
  const marks = circuit.and(circuit.any(differences), circuit.load(SIGHT, HELD_SEEN));
  circuit.store(SIGHT, MARKS, marks);
  circuit.changed = marks;
}

function changesDesign(format: CellFormat): KernelDesign {
  return { key: `changes,${format.planes}`, describe: (circuit) => markDifferences(circuit, format, []) };
}

function mispredictionsDesign(rule: KernelRule, { ownership }: BoardShape, format: CellFormat): KernelDesign {
  return {
    key: ['mispredictions', rule.key, ownership, format.states, format.teams, format.allLive].join(),
    reach: rule.reach,
    describe(circuit) {
      const seen = (dx: number, dy: number): Signal => circuit.load(SIGHT, HELD_SEEN, dx, dy);
      const walls = circuit.load(HELD, format.wallPlane);
      markDifferences(circuit, format, nextCells(circuit, rule, ownership, format, walls, seen));
    },
  };
}

/**
 * Finds the same frames as a ReplicaTracker, for a rule that is one kernel, and keeps no replica: one pass masks the last
 * view, steps it and compares it with the board. A server with many rooms waits mostly for memory, and this reads little.
 */
export class ViewTracker {
  readonly #universe: Universe;
  readonly #held: HeldView;
  readonly #edges: Edges;
  readonly #changesKernel: Kernel;
  readonly #mispredictionsKernel: Kernel;
  readonly #boardChanges: TileSet;
  /** The tiles that the next prediction must look at. The last one was right in all others, and they are as they were. */
  readonly #unsettled: TileSet;
  readonly #compared: TileSet;
  readonly #marked: TileSet;
  #checksum: Checksum | undefined;

  constructor(universe: Universe, viewer: Viewer, rule: KernelRule) {
    this.#universe = universe;
    this.#held = universe.hold(viewer);
    const { board } = this.#held;
    const { memory, layout } = board.planes;
    this.#edges = new Edges(memory, universe.topology.kind, rule.reach);
    this.#changesKernel = new Kernel(memory, changesDesign(board.format));
    this.#mispredictionsKernel = new Kernel(memory, mispredictionsDesign(rule, universe.shape, board.format));
    this.#boardChanges = board.planes.watch();
    this.#unsettled = new TileSet(layout).fill();
    this.#compared = new TileSet(layout);
    this.#marked = new TileSet(layout);
    this.#held.update(this.#boardChanges, this.#marked);
    this.#boardChanges.clear();
  }

  /** Takes up the present view, after a prediction if `from` is given. Returns whether a frame has any cell to carry. */
  follow(from: number | undefined): boolean {
    const changes = this.#held.board.planes.changes(this.#boardChanges);
    const marked = this.#marked;
    marked.clear();
    if (from === undefined) this.#markChanges(changes);
    else this.#markMispredictions(changes);
    this.#held.update(changes, marked);
    // The marks of tiles that were not compared are left over from the last prediction.
    if (from === undefined) marked.keepOnly(this.#compared);
    this.#unsettled.addAll(changes);
    this.#unsettled.addAll(marked);
    changes.clear();
    return !marked.isEmpty();
  }

  checksum(): number {
    const { planes } = this.#held.copy();
    return (this.#checksum ??= new Checksum(planes)).value();
  }

  /** A frame of the cells that `follow` has just found. */
  writeChanges(bytes: ByteWriter, header: FrameHeader, version: FrameVersion): void {
    const { board, sight } = this.#held;
    frameWriter.begin(bytes, board, header, version);
    forEachMarkedRun(board, sight.at(MARKS), this.#marked, frameWriter.add, sight.at(HELD_SEEN));
    frameWriter.finish();
  }

  encodeKeyframe(generation: number, sequence?: number): Uint8Array {
    return encodeKeyframe(this.#held.copy(), { generation, sequence, checksum: this.checksum() });
  }

  release(): void {
    this.#held.board.planes.unwatch(this.#boardChanges);
    this.#universe.letGo(this.#held);
  }

  #markChanges(changes: TileSet): void {
    const { board, cells, sight } = this.#held;
    const tiles = this.#compared;
    tiles.copyFrom(changes);
    tiles.addAll(this.#held.sightChanges());
    this.#changesKernel.run(tiles, this.#marked, cells.offset, board.planes.offset, sight.offset);
  }

  #markMispredictions(changes: TileSet): void {
    const { board, cells, sight } = this.#held;
    const tiles = this.#unsettled;
    this.#edges.spread(tiles);
    tiles.addAll(changes);
    this.#held.fillHalos(this.#edges, tiles);
    this.#mispredictionsKernel.run(tiles, this.#marked, cells.offset, board.planes.offset, sight.offset);
    tiles.clear();
  }
}
