// What the socket thread and a match thread say to each other. Each side sends one batch a turn, for all its rooms.
import type { Command, CommandRefusal, LogEntry } from '../../../shared/game/commands.ts';
import type { BotLevel } from '../../../shared/game/settings.ts';
import type { MapLayout } from '../../../shared/game/status.ts';
import type { Viewer } from '../../../shared/universe/universe.ts';
import type { CheckedSettings } from '../limits/size-checks.ts';
import type { MatchSummary, StoredMatch } from '../match/match-runner.ts';
import type { AcceptedForms } from '../transport/accepted-forms.ts';

/** A light thread is shared, and cuts off any step that takes long. A heavy thread lets it run. */
export type ThreadKind = 'light' | 'heavy';

export interface ThreadSetup {
  readonly kind: ThreadKind;
  /** Shared memory, so that the socket thread can read it while a step hangs. Its indices are below. */
  readonly activity: Int32Array;
}

/** The slot whose step is running, or 0. */
export const RUNNING_SLOT = 0;
/** Goes up with each step. */
export const STEP_NUMBER = 1;
/** The system's id of the thread, where it has one that we can use. */
export const SYSTEM_ID = 2;
/** Set once the thread has loaded its code. */
export const READY = 3;
/** The thread's heap, buffers and WebAssembly memory. */
export const KILOBYTES = 4;
export const ACTIVITY_LENGTH = 5;

export interface LoadOrder extends Omit<StoredMatch, 'id'> {
  readonly type: 'load';
  /** The match has been played before, so its board is not the empty one that anyone may see. */
  readonly resumed: boolean;
  /** Above that of any frame which clients have had from this match. */
  readonly firstSequence: number;
  readonly patternCells: number;
}

export interface SubmitOrder {
  readonly type: 'submit';
  readonly request: number;
  readonly seat: number;
  readonly command: Command;
  /** The generation to wait for, if any. */
  readonly at: number | undefined;
}

/** Watchers and requests go by numbers that the socket thread gives them. */
export type MatchOrder =
  | {
      readonly type: 'show';
      readonly watcher: number;
      readonly seat: number;
      readonly viewer: Viewer;
      readonly forms: AcceptedForms;
    }
  | { readonly type: 'hide' | 'keyframe'; readonly watcher: number }
  | { readonly type: 'bots'; readonly levels: readonly (BotLevel | '')[] }
  | SubmitOrder
  /** Answers a request that another thread applied, after the frame that shows it. */
  | { readonly type: 'confirm'; readonly request: number; readonly generation: number }
  | { readonly type: 'cancel'; readonly seat: number }
  | { readonly type: 'checkpoint' };

/** These are done in order, in the slot's own steps. */
export type TaskOrder =
  | LoadOrder
  | MatchOrder
  /** Takes a last snapshot, and does no more. */
  | { readonly type: 'release' }
  | { readonly type: 'check-settings'; readonly input: unknown; readonly boardCells: number };

export type Order =
  | TaskOrder
  | { readonly type: 'open'; readonly creator: string }
  | { readonly type: 'close' }
  /** The part of a core that the slot may use. */
  | { readonly type: 'share'; readonly share: number }
  /** A held slot takes no steps. */
  | { readonly type: 'hold'; readonly held: boolean };

export interface Fault {
  /** `input` is an InputError, whose message is for players. `crowded` is the whole server short of memory. */
  readonly kind: 'error' | 'input' | 'hang' | 'memory' | 'crowded';
  readonly message?: string;
  readonly stack?: string;
}

export type SlotReport =
  | { readonly type: 'loaded'; readonly layout: MapLayout }
  | { readonly type: 'clock'; readonly speed: number; readonly running: boolean }
  | {
      readonly type: 'tick';
      readonly tick: number;
      readonly lateMs: number;
      readonly workMs: number;
      readonly periodMs: number;
    }
  | { readonly type: 'send'; readonly watchers: number[]; readonly messages: readonly Buffer[] }
  | { readonly type: 'keyframe-cost'; readonly watcher: number; readonly ms: number }
  | { readonly type: 'bot-command'; readonly entry: LogEntry }
  /** The socket thread still has the command. */
  | { readonly type: 'applied'; readonly request: number; readonly tick: number; readonly generation: number }
  | { readonly type: 'accepted'; readonly request: number; readonly generation: number }
  | { readonly type: 'refused'; readonly request: number; readonly refusal: CommandRefusal }
  | { readonly type: 'command-cost'; readonly request: number; readonly ms: number }
  | { readonly type: 'snapshot'; readonly snapshot: Uint8Array }
  | { readonly type: 'end'; readonly summary: MatchSummary }
  | { readonly type: 'settings'; readonly checked: CheckedSettings }
  /** The processor time used since the last such report, and the size of the board's planes. */
  | { readonly type: 'usage'; readonly ms: number; readonly boardBytes: number }
  | SlotEnding;

/** The last report of a slot. All that its unfinished step did is lost, and no client has seen any of it. */
export type SlotEnding =
  | { readonly type: 'released' }
  /** A step took too long for a light thread. If the thread was `starved` of time, the machine may be to blame. */
  | { readonly type: 'cut'; readonly starved: boolean }
  /** The slot is not at fault: its thread died of another's step. */
  | { readonly type: 'lost' }
  | { readonly type: 'failed'; readonly fault: Fault };

export type OrderBatch = (readonly [slot: number, order: Order])[];
