import { InputError } from '../../../shared/base/input-error.ts';
import { NO_SEAT } from '../../../shared/game/commands.ts';
import {
  type BotLevel,
  hasSecrets,
  modeTraitsOf,
  seatCount,
  type Settings,
  teamOfSeat,
} from '../../../shared/game/settings.ts';
import { CLOSE_CODES, type RoomPhase } from '../../../shared/protocol/room.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import type { RoomLimits } from '../limits/room-limits.ts';
import type { MatchRunner } from '../match/match-runner.ts';
import type { MembershipRecord, RoomConfig } from '../persistence/room-record.ts';
import type { Connection } from '../transport/connection.ts';
import { Chat } from './chat.ts';
import type { Member } from './member.ts';
import { Membership } from './membership.ts';

/** The part of a room that lets members in and out, seats them, and shows each the view that they may have. */
export abstract class RoomMembers {
  readonly config: RoomConfig;
  readonly membership: Membership;
  readonly chat = new Chat(() => this.membership.members);
  phase: RoomPhase = 'lobby';
  /** Someone has connected to it, here or before it was resumed. */
  entered: boolean;
  protected match: MatchRunner | undefined;
  readonly #limits: RoomLimits;

  constructor(limits: RoomLimits, config: RoomConfig, membership?: MembershipRecord) {
    this.#limits = limits;
    this.config = config;
    this.membership = new Membership(limits, !config.matched, membership);
    this.entered = membership !== undefined;
  }

  get settings(): Settings {
    return this.config.settings;
  }

  get timedMatchRunning(): boolean {
    return this.phase === 'playing' && modeTraitsOf(this.settings).endsByItself;
  }

  /** The queue has matched its players, and the match has yet to start. */
  get gathering(): boolean {
    return this.config.matched && (this.phase === 'lobby' || this.phase === 'countdown');
  }

  get keepsSecrets(): boolean {
    return this.phase === 'playing' && hasSecrets(this.settings);
  }

  get isOccupied(): boolean {
    return this.membership.members.some((member) => member.connection);
  }

  /** The board is work that its first host left behind, and the present host is only standing in. */
  get guarded(): boolean {
    const { host, firstHost } = this.membership;
    return this.config.drawn && this.config.guarded && host?.tokenHash !== firstHost;
  }

  get openSeats(): number[] {
    const closed = this.config.matched || this.phase === 'results' || (this.timedMatchRunning && !this.config.dropIn);
    return closed ? [] : this.membership.freeSeats(seatCount(this.settings));
  }

  /** By seat: the bot that plays it or will, or '' for none. */
  get bots(): (BotLevel | '')[] {
    const { graceSeconds } = this.#limits;
    const { hasBots } = modeTraitsOf(this.settings);
    const present = this.membership.players.filter(
      (player) => !this.timedMatchRunning || player.secondsAway <= graceSeconds,
    );
    return Array.from({ length: seatCount(this.settings) }, (_, seat) =>
      !hasBots || present.some((player) => player.seat === seat)
        ? ''
        : (this.config.botChoices[seat] ?? this.settings.bots),
    );
  }

