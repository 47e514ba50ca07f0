import type { Room } from 'colyseus.js';
import { Replica } from '../../shared/diff/replica.ts';
import type { Command, CommandRefusal } from '../../shared/game/commands.ts';
import { completeStatus, type Status } from '../../shared/game/status.ts';
import { boardShapeOf } from '../../shared/game/common/board-shape.ts';
import type { Timeline } from '../../shared/game/common/timeline.ts';
import type { ClientView } from '../../shared/game/modes/mode-description.ts';
import type { Board } from '../../shared/grid/board.ts';
import type { ClientMessageInput, ClientMessageType } from '../../shared/protocol/client-messages.ts';
import { EARLY_UPDATE_TYPE, UPDATE_TYPE, UpdateReader } from '../../shared/protocol/compact-update.ts';
import type { DownloadProgress } from '../../shared/protocol/message-parts.ts';
import { type CreateOptions, type JoinOptions, ROOM_NAME, type Roster } from '../../shared/protocol/room.ts';
import {
  type ChatLine,
  FRAME_TYPE,
  type MatchInfo,
  type ServerMessages,
} from '../../shared/protocol/server-messages.ts';
import { updatedTimeline } from '../../shared/protocol/timeline-update.ts';
import type { ConnectionChange } from './connection-change.ts';
import { Emitter } from './emitter.ts';
import { JoinError } from './join-error.ts';
import { enterRoom } from './join.ts';
import { ReconnectingSocket } from './reconnecting-socket.ts';
import { readRoster } from './roster.ts';
import { newToken } from './token.ts';

const KEPT_MESSAGES = 200;

export type Outcome =
  | { readonly ok: true; readonly id: number; readonly generation: number }
  | ({ readonly ok: false } & CommandRefusal);

export interface ClientEvents extends Pick<
  ServerMessages,
  'status' | 'events' | 'chat' | 'ping' | 'share' | 'plan' | 'find' | 'saved' | 'slowdown' | 'error'
> {
  roster: Roster;
  match: MatchInfo | undefined;
  timeline: Timeline;
  /** The board has changed. The value is its generation. */
  frame: number;
  /** Only with `accepts: ['early']`: the board shows an edit by the team before the `frame` that would have brought it. */
  edit: number;
  /** The board disagreed with the server, for the reason given, and a keyframe has been asked for. */
  resync: string;
  connection: ConnectionChange;
  /** Part of a long message has come, such as the first frame of a large board. */
  download: DownloadProgress;
}

type Incoming = { [Type in keyof ServerMessages]: { type: Type; body: ServerMessages[Type] } }[keyof ServerMessages];

/** A player or spectator of one room, in a browser or in Node. It keeps a copy of the view, and reconnects by itself. */
export class GameClient {
  readonly roomId: string;
  /** Joining with it again gives back the seat. */
  readonly token: string;
  memberId = '';
  roster!: Roster;
  match: MatchInfo | undefined;
  status: Status | undefined;
  /** The match's charts and key moments: for whoever sees everything, and for all once there is a result. */
  timeline: Timeline | undefined;
  /** The time for a message to go to the server and back. */
  latencyMs = 0;
  connection: ConnectionChange['state'] = 'reconnecting';
  chat: readonly ChatLine[] = [];
  shares: readonly ServerMessages['share'][] = [];

  readonly #events = new Emitter<ClientEvents>();
  readonly #socket: ReconnectingSocket;
  readonly #pending = new Map<number, (outcome: Outcome) => void>();
  readonly #updates = new UpdateReader();
  #replica: Replica | undefined;
  #view: ClientView | undefined;
  #nextCommandId = 0;
  #awaitingKeyframe = false;

  /** Opens a room and joins it as host. Rejects with a JoinError. */
  static create(serverUrl: string, options: CreateOptions = {}): Promise<GameClient> {
    return GameClient.#enter(serverUrl, `create/${ROOM_NAME}`, options);
  }

  /** Takes a free seat, or else watches. Rejects with a JoinError. */
  static join(serverUrl: string, roomId: string, options: JoinOptions = {}): Promise<GameClient> {
    return GameClient.#enter(serverUrl, `joinById/${encodeURIComponent(roomId)}`, options);
  }

  static async #enter(serverUrl: string, route: string, options: JoinOptions): Promise<GameClient> {
    const withToken = { ...options, token: options.token ?? newToken() };
    const client = new GameClient(serverUrl, await enterRoom(serverUrl, route, withToken), withToken);
    return new Promise((resolve, reject) => {
      const check = (): void => {
        if (client.connection !== 'open' || !client.#isInRoster) return;
        for (const stop of stops) stop();
        resolve(client);
      };
      const stops = [
        client.on('roster', check),
        client.on('connection', ({ state, cause, reason }) => {
          if (state === 'closed') reject(new JoinError(cause === 'expired' ? cause : 'refused', reason ?? 'Closed.'));
          else check();
        }),
      ];
    });
  }

