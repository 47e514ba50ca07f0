// The routes under `api/queue`.
import type { ServerResponse } from 'node:http';
import { validate } from '../../shared/base/validate.ts';
import {
  QUEUE_SETTINGS,
  type QueueCounts,
  queueRequestSchema,
  type QueueState,
  TEAM_SIZE_NAMES,
} from '../../shared/protocol/queue.ts';
import { tokenBodySchema } from '../../shared/protocol/room.ts';
import { MatchQueue } from '../queue/match-queue.ts';
import type { Ticket } from '../queue/tickets.ts';
import { hashToken, originOf } from '../rooms/ids.ts';
import { prepareRoomRequest } from '../rooms/lobby/open-room.ts';
import type { Quotas } from './quotas.ts';
import { HttpError } from './reply.ts';
import type { RoomAllowance } from './room-allowance.ts';
import type { RouteContext } from './route-context.ts';

export class QueueApi {
  readonly #context: RouteContext;
  readonly #quotas: Quotas;
  readonly #queue: MatchQueue;

  constructor(context: RouteContext, quotas: Quotas, allowance: RoomAllowance) {
    this.#context = context;
    this.#quotas = quotas;
    this.#queue = new MatchQueue({
      tickets: context.rooms.tickets,
      checkRoomsFor: (address, rooms) => allowance.check(address, rooms),
      countRoom: (address, roomId) => allowance.count(address, roomId),
      openRoom: (players, address) => this.#openRoom(players, address),
    });
  }

  counts(): Promise<QueueCounts> {
    return this.#queue.counts();
  }

  /** A request that is held open counts as a connection, and closing it gives up the place. */
  wait(address: string, body: unknown, response: ServerResponse): Promise<QueueState> {
    const { token, name, teamSize, party, seen } = validate(queueRequestSchema, body, 'request');
    if (this.#context.rooms.stopping) throw new HttpError(503, 'The server is restarting. Try again in a moment.');
    this.#quotas.connections.check(address);
    this.#quotas.connections.add(address, response);
    const closed = new AbortController();
    if (response.destroyed) closed.abort();
    response.once('close', () => closed.abort());
    const origin = originOf(hashToken(address));
    const ticket = { id: hashToken(token), name, teamSize, party: party && hashToken(party), origin };
    return this.#queue.wait(ticket, address, seen, closed.signal);
  }

  async leave(body: unknown): Promise<object> {
    await this.#queue.leave(hashToken(validate(tokenBodySchema, body, 'request').token));
    return {};
  }

  async #openRoom(tickets: readonly Ticket[], address: string): Promise<string> {
    const { rooms } = this.#context;
    const [{ teamSize }] = tickets;
    const title = TEAM_SIZE_NAMES[teamSize];
    const options = { title, settings: { ...QUEUE_SETTINGS, playersPerTeam: teamSize } };
    const players = tickets.map(({ id, name, origin }) => ({ tokenHash: id, name, origin }));
    return (await rooms.open({ ...(await prepareRoomRequest(options, address, rooms.services)), players })).roomId;
  }
}
