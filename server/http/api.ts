import type { IncomingMessage, ServerResponse } from 'node:http';
import { ROOM_NAME } from '../../shared/protocol/room.ts';
import { listPublicRooms } from '../rooms/transport/listing.ts';
import { allowOrigin } from './headers.ts';
import { Matchmaking } from './matchmaking.ts';
import { deleteMyRoom, describeMyRooms } from './my-rooms.ts';
import { QueueApi } from './queue-api.ts';
import type { Quotas } from './quotas.ts';
import { recentReplays } from './recent-replays.ts';
import { HttpError, NOT_FOUND, readJson, requireMethod, sendJson, sendText } from './reply.ts';
import { type RequestSource, sourceOf, checkOrigin } from './request-source.ts';
import { RoomAllowance } from './room-allowance.ts';
import type { RouteContext } from './route-context.ts';

/** A replay, or whatever else is read from storage, counts as one request for each part of this size. */
const BYTES_PER_REQUEST = 2 ** 16;
/** The limit on a body that holds no settings. */
const SMALL_BODY_BYTES = 2 ** 15;
/** Looking a room up counts as this part of a request. */
const LOOKUP_COST = 0.25;

/** Everything under `/api/` and `/matchmake/`. */
export class Api {
  readonly #context: RouteContext;
  readonly #quotas: Quotas;
  readonly #matchmaking: Matchmaking;
  readonly #queue: QueueApi;
  /** Replays are read one at a time, so that each is counted against its address before the next is allowed. */
  #reading: Promise<unknown> = Promise.resolve();

  constructor(context: RouteContext, quotas: Quotas) {
    this.#context = context;
    this.#quotas = quotas;
    const allowance = new RoomAllowance(context);
    this.#matchmaking = new Matchmaking(context, quotas, allowance);
    this.#queue = new QueueApi(context, quotas, allowance);
  }

  async answer(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
    const { options, rooms } = this.#context;
    checkOrigin(request, options, rooms.publicHosts);
    if (request.headers.origin) allowOrigin(response, request.headers.origin);
    if (request.method === 'OPTIONS') return void response.writeHead(204).end();
    const source = sourceOf(request, options.trustProxy);
    this.#quotas.requests.spend(source.address);

    const [, group, action, ...rest] = path.split('/');
    const subject = rest.join('/');
    if (group === 'matchmake') {
      if (action === 'joinById') return this.#matchmake(source, response, subject);
      if (action === 'create' && subject === ROOM_NAME) return this.#matchmake(source, response);
      throw new HttpError(404, `Use matchmake/create/${ROOM_NAME} or matchmake/joinById/ID.`);
    }
    if (action === 'my-rooms' || (action === 'queue' && (request.method === 'POST' || subject !== ''))) {
      const body = await this.#readBody(source, response, Math.min(SMALL_BODY_BYTES, options.limits.bodyBytes));
      return sendJson(response, 200, await this.#post([action, ...rest], source, body, response));
    }
    requireMethod(request, 'GET', 'HEAD');
    if (action === 'queue') return sendJson(response, 200, await this.#queue.counts());
    if (action === 'replays' && rest.length === 0)
      return sendJson(response, 200, recentReplays(await rooms.store.listReplays()));
    if (action === 'rooms' && subject === '') return sendJson(response, 200, await listPublicRooms());
    if (action !== 'replays') throw NOT_FOUND;
    const replay = this.#reading.then(() => this.#readReplay(source, response, subject));
    this.#reading = replay.then(
      () => {},
      () => {},
    );
    return sendText(response, 200, 'application/json', await replay);
  }

  async #matchmake(source: RequestSource, response: ServerResponse, roomId?: string): Promise<void> {
    const body = await this.#readBody(source, response, this.#context.options.limits.bodyBytes);
    return sendJson(response, 200, await this.#matchmaking.answer(source, body, roomId));
  }

  #post(
    parts: readonly string[],
    { address }: RequestSource,
    body: unknown,
    response: ServerResponse,
  ): Promise<object> {
    const path = parts.join('/');
    const charge = (bytes: number): void =>
      this.#quotas.requests.spend(address, LOOKUP_COST + bytes / BYTES_PER_REQUEST);
    if (path === 'queue') return this.#queue.wait(address, body, response);
    if (path === 'queue/leave') return this.#queue.leave(body);
    if (path === 'my-rooms') return describeMyRooms(this.#context, body, charge);
    if (/^my-rooms\/[\w-]{1,64}\/delete$/.test(path)) return deleteMyRoom(this.#context, parts[1], body, charge);
    throw NOT_FOUND;
  }

  #readBody(source: RequestSource, response: ServerResponse, limit: number): Promise<unknown> {
    requireMethod(response.req, 'POST');
    const size = Math.min(limit, Number(source.headers['content-length'] ?? limit));
    this.#quotas.transfers.check(source.address);
    this.#quotas.transfers.add(source.address, response, size);
    return readJson(response.req, limit);
  }

  async #readReplay({ address }: RequestSource, response: ServerResponse, id: string): Promise<string> {
    const { options, rooms } = this.#context;
    const { transfers, requests } = this.#quotas;
    transfers.check(address);
    requests.spend(address, 0);
    const replay = await rooms.store.readReplay(id);
    if (replay === undefined) {
      const kept = `Replays are kept for up to ${options.limits.keepDays} days, unless the match was too long.`;
      throw new HttpError(404, `There is no such replay. ${kept}`);
    }
    requests.spend(address, Math.floor(replay.length / BYTES_PER_REQUEST));
    transfers.add(address, response, replay.length);
    response.setHeader('Cache-Control', 'private, max-age=86400');
    return replay;
  }
}
