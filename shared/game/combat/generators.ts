// Follows a rotor on the board, to tell whether it is still running.
import { DEAD, makeCell, ownerOf, stateOf } from '../../grid/cell.ts';
import type { Point, Region } from '../../grid/region.ts';
import { boundingBox } from '../../patterns/data/pattern.ts';
import { forEachCell, makePhase, type Phase } from '../../patterns/data/phase.ts';
import type { Universe } from '../../universe/universe.ts';
import { cellAtPlace, ClusterFinder, placeOf } from '../common/cluster-finder.ts';
import type { MatchContext } from '../common/rules.ts';
import { rotorsOfPattern, rotorsOfWhole, type PatternRotor } from './rotors.ts';
import type { Generator } from './status.ts';

/** The largest oscillator that is looked for around cells drawn by hand. */
const MAX_DRAWN_CELLS = 200;

/** A rotor on the board, and what it should be doing. */
export interface PlacedRotor extends Generator {
  pay: number;
  /** False until it is first seen in step. */
  running: boolean;
  /** The generation at which it is in `states[0]`. */
  readonly start: number;
  nextCheck: number;
  /** The rotor's cells, numbered by `placeOf`. */
  readonly places: readonly number[];
  readonly states: PatternRotor['states'];
}

/** The rotors that a pattern would have if it ran alone from now. */
export function rotorsIn({ universe, rulesVersion }: MatchContext, { pattern, x, y }: Phase): PlacedRotor[] {
  const rotors = (rulesVersion < 2 ? rotorsOfWhole : rotorsOfPattern)(pattern, universe.rule);
  return rotors.map(({ kind, period, settlesAt, cells, states, phases }) => ({
    region: regionOf(phases, { x, y }),
    period,
    kind,
    pay: 0,
    running: false,
    start: universe.generation + settlesAt,
    nextCheck: universe.generation + settlesAt,
    places: cells.map((cell) => placeOf(universe.topology, x + cell.x, y + cell.y)),
    states,
  }));
}

function regionOf(phases: readonly Phase[], origin: Point): Region {
  const cells: number[] = [];
  for (const phase of phases) forEachCell(phase, (x, y) => cells.push(origin.x + x, origin.y + y, 1));
  return boundingBox(cells);
}

/** The team's cells around a stroke, taken as one pattern. Empty if there are too many. */
export function drawnPattern(universe: Universe, team: number, stroke: ArrayLike<number>): Phase {
  const finder = new ClusterFinder(universe.view(team), universe.topology, MAX_DRAWN_CELLS);
  const cells: number[] = [];
  for (let at = 0; at < stroke.length; at += 3) {
    cells.push(...finder.gather(stroke[at], stroke[at + 1], (cell) => ownerOf(cell) === team));
    if (cells.length >= 3 * MAX_DRAWN_CELLS) return makePhase([]);
  }
  return makePhase(cells);
}

/** Whether the rotor is in the phase that it should be in now, and is still the seat's team's. */
export function isInStep(universe: Universe, seat: number, { start, period, places, states }: PlacedRotor): boolean {
  if (universe.generation < start) return false;
  const expected = states[(universe.generation - start) % period];
  const { team } = universe.players[seat];
  const view = universe.view(team);
  return places.every((place, index) => {
    const cell = cellAtPlace(view, place);
    return (stateOf(cell) === 0 ? DEAD : cell) === makeCell(expected[index], team);
  });
}

/** Generations between checks: a prime that does not divide the period, so that every phase is checked in turn and a still life cannot pass. */
export function checkInterval(period: number): number {
  return [7, 11, 13, 17].find((prime) => period % prime !== 0) ?? 1;
}

export function overlaps(a: PlacedRotor, b: PlacedRotor): boolean {
  return a.places.some((place) => b.places.includes(place));
}

export function describeRotor({ region, period, kind, pay }: PlacedRotor): Generator {
  return { region, period, kind, pay };
}
