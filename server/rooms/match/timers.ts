export type CancelTimer = () => void;

/** A match does all its work in these timers, so that its thread can measure it, delay it and cut it off. */
export interface Timers {
  after(delayMs: number, work: () => void): CancelTimer;
  /** The processor time used since `startedAt`, a value of `performance.now()` from the same step. */
  costSince(startedAt: number): number;
}

/** Ticks fall on multiples of this where their rate allows, so that many rooms share one wake-up and one batch. */
export const TURN_MS = 1000 / 60;

export function lastTurn(time: number): number {
  return Math.floor(time / TURN_MS) * TURN_MS;
}
