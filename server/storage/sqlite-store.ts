import {
  type ListedReplay,
  type MatchChange,
  type MatchProgress,
  type NewReplay,
  type CommitOutcome,
  type Retention,
  type RoomChange,
  type SerializedRoom,
  type RoomStore,
  StorageError,
} from './room-store.ts';
import { type Database, explain, lockFolder, openDatabase, retryWhileLocked, type Statement } from './sqlite-file.ts';
import { pruneScript, pruneSleepingScript, QUERIES } from './sqlite-schema.ts';

type Statements = Record<keyof typeof QUERIES, Statement>;
type SqlJob<Result> = (sql: Statements) => Result | Promise<Result>;
type RoomRow = { record: string } & (
  | { matchId: null }
  | { matchId: string; setup: string; progress: string; state: Buffer | null }
);

/** The store of a server that runs alone. It locks its folder, so every room in it is this process's. */
export class SqliteStore implements RoomStore {
  readonly #folder: string;
  readonly #database: Database;
  readonly #unlock: () => void;
  readonly #unclaimed = new Set<string>();
  #prepared?: Statements;
  #closed = false;
  #queue: Promise<unknown> = Promise.resolve();

  /** Use `open`. */
  constructor(folder: string, database: Database, unlock: () => void) {
    this.#folder = folder;
    this.#database = database;
    this.#unlock = unlock;
  }

