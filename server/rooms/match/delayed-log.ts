import type { LogEntry } from '../../../shared/game/commands.ts';
import { TURN_MS } from './timers.ts';

/** The numbers for each segment: the turn on which it falls due, the tick at which it ends, and the entries up to there. */
const [DUE_TURN, TICK, ENTRY_COUNT, FIELDS] = [0, 1, 2, 3];

/** A place from which a match can be played. Without a snapshot it is the start. */
export interface LogBase {
  readonly segment: number;
  readonly snapshot: Uint8Array | undefined;
}

/**
 * A match's recent log, in numbered segments: the commands and ticks between two flushes. Every tick makes one, which
 * lives for a minute, so they are plain numbers that cost the garbage collector nothing.
 */
export class DelayedLog {
  /** Oldest first. */
  readonly bases: LogBase[];
  readonly #numbers: number[];
  readonly #entries: LogEntry[] = [];
  #droppedSegments = 0;
  #droppedEntries = 0;

  /** With a `dueAt` of 0, the first segment is no secret. */
  constructor(dueAt: number, tick: number, snapshot?: Uint8Array) {
    this.#numbers = [dueAt === 0 ? 0 : turnAfter(dueAt), tick, 0];
    this.bases = [{ segment: 0, snapshot }];
  }

  get last(): number {
    return this.#droppedSegments + this.#numbers.length / FIELDS - 1;
  }

  add(dueAt: number, tick: number, entries: readonly LogEntry[], snapshot?: Uint8Array): void {
    const entryCount = this.#read(this.last, ENTRY_COUNT) + entries.length;
    for (const entry of entries) this.#entries.push(entry);
    this.#numbers.push(turnAfter(dueAt), tick, entryCount);
    if (snapshot) this.bases.push({ segment: this.last, snapshot });
  }

  /** On a turn, so that it needs no wake-up of its own. */
  dueAt(segment: number): number {
    return this.#read(segment, DUE_TURN) * TURN_MS;
  }

  tickOf(segment: number): number {
    return this.#read(segment, TICK);
  }

  /** The segment before it must still be held. */
  entriesOf(segment: number): LogEntry[] {
    const start = this.#read(segment - 1, ENTRY_COUNT) - this.#droppedEntries;
    return this.#entries.slice(start, this.#read(segment, ENTRY_COUNT) - this.#droppedEntries);
  }

  dropBefore(segment: number): void {
    const entryCount = this.#read(segment, ENTRY_COUNT);
    this.#entries.splice(0, entryCount - this.#droppedEntries);
    this.#numbers.splice(0, FIELDS * (segment - this.#droppedSegments));
    this.#droppedEntries = entryCount;
    this.#droppedSegments = segment;
  }

  #read(segment: number, field: number): number {
    return this.#numbers[FIELDS * (segment - this.#droppedSegments) + field];
  }
}

function turnAfter(time: number): number {
  return Math.floor(time / TURN_MS) + 1;
}
