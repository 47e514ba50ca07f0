import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, Protocol, Room, ServerError } from '@colyseus/core';
import type { WebSocket } from 'ws';
import { InputError } from '../../shared/base/input-error.ts';
import { validate } from '../../shared/base/validate.ts';
import { modeTraitsOf } from '../../shared/game/settings.ts';
import { CLOSE_CODES, FELL_ASLEEP, JOIN_ERRORS, joinOptionsSchema } from '../../shared/protocol/room.ts';
import { everySecond } from './every-second.ts';
import { hashToken, randomId } from './ids.ts';
import type { ClosableRoom } from './limits/empty-rooms.ts';
import { handleMessage } from './lobby/handle-message.ts';
import type { Member } from './lobby/member.ts';
import { planNewRoom, planResumedRoom } from './lobby/open-room.ts';
import type { RoomLifecycle } from './lobby/room-lifecycle.ts';
import { RoomTimeouts } from './lobby/room-timeouts.ts';
import { resumedRoomFor } from './persistence/resume.ts';
import type { RoomServices } from './services.ts';
import { Connection } from './transport/connection.ts';
import { InboundQueue } from './transport/inbound-queue.ts';
import type { ListingMetadata } from './transport/listing.ts';
import { RosterPublisher } from './transport/roster-publisher.ts';
import { RosterState } from './transport/roster-state.ts';

const HANDSHAKE_MS = 10_000;
/** A match that takes longer to store its snapshot is resumed from its log. */
const RELEASE_MS = 700;
const CLOSE_SERVICE_RESTART = 1012;
/** There is one socket thread, so all rooms share this. */
const inbound = new InboundQueue();

interface JoinedClient {
  /** Absent for a preview. */
  member?: Member;
  readonly connection: Connection;
  /** Set until the client acknowledges its join. */
  handshake?: Handshake;
}

interface Handshake {
  readonly timeout: NodeJS.Timeout;
  finish(): void;
}

type Receiver = (client: Client, bytes: Buffer) => void;

/** The room as Colyseus sees it. It passes joins and messages to a `RoomLifecycle`, and publishes the roster. */
abstract class GameRoom extends Room<RosterState, ListingMetadata> implements ClosableRoom {
  protected abstract readonly services: RoomServices;
  // Both would start timers that Colyseus never stops if onCreate throws. So we close and publish the room ourselves.
  override autoDispose = false;
  override patchRate = 0;

  readonly #joinedClients = new Map<Client, JoinedClient>();
  readonly #roster: RosterPublisher = new RosterPublisher(this, () => this.#lifecycle);
  #lifecycle!: RoomLifecycle;
  #timeouts!: RoomTimeouts;
  #stopTimeoutChecks: (() => void) | undefined;
  #fallingAsleep = false;
  #closed = false;

  get creator(): string {
    return this.#lifecycle.context.creator;
  }

  get emptyMs(): number | undefined {
    return this.#timeouts.emptyMs;
  }

  override onCreate(options: object): void {
    const { services } = this;
    const resumed = resumedRoomFor(options);
    const plan = resumed ? planResumedRoom(resumed) : refusing(() => planNewRoom(options, services));
    this.roomId = resumed?.id ?? randomId();
    this.state = new RosterState();
    this.#interceptMessages();
    const journal = services.openJournal(this.roomId, () => this.#shutDown());
    try {
      this.#lifecycle = plan.open({
        services,
        creator: plan.creator,
        journal,
        guard: (work) => this.#guard(work),
        onChange: () => this.#roster.publishSoon((work) => this.#guard(work)),
        onFailed: (reason) => this.#setAside(reason),
      });
    } catch (error) {
      this.#closed = true;
      if (!resumed) journal.discard();
      throw error;
    }
    this.#timeouts = new RoomTimeouts(this.#lifecycle);
    services.budget.rooms.add(this.#lifecycle);
    services.emptyRooms.rooms.add(this);
    this.#stopTimeoutChecks = everySecond(() => this.#guard(() => this.#checkTimeouts()));
    this.#roster.publish();
  }

  override onJoin(client: Client, request: unknown): void {
    if (this.#closed || this.#fallingAsleep) throw new ServerError(JOIN_ERRORS.unavailable, 'The room is restarting.');
    const {
      name,
      spectate,
      preview,
      accepts,
      token = randomId(),
    } = refusing(() => validate(joinOptionsSchema, request ?? {}, 'options'));
    const admit = (): Member => this.#lifecycle.admit(hashToken(token), name, spectate ?? false);
    if (preview) refusing(() => this.#lifecycle.previews.checkSpace());
    const member = preview ? undefined : refusing(admit);
    const socket = client.ref as unknown as WebSocket;
    // Colyseus sends the roster from a buffer that it uses again, and ws queues what it is given without a copy.
    const sendRaw = client.raw.bind(client);
    client.raw = (bytes, options, onSent) => sendRaw(Buffer.from(bytes), options, onSent);
    const timeout = setTimeout(() => socket.terminate(), HANDSHAKE_MS);
    const connection = new Connection(socket, accepts);
    const finish = (): void => {
      if (preview) return this.#lifecycle.previews.add(connection);
      // During a slow handshake the member may have timed out or been kicked.
      joined.member = admit();
      this.#lifecycle.attach(joined.member, connection, token);
      this.#timeouts.noteActivity();
      this.#roster.publishForNewcomer();
    };
    const joined: JoinedClient = { member, connection, handshake: { timeout, finish } };
    this.#joinedClients.set(client, joined);
  }

  override onLeave(client: Client, consented: boolean): void {
    inbound.add(this, () => this.#noteLeft(client, consented));
  }

  #noteLeft(client: Client, consented: boolean): void {
    const joined = this.#joinedClients.get(client);
    this.#joinedClients.delete(client);
    clearTimeout(joined?.handshake?.timeout);
    if (!joined) return;
    const { member, connection } = joined;
    if (!member) return this.#guard(() => this.#lifecycle.previews.remove(connection));
    if (member.connection !== connection) return;
    this.#guard(() => {
      const lifecycle = this.#lifecycle;
      if (!consented) return lifecycle.detach(member);
      lifecycle.remove(member);
      const { keepsWorkWhenEmpty } = modeTraitsOf(lifecycle.settings);
      if (lifecycle.membership.members.length === 0 && !keepsWorkWhenEmpty) this.close('Everyone left.');
    });
  }

