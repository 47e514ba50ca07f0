import { batch, computed, signal, type Signal } from '@preact/signals';
import type { Command } from '../../../shared/game/commands.ts';
import type { Timeline } from '../../../shared/game/common/timeline.ts';
import type { Status } from '../../../shared/game/status.ts';
import type { DownloadProgress } from '../../../shared/protocol/message-parts.ts';
import type { Roster } from '../../../shared/protocol/room.ts';
import type { ChatLine, MatchInfo, Slowdown } from '../../../shared/protocol/server-messages.ts';
import type { GameClient } from '../../net/game-client.ts';
import type { CountHistory } from '../score/count-history.ts';
import { notify } from '../kit/toast.tsx';
import type { SharedPattern } from '../panel-context.ts';
import { BOT_NAMES } from '../words.ts';

/** What a connection knows of its room, as signals. */
export class RoomSession {
  readonly client: GameClient;
  readonly roster: Signal<Roster>;
  readonly match = signal<MatchInfo>();
  readonly status = signal<Status>();
  readonly timeline = signal<Timeline>();
  readonly generation = signal(0);
  readonly reconnecting = signal(false);
  readonly slowdown = signal<Slowdown | null>(null);
  /** Set while a message that comes in parts, such as a large board, is on its way. */
  readonly download = signal<DownloadProgress>();
  readonly chat = signal<readonly ChatLine[]>([]);
  readonly shared = signal<readonly SharedPattern[]>([]);
  readonly history: CountHistory;

  /** Undefined for a spectator whom the roster leaves out, as it does when there are many. */
  readonly me = computed(() => this.roster.value.members.find(({ id }) => id === this.client.memberId));
  readonly isHost = computed(() => this.roster.value.hostId === this.client.memberId);
  /** The host, unless they only stand in for someone whose work the room keeps. */
  readonly mayWipe = computed(() => this.isHost.value && !this.roster.value.guarded);
  /** Who plays each seat. An empty one has ''. */
  readonly names = computed(() => {
    const { bots, members } = this.roster.value;
    return bots.map((bot, seat) => members.find((member) => member.seat === seat)?.name ?? (bot && BOT_NAMES[bot]));
  });

  constructor(client: GameClient, history: CountHistory) {
    this.history = history;
    this.client = client;
    this.roster = signal(client.roster);
    const stopKeepingChart = history.keepAcrossReloads(client.roomId);
    this.#readView();
    this.#readMessages();
    client.on('roster', () => (this.roster.value = client.roster));
    client.on('match', () => this.#readView());
    client.on('status', () => this.#readView());
    client.on('timeline', (timeline) => (this.timeline.value = timeline));
    client.on('frame', () => (this.generation.value = client.generation));
    client.on('chat', () => this.#readMessages());
    client.on('share', ({ from, name }) => {
      this.#readMessages();
      if (client.connection !== 'open') return;
      const sharer = from.member === client.memberId ? 'You' : from.name;
      notify(`${sharer} shared “${name}”. Your team finds it in the library.`);
    });
    client.on('slowdown', (slowdown) => {
      if (slowdown && !this.slowdown.value) notify(slowdown.message, 'warning');
      this.slowdown.value = slowdown;
    });
    client.on('match', () => (this.slowdown.value = null));
    client.on('error', ({ message }) => notify(message, 'error'));
    client.on(
      'download',
      (progress) => (this.download.value = progress.received < progress.total ? progress : undefined),
    );
    client.on('connection', ({ state }) => {
      if (state !== 'open') this.download.value = undefined;
      this.reconnecting.value = state === 'reconnecting';
      if (state === 'closed') stopKeepingChart();
    });
  }

  /** Sends a command from a button or a key, and shows any refusal as a toast. */
  command(command: Command): void {
    void this.client.command(command).then((outcome) => outcome.ok || notify(outcome.message, 'error'));
  }

  #readView(): void {
    const { match, status, timeline, generation } = this.client;
    batch(() => {
      this.match.value = match;
      this.status.value = status;
      this.timeline.value = timeline;
      this.generation.value = generation;
      if (match && status) this.history.record(status, match.viewer);
    });
  }

  #readMessages(): void {
    this.chat.value = this.client.chat;
    this.shared.value = this.client.shares.map(({ from, name, rle }) => ({ from: from.name, name, rle }));
  }
}
