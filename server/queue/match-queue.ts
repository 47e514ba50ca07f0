import { InputError, messageOf } from '../../shared/base/input-error.ts';
import type { QueueCounts, QueueState } from '../../shared/protocol/queue.ts';
import { apartNotice } from './no-show-record.ts';
import { Pairing } from './pairing.ts';
import type { Ticket, TicketStore } from './tickets.ts';

const ROUND_MS = 200;
/** The longest that a request waits for news. A hidden tab's timers may sleep for a minute, but its requests do not. */
const HOLD_MS = 8000;
/** News other than a match waits this long, so that a changing count does not multiply requests. */
const MIN_HOLD_MS = 1000;
/** A ticket outlasts its request by the time that a client needs to send the next. */
const TICKET_MS = HOLD_MS + 3000;
const RETRY_MS = 2000;
/** Every round reads all tickets. Only parties that lack a friend can add up to this. */
const MAX_TICKETS = 5000;

/** What the queue needs from the server around it. */
export interface QueueContext {
  readonly tickets: TicketStore;
  /** Throws unless the address may have this many more rooms, which need not be a whole number. */
  checkRoomsFor(address: string, rooms: () => number): Promise<void>;
  countRoom(address: string, roomId: string): void;
  /** Opens a room with these players in its seats, and gives its id. */
  openRoom(players: readonly Ticket[], address: string): Promise<string>;
}

interface HeldRequest {
  readonly seen: string | undefined;
  readonly since: number;
  resolve(state: QueueState): void;
  reject(error: unknown): void;
}

/** A player who has asked this process. */
interface Caller {
  readonly address: string;
  /** Their part of the room that they wait for. */
  readonly share: number;
  askedAt: number;
  request?: HeldRequest;
  notice?: string;
}

/** This process's part of the queue. It answers its own callers, and opens the matches in which they have the first seat. */
export class MatchQueue {
  readonly #context: QueueContext;
  readonly #callers = new Map<string, Caller>();
  #latest = { pairing: new Pairing([]), readAt: -Infinity };
  #timer: NodeJS.Timeout | undefined;
  #opening = false;
  #opensAt = 0;

  constructor(context: QueueContext) {
    this.#context = context;
  }

  async counts(): Promise<QueueCounts> {
    const isFresh = performance.now() - this.#latest.readAt < ROUND_MS;
    return (isFresh ? this.#latest.pairing : await this.#read()).counts;
  }

  /** Takes or keeps a place, and resolves once the state is not the one `seen`. If the signal aborts, the place is given up. */
  async wait(ticket: Ticket, address: string, seen: string | undefined, signal: AbortSignal): Promise<QueueState> {
    const caller = this.#callers.get(ticket.id) ?? (await this.#admit(ticket, address));
    caller.askedAt = performance.now();
    this.#schedule();
    await this.#context.tickets.put(ticket, TICKET_MS);
    return new Promise((resolve, reject) => {
      const request = { seen, since: performance.now(), resolve, reject };
      const giveUp = (): void => {
        if (caller.request === request) this.leave(ticket.id).catch(() => {});
      };
      caller.request?.reject(new InputError('This token is waiting in a later request.'));
      caller.request = request;
      this.#callers.set(ticket.id, caller);
      this.#schedule();
      if (signal.aborted) giveUp();
      else signal.addEventListener('abort', giveUp);
    });
  }

  leave(id: string): Promise<void> {
    this.#callers.get(id)?.request?.reject(new InputError('You have left the queue.'));
    this.#callers.delete(id);
    return this.#context.tickets.remove(id);
  }

  async #admit(ticket: Ticket, address: string): Promise<Caller> {
    const caller = { address, share: 1 / (2 * ticket.teamSize), askedAt: performance.now() };
    const { pairing } = this.#latest;
    // In a cluster, another process may have let them in already.
    const isKnown = pairing.ticket(ticket.id) !== undefined;
    if (!isKnown && pairing.size >= MAX_TICKETS && this.#callers.size > 0) {
      throw new InputError(`The queue is at its limit of ${MAX_TICKETS} players. Try again in a moment.`);
    }
    // Counted before the check, so that requests which come together see each other.
    this.#callers.set(ticket.id, caller);
    try {
      if (!isKnown) await this.#context.checkRoomsFor(address, () => this.#sharesUpTo(caller));
      return caller;
    } catch (error) {
      this.#callers.delete(ticket.id);
      throw error;
    }
  }

