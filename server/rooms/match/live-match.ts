import { randomInt } from 'node:crypto';
import { InputError } from '../../../shared/base/input-error.ts';
import { type Bot, createBot, letBotsAct } from '../../../shared/game/bots.ts';
import {
  type Command,
  type CommandRefusal,
  HOST_COMMANDS,
  type LogEntry,
  NO_SEAT,
} from '../../../shared/game/commands.ts';
import type { Match } from '../../../shared/game/match.ts';
import { type BotLevel, delaysSpectators, teamOfSeat } from '../../../shared/game/settings.ts';
import { heavyWorkRefusal } from '../../../shared/protocol/check-command.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import { workAllowance } from '../limits/member-rates.ts';
import { checkPatternSize } from '../limits/size-checks.ts';
import type { TokenBucket } from '../limits/token-bucket.ts';
import type { SlotReport, SubmitOrder } from '../threads/thread-messages.ts';
import { Broadcast } from './broadcast.ts';
import { CommandQueue, LEFT_SEAT } from './command-queue.ts';
import { DelayedBroadcast } from './delayed-broadcast.ts';
import { TickClock } from './tick-clock.ts';
import { TURN_MS } from './timers.ts';
import type { StreamContext, Watcher } from './view-stream.ts';

/** The time between snapshots, which bounds what a restart or a delayed broadcast has to re-run. */
const CHECKPOINT_MS = 30_000;
/** Large commands bring the next snapshot forward, since the socket thread holds the log until then. */
const CHECKPOINT_BYTES = 4 * 2 ** 20;
/** An edit goes to other teams with the next tick's frame if that is due within this time. Otherwise it gets its own. */
const NEAR_TICK_MS = Math.ceil(4 * TURN_MS);
/** The team that made it waits no longer than this for the tick, unless it has had a frame for an edit since the last. */
const OWN_WAIT_MS = 1.5 * TURN_MS;
/** Any faster, a client that waits for each answer before its next command could pass the limit on commands. */
const MAX_EARLY_SPEED = 15;

interface Acceptance {
  /** Undefined if every viewer is to see the command at the same time. */
  readonly team?: number;
  readonly report: Extract<SlotReport, { type: 'accepted' }>;
}

export interface LiveMatchContext extends StreamContext {
  readonly resumed: boolean;
  /** The most cells in one stamp. */
  readonly patternCells: number;
  report(report: SlotReport): void;
}

/** Runs a match in real time: ticks it, plays its bots, logs its commands and broadcasts it. */
export class LiveMatch {
  readonly #match: Match;
  readonly #context: LiveMatchContext;
  readonly #clock: TickClock;
  readonly #broadcast: Broadcast;
  readonly #delayed: DelayedBroadcast | undefined;
  readonly #queue = new CommandQueue();
  readonly #bots = new Map<number, { readonly level: BotLevel; readonly bot: Bot }>();
  /** By seat. The room's own count would miss commands that are queued or on their way here. */
  readonly #allowances = new Map<number, TokenBucket>();
  /** Commands applied since the last flush. */
  readonly #entries: LogEntry[] = [];
  /** These wait for the flush, so that `accepted` follows the frame that shows the command. */
  #acceptances: Acceptance[] = [];
  /** A bit for each team that has had a frame for its own edit since the last tick, or is about to. */
  #hurriedTeams = 0;
  /** The first comes early by chance, or matches that resume together would all stop for their snapshots at once. */
  #checkpointDueAt = performance.now() + CHECKPOINT_MS - randomInt(CHECKPOINT_MS / 2);
  #changedSinceCheckpoint = false;
  #bytesSinceCheckpoint = 0;
  #reportedRate = -1;
  #reportedSpeed = 0;
  #ended = false;

