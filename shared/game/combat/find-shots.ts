// "Find a shot": ships and launch spots that reach a target past the walls and cells in view.
import { stateOf, WALL } from '../../grid/cell.ts';
import { type Point, type Region, regionContains } from '../../grid/region.ts';
import { populationOf } from '../../patterns/data/pattern.ts';
import type { Phase } from '../../patterns/data/phase.ts';
import { placeOf } from '../common/cluster-finder.ts';
import { padded } from '../common/placement.ts';
import { knownObjectsFor } from './known-objects.ts';
import { courseOf, moved, shipAt, type ShipCourse } from './ship-course.ts';
import { type PlayerSight, TrialBoard } from './trial-board.ts';

/** The longest flight worth trying, in cells. */
const MAX_DISTANCE = 520;
/** A ship may meet the cells in its target this many generations before it gets there. */
const EARLY_CONTACT = 8;
/** How long after a hit an oscillator is looked at. */
const AFTERMATH = 64;
const MAX_TRIALS = 48;
/** A slow ship gives its target time, so this many generations of flight count as a unit of cost. */
const GENERATIONS_PER_COST = 20;

export interface ShotRequest {
  readonly target: Region;
  /** Asks that the hit also breaks the oscillator that is in view in the target, if there is one. */
  readonly breaks?: boolean;
  /** What a ship must not touch on its way, such as other teams' cores. */
  readonly avoided?: readonly Region[];
  readonly most?: number;
}

export interface FoundShot extends Phase {
  readonly cost: number;
  /** How long it flies. */
  readonly generations: number;
  /** Its line of flight, from middle to middle. It ends in the target, and may start beyond an edge. */
  readonly from: Point;
  readonly to: Point;
  /** Whether it flies through fog, which may hide something. */
  readonly throughFog: boolean;
}

interface Candidate {
  readonly course: ShipCourse;
  /** Where it starts, in the target's coordinates. */
  readonly start: Point;
  readonly shot: FoundShot;
  /** How far its line passes from the target's middle. */
  readonly aside: number;
}

/** The best shot for each size of ship and direction, cheap and quick ones first. Each has been flown on a copy of the view. */
export function findShots(sight: PlayerSight, request: ShotRequest): FoundShot[] {
  const { most = 6 } = request;
  // A hit does damage for each cell, so where all ships cost the same, the heaviest is the best buy.
  const rateOf = ({ cost, pattern }: FoundShot): number => cost / populationOf(pattern);
  const byCost = (a: FoundShot, b: FoundShot): number => rateOf(a) - rateOf(b) || a.cost - b.cost;
  const trial = new TrialBoard(sight);
  const blocked = blockedCells(sight, request);
  const candidates = knownObjectsFor(sight.rule)
    .ships.flatMap(({ pattern }) => courseOf(pattern, sight.rule) ?? [])
    .flatMap((course) =>
      lanesInto(request.target, course).flatMap(
        (end) => walkBack(sight, trial, blocked, request.target, course, end) ?? [],
      ),
    )
    .sort(
      (a, b) => byCost(a.shot, b.shot) || Number(a.shot.throughFog) - Number(b.shot.throughFog) || a.aside - b.aside,
    );
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const key = [candidate.course.dx, candidate.course.dy, populationOf(candidate.shot.pattern)].join();
    groups.set(key, [...(groups.get(key) ?? []), candidate]);
  }
  // The groups take turns, so that one whose every lane fails cannot use up the trials.
  const shots: FoundShot[] = [];
  let waiting = [...groups.values()];
  for (let trials = 0; waiting.length > 0 && trials < MAX_TRIALS;) {
    waiting = waiting.filter((group) => {
      const candidate = group.shift();
      const isOutclassed = candidate && shots.filter((shot) => byCost(shot, candidate.shot) <= 0).length >= most;
      if (!candidate || isOutclassed || trials++ >= MAX_TRIALS) return false;
      if (!arrives(sight, trial, request, candidate)) return true;
      shots.push(candidate.shot);
      return false;
    });
  }
  return shots
    .sort((a, b) => Number(a.throughFog) - Number(b.throughFog) || rateOf(a) - rateOf(b) || priceOf(a) - priceOf(b))
    .slice(0, most);
}

function priceOf({ cost, generations }: FoundShot): number {
  return cost + generations / GENERATIONS_PER_COST;
}

/** 1 for each cell that a ship cannot use: walls, what is avoided, and cells near live ones outside the target. */
function blockedCells({ cells, topology }: PlayerSight, { target, avoided = [] }: ShotRequest): Uint8Array {
  const blocked = new Uint8Array(cells.length);
  const block = ({ x: left, y: top, width, height }: Region): void => {
    for (let y = top; y < top + height; y++)
      for (let x = left; x < left + width; x++) blocked[placeOf(topology, x, y)] = 1;
  };
  const inTarget = new Set(placesIn({ topology }, target));
  for (let place = 0; place < cells.length; place++) {
    if (cells[place] === WALL) blocked[place] = 1;
    if (stateOf(cells[place]) === 0 || inTarget.has(place)) continue;
    block(padded({ x: place % topology.width, y: Math.floor(place / topology.width), width: 1, height: 1 }, 2));
  }
  avoided.forEach(block);
  return blocked;
}

