import type { LogEntry } from '../../../shared/game/commands.ts';
import { Match } from '../../../shared/game/match.ts';
import { playLog } from '../../../shared/game/play-log.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import { Broadcast } from './broadcast.ts';
import { DelayedLog } from './delayed-log.ts';
import type { StreamContext, Watcher } from './view-stream.ts';
import { workBriefly } from './work-briefly.ts';

interface DelayedMatch {
  readonly match: Match;
  /** Absent until this match has first caught up with what spectators may see. */
  broadcast?: Broadcast;
  /** The last segment that has been played. */
  segment: number;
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
  readonly #log: DelayedLog;
  #delayed: DelayedMatch | undefined;
  #waking = false;

  /** A built-in map's empty board is no secret. A resumed match or an uploaded or seeded map is, until it falls due. */
  constructor(match: Match, resumed: boolean, context: StreamContext) {
    this.#live = match;
    this.#delayMs = match.setup.settings.spectatorDelaySeconds * 1000;
    this.#context = context;
    const startsSecret = resumed || match.startsSecret;
    this.#log = startsSecret
      ? new DelayedLog(performance.now() + this.#delayMs, match.ticks, match.save())
      : new DelayedLog(0, 0);
  }

  record(tick: number, entries: readonly LogEntry[], snapshot?: Uint8Array): void {
    const log = this.#log;
    if (tick === log.tickOf(log.last) && entries.length === 0 && !snapshot) return;
    log.add(performance.now() + this.#delayMs, tick, entries, snapshot);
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
  #msUntilDue(segment: number): number {
    if (segment > this.#log.last) return Infinity;
    const dueAt = this.#log.dueAt(segment);
    return dueAt > 0 && this.#live.inSecretPhase ? Infinity : Math.max(0, dueAt - performance.now());
  }

  #forgetShown(): void {
    const { bases } = this.#log;
    while (bases.length > 1 && this.#msUntilDue(bases[1].segment) === 0) bases.shift();
    if (this.#watchers.size === 0) this.#dropDelayedMatch();
    this.#log.dropBefore(Math.min(bases[0].segment, this.#delayed?.segment ?? Infinity));
  }

  #wakeIn(delayMs: number): void {
    // The next record wakes us again, as does the one that ends a secret phase.
    if (this.#watchers.size === 0 || delayMs === Infinity || this.#waking) return;
    this.#waking = true;
    this.#context.timers.after(delayMs, () => this.#advance());
  }

  #advance(): void {
    this.#waking = false;
    const waitMs = this.#msUntilDue(this.#log.bases[0].segment);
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
    this.#wakeIn(this.#msUntilDue(delayed.segment + 1));
  }

  #makeDelayedMatch(): DelayedMatch {
    this.#forgetShown();
    const match = new Match(this.#live.setup);
    const [{ segment, snapshot }] = this.#log.bases;
    if (snapshot) match.restore(snapshot);
    return { match, segment };
  }

  *#playDueSegments(delayed: DelayedMatch): Generator<unknown> {
    for (let next = delayed.segment + 1; this.#msUntilDue(next) === 0; next++) {
      const { generation } = delayed.match.universe;
      yield* playLog(delayed.match, this.#log.entriesOf(next), this.#log.tickOf(next));
      delayed.segment = next;
      // A frame that skips a generation cannot be predicted, and is many times as large.
      if (delayed.match.universe.generation !== generation) delayed.broadcast?.flush();
    }
  }
}