  constructor(match: Match, context: LiveMatchContext) {
    this.#match = match;
    this.#context = context;
    this.#clock = new TickClock(context.timers, (lateMs, periodMs) => this.#tick(lateMs, periodMs));
    this.#broadcast = new Broadcast(match, context, () => this.#afterFlush());
    if (delaysSpectators(match.setup.settings)) this.#delayed = new DelayedBroadcast(match, context.resumed, context);
    this.#syncClock();
    // A match may have ended just before a crash, and the flush reports that.
    this.#broadcast.flushSoon();
  }

  show(watcher: Watcher, seat: number, viewer: Viewer): void {
    ((seat === NO_SEAT && this.#delayed) || this.#broadcast).add(watcher, viewer);
  }

  hide(watcher: Watcher): void {
    this.#broadcast.remove(watcher);
    this.#delayed?.remove(watcher);
  }

  sendKeyframe(watcher: Watcher): void {
    this.#broadcast.sendKeyframe(watcher);
    this.#delayed?.sendKeyframe(watcher);
  }

  setBots(levels: readonly (BotLevel | '')[]): void {
    const { setup, layout } = this.#match;
    levels.forEach((level, seat) => {
      if (level === '') {
        this.#bots.delete(seat);
      } else if (this.#bots.get(seat)?.level !== level) {
        const bot = createBot(level, { settings: setup.settings, layout, seat, seed: randomInt(2 ** 32) });
        this.#bots.set(seat, { level, bot });
      }
    });
  }

  submit(order: SubmitOrder): void {
    const { at } = order;
    const refusal = this.#charging(order, () => {
      const tooLarge = this.#checkSize(order.command);
      return tooLarge ?? (at === undefined ? this.#serve(order) : this.#queue.add(order, at, this.#generation));
    });
    if (refusal) this.#refuse(order, refusal);
    this.#serveDue();
    this.#syncClock();
    const waitMs = this.#acceptances.length > 0 ? this.#clock.msToNextTick : 0;
    const team = this.#acceptances.findLast(({ report }) => report.request === order.request)?.team;
    if (waitMs > NEAR_TICK_MS) {
      this.#broadcast.flushSoon();
      if (team !== undefined) this.#hurriedTeams |= 1 << team;
    } else if (waitMs > OWN_WAIT_MS && team !== undefined && this.#match.speed <= MAX_EARLY_SPEED) {
      this.#showEarly(team);
    }
  }

  confirm(request: number, generation: number): void {
    this.#acceptances.push({ report: { type: 'accepted', request, generation } });
    this.#broadcast.flushSoon();
  }

  cancelQueued(seat: number): void {
    this.#cancel(LEFT_SEAT, seat);
  }

  checkpointIfChanged(): void {
    if (this.#changedSinceCheckpoint) this.checkpoint();
  }

  checkpoint(): void {
    if (this.#ended) return;
    const snapshot = this.#match.save();
    this.#context.report({ type: 'snapshot', snapshot });
    this.#record(snapshot);
    this.#changedSinceCheckpoint = false;
    this.#bytesSinceCheckpoint = 0;
    this.#checkpointDueAt = performance.now() + CHECKPOINT_MS;
  }

  get #generation(): number {
    return this.#match.universe.generation;
  }

  #syncClock(): void {
    const { running, speed } = this.#match;
    const rate = running ? speed : 0;
    if (rate === this.#reportedRate && speed === this.#reportedSpeed) return;
    [this.#reportedRate, this.#reportedSpeed] = [rate, speed];
    this.#clock.setRate(rate);
    this.#context.report({ type: 'clock', running, speed });
  }

  #tick(lateMs: number, periodMs: number): void {
    const startedAt = performance.now();
    const match = this.#match;
    if (this.#bots.size > 0)
      letBotsAct(
        match,
        (seat) => this.#bots.get(seat)?.bot,
        (seat, command) => this.#apply(seat, command),
      );
    if (match.running) match.tick();
    this.#changedSinceCheckpoint = true;
    this.#hurriedTeams = 0;
    // The log comes before what follows from it, and the time of this tick is known only at its end.
    const report = { type: 'tick' as const, tick: match.ticks, lateMs, workMs: 0, periodMs };
    this.#context.report(report);
    this.#serveDue();
    this.#syncClock();
    this.#broadcast.flush();
    report.workMs = performance.now() - startedAt;
  }

  /** It waits for the end of this step, so that the step's commands share the frame. */
  #showEarly(team: number): void {
    if ((this.#hurriedTeams >> team) & 1) return;
    this.#hurriedTeams |= 1 << team;
    this.#context.timers.after(0, () => {
      if (!this.#broadcast.flushEarly(team)) return;
      for (const own of this.#acceptances) if (own.team === team) this.#context.report(own.report);
      this.#acceptances = this.#acceptances.filter((other) => other.team !== team);
    });
  }

  #serveDue(): void {
    for (let next; (next = this.#queue.takeDue(this.#generation));) {
      const order = next;
      const refusal = this.#charging(order, () => this.#serve(order));
      if (refusal) this.#refuse(order, refusal);
    }
  }

  /** Does work for a command, unless its seat has used more than its allowance. */
  #charging({ seat, request }: SubmitOrder, work: () => CommandRefusal | undefined): CommandRefusal | undefined {
    const allowance = this.#allowances.get(seat) ?? workAllowance();
    this.#allowances.set(seat, allowance);
    const startedAt = performance.now();
    const refusal = heavyWorkRefusal(allowance.debtMs) ?? work();
    const ms = this.#context.timers.costSince(startedAt);
    allowance.charge(ms);
    if (ms >= 1) this.#context.report({ type: 'command-cost', request, ms });
    return refusal;
  }

  #checkSize(command: Command): CommandRefusal | undefined {
    try {
      if (command.type === 'stamp') checkPatternSize(command.rle, this.#context);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return { reason: 'limit', message: error.message };
      throw error;
    }
  }

  #serve({ seat, command, request }: SubmitOrder): CommandRefusal | undefined {
    const refusal = this.#apply(seat, command, request);
    if (refusal) return refusal;
    const team = HOST_COMMANDS.has(command.type) ? undefined : teamOfSeat(this.#match.setup.settings, seat);
    this.#acceptances.push({ team, report: { type: 'accepted', request, generation: this.#generation } });
    this.#broadcast.hurryStatus(team);
    return undefined;
  }

  #apply(seat: number, command: Command, request?: number): CommandRefusal | undefined {
    const entry: LogEntry = [this.#match.ticks, seat, command];
    const refusal = this.#match.apply(seat, command);
    if (refusal) return refusal;
    this.#entries.push(entry);
    this.#changedSinceCheckpoint = true;
    this.#bytesSinceCheckpoint +=
      'rle' in command ? command.rle.length : 'points' in command ? 8 * command.points.length : 0;
    this.#context.report(
      request === undefined
        ? { type: 'bot-command', entry }
        : { type: 'applied', request, tick: entry[0], generation: this.#generation },
    );
    return undefined;
  }

  #refuse({ request }: SubmitOrder, refusal: CommandRefusal): void {
    this.#context.report({ type: 'refused', request, refusal });
  }

  #cancel(message: string, seat?: number): void {
    for (const order of this.#queue.takeAll(seat)) this.#refuse(order, { reason: 'cancelled', message });
  }

  #record(snapshot?: Uint8Array): void {
    this.#delayed?.record(this.#match.ticks, this.#entries, snapshot);
    if (this.#entries.length > 0) this.#entries.length = 0;
  }

  #afterFlush(): void {
    if (this.#acceptances.length > 0)
      for (const { report } of this.#acceptances.splice(0)) this.#context.report(report);
    this.#record();
    const { result } = this.#match;
    if (result && !this.#ended) {
      this.#ended = true;
      this.#cancel('The match is over.');
      this.#context.report({ type: 'end', summary: { ticks: this.#match.ticks, hash: this.#match.hash(), result } });
    }
    if (performance.now() >= this.#checkpointDueAt || this.#bytesSinceCheckpoint > CHECKPOINT_BYTES)
      this.checkpointIfChanged();
  }
}
