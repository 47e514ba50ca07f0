import { LISTED_PER_ORIGIN, LISTED_REPLAYS, REPLAY_SHARE, SCHEMA_VERSION } from './room-store.ts';

/** "GLFR", which marks the file as ours. */
export const APPLICATION_ID = 0x474c4652;

// SQLite rewrites a whole row to change part of it, so what changes often is kept apart from what is large.
const SCHEMA_1 = `
CREATE TABLE rooms (id TEXT PRIMARY KEY, record TEXT NOT NULL, broken_at INTEGER) STRICT;
CREATE TABLE matches (
  room_id TEXT PRIMARY KEY REFERENCES rooms ON DELETE CASCADE,
  id TEXT NOT NULL,
  setup TEXT NOT NULL
) STRICT;
CREATE TABLE progress (
  room_id TEXT PRIMARY KEY REFERENCES matches ON DELETE CASCADE,
  progress TEXT NOT NULL
) STRICT, WITHOUT ROWID;
CREATE TABLE snapshots (room_id TEXT PRIMARY KEY REFERENCES matches ON DELETE CASCADE, state BLOB NOT NULL) STRICT;
CREATE TABLE entries (
  room_id TEXT NOT NULL REFERENCES matches ON DELETE CASCADE,
  position INTEGER NOT NULL,
  entry TEXT NOT NULL,
  PRIMARY KEY (room_id, position)
) STRICT;
CREATE TABLE replays (
  id TEXT PRIMARY KEY,
  finished_at INTEGER NOT NULL,
  bytes INTEGER NOT NULL,
  replay TEXT NOT NULL
) STRICT;
CREATE INDEX replays_by_age ON replays (finished_at, bytes);
PRAGMA application_id = ${APPLICATION_ID};
`;

const SCHEMA_2 = `
CREATE TABLE sleeping (
  room_id TEXT PRIMARY KEY REFERENCES rooms ON DELETE CASCADE,
  slept_at INTEGER NOT NULL,
  bytes INTEGER NOT NULL
) STRICT;
CREATE TABLE listed_replays (
  id TEXT PRIMARY KEY REFERENCES replays ON DELETE CASCADE,
  room_id TEXT NOT NULL,
  facts TEXT NOT NULL
) STRICT;
`;

// A replay's origin lies behind its text, so the index is what lets pruning leave that unread.
const SCHEMA_3 = `
ALTER TABLE sleeping ADD COLUMN origin TEXT NOT NULL DEFAULT '';
ALTER TABLE replays ADD COLUMN origin TEXT NOT NULL DEFAULT '';
ALTER TABLE listed_replays ADD COLUMN origin TEXT NOT NULL DEFAULT '';
CREATE INDEX replays_by_origin ON replays (origin, finished_at, bytes);
`;

/** Brings a database to the present schema, whole or not at all. A new one has version 0. */
export function upgradeScript(version: number): string {
  return `BEGIN IMMEDIATE; ${[SCHEMA_1, SCHEMA_2, SCHEMA_3].slice(version).join('')} PRAGMA user_version = ${SCHEMA_VERSION}; COMMIT;`;
}

