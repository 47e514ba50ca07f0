import { checkChoice, checkWhole } from '../base/check.ts';
import { Board } from '../grid/board.ts';
import { CellFormat } from '../grid/cell-format.ts';
import { MAX_OWNERS } from '../grid/cell.ts';
import { PlaneLayout } from '../grid/plane-layout.ts';
import type { Size } from '../grid/region.ts';
import { type KernelChoice, PlaneMemory } from '../grid/plane-memory.ts';
import { type Seam, TOPOLOGY_KINDS, type TopologyKind } from '../rules/bounds.ts';
import type { Rule } from '../rules/rule.ts';
import { traitsOf } from '../rules/traits.ts';
import { prepareMemory } from './kernel.ts';
import { OWNERSHIP_RULES, type OwnershipRule } from './ownership.ts';
import { kernelReach, steppingOf } from './stepping.ts';

/** All that it takes to step a board. */
export interface BoardShape extends Size {
  readonly rule: Rule;
  readonly topology: TopologyKind;
  /** @internal */
  readonly seam?: Seam;
  readonly ownership: OwnershipRule;
  readonly teams: number;
}

const MAX_SIDE = 2 ** 24;
/** A board shares its format with its views and copies. */
const SHAPES = new WeakMap<CellFormat, BoardShape>();

/** An empty board with memory of its own. `reach` is for any kernels that look further than the rule does. */
export function createBoard(shape: BoardShape, kernels?: KernelChoice, reach = 1): Board {
  checkWhole('The width', shape.width, 1, MAX_SIDE);
  checkWhole('The height', shape.height, 1, MAX_SIDE);
  checkWhole('The number of teams', shape.teams, 0, MAX_OWNERS);
  checkChoice('The topology', shape.topology, TOPOLOGY_KINDS);
  checkChoice('The ownership rule', shape.ownership, OWNERSHIP_RULES);
  // A rule's own stepper reads the halo.
  const mayJoinSides = shape.topology === 'torus' && !shape.seam && !steppingOf(shape.rule).board.createStepper;
  const layout = new PlaneLayout(shape, Math.max(reach, kernelReach(shape.rule)), mayJoinSides);
  const memory = new PlaneMemory(layout, kernels);
  prepareMemory(memory);
  const format = new CellFormat(shape.rule.states, shape.teams, traitsOf(shape.rule).allLive);
  SHAPES.set(format, shape);
  return new Board(memory, format);
}

/** The shape that a board was created with, or that of the board of which it is a view or a copy. */
export function shapeOf(board: Board): BoardShape | undefined {
  return SHAPES.get(board.format);
}
