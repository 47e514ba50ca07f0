import type { RuleModel } from '../custom/model.ts';
import type { Matrix } from '../neighbourhood.ts';
import type { FileRule, TableRule } from '../rule.ts';

/** What code outside a rule's family may ask about it. No member is optional, so a new family must answer them all. */
export interface RuleTraits {
  /** What sets the family apart, in words that can follow the rule's name in a refusal. */
  readonly inWords: string;
  /** How far a cell's influence goes in one generation. At least 1. */
  readonly range: number;
  /** What a cell costs a room, with Life as 1. */
  readonly cost: number;
  /** Whether the cells are hexagons, stored on a sheared square grid. */
  readonly hexagonal: boolean;
  /** Which of the 8 cells round a cell count as touching it, as COMPASS bits. */
  readonly touching: number;
  /** The maps of the grid under which every pattern still behaves the same. The first is the identity. */
  symmetries(): readonly Matrix[];

  /** Whether every state but 0 is live. Otherwise only state 1 is, and the rest are dying. */
  readonly allLive: boolean;
  readonly stateNames: readonly string[];
  /** The share of each state in a soup that suits the rule. */
  readonly fill: readonly number[];

  /** Whether it runs on the endless plane, and so whether its patterns can be classified. */
  readonly endless: boolean;
  /** Whether a dead cell among dead cells is born on the endless plane (B0). */
  readonly bornFromNothing: boolean;
  /** The states that the far plane goes through, again and again, from generation 0. Just [0] without B0. */
  readonly backgrounds: readonly number[];
  /** Whether undoing an edit follows what it placed to where that has moved since. */
  readonly followsEdits: boolean;

  /** The rule as a table of the 3×3 block, if it is one. Only such a rule can be searched. */
  readonly blockRule: TableRule | undefined;
  /** The rule as a file, with its own colours and source, unless a rule string describes it. */
  readonly file: FileRule | undefined;
  /** What a mean field steps, if the rule's transitions use chance. */
  readonly meanFieldModel: RuleModel | undefined;
}
