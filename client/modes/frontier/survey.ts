// What one viewer can tell of the wells and the ground, from their status and their view of the board.
import type { Threat } from '../../../shared/game/combat/status.ts';
import type { MapLayout } from '../../../shared/game/maps/terrain.ts';
import { Ground, wellAt, wellsOf } from '../../../shared/game/modes/frontier/ground.ts';
import { NO_TEAM, type FrontierStatus } from '../../../shared/game/modes/frontier/status.ts';
import type { Board } from '../../../shared/grid/board.ts';
import { WALL } from '../../../shared/grid/cell.ts';
import type { Size } from '../../../shared/grid/region.ts';
import { wrapped } from '../../../shared/grid/topology.ts';
import { shapeOf, type GroundShape } from './ground-shape.ts';

/** A ship further than this many cells from a well does not threaten it yet. */
const THREAT_RANGE = 80;

/** `closed` is a well that the viewer's team has just lost, and `open` a dark one that it may light. */
export type WellLook = 'unseen' | 'dark' | 'open' | 'closed' | 'lit';

/** Each team's ground, as far as the viewer knows its wells. */
export class Survey {
  readonly #size: Size;
  readonly #layout: MapLayout;
  readonly #status: FrontierStatus;
  readonly #grounds: Ground[] = [];
  readonly #shapes: GroundShape[] = [];

  constructor(size: Size, layout: MapLayout, status: FrontierStatus) {
    [this.#size, this.#layout, this.#status] = [size, layout, status];
  }

  groundOf(team: number): Ground {
    return (this.#grounds[team] ??= new Ground(this.#size, this.#layout, this.#status, team));
  }

  shapeOf(team: number): GroundShape {
    return (this.#shapes[team] ??= shapeOf(
      this.#size,
      this.groundOf(team),
      wellsOf(this.#layout).map(({ area }) => area),
    ));
  }

  /** `team` is negative for someone who takes no side. */
  lookOf(well: number, team: number): WellLook {
    const state = this.#status.wells[well];
    if (!state) return 'unseen';
    if (state.holder !== NO_TEAM) return 'lit';
    if (team < 0) return 'dark';
    if (state.closedTo === team) return 'closed';
    return this.groundOf(team).mayLight(well) ? 'open' : 'dark';
  }

  /** The wells that look so to a team. */
  wellsThatAre(look: WellLook, team: number): number[] {
    return [...this.#status.wells.keys()].filter((well) => this.lookOf(well, team) === look);
  }
}

const surveys = new WeakMap<MapLayout, { status: FrontierStatus; key: string; survey: Survey }>();

/** Statuses come several times a second, and few of them change the ground, so a survey is kept until one does. */
export function surveyOf(size: Size, layout: MapLayout, status: FrontierStatus): Survey {
  const last = surveys.get(layout);
  if (last?.status === status) return last.survey;
  const key = JSON.stringify([status.wells, status.cores.map(({ destroyed }) => destroyed)]);
  const survey = last?.key === key ? last.survey : new Survey(size, layout, status);
  surveys.set(layout, { status, key, survey });
  return survey;
}

/** The lit wells that an enemy ship in view is flying straight into. */
export function threatenedWells(board: Board, layout: MapLayout, { threats, wells }: FrontierStatus): Set<number> {
  const threatened = new Set<number>();
  for (const threat of threats) {
    const well = wellAhead(board, layout, threat);
    const holder = wells[well]?.holder ?? NO_TEAM;
    if (holder !== NO_TEAM && holder !== threat.team) threatened.add(well);
  }
  return threatened;
}

/** The well that a ship's middle enters before it meets a wall, or -1. */
function wellAhead(board: Board, layout: MapLayout, { x, y, dx, dy }: Threat): number {
  const speed = Math.max(Math.abs(dx), Math.abs(dy));
  for (let step = 0; speed > 0 && step < THREAT_RANGE; step++) {
    const atX = wrapped(Math.round(x + (step * dx) / speed), board.width);
    const atY = wrapped(Math.round(y + (step * dy) / speed), board.height);
    const well = wellAt(layout, atX, atY);
    if (well >= 0 || board.get(atX, atY) === WALL) return well;
  }
  return -1;
}
