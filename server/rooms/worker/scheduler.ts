import { getHeapStatistics } from 'node:v8';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { lastMultiple, TURN_MS } from '../match/timers.ts';
import { workBriefly } from '../match/work-briefly.ts';
import { packReports, type ReportBatch } from '../threads/report-batch.ts';
import {
  KILOBYTES,
  type OrderBatch,
  READY,
  RUNNING_SLOT,
  STEP_NUMBER,
  SYSTEM_ID,
  type ThreadSetup,
} from '../threads/thread-messages.ts';
import { ownSystemId, ThreadTime } from '../threads/thread-time.ts';
import { type RecentUse, ScheduledSlot } from './scheduled-slot.ts';
import { StepLimit } from './step-limit.ts';
import { warmUp } from './warm-up.ts';

/**
 * A turn starts no step after this long, so that what it has made goes out. Rooms with edits get no place of their own in
 * it, or the timing of frames would betray moves made under fog.
 */
const TURN_WORK_MS = 14;
/** The system's count of processor time is too coarse for anything shorter. */
const SHORTEST_COUNTED_MS = 4;
/** A turn that was cut off after running for less than this part of its time, or this long, was held up by the machine. */
const STARVED = 0.4;
const STARVED_MS = 25;
/** From these numbers of rooms, orders wait for a turn, and then for every second turn. */
const SOME_SLOTS = 8;
const MANY_SLOTS = 24;
const HALF_LIFE_MS = 1000;
/** A light thread that has had no room by then warms up its code. */
const IDLE_MS = 15_000;

/** Gives the rooms of one thread their steps, from one timer. The creator, then the room, that has used least goes first. */
export class Scheduler {
  readonly #port: MessagePort;
  readonly #activity: Int32Array;
  readonly #limit: StepLimit | undefined;
  readonly #time: ThreadTime;
  readonly #slots = new Map<number, ScheduledSlot>();
  readonly #useByCreator = new Map<string, RecentUse>();
  #halveAt = 0;
  /** Orders took much of the last turn. What one costs is not known beforehand, so ticks go before any more. */
  #ticksFirst = false;
  /** How many slots it has ever had. */
  #opened = 0;
  #hasReported = false;
  #turnNumber = 0;
  #timeAtTurn = 0;
  #wakeAt = Infinity;
  #cancelWake = (): void => {};

  constructor(port: MessagePort, { kind, activity }: ThreadSetup) {
    this.#port = port;
    this.#activity = activity;
    this.#limit = kind === 'light' ? new StepLimit() : undefined;
    activity[SYSTEM_ID] = ownSystemId();
    this.#time = new ThreadTime(activity[SYSTEM_ID]);
  }

  start(): void {
    this.#port.on('message', (orders: OrderBatch) => {
      this.#receive(orders);
      const dueAt = this.#nextTimeForOrders();
      if (dueAt < this.#wakeAt) this.#wakeAtTime(dueAt);
    });
    if (this.#limit) this.#warmUpIn(IDLE_MS, warmUp());
    Atomics.store(this.#activity, READY, 1);
  }

  #warmUpIn(delayMs: number, work: Iterator<void>): void {
    setTimeout(() => this.#opened > 0 || workBriefly(work) || this.#warmUpIn(0, work), delayMs);
  }

  #receive(orders: OrderBatch): void {
    for (const [id, order] of orders) {
      if (order.type === 'open') this.#open(id, order.creator);
      else if (order.type === 'close') this.#slots.delete(id);
      else this.#slots.get(id)?.receive(order);
    }
  }

