import type { CombatStatusBase, CoreEvent, Economy, Threat } from '../../combat/status.ts';
import type { ReasonOf } from '../mode-description.ts';
import type { FRONTIER } from './description.ts';

export type FrontierReason = ReasonOf<typeof FRONTIER>;

export const NO_TEAM = -1;

export interface WellState {
  /** The team that has lit it, or NO_TEAM while it is dark. */
  readonly holder: number;
  /** 0 while it is dark. */
  readonly period: number;
  /** The team that may not light it before the tick `opensAt`, or NO_TEAM. */
  readonly closedTo: number;
  readonly opensAt: number;
}

/** How one team stands. Its wells are the score, which everyone knows. */
export interface Side {
  readonly wells: number;
  /** The health that each of its cores loses a second. */
  readonly wear: number;
  /** Energy a second, and cells. Both are null for an opponent until the match is over. */
  readonly income: number | null;
  readonly ground: number | null;
}

export interface FrontierStatus extends CombatStatusBase<'frontier', FrontierReason> {
  /** The tick from which cores wear. */
  readonly wearStartsAt: number;
  /** By seat. A core is immune for a few seconds once it has taken a heavy ship's worth of hits. */
  readonly cores: readonly { readonly health: number; readonly destroyed: boolean; readonly immune: boolean }[];
  /** By team. */
  readonly sides: readonly Side[];
  /** In the order of the layout's wells. Null under fog. */
  readonly wells: readonly (WellState | null)[];
  /** Only the viewer's team. */
  readonly economies: readonly Omit<Economy, 'generators'>[];
  readonly threats: readonly Threat[];
}

export type WellEvent =
  | {
      readonly type: 'well-lit';
      readonly well: number;
      readonly team: number;
      readonly seat: number;
      readonly period: number;
    }
  /** `by` is the raider, or NO_TEAM if debris or the holder's own cells put the well out. */
  | { readonly type: 'well-lost'; readonly well: number; readonly team: number; readonly by: number };

export type FrontierEvent =
  | CoreEvent
  | WellEvent
  | { readonly type: 'energy-given'; readonly seat: number; readonly to: number; readonly energy: number };
