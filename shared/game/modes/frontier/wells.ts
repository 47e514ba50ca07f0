// The wells of a match: who has lit each, what shape it has, and what puts it out.
import { DEAD, NO_OWNER, ownerOf, WALL } from '../../../grid/cell.ts';
import type { Region } from '../../../grid/region.ts';
import type { Viewer } from '../../../universe/universe.ts';
import { ClusterFinder } from '../../common/cluster-finder.ts';
import { piecesOf, writeCell } from '../../common/edits.ts';
import { padded } from '../../common/placement.ts';
import type { MatchContext } from '../../common/rules.ts';
import type { WellSite } from '../../maps/terrain.ts';
import { wellsOf } from './ground.ts';
import { randomForPart } from './map-secret.ts';
import type { Lighting } from './pricing.ts';
import { NO_TEAM, type WellEvent, type WellState } from './status.ts';
import { CLOSED_SECONDS, GUARD } from './tuning.ts';
import { oscillatorAmong, wallRowsOf, type WellRows } from './well-cells.ts';
import { drawWalls } from './well-inside.ts';
import { SHELL } from './well-shape.ts';
import { WellWatch } from './well-watch.ts';

/** Every state is frozen, which makes it cheap to tell that a status has it unchanged. */
const DARK: WellState = Object.freeze({ holder: NO_TEAM, period: 0, closedTo: NO_TEAM, opensAt: 0 });
/** An object that reaches into a well is cleared with it, up to this size. */
const MAX_CLEARED_CELLS = 200;

export interface SavedWell {
  state: WellState;
  /** How many shapes it has had. It is sealed while this is 0. */
  shapes: number;
  /** The cells that lit it, and the generation. */
  lit: { readonly rows: WellRows; readonly at: number } | null;
}

export class Wells {
  readonly sites: readonly WellSite[];
  readonly #context: MatchContext<WellEvent>;
  #saved: SavedWell[];
  /** Each lit well's phases. They follow from what is saved. */
  #phases: (readonly WellRows[] | undefined)[] = [];
  /** Made again after any change to those or to a well's state. */
  #watch: WellWatch | undefined;

  constructor(context: MatchContext<WellEvent>) {
    this.sites = wellsOf(context.terrain.layout);
    this.#context = context;
    this.#saved = this.sites.map(() => ({ state: DARK, shapes: 0, lit: null }));
  }

  save(): readonly SavedWell[] {
    return this.#saved;
  }

