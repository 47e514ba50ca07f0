import { steppingOf } from '../engine/stepping.ts';
import { ByteWriter } from '../grid/bytes.ts';
import type { Universe, Viewer } from '../universe/universe.ts';
import { type FrameBase, type FrameVersion, PLAIN_VERSION } from './frame.ts';
import { ReplicaTracker } from './replica-tracker.ts';
import { ViewTracker } from './view-tracker.ts';

/** Frames from one checksum to the next. */
const CHECKSUM_INTERVAL = 32;

const scratch = new ByteWriter();

/** Follows one viewer's view, and finds what a replica of it must be sent. */
export type Tracker = Pick<ViewTracker, 'follow' | 'checksum' | 'writeChanges' | 'encodeKeyframe' | 'release'>;

/** The plain way, which serves any rule. */
export function trackWithReplica(universe: Universe, viewer: Viewer): Tracker {
  const tracker = new ReplicaTracker(universe.view(viewer), universe.shape);
  return {
    follow(from) {
      if (from !== undefined) tracker.predict(from);
      return tracker.match(universe.view(viewer));
    },
    checksum: () => tracker.checksum(),
    writeChanges: (bytes, header, version) => tracker.writeChanges(bytes, header, version),
    encodeKeyframe: (generation, sequence) => tracker.encodeKeyframe(generation, sequence),
    release: () => tracker.release(),
  };
}

function trackQuickly(universe: Universe, viewer: Viewer): Tracker {
  const { kernel, createStepper } = steppingOf(universe.rule).board;
  return kernel && !createStepper ? new ViewTracker(universe, viewer, kernel) : trackWithReplica(universe, viewer);
}

/** The stream of frames for one view, shared by every client that has that view. They depend on nothing but the view. */
export class FrameSource {
  readonly #universe: Universe;
  readonly #tracker: Tracker;
  #sequence: number;
  #generation: number;
  #base: FrameBase = 'view';
  #lastFrame: Uint8Array | undefined;
  #keyframe: Uint8Array | undefined;

  /** A stream that takes over from another needs a `firstSequence` above any that its clients hold. */
  constructor(universe: Universe, viewer: Viewer, firstSequence = 0, track = trackQuickly) {
    this.#universe = universe;
    this.#sequence = firstSequence;
    this.#tracker = track(universe, viewer);
    this.#generation = universe.generation;
    universe.view('all').planes.memory.whenCollected(this, this.#tracker.release.bind(this.#tracker));
  }

  /** The number of the last frame made. The view at construction has the first number. */
  get sequence(): number {
    return this.#sequence;
  }

  /** The frame from the last view sent to the present one, or undefined if the viewer would see no change at all. */
  next(): Uint8Array | undefined {
    if (!this.advance()) return undefined;
    this.writeFrame(scratch.clear(), PLAIN_VERSION);
    return (this.#lastFrame = scratch.take());
  }

  /** Moves on as `next` does, and returns whether there is a frame. @internal */
  advance(): boolean {
    const { generation } = this.#universe;
    const predicts = generation === this.#generation + 1;
    const changed = this.#tracker.follow(predicts ? this.#generation : undefined);
    if (!changed && generation === this.#generation) return false;
    this.#sequence++;
    this.#generation = generation;
    this.#base = predicts ? 'prediction' : 'view';
    this.#lastFrame = this.#keyframe = undefined;
    return true;
  }

  /** Writes the frame that `advance` has just found. The universe must not have changed since. @internal */
  writeFrame(bytes: ByteWriter, version: FrameVersion): void {
    const sequence = this.#sequence;
    const checksum = sequence % CHECKSUM_INTERVAL === 0 ? this.#tracker.checksum() : undefined;
    this.#tracker.writeChanges(bytes, { base: this.#base, generation: this.#generation, sequence, checksum }, version);
  }

  /** One frame that brings a client to `sequence`. Pass undefined for one that is new or has asked for a keyframe. */
  catchUp(clientSequence: number | undefined): Uint8Array {
    if (this.#lastFrame && clientSequence === this.#sequence - 1) return this.#lastFrame;
    return (this.#keyframe ??= this.#tracker.encodeKeyframe(this.#generation, this.#sequence));
  }
}
