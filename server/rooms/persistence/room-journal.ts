// What a room writes to storage and gets back. server/storage implements it.
import type { MatchSetup } from '../../../shared/game/match.ts';
import type { ReplayFacts } from '../../../shared/protocol/lists.ts';
import type { MatchJournal, MatchSummary, StoredMatch } from '../match/match-runner.ts';

export interface MatchEnding extends MatchSummary {
  /** By seat. */
  readonly names: readonly string[];
}

export interface AfterMatch {
  /** The match stays stored, so that a resumed room can show its last board. */
  readonly keep?: boolean;
  /** Makes the replay a public one. */
  readonly facts?: ReplayFacts;
  /** Whose share the replay counts against. */
  readonly origin?: string;
}

/**
 * One room's durable record. Writes reach storage in the order of the calls. While storage is failing they wait and
 * are tried again, so the promises never reject.
 */
export interface RoomJournal extends MatchJournal {
  /** Why writes are not getting through, in words for players, if they are not. */
  readonly fault: string | undefined;
  /** Replaces the room's record: its members and settings, as JSON. */
  saveRoom(record: string): void;
  /** Starts an empty log, in place of any earlier match of this room. */
  beginMatch(matchId: string, setup: MatchSetup): void;
  /** Turns the log into a replay under the match's id. Resolves once that can be read. */
  finishMatch(ending: MatchEnding, after?: AfterMatch): Promise<void>;
  /** Removes a finished match that was kept. */
  dropMatch(): void;
  /** Takes the room's replays off the public list. Their links still work. */
  unlistReplays(): void;
  /** The room stops, and stays stored as it is until someone wakes it. It counts against its origin's share. */
  sleep(origin?: string): void;
  /** Resolves once everything written so far is durable. */
  saved(): Promise<void>;
  /** Leaves the room as storage holds it, where no process looks for it until a restart. */
  abandon(fate: 'broken'): void;
  /** The room is over, and is not to be resumed. Its replays stay. */
  discard(): void;
}

/** A room as storage last held it. */
export interface StoredRoom {
  readonly id: string;
  readonly record: string;
  /** Absent before the first match, and once the room has left a match's results. */
  readonly match?: StoredMatch;
}