  static async open(folder: string): Promise<SqliteStore> {
    const unlock = await lockFolder(folder);
    try {
      const store = new SqliteStore(folder, await retryWhileLocked(() => openDatabase(folder)), unlock);
      for (const { id } of await store.#inTurn((sql) => sql.roomIds.all<{ id: string }>([]))) store.#unclaimed.add(id);
      return store;
    } catch (error) {
      unlock();
      throw error;
    }
  }

  commit(changes: readonly RoomChange[]): Promise<CommitOutcome[]> {
    return this.#inTurn(async (sql) => {
      await this.#database.exec('BEGIN IMMEDIATE');
      for (const change of changes) applyRoom(sql, change);
      await this.#database.exec('COMMIT');
      for (const { id, fate } of changes) if (fate === 'release') this.#unclaimed.add(id);
      return changes.map(() => 'saved');
    });
  }

  orphans(): Promise<string[]> {
    return Promise.resolve([...this.#unclaimed]);
  }

  claim(id: string): Promise<SerializedRoom | undefined> {
    return this.#inTurn(async (sql) => {
      this.#unclaimed.delete(id);
      const row = sql.room.get<RoomRow>([id]);
      if (!row) return undefined;
      const room = { id, revision: 0, record: row.record };
      if (row.matchId === null) return room;
      const progress = JSON.parse(row.progress) as MatchProgress;
      const entries = (await sql.entriesFrom.all<{ entry: string }>([id, progress.covered])).map(({ entry }) => entry);
      const snapshot = row.state ? new Uint8Array(row.state) : undefined;
      return { ...room, match: { id: row.matchId, setup: row.setup, progress, snapshot, entries } };
    });
  }

  hasRoom(roomId: string): Promise<boolean> {
    return this.#inTurn((sql) => sql.hasRoom.get([roomId]) !== undefined);
  }

  readRoom(roomId: string): Promise<{ record: string; sleptAt?: number } | undefined> {
    return this.#inTurn((sql) => {
      const row = sql.record.get<{ record: string; sleptAt: number | null }>([roomId]);
      return row && { record: row.record, sleptAt: row.sleptAt ?? undefined };
    });
  }

  isAsleep(roomId: string): Promise<boolean> {
    return this.#inTurn((sql) => sql.isAsleep.get([roomId]) !== undefined);
  }

  async wake(roomId: string): Promise<boolean> {
    const wasAsleep = await this.#changeIfAsleep(roomId, ['wake']);
    if (wasAsleep) this.#unclaimed.add(roomId);
    return wasAsleep;
  }

  deleteSleeping(roomId: string): Promise<boolean> {
    return this.#changeIfAsleep(roomId, ['deleteRoom', 'unlistReplays']);
  }

  listReplays(): Promise<ListedReplay[]> {
    return this.#inTurn(async (sql) =>
      (await sql.listedReplays.all<ListedReplay>([])).map((row) => ({ ...row, origin: row.origin || undefined })),
    );
  }

  readReplay(matchId: string): Promise<string | undefined> {
    return this.#inTurn((sql) => sql.replay.get<{ replay: string }>([matchId])?.replay);
  }

  prune({ since, replayBytes }: Retention): Promise<void> {
    return this.#inTurn(() => this.#database.exec(pruneScript(since, replayBytes)));
  }

  pruneSleeping(since: number, bytes: number): Promise<void> {
    return this.#inTurn(() => this.#database.exec(pruneSleepingScript(since, bytes)));
  }

  async close(): Promise<void> {
    // Folds the log into the main file, so that a copy of that alone is a backup. On a full disk the log stays.
    await this.#enqueue(() => {
      this.#closed = true;
      return this.#database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    }).catch(() => (this.#closed = true));
    this.#database.close();
    this.#unlock();
  }

  #changeIfAsleep(roomId: string, statements: readonly (keyof Statements)[]): Promise<boolean> {
    return this.#inTurn(async (sql) => {
      if (!sql.isAsleep.get([roomId])) return false;
      await this.#database.exec('BEGIN IMMEDIATE');
      for (const name of statements) sql[name].run([roomId]);
      await this.#database.exec('COMMIT');
      return true;
    });
  }

  /** A job that meets another program's lock goes to the back of the queue, so that reads need not wait for it. */
  #inTurn<Result>(job: SqlJob<Result>): Promise<Result> {
    return retryWhileLocked(() => this.#enqueue(job));
  }

  /** One job at a time, since a query would block the main thread while a commit has the connection. */
  #enqueue<Result>(job: SqlJob<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      if (this.#closed) throw new StorageError('The database has been closed.', 'The server is stopping.');
      try {
        this.#prepared ??= await prepare(this.#database);
        return await job(this.#prepared);
      } catch (error) {
        // A statement that has failed may repeat its error when it is next used.
        this.#prepared = undefined;
        if (this.#database.inTransaction) await this.#database.exec('ROLLBACK');
        throw explain(error, this.#folder);
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }
}

async function prepare(database: Database): Promise<Statements> {
  const statements: Record<string, Statement> = {};
  for (const [name, query] of Object.entries(QUERIES)) statements[name] = await database.prepare(query);
  return statements as Statements;
}

function applyRoom(sql: Statements, { id, complete, record, matches, unlist, fate, origin = '' }: RoomChange): void {
  if (complete) sql.deleteRoom.run([id]);
  if (record !== undefined) sql.putRoom.run([id, record]);
  for (const match of matches) applyMatch(sql, id, match);
  if (unlist) sql.unlistReplays.run([id]);
  if (fate === 'sleep') sql.putToSleep.run([id, Date.now(), origin]);
  if (fate === 'discard') sql.deleteRoom.run([id]);
  if (fate === 'broken') sql.markBroken.run([id, Date.now()]);
}

function applyMatch(sql: Statements, roomId: string, change: MatchChange): void {
  const { start, trim, entries, snapshot, progress, end } = change;
  if (start) {
    sql.deleteMatch.run([roomId]);
    sql.addMatch.run([roomId, start.id, start.setup]);
  } else if (end && !sql.hasMatch.get([roomId])) {
    // The commit that ended it took effect, though it reported an error.
    return;
  }
  if (trim) sql.deleteEntries.run([roomId]);
  const first = progress.entries - entries.length;
  entries.forEach((entry, index) => sql.putEntry.run([roomId, first + index, entry]));
  if (snapshot) sql.putSnapshot.run([roomId, snapshot]);
  sql.putProgress.run([roomId, JSON.stringify(progress)]);
  if (end?.replay) addReplay(sql, roomId, end.replay);
  if (end && !end.keep) sql.deleteMatch.run([roomId]);
}

function addReplay(sql: Statements, roomId: string, { id, opening, closing, facts, origin = '' }: NewReplay): void {
  sql.addReplay.run([roomId, id, Date.now(), opening, closing, origin]);
  if (!facts) return;
  sql.listReplay.run([id, roomId, facts, origin]);
  sql.trimListedReplays.run([]);
}
