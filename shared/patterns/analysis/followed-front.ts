// The front of a puffer, run alone. What it leaves behind is removed, so that a step costs the same however long it runs.
import { growRegion, overlapOf, type Point, type Region } from '../../grid/region.ts';
import { traitsOf } from '../../rules/traits.ts';
import { boundingBox, populationOf } from '../data/pattern.ts';
import { clustersOf, makePhase, mergePhases, phaseWithin, samePhase, type Phase } from '../data/phase.ts';
import { greatestCommonDivisor, leastCommonMultiple } from './cycle.ts';
import type { Puffer } from './puffer.ts';
import type { RecordedRun, SoughtCells } from './recorded-run.ts';
import type { Ship } from './ships.ts';
import { hashAround, LEAST_PUFFER_CELLS, type LandmarkMotion } from './source.ts';
import { outputBetween, shipsInPeriod } from './trail.ts';

/** How much of the trail must repeat, in steps of the rule's range. */
const WATCHED_MARGIN = 512;
/** Behind a replicator the period doubles with the distance, without end. These nearer margins show that. */
const NEARER_MARGINS = [WATCHED_MARGIN / 4, WATCHED_MARGIN / 2];
/** The trail is cut this much further back, so that the cut does not disturb what is watched. */
const KEPT_MARGIN = 640;
/** The work of splitting the pattern into clusters, for each cell. */
const CUTTING_COST = 6;
/** An irregular trail must be seen for this many spans, and each quarter of them must give this share of it. */
const IRREGULAR = { spans: 8, leastShare: 0.15 };

/** A puffer, and how many cells it leaves behind in a generation. */
export interface FrontOutcome {
  readonly puffer: Puffer;
  readonly rate: number;
}

/** The watched cells at some time, to be looked for again. */
interface Checkpoint extends SoughtCells {
  readonly time: number;
  readonly margin: number;
  /** How long they first took to come back. */
  period?: number;
}

/** Generations count from when the landmarks were seen. */
export class FollowedFront {
  readonly #run: RecordedRun;
  readonly #motion: LandmarkMotion;
  readonly #span: number;
  readonly #range: number;
  readonly #box: Region;
  /** The shortest time in which the front moves by whole cells. */
  readonly #stride: number;
  readonly #start: Phase;
  /** Those that have come back after every span. */
  #landmarks: readonly Point[];

  constructor(run: RecordedRun, motion: LandmarkMotion, span: number, size: number) {
    const box = landmarksBox(motion.landmarks);
    const { range, backgrounds } = traitsOf(run.rule);
    const parts = [span, Math.abs(motion.dx), Math.abs(motion.dy)].reduce(greatestCommonDivisor);
    this.#run = run;
    this.#motion = motion;
    this.#span = span;
    this.#range = range;
    // A convoy of many like ships has no landmarks, so it could lie anywhere within the pattern's first size.
    this.#box = growRegion(box, Math.max(0, size - Math.min(box.width, box.height)));
    this.#stride = leastCommonMultiple(span / parts, backgrounds.length);
    this.#start = run.phase();
    this.#landmarks = motion.landmarks;
    run.stopCounting();
  }

