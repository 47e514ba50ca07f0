import * as z from 'zod';
import { validate } from '../../../shared/base/validate.ts';
import { BOT_LEVELS, modeTraitsOf, settingsSchema } from '../../../shared/game/settings.ts';

export const ROOM_RECORD_VERSION = 1;

const roomRecordSchema = z.object({
  version: z.literal(ROOM_RECORD_VERSION),
  title: z.string(),
  private: z.boolean(),
  /** Newcomers may take a bot's seat during play. */
  dropIn: z.boolean(),
  settings: settingsSchema,
  /** By seat: the host's choice of bot, where it differs from the settings'. */
  botChoices: z.record(z.string(), z.enum(BOT_LEVELS)),
  replayId: z.string(),
  /** How many tries at resuming the match have failed in a row. Older records have no count. */
  failures: z.int().min(0).default(0),
  /** The queue opened it. Its seats are given, and it has no host. */
  matched: z.boolean().default(false),
  /** The stored match is over, and the room shows its results. */
  finished: z.boolean().default(false),
  /** It has been private at some time since its match began. Of an older record that is not known, so it counts as so. */
  wasPrivate: z.boolean().default(true),
  /** Its board is people's work, so it sleeps in place of closing. Older records do not say. */
  drawn: z.boolean().optional(),
  /** It was drawn in and then left empty, or slept. Since then only its first host may wipe it. */
  guarded: z.boolean().default(false),
  /** Stands for the address that opened it: see `originOf`. Older records have none. */
  origin: z.string().default(''),
  /** The membership. Stored rooms have it under this key. */
  party: z.object({
    members: z.array(z.object({ id: z.string(), tokenHash: z.string(), name: z.string(), seat: z.int() })).readonly(),
    hostId: z.string(),
    kicked: z.array(z.string()).readonly(),
    muted: z.array(z.string()).readonly(),
    /** The token hash and team of everyone who has played in this match, if it has secrets. */
    teamLocks: z.array(z.tuple([z.string(), z.int()])).optional(),
    /** The token hash of the host who opened the room. */
    firstHost: z.string().optional(),
    /** Each seat that someone has left, with their token hash. */
    formerSeats: z.array(z.tuple([z.int(), z.string()])).optional(),
  }),
});

/** All that is stored of a room beside its match. */
export type RoomRecord = z.output<typeof roomRecordSchema> & { drawn: boolean };
export type RoomConfig = Omit<RoomRecord, 'version' | 'party'>;
export type MembershipRecord = RoomRecord['party'];
export type MemberRecord = MembershipRecord['members'][number];
export type TeamLockRecord = NonNullable<MembershipRecord['teamLocks']>;

export function readRoomRecord(json: string): RoomRecord {
  const record = validate(roomRecordSchema, JSON.parse(json), 'stored room');
  const { party, settings, drawn = modeTraitsOf(settings).keepsWorkWhenEmpty } = record;
  const firstHost = party.firstHost ?? party.members.find(({ id }) => id === party.hostId)?.tokenHash;
  return { ...record, drawn, party: { ...party, firstHost } };
}
