import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type IRoomCache, matchMaker, Server } from '@colyseus/core';
import type { Logger } from 'pino';
import { InputError } from '../../shared/base/input-error.ts';
import { ROOM_NAME } from '../../shared/protocol/room.ts';
import type { Cluster } from '../cluster/cluster.ts';
import { MemoryTickets, type TicketStore } from '../queue/tickets.ts';
import { gameRoomClass } from '../rooms/game-room.ts';
import { EmptyRooms } from '../rooms/limits/empty-rooms.ts';
import { LoadBudget } from '../rooms/limits/load-budget.ts';
import { checkRoomToWake, resumeRoom } from '../rooms/persistence/resume.ts';
import { readRoomRecord, type RoomRecord } from '../rooms/persistence/room-record.ts';
import type { RoomServices } from '../rooms/services.ts';
import { TryQueue } from '../rooms/threads/failure-count.ts';
import { ThreadPool } from '../rooms/threads/thread-pool.ts';
import { JournalWriter } from '../storage/journal-writer.ts';
import { StorageMaintenance } from '../storage/maintenance.ts';
import type { RoomStore } from '../storage/room-store.ts';
import { FolderInUseError } from '../storage/sqlite-file.ts';
import { openThreadedStore } from '../storage/threaded-store.ts';
import { colyseusLogger } from './log.ts';
import type { Metrics } from './metrics.ts';
import type { ServerOptions } from './options.ts';
import { type GameSockets, localRoom } from './sockets.ts';

const DEFAULT_DATA = 'gliderfront-data';
/** Requests wait this long for stored rooms to resume. Any that are left answer "try again" meanwhile. */
const RESUME_WAIT_MS = 2000;
/** The time for the last writes, and for each other step of stopping. They add up to under the 10 seconds that Docker allows. */
const LAST_WRITES_MS = 6000;
const STEP_MS = 1000;
/** How long a deletion follows a room that is falling asleep, waking or moving. */
const DELETE_MS = 3000;

interface OpenedStore {
  readonly store: RoomStore;
  /** For the operator: where matches are kept. */
  readonly place: string;
}

/** Starts and stops what the rooms of this process run on: Colyseus's matchmaker, the store and any cluster. */
export class RoomManager {
  readonly store: RoomStore;
  readonly place: string;
  readonly writer: JournalWriter;
  readonly services: RoomServices;
  readonly tickets: TicketStore;
  readonly #options: ServerOptions;
  readonly #log: Logger;
  readonly #cluster?: Cluster;
  readonly #maintenance: StorageMaintenance;
  /** Rooms that have a place here, but are still being read from storage. */
  #waking = 0;

