// Where the queue is kept: in memory on one machine, and in Redis in a cluster.
import type { TeamSize } from '../../shared/protocol/queue.ts';
import { apartMs, NO_SHOW_MEMORY_MS } from './no-show-record.ts';

/** One player's place in the queue. */
export interface Ticket {
  /** The hash of their token. */
  readonly id: string;
  readonly name?: string;
  readonly teamSize: TeamSize;
  /** The hash of their party's secret. */
  readonly party?: string;
  /** Stands for their address: see `originOf`. */
  readonly origin?: string;
  /** Set by the store, while their origin meets only others that have missed matches: how much longer that lasts. */
  readonly apartMs?: number;
  /** Set once they have been matched. */
  readonly roomId?: string;
}

/** Any method may reject with a StorageError. */
export interface TicketStore {
  /** Adds a ticket that lasts this long. One that is there already keeps its place and its room. */
  put(ticket: Ticket, lifeMs: number): Promise<void>;
  remove(id: string): Promise<void>;
  /** In order of arrival. */
  list(): Promise<Ticket[]>;
  /** Gives the room to all of the tickets; or to none, if one has gone or has a room. Says which. */
  assign(ids: readonly string[], roomId: string): Promise<boolean>;
  noteNoShow(origin: string): Promise<void>;
}

export class MemoryTickets implements TicketStore {
  readonly #entries = new Map<string, { ticket: Ticket; readonly expiresAt: number }>();
  readonly #noShows = new Map<string | undefined, { readonly count: number; readonly at: number }>();

  put(ticket: Ticket, lifeMs: number): Promise<void> {
    const roomId = this.#entries.get(ticket.id)?.ticket.roomId;
    this.#entries.set(ticket.id, { ticket: { ...ticket, roomId }, expiresAt: performance.now() + lifeMs });
    return Promise.resolve();
  }

  remove(id: string): Promise<void> {
    this.#entries.delete(id);
    return Promise.resolve();
  }

  list(): Promise<Ticket[]> {
    for (const [id, { expiresAt }] of this.#entries) if (expiresAt < performance.now()) this.#entries.delete(id);
    return Promise.resolve(Array.from(this.#entries.values(), ({ ticket }) => this.#withRecord(ticket)));
  }

  assign(ids: readonly string[], roomId: string): Promise<boolean> {
    const entries = ids.flatMap((id) => this.#entries.get(id) ?? []).filter(({ ticket }) => !ticket.roomId);
    if (entries.length < ids.length) return Promise.resolve(false);
    for (const entry of entries) entry.ticket = { ...entry.ticket, roomId };
    return Promise.resolve(true);
  }

  noteNoShow(origin: string): Promise<void> {
    const now = performance.now();
    for (const [other, { at }] of this.#noShows) if (now - at > NO_SHOW_MEMORY_MS) this.#noShows.delete(other);
    this.#noShows.set(origin, { count: (this.#noShows.get(origin)?.count ?? 0) + 1, at: now });
    return Promise.resolve();
  }

  #withRecord(ticket: Ticket): Ticket {
    const record = this.#noShows.get(ticket.origin);
    return record ? { ...ticket, apartMs: apartMs(record.count, performance.now() - record.at) } : ticket;
  }
}
