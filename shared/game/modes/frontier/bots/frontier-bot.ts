// Searches a little before every tick, and takes one action at a time, at a person's pace.
import type { Region } from '../../../../grid/region.ts';
import { wrapped } from '../../../../grid/topology.ts';
import type { Observation } from '../../../common/bot.ts';
import { stampCommand } from '../../../common/placement.ts';
import type { SeatContext } from '../../../common/seat-context.ts';
import { enemyCores } from '../../../combat/lanes.ts';
import type { FrontierCommand } from '../description.ts';
import { Ground, wellsOf } from '../ground.ts';
import type { FrontierStatus } from '../status.ts';
import { Attacker } from './attacking.ts';
import { improveWell, lightWell, wantedWells } from './lighting.ts';
import { shieldWell, stopShips } from './shielding.ts';
import type { BotMove, Situation } from './situation.ts';
import type { FrontierStyle } from './styles.ts';
import { WellFinder } from './well-finder.ts';

/** A bot with nothing to do looks again this soon, unless its actions are quicker. */
const GLANCE_SECONDS = 1;

export class FrontierBot {
  readonly #context: SeatContext;
  readonly #style: FrontierStyle;
  readonly #finder: WellFinder;
  readonly #attacker = new Attacker();
  #nextAction = 0;

  constructor(context: SeatContext, style: FrontierStyle) {
    this.#context = context;
    this.#style = style;
    this.#finder = new WellFinder(style, context.settings.speed);
  }

  think(observation: Observation<FrontierStatus>): FrontierCommand[] {
    const { generation } = observation;
    this.#finder.search(generation);
    if (generation < this.#nextAction) return [];
    const { settings, random } = this.#context;
    const now = this.#situationOf(observation);
    const move = now && this.#decide(now);
    if (move?.at !== undefined && move.at > generation) {
      this.#nextAction = move.at;
      return [];
    }
    const pause = move ? this.#style.secondsPerAction : GLANCE_SECONDS;
    this.#nextAction = generation + pause * (0.5 + random.fraction()) * settings.speed;
    if (!move) return [];
    move.onMade?.();
    return [stampCommand(move.placed)];
  }

  #situationOf({ board, status }: Observation<FrontierStatus>): Situation | undefined {
    const context = this.#context;
    const { layout, settings, seat, team } = context;
    const economy = status.economies.find((other) => other.seat === seat);
    if (!economy?.income) return undefined;
    const rowOf = (y: number): number => Math.floor((y * settings.playersPerTeam) / settings.height);
    const row = rowOf(context.region.y);
    const wells = wellsOf(layout).flatMap((site, well) => {
      const state = status.wells[well];
      return state && rowOf(site.area.y) === row ? { ...state, well, site } : [];
    });
    // Ties go to the first. In the board's own order, every bot would turn on the first seats.
    const eastOfHome = ({ x }: Region): number => wrapped(x - context.region.x, settings.width);
    const standing = enemyCores(context, (other) => !status.cores[other].destroyed).slice(0, 3);
    const core = layout.players[seat].core;
    return {
      context,
      style: this.#style,
      board,
      status,
      ground: new Ground(board, layout, status, team),
      energy: economy.energy,
      income: economy.income,
      wells: wells.sort((a, b) => eastOfHome(a.site.area) - eastOfHome(b.site.area)),
      ownCores: core && !status.cores[seat].destroyed ? [core] : [],
      enemyCores: standing.sort((a, b) => eastOfHome(a) - eastOfHome(b)),
    };
  }

  /** The most pressing move. If it cannot be paid for yet, the bot saves up, and meanwhile improves its wells. */
  #decide(now: Situation): BotMove | undefined {
    const { style, status, context } = now;
    this.#finder.look(now.board, wantedWells(now));
    const fights = status.generation >= style.peaceSeconds * status.speed;
    const pressing =
      (fights && context.random.fraction() < style.alertness ? stopShips(now) : undefined) ??
      lightWell(now, this.#finder) ??
      shieldWell(now) ??
      (fights ? this.#attacker.attack(now) : undefined);
    if (pressing && pressing.cost <= now.energy) return pressing;
    const isSoon = pressing && pressing.cost <= now.energy + (now.income * style.secondsPerAction) / 2;
    return isSoon ? undefined : improveWell(now, this.#finder);
  }
}
