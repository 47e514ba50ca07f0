import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { messageOf } from '../../shared/base/input-error.ts';
import { Journal, type JournalSink, type PendingChange } from './journal.ts';
import { type CommitOutcome, type SerializedRoom, StorageError, type RoomStore } from './room-store.ts';

/** The pause after a commit, in which changes gather. A commit costs as much as ten ticks, so more rooms make it longer. */
const GATHER_MS_PER_ROOM = 15;
const MAX_GATHER_MS = 250;
const RETRY_MS = 250;
/** How often running matches note their tick. A crash sets a match back by at most this much. */
const PROGRESS_MS = 1000;
const STALL_MS = 5000;
const BATCH_BYTES = 4 * 2 ** 20;
const STALLED = new StorageError('Storage has not answered for 5 seconds.', "The server's storage is not answering.");

/** Writes every room's changes in shared commits, so that many rooms wait on one flush of the disk. */
export class JournalWriter implements JournalSink {
  fault: string | undefined;
  stopping = false;
  /** The size of all that waits for a commit. */
  backlog = 0;
  roomsPutToSleep = 0;
  readonly storeCanForget: boolean;
  readonly #store: RoomStore;
  readonly #log: Logger;
  readonly #maxBacklog: number;
  readonly #journals = new Map<string, Journal>();
  readonly #dirty = new Set<Journal>();
  /** Rooms that write nothing until they are known to have resumed, so that a failure leaves them as they were. */
  readonly #resuming = new Set<Journal>();
  readonly #progressTimer: NodeJS.Timeout;
  #draining?: Promise<void>;
  #closed = false;

  constructor(store: RoomStore, log: Logger, maxBacklog: number) {
    this.#store = store;
    this.#log = log;
    this.#maxBacklog = maxBacklog;
    this.storeCanForget = store.onPossibleLoss !== undefined;
    store.onPossibleLoss?.(() => this.#markChanged(() => true));
    this.#progressTimer = setInterval(() => this.#markChanged((journal) => journal.advanced), PROGRESS_MS).unref();
  }

  /** The journal of a room that runs here, or whose last change is still to be written. */
  find(roomId: string): Journal | undefined {
    return this.#journals.get(roomId);
  }

  open(roomId: string, onLost: () => void): Journal {
    const journal = this.#journals.get(roomId) ?? new Journal(this, roomId);
    this.#journals.set(roomId, journal);
    journal.onLost = onLost;
    return journal;
  }

  /** Runs `start`, in which `open` continues the saved room. If that fails, the room is set aside unchanged. */
  async resume(saved: SerializedRoom, start: () => Promise<void>): Promise<void> {
    const journal = new Journal(this, saved.id, saved);
    this.#journals.set(saved.id, journal);
    this.#resuming.add(journal);
    try {
      journal.saveRoom(saved.record);
      await start();
    } catch (error) {
      journal.abandon('broken');
      throw error;
    } finally {
      this.#resuming.delete(journal);
      this.changed(journal, 0);
    }
  }

  changed(journal: Journal, bytes: number): void {
    this.backlog += bytes;
    if (this.#resuming.has(journal) || this.#journals.get(journal.roomId) !== journal) return;
    if (journal.leavesNothingToStore) return this.#forget(journal);
    this.#dirty.add(journal);
    this.#draining ??= this.#drain();
    // Later, so that a room is not closed in the middle of its own write.
    if (this.fault && this.backlog > this.#maxBacklog) queueMicrotask(() => this.#limitBacklog());
  }

  /** Writes what is left, and says whether that was done in the time. */
  async close(timeoutMs: number): Promise<boolean> {
    clearInterval(this.#progressTimer);
    this.#markChanged((journal) => journal.advanced);
    await Promise.race([this.#draining, sleep(timeoutMs, undefined, { ref: false })]);
    this.#closed = true;
    return !this.#draining;
  }

  #markChanged(wanted: (journal: Journal) => boolean): void {
    for (const journal of this.#journals.values()) if (!journal.fate && wanted(journal)) this.changed(journal, 0);
  }

  async #drain(): Promise<void> {
    await nextTurn();
    while (this.#dirty.size > 0 && !this.#closed) {
      const batch = this.#takeBatch();
      const outcomes = batch.length > 0 ? await this.#commit(batch) : [];
      outcomes.forEach((outcome, index) => this.#settle(batch[index], outcome));
      const rooms = this.stopping ? 1 : Math.max(1, this.#journals.size);
      await sleep(Math.min(MAX_GATHER_MS, GATHER_MS_PER_ROOM * rooms));
    }
    this.#draining = undefined;
  }

  #takeBatch(): PendingChange[] {
    const batch: PendingChange[] = [];
    let bytes = 0;
    for (const journal of this.#dirty) {
      if (bytes > BATCH_BYTES) break;
      this.#dirty.delete(journal);
      const { backlog } = journal;
      const pending = journal.takePendingChange();
      if (!pending) continue;
      batch.push(pending);
      this.backlog -= backlog;
      bytes += backlog + (pending.change.matches.at(-1)?.snapshot?.length ?? 0);
    }
    return batch;
  }

  async #commit(batch: readonly PendingChange[]): Promise<CommitOutcome[]> {
    const changes = batch.map((pending) => pending.change);
    while (!this.#closed) {
      const stall = setTimeout(() => this.#fail(STALLED), STALL_MS).unref();
      try {
        const outcomes = await this.#store.commit(changes);
        if (this.fault) this.#log.info('Storage works again.');
        this.fault = undefined;
        return outcomes;
      } catch (error) {
        this.#fail(error);
      } finally {
        clearTimeout(stall);
      }
      await sleep(RETRY_MS);
    }
    return [];
  }

  #settle(pending: PendingChange, outcome: CommitOutcome): void {
    const { journal, change } = pending;
    if (outcome === 'lost' && !journal.fate) {
      this.#log.warn('A room has passed to another process.');
      this.#release(journal);
    }
    if (outcome === 'saved' && change.fate === 'sleep') this.roomsPutToSleep++;
    const isWrittenAgain = outcome === 'forgotten' && change.fate === 'sleep';
    if (outcome === 'lost' || (change.fate && !isWrittenAgain)) this.#forget(journal);
    pending.settle(outcome);
  }

  #forget(journal: Journal): void {
    this.#journals.delete(journal.roomId);
    this.#dirty.delete(journal);
    this.backlog -= journal.backlog;
  }

  #fail(error: unknown): void {
    const notice = error instanceof StorageError ? error.notice : "The server's storage is failing.";
    if (notice !== this.fault)
      this.#log.error(`${messageOf(error)} Matches go on, and are saved once it is put right.`);
    this.fault = notice;
    this.#limitBacklog();
  }

  /** Keeps memory bounded: the rooms with the most unsaved stop, to be resumed from storage once that works. */
  #limitBacklog(): void {
    while (this.backlog > this.#maxBacklog) {
      const largest = [...this.#journals.values()].reduce((a, b) => (b.backlog > a.backlog ? b : a));
      this.#log.warn(
        { unsavedBytes: largest.backlog },
        'Too much waits for storage, so a room stops until it is back.',
      );
      this.#release(largest);
    }
  }

  #release(journal: Journal): void {
    const wasRunning = !journal.fate;
    journal.abandon('release');
    if (wasRunning) setImmediate(journal.onLost);
  }
}
