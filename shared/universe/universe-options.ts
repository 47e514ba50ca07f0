import { checkWhole } from '../base/check.ts';
import type { BoardShape } from '../engine/board-shape.ts';
import { type OwnershipRule, usualTeams } from '../engine/ownership.ts';
import type { KernelChoice } from '../grid/plane-memory.ts';
import type { Size } from '../grid/region.ts';
import type { TopologyKind } from '../rules/bounds.ts';
import { asRule, LIFE } from '../rules/parse.ts';
import type { Rule } from '../rules/rule.ts';
import { type FogOptions, type FogSettings, type Player, resolveFog } from './fog.ts';

export const MIN_UNIVERSE_SIDE = 8;
export const MAX_UNIVERSE_SIDE = 4096;
export const MAX_HISTORY = 4096;

export interface UniverseOptions extends Size {
  /** Life by default. */
  readonly rule?: Rule | string;
  /** A torus by default. */
  readonly topology?: TopologyKind;
  /** `contact` by default. */
  readonly ownership?: OwnershipRule;
  readonly players?: readonly Player[];
  /** By default, enough for the players. */
  readonly teams?: number;
  /** `explored` with radius 6 by default. */
  readonly fog?: FogOptions;
  /** How many generations are held, the present one included. 16 by default. */
  readonly history?: number;
  /** For rules of chance. */
  readonly seed?: number;
  /** `plain` does without WebAssembly. The results are the same. */
  readonly kernels?: KernelChoice;
}

interface ResolvedOptions {
  readonly shape: BoardShape;
  readonly players: readonly Player[];
  readonly fog: FogSettings;
  readonly history: number;
}

/** Fills in the defaults, and checks the sizes and the fog. */
export function resolveUniverseOptions(options: UniverseOptions): ResolvedOptions {
  const { width, height, topology = 'torus', ownership = 'contact', players = [] } = options;
  const { history = 16 } = options;
  const rule = asRule(options.rule ?? LIFE);
  const playerTeams = players.map(({ team }) => team + 1);
  const teams = options.teams ?? Math.max(usualTeams(options.ownership), ...playerTeams);
  checkWhole('The width', width, MIN_UNIVERSE_SIDE, MAX_UNIVERSE_SIDE);
  checkWhole('The height', height, MIN_UNIVERSE_SIDE, MAX_UNIVERSE_SIDE);
  checkWhole('The history', history, 1, MAX_HISTORY);
  return { shape: { width, height, rule, topology, ownership, teams }, players, fog: resolveFog(options.fog), history };
}
