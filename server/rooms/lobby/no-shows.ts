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
  /** Those who are not connected to the running match, and whether another address's player had gone before them. */
  readonly #away = new Map<MatchedPlayer, { readonly isExcused: boolean }>();
  readonly #openedAt = performance.now();
  #startedAt: number | undefined;
  #reported = false;

  constructor(membership: Membership, players: readonly MatchedPlayer[], report: (origin: string) => void) {
    this.#membership = membership;
    this.#players = players;
    this.#report = report;
  }

  /** Call as soon as a player leaves, or the one whom they waited for could still come and shift the blame. */
  noteCalledOff(isLate: boolean): void {
    const gone = this.#players.filter((player) => !this.#memberOf(player));
    const absent = this.#players.filter((player) => !gone.includes(player) && !this.#memberOf(player)?.connection);
    if (isLate && absent.length > 0) this.#blame(absent);
    // Those who are absent still had time to come, so after a fair wait nobody is to blame.
    else if (absent.length === 0 || performance.now() - this.#openedAt <= PATIENCE_MS) this.#blame(gone);
    this.#reported = true;
  }

  /** Call whenever someone may have come or gone while the match runs. */
  notePresence(): void {
    for (const player of this.#players) if (this.#memberOf(player)?.connection) this.#away.delete(player);
    for (const player of this.#players) {
      if (this.#memberOf(player)?.connection || this.#away.has(player)) continue;
      this.#away.set(player, { isExcused: this.#wasLetDown(player) });
    }
  }

  /** Giving up at once spoils a match as leaving does. */
  noteResigned(seat: number): void {
    const player = this.#players[seat];
    if (this.#hasJustStarted() && !this.#wasLetDown(player)) this.#blame([player]);
  }

  /** Call now and then while the match runs, with the bot that plays each seat. */
  checkForWalkouts(bots: readonly string[]): void {
    if (!this.#hasJustStarted()) return;
    this.#blame(this.#players.filter((player, seat) => bots[seat] && !this.#away.get(player)?.isExcused));
  }

  #hasJustStarted(): boolean {
    this.#startedAt ??= performance.now();
    return performance.now() - this.#startedAt < WALKOUT_MS;
  }

  #wasLetDown({ origin }: MatchedPlayer): boolean {
    return [...this.#away.keys()].some((other) => other.origin !== origin);
  }

  #memberOf({ tokenHash }: MatchedPlayer): { connection?: unknown } | undefined {
    return this.#membership.players.find((member) => member.tokenHash === tokenHash);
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
