import { spanMask } from '../base/bits.ts';
import { checkChoice, checkWhole } from '../base/check.ts';
import type { BoardShape } from '../engine/board-shape.ts';
import { Edges } from '../engine/edges.ts';
import { Kernel } from '../engine/kernel.ts';
import { gainedObserversDesign, CURRENT_OBSERVERS, revealDesign } from '../engine/kernels/sight.ts';
import type { Board } from '../grid/board.ts';
import { MAX_REACH, ROW_WORDS } from '../grid/plane-layout.ts';
import { Planes } from '../grid/planes.ts';
import type { Region } from '../grid/region.ts';
import { TileSet } from '../grid/tile-set.ts';
import type { Topology } from '../grid/topology.ts';
import { DiscPainter, MAX_PAINTED_RADIUS } from './disc-painter.ts';
import { revealWide } from './wide-sight.ts';

/** `explored`: what a team's new cells reveal stays revealed. `sight`: only what its live cells see now. */
export const FOG_MODES = ['explored', 'sight', 'off'] as const;
export type FogMode = (typeof FOG_MODES)[number];

export interface FogSettings {
  readonly mode: FogMode;
  /** A cell reveals those at dx² + dy² < radius². */
  readonly radius: number;
}

export interface Player {
  readonly team: number;
  /** Where the player may write. The whole team always sees it. */
  readonly region: Region;
}

export function checkPlayer(whose: string, { team, region }: Player, { width, height, teams }: BoardShape): void {
  checkWhole(`${whose} team`, team, 0, teams - 1);
  checkWhole(`${whose} region's x`, region.x, 0, width - 1);
  checkWhole(`${whose} region's y`, region.y, 0, height - 1);
  checkWhole(`${whose} region's width`, region.width, 0, width - region.x);
  checkWhole(`${whose} region's height`, region.height, 0, height - region.y);
}

const MAX_FOG_RADIUS = 8192;

/** A mode alone, or settings of which either may be left out. */
export type FogOptions = FogMode | Partial<FogSettings>;

/** Fills in the defaults, and checks the result. */
export function resolveFog(options: FogOptions = {}): FogSettings {
  const { mode = 'explored', radius = 6 } = typeof options === 'object' && options ? options : { mode: options };
  checkFog({ mode, radius });
  return { mode, radius };
}

export function checkFog({ mode, radius }: FogSettings): void {
  checkChoice('The fog mode', mode, FOG_MODES);
  checkWhole('The fog radius', radius, 0, MAX_FOG_RADIUS);
}

/** How far from a cell the fog's kernels look. */
export function fogReach(radius: number): number {
  return radius > 1 && radius - 1 <= MAX_REACH ? radius - 1 : 1;
}

/** What each team sees. */
export class Fog {
  /** One plane a team. In sight mode, call `refresh` before reading. */
  readonly seen: Planes;
  #settings: FogSettings;
  readonly #board: Board;
  readonly #topology: Topology;
  readonly #players: readonly Player[];
  /** What each team sees wherever its cells are. */
  readonly #regions: Planes;
  /**
   * By team, the cells whose discs are revealed, and then a plane for those that any has just gained. In explored mode
   * none is dropped, so a cell born again costs nothing.
   */
  readonly #observers: Planes;
  readonly #boardChanges: TileSet;
  readonly #moved: TileSet;
  readonly #addObservers: Kernel;
  readonly #setObservers: Kernel;
  /** Undefined for a radius beyond the memory's halo. */
  #reveal: { kernel: Kernel; edges: Edges } | undefined;
  #painter: DiscPainter | undefined;

