import { FrameSource } from '../../../shared/diff/frame-source.ts';
import { PLAIN_VERSION } from '../../../shared/diff/frame.ts';
import type { Match } from '../../../shared/game/match.ts';
import type { TimelineLength } from '../../../shared/protocol/timeline-update.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import type { AcceptedForms } from '../transport/accepted-forms.ts';
import { encodeFrame, encodeKeyframeMessage, encodeUpdate } from '../transport/message-codec.ts';
import { TimelineStream } from './timeline-stream.ts';
import type { Timers } from './timers.ts';
import { ValueStream } from './value-stream.ts';

const STATUSES_PER_SECOND = 4;
/** After a costly keyframe the next waits this many times as long, so that those who ask cannot slow the match much. */
const KEYFRAME_REST = 4;
const COSTLY_KEYFRAME_MS = 10;

/** A client, as a match sees it. */
export interface Watcher {
  readonly forms: AcceptedForms;
  sendTogether(messages: readonly Buffer[]): void;
  /** Called with the time that it took to make a keyframe which this watcher needed. */
  chargeKeyframe(ms: number): void;
}

export interface StreamContext {
  readonly timers: Timers;
  /** The number that each view's frames start from. */
  readonly firstSequence: number;
}

interface LastSent {
  /** The number of the last frame that the client was sent. */
  sequence?: number;
  /** The versions of the status and events that it holds. */
  status?: number;
  events?: number;
  timeline?: TimelineLength;
}

/** One view of a match, encoded once for everyone who shares it. */
export class ViewStream {
  readonly watchers = new Map<Watcher, LastSent>();
  readonly #match: Match;
  readonly #viewer: Viewer;
  readonly #frames: FrameSource;
  readonly #timers: Timers;
  readonly #status = new ValueStream('status');
  readonly #events = new ValueStream('events');
  readonly #timeline = new TimelineStream();
  #keyframe: Buffer | undefined;
  #nextKeyframeAt = 0;
  #statusDueTick = 0;
  #statusIsBrief = false;

  constructor(match: Match, viewer: Viewer, { timers, firstSequence }: StreamContext) {
    this.#match = match;
    this.#viewer = viewer;
    this.#frames = new FrameSource(match.universe, viewer, firstSequence);
    this.#timers = timers;
  }

  /** Sends the status with the next flush, even if the last one was recent. */
  hurryStatus(): void {
    this.#statusDueTick = 0;
  }

  /** Frames and statuses are made once for the whole view, so all its watchers must agree to these forms. */
  allAccept(form: 'early' | 'brief'): boolean {
    for (const { forms } of this.watchers.keys()) if (!forms[form]) return false;
    return true;
  }

  add(watcher: Watcher): void {
    this.watchers.set(watcher, {});
    if (this.#statusIsBrief && !watcher.forms.brief) this.hurryStatus();
  }

  /** Sends what is new. Returns false if a watcher has to wait for its keyframe. */
  flush(early = false): boolean {
    if (this.watchers.size === 0) return true;
    const previous = this.#frames.sequence;
    const advanced = this.#frames.advance();
    const { sequence } = this.#frames;
    if (advanced) this.#keyframe = undefined;
    const happened = this.#match.events(this.#viewer);
    const eventful = happened.length > 0;
    if (eventful) this.#events.set(happened);
    this.#updateStatus(eventful);
    this.#timeline.refresh(this.#match.timeline(this.#viewer), this.#match.result !== undefined);

    let reachedAll = true;
    // Nearly all watchers need the same messages, so those are made once for each thing that a watcher can lack.
    const made = this.watchers.size > 1 ? new Map<number, readonly Buffer[]>() : undefined;
    for (const [watcher, held] of this.watchers) {
      const needsKeyframe = held.sequence !== sequence && held.sequence !== previous;
      const keyframe = needsKeyframe ? this.#keyframeFor(watcher) : undefined;
      if (needsKeyframe && !keyframe) {
        reachedAll = false;
        continue;
      }
      const lacks = 3 * this.#status.gapFrom(held.status) + (eventful ? this.#events.gapFrom(held.events) : 0);
      const key = 4 * lacks + 2 * Number(needsKeyframe) + Number(watcher.forms.compact);
      let messages = made?.get(key);
      if (!messages) {
        messages = this.#encode(advanced && !keyframe, eventful, held, watcher.forms.compact, early);
        if (keyframe) messages = [keyframe, ...messages];
        made?.set(key, messages);
      }
      const timeline = this.#timeline.updateFrom(held.timeline);
      if (timeline || messages.length > 0) watcher.sendTogether(timeline ? [...messages, timeline] : messages);
      held.timeline = this.#timeline.length;
      held.sequence = sequence;
      held.status = this.#status.version;
      if (eventful) held.events = this.#events.version;
    }
    return reachedAll;
  }

  #encode(withFrame: boolean, eventful: boolean, held: LastSent, compact: boolean, early: boolean): Buffer[] {
    const frames = withFrame ? this.#frames : undefined;
    const status = held.status === this.#status.version ? undefined : this.#status;
    const events = eventful ? this.#events : undefined;
    if (!frames && !status && !events) return [];
    if (compact) return [encodeUpdate(early, frames, status?.changeFrom(held.status), events?.changeFrom(held.events))];
    return [frames && encodeFrame(frames, PLAIN_VERSION), status?.message, events?.message].filter(
      (message) => !!message,
    );
  }

  #keyframeFor(watcher: Watcher): Buffer | undefined {
    if (this.#keyframe) return this.#keyframe;
    const startedAt = performance.now();
    if (startedAt < this.#nextKeyframeAt) return undefined;
    this.#keyframe = encodeKeyframeMessage(this.#frames.catchUp(undefined));
    const ms = this.#timers.costSince(startedAt);
    if (ms > COSTLY_KEYFRAME_MS) this.#nextKeyframeAt = performance.now() + KEYFRAME_REST * ms;
    watcher.chargeKeyframe(ms);
    return this.#keyframe;
  }

  // When a status goes out must depend on this view alone, or its timing would betray moves made under fog.
  #updateStatus(eventful: boolean): void {
    const match = this.#match;
    if (!eventful && match.running && match.ticks < this.#statusDueTick) return;
    this.#statusDueTick = match.ticks + Math.ceil(match.speed / STATUSES_PER_SECOND);
    this.#statusIsBrief = this.allAccept('brief');
    this.#status.setIfChanged(this.#statusIsBrief ? match.briefStatus(this.#viewer) : match.status(this.#viewer));
  }
}
