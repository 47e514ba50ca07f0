// What the families of rule strings share: state 1 is alive, and a cell that does not survive ages through the rest.
import { usualFill } from '../states.ts';
import type { RuleTraits } from './family.ts';

type OwnTraits = 'inWords' | 'range' | 'hexagonal' | 'touching' | 'symmetries' | 'blockRule';

/** `livesAmongItsLike` says whether a dead or a live cell is alive next when all its neighbours are as it is. */
export function generationsTraits(
  states: number,
  livesAmongItsLike: (state: 0 | 1) => boolean,
): Omit<RuleTraits, OwnTraits> {
  const dying = Array.from({ length: states - 2 }, (_, age) => (states === 3 ? 'dying' : `dying${age + 1}`));
  const bornFromNothing = livesAmongItsLike(0);
  const underB0 = livesAmongItsLike(1) ? [1] : Array.from({ length: states }, (_, state) => state);
  return {
    cost: Math.max(1, Math.log2(states) / 2),
    allLive: false,
    stateNames: ['dead', 'alive', ...dying],
    fill: usualFill(states),
    endless: true,
    bornFromNothing,
    backgrounds: bornFromNothing ? underB0 : [0],
    followsEdits: true,
    file: undefined,
    meanFieldModel: undefined,
  };
}

/** `lives`: the cell's neighbours meet the rule's condition for birth or survival. */
export function nextState(state: number, lives: boolean, states: number): number {
  if (state <= 1 && lives) return 1;
  return state === 0 ? 0 : (state + 1) % states;
}