  #open(id: number, creator: string): void {
    this.#opened++;
    const use = this.#useByCreator.get(creator) ?? { ms: 0 };
    this.#useByCreator.set(creator, use);
    this.#slots.set(id, new ScheduledSlot(id, use, (since) => this.#costSince(since)));
  }

  /** This goes by the clock, so that a room which gets no step moves forward. */
  #halveUse(now: number): void {
    this.#halveAt = now + HALF_LIFE_MS;
    const inUse = new Set<RecentUse>();
    for (const { own, ofCreator } of this.#slots.values()) inUse.add(own).add(ofCreator);
    for (const use of inUse) use.ms /= 2;
    for (const [creator, use] of this.#useByCreator) if (!inUse.has(use)) this.#useByCreator.delete(creator);
  }

  #costSince(startedAt: number): number {
    const clockMs = performance.now() - startedAt;
    return clockMs < SHORTEST_COUNTED_MS ? clockMs : Math.min(clockMs, this.#time.ms - this.#timeAtTurn);
  }

  #schedule(): void {
    let dueAt = Infinity;
    for (const slot of this.#slots.values()) dueAt = Math.min(dueAt, slot.dueAt);
    this.#wakeAtTime(dueAt);
  }

  /** A wake-up has a fixed cost, so the orders of many rooms share one. They are still done before its ticks. */
  #nextTimeForOrders(): number {
    const { size } = this.#slots;
    const stepMs = size < MANY_SLOTS ? TURN_MS : 2 * TURN_MS;
    // Ticks on the same multiple may be due a rounding error later.
    return size < SOME_SLOTS ? 0 : lastMultiple(performance.now(), stepMs) + stepMs + 0.01;
  }

  #wakeAtTime(time: number): void {
    this.#cancelWake();
    this.#wakeAt = time;
    const waitMs = time - performance.now();
    if (waitMs <= 0) {
      const immediate = setImmediate(() => this.#turn());
      this.#cancelWake = () => clearImmediate(immediate);
    } else if (waitMs < Infinity) {
      const timer = setTimeout(() => this.#turn(), Math.ceil(waitMs));
      this.#cancelWake = () => clearTimeout(timer);
    }
  }

  #turn(): void {
    for (let next; (next = receiveMessageOnPort(this.#port));) this.#receive(next.message as OrderBatch);
    const now = performance.now();
    const due: ScheduledSlot[] = [];
    for (const slot of this.#slots.values()) if (slot.dueAt <= now) due.push(slot);
    if (now >= this.#halveAt) this.#halveUse(now);
    due.sort((a, b) => a.ofCreator.ms - b.ofCreator.ms || a.own.ms - b.own.ms);
    const ticking = this.#ticksFirst ? due.filter((slot) => slot.hasTimerDue(now)) : [];
    const takesOrders = ticking.length === 0;
    const ordersMs = due.length > 0 ? this.#run(takesOrders ? due : ticking, takesOrders) : 0;
    // A turn that is long only with ticks must not make edits miss theirs.
    this.#ticksFirst = ordersMs > TURN_WORK_MS / 2;
    this.#schedule();
  }

  /** Returns the time that orders took. */
  #run(due: readonly ScheduledSlot[], takesOrders: boolean): number {
    let ordersMs = 0;
    const activity = this.#activity;
    const startedAt = performance.now();
    this.#timeAtTurn = this.#time.ms;
    // The limit can strike anywhere in here, so this changes nothing but the running slot. It reports too, since
    // leaving the limit waits for another thread, which takes a millisecond or more on a busy machine.
    const runSteps = (): void => {
      for (const slot of due) {
        activity[STEP_NUMBER]++;
        activity[RUNNING_SLOT] = slot.id;
        ordersMs += slot.step(takesOrders);
        activity[RUNNING_SLOT] = 0;
        if (performance.now() - startedAt > TURN_WORK_MS) break;
      }
      this.#post(due);
    };
    if (this.#limit) {
      const finished = this.#limit.run(runSteps, this.#opened === 1 || !this.#hasReported);
      const processorMs = this.#time.ms - this.#timeAtTurn;
      const clockMs = performance.now() - startedAt;
      this.#limit.noteTurn(clockMs, processorMs);
      const starved = processorMs < Math.max(STARVED * clockMs, STARVED_MS);
      if (!finished) this.#slots.get(activity[RUNNING_SLOT])?.end({ type: 'cut', starved });
      activity[RUNNING_SLOT] = 0;
      if (!finished) this.#post(due);
      if (!finished && takesOrders) ordersMs += clockMs;
    } else {
      runSteps();
      const heap = getHeapStatistics();
      activity[KILOBYTES] = (heap.used_heap_size + heap.external_memory) / 1024;
    }
    this.#turnNumber++;
    for (const slot of due) {
      this.#hasReported ||= slot.reports.length > 0;
      slot.clearReports();
      if (slot.ended) this.#slots.delete(slot.id);
    }
    return ordersMs;
  }

  /** This may be cut off and done again. The socket thread reads only the first batch of each turn. */
  #post(slots: readonly ScheduledSlot[]): void {
    const batch: ReportBatch = [];
    for (const { id, reports } of slots) if (reports.length > 0) batch.push([id, reports]);
    if (batch.length === 0) return;
    const packed = packReports(this.#turnNumber, batch);
    this.#port.postMessage(packed, [packed.numbers.buffer, packed.bytes.buffer]);
  }
}
