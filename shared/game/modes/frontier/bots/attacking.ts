// What a bot fires at.
import type { Region } from '../../../../grid/region.ts';
import { readRle } from '../../../../patterns/formats/rle.ts';
import { boxOf, centredOn, padded } from '../../../common/placement.ts';
import { meetOnTorus } from '../ground.ts';
import { costOf } from '../pricing.ts';
import { NO_TEAM } from '../status.ts';
import { FADE_INTERVAL, GUARD, HIT_LIMIT } from '../tuning.ts';
import { entrancesOf, hasRoomOn, laneShip, launchAt, SHIP_PACE, type Launch } from './launches.ts';
import { planRaid } from './raid-planner.ts';
import { joined, type BotMove, type Situation } from './situation.ts';

/** Generations that a well is left alone after the last ship should have arrived, for each ship sent or if none can be. */
const RAID_PAUSE = 24;
/** A ship from this near reaches a core too soon to be stopped by most. */
const POINT_BLANK = 18;
const BOMBS = { east: readRle('3o$2bo$3o!'), west: readRle('3o$o$3o!') };
/** How many rows outside a core a heavy ship can fly and still touch it. */
const GRAZE = 3;
const CORE_RANGE = 230;
/** With this many seconds left, there is nothing to save for. */
const FINAL_SECONDS = 30;

export class Attacker {
  /** By well: the generation until which it is left alone. */
  readonly #pausedUntil = new Map<number, number>();

  /** Wells come first, until a few hits would finish a core. */
  attack(now: Situation): BotMove | undefined {
    const { status, context, style, energy } = now;
    if (energy < style.reserve && status.secondsLeft >= FINAL_SECONDS) return undefined;
    const healths = status.cores.filter(
      ({ destroyed }, seat) => !destroyed && context.layout.players[seat].team !== context.team,
    );
    const hitsLeft = Math.min(...healths.map(({ health }) => health)) / (HIT_LIMIT.cells * status.damageFactor);
    if (hitsLeft > style.finishingHits) return this.#bomb(now) ?? this.#raid(now) ?? this.#volley(now, POINT_BLANK);
    return energy >= style.finishingEnergy ? (this.#volley(now, style.finishingRange) ?? this.#raid(now)) : undefined;
  }

  /** A pi-heptomino bursts into the mouth if it is placed just after a sweep, and so has time to grow. */
  #bomb({ board, ground, wells, status: { generation }, context, style }: Situation): BotMove | undefined {
    for (const { well, site, holder } of style.bombs ? wells : []) {
      if (holder === NO_TEAM || holder === context.team || generation < (this.#pausedUntil.get(well) ?? 0)) continue;
      const placed = entrancesOf(site)
        .map(({ x, y, dx }) => centredOn(dx > 0 ? BOMBS.east : BOMBS.west, x - dx * (GUARD + 2), y))
        .find((bomb) => hasRoomOn(board, ground, bomb, 0));
      if (!placed) continue;
      const at = FADE_INTERVAL * Math.ceil(generation / FADE_INTERVAL);
      return {
        placed,
        at,
        cost: costOf(placed.pattern),
        onMade: () => this.#pausedUntil.set(well, at + 2 * RAID_PAUSE),
      };
    }
    return undefined;
  }

  /** It prefers open mouths, wells that it can then light, and short flights. */
  #raid({ board, ground, wells, status, context, style }: Situation): BotMove | undefined {
    const raids = wells.flatMap(({ well, site, holder }) => {
      if (holder === NO_TEAM || holder === context.team) return [];
      if (status.generation < (this.#pausedUntil.get(well) ?? 0)) return [];
      return entrancesOf(site).flatMap((entrance) => {
        const launch = launchAt(board, ground, laneShip('lwss', entrance.dx), entrance, style.raidRange);
        if (!launch) return [];
        const effort = 15 * launch.obstacles + launch.distance + (ground.reaches(well) ? 0 : 30);
        return { well, entrance, launch, effort };
      });
    });
    for (const { well, entrance, launch } of raids.sort((a, b) => a.effort - b.effort).slice(0, 2)) {
      const ships = planRaid(board, ground, entrance, launch);
      const pause = (generations: number): void => void this.#pausedUntil.set(well, status.generation + generations);
      if (!ships) pause(4 * RAID_PAUSE);
      else {
        const onMade = (): void => pause(launch.distance * SHIP_PACE + ships.length * RAID_PAUSE);
        return { placed: joined(board, ships), cost: ships.length * costOf(launch.pattern), onMade };
      }
    }
    return undefined;
  }

  /** As many ships as it may spend on, in one stamp, down every open lane to the enemy's cores. */
  #volley(now: Situation, range: number): BotMove | undefined {
    const { board, energy, style, status, enemyCores } = now;
    const isRich = energy >= style.volleyEnergy || status.secondsLeft < FINAL_SECONDS;
    const launches = enemyCores
      .flatMap((core) => launchesAt(now, core, isRich ? CORE_RANGE : range))
      .sort((a, b) => a.obstacles - b.obstacles || a.distance - b.distance);
    const chosen: Launch[] = [];
    let cost = 0;
    for (const launch of launches) {
      if (chosen.length === style.volleyShips || (cost > 0 && cost + costOf(launch.pattern) > energy)) break;
      if (chosen.some((other) => shareLane(now, launch, other))) continue;
      chosen.push(launch);
      cost += costOf(launch.pattern);
    }
    return chosen.length > 0 ? { placed: joined(board, chosen), cost } : undefined;
  }
}

function launchesAt({ board, ground, context, style }: Situation, core: Region, range: number): Launch[] {
  if (!ground.regions.some((region) => meetOnTorus(board, region, padded(core, range)))) return [];
  const launches: Launch[] = [];
  for (const dx of [-1, 1]) {
    const x = dx > 0 ? core.x : core.x + core.width - 1;
    const [first, last, gap] = style.grazes
      ? [core.y - GRAZE, core.y + core.height - 1 + GRAZE, core.height - 1 + 2 * GRAZE]
      : [core.y - 1 + context.random.below(2), core.y + core.height, 2];
    for (let y = first; y <= last; y += gap) {
      const launch = launchAt(board, ground, laneShip('hwss', dx), { x, y }, range);
      if (launch) launches.push(launch);
    }
  }
  return launches;
}

function shareLane({ board }: Situation, a: Launch, b: Launch): boolean {
  const areSideBySide = a.ship.dx === b.ship.dx && Math.abs(a.y - b.y) < 9;
  return areSideBySide || meetOnTorus(board, padded(boxOf(a), 4), boxOf(b));
}
