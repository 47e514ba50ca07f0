import { type CellFormat, FIRST_AGE_PLANE, LIVE_PLANE } from '../../grid/cell-format.ts';
import { type Circuit, FALSE, type Signal, TRUE } from '../circuit.ts';
import type { KernelDesign } from '../kernel.ts';
import type { OwnershipRule } from '../ownership.ts';
import { equals } from './arithmetic.ts';
import type { Neighbour } from './life.ts';
import { chooseOwners } from './owners.ts';

/** The kernel's arguments: the board, and where its next generation goes. */
const NOW = 0;
const NEXT = 1;

/** The live plane and the age planes. */
interface State {
  readonly live: Signal;
  readonly age: readonly Signal[];
}

/** A rule of live and dying cells, as logic. */
export interface KernelRule {
  /** Rules with the same key have the same logic. */
  readonly key: string;
  /** How far from a cell it looks. */
  readonly reach: number;
  /** Whether a dead cell is born or a live one survives. */
  outcome(circuit: Circuit, live: Neighbour): Signal;
}

/** For a rule whose CellStepper has already put in the next live plane whether each cell is born or survives. */
export const GIVEN_OUTCOME: KernelRule = {
  key: 'given outcome',
  reach: 1,
  outcome: (circuit) => circuit.load(NEXT, LIVE_PLANE),
};

/**
 * One generation: states, owners, and walls and fog, in which nothing is born. With no rule, a CellStepper has already
 * put the states in place.
 */
export function stepDesign(
  kernelRule: KernelRule | undefined,
  ownership: OwnershipRule,
  format: CellFormat,
  terrain: boolean,
  fog: boolean = terrain,
): KernelDesign {
  return {
    key: ['step', kernelRule?.key, ownership, format.states, format.teams, format.allLive, terrain, fog].join(),
    reach: kernelRule?.reach ?? 1,
    describe(circuit) {
      const fixed = terrain ? [format.wallPlane, ...(fog ? [format.fogPlane] : [])] : [];
      const blocked = circuit.any(fixed.map((plane) => circuit.load(NOW, plane)));
      const next = nextCells(circuit, kernelRule, ownership, format, blocked);
      for (const [plane, signal] of next.entries()) circuit.store(NEXT, plane, signal, circuit.load(NOW, plane));
      for (const plane of fixed) circuit.store(NEXT, plane, circuit.load(NOW, plane));
    },
  };
}

/** The next live, age and owner planes of the first argument. Neighbours that are not `seen` count as dead. */
export function nextCells(
  circuit: Circuit,
  kernelRule: KernelRule | undefined,
  ownership: OwnershipRule,
  format: CellFormat,
  blocked: Signal,
  seen: Neighbour = () => TRUE,
): Signal[] {
  const planeOf = (plane: number): Neighbour => {
    return (dx, dy) => circuit.and(circuit.load(NOW, plane, dx, dy), seen(dx, dy));
  };
  const live = planeOf(LIVE_PLANE);
  const coloured = Array.from({ length: format.teams }, (_, team) => planeOf(format.firstOwnerPlane + team));
  const next = kernelRule
    ? nextState(circuit, kernelRule, format, live, blocked)
    : givenState(circuit, format, blocked);
  return [next.live, ...next.age, ...nextOwners(circuit, ownership, format, live, coloured, next)];
}

function loadAge(circuit: Circuit, argument: number, format: CellFormat): Signal[] {
  return Array.from({ length: format.agePlanes }, (_, bit) => circuit.load(argument, FIRST_AGE_PLANE + bit));
}

function nextState(circuit: Circuit, rule: KernelRule, format: CellFormat, live: Neighbour, blocked: Signal): State {
  const outcome = rule.outcome(circuit, live);
  const age = loadAge(circuit, NOW, format);
  const dying = circuit.any(age);
  const oldest = equals(circuit, age, format.states - 2);
  let carry = circuit.or(dying, circuit.andNot(live(0, 0), outcome));
  const older = age.map((bit) => {
    const sum = circuit.xor(bit, carry);
    carry = circuit.and(bit, carry);
    return circuit.andNot(sum, oldest);
  });
  return { live: circuit.andNot(outcome, circuit.or(dying, blocked)), age: older };
}

/** The states that a CellStepper has already put in place. */
function givenState(circuit: Circuit, format: CellFormat, blocked: Signal): State {
  return {
    live: circuit.andNot(circuit.load(NEXT, LIVE_PLANE), blocked),
    age: loadAge(circuit, NEXT, format).map((bit) => circuit.andNot(bit, blocked)),
  };
}

function nextOwners(
  circuit: Circuit,
  ownership: OwnershipRule,
  format: CellFormat,
  live: Neighbour,
  coloured: readonly Neighbour[],
  next: State,
): Signal[] {
  const canDie = format.agePlanes > 0 && !format.allLive;
  const liveOwned = coloured.map((colour): Neighbour => {
    return canDie ? (dx, dy) => circuit.and(colour(dx, dy), live(dx, dy)) : colour;
  });
  const dyingOwned = coloured.map((colour): Neighbour => {
    return (dx, dy) => (canDie ? circuit.andNot(colour(dx, dy), live(dx, dy)) : FALSE);
  });
  const dyingNext = canDie ? circuit.any(next.age) : FALSE;
  return chooseOwners(circuit, ownership, { live, liveOwned, dyingOwned }).map((chosen, team) => {
    // Only in star does a cell change colour as it dies.
    const colour = coloured[team](0, 0);
    const whenDying = ownership === 'star' ? circuit.select(live(0, 0), chosen, colour) : colour;
    return circuit.or(circuit.and(next.live, chosen), circuit.and(dyingNext, whenDying));
  });
}
