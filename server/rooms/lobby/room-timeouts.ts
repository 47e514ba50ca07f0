import { seatCount } from '../../../shared/game/settings.ts';
import { CALLED_OFF } from '../../../shared/protocol/queue.ts';
import type { Member } from './member.ts';
import type { RoomLifecycle } from './room-lifecycle.ts';

/** How long a match from the queue waits for its players. */
const ARRIVAL_SECONDS = 15;

/** Times out absent members, an absent host and an empty or idle room. It also announces faults of storage. */
export class RoomTimeouts {
  readonly #room: RoomLifecycle;
  readonly #openedAt = performance.now();
  #lastActiveAt = performance.now();
  #lastOccupiedAt = performance.now();
  #lastBots = '';
  #lastFault: string | undefined;

  constructor(room: RoomLifecycle) {
    this.#room = room;
  }

  /** How long the room has had nobody in it and nothing to lose. Undefined if that is not so now. */
  get emptyMs(): number | undefined {
    const { entered, phase, config, isOccupied } = this.#room;
    if ((entered && phase !== 'lobby' && !config.drawn) || isOccupied) return undefined;
    return performance.now() - this.#lastOccupiedAt;
  }

  noteActivity(): void {
    this.#lastActiveAt = performance.now();
  }

  /** To be called about once a second. Returns why the room should close, if it should. */
  check(): string | undefined {
    const room = this.#room;
    for (const member of room.membership.members) {
      member.connection?.dropIfStalled();
      if (member.secondsAway > this.#secondsToWaitFor(member)) room.remove(member);
    }
    room.previews.dropStalled();
    const bots = room.bots.join();
    const hostChanged = room.membership.replaceAbsentHost();
    if (hostChanged) room.chat.announce(`${room.membership.host?.name} is now the host.`);
    if (hostChanged || bots !== this.#lastBots) room.changed();
    this.#lastBots = bots;
    this.#reportStorage();
    return this.#reasonToClose();
  }

  #secondsToWaitFor(member: Member): number {
    const { graceSeconds, emptyRoomSeconds } = this.#room.context.services.limits;
    if (member.seated && (this.#room.timedMatchRunning || this.#room.gathering)) return Infinity;
    // The room is about to sleep, and is still to be its first host's when it wakes.
    if (this.#room.config.drawn && member.tokenHash === this.#room.membership.firstHost && !this.#room.isOccupied)
      return Infinity;
    return member.seated || member === this.#room.membership.host ? emptyRoomSeconds : graceSeconds;
  }

  #reportStorage(): void {
    const { fault } = this.#room.context.journal;
    if (fault !== this.#lastFault) this.#room.chat.announce(fault ?? 'The server is saving again. Nothing was lost.');
    this.#lastFault = fault;
  }

  #reasonToClose(): string | undefined {
    const room = this.#room;
    const { unenteredRoomSeconds, emptyRoomSeconds, idleRoomSeconds } = room.context.services.limits;
    const now = performance.now();
    if (room.gathering) {
      const isLate =
        room.phase === 'lobby' && now - this.#openedAt > Math.min(ARRIVAL_SECONDS, unenteredRoomSeconds) * 1000;
      if (!isLate && room.membership.players.length === seatCount(room.settings)) return undefined;
      room.noShows?.noteCalledOff(isLate);
      return CALLED_OFF;
    }
    if (room.phase === 'playing') room.noShows?.checkForWalkouts(room.bots);
    if (room.isOccupied) this.#lastOccupiedAt = now;
    if (room.timedMatchRunning) this.#lastActiveAt = now;
    const emptySeconds = room.entered ? emptyRoomSeconds : Math.min(emptyRoomSeconds, unenteredRoomSeconds);
    if (now - this.#lastOccupiedAt > emptySeconds * 1000) return 'The room closed because nobody was in it.';
    if (now - this.#lastActiveAt > idleRoomSeconds * 1000) {
      return `The room closed after ${idleRoomSeconds} seconds in which nobody did anything.`;
    }
    return undefined;
  }
}
