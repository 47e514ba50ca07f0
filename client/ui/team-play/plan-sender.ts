import { boxOf } from '../../../shared/game/common/placement.ts';
import type { Phase } from '../../../shared/patterns/data/phase.ts';
import { MAX_PLANNED_WELLS } from '../../../shared/protocol/message-limits.ts';
import type { TeamPlan } from '../../../shared/protocol/team-plans.ts';
import { wrapPoint } from '../../../shared/grid/topology.ts';
import type { GameModel } from '../game/model/game-model.ts';
import type { Offer } from '../search/in-place/task.ts';
import { plannedRle } from './planned-cells.ts';

/** Tells team-mates what has changed in the player's plan, and of each well's best find. */
export class PlanSender {
  readonly #game: GameModel;
  readonly #sentFinds = new Map<string, Offer['pattern']>();
  #sentPlan: string | undefined;
  #hasJustJoined = true;

  constructor(game: GameModel) {
    this.#game = game;
  }

  /** Sends everything again, for a newcomer. With `asNewcomer`, it asks the others to do so too. */
  startOver(asNewcomer = false): void {
    this.#sentFinds.clear();
    this.#sentPlan = undefined;
    this.#hasJustJoined ||= asNewcomer;
  }

  /** Sends at most one message and gives its body, so that the caller can set the rate. */
  sendNext(): object | undefined {
    const { client } = this.#game.session;
    const find = this.#unsentFind();
    if (find && !this.#hasJustJoined) {
      const { pattern, x, y } = find.offer;
      const rle = plannedRle(pattern);
      this.#sentFinds.set(find.well, pattern);
      if (rle) {
        const body = { well: find.well, x, y, rle };
        client.send('find', body);
        return body;
      }
    }
    const plan = this.#plan();
    const text = JSON.stringify(plan);
    if (text === this.#sentPlan) return undefined;
    client.send('plan', this.#hasJustJoined ? { ...plan, joined: true } : plan);
    this.#sentPlan = text;
    this.#hasJustJoined = false;
    return plan;
  }

  #unsentFind(): { well: string; offer: Offer } | undefined {
    for (const { kind, well, offers } of this.#game.inPlace.tasks.peek()) {
      const offer = offers.at(0);
      if (kind !== 'area' || !well || !offer || offer.finder !== undefined) continue;
      if (this.#sentFinds.get(well.id) !== offer.pattern) return { well: well.id, offer };
    }
    return undefined;
  }

  #plan(): TeamPlan {
    const { inPlace } = this.#game;
    const focused = inPlace.focused.peek();
    const wells = inPlace.tasks
      .peek()
      .filter((task) => task === focused || task.state === 'searching' || task.state === 'waiting')
      .flatMap(({ kind, well }) => (kind === 'area' && well ? [well.id] : []))
      .slice(-MAX_PLANNED_WELLS);
    const cells = this.#ghost();
    const corner = cells && wrapPoint(inPlace.ground.topology, cells.x, cells.y);
    const rle = cells && plannedRle(cells.pattern);
    // Past a twisted edge the wrapped corner would put the ghost in the wrong place, but only until it is back.
    const ghost = corner && { ...boxOf(cells), x: corner.x, y: corner.y, ...(rle && { rle }) };
    return { ...(ghost && { ghost }), ...(wells.length > 0 && { wells }) };
  }

  /** The pattern in hand, or else the offer on the card. */
  #ghost(): Phase | undefined {
    const { view, inPlace, shape } = this.#game;
    const held = view.peek()?.ghost;
    const task = inPlace.focused.peek();
    if (!held) return task && inPlace.shownOffer(task);
    const { pattern, box } = held;
    return box.width <= shape.width && box.height <= shape.height ? { pattern, x: box.x, y: box.y } : undefined;
  }
}
