import { InputError, messageOf } from '../../../shared/base/input-error.ts';
import { checkSettingsInput } from '../limits/size-checks.ts';
import type { CancelTimer, Timers } from '../match/timers.ts';
import type { Order, SlotReport, SlotEnding, TaskOrder } from '../threads/thread-messages.ts';
import { MatchTask } from './match-task.ts';

/** A step takes no further order after this long, so that a flood of them cannot keep the clock waiting. */
const ORDERS_MS = 4;
/** How far a slot may run ahead of its share. */
const BURST_MS = 1000;
/** Use is reported this often, and sooner if there is this much of it. */
const USAGE_PERIOD_MS = 1000;
const USAGE_STEP_MS = 100;
/** A new slot counts as having used this much, so that a burst of them goes after the rooms that are running. */
const NEW_SLOT_MS = 200;

interface Timer {
  readonly dueAt: number;
  readonly work: () => void;
}

/** Processor time, which the scheduler halves each second. */
export interface RecentUse {
  ms: number;
}

/** One room's place on a thread: its orders, its timers, what it has to report and what it has used. */
export class ScheduledSlot implements Timers {
  readonly id: number;
  readonly costSince: (startedAt: number) => number;
  /** What this slot has used lately, and what all slots of its creator have. */
  readonly own: RecentUse = { ms: NEW_SLOT_MS };
  readonly ofCreator: RecentUse;
  ended = false;
  /** When it next has work and may do it. */
  dueAt = Infinity;
  readonly #orders: TaskOrder[] = [];
  #timers: Timer[] = [];
  #reports: SlotReport[] = [];
  #task: MatchTask | undefined;
  #share = 1;
  #held = false;
  /** When the slot's share will have covered all that it has used. */
  #coveredAt = 0;
  #unreportedMs = 0;
  #usageDueAt = 0;

  constructor(id: number, ofCreator: RecentUse, costSince: (startedAt: number) => number) {
    this.id = id;
    this.ofCreator = ofCreator;
    this.costSince = costSince;
  }

  hasTimerDue(now: number): boolean {
    return this.#timers.some(({ dueAt }) => dueAt <= now);
  }

  receive(order: Exclude<Order, { type: 'open' | 'close' }>): void {
    if (order.type === 'share') this.#share = order.share;
    else if (order.type === 'hold') this.#held = order.held;
    else this.#orders.push(order);
    this.#plan();
  }

  after(delayMs: number, work: () => void): CancelTimer {
    const timer = { dueAt: performance.now() + delayMs, work };
    this.#timers.push(timer);
    return () => void this.#remove(timer);
  }

  /** Returns the time that its orders took. */
  step(takesOrders: boolean): number {
    const startedAt = performance.now();
    let ordersMs = 0;
    try {
      while (takesOrders && this.#orders.length > 0 && !this.ended) {
        this.#obey(this.#orders.shift()!);
        ordersMs = performance.now() - startedAt;
        if (ordersMs > ORDERS_MS) break;
      }
      const now = performance.now();
      for (const timer of this.#timers.filter(({ dueAt }) => dueAt <= now)) {
        if (!this.ended && this.#remove(timer)) timer.work();
      }
    } catch (error) {
      const kind = error instanceof InputError ? 'input' : 'error';
      this.end({ type: 'failed', fault: { kind, message: messageOf(error), stack: (error as Error).stack } });
    }
    if (!this.ended) this.#charge(startedAt);
    this.#plan();
    return ordersMs;
  }

  /** The match may be half-way through a change, so nothing of this step may be reported. */
  end(ending: SlotEnding): void {
    this.#reports = [ending];
    this.ended = true;
  }

  get reports(): readonly SlotReport[] {
    return this.#reports;
  }

  clearReports(): void {
    if (this.#reports.length > 0) this.#reports = [];
  }

  #plan(): void {
    let dueAt = this.#orders.length > 0 ? 0 : Infinity;
    for (const timer of this.#timers) dueAt = Math.min(dueAt, timer.dueAt);
    this.dueAt = this.#held ? Infinity : Math.max(dueAt, this.#coveredAt - BURST_MS);
  }

  #obey(order: TaskOrder): void {
    if (order.type === 'load') {
      this.#task = new MatchTask(order, this, (report) => this.#report(report));
    } else if (order.type === 'check-settings') {
      this.#report({ type: 'settings', checked: checkSettingsInput(order.input, order.boardCells) });
    } else if (order.type === 'release') {
      this.#task?.checkpointIfChanged();
      this.#report({ type: 'released' });
      this.ended = true;
    } else {
      this.#task?.obey(order);
    }
  }

  /** Watchers who get the same messages share one report. */
  #report(report: SlotReport): void {
    const last = this.#reports.at(-1);
    if (report.type === 'send' && last?.type === 'send' && sameItems(last.messages, report.messages)) {
      last.watchers.push(...report.watchers);
    } else {
      this.#reports.push(report);
    }
  }

  #remove(timer: Timer): boolean {
    const index = this.#timers.indexOf(timer);
    if (index >= 0) this.#timers.splice(index, 1);
    return index >= 0;
  }

  #charge(startedAt: number): void {
    const ms = this.costSince(startedAt);
    this.#coveredAt = Math.max(this.#coveredAt, startedAt) + ms / this.#share;
    this.own.ms += ms;
    this.ofCreator.ms += ms;
    this.#unreportedMs += ms;
    if (startedAt < this.#usageDueAt && this.#unreportedMs < USAGE_STEP_MS) return;
    this.#report({ type: 'usage', ms: this.#unreportedMs, boardBytes: this.#task?.boardBytes ?? 0 });
    this.#unreportedMs = 0;
    this.#usageDueAt = startedAt + USAGE_PERIOD_MS;
  }
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
