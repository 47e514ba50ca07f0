import type { AfterMatch } from '../rooms/persistence/room-journal.ts';
import type { MatchChange, MatchProgress, SerializedRoom } from './room-store.ts';

/** Past this size a log is cut at each snapshot, and the match gets no replay. It bounds what one room can store. */
export const MAX_LOG_BYTES = 16 * 2 ** 20;

/** One match as its journal knows it, with what storage has yet to be told. */
export class MatchRecord {
  readonly id: string;
  readonly setup: string;
  readonly progress: MatchProgress;
  #change: Omit<MatchChange, 'progress'> = { entries: [] };
  /** Enough to store the match afresh. Kept only for a store that can lose writes. */
  #backup?: { snapshot?: Uint8Array; entries: string[] };

  constructor(saved: NonNullable<SerializedRoom['match']>, keepBackup: boolean) {
    this.id = saved.id;
    this.setup = saved.setup;
    this.progress = { ...saved.progress };
    if (keepBackup) this.#backup = { snapshot: saved.snapshot, entries: [...saved.entries] };
  }

  static begin(id: string, setup: string, keepBackup: boolean): MatchRecord {
    const progress = { tick: 0, entries: 0, bytes: 0, covered: 0, whole: true };
    const match = new MatchRecord({ id, setup, progress, entries: [] }, keepBackup);
    match.#change.start = { id, setup };
    return match;
  }

  append(entry: string, tick: number): void {
    this.#change.entries.push(entry);
    this.#backup?.entries.push(entry);
    this.progress.entries++;
    this.progress.bytes += entry.length;
    this.progress.tick = tick;
  }

  checkpoint(snapshot: Uint8Array): void {
    if (!this.progress.whole || this.progress.bytes > MAX_LOG_BYTES) {
      Object.assign(this.#change, { trim: true, entries: [] });
      Object.assign(this.progress, { entries: 0, bytes: 0, whole: false });
    }
    this.#change.snapshot = snapshot;
    this.progress.covered = this.progress.entries;
    if (this.#backup) this.#backup = { snapshot, entries: [] };
  }

  /** Makes the next change hold the whole match, from its last snapshot on. */
  rewrite(): void {
    if (!this.#backup) return;
    const { snapshot, entries } = this.#backup;
    this.#change = { start: { id: this.id, setup: this.setup }, snapshot, entries: [...entries] };
    this.progress.whole &&= this.progress.covered === 0;
    this.progress.bytes = entries.reduce((sum, entry) => sum + entry.length, 0);
    this.progress.entries = entries.length;
    this.progress.covered = 0;
  }

  takeChange(): MatchChange {
    const change = { ...this.#change, progress: { ...this.progress } };
    this.#change = { entries: [] };
    return change;
  }

  /** The change that ends the match. `head` is the replay's JSON but for its log, which the store already holds. */
  end(head: string, { keep, facts, origin }: AfterMatch): MatchChange {
    const replay = {
      id: this.id,
      opening: `${head.slice(0, -1)},"log":[`,
      closing: ']}',
      facts: facts && JSON.stringify(facts),
      origin,
    };
    const fits = this.progress.whole && this.progress.bytes <= MAX_LOG_BYTES;
    const change = this.takeChange();
    return {
      ...change,
      snapshot: keep ? change.snapshot : undefined,
      end: { replay: fits ? replay : undefined, keep },
    };
  }
}
