// The source of a growing pattern is the part that makes the new cells: a gun, or the front of a puffer. Seen from the
// source, each object of a trail takes the place of an older one in every period. So the pattern and its later self
// differ only at the far ends of the trails, and that difference stays the same size.
import type { Point } from '../../grid/region.ts';
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { makePattern } from '../data/pattern.ts';
import { forEachCell, forEachDifference, forEachNear, hashCell, type Phase } from '../data/phase.ts';
import { classify } from './classify.ts';
import type { Ship } from './ships.ts';
import { OBJECT_LIMITS, outputBetween, type TrailOutput } from './trail.ts';

/** The work of comparing generations, for each cell. */
export const COMPARING_COST = 30;
const LANDMARK_REACH = 4;
/** A symmetric pattern repeats its landmarks. */
const MAX_LANDMARK_COPIES = 4;
const MAX_MOTIONS_TRIED = 8;
/** Fewer landmarks than this are taken for a coincidence, not for a second source. */
export const LEAST_PUFFER_CELLS = 12;
/** A motion with less than this share of the best one's landmarks is a coincidence. */
const LEAST_LANDMARK_SHARE = 0.3;

/** Some generations of a growing pattern. */
export interface GrowthSamples {
  readonly rule: Rule;
  /** A multiple of every period in the pattern. */
  readonly span: number;
  /** The divisors of the span that the source's period could be, shortest first. */
  readonly periods: readonly number[];
  /** The pattern at times 0, each of `periods`, and a span after each of those. */
  readonly phases: ReadonlyMap<number, Phase>;
}

/** How far some landmarks move in a span. A landmark is a cell whose surroundings are rare, unlike those in a trail. */
export interface LandmarkMotion {
  readonly dx: number;
  readonly dy: number;
  readonly landmarks: Point[];
}

export interface Source extends LandmarkMotion {
  /** What it makes in a span. */
  readonly output: TrailOutput;
  /** The far end of its trail, if that is burning. */
  readonly fuse?: LandmarkMotion;
}

/** Undefined unless one source accounts for all the growth, and everything irregular is moving away from it. */
export function findSource(samples: GrowthSamples): Source | undefined {
  const { span, rule } = samples;
  const [first, second] = [phaseAt(samples, 0), phaseAt(samples, span)];
  const motions = landmarkMotions(first, second, span * traitsOf(rule).range);
  const steady = motions.filter((motion) => repeatsAfter(samples, motion, span) && differencesRecede(samples, motion));
  if (steady.length === 0) return undefined;

  // A lone trail also looks steady from its far end, which moves as the trail's objects do.
  const output = outputBetween(first, second, rule);
  const isTrailEnd = ({ dx, dy }: LandmarkMotion): boolean =>
    (output.hasDebris && dx === 0 && dy === 0) ||
    output.ships.some((ship) => ship.dx * span === dx * ship.period && ship.dy * span === dy * ship.period);
  const ends = steady.filter((motion) => !isTrailEnd(motion));
  // If the trail is not made of objects, the source is the end with the longer period. Otherwise it is the faster end.
  const isUnknownTrail = !output.hasDebris && output.ships.length === 0;
  const rankOf = (motion: LandmarkMotion): number => (isUnknownTrail ? shortestPeriod(samples, motion) : 0);
  const source = ends
    .filter(({ landmarks }) => landmarks.length >= LEAST_LANDMARK_SHARE * ends[0].landmarks.length)
    .sort((a, b) => rankOf(b) - rankOf(a) || Math.hypot(b.dx, b.dy) - Math.hypot(a.dx, a.dy))
    .at(0);
  if (!source) return undefined;

  const fuse = ends.find(
    (end) => output.hasDebris && isInTrack(end, source) && !isShipAround(end.landmarks, first, rule),
  );
  // A second puffer on a parallel track can look steady too, as its trail also repeats along that line.
  const isOtherMover = (motion: LandmarkMotion): boolean =>
    motion !== source && motion !== fuse && (motion.dx !== 0 || motion.dy !== 0) && !isTrailEnd(motion);
  const others = isUnknownTrail
    ? []
    : ownLandmarks(motions)
        .map((landmarks, at) => ({ ...motions[at], landmarks }))
        .filter((motion, at) => motion.landmarks.length >= LEAST_PUFFER_CELLS && isOtherMover(motions[at]));
  const isHarmless = (other: LandmarkMotion): boolean =>
    isShipAround(other.landmarks, first, rule) && !output.ships.some((ship) => overtakes(ship, other, span));
  return others.every(isHarmless) ? { ...source, output, fuse } : undefined;
}

/** Whether some landmarks come more slowly along the same track as others. */
function isInTrack(follower: LandmarkMotion, leader: LandmarkMotion): boolean {
  const { dx, dy } = leader;
  const along = follower.dx * dx + follower.dy * dy;
  if (follower.dx * dy !== follower.dy * dx || along <= 0 || along >= dx * dx + dy * dy) return false;
  const across = ({ x, y }: Point): number => x * dy - y * dx;
  const middle = follower.landmarks.reduce((sum, point) => sum + across(point), 0) / follower.landmarks.length;
  return [1, -1].every((side) => leader.landmarks.some((point) => side * (across(point) - middle) >= 0));
}

