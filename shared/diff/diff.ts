import { createBoard } from '../engine/board-shape.ts';
import { ByteWriter } from '../grid/bytes.ts';
import type { Universe, Viewer } from '../universe/universe.ts';
import { PLAIN_VERSION } from './frame.ts';
import { ReplicaTracker } from './replica-tracker.ts';

/**
 * A frame that takes a Replica from a viewer's view of one generation to another, in either direction, or from nothing
 * (null). Both must still be in the universe's history. To follow a running universe, a FrameSource is far cheaper.
 */
export function diff(universe: Universe, from: number | null, to: number, viewer: Viewer): Uint8Array {
  const view = createBoard(universe.shape);
  view.copyFrom(universe.viewAt(from ?? to, viewer));
  const tracker = new ReplicaTracker(view, universe.shape);
  if (from === null) return tracker.encodeKeyframe(to);
  const predicts = to === from + 1;
  if (predicts) tracker.predict(from);
  view.copyFrom(universe.viewAt(to, viewer));
  tracker.match(view);
  const base = predicts ? 'prediction' : 'view';
  const bytes = new ByteWriter();
  tracker.writeChanges(bytes, { base, generation: to, from, checksum: tracker.checksum() }, PLAIN_VERSION);
  return bytes.take();
}
