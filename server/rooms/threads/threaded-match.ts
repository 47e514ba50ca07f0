import type { LogEntry } from '../../../shared/game/commands.ts';
import type { BotLevel } from '../../../shared/game/settings.ts';
import type { CommandRequest, MatchRunner, RunnerContext, StoredMatch, ViewRequest } from '../match/match-runner.ts';
import type { RoomServices } from '../services.ts';
import type { Connection } from '../transport/connection.ts';
import { Audience } from './audience.ts';
import { describeFault, FailureCount } from './failure-count.ts';
import type { ThreadSlot, SlotUser } from './match-thread.ts';
import { OpenRequests } from './open-requests.ts';
import { Pace } from './pace.ts';
import { ThreadChoice } from './thread-choice.ts';
import { ReportQueue } from './report-queue.ts';
import type { Fault, Order, SlotReport, SlotEnding } from './thread-messages.ts';

/** Storage may be a second behind, so a try must run on for longer than that to pass the place of a fault. */
const TRY_SECONDS = 1.5;
/** How often the chat may say that the room is slow. */
const ANNOUNCE_MS = 60_000;

/**
 * The socket thread's end of a match. It holds the last snapshot, the log since then and every unanswered command, so
 * it can start the match on another thread at any time, exactly as its clients last saw it.
 */
export class ThreadedMatch implements MatchRunner, SlotUser {
  readonly creator: string;
  speed: number;
  loaded = false;
  readonly #services: RoomServices;
  readonly #context: RunnerContext;
  readonly #audience: Audience;
  readonly #requests = new OpenRequests((order) => this.#send(order));
  readonly #reports: ReportQueue;
  readonly #choice: ThreadChoice;
  readonly #failures: FailureCount;
  readonly #pace = new Pace();
  readonly #createdAt = performance.now();
  #state: Omit<StoredMatch, 'id' | 'entries' | 'tick'> & { entries: LogEntry[]; tick: number };
  #phase: 'unseen' | 'starting' | 'running' | 'releasing' | 'stopped' = 'unseen';
  #slot: ThreadSlot | undefined;
  #bots: readonly (BotLevel | '')[] = [];
  #resumed: boolean;
  #ticking = true;
  #ended = false;
  /** The tick that a try must reach. */
  #tryUntil = 0;
  #announcedAt = -Infinity;
  #onReleased: (() => void) | undefined;

