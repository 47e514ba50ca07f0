// Random universes, and random things to do to them.
import fc from 'fast-check';
import { Random } from '../../shared/base/random.ts';
import { makeCell } from '../../shared/grid/cell.ts';
import { FOG_MODES } from '../../shared/universe/fog.ts';
import { seeds, shapes } from '../engine/random-boards.ts';

/** Options for a Universe, with a region for each team and one more for team 0. */
export function universeOptions({ radii = [0, 1, 2, 3, 6], modes = FOG_MODES, ...limits } = {}) {
  return fc.tuple(shapes(limits), seeds).map(([shape, seed]) => {
    const random = new Random(seed);
    const players = Array.from({ length: shape.teams + 1 }, (_, index) => {
      const [x, y] = [random.below(shape.width), random.below(shape.height)];
      const [width, height] = [1 + random.below(shape.width - x), 1 + random.below(shape.height - y)];
      return { team: index % shape.teams, region: { x, y, width, height } };
    });
    const fog = { mode: random.pick(modes), radius: random.pick(radii) };
    return {
      ...shape,
      players,
      fog,
      history: random.pick([1, 2, 3, 16]),
      kernels: random.pick(['simd', 'plain', 'auto']),
    };
  });
}

export function viewersOf({ teams }) {
  return ['all', ...Array.from({ length: teams }, (_, team) => team)];
}

/** A glider that flies in any direction, often from beside an edge. */
export function dropGlider({ width, height }, random, team, write) {
  const [x, y] = [width, height].map((side) =>
    random.pick([2, side - 3, 2 + random.below(side - 4), 2 + random.below(side - 4)]),
  );
  const [flipX, flipY] = [random.pick([1, -1]), random.pick([1, -1])];
  for (const cell of [1, 5, 6, 7, 8])
    write(x + flipX * (cell % 3), y + flipY * Math.floor(cell / 3), makeCell(1, team));
}

/** A generation that history still holds. */
export function heldGeneration(universe, random) {
  return universe.oldestGeneration + random.below(universe.generation - universe.oldestGeneration + 1);
}
