import type { MapLayout } from '../../../shared/game/status.ts';
import type { Guard } from '../guard.ts';
import { workBriefly } from '../match/work-briefly.ts';
import type { Audience } from './audience.ts';
import type { SlotReport } from './thread-messages.ts';

/** A batch with no more writes than this is read in one go. */
const FEW_WRITES = 16;

export interface ReportReader {
  /** Tells every client of the match, before its `loaded` report is read. */
  introduce(layout: MapLayout): Iterable<void>;
  read(report: Exclude<SlotReport, { type: 'send' }>): void;
  /** Called with true when reports come faster than they can be read, and with false once they have been. */
  hold(held: boolean): void;
}

/** Reads a match's reports in order, a few milliseconds at a time, since writing to a crowd can take long. */
export class ReportQueue {
  readonly #reader: ReportReader;
  readonly #audience: Audience;
  readonly #guard: Guard;
  #batches: (readonly SlotReport[])[] = [];
  #work: Iterator<unknown> | undefined;
  #held = false;

  constructor(reader: ReportReader, audience: Audience, guard: Guard) {
    this.#reader = reader;
    this.#audience = audience;
    this.#guard = guard;
  }

  add(reports: readonly SlotReport[]): void {
    if (!this.#work && isQuick(reports)) return this.#guard(() => this.#readAtOnce(reports));
    this.#batches.push(reports);
    if (this.#work) return this.#batches.length > 1 ? this.#hold(true) : undefined;
    this.#work = this.#readAll();
    this.#continue();
  }

  #continue(): void {
    this.#guard(() => {
      const finished = workBriefly(this.#work!);
      this.#audience.sendGathered();
      if (!finished) return void setImmediate(() => this.#continue());
      this.#work = undefined;
      this.#hold(false);
    });
  }

  #hold(held: boolean): void {
    if (held !== this.#held) this.#reader.hold((this.#held = held));
  }

  /** Nearly every batch is one tick of a small room, for which a generator would cost more than the work. */
  #readAtOnce(reports: readonly SlotReport[]): void {
    const answersFollow = reports.some(isAcceptance);
    for (const report of reports) {
      if (report.type !== 'send') this.#reader.read(report);
      else for (const watcher of report.watchers) this.#audience.deliver(watcher, report.messages, answersFollow);
    }
    if (answersFollow) this.#audience.sendGathered();
  }

  *#readAll(): Generator<void> {
    for (let reports; (reports = this.#batches.shift());) {
      const answersFollow = reports.some(isAcceptance);
      for (const report of reports) {
        if (report.type === 'loaded') yield* this.#reader.introduce(report.layout);
        if (report.type !== 'send') this.#reader.read(report);
        else
          for (const watcher of report.watchers) yield this.#audience.deliver(watcher, report.messages, answersFollow);
      }
    }
  }
}

function isAcceptance({ type }: SlotReport): boolean {
  return type === 'accepted';
}

function isQuick(reports: readonly SlotReport[]): boolean {
  let writes = 0;
  for (const report of reports) {
    if (report.type === 'loaded') return false;
    if (report.type === 'send') writes += report.watchers.length;
  }
  return writes <= FEW_WRITES;
}
