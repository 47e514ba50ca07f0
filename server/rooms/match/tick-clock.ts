import { type CancelTimer, lastMultiple, type Timers, TURN_MS } from './timers.ts';

/** After a stall this long the lost ticks are dropped, since racing through them would spoil play. */
const MAX_LAG_MS = 1000;
/** The period at the default speed. Rooms start on a multiple of it or of their own, so that they tick in one wake-up. */
const SHARED_PERIOD_MS = 4 * TURN_MS;

/** Calls back at a fixed rate. Each tick's time is counted from the start, so timer errors do not add up. */
export class TickClock {
  readonly #onTick: (lateMs: number, periodMs: number) => void;
  readonly #timers: Timers;
  #rate = 0;
  #dueAt = 0;
  #cancel: CancelTimer | undefined;

  constructor(timers: Timers, onTick: (lateMs: number, periodMs: number) => void) {
    this.#timers = timers;
    this.#onTick = onTick;
  }

  /** Ticks a second; 0 stops the clock. Setting the rate it already has does not disturb it. */
  setRate(rate: number): void {
    if (rate === this.#rate) return;
    this.#rate = rate;
    this.#cancel?.();
    if (rate > 0) this.#scheduleAfter(this.#sharedStart(performance.now()));
  }

  get msToNextTick(): number {
    return this.#rate > 0 ? this.#dueAt - performance.now() : Infinity;
  }

  #sharedStart(now: number): number {
    return lastMultiple(now, Math.min(SHARED_PERIOD_MS, 1000 / this.#rate));
  }

  #scheduleAfter(time: number): void {
    this.#dueAt = time + 1000 / this.#rate;
    this.#cancel = this.#timers.after(this.msToNextTick, () => this.#tick());
  }

  // Each timer runs one tick, even when the clock is behind, so that other rooms get their turn in between.
  #tick(): void {
    const now = performance.now();
    const lateMs = Math.max(0, now - this.#dueAt);
    this.#scheduleAfter(lateMs > MAX_LAG_MS ? this.#sharedStart(now) : this.#dueAt);
    this.#onTick(lateMs, 1000 / this.#rate);
  }
}
