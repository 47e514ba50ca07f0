import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { matchMaker, Room } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import type { WebSocket } from 'ws';
import { HttpError } from './reply.ts';

/** A socket that answers no ping for half a minute is dropped. A shorter stall is caught up on the same socket. */
const PING_MS = 5000;
const MISSED_PINGS = 6;
const MAX_BUFFERED_FOR_PONG = 2 ** 16;

/** The room that runs here under this id. Colyseus keeps them in a plain object, where `__proto__` finds something too. */
export function localRoom(roomId: string): Room | undefined {
  const room: unknown = matchMaker.getLocalRoomById(roomId);
  return room instanceof Room ? room : undefined;
}

/** Colyseus's WebSocket transport, given only the upgrades that our server has checked. */
export class GameSockets extends WebSocketTransport {
  constructor(messageBytes: number) {
    super({ noServer: true, pingInterval: 0, maxPayload: messageBytes, autoPong: false });
    this.pingInterval = setInterval(() => this.#pingSilentSockets(), PING_MS).unref();
  }

  get count(): number {
    return this.wss.clients.size;
  }

  /** Hands the socket to the room that holds a seat for it. `request.url` is `/PROCESS/ROOM?sessionId=ID`. */
  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [, roomId = '', query] = /^\/[\w-]+\/([\w-]+)\?(.*)$/.exec(request.url ?? '') ?? [];
    const sessionId = new URLSearchParams(query).get('sessionId') ?? '';
    if (sessionId in Object.prototype || !localRoom(roomId)?.hasReservedSeat(sessionId)) {
      throw new HttpError(404, 'No seat is reserved for this socket. Join through matchmake/ first.');
    }
    this.wss.handleUpgrade(request, socket, head, (client) => {
      // Answering every ping would let a client that never reads fill our memory with pongs.
      client.on('ping', (data) => {
        if (client.bufferedAmount < MAX_BUFFERED_FOR_PONG) client.pong(data);
      });
      // A ping waits behind a long download, so any message from the client counts as its answer.
      client.on('message', () => client.emit('pong'));
      this.wss.emit('connection', client, request);
    });
  }

  override shutdown(): void {
    clearInterval(this.pingInterval);
    for (const client of this.wss.clients) client.terminate();
    this.wss.close();
  }

  /** Colyseus clears `pingCount` at each answer. A player's own messages count as answers, so most need no ping. */
  #pingSilentSockets(): void {
    for (const client of this.wss.clients as Set<WebSocket & { pingCount: number }>) {
      if (client.pingCount >= MISSED_PINGS) client.terminate();
      else if (client.pingCount++ > 0) client.ping();
    }
  }
}

export function refuseUpgrade(socket: Duplex, { status, message }: HttpError): void {
  const body = JSON.stringify({ error: message });
  const headers = ['Connection: close', 'Content-Type: application/json', `Content-Length: ${Buffer.byteLength(body)}`];
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...headers, '', body].join('\r\n'), () => socket.destroy());
}
