import type { Redis } from 'ioredis';
import {
  type ListedReplay,
  type MatchProgress,
  type CommitOutcome,
  type Retention,
  type RoomChange,
  type SerializedRoom,
  SCHEMA_VERSION,
  StorageError,
  type RoomStore,
} from '../storage/room-store.ts';
import type { Lease } from './lease.ts';
import { type LuaScript, REPLAY_PREFIX } from './lua.ts';
import { explain } from './redis-connection.ts';
import * as scripts from './scripts.ts';

type ClaimReply = [fields: (Buffer | null)[], entries: Buffer[]] | null;

export async function checkSchema(redis: Redis): Promise<void> {
  const version = Number(await redis.get(scripts.SCHEMA_KEY).catch(fail));
  if (version <= SCHEMA_VERSION) return;
  const cause = `Redis holds data from a newer Gliderfront (schema ${version}; this one reads ${SCHEMA_VERSION}).`;
  throw new StorageError(`${cause} Upgrade, or choose another database with --redis.`, '');
}

/** The store that a cluster shares. Each room has one owner, and Redis refuses writes from any other process. */
export class RedisStore implements RoomStore {
  readonly #redis: Redis;
  readonly #lease: Lease;

  constructor(redis: Redis, lease: Lease) {
    this.#redis = redis;
    this.#lease = lease;
  }

  onPossibleLoss(listener: () => void): void {
    this.#lease.on('possibleLoss', listener);
  }

  async commit(changes: readonly RoomChange[]): Promise<CommitOutcome[]> {
    const snapshots: Buffer[] = [];
    const json = JSON.stringify(
      changes.map((change) => ({
        ...change,
        matches: change.matches.map(({ snapshot, progress, ...match }) => ({
          ...match,
          progress: JSON.stringify(progress),
          snapshot: snapshot && snapshots.push(Buffer.from(snapshot.buffer, snapshot.byteOffset, snapshot.length)),
        })),
      })),
    );
    return (await this.#run<Buffer[]>(scripts.commit, json, ...snapshots)).map(String) as CommitOutcome[];
  }

  async orphans(): Promise<string[]> {
    return (await this.#run<Buffer[]>(scripts.orphanShare)).map(String);
  }

  async claim(id: string): Promise<SerializedRoom | undefined> {
    const reply = await this.#run<ClaimReply>(scripts.claim, id);
    if (!reply) return undefined;
    const [[revision, record, matchId, setup, progress, snapshot], entries] = reply;
    const room = { id, revision: Number(String(revision)), record: String(record) };
    if (!matchId) return room;
    const match = {
      id: String(matchId),
      setup: String(setup),
      progress: JSON.parse(String(progress)) as MatchProgress,
      snapshot: snapshot ? new Uint8Array(snapshot) : undefined,
      entries: entries.map(String),
    };
    return { ...room, match };
  }

  async hasRoom(roomId: string): Promise<boolean> {
    return (await this.#run<number>(scripts.hasRoom, roomId)) === 1 || this.#lease.recentlyLapsed;
  }

  async readRoom(roomId: string): Promise<{ record: string; sleptAt?: number } | undefined> {
    const [record, sleptAt] = await this.#run<(Buffer | null)[]>(scripts.readRoom, roomId);
    return record ? { record: String(record), sleptAt: sleptAt ? Number(String(sleptAt)) : undefined } : undefined;
  }

  async isAsleep(roomId: string): Promise<boolean> {
    return (await this.#run<number>(scripts.isAsleep, roomId)) === 1;
  }

  async wake(roomId: string): Promise<boolean> {
    return (await this.#run<number>(scripts.wake, roomId)) === 1;
  }

  async deleteSleeping(roomId: string): Promise<boolean> {
    return (await this.#run<number>(scripts.deleteSleeping, roomId)) === 1;
  }

  async listReplays(): Promise<ListedReplay[]> {
    const rows = (await this.#run<Buffer[][]>(scripts.listReplays)).map((row) => row.map(String));
    return rows.map(([id, time, facts, origin]) => ({
      id,
      finishedAt: Number(time),
      facts,
      origin: origin || undefined,
    }));
  }

  async readReplay(matchId: string): Promise<string | undefined> {
    return (await this.#redis.get(REPLAY_PREFIX + matchId).catch(fail)) ?? undefined;
  }

  async prune({ since, replayBytes }: Retention): Promise<void> {
    while ((await this.#run<number>(scripts.prune, since, replayBytes)) === 1);
  }

  async pruneSleeping(since: number, bytes: number): Promise<void> {
    while ((await this.#run<number>(scripts.pruneSleeping, since, bytes)) === 1);
  }

  close(): Promise<void> {
    return this.#lease.end();
  }

  #run<Reply>(script: LuaScript, ...values: (string | number | Buffer)[]): Promise<Reply> {
    return script(this.#redis, this.#lease.processId, ...values);
  }
}

function fail(error: unknown): never {
  throw explain(error);
}