  /** Finds the member who holds a token, or makes one, in a seat if one is open. */
  admit(tokenHash: string, name: string | undefined, spectate: boolean): Member {
    if (this.config.drawn) this.membership.pardonFirstHost();
    const known = this.membership.withToken(tokenHash);
    if (known) {
      known.lastConnectedAt = performance.now();
      return known;
    }
    if (this.config.drawn && !this.isOccupied) this.config.guarded = true;
    // Cells belong to a seat, so someone who comes back to their work needs the one that they had.
    const seats = this.config.drawn ? this.membership.byClaim(this.openSeats, tokenHash) : this.openSeats;
    let seat = spectate ? NO_SEAT : (seats.find((open) => this.#mayTake(tokenHash, open)) ?? NO_SEAT);
    const ownsWork = this.config.drawn && tokenHash === this.membership.firstHost;
    if (ownsWork && !spectate && seat === NO_SEAT && this.#refusalToWatch()) seat = this.#clearSeatFor(tokenHash);
    if (seat === NO_SEAT) this.checkRoomToWatch(spectate ? '' : 'No seat is free. ');
    const member = this.membership.add(tokenHash, name, seat);
    if (member.seated && this.membership.members.length > 1) this.chat.announce(`${member.name} joined.`);
    this.changed();
    return member;
  }

  hasPlayed(member: Member): boolean {
    return this.#onlyViewOf(member) !== undefined;
  }

  checkRoomToWatch(preface = ''): void {
    const refusal = this.#refusalToWatch();
    if (refusal) throw new InputError(preface + refusal);
  }

  /** The newest connection wins, since after a quick reload the old socket may still look open. */
  attach(member: Member, connection: Connection, token: string): void {
    member.connection?.close(CLOSE_CODES.replaced, 'You joined this room from another tab.');
    this.#disconnect(member);
    member.connection = connection;
    this.entered = true;
    if (this.config.drawn && member.tokenHash === this.membership.firstHost) this.membership.host = member;
    connection.send('welcome', { member: member.id, token });
    this.chat.repeatTo(member);
    this.showBoard(member);
    this.changed();
  }

  /** The member's connection has gone. The seat stays theirs. */
  detach(member: Member): void {
    this.#disconnect(member);
    this.changed();
  }

  remove(member: Member, how = 'left'): void {
    this.#disconnect(member);
    this.membership.remove(member);
    if (member.seated) {
      this.match?.cancelQueued(member.seat);
      this.chat.announce(`${member.name} ${how}.`);
    }
    this.changed();
  }

  /** Before the room sleeps: frees every seat but the first host's, so that whoever wakes it finds one. */
  vacate(): void {
    this.config.guarded = true;
    for (const member of this.membership.members) {
      this.#disconnect(member);
      if (member.tokenHash !== this.membership.firstHost) this.membership.remove(member);
    }
    this.changed();
  }

  kick(member: Member): void {
    this.membership.ban(member);
    member.connection?.close(CLOSE_CODES.kicked, 'The host removed you from this room.');
    this.remove(member, 'was removed by the host');
  }

  moveToSeat(member: Member, seat: number): void {
    if (seat !== NO_SEAT && !this.#mayTake(member.tokenHash, seat)) {
      throw new InputError("You have had another team's view of this match, so you can only play for that team.");
    }
    if (member.seated) this.match?.cancelQueued(member.seat);
    member.seat = seat;
    member.ready = false;
    if (this.phase === 'playing') {
      const move = member.seated ? `took a seat on team ${teamOfSeat(this.settings, seat) + 1}` : 'gave up their seat';
      this.chat.announce(`${member.name} ${move}.`);
    }
    this.showBoard(member);
  }

  changeViewer(member: Member, viewer: Viewer): void {
    if (viewer !== (this.#onlyViewOf(member) ?? viewer)) {
      throw new InputError("You have played in this match, so you can only watch your own team's view until it ends.");
    }
    member.viewer = viewer;
    this.showBoard(member);
  }

  showBoard(member: Member): void {
    const { connection } = member;
    member.viewer = this.#onlyViewOf(member) ?? member.viewer;
    const shown = member.seated ? teamOfSeat(this.settings, member.seat) : member.viewer;
    if (this.keepsSecrets && shown !== 'all')
      this.membership.teamLocks.noteView(member.tokenHash, shown, member.seated);
    if (!connection) return;
    if (this.match && (member.seated || this.settings.spectators !== 'off')) {
      this.match.show({
        connection,
        seat: member.seat,
        viewer: member.viewer,
        spent: (ms) => member.rates.chargeTime(ms),
      });
    } else {
      connection.send('match', null);
    }
  }

  sendKeyframe({ connection }: Member): void {
    if (connection) this.match?.sendKeyframe(connection);
  }

  /** Call after any change to the members or the settings. */
  abstract changed(): void;

  #refusalToWatch(): string | undefined {
    const limit = this.#limits.spectators;
    if (this.settings.spectators === 'off') return 'This room does not allow spectators.';
    return this.membership.spectatorCount >= limit ? `This room is at its limit of ${limit} spectators.` : undefined;
  }

  /** Nobody can keep the first host from their work by filling the room. A seat that is closed but empty comes first. */
  #clearSeatFor(tokenHash: string): number {
    const { membership } = this;
    const count = seatCount(this.settings);
    const seats = [membership.freeSeats(count), membership.players.map(({ seat }) => seat)].flatMap((group) =>
      membership.byClaim(group, tokenHash),
    );
    const seat = seats.find((candidate) => this.#mayTake(tokenHash, candidate)) ?? NO_SEAT;
    const holder = membership.players.find((player) => player.seat === seat);
    holder?.connection?.close(CLOSE_CODES.refused, 'The room is full, and the host who opened it needs your seat.');
    if (holder) this.remove(holder, 'made way for the host');
    return seat;
  }

  #mayTake(tokenHash: string, seat: number): boolean {
    const team = teamOfSeat(this.settings, seat);
    return !this.keepsSecrets || team === (this.membership.teamLocks.teamOf(tokenHash) ?? team);
  }

  #onlyViewOf(member: Member): number | undefined {
    return this.keepsSecrets ? this.membership.teamLocks.playedFor(member.tokenHash) : undefined;
  }

  #disconnect(member: Member): void {
    if (member.connection) this.match?.hide(member.connection);
    member.connection = undefined;
    member.lastConnectedAt = performance.now();
  }
}
