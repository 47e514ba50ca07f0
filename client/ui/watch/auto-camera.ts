import { signal } from '@preact/signals';
import type { MapLayout, MatchEvent } from '../../../shared/game/status.ts';
import type { Region } from '../../../shared/grid/region.ts';
import type { Topology } from '../../../shared/grid/topology.ts';
import type { BoardView } from '../../board/board-view.ts';
import { reducedMotion } from '../kit/motion.ts';
import { Director, spotOfEvent, type ActionSpot } from './director.ts';

/** Moves the view to the action, until the viewer moves it. */
export class AutoCamera {
  /** With reduced motion it starts off. Turned on, it then cuts and does not glide. */
  readonly isOn = signal(!reducedMotion.peek());
  readonly #layout: MapLayout;
  readonly #director: Director;
  #last: { readonly view: BoardView; readonly shot: Region | undefined; readonly holds: () => boolean } | undefined;

  constructor(topology: Topology, layout: MapLayout) {
    this.#layout = layout;
    this.#director = new Director(topology);
  }

  turn(on: boolean): void {
    this.isOn.value = on;
    this.#last = undefined;
  }

  notice(events: readonly MatchEvent[]): void {
    for (const event of events) {
      const spot = spotOfEvent(event, this.#layout);
      if (spot) this.#director.notice(spot, performance.now());
    }
  }

  /** Call a few times a second. While the match stands still, so does the view. */
  update(view: BoardView, findAction: () => readonly ActionSpot[], isPaused: boolean): void {
    const last = this.#last?.view === view ? this.#last : undefined;
    if (last && !last.holds()) this.turn(false);
    if (!this.isOn.peek() || (last && isPaused)) return;
    const shot = this.#director.choose(findAction(), performance.now());
    if (last && shot === last.shot) return;
    const holds = view.glideTo(shot);
    this.#last = holds && { view, shot, holds };
  }
}
