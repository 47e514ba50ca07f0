import { availableParallelism, totalmem } from 'node:os';
import { InputError } from '../../../shared/base/input-error.ts';
import type { RoomLimits } from '../limits/room-limits.ts';
import { MatchThread, type ThreadSlot, type SlotUser } from './match-thread.ts';
import type { ThreadKind } from './thread-messages.ts';
import { tuneEngine } from './tune-engine.ts';

const WATCH_MS = 200;
const WATCHES_PER_CHECK = 5;
/** Another light thread starts when each has this many rooms, or uses this part of a core. */
const ROOMS_PER_LIGHT_THREAD = 250;
const BUSY_LIGHT_THREAD = 0.6;
const THREADS_PER_CREATOR = 4;
/** Idle heavy threads are kept ready, since one takes a third of a second to start. One is started ahead of need. */
const MAX_SPARES = 2;
const MAX_SPARE_MEGABYTES = 64;
/** A heavy room that uses less than this part of a core takes nothing from the others' shares. */
const IDLE_USE = 0.03;
/** No new heavy room opens past these parts of the memory for heavy rooms: in all, and for one address. */
const MEMORY_FOR_ALL = 0.75;
const MEMORY_FOR_CREATOR = 0.25;

/** The threads on which matches run. It places each match, shares out processor time and memory, and keeps watch. */
export class ThreadPool {
  readonly #limits: RoomLimits;
  readonly #threads = new Set<MatchThread>();
  readonly #cores = availableParallelism();
  readonly #heavyMegabytes: number;
  #watches = 0;
  #checkedAt = performance.now();

  constructor(limits: RoomLimits) {
    this.#limits = limits;
    this.#heavyMegabytes =
      limits.heavyMegabytes || Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 21;
    tuneEngine();
    this.#start('light');
    setInterval(() => this.#watch(), WATCH_MS).unref();
  }

  threadCount(kind: ThreadKind): number {
    return this.#ofKind(kind).length;
  }

  slotCount(kind: ThreadKind): number {
    return this.#slots(kind).length;
  }

  open(user: SlotUser, kind: ThreadKind): ThreadSlot {
    if (kind === 'light') return this.#lightThread().open(user);
    const slot = this.#heavyThread(user.creator).open(user);
    this.#shareOut();
    return slot;
  }

  /** Throws if heavy rooms, as measured now, leave no memory for another from this creator. */
  checkRoomForHeavy(creator: string): void {
    const advice = 'Choose a smaller board, or close a room.';
    if (megabytesOf(this.#threadsOf(creator)) > MEMORY_FOR_CREATOR * this.#heavyMegabytes) {
      throw new InputError(`Your address's heavy rooms already use its share of this server's memory. ${advice}`);
    }
    if (megabytesOf(this.#heavyInUse) > MEMORY_FOR_ALL * this.#heavyMegabytes) {
      throw new InputError(`This server has no memory for another heavy room. ${advice}`);
    }
  }

  get #heavyInUse(): MatchThread[] {
    return this.#ofKind('heavy').filter(({ slots }) => slots.size > 0);
  }

  get #spares(): MatchThread[] {
    return this.#ofKind('heavy').filter(({ slots }) => slots.size === 0);
  }

  #ofKind(kind: ThreadKind): MatchThread[] {
    return [...this.#threads].filter((thread) => thread.kind === kind);
  }

  #slots(kind: ThreadKind): ThreadSlot[] {
    return this.#ofKind(kind).flatMap(({ slots }) => [...slots.values()]);
  }

