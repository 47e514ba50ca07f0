// The light half of a mode: what a lobby or a form must know before any match is played.
import type * as z from 'zod';
import type { BoardShape } from '../../engine/board-shape.ts';
import type { OwnershipRule } from '../../engine/ownership.ts';
import type { Board } from '../../grid/board.ts';
import type { Viewer } from '../../universe/universe.ts';
import type { CommandSchema } from '../common/commands.ts';
import type { CommonSettings } from '../common/settings.ts';
import type { MapLayout, ModeMaps } from '../maps/terrain.ts';

/** What code outside a mode asks, in place of comparing the mode's name. */
export interface ModeTraits {
  /** A match reaches a result unaided, at `timeLimitSeconds` if not before. Otherwise the host must end it. */
  readonly endsByItself: boolean;
  /** Players have something to hide even with fog off, as in a secret build phase. Spectators are then held back. */
  readonly hasSecretsWithoutFog: boolean;
  /** A newcomer to a running match always gets a free seat, instead of watching. */
  readonly allowsDropIn: boolean;
  /** Bots fill empty seats, and stand in for players who leave. */
  readonly hasBots: boolean;
  /** The board is people's work, so the room outlasts its last member, and once drawn in it sleeps in place of closing. */
  readonly keepsWorkWhenEmpty: boolean;
  /** The rule may come from a rule file, and not only from a rule string. */
  readonly allowsRuleFiles: boolean;
}

/** The settings that a host gets by leaving them out. */
export interface ModeDefaults extends Pick<CommonSettings, 'map' | 'fog' | 'speed' | 'timeLimitSeconds'> {
  /** Without this, ownership is `contact`. */
  ownership?(teams: number): OwnershipRule;
}

/** What a client holds of a match. */
export interface ClientView {
  readonly board: Board;
  readonly shape: BoardShape;
  readonly layout: MapLayout;
  readonly viewer: Viewer;
}

/** The page loads every description at once, so a description must not import the mode's rules or bots. */
export interface ModeDescription {
  /** As players read it. */
  readonly name: string;
  readonly traits: ModeTraits;
  readonly defaults: ModeDefaults;
  readonly maps: ModeMaps;
  /** The ids of the library patterns that a player's hotbar holds at first. */
  readonly starters: readonly string[];
  /** The match refuses any command that is in neither list. */
  readonly playerCommands: readonly CommandSchema[];
  readonly hostCommands: readonly CommandSchema[];
  /** The ways in which a match can end. Replays store the key, and the value completes "Team 1 won ...". */
  readonly resultReasons: Readonly<Record<string, string>>;
  /** Calls `refuseSetting` if the mode cannot be played so. The map is checked separately, by `maps`. */
  checkSettings(settings: CommonSettings): void;
  /** Makes the rules' `briefStatus` whole in a client, which spares the server that work. A whole one stays as it is. */
  completeStatus?(status: object, view: ClientView): object;
}

export type CommandSchemaOf<Description extends ModeDescription> =
  | Description['playerCommands'][number]
  | Description['hostCommands'][number];

export type CommandOf<Description extends ModeDescription> = z.output<CommandSchemaOf<Description>>;

export type ReasonOf<Description extends ModeDescription> = Description extends unknown
  ? keyof Description['resultReasons'] & string
  : never;
