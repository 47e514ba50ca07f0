// Where a team may build. The match, the page and the bots all work it out from a status.
import { regionContains, type Region, type Size } from '../../../grid/region.ts';
import { wrapped } from '../../../grid/topology.ts';
import type { CommandRefusal } from '../../common/commands.ts';
import { padded } from '../../common/placement.ts';
import type { MapLayout, WellSite } from '../../maps/terrain.ts';
import { NO_TEAM, type FrontierStatus } from './status.ts';
import { GUARD, WORTH_BY_PERIOD } from './tuning.ts';

/** The part of a status that decides the ground. */
export type GroundFacts = Pick<FrontierStatus, 'wells' | 'cores'>;

export interface Worth {
  /** Energy a second, which the team's players share. */
  readonly pay: number;
  /** How many cells the ground reaches beyond the well. */
  readonly reach: number;
}

export function worthOf(period: number): Worth {
  return WORTH_BY_PERIOD.findLast((step) => step.period <= period) ?? { pay: 0, reach: 0 };
}

export function wellsOf(layout: MapLayout): readonly WellSite[] {
  return layout.wells ?? [];
}

/** The well whose inside holds a cell of the board, or -1. */
export function wellAt(layout: MapLayout, x: number, y: number): number {
  return wellsOf(layout).findIndex(({ area }) => regionContains(area, x, y));
}

/** Whether two rectangles share a cell on a torus. */
export function meetOnTorus({ width, height }: Size, a: Region, b: Region): boolean {
  return (
    (wrapped(b.x - a.x, width) < a.width || wrapped(a.x - b.x, width) < b.width) &&
    (wrapped(b.y - a.y, height) < a.height || wrapped(a.y - b.y, height) < b.height)
  );
}

export class Ground {
  /** The team's homes, and the square round each of its wells. They may overhang the board's edges. */
  readonly regions: readonly Region[];
  /** Enemy homes, and the guards round all lit wells. */
  readonly barred: readonly Region[];
  readonly #size: Size;
  readonly #layout: MapLayout;
  readonly #wells: GroundFacts['wells'];
  readonly #team: number;
  readonly #enemyHomes: readonly Region[];

  constructor(size: Size, layout: MapLayout, { wells, cores }: GroundFacts, team: number) {
    const standing = new Set(layout.players.filter((_, seat) => !cores[seat].destroyed).map((player) => player.team));
    const players = layout.players.filter((player) => standing.has(player.team));
    const [squares, guards]: Region[][] = [[], []];
    for (const [index, { area }] of wellsOf(layout).entries()) {
      const well = wells[index];
      if (well?.holder === team) squares.push(padded(area, worthOf(well.period).reach));
      if (well && well.holder !== NO_TEAM) guards.push(padded(area, GUARD));
    }
    this.#size = size;
    this.#layout = layout;
    this.#wells = wells;
    this.#team = team;
    const homes = players.filter((player) => player.team === team).map(({ region }) => region);
    this.#enemyHomes = players.filter((player) => player.team !== team).map(({ region }) => region);
    this.regions = [...homes, ...squares];
    this.barred = [...this.#enemyHomes, ...guards];
  }

  /** Walls and other teams' cells are not considered. */
  allows(x: number, y: number): boolean {
    return this.#faultAt(x, y) === undefined;
  }

  /** For a box that is in no well. */
  allowsBox({ x: left, y: top, width, height }: Region): boolean {
    // The far corner rules out most boxes at once. The others may still span a gap between two squares of ground.
    if (this.#faultOutside(left + width - 1, top + height - 1)) return false;
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) if (this.#faultOutside(x, y)) return false;
    }
    return true;
  }

  refusalAt(unwrappedX: number, unwrappedY: number): CommandRefusal | undefined {
    const reason = this.#faultAt(unwrappedX, unwrappedY);
    const [x, y] = [wrapped(unwrappedX, this.#size.width), wrapped(unwrappedY, this.#size.height)];
    return reason && { reason, x, y, message: `The cell at ${x}, ${y} ${PROBLEMS[reason]}.` };
  }

  /** Whether the ground touches a well. All of its inside then counts as ground. */
  reaches(well: number): boolean {
    const { area } = wellsOf(this.#layout)[well];
    return this.regions.some((region) => meetOnTorus(this.#size, region, area));
  }

  /** True too for a well that the team holds, since a better oscillator may replace the old one. */
  mayLight(well: number): boolean {
    return this.#faultInWell(well) === undefined;
  }

  #faultAt(unwrappedX: number, unwrappedY: number): Fault | undefined {
    const x = wrapped(unwrappedX, this.#size.width);
    const y = wrapped(unwrappedY, this.#size.height);
    const well = wellAt(this.#layout, x, y);
    return well >= 0 ? this.#faultInWell(well) : this.#faultOutside(x, y);
  }

  #faultOutside(x: number, y: number): Fault | undefined {
    if (!this.#covers(this.regions, x, y)) return 'outside-region';
    if (this.#covers(this.#enemyHomes, x, y)) return 'enemy-home';
    return this.#covers(this.barred, x, y) ? 'guarded' : undefined;
  }

  #faultInWell(index: number): Fault | undefined {
    const [well, { area }] = [this.#wells[index], wellsOf(this.#layout)[index]];
    if (!well || !this.reaches(index)) return 'outside-region';
    if (this.#covers(this.#enemyHomes, area.x, area.y)) return 'enemy-home';
    if (well.holder !== NO_TEAM && well.holder !== this.#team) return 'enemy-well';
    return well.closedTo === this.#team ? 'closed' : undefined;
  }

  #covers(regions: readonly Region[], x: number, y: number): boolean {
    const { width, height } = this.#size;
    for (const region of regions) {
      if (wrapped(x - region.x, width) < region.width && wrapped(y - region.y, height) < region.height) return true;
    }
    return false;
  }
}

const PROBLEMS = {
  'outside-region': 'is off your ground; light a well near it',
  'enemy-home': "is in an enemy's home",
  guarded: 'is too near a lit well',
  'enemy-well': "is in an enemy's well; put it out with a ship",
  closed: 'is in a well that you have just lost, which opens to you again in a few seconds',
} as const;

type Fault = keyof typeof PROBLEMS;
