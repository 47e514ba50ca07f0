import { createContext, Script } from 'node:vm';

/** With a tick every 67 ms, these keep a room within 250 ms of its last frame even if three others stall at once. */
const LIMIT_MS = 75;
const SHORTEST_LIMIT_MS = 35;
/** For a new thread, which is slow until its code is compiled, while it can hold up no room that is running. */
const NEW_THREAD_LIMIT_MS = 250;
const SLOW_TURN_MS = 25;
/** A slow turn shortens the limit for this long. */
const MEMORY_MS = 150;
/** How much work the measure of the machine's load looks back over. */
const WINDOW_MS = 1000;

/** Cuts off a light thread's work when it takes too long, wherever it is, and leaves the thread running. */
export class StepLimit {
  readonly #script = new Script('work()');
  readonly #context = createContext({}) as { work?: () => void };
  #slowMs = 0;
  #slowUntil = 0;
  #clockMs = 0;
  #processorMs = 0;

  /** Returns false if the work was cut off. No `catch` or `finally` in it has then run. */
  run(work: () => void, isNewThread: boolean): boolean {
    if (performance.now() > this.#slowUntil) this.#slowMs = 0;
    // On an overloaded machine all work takes longer, and cutting it off would only add more.
    const overload = Math.min(10, Math.max(1, this.#clockMs / (this.#processorMs + 1) / 2));
    const usualMs = Math.max(SHORTEST_LIMIT_MS * overload, LIMIT_MS * overload - this.#slowMs);
    const timeout = Math.ceil(isNewThread ? NEW_THREAD_LIMIT_MS * overload : usualMs);
    this.#context.work = work;
    try {
      this.#script.runInContext(this.#context, { timeout });
      return true;
    } catch (error) {
      if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      return false;
    }
  }

  /** Notes how long a turn took, by the clock and in processor time. */
  noteTurn(clockMs: number, processorMs: number): void {
    const kept = WINDOW_MS / (WINDOW_MS + clockMs);
    this.#clockMs = this.#clockMs * kept + clockMs;
    this.#processorMs = this.#processorMs * kept + processorMs;
    if (processorMs < SLOW_TURN_MS) return;
    this.#slowMs += clockMs;
    this.#slowUntil = performance.now() + MEMORY_MS;
  }
}