  override onBeforeShutdown(): void {
    void this.#releaseMatch().finally(() => this.#shutDown());
  }

  override onDispose(): void {
    this.#stop();
  }

  /** Closes the room for good, or puts it to sleep if someone has drawn in it. */
  close(reason: string): void {
    if (!this.#lifecycle.config.drawn) return this.#end(reason);
    if (this.#fallingAsleep) return;
    this.#fallingAsleep = true;
    this.services.emptyRooms.rooms.delete(this);
    const fallAsleep = (): void => {
      this.#lifecycle.vacate();
      this.#end(FELL_ASLEEP);
    };
    void this.#releaseMatch().finally(() => this.#guard(fallAsleep));
  }

  /** Called through the matchmaker, from any process, once the host's token has been checked. */
  delete(): void {
    if (this.#closed) return;
    this.#lifecycle.config.drawn = false;
    this.#lifecycle.context.journal.unlistReplays();
    this.#end('The host deleted this room.');
  }

  #releaseMatch(): Promise<void> {
    return Promise.race([this.#lifecycle.releaseMatch(), sleep(RELEASE_MS)]);
  }

  #end(reason: string): void {
    const { config, context } = this.#lifecycle;
    if (config.drawn) context.journal.sleep(config.origin);
    else context.journal.discard();
    this.#sendAway(reason);
  }

  /** Colyseus's own message handling can be made to throw outside any handler, which would end the process. */
  #interceptMessages(): void {
    const internals = this as unknown as { _onMessage: Receiver };
    const passOn = internals._onMessage.bind(this);
    internals._onMessage = (client, bytes) => {
      const connection = this.#joinedClients.get(client)?.connection;
      connection?.noteArrival();
      inbound.add(this, () => {
        const startedAt = performance.now();
        this.#guard(() => this.#receive(client, bytes, passOn));
        connection?.noteReceived(bytes.length, performance.now() - startedAt);
      });
    };
  }

  #receive(client: Client, bytes: Buffer, passOn: Receiver): void {
    const joined = this.#joinedClients.get(client);
    if (!joined) return;
    const { member, connection, handshake } = joined;
    if (bytes[0] === Protocol.LEAVE_ROOM) return passOn(client, bytes);
    if (handshake && bytes[0] === Protocol.JOIN_ROOM) {
      passOn(client, bytes);
      this.#welcome(joined, handshake);
    } else if (member?.connection === connection && handleMessage(this.#lifecycle, member, bytes)) {
      this.#timeouts.noteActivity();
    }
  }

  #welcome(joined: JoinedClient, handshake: Handshake): void {
    clearTimeout(handshake.timeout);
    joined.handshake = undefined;
    try {
      handshake.finish();
    } catch (error) {
      if (error instanceof InputError) return joined.connection.close(CLOSE_CODES.refused, error.message);
      throw error;
    }
  }

  #guard(work: () => void): void {
    if (this.#closed) return;
    try {
      work();
    } catch (error) {
      // The match may be half-way through a change, so it cannot go on.
      this.services.log.error({ err: error }, 'A room failed and was closed');
      this.#end('The room closed after a fault in the server.');
    }
  }

  #checkTimeouts(): void {
    const reason = this.#timeouts.check();
    if (reason) this.close(reason);
  }

  #setAside(reason: string): void {
    this.#lifecycle.context.journal.abandon('broken');
    this.#sendAway(reason);
  }

  #sendAway(reason: string): void {
    for (const { connection } of this.#joinedClients.values()) connection.close(CLOSE_CODES.roomClosed, reason);
    this.#shutDown();
  }

  /** Leaves what is stored alone. Clients that are still connected will look for the room again. */
  #shutDown(): void {
    this.#stop();
    void this.disconnect(CLOSE_SERVICE_RESTART);
  }

  #stop(): void {
    this.#closed = true;
    this.#stopTimeoutChecks?.();
    this.#roster.stop();
    this.#lifecycle.stop();
    this.services.budget.rooms.delete(this.#lifecycle);
    this.services.emptyRooms.rooms.delete(this);
  }
}

/** Turns bad input into the error that Colyseus passes on to the client. */
function refusing<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new ServerError(JOIN_ERRORS.refused, error.message) : error;
  }
}

/** Colyseus constructs rooms itself, so the services are built into the class. */
export function gameRoomClass(services: RoomServices): new () => Room {
  return class extends GameRoom {
    protected readonly services = services;
  };
}