/** For each lane, where the ship's corner is at the start of the period in which it first enters the target. */
function lanesInto(target: Region, { swept, box, dx, dy }: ShipCourse): Point[] {
  const enters = (x: number, y: number): boolean =>
    someCellOf(moved(swept, x, y), (atX, atY) => regionContains(target, atX, atY));
  const ends: Point[] = [];
  for (let y = target.y - box.y - box.height; y < target.y + target.height - box.y; y++) {
    for (let x = target.x - box.x - box.width; x < target.x + target.width - box.x; x++) {
      if (enters(x, y) && !enters(x - dx, y - dy)) ends.push({ x, y });
    }
  }
  return ends;
}

/** Follows a lane back from the target to the first place where the ship can be launched. */
function walkBack(
  sight: PlayerSight,
  trial: TrialBoard,
  blocked: Uint8Array,
  target: Region,
  course: ShipCourse,
  end: Point,
): Candidate | undefined {
  const { topology, costOf = populationOf } = sight;
  const { swept, dx, dy, period, box } = course;
  const isBlocked = (x: number, y: number): boolean => blocked[placeOf(topology, x, y)] !== 0;
  const limit =
    Math.min(MAX_DISTANCE, Math.max(topology.width, topology.height)) / Math.max(Math.abs(dx), Math.abs(dy));
  const middle = ({ x, y }: Point): Point => ({ x: x + box.x + box.width / 2, y: y + box.y + box.height / 2 });
  let throughFog = false;
  for (let back = 1; back < limit; back++) {
    const start = { x: end.x - back * dx, y: end.y - back * dy };
    if (someCellOf(moved(swept, start.x, start.y), isBlocked)) return undefined;
    throughFog ||= trial.isFog(start.x + (box.width >> 1), start.y + (box.height >> 1));
    // A launch needs a little room before the target.
    const placed = back * period > EARLY_CONTACT && trial.placeable(shipAt(course, start.x, start.y, 0));
    if (!placed) continue;
    let generations = back * period;
    const hasEntered = (): boolean =>
      someCellOf(shipAt(course, start.x, start.y, generations), (x, y) => regionContains(target, x, y));
    while (!hasEntered()) generations++;
    const to = middle(end);
    const aside =
      Math.abs((target.x + target.width / 2 - to.x) * dy - (target.y + target.height / 2 - to.y) * dx) /
      Math.hypot(dx, dy);
    const shot = { ...placed, cost: costOf(placed.pattern), generations, from: middle(start), to, throughFog };
    return { course, start, shot, aside };
  }
  return undefined;
}

function arrives(
  sight: PlayerSight,
  trial: TrialBoard,
  { target, breaks }: ShotRequest,
  { course, start, shot }: Candidate,
): boolean {
  const places = placesIn(sight, target);
  const isOccupied = places.some((place) => stateOf(sight.cells[place]) !== 0);
  const whole = shot.generations - (isOccupied ? EARLY_CONTACT : 0);
  if (
    !trial
      .reset()
      .add(shot)
      .runTo(whole)
      .holds(shipAt(course, start.x, start.y, whole))
  )
    return false;
  if (!isOccupied) return true;
  const wanted = breaks ? shot.generations + AFTERMATH : shot.generations;
  if (!breaks) {
    // The ship's front may be changed by what it meets, but some of it must get in.
    const front = shipAt(course, start.x, start.y, wanted);
    const cells = trial.runTo(wanted).read();
    return someCellOf(
      front,
      (x, y) => regionContains(target, x, y) && stateOf(cells[placeOf(sight.topology, x, y)]) !== 0,
    );
  }
  const hit = trial.runTo(wanted).read();
  const spared = trial.reset().runTo(wanted).read();
  const next = trial.runTo(wanted + 1).read();
  const rotor = places.filter((place) => spared[place] !== next[place]);
  return (rotor.length > 0 ? rotor : places).some((place) => hit[place] !== spared[place]);
}

function placesIn({ topology }: Pick<PlayerSight, 'topology'>, { x, y, width, height }: Region): number[] {
  return Array.from({ length: width * height }, (_, at) =>
    placeOf(topology, x + (at % width), y + Math.floor(at / width)),
  );
}

function someCellOf({ pattern: { cells }, x, y }: Phase, test: (x: number, y: number) => boolean): boolean {
  for (let at = 0; at < cells.length; at += 3) if (test(x + cells[at], y + cells[at + 1])) return true;
  return false;
}
