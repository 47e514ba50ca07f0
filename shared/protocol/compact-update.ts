// One packet for a tick's frame, status and events, for clients that accept `compact`. docs/protocol.md gives its format.
import { ByteReader, type ByteWriter } from '../grid/bytes.ts';
import type { ServerMessages } from './server-messages.ts';
import { readDelta } from './value-delta.ts';

export const UPDATE_TYPE = 2;
/** An update that shows a team its own edit before the next tick, for clients that also accept `early`. */
export const EARLY_UPDATE_TYPE = 3;

export interface ValueChange {
  readonly bytes: Uint8Array;
  /** It is written over nothing, for a client that lacks the last value. */
  readonly whole: boolean;
}

export interface CompactUpdate {
  readonly status?: ValueChange;
  readonly events?: ValueChange;
  readonly frame?: Uint8Array;
}

/** Writes all of an update but its frame, which may follow. */
export function writeChanges(bytes: ByteWriter, status?: ValueChange, events?: ValueChange): void {
  bytes.varint(lengthCode(status));
  bytes.varint(lengthCode(events));
  if (status) bytes.append(status.bytes);
  if (events) bytes.append(events.bytes);
}

function lengthCode(change: ValueChange | undefined): number {
  return change ? 2 * change.bytes.length + Number(change.whole) : 0;
}

export function splitUpdate(bytes: Uint8Array): CompactUpdate {
  const reader = new ByteReader().open(bytes);
  const [status, events] = [reader.varint(), reader.varint()].map((code) => {
    if (code === 0) return undefined;
    return { bytes: bytes.subarray(reader.position, (reader.position += code >> 1)), whole: code % 2 === 1 };
  });
  return { status, events, frame: reader.done ? undefined : bytes.subarray(reader.position) };
}

/** Turns updates back into whole messages. Each message is a copy, which its reader may change. */
export class UpdateReader {
  readonly #held: { status?: unknown; events?: unknown } = {};

  read(bytes: Uint8Array): Partial<Pick<ServerMessages, 'status' | 'events'>> & Pick<CompactUpdate, 'frame'> {
    const { status, events, frame } = splitUpdate(bytes);
    return { frame, status: this.#apply('status', status), events: this.#apply('events', events) };
  }

  #apply<Type extends 'status' | 'events'>(type: Type, change?: ValueChange): ServerMessages[Type] | undefined {
    if (!change) return undefined;
    this.#held[type] = readDelta(change.whole ? undefined : this.#held[type], change.bytes);
    return copyOf(this.#held[type]) as ServerMessages[Type];
  }
}

function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copyOf(field)]));
}
