export type CancelTimer = () => void;

/** A match does all its work in these timers, so that its thread can measure it, delay it and cut it off. */
export interface Timers {
  after(delayMs: number, work: () => void): CancelTimer;
  /** The processor time used since `startedAt`, a value of `performance.now()` from the same step. */
  costSince(startedAt: number): number;
}

/** A thread's wake-up costs as much as several ticks, so work that can wait is put on multiples of this. */
export const TURN_MS = 1000 / 60;

export function lastMultiple(time: number, stepMs: number): number {
  return Math.floor(time / stepMs) * stepMs;
}

export function msToNextTurn(): number {
  const now = performance.now();
  return lastMultiple(now, TURN_MS) + TURN_MS - now;
}
