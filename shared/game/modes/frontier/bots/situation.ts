// What a bot knows when it acts, and the moves that it weighs.
import type { Board } from '../../../../grid/board.ts';
import type { Region } from '../../../../grid/region.ts';
import { wrapped } from '../../../../grid/topology.ts';
import { forEachCell, makePhase, type Phase } from '../../../../patterns/data/phase.ts';
import type { SeatContext } from '../../../common/seat-context.ts';
import type { WellSite } from '../../../maps/terrain.ts';
import { type Ground } from '../ground.ts';
import type { FrontierStatus, WellState } from '../status.ts';
import type { FrontierStyle } from './styles.ts';

export interface SeenWell extends WellState {
  readonly well: number;
  readonly site: WellSite;
}

export interface Situation {
  readonly context: SeatContext;
  readonly style: FrontierStyle;
  readonly board: Board;
  readonly status: FrontierStatus;
  readonly ground: Ground;
  readonly energy: number;
  readonly income: number;
  /** The wells in view in the bot's own row of tiles. Its team-mates look after the others. */
  readonly wells: readonly SeenWell[];
  /** The standing cores of its own team, and those of the nearest enemies. */
  readonly ownCores: readonly Region[];
  readonly enemyCores: readonly Region[];
}

export interface BotMove {
  readonly placed: Phase;
  readonly cost: number;
  /** The generation to wait for, if it must be timed. */
  readonly at?: number;
  /** Called if the bot makes the move. */
  readonly onMade?: () => void;
}

/** Several placings as one stamp. */
export function joined(board: Board, parts: readonly Phase[]): Phase {
  const cells: number[] = [];
  const nearFirst = (at: number, first: number, side: number): number =>
    first + wrapped(at - first + (side >> 1), side) - (side >> 1);
  for (const { pattern, x, y } of parts) {
    const part = { pattern, x: nearFirst(x, parts[0].x, board.width), y: nearFirst(y, parts[0].y, board.height) };
    forEachCell(part, (atX, atY) => cells.push(atX, atY, 1));
  }
  return makePhase(cells);
}