  follow(generations: number): FrontOutcome | undefined {
    const run = this.#run;
    const allowance = run.budget.left;
    const checkpoints: Checkpoint[] = [];
    const removed: number[] = [];
    for (let time = 0; time <= generations && run.advanceTo(time); time += this.#stride) {
      for (const checkpoint of checkpoints) {
        if (!checkpoint.period && this.#isAgain(checkpoint)) checkpoint.period = time - checkpoint.time;
      }
      const repeated = checkpoints.findLast(({ margin, period }) => period && margin === WATCHED_MARGIN);
      if (repeated) {
        // Measuring takes about as long again, and must not fail for want of work.
        run.budget.left = allowance;
        const periods = checkpoints.filter((other) => other.time === repeated.time).map(({ period }) => period);
        return this.#measure(repeated, new Set(periods).size === periods.length);
      }
      if (time % this.#span !== 0) continue;
      this.#landmarks = this.#lasting();
      if (this.#landmarks.length < LEAST_PUFFER_CELLS) return undefined;
      removed.push(populationOf(this.#cut(KEPT_MARGIN).pattern));
      const isDue = time >= 2 * (checkpoints.at(-1)?.time ?? 0);
      for (const margin of isDue ? [...NEARER_MARGINS, WATCHED_MARGIN] : []) {
        checkpoints.push({ time, margin, cells: this.#watched(margin), mismatchAt: 0 });
      }
    }
    return this.#asIrregular(removed.slice(1));
  }

  #asIrregular(removed: readonly number[]): FrontOutcome | undefined {
    const { length } = removed;
    const period = this.#stride;
    const total = sumOfCounts(removed);
    const quarters = [0, 1, 2, 3].map((nth) =>
      sumOfCounts(removed.slice((nth * length) >> 2, ((nth + 1) * length) >> 2)),
    );
    // Ships that only pass by some ash leave it behind too, but never more of it than there was.
    const isMade = total > populationOf(this.#watched(WATCHED_MARGIN).pattern);
    if (length < IRREGULAR.spans || !isMade || Math.min(...quarters) < IRREGULAR.leastShare * total) return undefined;
    const { x: dx, y: dy } = this.#shiftIn(period);
    const irregularUntil = this.#run.generation;
    return {
      puffer: { kind: 'puffer', period, dx, dy, settlesAt: 0, ships: [], irregularUntil },
      rate: total / (length * this.#span),
    };
  }

  /** Runs some whole periods more, to see what they leave behind. Undefined if that is nothing. */
  #measure({ time }: Checkpoint, isIrregular: boolean): FrontOutcome | undefined {
    const run = this.#run;
    const period = run.generation - time;
    const periods = Math.ceil(this.#span / period);
    const end = run.generation + periods * period;
    const ships: Ship[] = [];
    let [cells, onlyShips] = [0, true];
    this.#cut(WATCHED_MARGIN);
    const keptBefore = populationOf(run.phase().pattern);
    while (run.generation < end) {
      if (!run.advanceTo(Math.min(end, run.generation + this.#span))) return undefined;
      const left = this.#cut(run.generation === end ? WATCHED_MARGIN : KEPT_MARGIN);
      cells += populationOf(left.pattern);
      if (!onlyShips) continue;
      const output = outputBetween(makePhase([]), left, run.rule);
      ships.push(...output.ships);
      onlyShips = output.onlyShips;
    }
    // A trail that is all one cluster, such as a wick, is never cut.
    const uncut = populationOf(run.phase().pattern) - keptBefore;
    cells += uncut;
    onlyShips &&= uncut === 0;
    if (cells <= 0) return undefined;
    const { x: dx, y: dy } = this.#shiftIn(period);
    // Debris may yet stop a ship, or send one off, so only a rake's are known.
    const sent = onlyShips ? shipsInPeriod(ships, periods) : [];
    const irregular = isIrregular && { irregularUntil: end, ships: [] };
    return {
      puffer: { kind: onlyShips ? 'rake' : 'puffer', period, dx, dy, settlesAt: time, ships: sent, ...irregular },
      rate: cells / (periods * period),
    };
  }

  #shiftIn(time: number): Point {
    return { x: (this.#motion.dx * time) / this.#span + 0, y: (this.#motion.dy * time) / this.#span + 0 };
  }

  /** The front as it lies now, with a margin. */
  #area(margin: number): Region {
    const { x, y } = this.#shiftIn(this.#run.generation);
    return growRegion({ ...this.#box, x: this.#box.x + x, y: this.#box.y + y }, margin * this.#range);
  }

  #watched(margin: number): Phase {
    const watched = phaseWithin(this.#run.phase(), this.#area(margin));
    this.#run.spend(watched.pattern.cells.length);
    return watched;
  }

  #isAgain(checkpoint: Checkpoint): boolean {
    const { pattern, x, y } = checkpoint.cells;
    const shift = this.#shiftIn(this.#run.generation - checkpoint.time);
    const moved = { pattern, x: x + shift.x, y: y + shift.y };
    return this.#run.holds(checkpoint, shift.x, shift.y) && samePhase(moved, this.#watched(checkpoint.margin));
  }

  /** The landmarks whose surroundings are now as they were at the start. */
  #lasting(): Point[] {
    const [now, shift] = [this.#run.phase(), this.#shiftIn(this.#run.generation)];
    this.#run.spend(populationOf(now.pattern) + CUTTING_COST * this.#landmarks.length);
    return this.#landmarks.filter(
      ({ x, y }) => hashAround(this.#start, x, y) === hashAround(now, x + shift.x, y + shift.y),
    );
  }

  /** Removes and returns the clusters that are wholly beyond a margin. Part of an object would explode. */
  #cut(margin: number): Phase {
    const [run, area] = [this.#run, this.#area(margin)];
    const now = run.phase();
    run.spend(CUTTING_COST * populationOf(now.pattern));
    const beyond = mergePhases(
      clustersOf(now, 2 * this.#range).filter(({ x, y, pattern: { width, height } }) => {
        const shared = overlapOf(area, { x, y, width, height });
        return shared.width * shared.height === 0;
      }),
    );
    run.remove(beyond);
    return beyond;
  }
}

export function landmarksBox(points: readonly Point[]): Region {
  return boundingBox(points.flatMap(({ x, y }) => [x, y, 1]));
}

export function sumOfCounts(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
