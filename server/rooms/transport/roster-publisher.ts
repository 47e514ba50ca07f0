import type { Room } from '@colyseus/core';
import type { Guard } from '../guard.ts';
import { rosterOf, summaryOf } from '../lobby/describe-room.ts';
import type { RoomLifecycle } from '../lobby/room-lifecycle.ts';
import type { ListingMetadata } from './listing.ts';
import { type RosterState, updateRosterState } from './roster-state.ts';

const PUBLISH_MS = 30;
const FEW_CLIENTS = 32;

/** Sends a room's roster to its clients, and its summary to the list of rooms. */
export class RosterPublisher {
  readonly #room: Room<RosterState, ListingMetadata>;
  readonly #lifecycle: () => RoomLifecycle;
  #timer: NodeJS.Timeout | undefined;
  #listed = '';

  /** A lifecycle announces changes while it is being built, so it is asked for only later. */
  constructor(room: Room<RosterState, ListingMetadata>, lifecycle: () => RoomLifecycle) {
    this.#room = room;
    this.#lifecycle = lifecycle;
  }

  publishSoon(guard: Guard): void {
    const publishIfLoaded = (): void => {
      this.#timer = undefined;
      // Clients expect the `match` message before a roster that says the match is on.
      if (!this.#lifecycle().loading) this.publish();
    };
    // Each patch goes to everyone, so a crowd gets them less often.
    this.#timer ??= setTimeout(() => guard(publishIfLoaded), PUBLISH_MS + this.#room.clients.length);
  }

  /** A client waits to see itself in the roster, and on a slow link that must not queue behind a large keyframe. */
  publishForNewcomer(): void {
    if (this.#room.clients.length <= FEW_CLIENTS && !this.#lifecycle().loading) this.publish();
  }

  publish(): void {
    const room = this.#room;
    this.stop();
    updateRosterState(room.state, rosterOf(this.#lifecycle()));
    room.broadcastPatch();
    const summary = summaryOf(room.roomId, this.#lifecycle());
    const listed = JSON.stringify(summary);
    if (listed === this.#listed) return;
    this.#listed = listed;
    room.setMetadata({ summary }).catch(() => (this.#listed = ''));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
