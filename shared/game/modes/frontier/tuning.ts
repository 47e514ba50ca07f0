// Frontier's numbers. They are part of what a replay means, so a change to one needs a new RULES_VERSION.

export const MAX_HEALTH = 300;
/** From a hit on, a core takes at most this many cells, which is one heavy ship, in this time. So no volley destroys it at a blow. */
export const HIT_LIMIT = { cells: 18, seconds: 6 };

export const START_ENERGY = 45;
export const MAX_ENERGY = 120;
/** Energy a second for each player, without wells. */
export const BASE_INCOME = 1.5;
/** What each object costs, unless it has more cells than this. One stamp of many then buys no more than many stamps. */
export const OBJECT_FEE = 20;
/** The fee in a stamp of nothing but still lifes. It makes defence pay, but not so well that matches stall. */
export const SHIELD_FEE = 15;

/** From each period on: a well's energy a second, and how many cells its ground reaches beyond it. */
export const WORTH_BY_PERIOD = [
  { period: 2, pay: 0.03, reach: 14 },
  { period: 3, pay: 0.035, reach: 18 },
  { period: 4, pay: 0.04, reach: 24 },
  { period: 5, pay: 0.125, reach: 31 },
  { period: 6, pay: 0.146, reach: 32 },
  { period: 8, pay: 0.147, reach: 33 },
  { period: 12, pay: 0.148, reach: 34 },
  { period: 16, pay: 0.149, reach: 35 },
  { period: 24, pay: 0.155, reach: 36 },
] as const;
/** The longest period that a well recognises. */
export const MAX_WELL_PERIOD = 1024;

/** A lit well sees this far beyond its ground. It is more than GUARD, so a refusal tells of no hidden well. */
export const SIGHT = 12;
/** Nobody builds this near to a lit well. A raid from close by is then stopped by foresight or not at all, never by reflexes. */
export const GUARD = 7;
/** How long a well that was put out is closed to the team that held it. */
export const CLOSED_SECONDS = 12;

/** The share of the time limit after which cores wear. */
export const WEAR_START = 1 / 5;
/** Health a second for each well a player that a team is behind. */
export const WEAR_PER_WELL = 0.12;
/** So that a close match ends too, hits and wear count double again past each of these shares of the time limit. */
export const DAMAGE_DOUBLINGS = [0.3, 0.4, 0.5, 0.6];

/** Generations between the sweeps that take away whatever does not last outside a well. */
export const FADE_INTERVAL = 30;
