import { InputError } from '../base/input-error.ts';
import { Stepper } from '../engine/stepper.ts';
import { createBoard, type BoardShape } from '../engine/board-shape.ts';
import type { Board } from '../grid/board.ts';
import { Checksum } from '../grid/checksum.ts';
import type { KernelChoice } from '../grid/plane-memory.ts';
import { FrameReader } from './frame-reader.ts';

/** Unless a frame is `applied`, the replica is exactly as it was. */
export type ApplyResult =
  | { readonly status: 'applied' }
  | { readonly status: 'stale' }
  | { readonly status: 'needs-keyframe'; readonly reason: string }
  | { readonly status: 'invalid'; readonly reason: string };

const APPLIED: ApplyResult = { status: 'applied' };
const STALE: ApplyResult = { status: 'stale' };
const NO_BASE: ApplyResult = { status: 'needs-keyframe', reason: 'The frame builds on a view that is not here.' };
const DISAGREES: ApplyResult = { status: 'needs-keyframe', reason: 'The view does not match its checksum.' };
const BAD_KEYFRAME: ApplyResult = { status: 'invalid', reason: 'The keyframe does not match its checksum.' };

/** A client's copy of its view, kept up by frames. Make a new one for each viewer and match. */
export class Replica {
  /** Always the same object. It must not be written to. */
  readonly board: Board;
  readonly #stepper: Stepper;
  readonly #checksum: Checksum;
  readonly #frame: FrameReader;
  #hasView = false;
  #generation = 0;
  #sequence: number | undefined;

  constructor(shape: BoardShape, kernels?: KernelChoice) {
    this.board = createBoard(shape, kernels);
    this.#stepper = new Stepper(this.board, shape);
    this.#checksum = new Checksum(this.board.planes);
    this.#frame = new FrameReader(this.board);
  }

  get generation(): number {
    return this.#generation;
  }

  /** The number of the last frame applied. Undefined before the first keyframe. */
  get sequence(): number | undefined {
    return this.#sequence;
  }

  apply(bytes: Uint8Array): ApplyResult {
    const frame = this.#frame;
    try {
      frame.open(bytes);
    } catch (error) {
      if (error instanceof InputError) return { status: 'invalid', reason: error.message };
      throw error;
    }
    if (this.#isStale()) return STALE;
    if (!this.#hasBase()) return NO_BASE;

    if (frame.base === 'prediction') this.#stepper.step(this.#generation);
    else this.#stepper.remember();
    if (frame.base === 'nothing') this.board.clear();
    frame.writeRuns();
    if (frame.checksum !== undefined && frame.checksum !== this.#checksum.value()) {
      this.#stepper.undo();
      return frame.base === 'nothing' ? BAD_KEYFRAME : DISAGREES;
    }
    this.#hasView = true;
    this.#generation = frame.generation;
    this.#sequence = frame.sequence;
    return APPLIED;
  }

  #isStale(): boolean {
    const { sequence, generation, from, checksum } = this.#frame;
    if (sequence !== undefined) return this.#sequence !== undefined && sequence <= this.#sequence;
    if (!this.#hasView) return false;
    // A generation can be edited, so only its checksum tells whether this is the same view of it.
    if (generation === this.#generation) return checksum === this.#checksum.value();
    return generation < this.#generation && from !== this.#generation;
  }

  #hasBase(): boolean {
    const { base, sequence, generation, from } = this.#frame;
    if (base === 'nothing') return true;
    if (!this.#hasView || (base === 'prediction' && generation !== this.#generation + 1)) return false;
    return sequence === undefined ? from === this.#generation : this.#sequence === sequence - 1;
  }
}
