// The kernels of fog. A team's observers are the cells round which it sees a disc.
import type { CellFormat } from '../../grid/cell-format.ts';
import { FALSE, TRUE } from '../circuit.ts';
import type { KernelDesign } from '../kernel.ts';

/** For each row of the cells at dx² + dy² < radius², from the middle outward, how far it reaches to either side. */
export function discHalfWidths(radius: number): number[] {
  return Array.from({ length: radius }, (_, dy) => Math.floor(Math.sqrt(radius * radius - dy * dy - 1)));
}

/** Arguments: the board, a team's plane in it, and its observers. Sets the observers to the team's live cells. */
export const CURRENT_OBSERVERS: KernelDesign = {
  key: 'current observers',
  describe(circuit) {
    circuit.store(2, 0, circuit.and(circuit.load(0, 0), circuit.load(1, 0)), circuit.load(2, 0));
  },
};

/**
 * Arguments: the board, the one before it, and the teams' observers. Adds the cells that became each team's. Those that
 * were not observers already also go in the plane after the last team's.
 */
export function gainedObserversDesign(format: CellFormat): KernelDesign {
  const canDie = format.agePlanes > 0 && !format.allLive;
  return {
    key: ['gained observers', format.firstOwnerPlane, canDie, format.teams].join(),
    describe(circuit) {
      const gains = Array.from({ length: format.teams }, (_, team) => {
        const [now, before] = [0, 1].map((board) =>
          circuit.all([
            circuit.load(board, format.firstOwnerPlane + team),
            ...(canDie ? [circuit.load(board, 0)] : []),
          ]),
        );
        const observers = circuit.load(2, team);
        const gained = circuit.andNot(circuit.andNot(now, before), observers);
        circuit.store(2, team, circuit.or(observers, gained));
        return gained;
      });
      circuit.store(2, format.teams, circuit.any(gains), FALSE);
    },
  };
}

/** Arguments: observers, what is always seen, and what is seen. Sets the last to the second plus the discs. */
export function revealDesign(radius: number): KernelDesign {
  const reach = radius - 1;
  return {
    key: `reveal,${radius}`,
    reach,
    describe(circuit) {
      const rows = [circuit.load(0, 0, 0, reach)];
      for (let half = 1; half <= reach; half++) {
        rows.push(circuit.any([rows[half - 1], circuit.load(0, 0, -half, reach), circuit.load(0, 0, half, reach)]));
      }
      const halfWidths = discHalfWidths(radius);
      let disc = FALSE;
      for (let dy = -reach; dy <= reach; dy++) disc = circuit.or(circuit.above(disc), rows[halfWidths[Math.abs(dy)]]);
      circuit.store(2, 0, circuit.or(disc, circuit.load(1, 0)), circuit.load(2, 0));
    },
  };
}

/** Arguments: what a team sees, and planes with a copy of that and with marks. Updates the copy, and marks its changes. */
export function heldSightDesign(fogged: boolean, copy: number, marks: number): KernelDesign {
  return {
    key: ['held sight', fogged, copy, marks].join(),
    describe(circuit) {
      circuit.store(1, copy, fogged ? circuit.load(0, 0) : TRUE, circuit.load(1, copy));
      circuit.store(1, marks, circuit.or(circuit.load(1, marks), circuit.changed));
    },
  };
}

/** Arguments: the board, what a team sees, and its view. Sets the view to the board, with fog over the rest. */
export function viewDesign(format: CellFormat): KernelDesign {
  return {
    key: `view,${format.planes}`,
    describe(circuit) {
      const seen = circuit.load(1, 0);
      for (let plane = 0; plane < format.planes; plane++) {
        const signal = plane === format.fogPlane ? circuit.not(seen) : circuit.and(circuit.load(0, plane), seen);
        circuit.store(2, plane, signal, circuit.load(2, plane));
      }
    },
  };
}
