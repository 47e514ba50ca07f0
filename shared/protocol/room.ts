// Finding, creating and joining a room, and what its members know about each other.
import * as z from 'zod';
import type { BotLevel, Settings, SettingsInput } from '../game/settings.ts';

/** Colyseus's name for our one kind of room. */
export const ROOM_NAME = 'gliderfront';

/** Codes with which the server closes a socket for good. After any other, a client should join again. */
export const CLOSE_CODES = { kicked: 4100, replaced: 4101, roomClosed: 4102, refused: 4103 } as const;

/** The reason that comes with `roomClosed` when the room is kept. Joining it again wakes it. */
export const FELL_ASLEEP = 'The room fell asleep, because nobody did anything. Its link wakes it.';

/** The refusal for a stand-in, while the roster says `guarded`. */
export const FIRST_HOST_ONLY = 'This room keeps someone’s work, so only the host who opened it can do that.';

/** Codes of the errors that creating or joining can give. Only `unavailable` is worth another try. */
export const JOIN_ERRORS = { expired: 4212, refused: 4216, unavailable: 4503 } as const;

/** One line of a user's text. Control and direction-override characters go, since they can disguise it. */
export function textSchema(maxLength: number): z.ZodType<string, string> {
  return z
    .string()
    .max(maxLength)
    .overwrite((text) =>
      text
        .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
        .replace(/[\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '')
        .trim(),
    )
    .min(1, 'Must not be empty');
}

export const MAX_NAME_LENGTH = 24;
export const MAX_TITLE_LENGTH = 48;
export const nameSchema = textSchema(MAX_NAME_LENGTH);

export const roomIdSchema = z.string().regex(/^[\w-]{1,64}$/, 'That is not the id of a room');
export const tokenSchema = z.string().regex(/^[\w-]{22,64}$/, 'Give 22 to 64 random letters, digits, - or _');
export const tokenBodySchema = z.object({ token: tokenSchema });

export const joinOptionsSchema = z.object({
  name: nameSchema.optional(),
  /** The member's secret. Joining again with it gives back the seat. The server makes one if there is none. */
  token: tokenSchema.optional(),
  spectate: z.boolean().optional(),
  /** Only looks at a public match, as the front page does, without becoming a member. */
  preview: z.boolean().optional(),
  /** The optional forms of message that the client can read, such as `parts`. The server ignores those that it lacks. */
  accepts: z.array(z.string().max(32)).max(16).optional(),
});

/** Checked by `resolveSettings`, which knows how settings depend on each other. */
export const settingsInputSchema = z.custom<SettingsInput>();

export const createOptionsSchema = joinOptionsSchema.omit({ preview: true }).extend({
  settings: settingsInputSchema.optional(),
  title: textSchema(MAX_TITLE_LENGTH).optional(),
  /** Left out of the list of rooms. */
  private: z.boolean().optional(),
  /** Skips the lobby, and lets newcomers take a bot's seat during play. Some modes always do. */
  start: z.boolean().optional(),
});

export type JoinOptions = z.input<typeof joinOptionsSchema>;
export type CreateOptions = z.input<typeof createOptionsSchema>;

export type RoomPhase = 'lobby' | 'countdown' | 'playing' | 'results';

export interface RosterMember {
  readonly id: string;
  readonly name: string;
  /** -1 for a spectator. */
  readonly seat: number;
  readonly ready: boolean;
  readonly connected: boolean;
  readonly muted: boolean;
}

export interface Roster {
  readonly title: string;
  readonly private: boolean;
  readonly phase: RoomPhase;
  /** Seconds until the match starts. */
  readonly countdown: number;
  /** '' in a match from the queue, which has no host. */
  readonly hostId: string;
  /** Without `mapFile` and `ruleFile`. */
  readonly settings: Settings;
  /** Every player, the host, and the first few spectators. */
  readonly members: readonly RosterMember[];
  readonly spectators: number;
  /** By seat: the bot that plays it or will, or '' for none. */
  readonly bots: readonly (BotLevel | '')[];
  /** The seats that a `sit` message may take now. */
  readonly openSeats: readonly number[];
  /** The last match's replay, once it is stored: `GET api/replays/ID`. */
  readonly replayId: string;
  /** The `replayId` that the present match will have, if it is played to its end. '' in the lobby. */
  readonly matchId: string;
  /** The host is only standing in, in a room that keeps someone else's work, and may do nothing that loses it. */
  readonly guarded: boolean;
}

/** A row of `GET /api/rooms`. */
export interface RoomSummary {
  readonly id: string;
  readonly title: string;
  readonly mode: Settings['mode'];
  readonly phase: RoomPhase;
  readonly rule: string;
  readonly width: number;
  readonly height: number;
  readonly players: number;
  readonly seats: number;
  readonly openSeats: number;
  readonly spectators: number;
  readonly watchable: boolean;
}
