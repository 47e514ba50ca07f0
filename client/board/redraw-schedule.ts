/** After a longer gap, as when the tab was hidden, motion carries on as if one slow frame had passed. */
const MAX_FRAME_MS = 100;

type BoardPart = 'cells' | 'marks' | 'camera';
export type StaleParts = Readonly<Record<BoardPart, boolean>>;

export interface RedrawSteps {
  /** Moves whatever moves by itself. What this invalidates is drawn in the same frame. */
  advance(elapsedMs: number): void;
  /** What this invalidates is drawn in the next frame. */
  draw(stale: StaleParts, nowMs: number): void;
}

/** Notes which parts of the board are out of date, and asks for one frame in which to draw them all. */
export class RedrawSchedule {
  readonly #steps: RedrawSteps;
  #stale = { cells: false, marks: false, camera: false };
  #isRequested = false;
  #lastFrameMs = 0;

  constructor(steps: RedrawSteps) {
    this.#steps = steps;
  }

  get cameraMoved(): boolean {
    return this.#stale.camera;
  }

  invalidate(part: BoardPart): void {
    this.#stale[part] = true;
    if (this.#isRequested) return;
    this.#isRequested = true;
    this.#lastFrameMs = performance.now();
    requestAnimationFrame(() => this.#runFrame());
  }

  #runFrame(): void {
    const nowMs = performance.now();
    this.#steps.advance(Math.min(nowMs - this.#lastFrameMs, MAX_FRAME_MS));
    const { cells, marks, camera } = this.#stale;
    this.#stale = { cells: false, marks: false, camera: false };
    this.#isRequested = false;
    this.#steps.draw({ cells: cells || camera, marks: marks || camera, camera }, nowMs);
    this.#lastFrameMs = nowMs;
  }
}
