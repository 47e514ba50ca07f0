import { computed, signal } from '@preact/signals';
import type { Point } from '../../../shared/grid/region.ts';
import { centredOn } from '../../../shared/game/common/placement.ts';
import type { Pattern } from '../../../shared/patterns/data/pattern.ts';
import { rotateClockwise } from '../../../shared/patterns/data/transform.ts';
import { libraryPattern } from '../../../shared/patterns/library.ts';
import { playSound } from '../attention/speaker.ts';
import { noteSolved } from './progress.ts';
import { pointsOf } from './puzzle-searches.ts';
import { canPlace, type Judgement, type PuzzleCells, playPuzzle, type Puzzle } from './puzzle.ts';

/** A long run is shown in about this time, and a short one no slower than the longest step. */
const RUN_MS = 4000;
const LONGEST_STEP_MS = 500;

/** The state of one puzzle's screen: the player's cells, and the run or search that is under way. */
export class Attempt {
  readonly puzzle: Puzzle;
  readonly cells = signal<readonly Point[]>([]);
  readonly activity = signal<'editing' | 'searching' | 'running'>('editing');
  readonly generation = signal(0);
  readonly judgement = signal<Judgement | undefined>(undefined);
  /** The ship in hand, in a puzzle that is played with ships. */
  readonly ship = signal<{ readonly id: string; readonly pattern: Pattern } | undefined>(undefined);
  readonly finds = signal<readonly (readonly Point[])[]>([]);
  readonly #run = computed(() => playPuzzle(this.puzzle, this.cells.value));
  #shipAt: Point | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(puzzle: Puzzle) {
    this.puzzle = puzzle;
    if (puzzle.ships) this.chooseShip(puzzle.ships[0]);
  }

  /** The board as it is shown, and as it will be a generation later. */
  get pictures(): readonly PuzzleCells[] {
    return this.#run.value.pictures.slice(this.generation.value, this.generation.value + 2);
  }

  /** Moves the ship to a cell, or turns that cell on or off. */
  press(point: Point): void {
    // The cells that were pressed on are not those that the player placed, so the first press only goes back to them.
    if (this.generation.value > 0) return this.rewind();
    if (this.ship.value) return this.#placeShip(point);
    if (!canPlace(this.puzzle, point)) return this.#refuse('You can place cells only on empty, lit ground.');
    const others = this.cells.value.filter(({ x, y }) => x !== point.x || y !== point.y);
    this.setCells(others.length < this.cells.value.length ? others : [...others, point]);
  }

  setCells(cells: readonly Point[]): void {
    this.rewind();
    this.cells.value = cells;
  }

  chooseShip(id: string, pattern = libraryPattern(id)): void {
    this.ship.value = { id, pattern };
    if (this.#shipAt) this.#placeShip(this.#shipAt);
  }

  turnShip(): void {
    const ship = this.ship.value;
    if (ship) this.chooseShip(ship.id, rotateClockwise(ship.pattern));
  }

  run(): void {
    this.rewind();
    if (this.cells.value.length === 0) return this.#refuse('Place something first.');
    const { puzzle } = this;
    const judgement = puzzle.judge(this.#run.value);
    const last = judgement.generation ?? puzzle.generations;
    const stepMs = Math.min(LONGEST_STEP_MS, RUN_MS / puzzle.generations);
    this.#repeat('running', stepMs, () => {
      if (this.generation.value < last) this.generation.value++;
      if (this.generation.value < last) return true;
      this.judgement.value = judgement;
      if (judgement.solved) noteSolved(puzzle.id, this.cells.value.length);
      if (judgement.solved) playSound('well-lit');
      return false;
    });
  }

  search(): void {
    this.rewind();
    this.finds.value = [];
    const results = this.puzzle.search?.(this.puzzle, this.cells.value)[Symbol.iterator]();
    this.#repeat('searching', 0, () => {
      const next = results?.next();
      if (next?.done === false) {
        if (next.value) this.finds.value = [...this.finds.value, (this.cells.value = next.value)];
        return true;
      }
      if (this.finds.value.length === 0) this.#refuse('The search proved that nothing fits those cells. Remove some.');
      return false;
    });
  }

  /** Stops whatever is under way, and shows the start again. */
  rewind(): void {
    clearTimeout(this.#timer);
    this.activity.value = 'editing';
    this.generation.value = 0;
    this.judgement.value = undefined;
  }

  /** A ship that would stick out of the region is pushed back in. */
  #placeShip(point: Point): void {
    const { region } = this.puzzle;
    const { pattern, x, y } = centredOn(this.ship.value!.pattern, point.x, point.y);
    const left = Math.max(region.x, Math.min(x, region.x + region.width - pattern.width));
    const top = Math.max(region.y, Math.min(y, region.y + region.height - pattern.height));
    this.#shipAt = point;
    this.setCells(pointsOf({ pattern, x: left, y: top }));
  }

  #refuse(text: string): void {
    this.judgement.value = { solved: false, text };
  }

  /** Calls `step` until it returns false. */
  #repeat(activity: 'searching' | 'running', delayMs: number, step: () => boolean): void {
    this.activity.value = activity;
    this.#timer = setTimeout(() => {
      if (step()) this.#repeat(activity, delayMs, step);
      else this.activity.value = 'editing';
    }, delayMs);
  }
}