  /** A new match waits for its first watcher, so a room that nobody enters costs nothing. */
  constructor(match: StoredMatch, resumed: boolean, services: RoomServices, context: RunnerContext) {
    const { settings } = match.setup;
    this.creator = context.creator;
    this.speed = settings.speed;
    this.#services = services;
    this.#context = context;
    this.#state = { ...match, entries: [...match.entries] };
    this.#resumed = resumed;
    this.#audience = new Audience(settings, (order) => this.#send(order));
    this.#choice = new ThreadChoice({ settings, cellCost: context.cellCost });
    this.#failures = new FailureCount(context.failures, services.limits.roomFailures, services.tries, (failures) =>
      context.storeFailures(failures),
    );
    this.#reports = new ReportQueue(
      {
        introduce: (layout) => (this.#phase === 'stopped' ? [] : this.#audience.introduceAll(layout)),
        read: (report) => this.#phase === 'stopped' || this.#read(report),
        hold: (held) => this.#send({ type: 'hold', held }),
      },
      this.#audience,
      context.guard,
    );
    if (resumed) this.#try();
  }

  show(view: ViewRequest): void {
    this.#audience.show(view);
    if (this.#pace.slowdown) view.connection.send('slowdown', this.#pace.slowdown);
    if (this.#phase === 'unseen') this.#load();
  }

  hide(connection: Connection): void {
    this.#audience.hide(connection);
  }

  sendKeyframe(connection: Connection): void {
    this.#audience.sendKeyframe(connection);
  }

  setBots(levels: readonly (BotLevel | '')[]): void {
    if (levels.join() !== this.#bots.join()) this.#send({ type: 'bots', levels: (this.#bots = levels) });
  }

  submit(request: CommandRequest, at?: number): void {
    this.#requests.submit(request, at);
    if (this.#phase === 'unseen') this.#load();
  }

  cancelQueued(seat: number): void {
    this.#requests.cancelQueued(seat);
  }

  release(): Promise<void> {
    this.#failures.stop();
    if (!this.#slot) return Promise.resolve();
    this.#release();
    return new Promise((resolve) => (this.#onReleased = resolve));
  }

  stop(): void {
    this.#phase = 'stopped';
    this.#closeSlot();
    this.#failures.stop();
    this.#requests.answerAll({ reason: 'cancelled', message: 'The match has stopped.' });
    this.#audience.stop();
  }

  onReports(reports: readonly SlotReport[]): void {
    this.#reports.add(reports);
  }

  check(): void {
    const slot = this.#slot;
    if (!slot || this.#phase !== 'running') return;
    const { tick } = this.#state;
    // A fault may lie in saving, so the try ends with a snapshot.
    if (this.#failures.trying && (tick >= this.#tryUntil || !this.#ticking)) this.#send({ type: 'checkpoint' });
    // After a move, delayed spectators must wait out the delay again.
    this.#choice.check(slot.use, !this.#audience.hasSpectators);
    if (this.#choice.kind !== slot.kind) return this.#release();
    if (this.#pace.check(tick, this.#ticking ? this.speed : 0, slot.kind)) this.#context.guard(() => this.#tellPace());
  }

  #send(order: Order): void {
    this.#slot?.send(order);
  }

  #try(): void {
    this.#phase = 'starting';
    void this.#failures.beginTry().then(() => this.#context.guard(() => this.#phase === 'stopped' || this.#load()));
  }

  #load(): void {
    const { threads, limits } = this.#services;
    this.#phase = 'starting';
    this.#slot = threads.open(this, this.#choice.kind);
    // A view has far fewer than one frame a millisecond, so this is past every number that clients have seen.
    const firstSequence = this.loaded ? Math.ceil(performance.now() - this.#createdAt) : 0;
    const { patternCells } = limits;
    this.#send({ ...this.#state, type: 'load', resumed: this.#resumed, firstSequence, patternCells });
    this.#send({ type: 'bots', levels: this.#bots });
    this.#audience.resend();
    this.#requests.resend();
  }

  #release(): void {
    if (this.#phase !== 'releasing') this.#send({ type: 'release' });
    this.#phase = 'releasing';
  }

  #closeSlot(): void {
    this.#slot?.close();
    this.#slot = undefined;
    this.#onReleased?.();
  }

  #read(report: Exclude<SlotReport, { type: 'send' }>): void {
    const { journal } = this.#context;
    switch (report.type) {
      case 'tick':
        journal.progress((this.#state.tick = report.tick));
        return this.#services.metrics.observeTick(report.lateMs, report.workMs, report.periodMs);
      case 'bot-command':
        return void this.#log(report.entry);
      case 'applied': {
        const request = this.#requests.noteApplied(report.request, report.generation);
        // A match that takes a player's command within a light thread's limit is well enough.
        if (this.#failures.trying && this.#slot?.kind === 'light') this.#failures.passTry();
        return void this.#log([report.tick, request.seat, request.command]).then(() => request.saved());
      }
      case 'accepted':
        return this.#requests.accept(report.request, report.generation);
      case 'refused':
        return this.#requests.refuse(report.request, report.refusal);
      case 'command-cost':
        return this.#requests.charge(report.request, report.ms);
      case 'keyframe-cost':
        return this.#audience.charge(report.watcher, report.ms);
      case 'usage':
        return this.#noteUse(report.ms, report.boardBytes);
      case 'clock':
        [this.speed, this.#ticking] = [report.speed, report.running];
        this.#tryUntil = this.#state.tick + TRY_SECONDS * this.speed;
        return this.#pace.restart();
      case 'snapshot':
        this.#state = { ...this.#state, snapshot: report.snapshot, entries: [] };
        journal.checkpoint(report.snapshot);
        return this.#failures.trying ? this.#failures.passTry() : undefined;
      case 'loaded':
        if (this.#phase === 'starting') this.#phase = 'running';
        this.loaded = this.#resumed = true;
        return this.#context.onLoaded();
      case 'end':
        if (this.#ended) return;
        this.#ended = true;
        if (this.#failures.trying) this.#failures.passTry();
        return this.#context.onEnd(report.summary);
      case 'settings':
        return;
      default:
        return this.#leaveThread(report);
    }
  }

  #log(entry: LogEntry): Promise<void> {
    this.#state.entries.push(entry);
    return this.#context.journal.append(entry);
  }

  #noteUse(ms: number, boardBytes: number): void {
    const slot = this.#slot!;
    slot.usedMs += ms;
    slot.boardBytes = boardBytes;
    this.#choice.noteUse(ms);
    if (this.#choice.kind !== slot.kind) this.#release();
  }

  #leaveThread(ending: SlotEnding): void {
    // A thread can die just after it has reported the end of this slot.
    if (!this.#slot) return;
    this.#closeSlot();
    if (this.#onReleased) return;
    if (ending.type === 'failed') return this.#fail(ending.fault);
    if (ending.type === 'cut') this.#choice.noteCut(ending.starved);
    this.#services.metrics.countMove(ending.type);
    this.#load();
  }

  #fail(fault: Fault): void {
    const { log, limits } = this.#services;
    const cause = describeFault(fault, limits);
    this.#services.metrics.countFault(fault.kind);
    // Bad settings or a damaged snapshot would only fail again.
    const triesAgain = this.#failures.noteFault() && fault.kind !== 'input';
    const err = Object.assign(new Error(fault.message ?? cause), { stack: fault.stack });
    log.error({ err, kind: fault.kind }, triesAgain ? 'A match failed, and starts again.' : 'A match was stopped.');
    // One of these may be the cause.
    this.#requests.refuseWaiting({ reason: 'cancelled', message: `The match stopped because ${cause}.` });
    if (triesAgain) {
      this.#context.announce(`The match stopped because ${cause}. It starts again from its last move.`);
      return this.#try();
    }
    this.#phase = 'stopped';
    const reason =
      fault.kind === 'input' ? `: ${fault.message}` : ` because ${cause}. Its state is kept on the server.`;
    void this.#failures
      .giveUp()
      .then(() => this.#context.guard(() => this.#context.onFailed(`The match was stopped${reason}`)));
  }

  #tellPace(): void {
    const { slowdown } = this.#pace;
    for (const connection of this.#audience.connections) connection.send('slowdown', slowdown);
    if (!slowdown || performance.now() < this.#announcedAt + ANNOUNCE_MS) return;
    this.#announcedAt = performance.now();
    this.#context.announce(slowdown.message);
  }
}
