import { hashBytes } from '../base/hash.ts';
import { InputError } from '../base/input-error.ts';
import { mix32 } from '../base/random.ts';
import type { Board } from '../grid/board.ts';
import { Universe, type Viewer } from '../universe/universe.ts';
import { commandTypesOf, HOST_COMMANDS, type Command, type CommandRefusal } from './commands.ts';
import { boardShapeOf } from './common/board-shape.ts';
import type { Observation } from './common/bot.ts';
import type { ModeRules, MatchContext } from './common/rules.ts';
import type { Timeline } from './common/timeline.ts';
import { terrainOf } from './maps/catalogue.ts';
import type { Terrain } from './maps/terrain.ts';
import { MODE_DEFINITIONS } from './modes/index.ts';
import type { Mode, Settings } from './settings.ts';
import type { MatchSetup } from './setup.ts';
import { packSnapshot, unpackSnapshot } from './snapshot.ts';
import type { MapLayout, MatchEvent, Result, Status } from './status.ts';

export type { MatchSetup } from './setup.ts';

const MAX_EVENTS = 256;

/** The part of a ModeDefinition that a match uses, with the types of all modes together. */
interface AnyDefinition {
  createRules(context: MatchContext<MatchEvent>): ModeRules<Status, Command>;
  createTerrain?(settings: Settings, seed: number, secret?: string): Terrain;
}

interface SavedState {
  readonly mode: Mode;
  readonly seed: number;
  readonly ticks: number;
  readonly state: unknown;
}

/** One game. It depends on nothing but its setup and the commands applied between its ticks. */
export class Match {
  readonly setup: MatchSetup;
  readonly layout: MapLayout;
  readonly universe: Universe;
  /** Whether the board at the start holds anything that the lobby did not show. */
  readonly startsSecret: boolean;
  readonly #context: MatchContext<MatchEvent> & { ticks: number };
  readonly #rules: ModeRules<Status, Command>;
  readonly #commandTypes: ReadonlySet<string>;
  /** A list for each team, and last one for whoever sees all. Hidden events must not crowd out a team's own. */
  readonly #events: MatchEvent[][];
  /** Most ticks have none, and then need not read the lists. */
  #hasEvents = false;

  constructor(setup: MatchSetup) {
    const { settings, seed, secret, rulesVersion = 1 } = setup;
    const definition: AnyDefinition = MODE_DEFINITIONS[settings.mode];
    const terrain = definition.createTerrain?.(settings, seed, secret) ?? terrainOf(settings);
    const fog = { mode: settings.fog, radius: settings.fog === 'off' ? 1 : settings.fogRadius };
    const universe = new Universe({
      ...boardShapeOf(settings),
      players: terrain.layout.players,
      fog,
      history: 1,
      seed,
    });
    terrain.forEachCell((x, y, cell) => universe.setUnchecked(x, y, cell));
    this.setup = setup;
    this.layout = terrain.layout;
    this.universe = universe;
    this.startsSecret = settings.mapFile !== undefined || 'createTerrain' in definition;
    this.#events = Array.from({ length: settings.teams + 1 }, () => []);
    const announce: MatchContext<MatchEvent>['announce'] = (event, teams) => {
      this.#hasEvents = true;
      for (const [team, events] of this.#events.entries()) {
        const told = team === settings.teams || (teams?.includes(team) ?? true);
        if (told && events.push(event) > MAX_EVENTS) events.shift();
      }
    };
    this.#context = { settings, seed, secret, rulesVersion, terrain, universe, ticks: 0, announce };
    this.#rules = definition.createRules(this.#context);
    this.#commandTypes = commandTypesOf(settings.mode);
  }

  get ticks(): number {
    return this.#context.ticks;
  }

  /** Ticks a second. */
  get speed(): number {
    return this.#rules.speed;
  }

  /** False while paused, and once the match is over. */
  get running(): boolean {
    return !this.#rules.paused && !this.result;
  }

