import type { CombatStatusBase, CoreEvent, Economy, GeneratorEvent, Threat } from '../../combat/status.ts';
import type { ReasonOf } from '../mode-description.ts';
import type { SIEGE } from './description.ts';

export type SiegeReason = ReasonOf<typeof SIEGE>;

export interface SiegeStatus extends CombatStatusBase<'siege', SiegeReason> {
  /** By seat. `health` is null while fog hides the core; that it has fallen is public. */
  readonly cores: readonly { readonly health: number | null; readonly destroyed: boolean }[];
  /** Only the viewer's team. */
  readonly economies: readonly Economy[];
  readonly threats: readonly Threat[];
}

export type SiegeEvent = CoreEvent | GeneratorEvent;