/** A sawtooth looks like a gun while its stream is chasing a slower ship. */
function overtakes(ship: Ship, { dx, dy }: LandmarkMotion, span: number): boolean {
  const isSameWay = ship.dx * dy === ship.dy * dx && ship.dx * dx + ship.dy * dy > 0;
  return isSameWay && Math.hypot(ship.dx, ship.dy) * span > Math.hypot(dx, dy) * ship.period;
}

/** The landmarks of each motion that no motion before it has. */
export function ownLandmarks(motions: readonly LandmarkMotion[]): Point[][] {
  const taken = new Set<Point>();
  return motions.map(({ landmarks }) => landmarks.filter((landmark) => !taken.has(landmark) && taken.add(landmark)));
}

function isShipAround(landmarks: readonly Point[], phase: Phase, rule: Rule): boolean {
  const cells: number[] = [];
  for (const { x, y } of landmarks) {
    forEachNear(phase, x, y, LANDMARK_REACH, (index, dx, dy) =>
      cells.push(x + dx, y + dy, phase.pattern.cells[3 * index + 2]),
    );
  }
  return classify(makePattern(cells), rule, OBJECT_LIMITS).kind === 'spaceship';
}

/** The least period with which both the landmarks and the trails repeat. */
export function shortestPeriod(samples: GrowthSamples, motion: LandmarkMotion): number {
  return samples.periods.find((period) => repeatsAfter(samples, motion, period)) ?? samples.span;
}

function phaseAt({ phases }: GrowthSamples, time: number): Phase {
  return phases.get(time) as Phase;
}

function repeatsAfter(samples: GrowthSamples, motion: LandmarkMotion, period: number): boolean {
  const { span } = samples;
  const [dx, dy] = [(motion.dx * period) / span, (motion.dy * period) / span];
  if (!Number.isInteger(dx) || !Number.isInteger(dy)) return false;
  const [now, later] = [phaseAt(samples, 0), phaseAt(samples, period)];
  if (motion.landmarks.some(({ x, y }) => hashAround(now, x, y) !== hashAround(later, x + dx, y + dy))) return false;
  return differences(samples, motion, 0, period).length === differences(samples, motion, span, period).length;
}

/** Where the pattern at `time` differs from itself a period later, in coordinates that move with the landmarks. */
function differences(samples: GrowthSamples, { dx, dy }: LandmarkMotion, time: number, period: number): Point[] {
  const [now, later] = [time, time + period].map((when) => {
    const { pattern, x, y } = phaseAt(samples, when);
    return { pattern, x: x - (dx * when) / samples.span, y: y - (dy * when) / samples.span };
  });
  const places: Point[] = [];
  forEachDifference(now, later, (x, y) => places.push({ x, y }));
  return places;
}

/** False if something is catching up with the source, as a burning trail may. */
function differencesRecede(samples: GrowthSamples, motion: LandmarkMotion): boolean {
  const { span } = samples;
  const centre = motion.landmarks[motion.landmarks.length >> 1];
  const [before, after] = [0, span].map((time) =>
    differences(samples, motion, time, span).reduce(
      (nearest, { x, y }) => Math.min(nearest, Math.hypot(x - centre.x, y - centre.y)),
      Infinity,
    ),
  );
  return after > before;
}

/**
 * The motions that most landmarks share. `soon`, the pattern just after `before`, leaves out the landmarks that are at
 * rest, since those in a trail match their own later copies.
 */
export function landmarkMotions(before: Phase, after: Phase, maxDistance: number, soon?: Phase): LandmarkMotion[] {
  const targets = placesBySurroundings(after);
  const motions = new Map<string, LandmarkMotion>();
  for (const [hash, places] of placesBySurroundings(before)) {
    const others = targets.get(hash);
    if (places.length > MAX_LANDMARK_COPIES || others?.length !== places.length) continue;
    for (const from of places) {
      if (soon && hashAround(soon, from.x, from.y) === hash) continue;
      for (const to of others) {
        const [dx, dy] = [to.x - from.x, to.y - from.y];
        if (Math.max(Math.abs(dx), Math.abs(dy)) > maxDistance) continue;
        const motion = motions.get(`${dx} ${dy}`) ?? { dx, dy, landmarks: [] };
        motions.set(`${dx} ${dy}`, motion);
        motion.landmarks.push(from);
      }
    }
  }
  return [...motions.values()].sort((a, b) => b.landmarks.length - a.landmarks.length).slice(0, MAX_MOTIONS_TRIED);
}

/** Each list stops one past the most copies that a landmark may have. */
function placesBySurroundings(phase: Phase): Map<number, Point[]> {
  const places = new Map<number, Point[]>();
  forEachCell(phase, (x, y) => {
    const hash = hashAround(phase, x, y);
    const list = places.get(hash) ?? [];
    places.set(hash, list);
    if (list.length <= MAX_LANDMARK_COPIES) list.push({ x, y });
  });
  return places;
}

export function hashAround(phase: Phase, x: number, y: number): number {
  const { cells } = phase.pattern;
  let hash = 0;
  forEachNear(phase, x, y, LANDMARK_REACH, (index, dx, dy) => (hash += hashCell(dx, dy, cells[3 * index + 2])));
  return hash;
}