  /** Use `start`. */
  constructor(
    options: ServerOptions,
    base: Pick<RoomServices, 'log' | 'metrics' | 'threads'>,
    { store, place }: OpenedStore,
    cluster?: Cluster,
  ) {
    const { limits } = options;
    const { log } = base;
    this.#options = options;
    this.#log = log;
    this.store = store;
    this.place = place;
    this.#cluster = cluster;
    this.tickets = cluster?.tickets ?? new MemoryTickets();
    this.writer = new JournalWriter(store, log, limits.unsavedBytes);
    this.services = {
      ...base,
      limits,
      tries: new TryQueue(),
      budget: new LoadBudget(limits),
      emptyRooms: new EmptyRooms(),
      noteNoShow: (origin) => void this.tickets.noteNoShow(origin).catch(() => {}),
      openJournal: (roomId, onLost) => this.writer.open(roomId, onLost),
    };
    this.#maintenance = new StorageMaintenance({
      store,
      writer: this.writer,
      log,
      intervalMs: Math.min(1000, options.leaseSeconds * 200),
      keepDays: limits.keepDays,
      replayBytes: limits.replayMegabytes * 2 ** 20,
      sleepingBytes: limits.sleepingMegabytes * 2 ** 20,
      isRunning: (roomId) => localRoom(roomId) !== undefined,
      resume: (room, creator) => resumeRoom(room, this.services, creator),
    });
  }

  /** Colyseus has one matchmaker, so a process can call this only once. */
  static async start(
    options: ServerOptions,
    sockets: GameSockets,
    metrics: Metrics,
    log: Logger,
  ): Promise<RoomManager> {
    // Colyseus would start PM2's agent, which hooks into HTTP and prints errors unscrubbed, unless it finds one.
    Object.assign(globalThis, { [Symbol.for('@pm2/io')]: { metric: () => {} } });
    // The first thread starts while storage is opened.
    const threads = new ThreadPool(options.limits);
    const cluster = await connectCluster(options, log);
    const colyseus = new Server({
      transport: sockets,
      presence: cluster?.presence,
      driver: cluster?.driver,
      publicAddress: options.publicAddress,
      logger: colyseusLogger(log),
      gracefullyShutdown: false,
    });
    // In a cluster, leases in Redis decide which processes are alive.
    matchMaker.setHealthChecksEnabled(false);
    const storage = cluster ? { store: await cluster.join(), place: 'Redis' } : await openFolder(options);
    const manager = new RoomManager(options, { log, metrics, threads }, storage, cluster);
    colyseus.define(ROOM_NAME, gameRoomClass(manager.services));
    await matchMaker.accept();
    await cluster?.roomRequests.answerWith({
      open: (roomOptions) => manager.#openHere(roomOptions),
      discard: (roomId) => manager.#discard(roomId),
    });
    await within(RESUME_WAIT_MS, manager.#maintenance.start());
    return manager;
  }

  get count(): number {
    return matchMaker.stats.local.roomCount;
  }

  get stopping(): boolean {
    return this.writer.stopping;
  }

  /** Why matches cannot be saved, in words for players, if they cannot. */
  get fault(): string | undefined {
    return this.writer.fault ?? this.#cluster?.fault;
  }

  /** The hosts at which browsers reach this process and the rest of its cluster; '' for one that has only a path. */
  get publicHosts(): string[] {
    const addresses = [this.#options.publicAddress ?? [], this.#cluster?.addresses ?? []].flat();
    return addresses.map((address) => address.split('/')[0]);
  }

  /** Opens a new room in the least loaded process, or here if that one does not answer. */
  async open(options: object): Promise<IRoomCache> {
    const picked = await this.#cluster?.pickProcess();
    const isOther = picked !== undefined && picked !== matchMaker.processId;
    const elsewhere = isOther ? await this.#cluster?.roomRequests.ask(picked, options) : undefined;
    const room = elsewhere ?? (await this.#openHere(options));
    if (room) return room;
    throw this.#fullError();
  }

  /** A stored room that sleeps in place of closing. Undefined for any other, or if storage cannot say. */
  async readKept(roomId: string): Promise<{ record: RoomRecord; asleep: boolean } | undefined> {
    if (this.#cluster?.fault) return undefined;
    try {
      const stored = await this.store.readRoom(roomId);
      const record = stored && readRoomRecord(stored.record);
      const asleep = stored?.sleptAt !== undefined;
      return record && (record.drawn || asleep) ? { record, asleep } : undefined;
    } catch {
      return undefined;
    }
  }

  /** Wakes a sleeping room, and says whether it now runs here. If not, a process is about to resume it. */
  async wake(roomId: string, record: RoomRecord, creator: string): Promise<boolean> {
    await checkRoomToWake(record, creator, this.services);
    if (!this.#makeSpace()) {
      if (!(await this.#cluster?.pickProcess())) throw this.#fullError();
      await this.store.wake(roomId);
      return false;
    }
    this.#waking++;
    try {
      return (await this.store.wake(roomId)) && (await this.#maintenance.resume(roomId, creator));
    } finally {
      this.#waking--;
    }
  }

  /** Deletes a room, whether it sleeps or runs, and wherever. Says whether it is gone. */
  async delete(roomId: string): Promise<boolean> {
    for (const deadline = performance.now() + DELETE_MS; performance.now() < deadline; await sleep(50)) {
      if (await this.store.deleteSleeping(roomId)) return true;
      if (!(await this.store.hasRoom(roomId))) return true;
      const isRunning = await matchMaker.driver.findOne({ roomId });
      if (isRunning) await matchMaker.remoteRoomCall(roomId, 'delete', []).catch(() => {});
    }
    return false;
  }

  /** False only if the room is known to be gone or asleep. */
  async mayBeOpen(roomId: string): Promise<boolean> {
    const journal = this.writer.find(roomId);
    if (journal) return journal.fate === undefined || journal.fate === 'release';
    return (await this.mayExist(roomId)) && !(await this.store.isAsleep(roomId).catch(() => false));
  }

  /** False only if the room is known to be gone. */
  async mayExist(roomId: string): Promise<boolean> {
    const journal = this.writer.find(roomId);
    if (journal) return journal.fate !== 'discard' && journal.fate !== 'broken';
    return this.store.hasRoom(roomId).catch(() => true);
  }

  /** Closes every room so that it can be resumed, and says whether all of them were saved. */
  async stop(): Promise<boolean> {
    this.writer.stopping = true;
    await within(STEP_MS, this.#maintenance.stop());
    // Whatever goes wrong in closing the rooms, what they have written must still be saved.
    const closing = matchMaker.gracefullyShutdown();
    await within(
      STEP_MS,
      closing.catch((err: unknown) => this.#log.error({ err }, 'A room failed to close.')),
    );
    const saved = await this.writer.close(LAST_WRITES_MS);
    await within(STEP_MS, this.store.close());
    this.#cluster?.close();
    return saved;
  }

  async #openHere(options: object): Promise<IRoomCache | undefined> {
    return this.#makeSpace() ? matchMaker.handleCreateRoom(ROOM_NAME, options) : undefined;
  }

  /** Says whether one more room may run here, and closes an empty one if it takes that. */
  #makeSpace(): boolean {
    if (this.stopping) return false;
    return this.count + this.#waking < this.#options.limits.rooms || this.services.emptyRooms.closeOne();
  }

  #fullError(): InputError {
    const { rooms } = this.#options.limits;
    return new InputError(`This server is at its limit of ${rooms} rooms. Join one, or try again later.`);
  }

  #discard(roomId: string): void {
    const journal = this.writer.find(roomId);
    journal?.discard();
    journal?.onLost();
  }
}

async function connectCluster(options: ServerOptions, log: Logger): Promise<Cluster | undefined> {
  const { redis: url, publicAddress: address = '', leaseSeconds, limits } = options;
  if (url === undefined) return undefined;
  // A server that runs alone does not load the Redis client.
  const { Cluster } = await import('../cluster/cluster.ts');
  return Cluster.connect({ url, address, leaseMs: leaseSeconds * 1000, maxRooms: limits.rooms, log });
}

/** Without `--data`, a second server started in the same place gets a folder named for its port, and keeps to it. */
async function openFolder({ data, port }: ServerOptions): Promise<OpenedStore> {
  const open = async (place: string): Promise<OpenedStore> => ({ store: await openThreadedStore(place), place });
  if (data !== undefined) return open(resolve(data));
  const ownFolder = resolve(DEFAULT_DATA, `port-${port}`);
  if (existsSync(ownFolder)) return open(ownFolder);
  return open(resolve(DEFAULT_DATA)).catch((error: unknown) => {
    if (error instanceof FolderInUseError) return open(ownFolder);
    throw error;
  });
}

async function within(timeoutMs: number, work: Promise<unknown>): Promise<void> {
  await Promise.race([work, sleep(timeoutMs, 0, { ref: false })]);
}
