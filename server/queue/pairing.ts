import { type QueueCounts, TEAM_SIZES, type TeamSize } from '../../shared/protocol/queue.ts';
import type { Ticket } from './tickets.ts';

/** Who plays whom, given the tickets in order of arrival. Every process works out the same from the same tickets. */
export class Pairing {
  /** Each lists its players by seat. */
  readonly matches: Ticket[][] = [];
  /** Without those who are kept apart, since a newcomer would not meet them. */
  readonly counts: QueueCounts;
  readonly #apartCounts: QueueCounts;
  readonly #tickets: ReadonlyMap<string, Ticket>;
  readonly #parties = new Map<string, Ticket[]>();

  constructor(tickets: readonly Ticket[]) {
    this.#tickets = new Map(tickets.map((ticket) => [ticket.id, ticket]));
    const waiting = tickets.filter(({ roomId }) => !roomId);
    for (const ticket of waiting) {
      const { party } = ticket;
      if (party && this.#parties.get(party)?.push(ticket) === undefined) this.#parties.set(party, [ticket]);
    }
    const pairAll = (apart: boolean): QueueCounts => {
      const pool = waiting.filter((ticket) => this.apartMs(ticket) > 0 === apart);
      return Object.fromEntries(TEAM_SIZES.map((size) => [size, this.#pair(pool, size)])) as QueueCounts;
    };
    this.counts = pairAll(false);
    this.#apartCounts = pairAll(true);
  }

  get size(): number {
    return this.#tickets.size;
  }

  ticket(id: string): Ticket | undefined {
    return this.#tickets.get(id);
  }

  /** Those who wait in the ticket's party, in order of arrival. Any past the size of a team are left out of matches. */
  partyOf({ party }: Ticket): readonly Ticket[] {
    return this.#parties.get(party ?? '') ?? [];
  }

  /** How much longer the ticket meets only others that are kept apart. A party goes by the worse of its two. */
  apartMs(ticket: Ticket): number {
    const team = ticket.party ? this.partyOf(ticket).slice(0, ticket.teamSize) : [ticket];
    return Math.max(0, ...team.map(({ apartMs = 0 }) => apartMs));
  }

  /** How many wait whom the ticket could meet. */
  waitingWith(ticket: Ticket): number {
    return (this.apartMs(ticket) > 0 ? this.#apartCounts : this.counts)[ticket.teamSize];
  }

  /** Returns how many could play. */
  #pair(waiting: readonly Ticket[], size: TeamSize): number {
    const teams: Ticket[][] = [];
    const strangers: Ticket[] = [];
    for (const ticket of waiting.filter(({ teamSize }) => teamSize === size)) {
      const party = this.partyOf(ticket);
      if (party[size - 1] === ticket) teams.push(party.slice(0, size));
      if (!ticket.party && strangers.push(ticket) === size) teams.push(strangers.splice(0));
    }
    // Seats alternate between the teams.
    for (let first = 0; first + 1 < teams.length; first += 2) {
      this.matches.push(teams[first].flatMap((ticket, place) => [ticket, teams[first + 1][place]]));
    }
    return teams.length * size + strangers.length;
  }
}
