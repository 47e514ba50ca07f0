import type { LogEntry } from '../../../shared/game/commands.ts';
import { Match } from '../../../shared/game/match.ts';
import { playLog } from '../../../shared/game/play-log.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import { Broadcast } from './broadcast.ts';
import { lastTurn, TURN_MS } from './timers.ts';
import type { StreamContext, Watcher } from './view-stream.ts';
import { workBriefly } from './work-briefly.ts';

/** The commands and ticks between two flushes of the live match. */
interface LogSegment {
  /** When spectators may see it. */
  readonly dueAt: number;
  /** The tick at which it ends, and at which any snapshot was taken. */
  readonly tick: number;
  readonly entries: readonly LogEntry[];
  readonly snapshot?: Uint8Array;
  next?: LogSegment;
}

interface DelayedMatch {
  readonly match: Match;
  /** Absent until this match has first caught up with what spectators may see. */
  broadcast?: Broadcast;
  /** The last segment that has been played. */
  segment: LogSegment;
  /** Segments that are part-way through being played. */
  work?: Iterator<unknown>;
}

/**
 * Shows spectators the match as it was a while ago, by playing its log into a second match. That match exists only
 * while someone watches. Otherwise we keep just the log since the last snapshot that is old enough.
 */
export class DelayedBroadcast {
  readonly #live: Match;
  readonly #delayMs: number;
  readonly #context: StreamContext;
  readonly #watchers = new Map<Watcher, Viewer>();
  /** The start of the match, or a segment with a snapshot. */
  #base: LogSegment;
  #latest: LogSegment;
  #delayed: DelayedMatch | undefined;
  #waking = false;

  /** A built-in map's empty board is no secret. A resumed match or an uploaded or seeded map is, until it falls due. */
  constructor(match: Match, resumed: boolean, context: StreamContext) {
    this.#live = match;
    this.#delayMs = match.setup.settings.spectatorDelaySeconds * 1000;
    this.#context = context;
    const startsSecret = resumed || match.startsSecret;
    this.#base = this.#latest = startsSecret
      ? { dueAt: performance.now() + this.#delayMs, tick: match.ticks, entries: [], snapshot: match.save() }
      : { dueAt: 0, tick: 0, entries: [] };
  }

  record(tick: number, entries: readonly LogEntry[], snapshot?: Uint8Array): void {
    if (tick === this.#latest.tick && entries.length === 0 && !snapshot) return;
    // On a turn, so that it needs no wake-up of its own.
    const dueAt = lastTurn(performance.now() + this.#delayMs) + TURN_MS;
    this.#latest = this.#latest.next = { dueAt, tick, entries, snapshot };
    if (snapshot) this.#forgetShown();
    this.#wakeIn(0);
  }

  add(watcher: Watcher, viewer: Viewer): void {
    this.#watchers.set(watcher, viewer);
    this.#delayed?.broadcast?.add(watcher, viewer);
    this.#wakeIn(0);
  }

  remove(watcher: Watcher): void {
    this.#watchers.delete(watcher);
    this.#delayed?.broadcast?.remove(watcher);
  }

  sendKeyframe(watcher: Watcher): void {
    this.#delayed?.broadcast?.sendKeyframe(watcher);
  }

  #dropDelayedMatch(): void {
    this.#delayed?.broadcast?.stop();
    this.#delayed = undefined;
  }

  /** Nothing that players did falls due during a secret phase, which may be longer than the delay. */
  #msUntilDue({ dueAt }: LogSegment): number {
    return dueAt > 0 && this.#live.inSecretPhase ? Infinity : Math.max(0, dueAt - performance.now());
  }

  #forgetShown(): void {
    for (let segment = this.#base.next; segment && this.#msUntilDue(segment) === 0; segment = segment.next) {
      if (segment.snapshot) this.#base = segment;
    }
    if (this.#watchers.size === 0) this.#dropDelayedMatch();
  }

  #wakeIn(delayMs: number): void {
    // The record that ends a secret phase wakes us again.
    if (this.#watchers.size === 0 || delayMs === Infinity || this.#waking) return;
    this.#waking = true;
    this.#context.timers.after(delayMs, () => this.#advance());
  }

  #advance(): void {
    this.#waking = false;
    const waitMs = this.#msUntilDue(this.#base);
    if (waitMs > 0) return this.#wakeIn(waitMs);

    const delayed = (this.#delayed ??= this.#makeDelayedMatch());
    if (!workBriefly((delayed.work ??= this.#playDueSegments(delayed)))) {
      delayed.broadcast?.flush();
      return this.#wakeIn(0);
    }
    delayed.work = undefined;
    if (!delayed.broadcast) {
      delayed.match.clearEvents();
      delayed.broadcast = new Broadcast(delayed.match, this.#context);
      for (const [watcher, viewer] of this.#watchers) delayed.broadcast.add(watcher, viewer);
    }
    delayed.broadcast.flush();
    if (delayed.segment.next) this.#wakeIn(this.#msUntilDue(delayed.segment.next));
  }

  #makeDelayedMatch(): DelayedMatch {
    this.#forgetShown();
    const match = new Match(this.#live.setup);
    if (this.#base.snapshot) match.restore(this.#base.snapshot);
    return { match, segment: this.#base };
  }

  *#playDueSegments(delayed: DelayedMatch): Generator<unknown> {
    for (let next = delayed.segment.next; next && this.#msUntilDue(next) === 0; next = next.next) {
      const { generation } = delayed.match.universe;
      yield* playLog(delayed.match, next.entries, next.tick);
      delayed.segment = next;
      // A frame that skips a generation cannot be predicted, and is many times as large.
      if (delayed.match.universe.generation !== generation) delayed.broadcast?.flush();
    }
  }
}
