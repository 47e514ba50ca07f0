// Creates any mode's bots by name.
import { InputError, quote } from '../base/input-error.ts';
import type { Command } from './commands.ts';
import type { ModeBot, ModeBots } from './common/bot.ts';
import { seatContextOf, type SeatSetup } from './common/seat-context.ts';
import type { Match } from './match.ts';
import { MODE_DEFINITIONS } from './modes/index.ts';
import type { Mode, Settings } from './settings.ts';
import type { Status } from './status.ts';

/** Every mode has this bot, which never acts. */
const IDLE = 'idle';

export type Bot = ModeBot<Status, Command>;

export function botNamesOf(mode: Mode): string[] {
  return [...Object.keys(MODE_DEFINITIONS[mode].bots ?? {}), IDLE];
}

/** In a mode without bots, every name gives the idle bot. */
export function createBot(name: string, setup: SeatSetup & { readonly settings: Settings }): Bot {
  const { mode } = setup.settings;
  const bots: ModeBots<Status, Command> | null = MODE_DEFINITIONS[mode].bots;
  if (!bots || name === IDLE) return { think: () => [] };
  if (!Object.hasOwn(bots, name)) {
    throw new InputError(`There is no bot ${quote(name)}; choose from ${botNamesOf(mode).join(', ')}.`);
  }
  return bots[name](seatContextOf(setup));
}

/** Lets each seat's bot act before a tick. The first seat rotates, since a bot sees what those before it did, which decides close matches. */
export function letBotsAct(
  match: Match,
  botOf: (seat: number) => Bot | undefined,
  apply: (seat: number, command: Command) => unknown,
): void {
  const seats = match.layout.players.length;
  for (let turn = 0; turn < seats && !match.result; turn++) {
    const seat = (match.ticks + turn) % seats;
    for (const command of botOf(seat)?.think(match.observe(seat)) ?? []) apply(seat, command);
  }
}
