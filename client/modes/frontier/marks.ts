import { wellAt, wellsOf } from '../../../shared/game/modes/frontier/ground.ts';
import { quoteEdit } from '../../../shared/game/modes/frontier/pricing.ts';
import { NO_TEAM, type FrontierStatus } from '../../../shared/game/modes/frontier/status.ts';
import type { Board } from '../../../shared/grid/board.ts';
import type { Region } from '../../../shared/grid/region.ts';
import { wrapped } from '../../../shared/grid/topology.ts';
import { classify, STAMP_LIMITS } from '../../../shared/patterns/analysis/classify.ts';
import type { Pattern } from '../../../shared/patterns/data/pattern.ts';
import { cellsAt } from '../../../shared/patterns/data/transform.ts';
import { LIFE } from '../../../shared/rules/parse.ts';
import { checkWrite } from '../../../shared/universe/write-check.ts';
import { objectionOf } from '../../board/aim/ghost.ts';
import type { ModeMarks, Scene } from '../../board/scene.ts';
import type { Objection } from '../../board/types.ts';
import type { MarkPainter } from '../../board/marks/mark-painter.ts';
import { BOARD_COLOURS } from '../../board/palette.ts';
import { centreOf, grow, placeRegion } from '../../board/view/tiling.ts';
import { drawCores } from '../../combat/draw.ts';
import { COMBAT_MARKS, standingEnemyCores } from '../../combat/marks.ts';
import { drawGround, drawGroundOnMinimap } from './draw-ground.ts';
import { drawWells, drawWellsOnMinimap } from './draw-wells.ts';
import { playFrontierEvent } from './effects.ts';
import { surveyOf } from './survey.ts';

/** The board marks the cell at fault, so these need no coordinates. */
const GROUND_REASONS: Partial<Record<string, string>> = {
  'outside-region': 'That is off your ground. Light a well near it.',
  'enemy-home': 'That is in an enemy’s home.',
  guarded: 'That is too near a lit well.',
  'enemy-well': 'That well is an enemy’s. Put it out with a ship.',
  closed: 'You have just lost this well. It opens again soon.',
};

function objectionTo(scene: Scene<FrontierStatus>, board: Board, cells: ArrayLike<number>): Objection | undefined {
  const { status, source, topology, team } = scene;
  if (!status) return { message: 'The board has not arrived yet.' };
  const ground = surveyOf(topology, source.layout, status).groundOf(team);
  for (let at = 0; at < cells.length; at += 3) {
    const refusal = ground.refusalAt(cells[at], cells[at + 1]);
    if (refusal) return { ...refusal, message: GROUND_REASONS[refusal.reason] ?? refusal.message };
  }
  // An oscillator clears its well first, so only the other cells can find something in their way.
  const { rest } = quoteEdit(board, source.layout, cells);
  const whole = { x: 0, y: 0, width: topology.width, height: topology.height };
  const blocked = objectionOf(checkWrite(board, topology, team, whole, rest, LIFE.states));
  // A stroke is checked a cell at a time, and only the whole of it can oscillate.
  if (blocked || cells.length === 3) return blocked;
  for (let at = 0; at < rest.length; at += 3) {
    const well = wellAt(source.layout, wrapped(rest[at], topology.width), wrapped(rest[at + 1], topology.height));
    if (status.wells[well]?.holder === team) return { message: 'That would put out your own well.' };
  }
  return undefined;
}

const warnings = new WeakMap<Pattern, string | undefined>();

function warningOutsideWells(pattern: Pattern): string | undefined {
  if (!warnings.has(pattern)) {
    const { kind } = classify(pattern, LIFE, STAMP_LIMITS);
    const fades = kind === 'gun' ? 'A gun fades here' : undefined;
    warnings.set(pattern, kind === 'oscillator' ? 'An oscillator pays only in a well' : fades);
  }
  return warnings.get(pattern);
}

function warningAt({ choice: { pattern }, source, topology }: Scene<FrontierStatus>, box: Region): string | undefined {
  const board = source.board();
  if (!pattern || !board) return undefined;
  const { x, y } = centreOf(box);
  if (wellAt(source.layout, wrapped(x, topology.width), wrapped(y, topology.height)) < 0)
    return warningOutsideWells(pattern);
  const { lights } = quoteEdit(board, source.layout, cellsAt(pattern, box.x, box.y), pattern);
  return lights.length > 0 ? undefined : 'It does not oscillate here';
}

function enemyWells({ status, source, team }: Scene<FrontierStatus>): Region[] {
  return wellsOf(source.layout).flatMap(({ area }, well) => {
    const holder = status?.wells[well]?.holder ?? NO_TEAM;
    return holder === NO_TEAM || holder === team ? [] : [area];
  });
}

/** A white shell round each core that a ship would not harm just now. */
function drawImmunity(painter: MarkPainter, { source, status }: Scene<FrontierStatus>): void {
  for (const [seat, { core }] of source.layout.players.entries()) {
    if (!core || !status?.cores[seat].immune || status.cores[seat].destroyed) continue;
    for (const tile of painter.tiles(grow(core, core.width))) {
      const box = painter.boxOf(placeRegion(tile, core));
      const colour = BOARD_COLOURS.ink;
      painter.circle(centreOf(box), Math.hypot(box.width, box.height) / 2 + 6).fill(colour, 0.22);
      painter.stroke({ colour, width: 2 });
      painter.label('Immune', centreOf(box), { colour });
    }
  }
}

export const FRONTIER_MARKS: ModeMarks<FrontierStatus> = {
  ...COMBAT_MARKS,
  hidesRegions: true,
  drawFixed(painter, scene) {
    drawGround(painter, scene);
    drawCores(painter, scene, 'compact');
    drawWells(painter, scene);
    drawImmunity(painter, scene);
  },
  drawOnMinimap(context, scene) {
    drawGroundOnMinimap(context, scene);
    drawWellsOnMinimap(context, scene);
  },
  objectionTo,
  warningAt,
  targets: (scene) => [...standingEnemyCores(scene), ...enemyWells(scene)],
  playEvent: playFrontierEvent,
};