  /** The universe must have been restored already. */
  restore(saved: SavedWell[]): void {
    const board = this.#context.universe.view('all');
    this.#saved = saved;
    this.#watch = undefined;
    for (const { state } of saved) Object.freeze(state);
    this.#phases = saved.map(({ lit }, well) =>
      lit ? oscillatorAmong(wallRowsOf(board, this.sites[well].area), lit.rows)?.phases : undefined,
    );
  }

  statesFor(viewer: Viewer): (WellState | null)[] {
    return this.#saved.map(({ state }, well) => (this.#isSeenBy(viewer, well) ? state : null));
  }

  /** A well has no shape until a team sees it, so that not even a spectator can learn it early. */
  openThoseSeen(): void {
    for (let well = 0; well < this.#saved.length; well++) {
      if (this.#saved[well].shapes === 0 && this.#witnessesOf(well).length > 0) this.#reshape(well);
    }
  }

  /** Clears the well for the cells, which the caller then writes. */
  light(seat: number, { well, period, phases }: Lighting): void {
    const { universe } = this.#context;
    const { team } = universe.players[seat];
    // Replacing an oscillator must not also stop a ship in the mouth.
    if (this.#saved[well].lit)
      universe.view('all').forEachOccupied(this.sites[well].area, (x, y) => writeCell(universe, x, y, DEAD));
    else this.#clear(well);
    this.#saved[well].state = Object.freeze({ ...DARK, holder: team, period });
    this.#saved[well].lit = { rows: phases[0], at: universe.generation };
    this.#phases[well] = phases;
    this.#watch = undefined;
    this.#context.announce({ type: 'well-lit', well, team, seat, period }, this.#witnessesOf(well));
  }

  /** Call after each step. Returns the wells that have been put out. */
  tick(): Extract<WellEvent, { type: 'well-lost' }>[] {
    const { universe, ticks } = this.#context;
    const lost = [];
    this.#watch ??= new WellWatch(this.sites, this.#saved, this.#phases);
    const watch = this.#watch;
    if (ticks >= watch.nextOpening) {
      for (const saved of this.#saved)
        if (saved.state.closedTo !== NO_TEAM && ticks >= saved.state.opensAt) saved.state = DARK;
      this.#watch = undefined;
    }
    // Putting one well out can clear cells in the next, so each is looked at only after those before it.
    for (let well = -1; (well = watch.nextOutOfStep(universe, well)) >= 0;) lost.push(this.#putOut(well));
    return lost;
  }

  /** The wells of a team that is out go dark, and keep their shapes. */
  abandon(team: number): void {
    for (const [well, { state }] of this.#saved.entries()) if (state.holder === team) this.#darken(well, DARK);
  }

  #putOut(well: number): Extract<WellEvent, { type: 'well-lost' }> {
    const { universe, settings, ticks } = this.#context;
    const team = this.#saved[well].state.holder;
    let by = NO_TEAM;
    universe.view('all').forEachOccupied(this.#boxOf(well), (_x, _y, cell) => {
      if (ownerOf(cell) !== team && ownerOf(cell) !== NO_OWNER) by = ownerOf(cell);
    });
    const event = { type: 'well-lost', well, team, by } as const;
    this.#context.announce(event, this.#witnessesOf(well));
    this.#darken(well, { ...DARK, closedTo: team, opensAt: ticks + CLOSED_SECONDS * settings.speed });
    this.#reshape(well);
    return event;
  }

  #darken(well: number, state: WellState): void {
    this.#clear(well);
    this.#saved[well].state = Object.freeze(state);
    this.#saved[well].lit = null;
    this.#phases[well] = this.#watch = undefined;
  }

  /** The wells in the same place of each seat's tile go through the same shapes. */
  #reshape(well: number): void {
    const { universe } = this.#context;
    const site = this.sites[well];
    const placeInTile = well % (this.sites.length / universe.players.length);
    const random = randomForPart(this.#context, `well ${placeInTile} shape ${this.#saved[well].shapes++}`);
    for (const [row, bits] of drawWalls(site, random).slice(1, -1).entries()) {
      for (let column = 0; column < site.area.width; column++) {
        universe.setUnchecked(site.area.x + column, site.area.y + row, (bits >> column) & 2 ? WALL : DEAD);
      }
    }
  }

  /** Empties the well and its guard. It takes whole objects, since part of one might explode. */
  #clear(well: number): void {
    const { universe } = this.#context;
    const board = universe.view('all');
    const finder = new ClusterFinder(board, universe.topology, MAX_CLEARED_CELLS);
    const cells: number[] = [];
    for (const piece of piecesOf(universe.topology, padded(this.sites[well].area, GUARD))) {
      board.forEachOccupied(piece, (x, y) => cells.push(...finder.gather(x, y, () => true)));
    }
    for (let at = 0; at < cells.length; at += 3) writeCell(universe, cells[at], cells[at + 1], DEAD);
  }

  #boxOf(well: number): Region {
    return padded(this.sites[well].area, SHELL);
  }

  #witnessesOf(well: number): number[] {
    const teams: number[] = [];
    for (let team = 0; team < this.#context.universe.teams; team++) if (this.#isSeenBy(team, well)) teams.push(team);
    return teams;
  }

  /** A viewer sees a well when they see a corner of its inside. */
  #isSeenBy(viewer: Viewer, well: number): boolean {
    if (viewer === 'all') return true;
    const { universe } = this.#context;
    const { x, y, width, height } = this.sites[well].area;
    const right = x + width - 1;
    const bottom = y + height - 1;
    return (
      universe.sees(viewer, x, y) ||
      universe.sees(viewer, right, y) ||
      universe.sees(viewer, x, bottom) ||
      universe.sees(viewer, right, bottom)
    );
  }
}