  constructor(board: Board, topology: Topology, players: readonly Player[], settings: FogSettings) {
    const { format, planes } = board;
    const { memory } = planes;
    this.seen = new Planes(memory, format.teams);
    this.#settings = settings;
    this.#board = board;
    this.#topology = topology;
    this.#players = players;
    this.#regions = new Planes(memory, format.teams);
    this.#observers = new Planes(memory, format.teams + 1);
    this.#boardChanges = planes.watch();
    this.#moved = new TileSet(memory.layout);
    this.#addObservers = new Kernel(memory, gainedObserversDesign(format));
    this.#setObservers = new Kernel(memory, CURRENT_OBSERVERS);
    for (const { team, region } of players) this.#regions.fillRegion(team, region);
    this.seen.copyFrom(this.#regions);
    this.configure(settings);
  }

  get settings(): FogSettings {
    return this.#settings;
  }

  /** What is seen stays seen, unless the new mode is `sight`. */
  configure({ mode, radius }: FogSettings): void {
    const { memory } = this.seen;
    this.#settings = { mode, radius };
    this.#reveal =
      radius - 1 > memory.layout.reach
        ? undefined
        : {
            kernel: new Kernel(memory, revealDesign(radius)),
            edges: new Edges(memory, this.#topology.kind, fogReach(radius)),
          };
    this.#painter =
      radius <= MAX_PAINTED_RADIUS ? new DiscPainter(this.#board, this.seen, this.#topology, radius) : undefined;
    this.forgetObservers();
  }

  /** A team also sees these regions, in place of any given before. */
  setSight(team: number, regions: readonly Region[]): void {
    const own = this.#players.filter((player) => player.team === team).map(({ region }) => region);
    this.#regions.memory.words.fill(0, this.#regions.at(team), this.#regions.at(team + 1));
    for (const region of [...own, ...regions]) this.#regions.fillRegion(team, region);
    if (this.#settings.mode === 'sight') this.forgetObservers();
    else for (const region of regions) this.seen.fillRegion(team, region);
  }

  /** Whether a team sees a cell of the board, when there is fog. */
  isSeen(team: number, x: number, y: number): boolean {
    this.refresh();
    const { words, layout } = this.seen.memory;
    return ((words[this.seen.at(team) + layout.wordAt(x >> 5, y)] >>> x) & 1) === 1;
  }

  seesAny(team: number, x: number, y: number, width: number, height: number): boolean {
    this.refresh();
    const { words, layout } = this.seen.memory;
    for (let column = x >> 5; column * 32 < x + width; column++) {
      const first = this.seen.at(team) + layout.wordAt(column, y);
      const mask = spanMask(column, x, width);
      for (let row = 0; row < height; row++) if ((words[first + row * ROW_WORDS] & mask) !== 0) return true;
    }
    return false;
  }

  /** Back to the regions alone. */
  reset(): void {
    this.seen.copyFrom(this.#regions);
    this.forgetObservers();
  }

  /** Call after `seen` is changed from outside. */
  forgetObservers(): void {
    this.#observers.clear();
    this.#boardChanges.fill();
    if (this.#settings.mode === 'sight') this.seen.copyFrom(this.#regions);
  }

  /** Call after each step, with the board as it was before. */
  explore(previous: Planes): void {
    if (this.#settings.mode !== 'explored' || this.#settings.radius === 0 || this.seen.count === 0) return;
    const { planes } = this.#board;
    const changes = planes.changes(this.#boardChanges);
    const moved = this.#moved;
    this.#addObservers.run(changes, moved, planes.offset, previous.offset, this.#observers.offset);
    // The gained cells of tiles that the kernel did not visit are left over from earlier.
    changes.keepOnly(moved);
    if (!moved.isEmpty() && !this.#painter?.paint(this.#observers.at(this.seen.count), changes)) {
      for (let team = 0; team < this.seen.count; team++) this.#revealMoved(team, this.seen);
    }
    moved.clear();
    changes.clear();
  }

  /** Sight follows edits as well as steps, so it is worked out when it is needed. */
  refresh(): void {
    if (this.#settings.mode !== 'sight' || this.#settings.radius === 0) return;
    const { planes, format } = this.#board;
    const changes = planes.changes(this.#boardChanges);
    if (changes.isEmpty()) return;
    for (let team = 0; team < this.seen.count; team++) {
      const owned = planes.at(format.firstOwnerPlane + team);
      this.#setObservers.run(changes, this.#moved, planes.offset, owned, this.#observers.at(team));
      this.#revealMoved(team, this.#regions);
      this.#moved.clear();
    }
    changes.clear();
  }

  /** Around the observers that moved, a team now sees `base` and the discs. */
  #revealMoved(team: number, base: Planes): void {
    const { seen } = this;
    const moved = this.#moved;
    if (moved.isEmpty()) return;
    if (this.#reveal) {
      const { edges, kernel } = this.#reveal;
      edges.spread(moved);
      edges.fillHalo(moved, this.#observers.at(team), 1);
      kernel.run(moved, seen.written, this.#observers.at(team), base.at(team), seen.at(team));
    } else {
      seen.memory.words.copyWithin(seen.at(team), base.at(team), base.at(team + 1));
      revealWide(this.#topology, this.#settings.radius, this.#observers, seen, team);
    }
  }
}
