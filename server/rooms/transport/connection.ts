import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import type { ServerMessages } from '../../../shared/protocol/server-messages.ts';
import { TokenBucket } from '../limits/token-bucket.ts';
import { type AcceptedForms, acceptedForms } from './accepted-forms.ts';
import { writeDirectly } from './direct-write.ts';
import { encodeMessage, encodeParts } from './message-codec.ts';

/** With this much unsent, a client is skipped until it has read it. */
const CONGESTED_BYTES = 16 * 1024;
/** Chat, answers and the roster cannot be skipped. A client that lets this much of them pile up is cut off. */
const MAX_BACKLOG_BYTES = 1024 * 1024;
/** A longer message is a download: it goes in parts to a client that can read them. */
const LONG_MESSAGE_BYTES = 32 * 1024;
/** The most that may wait behind a download before the client is skipped. */
const MAX_BEHIND_DOWNLOAD_BYTES = 512 * 1024;
const MAX_CLOSE_REASON_BYTES = 123;
/** Against the limit on incoming traffic, a message counts as one unit, and one more for each of these. */
const BYTES_PER_UNIT = 2048;
/** A message that takes longer than this to handle also counts for each millisecond. */
const FREE_MS = 2;
const UNITS_PER_MS = 5;
/** A message that is in no hurry waits this long, or up to twice as long, for a frame to go with. */
const RIDE_MS = 100;
const BINARY = { binary: true };

/** One client's socket, with bounds on what it can cost us in each direction. */
export class Connection {
  readonly forms: AcceptedForms;
  /** The connections with messages that wait for a frame. One timer serves them all. */
  static readonly #withRiders = new Set<Connection>();
  readonly #socket: WebSocket;
  readonly #inbound = new TokenBucket(200, 1000);
  readonly #acceptsParts: boolean;
  /** ws makes several writes of each message, and cannot join messages, so we reach for the TCP socket under it. */
  readonly #stream: Socket;
  /** These go before the next message. */
  #waiting: Buffer[] | undefined;
  #waitingSince = 0;
  #gathering = false;
  /** False from when a message has waited in vain for a frame, until there is one. */
  #framesFlow = false;
  #largestMessage = 0;
  /** Messages that have come and are not yet handled. */
  #unhandled = 0;
  #overRate = false;
  /**
   * Frames may queue behind a download, up to its own size. Skipping them would call for another keyframe as soon as
   * this one had come, and a slow client would never catch up.
   */
  #bytesAllowedBehind = 0;

  /** `accepts` is the client's join option. */
  constructor(socket: WebSocket, accepts: readonly string[] = []) {
    this.#socket = socket;
    this.#stream = (socket as unknown as { _socket: Socket })._socket;
    this.#acceptsParts = accepts.includes('parts');
    this.forms = acceptedForms(accepts);
  }

  get congested(): boolean {
    return this.#socket.bufferedAmount > CONGESTED_BYTES && this.#bytesAllowedBehind <= 0;
  }

  send<Type extends keyof ServerMessages>(type: Type, body: ServerMessages[Type]): void {
    this.sendEncoded(encodeMessage(type, body));
  }

  sendEncoded(message: Buffer): void {
    this.#write([message]);
  }

  /** Goes with the next frame if frames are flowing, which saves a system call. */
  sendUnhurried<Type extends keyof ServerMessages>(type: Type, body: ServerMessages[Type]): void {
    if (!this.#framesFlow) return this.send(type, body);
    if (!this.#waiting) this.#waitingSince = performance.now();
    (this.#waiting ??= []).push(encodeMessage(type, body));
    const connections = Connection.#withRiders;
    if (connections.size === 0) setTimeout(() => Connection.#sendRiders(), RIDE_MS);
    connections.add(this);
  }

  /** Sends a frame and what goes with it in one system call, which is most of what a message costs. */
  sendTogether(messages: readonly Buffer[]): void {
    this.#framesFlow = true;
    this.#write(messages);
  }

  /** Joins all that is sent until `sendGathered` into one system call. */
  gatherWrites(): void {
    this.#gathering = true;
  }

  sendGathered(): void {
    this.#gathering = false;
    if (this.#waiting) this.#write([]);
  }

  dropIfStalled(): void {
    // One long message may be on its way, and another behind it.
    if (this.#socket.bufferedAmount > MAX_BACKLOG_BYTES + 2 * this.#largestMessage) this.#socket.terminate();
  }

  /** Call as a message comes, and `noteReceived` once it is handled. Reading stops while messages wait. */
  noteArrival(): void {
    if (++this.#unhandled > 1) this.#socket.pause();
  }

  /** Stops reading from a client that floods us until it is back within its rate. TCP then slows the sender. */
  noteReceived(byteCount: number, workMs = 0): void {
    this.#inbound.charge(1 + byteCount / BYTES_PER_UNIT + Math.max(0, workMs - FREE_MS) * UNITS_PER_MS);
    this.#unhandled = Math.max(0, this.#unhandled - 1);
    const waitMs = this.#inbound.debtMs;
    if (waitMs === 0 || this.#overRate) return this.#resumeIfFree();
    this.#overRate = true;
    this.#socket.pause();
    setTimeout(() => {
      this.#overRate = false;
      this.#resumeIfFree();
    }, waitMs + 100).unref();
  }

  close(code: number, reason: string): void {
    this.sendGathered();
    // ws throws on a longer reason.
    const { read } = new TextEncoder().encodeInto(reason, new Uint8Array(MAX_CLOSE_REASON_BYTES));
    this.#socket.close(code, reason.slice(0, read));
  }

  static #sendRiders(): void {
    const connections = Connection.#withRiders;
    const dueBy = performance.now() - RIDE_MS;
    for (const connection of connections) {
      if (connection.#waiting && connection.#waitingSince > dueBy) continue;
      if (connection.#waiting) connection.#framesFlow = false;
      connection.sendGathered();
      connections.delete(connection);
    }
    if (connections.size > 0) setTimeout(() => Connection.#sendRiders(), RIDE_MS);
  }

  #write(own: readonly Buffer[]): void {
    if (this.#gathering) return void (this.#waiting ??= []).push(...own);
    const messages = this.#waiting ? [...this.#waiting, ...own] : own;
    const socket = this.#socket;
    this.#waiting = undefined;
    if (socket.readyState !== socket.OPEN) return;
    if (socket.bufferedAmount === 0 && writeDirectly(this.#stream, messages)) {
      this.#bytesAllowedBehind = 0;
      return;
    }
    this.#stream.cork();
    for (const message of messages) this.#queue(message);
    this.#stream.uncork();
    this.dropIfStalled();
  }

  #queue(message: Buffer): void {
    this.#largestMessage = Math.max(this.#largestMessage, message.length);
    const isLong = message.length > LONG_MESSAGE_BYTES;
    if (this.#socket.bufferedAmount > CONGESTED_BYTES) this.#bytesAllowedBehind -= message.length;
    else this.#bytesAllowedBehind = isLong ? Math.min(message.length, MAX_BEHIND_DOWNLOAD_BYTES) : 0;
    const parts = isLong && this.#acceptsParts ? encodeParts(message) : [message];
    for (const part of parts) this.#socket.send(part, BINARY);
  }

  #resumeIfFree(): void {
    if (this.#socket.isPaused && !this.#overRate && this.#unhandled === 0) this.#socket.resume();
  }
}
