// Ticks, frames and answers are nearly all reports. They cross between threads as flat arrays, which cost far less than objects.
import type { SlotReport } from './thread-messages.ts';

const OTHER = 0;
const TICK = 1;
const SEND = 2;
const APPLIED = 3;
const ACCEPTED = 4;

export type ReportBatch = (readonly [slot: number, reports: readonly SlotReport[]])[];

export interface PackedReports {
  /** A turn that is cut off while it reports sends its batch again. */
  readonly turn: number;
  /** For each slot, its id and its count of reports. For each report, its kind and then its numbers. */
  readonly numbers: Float64Array<ArrayBuffer>;
  /** The messages to send, end to end. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly others: readonly SlotReport[];
}

export function packReports(turn: number, batch: ReportBatch): PackedReports {
  const numbers: number[] = [];
  const messages: Uint8Array[] = [];
  const others: SlotReport[] = [];
  let size = 0;
  for (const [slot, reports] of batch) {
    numbers.push(slot, reports.length);
    for (const report of reports) {
      if (report.type === 'tick') {
        numbers.push(TICK, report.tick, report.lateMs, report.workMs, report.periodMs);
      } else if (report.type === 'send') {
        numbers.push(SEND, report.watchers.length, report.messages.length);
        for (const watcher of report.watchers) numbers.push(watcher);
        for (const message of report.messages) {
          numbers.push(message.length);
          messages.push(message);
          size += message.length;
        }
      } else if (report.type === 'applied') {
        numbers.push(APPLIED, report.request, report.tick, report.generation);
      } else if (report.type === 'accepted') {
        numbers.push(ACCEPTED, report.request, report.generation);
      } else {
        numbers.push(OTHER);
        others.push(report);
      }
    }
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const message of messages) {
    bytes.set(message, at);
    at += message.length;
  }
  return { turn, numbers: new Float64Array(numbers), bytes, others };
}

export function unpackReports({ numbers, bytes, others }: PackedReports): ReportBatch {
  let [at, byteAt, otherAt] = [0, 0, 0];
  const next = (): number => numbers[at++];
  const nextMessage = (): Buffer => {
    const message = Buffer.from(bytes.buffer, byteAt, next());
    byteAt += message.length;
    return message;
  };
  const nextReport = (): SlotReport => {
    const kind = next();
    if (kind === TICK) return { type: 'tick', tick: next(), lateMs: next(), workMs: next(), periodMs: next() };
    if (kind === APPLIED) return { type: 'applied', request: next(), tick: next(), generation: next() };
    if (kind === ACCEPTED) return { type: 'accepted', request: next(), generation: next() };
    if (kind === OTHER) return others[otherAt++];
    const watchers = next();
    const messages = next();
    return { type: 'send', watchers: repeat(watchers, next), messages: repeat(messages, nextMessage) };
  };
  const batch: ReportBatch = [];
  while (at < numbers.length) batch.push([next(), repeat(next(), nextReport)]);
  return batch;
}

function repeat<Item>(count: number, make: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(make());
  return items;
}
