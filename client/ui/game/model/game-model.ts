import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import * as z from 'zod';
import type { BoardShape } from '../../../../shared/engine/board-shape.ts';
import { boardShapeOf } from '../../../../shared/game/common/board-shape.ts';
import type { Status } from '../../../../shared/game/status.ts';
import type { Point } from '../../../../shared/grid/region.ts';
import type { Rule } from '../../../../shared/rules/rule.ts';
import { rleBody, writeRle } from '../../../../shared/patterns/formats/rle.ts';
import type { Pattern } from '../../../../shared/patterns/data/pattern.ts';
import { MAX_SHARED_RLE_LENGTH } from '../../../../shared/protocol/message-limits.ts';
import type { MatchInfo } from '../../../../shared/protocol/server-messages.ts';
import type { BoardView } from '../../../board/board-view.ts';
import { teamColour } from '../../../board/palette.ts';
import type { ModeMarks } from '../../../board/scene.ts';
import type { BoardHooks, GhostLegality, Selection } from '../../../board/types.ts';
import { stored, type Stored } from '../../kit/storage.ts';
import { notify } from '../../kit/toast.tsx';
import { copyText } from '../../kit/transfer.ts';
import { reportLoadFailure } from '../../lazy.tsx';
import type { PanelContext } from '../../panel-context.ts';
import type { RoomSession } from '../../room/room-session.ts';
import { InPlaceModel } from '../../search/in-place/in-place-model.ts';
import type { InPlaceTerms } from '../../search/in-place/terms.ts';
import { AimSettings } from './aim-settings.ts';
import { HotbarModel, type HotbarSlot } from './hotbar-model.ts';
import type { Budget } from './budget.ts';

/** `mode` is the mode's own panel, if it has one. */
export type PanelName = 'search' | 'library' | 'chat' | 'people' | 'mode';
export type DialogName = 'menu' | 'help';

const PHONE = matchMedia('(width < 760px)');

/** The part of a `ModeUi` that the model uses. */
export interface ModeBehaviour<S extends Status = Status> {
  /** Without a budget, placing is free. */
  readonly budget?: (status: ReadonlySignal<S | undefined>, seat: number, rule: Rule, session: RoomSession) => Budget;
  /** The player starts with no pattern in hand, so that a first click on the board places nothing. */
  readonly startsEmptyHanded?: boolean;
  readonly marks?: ModeMarks<S>;
  readonly inPlace?: InPlaceTerms<S>;
  /** Hides the choice of when a stamp lands, for a mode whose board stands still while people build. */
  readonly stampsAtOnce?: boolean;
  /** The view zooms out to the whole board when this becomes true. */
  readonly showsWholeBoard?: (status: S) => boolean;
}

/** The state of the game screen for one seat (or none), and the wiring between the session and the board. */
export class GameModel {
  readonly session: RoomSession;
  readonly match: MatchInfo;
  readonly shape: BoardShape;
  readonly seated: boolean;
  /** Always of this match's mode, even while the session has moved on to another match. */
  readonly status: ReadonlySignal<Status | undefined>;
  readonly hotbar: HotbarModel;
  readonly budget: Budget | undefined;
  readonly aim = new AimSettings();
  readonly inPlace: InPlaceModel;
  readonly hooks: BoardHooks;
  readonly context: PanelContext;
  /** Once opened, the search panel stays mounted, so that it runs on while it is closed. */
  hasSearched: boolean;

  readonly view = signal<BoardView>();
  readonly panel = signal<PanelName>();
  readonly dialog = signal<DialogName>();
  /** Whether the held pattern may be placed where the pointer has it. */
  readonly ghost = signal<GhostLegality>();
  readonly selection = signal<Selection>();
  /** The last stamp that the server accepted. It is a new object each time. */
  readonly placed = signal<HotbarSlot>();
  /** A sentence for screen readers about something that the board shows only as a picture. */
  readonly announcement = signal('');
  /** Whether the search panel is open, once it has been. Stored, so that a search carries on after a reload. */
  readonly #searchOpen: Stored<boolean>;
  readonly #mode: ModeBehaviour;

