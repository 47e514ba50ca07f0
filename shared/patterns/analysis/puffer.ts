import type { Gun } from './gun.ts';
import type { Ship } from './ships.ts';

/** Ships must have had time to cross the first bounding box this many times, in case something there is in their way. */
export const CROSSINGS = 1.5;

/** A pattern that moves and leaves a trail. A rake's trail is nothing but ships. */
export interface Puffer {
  readonly kind: 'puffer' | 'rake';
  /** The period of the trail, which may be a multiple of the period with which the front alone repeats. */
  readonly period: number;
  /** How far it moves in one period. y grows downwards. */
  readonly dx: number;
  readonly dy: number;
  /** The generation by which it was seen to have become regular. */
  readonly settlesAt: number;
  /** The ships that it is known to send off in each period. */
  readonly ships: readonly Ship[];
  /** Only if the trail was not seen to repeat: how far it was run. `period`, `dx` and `dy` then give only its speed. */
  readonly irregularUntil?: number;
  /** Only if the trail is burnt from its far end, as a blinker ship's is: how that end moves. */
  readonly burning?: Pick<Ship, 'dx' | 'dy' | 'period'>;
}

/** Several guns, puffers and rakes, which move apart. */
export interface LinearGrowth {
  readonly kind: 'linear growth';
  readonly sources: readonly (Gun | Puffer)[];
  /** The generation from which the population was seen to grow linearly. */
  readonly settlesAt: number;
}
