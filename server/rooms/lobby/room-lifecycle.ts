import { randomBytes, randomInt } from 'node:crypto';
import { createSetup } from '../../../shared/game/setup.ts';
import { InputError } from '../../../shared/base/input-error.ts';
import type { Command } from '../../../shared/game/commands.ts';
import { seatCount } from '../../../shared/game/settings.ts';
import type { HandlerRoom } from '../../../shared/protocol/handler-room.ts';
import type { Guard } from '../guard.ts';
import { randomId } from '../ids.ts';
import { checkCapacity } from '../limits/capacity.ts';
import type { LoadedRoom } from '../limits/load-budget.ts';
import { type CheckedSettings, checkPatternSize } from '../limits/size-checks.ts';
import type { MatchSummary, StoredMatch } from '../match/match-runner.ts';
import type { RoomJournal } from '../persistence/room-journal.ts';
import {
  type MembershipRecord,
  ROOM_RECORD_VERSION,
  type RoomConfig,
  type RoomRecord,
} from '../persistence/room-record.ts';
import type { RoomServices } from '../services.ts';
import { checkSettings } from '../threads/check-settings.ts';
import { ThreadedMatch } from '../threads/threaded-match.ts';
import { isDrawing } from './drawing.ts';
import type { Member } from './member.ts';
import type { NoShows } from './no-shows.ts';
import { Previews } from './previews.ts';
import { RoomMembers } from './room-members.ts';
import { storeResult } from './store-result.ts';

const COUNTDOWN_SECONDS = 3;
const MAX_MATCHED_COUNTDOWNS = 2;

export interface RoomContext {
  readonly services: RoomServices;
  /** Stands for the address that opened the room. */
  readonly creator: string;
  readonly journal: RoomJournal;
  readonly guard: Guard;
  onChange(): void;
  /** The match cannot go on. The room is to close, and leave what is stored as it is. */
  onFailed(reason: string): void;
}

/** Takes a room from lobby to countdown, match and results, and round again. */
export class RoomLifecycle extends RoomMembers implements HandlerRoom, LoadedRoom {
  readonly previews: Previews;
  readonly context: RoomContext;
  countdown = 0;
  /** The id that the match's replay will have, or '' between matches. */
  matchId = '';
  /** Set in a room that the queue has just opened. */
  noShows: NoShows | undefined;
  #countdowns = 0;
  #cellCost: number;
  #countdownTimer: NodeJS.Timeout | undefined;
  #savedRecord = '';

  constructor(context: RoomContext, config: RoomConfig, cellCost: number, membership?: MembershipRecord) {
    super(context.services.limits, config, membership);
    this.context = context;
    this.previews = new Previews(context.services.limits.spectators);
    this.#cellCost = cellCost;
  }

  get load(): CheckedSettings | undefined {
    return this.entered ? this.#atSpeed(this.match?.speed ?? this.settings.speed) : undefined;
  }

  /** A match has begun, but its board is not built yet. */
  get loading(): boolean {
    return this.entered && this.match?.loaded === false;
  }

  checkPatternSize(rle: string): void {
    checkPatternSize(rle, this.context.services.limits);
  }