  constructor(session: RoomSession, match: MatchInfo, mode: ModeBehaviour) {
    this.#mode = mode;
    this.session = session;
    this.match = match;
    this.shape = boardShapeOf(match.settings);
    this.seated = match.seat >= 0;
    this.hotbar = new HotbarModel(match, this.shape.rule);
    if (mode.startsEmptyHanded) this.hotbar.tool.value = 'pan';
    this.status = computed(() =>
      session.status.value?.mode === match.settings.mode ? session.status.value : undefined,
    );
    this.budget = mode.budget?.(this.status, match.seat, this.shape.rule, session);
    this.inPlace = new InPlaceModel(this, mode.inPlace);
    this.hooks = this.#boardHooks();
    this.context = this.#panelContext();
    this.#searchOpen = stored(`search-open.${session.client.roomId}`, z.boolean(), 'session');
    this.hasSearched = this.#searchOpen.read() !== undefined;
    if (this.#searchOpen.read()) this.panel.value = 'search';
  }

  /** Whether a stamp may wait for a later generation. */
  get canQueue(): boolean {
    return !this.#mode.stampsAtOnce;
  }

  /** Why the pattern cannot be placed just now. */
  veto(pattern: Pattern, at?: Point): string | undefined {
    return this.status.value?.result ? 'The match is over' : this.budget?.veto(pattern, at);
  }

  /** Keeps the board up to date, until the function that it returns is called. */
  connect(): () => void {
    const { session, hotbar } = this;
    const { client } = session;
    const wholeBoard = computed(() => this.status.value && this.#mode.showsWholeBoard?.(this.status.value));
    // Passes a signal's value to the board whenever either of them changes.
    const feed = <Value>(read: () => Value, write: (view: BoardView, value: Value) => void): (() => void) =>
      effect(() => {
        const [view, value] = [this.view.value, read()];
        if (view) untracked(() => write(view, value));
      });
    const stops = [
      this.inPlace.connect(),
      feed(
        () => session.match.value,
        (view, match) => match && this.#show(view, match),
      ),
      feed(
        () => this.status.value,
        (view, status) => view.setStatus(status),
      ),
      feed(
        () => hotbar.tool.value,
        (view, tool) => view.setTool(tool),
      ),
      feed(
        () => hotbar.held.value?.pattern,
        (view, pattern) => view.setPattern(pattern),
      ),
      feed(
        () => hotbar.paintState.value,
        (view, state) => view.setPaintState(state),
      ),
      feed(
        () => this.aim.preview.value,
        (view, generations) => view.setPreview(generations),
      ),
      this.panel.subscribe((name) => this.hasSearched && this.#searchOpen.write(name === 'search')),
      feed(
        () => wholeBoard.value,
        (view, wanted) => wanted && view.fit(),
      ),
      client.on('frame', (generation) => this.view.peek()?.frameArrived(generation)),
      client.on('edit', (generation) => this.view.peek()?.frameArrived(generation)),
      client.on('events', (events) => this.view.peek()?.playEvents(events)),
      client.on('ping', ({ from, x, y }) => {
        this.view.peek()?.showPing(x, y, from.team, from.name);
        this.announcement.value = `${from.name} pinged ${x}, ${y}.`;
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }

  togglePanel(name: PanelName): void {
    this.hasSearched ||= name === 'search';
    this.panel.value = this.panel.value === name ? undefined : name;
  }

  hold(pattern: Pattern): void {
    this.view.value?.clearSelection();
    this.hotbar.hold(pattern);
    if (PHONE.matches) this.panel.value = undefined;
    // Otherwise the panel's button would go on taking the keys that turn and place the pattern.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  }

  /** Holds a pattern that was pasted, dropped or opened. */
  async holdFrom(source: string | File): Promise<void> {
    if (!this.seated) return notify('Spectators cannot place patterns.', 'warning');
    const files = await import('../../library/pattern-files.ts').catch(reportLoadFailure);
    const pattern = await files?.importPattern(source, this.context);
    if (pattern) this.hold(pattern);
  }

  /** The selected cells, unless there are none. */
  selectedPattern(): Pattern | undefined {
    const pattern = this.selection.value?.pattern;
    return pattern?.cells.length ? { ...pattern, rule: this.shape.rule.name } : undefined;
  }

  copySelection(): void {
    const pattern = this.selectedPattern();
    if (pattern) void copyText(writeRle(pattern), 'the selection as RLE');
  }

  eraseSelection(): void {
    const region = this.selection.value?.region;
    if (region) this.session.command({ type: 'erase', region });
    this.view.value?.clearSelection();
  }

  #show(view: BoardView, { layout, seat, viewer }: MatchInfo): void {
    const { client } = this.session;
    const team = viewer === 'all' ? undefined : viewer;
    view.show({ shape: this.shape, layout, seat, team, board: () => client.board }, this.#mode.marks);
    if (client.board) view.frameArrived(client.generation);
  }

  #boardHooks(): BoardHooks {
    const { client } = this.session;
    return {
      send: async (command, at) => {
        const slot = this.hotbar.held.value;
        const outcome = await client.command(command, at);
        if (outcome.ok && command.type === 'stamp' && slot) {
          this.placed.value = { ...slot };
          this.announcement.value = `Placed ${slot.name} at ${command.x}, ${command.y}.`;
        }
        return outcome;
      },
      veto: (pattern, at) => this.veto(pattern, at),
      caption: (pattern, at) => this.budget?.caption(pattern, at),
      queueAt: () =>
        this.canQueue ? this.aim.queueAt(client.generation, client.status?.speed ?? 0, client.latencyMs) : undefined,
      onGhost: (ghost) => (this.ghost.value = ghost),
      onRefusal: (message) => (this.announcement.value = message),
      onSelect: (selection) => (this.selection.value = selection),
      onTurn: (turn) => (this.hotbar.boardTurn.value = turn),
      onTap: (tap) => this.inPlace.tap(tap),
      onPing: (x, y) => client.send('ping', { x, y }),
    };
  }

  #panelContext(): PanelContext {
    const { layout, seat } = this.match;
    const player = layout.players[seat];
    const everyone = {
      rule: this.shape.rule,
      colour: teamColour(player?.team ?? 0),
      shared: this.session.shared,
      notify,
    };
    if (!this.seated) return everyone;
    return {
      ...everyone,
      region: player.region,
      pricing: this.budget?.pricing,
      hold: (pattern) => this.hold(pattern),
      share: (pattern) => {
        const rle = rleBody(pattern);
        if (rle.length > MAX_SHARED_RLE_LENGTH) return notify('That pattern is too large to share.', 'error');
        this.session.client.send('share', { rle, name: pattern.name?.slice(0, 80) ?? 'Pattern' });
      },
    };
  }
}
