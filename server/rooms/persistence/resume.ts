import { matchMaker } from '@colyseus/core';
import { ROOM_NAME } from '../../../shared/protocol/room.ts';
import { randomId } from '../ids.ts';
import { checkCapacity } from '../limits/capacity.ts';
import { cellCostOf } from '../limits/size-checks.ts';
import type { StoredMatch } from '../match/match-runner.ts';
import type { RoomServices } from '../services.ts';
import { checkSettings } from '../threads/check-settings.ts';
import type { StoredRoom } from './room-journal.ts';
import { readRoomRecord, type RoomRecord } from './room-record.ts';

export interface ResumedRoom {
  readonly id: string;
  /** Stands for the address that woke it. Addresses are never stored, so any other room counts as its own creator. */
  readonly creator: string;
  readonly record: RoomRecord;
  readonly cellCost: number;
  readonly match?: StoredMatch;
}

// Colyseus hands a new room nothing but its options, which clients can also write. So a resumed room waits here, and
// its options hold only a secret key to it.
const waiting = new Map<unknown, ResumedRoom>();

/** Recreates a stored room in this process, under its old id. Its match is built afterwards, on its own thread. */
export async function resumeRoom(stored: StoredRoom, services: RoomServices, creator = stored.id): Promise<void> {
  const { limits } = services;
  const record = readRoomRecord(stored.record);
  const { match } = stored;
  if (match && record.failures >= limits.roomFailures) {
    throw new Error(`Its match has failed ${record.failures} times. Raise --max-room-failures to try it again.`);
  }
  const cellCost = await cellCostFor(record, creator, services);
  const resumeKey = randomId();
  waiting.set(resumeKey, { id: stored.id, creator, record, cellCost, match });
  try {
    await matchMaker.handleCreateRoom(ROOM_NAME, { resumeKey });
  } finally {
    waiting.delete(resumeKey);
  }
}

export function resumedRoomFor(options: { resumeKey?: unknown }): ResumedRoom | undefined {
  return waiting.get(options.resumeKey);
}

/** Throws unless this server can take a sleeping room now. A room that is merely resumed had its place already. */
export async function checkRoomToWake(record: RoomRecord, creator: string, services: RoomServices): Promise<void> {
  checkCapacity(
    { settings: record.settings, cellCost: await cellCostFor(record, creator, services) },
    creator,
    services,
  );
}

async function cellCostFor({ settings }: RoomRecord, creator: string, { threads }: RoomServices): Promise<number> {
  if (settings.ruleFile === undefined) return cellCostOf(settings);
  // The room may be from before the limit on boards was lowered, or its map's states were checked.
  const { mode, rule, ruleFile, teams, fog } = settings;
  return (await checkSettings({ mode, rule, ruleFile, teams, fog }, creator, threads, Infinity)).cellCost;
}
