// The lists that the front page asks for, beside the open rooms.
import * as z from 'zod';
import type { Mode } from '../game/settings.ts';
import { roomIdSchema, tokenSchema } from './room.ts';

export const MAX_ASKED_ROOMS = 100;
/** How many recent replays the front page shows. */
export const SHOWN_REPLAYS = 5;

/** The body of `POST api/my-rooms`. */
export const myRoomsRequestSchema = z.object({
  rooms: z.array(z.object({ id: roomIdSchema, token: tokenSchema })).max(MAX_ASKED_ROOMS),
});

/** A row of the answer to `POST api/my-rooms`. A room that is gone has none. */
export interface MyRoom {
  readonly id: string;
  readonly title: string;
  /** Someone has drawn in it, so it sleeps in place of closing. */
  readonly drawn: boolean;
  /** The token is that of the host who opened it. */
  readonly mayDelete: boolean;
  /** Present while it sleeps: the latest time, in milliseconds since 1970, at which it can still be woken. */
  readonly keptUntil?: number;
}

/** What a room says of a public match when it ends. */
export interface ReplayFacts {
  readonly title: string;
  readonly mode: Mode;
  readonly teams: number;
  /** By seat; '' for an empty one. */
  readonly names: readonly string[];
  /** A team, or -1 for none. */
  readonly winner: number;
  readonly seconds: number;
}

/** A row of `GET api/replays`. */
export interface ReplaySummary extends ReplayFacts {
  readonly id: string;
  /** In milliseconds since 1970. */
  readonly finishedAt: number;
}