  #threadsOf(creator: string): MatchThread[] {
    return this.#heavyInUse.filter(({ slots }) => [...slots.values()].some(({ user }) => user.creator === creator));
  }

  #start(kind: ThreadKind): MatchThread {
    const thread = new MatchThread(kind, this.#limits.roomMegabytes, (changed) => this.#tidy(changed));
    this.#threads.add(thread);
    return thread;
  }

  /** Ending a thread is the one sure way to get its memory back at once. */
  #tidy(thread: MatchThread): void {
    if (thread.ended) return void this.#threads.delete(thread);
    if (thread.kind === 'light') return;
    const worn = thread.lowered || thread.inStep || thread.megabytes > MAX_SPARE_MEGABYTES;
    if (worn || this.#spares.length > MAX_SPARES) thread.end();
  }

  #lightThread(): MatchThread {
    const threads = this.#ofKind('light');
    const full = ({ slots, use }: MatchThread): boolean =>
      slots.size >= ROOMS_PER_LIGHT_THREAD || (use > BUSY_LIGHT_THREAD && slots.size > ROOMS_PER_LIGHT_THREAD / 10);
    if (threads.length < this.#cores && threads.every(full)) threads.push(this.#start('light'));
    // Waiting for a thread to start is better than crowding a full one for a whole match.
    const open = threads.filter((thread) => thread.ready && !full(thread));
    return emptiest(open.length > 0 ? open : threads);
  }

  /** Past its share of threads, a creator's rooms double up with each other, so that they can stall only their own. */
  #heavyThread(creator: string): MatchThread {
    const { heavyThreads } = this.#limits;
    const [own, inUse] = [this.#threadsOf(creator), this.#heavyInUse];
    // Half of the threads are kept for creators who have none.
    const allowed = own.length === 0 ? heavyThreads : own.length < THREADS_PER_CREATOR ? heavyThreads / 2 : 0;
    if (inUse.length < allowed) return this.#spares.at(0) ?? this.#start('heavy');
    return emptiest(own.length > 0 ? own : inUse);
  }

  #watch(): void {
    for (const thread of this.#threads) thread.watch(this.#limits.stepSeconds * 1000);
    this.#limitMemory();
    if (++this.#watches % WATCHES_PER_CHECK !== 0) return;
    const slots = [...this.#slots('light'), ...this.#slots('heavy')];
    const now = performance.now();
    for (const slot of slots) {
      slot.use = (slot.use + slot.usedMs / (now - this.#checkedAt)) / 2;
      slot.usedMs = 0;
    }
    this.#checkedAt = now;
    this.#shareOut();
    for (const { user } of slots) user.check?.();
    if (slots.length > 0 && this.#spares.length === 0) this.#start('heavy');
  }

  #limitMemory(): void {
    for (const thread of this.#heavyInUse) {
      // Rooms that double up share a heap, so only their boards can be told apart.
      const boards = Array.from(thread.slots.values(), ({ boardBytes }) => boardBytes / 2 ** 20);
      const largest = Math.max(thread.megabytes / boards.length, ...boards);
      if (largest > this.#limits.roomMegabytes) thread.endForMemory('memory');
    }
    if (megabytesOf(this.#heavyInUse) <= this.#heavyMegabytes) return;
    const byCreator = this.#slots('heavy').map(({ user }) => this.#threadsOf(user.creator));
    const [largest] = byCreator.sort((a, b) => megabytesOf(b) - megabytesOf(a));
    largest.sort((a, b) => b.megabytes - a.megabytes)[0].endForMemory('crowded');
  }

  /** Heavy rooms get all but one core, in equal parts for each creator, and then for each of a creator's rooms. */
  #shareOut(): void {
    const slots = this.#slots('heavy');
    const busy = new Map<string, Set<ThreadSlot>>();
    for (const slot of slots.filter(({ use }) => use > IDLE_USE)) {
      busy.set(slot.user.creator, (busy.get(slot.user.creator) ?? new Set<ThreadSlot>()).add(slot));
    }
    for (const slot of slots) {
      const own = busy.get(slot.user.creator);
      const [creators, rooms] = [busy.size + (own ? 0 : 1), (own?.size ?? 0) + (own?.has(slot) ? 0 : 1)];
      const share = Math.min(this.#limits.roomPercent / 100, Math.max(0.5, this.#cores - 1) / creators / rooms);
      if (share !== slot.share) slot.send({ type: 'share', share: (slot.share = share) });
    }
  }
}

function emptiest(threads: readonly MatchThread[]): MatchThread {
  const loadOf = ({ slots, use }: MatchThread): number => slots.size * (1 + use);
  return threads.reduce((best, thread) => (loadOf(thread) < loadOf(best) ? thread : best));
}

function megabytesOf(threads: readonly MatchThread[]): number {
  return threads.reduce((sum, thread) => sum + thread.megabytes, 0);
}
