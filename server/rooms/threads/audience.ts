import { NO_SEAT } from '../../../shared/game/commands.ts';
import { delaysSpectators, type Settings, teamOfSeat } from '../../../shared/game/settings.ts';
import type { MapLayout } from '../../../shared/game/status.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import type { ViewRequest } from '../match/match-runner.ts';
import type { Connection } from '../transport/connection.ts';
import { encodeMessage } from '../transport/message-codec.ts';
import type { MatchOrder } from './thread-messages.ts';

const RETRY_MS = 100;

interface ShownView extends ViewRequest {
  /** The match knows it by this. 0 while the client is skipped for not reading. */
  id: number;
}

/** The connections that watch a match. A view that starts afresh gets a new number, so stale frames are never sent on. */
export class Audience {
  readonly #settings: Settings;
  readonly #send: (order: MatchOrder) => void;
  readonly #byId = new Map<number, ShownView>();
  readonly #byConnection = new Map<Connection, ShownView>();
  /** By seat and viewer. A rule file makes these long, and a crowd shares one. */
  readonly #introductions = new Map<string, Buffer>();
  readonly #gathering: Connection[] = [];
  #layout: MapLayout | undefined;
  #lastId = 0;
  #retry: NodeJS.Timeout | undefined;

  constructor(settings: Settings, send: (order: MatchOrder) => void) {
    this.#settings = settings;
    this.#send = send;
  }

  get connections(): Connection[] {
    return [...this.#byConnection.keys()];
  }

  get hasSpectators(): boolean {
    return [...this.#byConnection.values()].some(({ seat }) => seat === NO_SEAT);
  }

  show(request: ViewRequest): void {
    const { connection, seat } = request;
    const viewer: Viewer = seat === NO_SEAT ? request.viewer : teamOfSeat(this.#settings, seat);
    const view = { ...request, viewer, id: 0 };
    this.hide(connection);
    this.#byConnection.set(connection, view);
    this.#introduce(view);
    this.#start(view);
  }

  hide(connection: Connection): void {
    const view = this.#byConnection.get(connection);
    if (!view) return;
    this.#byConnection.delete(connection);
    this.#halt(view);
  }

  sendKeyframe(connection: Connection): void {
    const view = this.#byConnection.get(connection);
    if (view?.id) this.#send({ type: 'keyframe', watcher: view.id });
  }

  /** Only the match knows its layout, so the first `match` messages wait for it. It yields after each. */
  *introduceAll(layout: MapLayout): Generator<void> {
    if (this.#layout) return;
    this.#layout = layout;
    for (const view of Array.from(this.#byConnection.values())) {
      if (this.#byConnection.get(view.connection) === view) yield this.#introduce(view);
    }
  }

  /** Tells a new thread of every view. */
  resend(): void {
    for (const view of Array.from(this.#byId.values())) this.#start(view);
  }

  /** `answersFollow`: the match has also accepted a command, so a player's writes wait for `sendGathered`. */
  deliver(watcher: number, messages: readonly Buffer[], answersFollow = false): void {
    const view = this.#byId.get(watcher);
    if (!view) return;
    if (answersFollow && view.seat !== NO_SEAT) {
      view.connection.gatherWrites();
      this.#gathering.push(view.connection);
    }
    if (!view.connection.congested) return view.connection.sendTogether(messages);
    this.#halt(view);
    this.#retry ??= setInterval(() => this.#catchUp(), RETRY_MS);
  }

  sendGathered(): void {
    for (let connection; (connection = this.#gathering.pop());) connection.sendGathered();
  }

  charge(watcher: number, ms: number): void {
    this.#byId.get(watcher)?.spent(ms);
  }

  stop(): void {
    this.sendGathered();
    clearInterval(this.#retry);
    this.#layout = undefined;
  }

  #start(view: ShownView): void {
    const { connection, seat, viewer } = view;
    this.#byId.delete(view.id);
    this.#byId.set((view.id = ++this.#lastId), view);
    this.#send({ type: 'show', watcher: view.id, seat, viewer, forms: connection.forms });
  }

  #halt(view: ShownView): void {
    if (this.#byId.delete(view.id)) this.#send({ type: 'hide', watcher: view.id });
    view.id = 0;
  }

  #introduce({ connection, seat, viewer }: ShownView): void {
    const [settings, layout] = [this.#settings, this.#layout];
    if (!layout) return;
    const delaySeconds = seat === NO_SEAT && delaysSpectators(settings) ? settings.spectatorDelaySeconds : 0;
    const key = `${seat} ${viewer}`;
    const message =
      this.#introductions.get(key) ??
      encodeMessage('match', { settings: { ...settings, mapFile: undefined }, layout, seat, viewer, delaySeconds });
    this.#introductions.set(key, message);
    connection.sendEncoded(message);
  }

  #catchUp(): void {
    const skipped = [...this.#byConnection.values()].filter(({ id }) => id === 0);
    for (const view of skipped) if (!view.connection.congested) this.#start(view);
    if (skipped.length > 0) return;
    clearInterval(this.#retry);
    this.#retry = undefined;
  }
}
