// Where rooms and replays are kept: SQLite on one machine, Redis in a cluster. A store treats their contents as text.
// An orphan is a stored room that no process is running. A sleeping room is no orphan: it stays stored until it is woken.

/** The version of what the stores hold. Each refuses data from a later one. */
export const SCHEMA_VERSION = 3;
/** How many public replays a store lists. */
export const LISTED_REPLAYS = 50;
/** How many of an origin's newest public replays stay listed as long as anyone else's. Its others make way first. */
export const LISTED_PER_ORIGIN = 2;
/**
 * An origin's replays go before older ones only while it holds over this part of their total size. Otherwise a store
 * that is full of many addresses' old replays would drop each large new one at once.
 */
export const REPLAY_SHARE = 0.01;

/** What became of a room's match since the last commit. The parts apply in the order given here. */
export interface MatchChange {
  /** Starts a match with an empty log, in place of the room's earlier one. */
  start?: { readonly id: string; readonly setup: string };
  /** Empties the log. */
  trim?: boolean;
  entries: string[];
  snapshot?: Uint8Array;
  progress: MatchProgress;
  /** Stores the match's replay, if it is to have one. Then removes the match, unless it is to be kept. */
  end?: { readonly replay?: NewReplay; readonly keep?: boolean };
}

/** Its text is `opening`, the log's entries joined by commas, and `closing`. */
export interface NewReplay {
  readonly id: string;
  readonly opening: string;
  readonly closing: string;
  /** Puts it on the list of public replays, with this text. */
  readonly facts?: string;
  /** Whose share of the space and of the list it takes. */
  readonly origin?: string;
}

export interface ListedReplay {
  readonly id: string;
  readonly finishedAt: number;
  readonly facts: string;
  readonly origin?: string;
}

export interface MatchProgress {
  tick: number;
  /** The number of entries in the log, and their size. */
  entries: number;
  bytes: number;
  /** How many of the log's entries the snapshot includes. */
  covered: number;
  /** Whether the log goes back to the start of the match. */
  whole: boolean;
}

export interface RoomChange {
  readonly id: string;
  /** Counts the room's changes, so that a store can tell a repeated one and notice a missing one. */
  readonly revision: number;
  /** The change holds the whole room, in place of anything stored. */
  readonly complete: boolean;
  readonly record?: string;
  readonly matches: readonly MatchChange[];
  /** Takes the room's replays off the public list. */
  readonly unlist?: boolean;
  /** `discard` deletes the room, `release` makes it an orphan, and `broken` hides it until this process restarts. */
  readonly fate?: 'discard' | 'release' | 'broken' | 'sleep';
  /** For a room that falls asleep: whose share of the space it takes. */
  readonly origin?: string;
}

/** `lost`: the room is no longer this process's. `forgotten`: earlier changes are gone, so send a complete one. */
export type CommitOutcome = 'saved' | 'lost' | 'forgotten';

export interface SerializedRoom {
  readonly id: string;
  readonly revision: number;
  readonly record: string;
  readonly match?: {
    readonly id: string;
    readonly setup: string;
    readonly progress: MatchProgress;
    readonly snapshot?: Uint8Array;
    /** Those that the snapshot does not include. */
    readonly entries: readonly string[];
  };
}

export interface Retention {
  /** Replays, and rooms that could not be resumed, go if they are from before this time. */
  readonly since: number;
  /** Until the replays fit in this size, the origin that holds most loses its oldest: see `REPLAY_SHARE`. */
  readonly replayBytes: number;
}

/** A failure of storage. `message` is for the operator; `notice` is for players, and names no path or address. */
export class StorageError extends Error {
  override readonly name: string = 'StorageError';
  readonly notice: string;

  constructor(message: string, notice: string) {
    super(message);
    this.notice = notice;
  }
}

/** Any method may reject with a StorageError, and may then be called again with the same arguments. */
export interface RoomStore {
  /**
   * Present if the store can lose or reassign what it has acknowledged. It calls the listener when that may have
   * happened, and the outcome of each room's next change says whether it did.
   */
  onPossibleLoss?(listener: () => void): void;
  /** Applies the changes durably and at once. Gives the outcome of each. */
  commit(changes: readonly RoomChange[]): Promise<CommitOutcome[]>;
  /** This process's share of the rooms that no process is running. */
  orphans(): Promise<string[]>;
  /** Makes an orphan this process's, unless another was quicker. */
  claim(roomId: string): Promise<SerializedRoom | undefined>;
  /** Whether the room is running somewhere, or may yet. */
  hasRoom(roomId: string): Promise<boolean>;
  /** The record of a room that is running or may yet, and when it fell asleep if it sleeps. */
  readRoom(roomId: string): Promise<{ record: string; sleptAt?: number } | undefined>;
  isAsleep(roomId: string): Promise<boolean>;
  /** Makes an orphan of a sleeping room. Says whether it was asleep. */
  wake(roomId: string): Promise<boolean>;
  /** Deletes a sleeping room, and unlists its replays. Says whether it was asleep. */
  deleteSleeping(roomId: string): Promise<boolean>;
  readReplay(matchId: string): Promise<string | undefined>;
  /** The public replays, newest first. */
  listReplays(): Promise<ListedReplay[]>;
  prune(retention: Retention): Promise<void>;
  /**
   * Deletes the rooms that fell asleep before `since`. Until the rest fit in `bytes`, it then deletes the one asleep
   * longest of whichever origin holds most.
   */
  pruneSleeping(since: number, bytes: number): Promise<void>;
  /** Makes orphans of this process's rooms. */
  close(): Promise<void>;
}
