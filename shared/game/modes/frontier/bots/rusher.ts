// An attempt to destroy a core with one stamp, which lands just after the damage doubles. Few keep enough energy to stop it.
import { readRle } from '../../../../patterns/formats/rle.ts';
import { enemyCores } from '../../../combat/lanes.ts';
import type { Observation } from '../../../common/bot.ts';
import { stampCommand } from '../../../common/placement.ts';
import type { SeatContext } from '../../../common/seat-context.ts';
import type { FrontierCommand } from '../description.ts';
import { Ground } from '../ground.ts';
import { costOf } from '../pricing.ts';
import type { FrontierStatus } from '../status.ts';
import { DAMAGE_DOUBLINGS, FADE_INTERVAL, MAX_ENERGY } from '../tuning.ts';
import { FrontierBot } from './frontier-bot.ts';
import { laneShip, SHIP_PACE, type LaneShip } from './launches.ts';
import { joined } from './situation.ts';
import type { FrontierStyle } from './styles.ts';
import { volleyAt, type Projectile } from './volleys.ts';

/** It wants its energy this long before the first ship should land. */
const LEAD_SECONDS = 6;
/** Generations after a sweep at which it fires. By the next, a seed's ships have formed and its debris has not settled. */
const FIRING_STEP = 18;
/** Generations that it waits after the last ship should have landed. */
const GRACE = 10;

export interface RushPlan {
  /** How it plays whenever it is not saving. */
  readonly style: FrontierStyle;
  /** The stamp lands after this many doublings of the damage. */
  readonly doublings: number;
  readonly projectile: Projectile;
}

/** A heavyweight spaceship always arrives in its phase of 18 cells. */
export function heavyShips(): Projectile {
  return { ships: [laneShip('hwss', 1), laneShip('hwss', -1)], damage: 18, fileGap: 3, laneGap: 9, inset: -2 };
}

/** Seeds of 23 cells that are one object for 4 generations, and two heavyweight spaceships after 10. */
export function twinSeeds(): Projectile {
  const seed = (dx: number, rle: string): LaneShip => ({ pattern: readRle(rle), dx, top: -1, bottom: 11 });
  const ships = [
    seed(1, '6bo$5bo$3bobobo$bob2o$obo$bo2bobo$obo$bob2o$3bobobo$5bo$6bo!'),
    seed(-1, 'bo$2bo$obobo$3b2obo$5bobo$bobo2bo$5bobo$3b2obo$obobo$2bo$bo!'),
  ];
  return { ships, damage: 36, fileGap: 9, laneGap: 16, inset: 2 };
}

export class Rusher {
  readonly #context: SeatContext;
  readonly #plan: RushPlan;
  readonly #bot: FrontierBot;
  /** A generation. */
  readonly #landsAt: number;
  #nextAction = 0;
  #hasLanes = true;

  constructor(context: SeatContext, plan: RushPlan) {
    const { timeLimitSeconds, speed } = context.settings;
    this.#context = context;
    this.#plan = plan;
    this.#bot = new FrontierBot(context, plan.style);
    this.#landsAt = DAMAGE_DOUBLINGS[plan.doublings - 1] * timeLimitSeconds * speed;
  }

  think(observation: Observation<FrontierStatus>): FrontierCommand[] {
    const { generation, status, board } = observation;
    const { seat, settings, layout, team } = this.#context;
    const { projectile, doublings } = this.#plan;
    const economy = status.economies.find((other) => other.seat === seat);
    const core = enemyCores(this.#context, (other) => !status.cores[other].destroyed).at(0);
    if (!economy?.income || !core || generation < this.#nextAction) return [];

    const { health } = status.cores[layout.players.findIndex((player) => player.core === core)];
    const hits = Math.ceil(health / (projectile.damage * Math.max(status.damageFactor, 2 ** doublings)));
    const price = costOf(projectile.ships[0].pattern);
    // One more than it needs, since one is usually stopped.
    const count = Math.min(hits + 1, Math.floor(MAX_ENERGY / price));
    const secondsLeft = (this.#landsAt - generation) / settings.speed - LEAD_SECONDS;
    const maySpend = secondsLeft > 0 && economy.energy + economy.income * secondsLeft > count * price;
    if (maySpend) return this.#bot.think(observation);

    if (generation % FADE_INTERVAL === FIRING_STEP) {
      const volley = volleyAt(board, new Ground(board, layout, status, team), core, projectile, count);
      const arrivals = volley.map(({ distance }) => generation + distance * SHIP_PACE);
      this.#hasLanes = volley.length >= Math.max(1, count - 1);
      if (this.#hasLanes && economy.energy >= volley.length * price && arrivals[0] >= this.#landsAt) {
        this.#nextAction = Math.max(...arrivals) + GRACE;
        return [stampCommand(joined(board, volley))];
      }
    }
    return this.#hasLanes ? [] : this.#bot.think(observation);
  }
}