export const QUERIES = {
  putRoom: `INSERT INTO rooms (id, record) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET record = ?2, broken_at = NULL`,
  markBroken: 'UPDATE rooms SET broken_at = coalesce(broken_at, ?2) WHERE id = ?1',
  deleteRoom: 'DELETE FROM rooms WHERE id = ?',
  addMatch: 'INSERT INTO matches VALUES (?, ?, ?)',
  deleteMatch: 'DELETE FROM matches WHERE room_id = ?',
  putProgress: 'INSERT OR REPLACE INTO progress VALUES (?, ?)',
  putSnapshot: 'INSERT OR REPLACE INTO snapshots VALUES (?, ?)',
  putEntry: 'INSERT OR REPLACE INTO entries VALUES (?, ?, ?)',
  deleteEntries: 'DELETE FROM entries WHERE room_id = ?',
  addReplay: `
    INSERT OR IGNORE INTO replays SELECT ?2, ?3, octet_length(replay), replay, ?6 FROM (
      SELECT ?4 || coalesce(group_concat(entry, ',' ORDER BY position), '') || ?5 AS replay
      FROM entries WHERE room_id = ?1
    )`,
  listReplay: 'INSERT OR IGNORE INTO listed_replays VALUES (?, ?, ?, ?)',
  trimListedReplays: `
    DELETE FROM listed_replays WHERE rowid NOT IN (
      SELECT rowid FROM listed_replays
      ORDER BY max(row_number() OVER (PARTITION BY origin ORDER BY rowid DESC), ${LISTED_PER_ORIGIN}), rowid DESC
      LIMIT ${LISTED_REPLAYS}
    )`,
  unlistReplays: 'DELETE FROM listed_replays WHERE room_id = ?',
  listedReplays: `
    SELECT id, finished_at AS finishedAt, facts, listed_replays.origin
    FROM listed_replays JOIN replays USING (id) ORDER BY listed_replays.rowid DESC`,
  putToSleep: `
    INSERT OR REPLACE INTO sleeping
    SELECT rooms.id, ?2, octet_length(record) + coalesce(octet_length(setup), 0) + coalesce(length(state), 0)
      + coalesce(progress ->> 'bytes', 0), ?3
    FROM rooms
    LEFT JOIN matches ON matches.room_id = rooms.id LEFT JOIN progress USING (room_id) LEFT JOIN snapshots USING (room_id)
    WHERE rooms.id = ?1`,
  isAsleep: 'SELECT 1 FROM sleeping WHERE room_id = ?',
  wake: 'DELETE FROM sleeping WHERE room_id = ?',
  record: `
    SELECT record, slept_at AS sleptAt FROM rooms LEFT JOIN sleeping ON room_id = id WHERE id = ? AND broken_at IS NULL`,
  roomIds: 'SELECT id FROM rooms WHERE id NOT IN (SELECT room_id FROM sleeping)',
  room: `
    SELECT record, matches.id AS matchId, setup, progress, state FROM rooms
    LEFT JOIN matches ON matches.room_id = rooms.id LEFT JOIN progress USING (room_id) LEFT JOIN snapshots USING (room_id)
    WHERE rooms.id = ? AND rooms.id NOT IN (SELECT room_id FROM sleeping)`,
  hasMatch: 'SELECT 1 FROM matches WHERE room_id = ?',
  hasRoom: 'SELECT 1 FROM rooms WHERE id = ? AND broken_at IS NULL',
  entriesFrom: 'SELECT entry FROM entries WHERE room_id = ? AND position >= ? ORDER BY position',
  replay: 'SELECT replay FROM replays WHERE id = ?',
};

/** Not a prepared query, since only `exec` runs off the main thread and this can be long. */
export function pruneScript(since: number, replayBytes: number): string {
  const excess = excessRows('replays', 'finished_at', replayBytes, replayBytes * REPLAY_SHARE);
  return `
    DELETE FROM rooms WHERE broken_at < ${since};
    DELETE FROM replays WHERE finished_at < ${since};
    DELETE FROM replays WHERE rowid IN (${excess})`;
}

/** A room that is past the size by itself goes first, or it would take all older ones with it. */
export function pruneSleepingScript(since: number, bytes: number): string {
  const excess = excessRows('sleeping', 'slept_at', bytes, 0);
  return `
    DELETE FROM rooms WHERE id IN (SELECT room_id FROM sleeping WHERE slept_at < ${since} OR bytes > ${bytes});
    DELETE FROM rooms WHERE id IN (SELECT room_id FROM sleeping WHERE rowid IN (${excess}))`;
}

/**
 * Selects the rowids that must go for a table to fit in `bytes`. `held` is what a row's origin would hold if that row were
 * its oldest, so the rows go in falling order of that. Within `share` they go by age alone.
 */
function excessRows(table: string, time: string, bytes: number, share: number): string {
  return `
    SELECT place FROM (
      SELECT place, sum(bytes) OVER (ORDER BY max(held, ${share}), ${time} DESC, place DESC) AS total FROM (
        SELECT rowid AS place, bytes, ${time}, sum(bytes) OVER (PARTITION BY origin ORDER BY ${time} DESC, rowid DESC) AS held
        FROM ${table} WHERE (SELECT sum(bytes) FROM ${table}) > ${bytes}
      )
    ) WHERE total > ${bytes}`;
}