  /** Whether delayed spectators must wait, as they do while players build in secret. */
  get inSecretPhase(): boolean {
    return this.#rules.inSecretPhase === true && !this.result;
  }

  get result(): Result | undefined {
    return this.#rules.result;
  }

  /** A refused command changes nothing. The caller checks that HOST_COMMANDS come from the host. */
  apply(seat: number, command: Command): CommandRefusal | undefined {
    if (this.result) return { reason: 'over', message: 'The match is over.' };
    if (!this.layout.players[seat] && !HOST_COMMANDS.has(command.type)) {
      return { reason: 'no-seat', message: 'Only a player with a seat can do that.' };
    }
    if (!this.#commandTypes.has(command.type)) {
      return { reason: 'wrong-mode', message: 'This mode has no such command.' };
    }
    return this.#rules.apply(seat, command);
  }

  tick(): void {
    if (!this.running) return;
    this.#context.ticks++;
    this.#rules.tick();
  }

  status(viewer: Viewer): Status {
    return this.#rules.status(viewer);
  }

  /** What `completeStatus` makes whole, given the viewer's view. */
  briefStatus(viewer: Viewer): object {
    return this.#rules.briefStatus?.(viewer) ?? this.status(viewer);
  }

  /** Undefined for a team until the match is over, and in a mode that keeps none. It changes as the match goes on. */
  timeline(viewer: Viewer): Timeline | undefined {
    return viewer === 'all' || this.result ? this.#rules.timeline : undefined;
  }

  /** What the viewer may know of all that happened since `clearEvents`. */
  events(viewer: Viewer): MatchEvent[] {
    return this.#hasEvents ? [...this.#eventsFor(viewer)] : [];
  }

  /** For one viewer, or for all of them. */
  clearEvents(viewer?: Viewer): void {
    if (viewer !== undefined) this.#eventsFor(viewer).length = 0;
    else if (this.#hasEvents) for (const events of this.#events) events.length = 0;
    this.#hasEvents &&= viewer !== undefined;
  }

  observe(seat: number): Observation<Status> {
    return new LazyObservation(this, this.layout.players[seat].team);
  }

  /** 32 bits that depend on the whole state, and are the same on every JavaScript engine. */
  hash(): number {
    return mix32(this.universe.hash() ^ hashBytes(this.#encode(this.#rules.save().state)));
  }

  save(): Uint8Array {
    const { state, attachments = [] } = this.#rules.save();
    return packSnapshot([this.#encode(state), this.universe.save(), ...attachments]);
  }

  /** Restores what a match with the same setup saved. Other bytes throw InputError and change nothing. */
  restore(bytes: Uint8Array): void {
    const [json, universe, ...attachments] = unpackSnapshot(bytes);
    const { mode, seed, ticks, state } = JSON.parse(new TextDecoder().decode(json)) as SavedState;
    if (mode !== this.setup.settings.mode || seed !== this.setup.seed) {
      throw new InputError('The saved match had other settings or another seed.');
    }
    this.universe.restore(universe);
    this.#context.ticks = ticks;
    this.#rules.restore({ state, attachments });
    this.clearEvents();
  }

  #eventsFor(viewer: Viewer): MatchEvent[] {
    return this.#events[viewer === 'all' ? this.universe.teams : viewer];
  }

  #encode(state: unknown): Uint8Array {
    const saved: SavedState = { mode: this.setup.settings.mode, seed: this.setup.seed, ticks: this.ticks, state };
    return new TextEncoder().encode(JSON.stringify(saved));
  }
}

/** Bots get one before every tick but seldom read it, so the board and status are worked out on demand. */
class LazyObservation implements Observation<Status> {
  readonly generation: number;
  readonly #match: Match;
  readonly #team: number;
  #status: Status | undefined;

  constructor(match: Match, team: number) {
    this.generation = match.universe.generation;
    this.#match = match;
    this.#team = team;
  }

  get board(): Board {
    return this.#match.universe.view(this.#team);
  }

  get status(): Status {
    return (this.#status ??= this.#match.status(this.#team));
  }
}
