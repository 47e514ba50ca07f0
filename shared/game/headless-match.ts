import { checkWhole } from '../base/check.ts';
import { InputError } from '../base/input-error.ts';
import { Random } from '../base/random.ts';
import { validate } from '../base/validate.ts';
import type { Board } from '../grid/board.ts';
import type { Viewer } from '../universe/universe.ts';
import { createBot, letBotsAct, type Bot } from './bots.ts';
import { commandSchema, type Command, type LogEntry } from './commands.ts';
import type { CommandRefusal } from './common/commands.ts';
import type { MapLayout } from './maps/terrain.ts';
import { Match } from './match.ts';
import { REPLAY_VERSION, writeReplay } from './replay.ts';
import { resolveSettings } from './resolve-settings.ts';
import { modeTraitsOf, type Settings } from './settings.ts';
import { createSetup } from './setup.ts';
import type { Result, Status } from './status.ts';

/** What a seat knows just before a tick. It is valid until the bot returns. */
export interface BotView {
  readonly seat: number;
  readonly team: number;
  readonly layout: MapLayout;
  readonly generation: number;
  readonly board: Board;
  readonly status: Status;
}

/** Is called before each tick, and returns its commands, if any. They may be refused like anyone's. */
export type BotFunction = (view: BotView) => readonly Command[] | undefined | void;

export interface HeadlessMatchOptions {
  /** As a room's. Whatever is left out gets the mode's default. */
  readonly settings?: Partial<Settings>;
  /** 0 by default. */
  readonly seed?: number;
  /** By seat: a built-in bot's name, a function, or nothing for a seat that is played through `apply`. */
  readonly bots?: readonly (string | BotFunction | null | undefined)[];
}

/** A match of any mode with no server or clock. The same options and commands always give the same match. */
export class HeadlessMatch {
  readonly #match: Match;
  readonly #bots: readonly (Bot | undefined)[];
  readonly #names: readonly string[];
  readonly #log: LogEntry[] = [];

  constructor(options: HeadlessMatchOptions = {}) {
    const { settings: asked, seed = 0, bots = [], ...unknown } = options;
    for (const key of Object.keys(unknown))
      throw new InputError(`The options are settings, seed and bots, not ${key}.`);
    checkWhole('The seed', seed, 0, 2 ** 32 - 1);
    const settings = resolveSettings(asked);
    this.#match = new Match(createSetup(settings, seed));
    const { layout } = this.#match;
    const seats = layout.players.length;
    if (!Array.isArray(bots as unknown) || bots.length > seats) {
      throw new InputError(`Give bots as a list by seat. This match has ${seats} seats.`);
    }
    const seeds = new Random(seed);
    this.#bots = Array.from(bots, (bot, seat) => {
      const setup = { settings, layout, seat, seed: seeds.uint32() };
      if (typeof bot === 'function') return this.#botFrom(bot, seat);
      return bot === null || bot === undefined ? undefined : createBot(String(bot), setup);
    });
    this.#names = layout.players.map((_, seat) => {
      const bot = bots.at(seat);
      return typeof bot === 'string' ? `Bot (${bot.slice(0, 40)})` : `Seat ${seat + 1}`;
    });
  }

  /** With the defaults filled in. */
  get settings(): Settings {
    return this.#match.setup.settings;
  }

  /** Each seat's team and region, and whatever else the map gives it. */
  get layout(): MapLayout {
    return this.#match.layout;
  }

  get ticks(): number {
    return this.#match.ticks;
  }

  /** Undefined until the match is over. */
  get result(): Result | undefined {
    return this.#match.result;
  }

  /** Returns nothing, or why the command changed nothing. Any seat may give a host's commands. */
  apply(seat: number, command: Command): CommandRefusal | undefined {
    checkWhole('The seat', seat, 0, this.layout.players.length - 1);
    // Validation makes a copy, so the caller may reuse the object without changing the log.
    const checked = validate(commandSchema, command, 'command');
    const refusal = this.#match.apply(seat, checked);
    if (!refusal) this.#log.push([this.ticks, seat, checked]);
    return refusal;
  }

  /** Lets each bot act, starting from another seat at each tick, and then takes one tick unless the match is paused or over. */
  tick(): void {
    letBotsAct(
      this.#match,
      (seat) => this.#bots.at(seat),
      (seat, command) => this.apply(seat, command),
    );
    this.#match.tick();
  }

  /** Ticks until the match is over or paused, or at most this many times. */
  run(ticks = Infinity): Result | undefined {
    if (ticks !== Infinity) checkWhole('The number of ticks', ticks, 0, Number.MAX_SAFE_INTEGER);
    else if (!modeTraitsOf(this.settings).endsByItself) {
      throw new InputError(`A ${this.settings.mode} match has no time limit, so give a number of ticks.`);
    }
    for (let done = 0; done < ticks && this.#match.running; done++) this.tick();
    return this.result;
  }

  /** The board as a team sees it. It is valid until the match next changes. */
  view(viewer: Viewer = 'all'): Board {
    return this.#match.universe.view(viewer);
  }

  status(viewer: Viewer = 'all'): Status {
    if (viewer !== 'all') checkWhole("A viewer's team", viewer, 0, this.settings.teams - 1);
    return this.#match.status(viewer);
  }

  /** The text of a replay file of the match so far. */
  replay(): string {
    const { setup, ticks, result } = this.#match;
    const hash = this.#match.hash();
    return writeReplay({ version: REPLAY_VERSION, setup, names: this.#names, log: this.#log, ticks, hash, result });
  }

  #botFrom(think: BotFunction, seat: number): Bot {
    const { layout } = this;
    const { team } = layout.players[seat];
    return {
      think({ generation, board, status }) {
        const commands: unknown = think({ seat, team, layout, generation, board, status }) ?? [];
        if (Array.isArray(commands)) return commands as Command[];
        throw new InputError(`The bot in seat ${seat} must return a list of commands, or nothing.`);
      },
    };
  }
}
