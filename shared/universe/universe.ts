import { checkWhole } from '../base/check.ts';
import { InputError } from '../base/input-error.ts';
import { mix32 } from '../base/random.ts';
import { Stepper } from '../engine/stepper.ts';
import { createBoard, type BoardShape } from '../engine/board-shape.ts';
import { Board, type CellVisitor } from '../grid/board.ts';
import { eraseRegion, fillRegion } from '../grid/bulk-edits.ts';
import { type Cell, DEAD, FOG, makeCell, stateOf } from '../grid/cell.ts';
import { countOwners, type OwnerCounts, countStates } from '../grid/counts.ts';
import { Checksum } from '../grid/checksum.ts';
import { Planes } from '../grid/planes.ts';
import type { Point, Region } from '../grid/region.ts';
import { type Topology, wrapPoint } from '../grid/topology.ts';
import type { Rule } from '../rules/rule.ts';
import { checkPlayer, Fog, fogReach, resolveFog, type FogOptions, type Player } from './fog.ts';
import { HeldView } from './held-view.ts';
import { PlaneHistory } from './plane-history.ts';
import { applyDelta, decodeUniverse, deltasOf, encodeUniverse } from './saved-universe.ts';
import { TeamView } from './team-view.ts';
import { resolveUniverseOptions, type UniverseOptions } from './universe-options.ts';
import { checkWrite, type Refusal } from './write-check.ts';

/** A team, or a spectator who sees everything. */
export type Viewer = number | 'all';

/** A board with owners, walls, writable regions, fog and history. */
export class Universe {
  readonly width: number;
  readonly height: number;
  readonly rule: Rule;
  readonly topology: Topology;
  readonly teams: number;
  readonly players: readonly Player[];
  /** What a Replica needs to follow this universe. */
  readonly shape: BoardShape;
  #generation = 0;
  readonly #board: Board;
  readonly #stepper: Stepper;
  readonly #fog: Fog;
  readonly #views: (TeamView | undefined)[] = [];
  #heldViews: readonly HeldView[] = [];
  readonly #boardHistory: PlaneHistory;
  readonly #seenHistory: PlaneHistory;
  #checksums: Checksum[] | undefined;

  constructor(options: UniverseOptions) {
    const { shape, players, fog, history } = resolveUniverseOptions(options);
    const { width, height, rule, topology, teams } = shape;
    this.width = width;
    this.height = height;
    this.rule = rule;
    this.topology = { kind: topology, width, height };
    this.teams = teams;
    this.players = players.map(({ team, region }) => ({ team, region: { ...region } }));
    this.shape = shape;
    this.#board = createBoard(this.shape, options.kernels, fogReach(fog.radius));
    this.#board.takesFog = false;
    for (const [index, player] of players.entries()) checkPlayer(`Player ${index}'s`, player, this.shape);
    this.#stepper = new Stepper(this.#board, this.shape, options.seed ?? 0);
    this.#fog = new Fog(this.#board, this.topology, players, fog);
    this.#boardHistory = new PlaneHistory(this.#board.planes, history - 1);
    this.#seenHistory = new PlaneHistory(this.#fog.seen, history - 1);
  }

  get generation(): number {
    return this.#generation;
  }

  /** The earliest generation that history still holds. */
  get oldestGeneration(): number {
    return this.#generation - this.#boardHistory.depth;
  }

