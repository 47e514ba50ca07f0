import type { Match } from '../../../shared/game/match.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import { type CancelTimer, msToNextTurn } from './timers.ts';
import { type StreamContext, ViewStream, type Watcher } from './view-stream.ts';

const RETRY_MS = 100;

/** Shows a match to clients, with one stream for each view that someone has. */
export class Broadcast {
  readonly #match: Match;
  readonly #context: StreamContext;
  readonly #onFlushed: () => void;
  readonly #streams = new Map<Viewer, ViewStream>();
  #cancel: CancelTimer | undefined;

  constructor(match: Match, context: StreamContext, onFlushed: () => void = () => {}) {
    this.#match = match;
    this.#context = context;
    this.#onFlushed = onFlushed;
  }

  add(watcher: Watcher, viewer: Viewer): void {
    const stream = this.#streams.get(viewer) ?? new ViewStream(this.#match, viewer, this.#context);
    this.#streams.set(viewer, stream);
    stream.add(watcher);
    this.flushSoon();
  }

  remove(watcher: Watcher): void {
    // The stream stays, so that switching between views does not allocate a board each time.
    for (const stream of this.#streams.values()) stream.watchers.delete(watcher);
  }

  sendKeyframe(watcher: Watcher): void {
    for (const stream of this.#streams.values()) {
      if (stream.watchers.has(watcher)) stream.watchers.set(watcher, {});
    }
    this.flushSoon();
  }

  /** Sends the status with the next flush: one viewer's, or everyone's. */
  hurryStatus(viewer?: Viewer): void {
    for (const [own, stream] of this.#streams) if (viewer === undefined || viewer === own) stream.hurryStatus();
  }

  /** Sends every client what is new in its view. */
  flush(): void {
    this.#cancelFlush();
    let reachedAll = true;
    for (const stream of this.#streams.values()) reachedAll = stream.flush() && reachedAll;
    this.#match.clearEvents();
    // A paused match has no next tick to bring a keyframe that had to wait.
    if (!reachedAll) this.flushSoon(RETRY_MS);
    this.#onFlushed();
  }

  /** Sends one view's clients what is new, if they take early updates. No other view is told, even by its frames' timing. */
  flushEarly(viewer: Viewer): boolean {
    const stream = this.#streams.get(viewer);
    if (!stream?.allAccept('early')) return false;
    const reachedAll = stream.flush(true);
    this.#match.clearEvents(viewer);
    return reachedAll;
  }

  /** Edits before the next turn share a frame. Its time must not depend on who asked first, since that edit may be hidden. */
  flushSoon(delayMs: number = msToNextTurn()): void {
    this.#cancel ??= this.#context.timers.after(delayMs, () => this.flush());
  }

  stop(): void {
    this.#cancelFlush();
    this.#streams.clear();
  }

  #cancelFlush(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