  /** The rooms that this caller, and those who came before from the same address, are waiting for. */
  #sharesUpTo(last: Caller): number {
    let rooms = 0;
    for (const caller of this.#callers.values()) {
      if (caller.address === last.address) rooms += caller.share;
      if (caller === last) break;
    }
    return rooms;
  }

  #schedule(): void {
    if (this.#callers.size === 0 || this.#timer) return;
    this.#timer = setTimeout(() => {
      void this.#round().finally(() => {
        this.#timer = undefined;
        this.#schedule();
      });
    }, ROUND_MS).unref();
  }

  async #read(): Promise<Pairing> {
    const pairing = new Pairing(await this.#context.tickets.list());
    this.#latest = { pairing, readAt: performance.now() };
    return pairing;
  }

  async #round(): Promise<void> {
    const startedAt = performance.now();
    try {
      const pairing = await this.#read();
      for (const [id, caller] of this.#callers) {
        // A request that came during the read may not be in it.
        if ((caller.request?.since ?? 0) < startedAt) this.#update(id, caller, pairing);
      }
      if (!this.#opening && startedAt >= this.#opensAt) void this.#openMatches(pairing);
    } catch (error) {
      for (const { request } of this.#callers.values()) request?.reject(error);
      this.#callers.clear();
    }
  }

  #update(id: string, caller: Caller, pairing: Pairing): void {
    const { request, address } = caller;
    const ticket = pairing.ticket(id);
    if (ticket?.roomId) this.#context.countRoom(address, ticket.roomId);
    if (ticket?.roomId || (!request && performance.now() - caller.askedAt > TICKET_MS)) this.#callers.delete(id);
    if (!request) return;
    const party = ticket ? pairing.partyOf(ticket) : [];
    if (ticket && party.indexOf(ticket) >= ticket.teamSize) {
      request.reject(new InputError('This party is full. Ask your friend for a new link, or wait alone.'));
      return void this.leave(id).catch(() => {});
    }
    const friend = party.find((other) => other !== ticket);
    const waiting = ticket ? pairing.waitingWith(ticket) : 0;
    const apartMs = ticket ? pairing.apartMs(ticket) : 0;
    const notice = caller.notice ?? (apartMs > 0 ? apartNotice(apartMs) : undefined);
    const news = { waiting, friend: friend && (friend.name ?? 'Your friend'), notice, roomId: ticket?.roomId };
    const version = [waiting, friend?.id.slice(0, 8), notice?.length].join();
    const holdMs = request.seen === undefined || news.roomId ? 0 : version === request.seen ? HOLD_MS : MIN_HOLD_MS;
    if (performance.now() - request.since < holdMs) return;
    caller.request = undefined;
    request.resolve({ ...news, version });
  }

  /** One at a time, and apart from the rounds, since another process may take seconds to open a room. */
  async #openMatches({ matches }: Pairing): Promise<void> {
    this.#opening = true;
    for (const players of matches) {
      const first = this.#callers.get(players[0].id);
      // A caller who has gone quiet here may be asking another process, which will then open the room.
      if (!first || (!first.request && performance.now() - first.askedAt > MIN_HOLD_MS)) continue;
      try {
        const roomId = await this.#context.openRoom(players, first.address);
        // If a player has gone meanwhile, nobody hears of the room, and it closes by itself.
        await this.#context.tickets.assign(
          players.map(({ id }) => id),
          roomId,
        );
      } catch (error) {
        const notice = error instanceof InputError ? messageOf(error) : 'The server could not open a room just now.';
        for (const caller of players.flatMap(({ id }) => this.#callers.get(id) ?? [])) caller.notice = notice;
        this.#opensAt = performance.now() + RETRY_MS;
        break;
      }
    }
    // A round that began before now may have read the tickets without their rooms.
    this.#opensAt = Math.max(this.#opensAt, performance.now());
    this.#opening = false;
  }
}
