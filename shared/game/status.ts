// The status, events and results of all modes together, for code outside the modes.
import type { ModeResult } from './common/status.ts';
import { MODE_DESCRIPTIONS, type Mode } from './modes/descriptions.ts';
import type { MODE_DEFINITIONS } from './modes/index.ts';
import type { EventOf, StatusOf } from './modes/mode-definition.ts';
import type { ClientView, ModeDescription, ReasonOf } from './modes/mode-description.ts';

export type { MapLayout } from './maps/terrain.ts';

/** The state of a match beside its board, as one viewer may know it. */
export type Status = StatusOf<(typeof MODE_DEFINITIONS)[Mode]>;

export type MatchEvent = EventOf<(typeof MODE_DEFINITIONS)[Mode]>;

type Reason = ReasonOf<(typeof MODE_DESCRIPTIONS)[Mode]>;

export type Result = ModeResult<Reason>;

export const RESULT_REASONS = [
  ...new Set(Object.values(MODE_DESCRIPTIONS).flatMap(({ resultReasons }) => Object.keys(resultReasons))),
] as Reason[];

/** A status as the server sent it, with whatever it left for the client to work out. */
export function completeStatus(status: Pick<Status, 'mode'>, view: ClientView): Status {
  const description: ModeDescription = MODE_DESCRIPTIONS[status.mode];
  return (description.completeStatus?.(status, view) ?? status) as Status;
}

/** Why a match of this mode ended, in words that complete "Team 1 won ...". */
export function describeEnding(mode: Mode, { reason }: Result): string {
  const { resultReasons }: ModeDescription = MODE_DESCRIPTIONS[mode];
  return resultReasons[reason];
}
