// Waiting for a match against strangers.
import * as z from 'zod';
import type { SettingsInput } from '../game/settings.ts';
import { nameSchema, tokenSchema } from './room.ts';

/** Players in a team. */
export const TEAM_SIZES = [1, 2] as const;
export type TeamSize = (typeof TEAM_SIZES)[number];
export const TEAM_SIZE_NAMES: Record<TeamSize, string> = { 1: 'One against one', 2: 'Two against two' };

/** What the queue's matches are played with. The bots only stand in for players who leave. */
export const QUEUE_SETTINGS = { mode: 'frontier', teams: 2, bots: 'normal' } as const satisfies SettingsInput;

/** The reason with which a matched room closes if a player stays away. The others may then queue again. */
export const CALLED_OFF = 'The match was called off, because a player did not arrive.';

export const queueRequestSchema = z
  .object({
    /** Names the place in the queue, and later holds the seat. */
    token: tokenSchema,
    name: nameSchema.optional(),
    teamSize: z.literal(TEAM_SIZES).default(1),
    /** Friends who give the same secret play on one team. */
    party: tokenSchema.optional(),
    /** The `version` of the last answer. With it, the server answers only once there is news, or after a while. */
    seen: z.string().max(200).optional(),
  })
  .refine(({ party, teamSize }) => party === undefined || teamSize > 1, {
    path: ['party'],
    message: 'A party needs a teamSize of 2',
  });

export type QueueRequest = z.input<typeof queueRequestSchema>;

/** The answer to `POST api/queue`. */
export interface QueueState {
  /** How many wait for this size of team, the asker included. A party counts once it is complete. */
  readonly waiting: number;
  /** The name of the party's other player, once they have come. */
  readonly friend?: string;
  /** Why a match that is due has not opened, or why the asker meets only some of those who wait. */
  readonly notice?: string;
  /** Set once matched: join this room with the token. */
  readonly roomId?: string;
  readonly version: string;
}

/** The answer to `GET api/queue`: how many wait, by size of team. */
export type QueueCounts = Readonly<Record<TeamSize, number>>;
