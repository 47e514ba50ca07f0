// Which wells a bot searches, lights and improves.
import { wrapped } from '../../../../grid/topology.ts';
import { centreOf } from '../../../common/placement.ts';
import { worthOf } from '../ground.ts';
import { lightingCost } from '../pricing.ts';
import { NO_TEAM } from '../status.ts';
import type { BotMove, Situation } from './situation.ts';
import type { WantedWell, WellFinder } from './well-finder.ts';

/** An enemy's well is left out, since it will have another shape by the time that it can be lit. */
export function wantedWells({ wells, ground, context }: Situation): WantedWell[] {
  return wells.flatMap(({ well, site: { area }, holder, period }) => {
    if (holder === context.team) return { well, area, urgency: urgencyOf(period) };
    return holder === NO_TEAM ? { well, area, urgency: ground.reaches(well) ? 0.3 : 0.1 } : [];
  });
}

/** What is left to gain. */
function urgencyOf(period: number): number {
  return worthOf(Infinity).pay - worthOf(period).pay + 0.001;
}

/** The dark well that is furthest from home, since the enemy may take that one first. */
export function lightWell(now: Situation, finder: WellFinder): BotMove | undefined {
  const { board, wells, ground, status, style, context } = now;
  if (status.sides[context.team].wells >= style.maxWells * context.settings.playersPerTeam) return undefined;
  const moves = wells.flatMap(({ well, site, holder }) => {
    const find = holder === NO_TEAM && ground.mayLight(well) ? finder.bestFor(well) : undefined;
    if (!find) return [];
    const apart = wrapped(centreOf(site.area).x - centreOf(context.region).x, board.width);
    return { placed: find, cost: lightingCost(find.population), distance: Math.min(apart, board.width - apart) };
  });
  return moves.sort((a, b) => b.distance - a.distance).at(0);
}

/** The better oscillator for a lit well that adds most. It costs nothing but the action. */
export function improveWell({ wells, context }: Situation, finder: WellFinder): BotMove | undefined {
  const moves = wells.flatMap(({ well, holder, period }) => {
    const find = holder === context.team ? finder.bestFor(well) : undefined;
    const gain = find ? worthOf(find.period).pay - worthOf(period).pay : 0;
    return find && gain > 0 ? { placed: find, cost: 0, gain } : [];
  });
  return moves.sort((a, b) => b.gain - a.gain).at(0);
}
