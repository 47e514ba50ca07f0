// What the page needs to know about a mode. `S` is the mode's own status.
import type { ComponentType } from 'preact';
import type { Settings } from '../../shared/game/settings.ts';
import type { Status } from '../../shared/game/status.ts';
import type { Rule } from '../../shared/rules/rule.ts';
import type { Hint } from '../ui/game/hints/hint.ts';
import type { GameModel, ModeBehaviour } from '../ui/game/model/game-model.ts';
import type { NumberSetting } from '../ui/hosting/setting-words.ts';
import type { IconName } from '../ui/kit/icon.tsx';
import type { Shortcut } from '../ui/kit/keys.ts';
import type { Charting } from '../ui/score/count-history.ts';
import type { ScoreboardProps, ScoreProps } from '../ui/score/score-source.ts';
import type { WatchTerms } from '../ui/watch/watch-terms.ts';

export interface SlotProps<S extends Status> {
  game: GameModel;
  status: S;
}

/** A part of the game screen that a mode fills. It is drawn again with each new status. */
export type Slot<S extends Status> = ComponentType<SlotProps<S>>;

/** The page does without any optional part that a mode leaves out. */
export interface ModeUi<S extends Status = Status> extends ModeBehaviour<S> {
  readonly icon: IconName;
  /** One line for the front page, the hosting form and the lobby. */
  readonly summary: string;
  /** The cards of "How to play". */
  readonly help: readonly (readonly [verb: string, text: string])[];
  /** A newcomer's first steps, in order. */
  readonly hints: readonly Hint[];
  /** The bar at the top, for players, spectators and replays. */
  readonly Scoreboard: ComponentType<ScoreboardProps<S>>;
  readonly result: ResultUi<NonNullable<S['result']>['reason']>;

  /** The hints are hidden while this is false. */
  readonly hintsApply?: (game: GameModel, status: S) => boolean;
  /** Why a delayed spectator's board stands still at first, if there is more to it than the delay. */
  readonly delayReason?: string;
  /** A player's dock (tools and hotbar) is hidden while this is false. */
  readonly canBuild?: (status: S, seat: number) => boolean;
  /** The row above the hotbar. */
  readonly DockBar?: Slot<S>;
  /** Buttons beside Rotate and Flip. */
  readonly DockButtons?: Slot<S>;
  /** Handed to the scoreboard as its children, except in a replay. */
  readonly ScoreboardControls?: Slot<S>;
  /** Floats over the board, for players only. */
  readonly Alerts?: Slot<S>;
  readonly panel?: ModePanel<S>;
  /** Keys beyond the common ones. The help sheet lists them too. */
  readonly shortcuts?: (game: GameModel, status: S | undefined) => Shortcut[];
  /** Which counts to keep for charts. */
  readonly charting?: Charting<S>;
  /** Floats over the board, for everyone and in replays. */
  readonly LiveChart?: ComponentType<ScoreProps>;
  /** For the panel that spectators and replays get. Without it, that has only the automatic camera. */
  readonly watching?: WatchTerms<S>;
  readonly settings?: SettingsUi;
}

export interface ResultUi<Reason extends string> {
  /** What the result's scores count, in lower case: "live cells". */
  readonly scoreName: string;
  /** Each way in which the mode ends, as words that "after 1:15." can follow. */
  readonly reasons: Record<Reason, string>;
  /** The endings after which the page adds that the winner had the highest score. */
  readonly decidedByScore?: readonly Reason[];
  /** How long the board stays uncovered before the results open. */
  readonly delaysMs?: Partial<Record<Reason, number>>;
  /** Shown above the table of scores, if the match has no timeline. */
  readonly Chart?: ComponentType<ScoreProps>;
}

/** A side panel of the mode's own. */
export interface ModePanel<S extends Status> {
  readonly title: string;
  readonly icon: IconName;
  readonly Body: Slot<S>;
  /** A button to this panel that an empty hotbar shows, in place of its button to the search. */
  readonly offer?: (rule: Rule) => { readonly icon: IconName; readonly text: string } | undefined;
}

/** How the hosting form and the lobby's summary differ for the mode. */
export interface SettingsUi {
  /** The mode sets the board's size, edges and rule itself, and takes no map file. */
  readonly fixesBoard?: boolean;
  /** Shown at once, and not under "More settings". */
  readonly featured?: readonly ('rule' | 'ownership')[];
  /** The labels of the number settings that only this mode uses. */
  readonly own?: Partial<Record<NumberSetting, string>>;
  /** Another label for the ownership field, and the settings that choosing it gives back to their defaults. */
  readonly ownership?: { readonly label: string; readonly resets: readonly (keyof Settings)[] };
  /** Takes the place of the summary's row on fog. */
  readonly summaryRow?: (settings: Settings) => [label: string, value: string];
}