  private constructor(serverUrl: string, room: Room<unknown>, options: JoinOptions & { token: string }) {
    this.roomId = room.roomId;
    this.token = options.token;
    this.#socket = new ReconnectingSocket(serverUrl, room, {
      onMessage: (type, body) => {
        if (type === FRAME_TYPE) this.#applyFrame(body as Uint8Array, 'frame');
        else if (type === UPDATE_TYPE) this.#applyUpdate(body as Uint8Array, 'frame');
        else if (type === EARLY_UPDATE_TYPE) this.#applyUpdate(body as Uint8Array, 'edit');
        else this.#receive({ type, body } as Incoming);
      },
      onState: (state) => this.#events.emit('roster', (this.roster = readRoster(state))),
      onChange: (change) => this.#setConnection(change),
      onDownload: (progress) => this.#events.emit('download', progress),
      onHeartbeat: (silent) => {
        // Only a player has any use for the latency.
        if (silent || this.match?.seat !== -1) this.send('echo', { time: performance.now() });
        if (this.#awaitingKeyframe && !this.#socket.downloading) this.send('keyframe');
      },
      rejoinOptions: () => {
        const me = this.roster?.members.find(({ id }) => id === this.memberId);
        const spectate = this.memberId === '' ? options.spectate : (me?.seat ?? -1) < 0;
        return { token: this.token, name: me?.name ?? options.name, spectate, accepts: options.accepts };
      },
    });
  }

  /** The view, which changes in place. Absent until the first frame of a match. */
  get board(): Board | undefined {
    return this.#replica?.sequence === undefined ? undefined : this.#replica.board;
  }

  get generation(): number {
    return this.#replica?.generation ?? 0;
  }

  /** Returns a function that stops listening. */
  on<Type extends keyof ClientEvents>(type: Type, listener: (value: ClientEvents[Type]) => void): () => void {
    return this.#events.on(type, listener);
  }

  /** Gives a command, for now or for generation `at`. Resolves after the frame that shows it, and never rejects. */
  command(command: Command, at?: number): Promise<Outcome> {
    const id = this.#nextCommandId++;
    if (this.connection !== 'open' || !this.#socket.send('command', { id, command, at })) {
      return Promise.resolve({ ok: false, reason: 'disconnected', message: 'Not connected to the server.' });
    }
    return new Promise((resolve) => this.#pending.set(id, resolve));
  }

  /** Any other message. A refusal comes as an `error` event. */
  send<Type extends Exclude<ClientMessageType, 'command'>>(type: Type, body?: ClientMessageInput<Type>): void {
    this.#socket.send(type, body);
  }

  /** Gives up the seat. */
  leave(): Promise<void> {
    return this.#socket.close(true);
  }

  /** Closes the connection but keeps the seat, for a later `join` with the same token. */
  disconnect(): Promise<void> {
    return this.#socket.close(false);
  }

  /** Whether the roster shows our join yet. The first one does not, and none lists every spectator of a full room. */
  get #isInRoster(): boolean {
    const { members, spectators } = this.roster;
    const listedSpectators = members.filter(({ seat, connected }) => seat < 0 && connected).length;
    return members.some(({ id, connected }) => id === this.memberId && connected) || spectators > listedSpectators;
  }

  #setConnection(change: ConnectionChange): void {
    this.connection = change.state;
    const message = `${change.reason ?? 'The connection closed.'} The last move may not have been made.`;
    for (const id of this.#pending.keys()) this.#settle(id, { ok: false, reason: 'disconnected', message });
    this.#events.emit('connection', change);
  }

  #settle(id: number, outcome: Outcome): void {
    this.#pending.get(id)?.(outcome);
    this.#pending.delete(id);
  }

  #startView(match: MatchInfo | undefined): void {
    this.#replica = this.#view = undefined;
    if (!match) return;
    const shape = boardShapeOf(match.settings);
    this.#replica = new Replica(shape);
    this.#view = { board: this.#replica.board, shape, layout: match.layout, viewer: match.viewer };
  }

  #applyUpdate(bytes: Uint8Array, event: 'frame' | 'edit'): void {
    const { frame, status, events } = this.#updates.read(bytes);
    if (frame) this.#applyFrame(frame, event);
    if (status && this.#view) this.#receive({ type: 'status', body: completeStatus(status, this.#view) });
    if (events) this.#receive({ type: 'events', body: events });
  }

  #applyFrame(frame: Uint8Array, event: 'frame' | 'edit'): void {
    if (!this.#replica) return;
    const result = this.#replica.apply(frame);
    if (result.status === 'applied') {
      this.#awaitingKeyframe = false;
      this.#events.emit(event, this.#replica.generation);
    } else if (result.status !== 'stale' && !this.#awaitingKeyframe) {
      this.#awaitingKeyframe = true;
      this.send('keyframe');
      this.#events.emit('resync', result.reason);
    }
  }

  #receive({ type, body }: Incoming): void {
    switch (type) {
      case 'welcome':
        this.memberId = body.member;
        // The room sends the recent chat lines and shared patterns again.
        this.chat = [];
        this.shares = [];
        return this.send('echo', { time: performance.now() });
      case 'match':
        this.match = body ?? undefined;
        this.status = this.timeline = undefined;
        this.#startView(this.match);
        this.#awaitingKeyframe = false;
        this.#events.emit('match', this.match);
        // `match` is the last message of a join, so the connection is now ready.
        if (this.connection === 'reconnecting') this.#setConnection({ state: 'open' });
        return;
      case 'echo':
        this.latencyMs = performance.now() - body.time;
        return;
      case 'accepted':
        return this.#settle(body.id, { ok: true, ...body });
      case 'refused':
        return this.#settle(body.id, { ok: false, ...body });
      case 'status':
        return this.#events.emit(type, (this.status = body));
      case 'timeline':
        return this.#events.emit(type, (this.timeline = updatedTimeline(this.timeline, body)));
      case 'chat':
        this.chat = [...this.chat.slice(1 - KEPT_MESSAGES), body];
        return this.#events.emit(type, body);
      case 'share':
        this.shares = [...this.shares.slice(1 - KEPT_MESSAGES), body];
        return this.#events.emit(type, body);
      default:
        return this.#events.emit(type, body);
    }
  }
}
