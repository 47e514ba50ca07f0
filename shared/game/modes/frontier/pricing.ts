// What an edit costs and lights. The match, the page and the bots all use these.
import type { Board } from '../../../grid/board.ts';
import { wrapped } from '../../../grid/topology.ts';
import { Evolution } from '../../../patterns/analysis/evolve.ts';
import { highestState, makePattern, populationOf, type Pattern } from '../../../patterns/data/pattern.ts';
import { clustersOf, samePhase, type Phase } from '../../../patterns/data/phase.ts';
import { LIFE } from '../../../rules/parse.ts';
import type { MapLayout } from '../../maps/terrain.ts';
import { wellAt, wellsOf } from './ground.ts';
import type { WellState } from './status.ts';
import { FADE_INTERVAL, MAX_ENERGY, OBJECT_FEE, SHIELD_FEE } from './tuning.ts';
import { oscillatorAmong, rowsOfCells, wallRowsOf, type WellOscillator } from './well-cells.ts';

export { worthOf, type Worth } from './ground.ts';

/** Fewer cells than this, joined to nothing, are a spark of the object beside them. */
const MIN_OBJECT_CELLS = 3;
/** Objects are counted again after this many generations, by when any cells that only joined them have died. */
const RECOUNT_AFTER = 4;
/** Every ship that a small seed can grow into has this period. */
const SHIP_PERIOD = 4;

export interface Lighting extends WellOscillator {
  readonly well: number;
  /** x, y, state triples. */
  readonly cells: readonly number[];
}

export interface EditQuote {
  readonly cost: number;
  /** The wells in which the edit's cells oscillate. Each counts as one object. */
  readonly lights: readonly Lighting[];
  /** The x, y, state triples that light nothing. */
  readonly rest: readonly number[];
}

const costs = new WeakMap<Pattern, number>();

/** The price of a pattern that lights no well. */
export function costOf(pattern: Pattern): number {
  const cost = costs.get(pattern) ?? Math.max(populationOf(pattern), feesOf(pattern));
  costs.set(pattern, cost);
  return cost;
}

export function lightingCost(cells: number): number {
  return Math.max(cells, OBJECT_FEE);
}

/** Whether an oscillator would replace one of the team's own with a longer period, which is free. */
export function improves(well: WellState | null | undefined, team: number, period: number): boolean {
  return well?.holder === team && period > well.period;
}

/** A quote's cost, less whatever only improves the team's own wells. */
export function costToTeam({ cost, lights }: EditQuote, wells: readonly (WellState | null)[], team: number): number {
  const free = lights.filter(({ well, period }) => improves(wells[well], team, period));
  return free.reduce((left, { cells }) => left - lightingCost(cells.length / 3), cost);
}

function feesOf(pattern: Pattern): number {
  // Nobody can place such a pattern, so it is not worth running.
  if (populationOf(pattern) > MAX_ENERGY || highestState(pattern) > 1) return OBJECT_FEE;
  const evolution = new Evolution(pattern, LIFE);
  const atFirst = objectsIn(evolution);
  evolution.step();
  if (samePhase(evolution, { pattern, x: 0, y: 0 })) return SHIELD_FEE * atFirst;
  while (evolution.generation < RECOUNT_AFTER) evolution.step();
  const soon = objectsIn(evolution);
  // A seed may grow into several ships. One that takes longer than this is swept away first.
  while (evolution.generation < FADE_INTERVAL) evolution.step();
  const ships = clustersOf(evolution, 2).reduce(
    (count, cluster) => count + (isShip(cluster) ? objectsIn(cluster) : 0),
    0,
  );
  return OBJECT_FEE * Math.max(atFirst, soon, ships);
}

/** `ShipDetector` would also find ships of other periods, and no large ones, which would change the prices in replays. */
function isShip({ pattern }: Phase): boolean {
  const evolution = new Evolution(pattern, LIFE);
  while (evolution.generation < SHIP_PERIOD) evolution.step();
  const { x, y } = evolution;
  return (x !== 0 || y !== 0) && samePhase(evolution, { pattern, x, y });
}

function objectsIn(phase: Phase): number {
  const bodiesIn = (cluster: Phase): number =>
    clustersOf(cluster, 1).filter(({ pattern }) => populationOf(pattern) >= MIN_OBJECT_CELLS).length;
  return clustersOf(phase, 2).reduce((count, cluster) => count + Math.max(1, bodiesIn(cluster)), 0);
}

/** Prices x, y, state triples, which may lie past the edge. Give `pattern` if they are one, so its price is remembered. */
export function quoteEdit(board: Board, layout: MapLayout, cells: ArrayLike<number>, pattern?: Pattern): EditQuote {
  const byWell = new Map<number, number[]>();
  const rest: number[] = [];
  for (let at = 0; at < cells.length; at += 3) {
    const [x, y] = [wrapped(cells[at], board.width), wrapped(cells[at + 1], board.height)];
    const well = cells[at + 2] === 1 && cells.length <= 3 * MAX_ENERGY ? wellAt(layout, x, y) : -1;
    if (well >= 0) byWell.set(well, [...(byWell.get(well) ?? []), x, y, 1]);
    else rest.push(cells[at], cells[at + 1], cells[at + 2]);
  }
  const lights: Lighting[] = [];
  for (const [well, inside] of byWell) {
    const { area } = wellsOf(layout)[well];
    const oscillator = oscillatorAmong(wallRowsOf(board, area), rowsOfCells(area, inside));
    if (oscillator) lights.push({ ...oscillator, well, cells: inside });
    else rest.push(...inside);
  }
  const restCost = costOf(pattern && lights.length === 0 ? pattern : makePattern(rest));
  return { cost: lights.reduce((sum, light) => sum + lightingCost(light.cells.length / 3), restCost), lights, rest };
}
