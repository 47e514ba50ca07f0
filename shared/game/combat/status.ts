// What a combat mode tells its players about generators, energy, ships and cores.
import type { Region } from '../../grid/region.ts';
import type { MatchContext } from '../common/rules.ts';
import type { ModeResult, StatusBase } from '../common/status.ts';

/** What the status of every combat mode starts with. */
export interface CombatStatusBase<Mode extends string, Reason extends string> extends StatusBase<Reason> {
  readonly mode: Mode;
  readonly secondsLeft: number;
  readonly maxHealth: number;
  /** What all damage is multiplied by. It rises as the match goes on. */
  readonly damageFactor: number;
}

export function combatStatus<Mode extends string, Reason extends string>(
  mode: Mode,
  { universe: { generation }, settings: { speed, timeLimitSeconds }, ticks: tick }: MatchContext,
  result: ModeResult<Reason> | null,
  maxHealth: number,
  damageFactor: number,
): CombatStatusBase<Mode, Reason> {
  const secondsLeft = Math.ceil(timeLimitSeconds - tick / speed);
  return result
    ? { mode, tick, generation, speed, result, secondsLeft, maxHealth, damageFactor }
    : { mode, tick, generation, speed, secondsLeft, maxHealth, damageFactor };
}

/** An oscillator's rotor that earns energy. */
export interface Generator {
  readonly region: Region;
  readonly period: number;
  /** The same for a rotor in any phase or orientation. */
  readonly kind: string;
  /** Energy a second. */
  readonly pay: number;
}

export interface Economy {
  readonly seat: number;
  readonly energy: number;
  readonly maxEnergy: number;
  /** Energy a second, generators included. */
  readonly income: number;
  readonly generators: readonly Generator[];
}

/** An enemy ship in view: its centre, and its velocity in cells a generation. */
export interface Threat {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly team: number;
}

export interface GeneratorEvent {
  readonly type: 'generator-started' | 'generator-stopped';
  readonly seat: number;
  readonly generator: Generator;
}

export type CoreEvent =
  | { readonly type: 'hit'; readonly seat: number; readonly x: number; readonly y: number; readonly damage: number }
  | { readonly type: 'core-destroyed'; readonly seat: number };