  checkSpeed(speed: number): void {
    this.context.services.budget.check(this.#atSpeed(speed), this);
  }

  changeSettings(input: unknown, onChanged: () => void): void | Promise<void> {
    const { services, creator } = this.context;
    const adopt = (checked: CheckedSettings): void => {
      if (this.phase !== 'lobby') throw new InputError('Settings can only be changed in the lobby.');
      checkCapacity(checked, creator, services, this);
      this.config.settings = checked.settings;
      this.#cellCost = checked.cellCost;
      this.membership.fitSeats(seatCount(checked.settings));
      // Nobody has agreed to the new settings yet.
      for (const player of this.membership.players) player.ready = false;
      onChanged();
    };
    const checked = checkSettings(input, creator, services.threads, services.limits.boardCells);
    return checked instanceof Promise ? checked.then(adopt) : adopt(checked);
  }

  submitCommand(member: Member, id: number, command: Command, at?: number): void {
    const { seat } = member;
    const draws = !this.config.drawn && isDrawing(command, this.settings);
    const noteAccepted = (): void => {
      if (command.type === 'resign') this.noShows?.noteResigned(seat);
      if (!draws) return;
      this.config.drawn = true;
      this.#saveRecord();
    };
    this.match?.submit(member.requestFor(id, command, noteAccepted), at);
  }

  beginCountdown(): void {
    this.phase = 'countdown';
    this.countdown = COUNTDOWN_SECONDS;
    this.#countdowns++;
    const count = (): void => {
      if (--this.countdown === 0) this.startMatch();
      else this.changed();
    };
    this.#countdownTimer = setInterval(() => this.context.guard(count), 1000);
  }

  returnToLobby(): void {
    // Nobody may hold up a match from the queue by taking back their readiness.
    if (this.config.matched) return;
    const hadBoard = this.match !== undefined;
    this.stop();
    this.config.finished = this.config.drawn = this.config.guarded = false;
    this.context.journal.dropMatch();
    this.phase = 'lobby';
    if (hadBoard) for (const member of this.membership.members) this.showBoard(member);
  }

  startMatch(): void {
    const setup = createSetup(this.settings, randomInt(2 ** 32), randomBytes(16).toString('hex'));
    const match = { id: randomId(), setup, entries: [], tick: 0 };
    this.stop();
    const wasPrivate = this.config.private;
    Object.assign(this.config, { failures: 0, finished: false, drawn: false, guarded: false, wasPrivate });
    this.membership.teamLocks.clear();
    this.#saveRecord();
    this.context.journal.beginMatch(match.id, setup);
    this.play(match, false);
  }

  play(match: StoredMatch, resumed: boolean): void {
    const { services, journal, guard, creator } = this.context;
    this.phase = this.config.finished ? 'results' : 'playing';
    this.matchId = match.id;
    this.config.replayId = this.config.finished ? match.id : '';
    this.match = new ThreadedMatch(match, resumed, services, {
      journal,
      guard,
      creator,
      cellCost: this.#cellCost,
      failures: this.config.failures,
      storeFailures: (failures) => {
        this.config.failures = failures;
        this.#saveRecord();
        return journal.saved();
      },
      announce: (text) => this.chat.announce(text),
      onLoaded: () => this.context.onChange(),
      onFailed: (reason) => this.context.onFailed(reason),
      onEnd: (summary) => this.#finish(match.id, summary),
    });
    for (const member of this.membership.members) {
      member.ready = false;
      member.viewer = 'all';
      this.showBoard(member);
    }
    this.changed();
  }

  /** Call after any change to the members or the settings. It starts a countdown that is due, sets bots and saves. */
  changed(): void {
    const { config } = this;
    if (this.phase === 'lobby' && this.#mayStart) this.beginCountdown();
    if (this.gathering && !this.#mayStart) {
      this.stop();
      this.phase = 'lobby';
    }
    if (this.gathering && this.membership.players.length < seatCount(this.settings)) this.noShows?.noteCalledOff(false);
    if (this.phase === 'playing') this.noShows?.notePresence();
    if (config.private && !config.wasPrivate) this.context.journal.unlistReplays();
    config.wasPrivate ||= config.private;
    const isOnShow = this.entered && !config.private && this.settings.spectators !== 'off';
    this.previews.offer(isOnShow ? this.match : undefined);
    if (this.phase === 'playing') this.match?.setBots(this.bots);
    this.#saveRecord();
    this.context.onChange();
  }

  async releaseMatch(): Promise<void> {
    await this.match?.release();
  }

  stop(): void {
    clearInterval(this.#countdownTimer);
    this.countdown = 0;
    this.previews.offer(undefined);
    this.match?.stop();
    this.match = undefined;
    this.matchId = '';
  }

  get #mayStart(): boolean {
    const { players } = this.membership;
    if (!this.config.matched) return players.length > 0 && players.every((player) => player.ready);
    // Otherwise someone who kept dropping and returning could hold the others in the countdown for good.
    const goesOn = this.phase === 'countdown' && this.#countdowns >= MAX_MATCHED_COUNTDOWNS;
    return players.length === seatCount(this.settings) && (goesOn || players.every((player) => player.connection));
  }

  #atSpeed(speed: number): CheckedSettings {
    return { settings: { ...this.settings, speed }, cellCost: this.#cellCost };
  }

  #saveRecord(): void {
    const record: RoomRecord = { version: ROOM_RECORD_VERSION, ...this.config, party: this.membership.toRecord() };
    const json = JSON.stringify(record);
    if (json !== this.#savedRecord) this.context.journal.saveRoom((this.#savedRecord = json));
  }

  #finish(matchId: string, summary: MatchSummary): void {
    // A room that resumed on its results has run the match to its end again.
    if (this.config.finished) return;
    this.phase = 'results';
    this.config.finished = true;
    const offerReplay = (): void => {
      if (this.phase !== 'playing') this.config.replayId = matchId;
      this.changed();
    };
    void storeResult(this, summary, this.context.journal).then(() => this.context.guard(offerReplay));
    this.changed();
  }
}