  step(): void {
    this.#fog.refresh();
    this.#record();
    for (const held of this.#heldViews) held.beforeStep();
    this.#stepper.step(this.#generation++);
    this.#fog.explore(this.#stepper.previous);
  }

  /** The board as a viewer sees it. It must not be written to, and is valid until the next change. */
  view(viewer: Viewer = 'all'): Board {
    if (!this.#isFogged(viewer)) return this.#board;
    this.#fog.refresh();
    return (this.#views[viewer] ??= new TeamView(this.#board, this.#fog.seen, viewer)).current();
  }

  /** A copy of a viewer's view of a generation still held, as it stood after that generation's last edit. */
  viewAt(generation: number, viewer: Viewer = 'all'): Board {
    const age = this.#ageOf(generation);
    const fogged = this.#isFogged(viewer);
    const { format, planes } = this.#board;
    const copy = Board.create(this, format);
    this.#fog.refresh();
    const [board, seen] = [new Board(planes.memory, format), new Planes(planes.memory, this.teams)];
    board.hasTerrain = this.#board.hasTerrain;
    for (let back = 0; back <= age; back++) {
      this.#boardHistory.recall(back, board.planes);
      this.#seenHistory.recall(back, seen);
    }
    const view = fogged ? new TeamView(board, seen, viewer).current() : board;
    copy.copyFrom(view);
    for (const scratch of new Set([board.planes, view.planes, seen])) scratch.release();
    return copy;
  }

  /** Wraps across the edges. Beyond the edge of a plane, cells are dead. */
  cellAt(x: number, y: number, viewer: Viewer = 'all'): Cell {
    const fogged = this.#isFogged(viewer);
    const board = this.#board;
    if (board.contains(x, y)) return fogged && !this.#fog.isSeen(viewer, x, y) ? FOG : board.get(x, y);
    const point = wrapPoint(this.topology, x, y);
    return point && board.contains(point.x, point.y) ? this.cellAt(point.x, point.y, viewer) : DEAD;
  }

  /** Whether a viewer sees a cell of the board, or any of a rectangle from there. @internal */
  sees(viewer: Viewer, x: number, y: number, width = 1, height = 1): boolean {
    return !this.#isFogged(viewer) || this.#fog.seesAny(viewer, x, y, width, height);
  }

  /** The offset of the plane of cells that a viewer sees, or undefined if it sees all. @internal */
  seenPlane(viewer: Viewer): number | undefined {
    this.#fog.refresh();
    return this.#isFogged(viewer) ? this.#fog.seen.at(viewer) : undefined;
  }

  /** A viewer's view that stays as it is until it is updated. Give it to `letGo` afterwards. @internal */
  hold(viewer: Viewer): HeldView {
    const held = new HeldView(this.#board, this.#stepper, this.#fog, this.#teamOf(viewer));
    this.#heldViews = [...this.#heldViews, held];
    return held;
  }

  /** @internal */
  letGo(held: HeldView): void {
    this.#heldViews = this.#heldViews.filter((other) => other !== held);
    held.release();
  }

  /** Visits every cell of a region that is on the board, dead ones too, in reading order. */
  forEachCell(region: Region, viewer: Viewer, visit: CellVisitor): void {
    this.view(viewer).forEachCell(region, visit);
  }

  /** The live cells that a viewer sees. */
  counts(viewer: Viewer = 'all', region?: Region): OwnerCounts {
    return countOwners(this.view(viewer), region);
  }

  /** How many cells a viewer sees in each state. */
  stateCounts(viewer: Viewer = 'all'): number[] {
    return countStates(this.view(viewer));
  }

  set(player: number, x: number, y: number, state = 1): Refusal | undefined {
    return this.stamp(player, [x, y, state]);
  }

  toggle(player: number, x: number, y: number): Refusal | undefined {
    return this.set(player, x, y, stateOf(this.cellAt(x, y)) === 0 ? 1 : 0);
  }

  /** Writes x, y, state triples as the player's team, across the edges too: all of them, or none. State 0 erases. */
  stamp(player: number, cells: ArrayLike<number>): Refusal | undefined {
    checkWhole('The player', player, 0, this.players.length - 1);
    if (!('length' in cells)) throw new InputError('A stamp takes x, y, state triples, such as cellsAt gives.');
    const { team, region } = this.players[player];
    const refusal = checkWrite(this.#board, this.topology, team, region, cells, this.rule.states);
    if (refusal) return refusal;
    for (let index = 0; index < cells.length; index += 3) {
      const { x, y } = wrapPoint(this.topology, cells[index], cells[index + 1]) as Point;
      this.#boardToWrite().set(x, y, makeCell(cells[index + 2], team));
    }
    return undefined;
  }

  /** For map set-up: writes any cell or wall, whatever is there. */
  setUnchecked(x: number, y: number, cell: Cell): void {
    if (cell === FOG) throw new InputError('Fog exists only in views, so it cannot be written.');
    this.#boardToWrite().set(x, y, cell);
  }

  /** Removes the cells of a region, or with a team only its own and the unowned, and counts them. Walls stay. @internal */
  eraseUnchecked(region: Region, team?: number): number {
    return eraseRegion(this.#boardToWrite(), region, team);
  }

  /** Sets each cell of a region that is not a wall to `cellAt(x, y)`, which is called in reading order. @internal */
  fillUnchecked(region: Region, cellAt: (x: number, y: number) => Cell): void {
    fillRegion(this.#boardToWrite(), region, cellAt);
  }

  /** What is seen stays seen, unless the new mode is `sight`. A radius above the one at construction may be slow. */
  setFog(options: FogOptions): void {
    const fog = resolveFog(options);
    this.#fog.refresh();
    this.#fog.configure(fog);
  }

  /** A team also sees these regions of the board, in place of any given before. They are not saved. @internal */
  setSight(team: number, regions: readonly Region[]): void {
    this.#fog.setSight(team, regions);
  }

  /** Makes every team forget what it has explored. */
  resetFog(): void {
    this.#fog.reset();
  }

  /** Goes back to a generation still held, as it stood after its last edit. Later generations are dropped. */
  rewind(generation: number): void {
    for (let age = this.#ageOf(generation); age > 0; age--) {
      this.#boardToWrite();
      this.#boardHistory.undo();
      this.#seenHistory.undo();
    }
    this.#generation = generation;
    this.#fog.forgetObservers();
  }

  /** 32 bits that depend on the generation, every cell and each team's fog, and are the same on every engine. */
  hash(): number {
    this.#fog.refresh();
    this.#checksums ??= [new Checksum(this.#board.planes), new Checksum(this.#fog.seen)];
    return this.#checksums.reduce((hash, checksum) => mix32(hash ^ checksum.value()), mix32(this.#generation + 1));
  }

  /** The cells and fog, and if asked the earlier generations, for `restore`. The options are not included. */
  save({ history = false }: { history?: boolean } = {}): Uint8Array {
    this.#fog.refresh();
    const depth = history ? this.#boardHistory.depth : 0;
    const seen = deltasOf(this.#fog.seen, this.#seenHistory, depth);
    const board = deltasOf(this.#board.planes, this.#boardHistory, depth);
    const states = board.map((delta, index) => [delta, seen[index]] as const);
    return encodeUniverse(this.#board, { generation: this.#generation, fog: this.#fog.settings, states });
  }

  /** Takes up what a universe with the same options saved. Bad bytes throw InputError and change nothing. */
  restore(bytes: Uint8Array): void {
    const { generation, fog, states } = decodeUniverse(this.#board, bytes);
    this.#boardToWrite().clear();
    this.#board.hasTerrain = true;
    this.#fog.seen.clear();
    this.#boardHistory.clear();
    this.#seenHistory.clear();
    for (const [index, [board, seen]] of states.entries()) {
      if (index > 0) this.#record();
      applyDelta(this.#board.planes, board);
      applyDelta(this.#fog.seen, seen);
    }
    this.#generation = generation;
    this.#fog.configure(fog);
  }

  #boardToWrite(): Board {
    for (const held of this.#heldViews) held.beforeWrite();
    return this.#board;
  }

  #record(): void {
    this.#boardHistory.record();
    this.#seenHistory.record();
  }

  #ageOf(generation: number): number {
    checkWhole('A generation still held', generation, this.oldestGeneration, this.#generation);
    return this.#generation - generation;
  }

  #isFogged(viewer: Viewer): viewer is number {
    return this.#teamOf(viewer) !== undefined && this.#fog.settings.mode !== 'off';
  }

  #teamOf(viewer: Viewer): number | undefined {
    if (viewer === 'all') return undefined;
    checkWhole("A viewer's team", viewer, 0, this.teams - 1);
    return viewer;
  }
}
