import { getPriority, setPriority } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { type PackedReports, unpackReports } from './report-batch.ts';
import { startWorker } from './start-worker.ts';
import {
  ACTIVITY_LENGTH,
  type Fault,
  KILOBYTES,
  type Order,
  type OrderBatch,
  READY,
  type SlotReport,
  RUNNING_SLOT,
  STEP_NUMBER,
  SYSTEM_ID,
  type ThreadKind,
  type ThreadSetup,
} from './thread-messages.ts';
import { ThreadTime } from './thread-time.ts';

/** Priority cannot be raised again, so a heavy thread keeps it until it has used this much, at this part of a core. */
const BUSY_MS = 300;
const BUSY_SHARE = 0.2;
/** Long enough that resuming or opening many matches at once does not pass for a full thread. */
const USE_WINDOW_MS = 10_000;
/** Twice the usual, so that a status has been replaced before it would be moved to the old generation. */
const YOUNG_MEGABYTES = 96;
const NICENESS = 5;
const LOWEST_PRIORITY = 19;

/** Whatever has a slot on a thread: a match, or a check of uploaded settings. */
export interface SlotUser {
  /** Stands for the address that opened the room. */
  readonly creator: string;
  onReports(reports: readonly SlotReport[]): void;
  /** Called about once a second. */
  check?(): void;
}

/** The socket thread's end of a `ScheduledSlot`. */
export interface ThreadSlot {
  readonly user: SlotUser;
  readonly kind: ThreadKind;
  /** Processor time reported since the pool last looked, and the part of a core that this came to before. */
  usedMs: number;
  use: number;
  share: number;
  boardBytes: number;
  send(order: Order): void;
  /** No report follows. */
  close(): void;
}

let lastSlotId = 0;

/** One worker thread, and the watch on it. */
export class MatchThread {
  readonly kind: ThreadKind;
  readonly slots = new Map<number, ThreadSlot>();
  /** The part of a core that it has used lately. */
  use = 0;
  lowered = false;
  ended = false;
  readonly #worker: Worker;
  readonly #activity = new Int32Array(new SharedArrayBuffer(4 * ACTIVITY_LENGTH));
  readonly #onChange: (thread: MatchThread) => void;
  #orders: OrderBatch = [];
  #time: ThreadTime | undefined;
  #watched = { at: 0, ms: 0, step: -1, stepSinceMs: 0 };
  #busyMs = 0;
  #lastTurn = -1;

  /** `onChange` is called when it loses its last slot, and when it ends. */
  constructor(kind: ThreadKind, heapMegabytes: number, onChange: (thread: MatchThread) => void) {
    this.kind = kind;
    this.#onChange = onChange;
    const workerData: ThreadSetup = { kind, activity: this.#activity };
    const resourceLimits =
      kind === 'heavy' ? { maxOldGenerationSizeMb: heapMegabytes } : { maxYoungGenerationSizeMb: YOUNG_MEGABYTES };
    this.#worker = startWorker('../worker/main', import.meta.url, { workerData, resourceLimits });
    this.#worker.on('message', (packed: PackedReports) => {
      if (packed.turn === this.#lastTurn) return;
      this.#lastTurn = packed.turn;
      for (const [id, reports] of unpackReports(packed)) this.slots.get(id)?.user.onReports(reports);
    });
    this.#worker.on('error', ({ code, message, stack }: NodeJS.ErrnoException) =>
      this.end({ kind: code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'memory' : 'error', message, stack }),
    );
    this.#worker.on('exit', () => this.end({ kind: 'error', message: 'A match thread exited.' }));
    this.#worker.unref();
  }

  get ready(): boolean {
    return Atomics.load(this.#activity, READY) === 1;
  }

  get inStep(): boolean {
    return Atomics.load(this.#activity, RUNNING_SLOT) !== 0;
  }

  /** Measured on heavy threads only. */
  get megabytes(): number {
    return Atomics.load(this.#activity, KILOBYTES) / 1024;
  }

  open(user: SlotUser): ThreadSlot {
    const id = ++lastSlotId;
    const slot: ThreadSlot = {
      user,
      kind: this.kind,
      usedMs: 0,
      use: 0,
      share: 1,
      boardBytes: 0,
      send: (order) => this.#send(id, order),
      close: () => {
        if (!this.slots.delete(id)) return;
        this.#send(id, { type: 'close' });
        if (this.slots.size === 0) this.#onChange(this);
      },
    };
    this.slots.set(id, slot);
    this.#send(id, { type: 'open', creator: user.creator });
    return slot;
  }

  /** To be called several times a second. Ends the thread if one step has taken longer than the limit. */
  watch(stepLimitMs: number): void {
    if (!this.ready) return;
    const { ms } = (this.#time ??= new ThreadTime(this.#activity[SYSTEM_ID]));
    const last = this.#watched;
    const at = performance.now();
    const step = this.inStep ? Atomics.load(this.#activity, STEP_NUMBER) : -1;
    this.#watched = { at, ms, step, stepSinceMs: step >= 0 && step === last.step ? last.stepSinceMs : ms };
    if (last.at === 0) return;
    const use = (ms - last.ms) / (at - last.at);
    this.use += (use - this.use) * Math.min(1, (at - last.at) / USE_WINDOW_MS);
    if (use > BUSY_SHARE) this.#busyMs += ms - last.ms;
    if (this.kind === 'heavy' && this.#busyMs > BUSY_MS) this.#lowerPriority();
    if (ms - this.#watched.stepSinceMs > stepLimitMs) this.end({ kind: 'hang' });
  }

  /** Ends the thread for its size, and blames the largest board on it. */
  endForMemory(kind: 'memory' | 'crowded'): void {
    const [[largest]] = [...this.slots].sort(([, a], [, b]) => b.boardBytes - a.boardBytes);
    this.end({ kind }, largest);
  }

  /** The slot at fault is told why. The others are told that they are lost, and start again elsewhere. */
  end(fault?: Fault, culprit: number = Atomics.load(this.#activity, RUNNING_SLOT)): void {
    if (this.ended) return;
    this.ended = true;
    void this.#worker.terminate();
    this.#time?.close();
    const slots = [...this.slots];
    this.slots.clear();
    this.#onChange(this);
    for (const [id, { user }] of slots) {
      // A thread that dies between steps counts against all its slots, or they might start it again for ever.
      const blamed = fault && (culprit === id || culprit === 0);
      user.onReports([blamed ? { type: 'failed', fault } : { type: 'lost' }]);
    }
  }

  #send(id: number, order: Order): void {
    if (this.#orders.push([id, order]) > 1) return;
    setImmediate(() => {
      const orders = this.#orders;
      this.#orders = [];
      this.#worker.postMessage(orders);
    });
  }

  /** Only Linux gives a thread a priority of its own. */
  #lowerPriority(): void {
    const systemId = this.#activity[SYSTEM_ID];
    if (this.lowered || systemId === 0) return;
    this.lowered = true;
    try {
      setPriority(systemId, Math.min(LOWEST_PRIORITY, getPriority() + NICENESS));
    } catch {
      // Some sandboxes forbid it. The thread is still held to its share.
    }
  }
}
