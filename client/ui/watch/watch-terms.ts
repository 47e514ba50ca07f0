// What a mode tells those who only watch. `S` is its status.
import type { MapLayout, Status } from '../../../shared/game/status.ts';
import type { ActionSpot } from './director.ts';

export interface SideFigure {
  readonly label: string;
  /** By team. Null where the chosen view does not show it. */
  readonly values: readonly (number | null)[];
}

export interface WatchTerms<S extends Status = Status> {
  readonly figures?: (status: S, teams: number) => readonly SideFigure[];
  /** What is going on now, besides events. Without it, the automatic camera goes where the cells are busiest. */
  readonly action?: (status: S, layout: MapLayout) => readonly ActionSpot[];
}
