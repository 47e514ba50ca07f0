// What follows from who holds which wells: each team's ground, sight and pay, and what lasts on the board.
import { ownerOf } from '../../../grid/cell.ts';
import type { Region } from '../../../grid/region.ts';
import { wrapped } from '../../../grid/topology.ts';
import { evolve } from '../../../patterns/analysis/evolve.ts';
import { hashShape } from '../../../patterns/analysis/cycle.ts';
import { sameCells, type Pattern } from '../../../patterns/data/pattern.ts';
import type { Phase } from '../../../patterns/data/phase.ts';
import { LIFE } from '../../../rules/parse.ts';
import { HomeRegions } from '../../combat/home-regions.ts';
import { totalPay } from '../../combat/pay.ts';
import { BoundedCache } from '../../common/bounded-cache.ts';
import { piecesOf } from '../../common/edits.ts';
import { padded } from '../../common/placement.ts';
import type { MatchContext } from '../../common/rules.ts';
import { Ground, meetOnTorus, wellsOf, worthOf, type GroundFacts } from './ground.ts';
import { SIGHT } from './tuning.ts';
import { SHELL } from './well-shape.ts';

export interface Holdings {
  readonly wells: number;
  /** Energy a second, for the whole team. */
  readonly pay: number;
  readonly ground: Ground;
  readonly groundCells: number;
}

/** The same few shields are met in every sweep. */
const knownSettled = new BoundedCache<number, Pattern>(256);

export class Territory {
  /** The lit wells. Cells anywhere else are ships, shields or wreckage. */
  readonly litWells: HomeRegions;
  readonly #context: MatchContext;
  #holdings: readonly Holdings[] = [];

  constructor(context: MatchContext) {
    this.#context = context;
    this.litWells = new HomeRegions(context.universe, () => true);
  }

  /** By team. */
  get holdings(): readonly Holdings[] {
    return this.#holdings;
  }

  /** Call when a well is lit or lost, or a team is out. */
  update(facts: GroundFacts): void {
    const { universe, terrain } = this.#context;
    const sites = wellsOf(terrain.layout);
    const lit = sites.flatMap(({ area }, index) => {
      const well = facts.wells[index];
      return well?.period ? [{ team: well.holder, region: area, ...worthOf(well.period) }] : [];
    });
    this.litWells.replace(lit);
    this.#holdings = Array.from({ length: universe.teams }, (_, team) => {
      const held = lit.filter((well) => well.team === team);
      const squares = held.map(({ region, reach }) => padded(region, reach + SIGHT));
      const boxes = sites.map(({ area }) => padded(area, SHELL));
      // A well that is seen in part could not be searched.
      const wellsInSight = boxes.filter((box) => squares.some((square) => meetOnTorus(universe, square, box)));
      universe.setSight(team, this.#piecesOf([...squares, ...wellsInSight]));
      const ground = new Ground(universe, terrain.layout, facts, team);
      const pay = totalPay(held.map((well) => well.pay));
      return { wells: held.length, pay, ground, groundCells: cellsCovered(this.#piecesOf(ground.regions)) };
    });
  }

  /** Whether an object outside the wells is a shield: on its owner's ground, and still or blinking. */
  isShield({ pattern, x, y }: Phase): boolean {
    const { universe } = this.#context;
    const first = { x: wrapped(x + pattern.cells[0], universe.width), y: wrapped(y, universe.height) };
    const ground = this.#holdings[ownerOf(universe.cellAt(first.x, first.y))]?.ground;
    const box = { x, y, width: pattern.width, height: pattern.height };
    return (ground?.regions.some((region) => meetOnTorus(universe, region, box)) ?? false) && isSettled(pattern);
  }

  #piecesOf(regions: readonly Region[]): Region[] {
    return regions.flatMap((region) => piecesOf(this.#context.universe.topology, region));
  }
}

function isSettled(pattern: Pattern): boolean {
  const key = hashShape(pattern);
  const known = knownSettled.get(key);
  if (known && sameCells(known, pattern)) return true;
  const later = evolve(pattern, LIFE, 2);
  const settled = later.x === 0 && later.y === 0 && sameCells(later.pattern, pattern);
  if (settled) knownSettled.set(key, pattern);
  return settled;
}

/** How many cells lie in at least one of some rectangles. Rows between the same edges are counted together. */
function cellsCovered(regions: readonly Region[]): number {
  const edges = [...new Set(regions.flatMap(({ y, height }) => [y, y + height]))].sort((a, b) => a - b);
  const fromLeft = regions.toSorted((a, b) => a.x - b.x);
  let cells = 0;
  for (let band = 1; band < edges.length; band++) {
    let covered = 0;
    for (const { x, y, width, height } of fromLeft) {
      if (y >= edges[band] || y + height < edges[band] || x + width <= covered) continue;
      cells += (x + width - Math.max(x, covered)) * (edges[band] - edges[band - 1]);
      covered = x + width;
    }
  }
  return cells;
}
