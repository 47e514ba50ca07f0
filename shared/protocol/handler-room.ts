// What a message's handler can see and do. The server's `RoomLifecycle` and `Member` implement these.
import type { Command } from '../game/commands.ts';
import type { BotLevel, Settings } from '../game/settings.ts';
import type { Viewer } from '../universe/universe.ts';
import type { RoomPhase } from './room.ts';
import type { ChatMessageType, ServerMessages } from './server-messages.ts';

export interface HandlerMember {
  readonly id: string;
  readonly seat: number;
  readonly seated: boolean;
  name: string;
  ready: boolean;
  /** Above 0 while the member has used more than their share of the server's time: how long they must wait. */
  readonly waitMs: number;
  send<Type extends keyof ServerMessages>(type: Type, body: ServerMessages[Type]): void;
}

/** Methods that refuse something throw an InputError, whose message the sender gets. */
export interface HandlerRoom {
  readonly phase: RoomPhase;
  readonly settings: Settings;
  readonly openSeats: readonly number[];
  /** A match that will end by itself is under way. */
  readonly timedMatchRunning: boolean;
  /** A match is under way in which one team must not learn what another sees. */
  readonly keepsSecrets: boolean;
  /** The host is only standing in, in a room that keeps someone else's work. */
  readonly guarded: boolean;
  readonly config: {
    title: string;
    private: boolean;
    /** Newcomers may take a bot's seat during play. */
    readonly dropIn: boolean;
    readonly botChoices: Record<number, BotLevel>;
  };
  readonly membership: {
    readonly members: readonly HandlerMember[];
    readonly players: readonly HandlerMember[];
    readonly host: HandlerMember | undefined;
    withId(id: string): HandlerMember;
    isMuted(member: HandlerMember): boolean;
    setMuted(member: HandlerMember, muted: boolean): void;
  };
  readonly chat: {
    /** Without an audience, it goes to everyone. */
    say<Type extends ChatMessageType>(
      type: Type,
      body: ServerMessages[Type],
      audience?: readonly HandlerMember[],
    ): void;
  };

  /** The member has had a seat in a match that still keeps secrets. */
  hasPlayed(member: HandlerMember): boolean;
  checkRoomToWatch(): void;
  checkPatternSize(rle: string): void;
  checkSpeed(speed: number): void;

  /** Completes the settings, checks them against the server's limits, and adopts them. An upload takes a while. */
  changeSettings(input: unknown, onChanged: () => void): void | Promise<void>;
  moveToSeat(member: HandlerMember, seat: number): void;
  kick(member: HandlerMember): void;
  /** Chooses the view that the member is shown while they have no seat. */
  changeViewer(member: HandlerMember, viewer: Viewer): void;
  sendKeyframe(member: HandlerMember): void;

  beginCountdown(): void;
  startMatch(): void;
  returnToLobby(): void;
  /** Passes a command to the match, for now or for generation `at`. The answers to the member carry `id`. */
  submitCommand(member: HandlerMember, id: number, command: Command, at?: number): void;
}
