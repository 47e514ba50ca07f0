import type { Membership } from './membership.ts';

/** Someone who leaves after waiting this long for another is not the one to blame. */
const PATIENCE_MS = 5000;
/** A player whom a bot has to replace this soon never really came. It allows for the wait after a dropped connection. */
const WALKOUT_MS = 30_000;

export interface MatchedPlayer {
  readonly tokenHash: string;
  readonly name?: string;
  /** Stands for their address. */
  readonly origin?: string;
}

/** Works out who spoiled a match from the queue, and reports their origins, once. */
export class NoShows {
  readonly #membership: Membership;
  /** By seat. */
  readonly #players: readonly MatchedPlayer[];
  readonly #report: (origin: string) => void;
  readonly #openedAt = performance.now();
  #startedAt: number | undefined;
  #reported = false;

  constructor(membership: Membership, players: readonly MatchedPlayer[], report: (origin: string) => void) {
    this.#membership = membership;
    this.#players = players;
    this.#report = report;
  }

  noteCalledOff(isLate: boolean): void {
    const memberOf = ({ tokenHash }: MatchedPlayer): { connection?: unknown } | undefined =>
      this.#membership.players.find((member) => member.tokenHash === tokenHash);
    const gone = this.#players.filter((player) => !memberOf(player));
    const absent = this.#players.filter((player) => !gone.includes(player) && !memberOf(player)?.connection);
    const hasWaited = isLate || performance.now() - this.#openedAt > PATIENCE_MS;
    this.#blame(hasWaited && absent.length > 0 ? absent : gone);
  }

  /** Call now and then while the match runs, with the bot that plays each seat. */
  checkForWalkouts(bots: readonly string[]): void {
    this.#startedAt ??= performance.now();
    if (performance.now() - this.#startedAt < WALKOUT_MS) this.#blame(this.#players.filter((_, seat) => bots[seat]));
  }

  /** It counts only if another address was let down. So a room that nobody heard of, or a school's own match, does not. */
  #blame(culprits: readonly MatchedPlayer[]): void {
    if (this.#reported || culprits.length === 0) return;
    this.#reported = true;
    const others = this.#players.filter((player) => !culprits.includes(player));
    for (const origin of new Set(culprits.map((player) => player.origin))) {
      if (origin && others.some((other) => other.origin !== origin)) this.#report(origin);
    }
  }
}
