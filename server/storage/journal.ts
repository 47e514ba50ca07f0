import type { LogEntry } from '../../shared/game/commands.ts';
import type { MatchSetup } from '../../shared/game/match.ts';
import { REPLAY_VERSION, writeReplay } from '../../shared/game/replay.ts';
import type { AfterMatch, MatchEnding, RoomJournal } from '../rooms/persistence/room-journal.ts';
import { MatchRecord } from './match-record.ts';
import type { MatchChange, CommitOutcome, RoomChange, SerializedRoom } from './room-store.ts';

/** What a journal needs from the `JournalWriter`. */
export interface JournalSink {
  readonly fault: string | undefined;
  /** The store can lose writes that it has acknowledged, as Redis can. */
  readonly storeCanForget: boolean;
  /** True while the server stops. Rooms that close then are to be resumed, so they are not discarded. */
  readonly stopping: boolean;
  /** The journal has something to write, and its backlog has changed by `bytes`. */
  changed(journal: Journal, bytes: number): void;
}

/** A change on its way to the store. */
export interface PendingChange {
  readonly journal: Journal;
  readonly change: RoomChange;
  settle(outcome: CommitOutcome): void;
}

/** Gathers a room's writes into one change, which a store applies whole or not at all. */
export class Journal implements RoomJournal {
  readonly roomId: string;
  onLost: () => void = () => {};
  /** The size of the commands and matches that wait. Snapshots do not count, since each replaces the last. */
  backlog = 0;
  /** The match has run on since the last change. */
  advanced = false;
  /** Set once the journal takes no more writes. */
  fate: RoomChange['fate'];
  readonly #sink: JournalSink;
  #revision: number;
  /** The next change must hold the whole room, since the store has none of it. */
  #complete: boolean;
  #record?: string;
  #recordChanged = false;
  #unlist = false;
  #origin?: string;
  #match?: MatchRecord;
  #ended: MatchChange[] = [];
  #waiting: (() => void)[] = [];

  constructor(sink: JournalSink, roomId: string, saved?: SerializedRoom) {
    this.#sink = sink;
    this.roomId = roomId;
    this.#revision = saved?.revision ?? 0;
    this.#complete = !saved;
    this.#record = saved?.record;
    this.#match = saved?.match && new MatchRecord(saved.match, sink.storeCanForget);
  }

  get fault(): string | undefined {
    return this.#sink.fault;
  }

  /** The room came and went before storage heard of it, and leaves no replay. */
  get leavesNothingToStore(): boolean {
    return this.#isUnwanted && this.#revision === 0 && this.#ended.length === 0;
  }

  /** A room that storage does not hold cannot be resumed from it. One that falls asleep is written whole first. */
  get #isUnwanted(): boolean {
    return this.fate !== undefined && this.fate !== 'sleep' && this.#complete;
  }

  saveRoom(record: string): void {
    if (this.fate) return;
    this.#record = record;
    this.#recordChanged = true;
    this.#grow(0);
  }

  beginMatch(matchId: string, setup: MatchSetup): void {
    if (this.fate) return;
    this.#match = MatchRecord.begin(matchId, JSON.stringify(setup), this.#sink.storeCanForget);
    this.#grow(this.#match.setup.length);
  }

  append(entry: LogEntry): Promise<void> {
    const text = JSON.stringify(entry);
    this.#match?.append(text, entry[0]);
    return this.saved(text.length);
  }

  progress(tick: number): void {
    if (!this.#match || this.#match.progress.tick === tick) return;
    this.#match.progress.tick = tick;
    this.advanced = true;
  }

  checkpoint(snapshot: Uint8Array): void {
    if (!this.#match) return;
    this.#match.checkpoint(snapshot);
    this.#grow(0);
  }

  finishMatch(ending: MatchEnding, after: AfterMatch = {}): Promise<void> {
    if (!this.#match) return this.saved();
    const head = replayHead(JSON.parse(this.#match.setup) as MatchSetup, ending);
    this.#ended.push(this.#match.end(head, after));
    if (!after.keep) this.#match = undefined;
    return this.saved(head.length);
  }

  dropMatch(): void {
    if (!this.#match || this.fate) return;
    this.#ended.push({ ...this.#match.takeChange(), snapshot: undefined, end: {} });
    this.#match = undefined;
    this.#grow(0);
  }

  unlistReplays(): void {
    if (this.fate) return;
    this.#unlist = true;
    this.#grow(0);
  }

  sleep(origin = ''): void {
    if (this.fate) return;
    this.#origin = origin;
    this.fate = 'sleep';
    this.#grow(0);
  }

  discard(): void {
    if (this.fate || this.#sink.stopping) return;
    this.fate = 'discard';
    this.#record &&= '';
    this.#match = undefined;
    this.#grow(0);
  }

  /** Resolves once everything written so far is durable; never, if the journal is abandoned first. */
  saved(addedBytes = 0): Promise<void> {
    return new Promise((resolve) => {
      if (this.fate) return;
      this.#waiting.push(resolve);
      this.#grow(addedBytes);
    });
  }

  /** Drops what has not been sent, and leaves the room as storage holds it. */
  abandon(fate: 'release' | 'broken'): void {
    this.fate = fate;
    this.#match = undefined;
    this.#recordChanged = false;
    this.#ended = [];
    this.#waiting = [];
    this.#grow(-this.backlog);
  }

  /** Everything since the last call. A new room has nothing to store until it has a record. */
  takePendingChange(): PendingChange | undefined {
    if (this.#record === undefined && !this.fate) return undefined;
    const waiting = this.#waiting;
    const change: RoomChange = {
      id: this.roomId,
      revision: ++this.#revision,
      complete: this.#complete,
      record: this.#recordChanged || this.#complete ? (this.#record ?? '') : undefined,
      matches: this.#match ? [...this.#ended, this.#match.takeChange()] : this.#ended,
      unlist: this.#unlist,
      fate: this.#isUnwanted ? 'discard' : this.fate,
      origin: this.#origin,
    };
    this.#complete = this.#recordChanged = this.#unlist = this.advanced = false;
    this.#ended = [];
    this.#waiting = [];
    this.backlog = 0;
    return { journal: this, change, settle: (outcome) => this.#settle(outcome, change, waiting) };
  }

  #settle(outcome: CommitOutcome, change: RoomChange, waiting: (() => void)[]): void {
    if (outcome === 'saved') {
      for (const resolve of waiting) resolve();
    } else if (outcome === 'forgotten') {
      this.#waiting = [...waiting, ...this.#waiting];
      this.#complete = true;
      this.#unlist ||= change.unlist === true;
      // The store lost the start of a finished match's log, so that match can have no replay.
      this.#ended = this.#ended.filter((match) => match.start);
      this.#match?.rewrite();
      this.#grow(0);
    }
  }

  #grow(bytes: number): void {
    this.backlog += bytes;
    this.#sink.changed(this, bytes);
  }
}

function replayHead(setup: MatchSetup, ending: MatchEnding): string {
  const replay = JSON.parse(writeReplay({ version: REPLAY_VERSION, setup, ...ending, log: [] })) as object;
  return JSON.stringify({ ...replay, log: undefined });
}
