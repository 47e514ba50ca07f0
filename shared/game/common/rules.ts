// What a match gives a mode's rules, and what it asks of them.
import type { Universe, Viewer } from '../../universe/universe.ts';
import type { Terrain } from '../maps/terrain.ts';
import type { CommandRefusal } from './commands.ts';
import type { CommonSettings } from './settings.ts';
import type { StatusBase } from './status.ts';
import type { Timeline } from './timeline.ts';

export interface MatchSeeds {
  readonly seed: number;
  /** For what must stay hidden. The seed alone is short enough to be found by trying every value. */
  readonly secret?: string | undefined;
}

/** Everything that a mode plays on. */
export interface MatchContext<ModeEvent = never> extends MatchSeeds {
  readonly settings: CommonSettings;
  /** See RULES_VERSION. */
  readonly rulesVersion: number;
  readonly terrain: Terrain;
  readonly universe: Universe;
  /** How many ticks have begun. */
  readonly ticks: number;
  /** Sends an event to these teams, or else to all. A viewer who sees the whole board gets every event. */
  announce(event: ModeEvent, teams?: readonly number[]): void;
}

export interface SavedMode {
  /** Plain JSON data. The match's hash covers its text, so its keys and their order are part of the replay format. */
  readonly state: unknown;
  /** Saved with the match, but no part of its hash. */
  readonly attachments?: readonly Uint8Array[];
}

/** The rules of one match. They must depend on nothing but their context and the commands that they are given. */
export interface ModeRules<ModeStatus extends StatusBase<string>, ModeCommand> {
  /** Set once the match is over. No command or tick follows. */
  readonly result: ModeStatus['result'];
  /** Ticks a second. */
  readonly speed: number;
  readonly paused: boolean;
  /** Set while what players do must stay hidden however long it takes. Delayed spectators see none of it until then. */
  readonly inSecretPhase?: boolean;
  /** It tells of every team, so the match gives it only to those who may know. */
  readonly timeline?: Timeline;
  /** A refused command must change nothing. `seat` is a real one, unless the command is the host's. */
  apply(seat: number, command: ModeCommand): CommandRefusal | undefined;
  /** Steps the universe, if the board is to run, and does whatever follows from that. */
  tick(): void;
  /** This is sent to the viewer, so it must hold nothing that is hidden from them. */
  status(viewer: Viewer): ModeStatus;
  /** The status without what the description's `completeStatus` can work out from the view. */
  briefStatus?(viewer: Viewer): object;
  /** Everything that changes, except the universe, which the match saves. */
  save(): SavedMode;
  restore(saved: SavedMode): void;
}

export const OUT_OF_MATCH: CommandRefusal = { reason: 'out', message: 'You are out of this match.' };

/** The index of the highest score, or -1 if it is shared. */
export function leaderOf(scores: readonly number[]): number {
  const best = Math.max(...scores);
  return scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : -1;
}

/** Adds up a figure for each seat into one for each team. */
export function sumByTeam(teams: number, bySeat: readonly number[]): number[] {
  const sums = new Array<number>(teams).fill(0);
  for (const [seat, value] of bySeat.entries()) sums[seat % teams] += value;
  return sums;
}
