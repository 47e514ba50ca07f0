// Each state of a well has its own shape as well as its own colour, since any colour may also be a team's.
import type { WellSite } from '../../../shared/game/maps/terrain.ts';
import { wellsOf, worthOf } from '../../../shared/game/modes/frontier/ground.ts';
import type { FrontierStatus, WellState } from '../../../shared/game/modes/frontier/status.ts';
import { regionContains, type Point, type Region } from '../../../shared/grid/region.ts';
import { angleBetween, towards, type MarkPainter } from '../../board/marks/mark-painter.ts';
import { BOARD_COLOURS, teamColour } from '../../board/palette.ts';
import type { Scene } from '../../board/scene.ts';
import { centreOf, grow, placeRegion } from '../../board/view/tiling.ts';
import { payText } from '../../ui/words.ts';
import { surveyOf, threatenedWells } from './survey.ts';

/** The thickness of a well's walls, in cells. */
export const WELL_WALL = 2;
const DIM = '#8393bd';
/** The cell widths from which a well has a label and a glow, and from which it has room for a long one. */
const LABEL_SCALE = { short: 1.6, long: 3.5 };
/** From this cell width on, the cells in a well matter more than the sign on it. */
const CLOSE_SCALE = 9;

export function drawWells(painter: MarkPainter, scene: Scene<FrontierStatus>): void {
  const { status, source, topology, team, choice } = scene;
  if (!status) return;
  const survey = surveyOf(topology, source.layout, status);
  const board = source.board();
  const threatened = board && !status.result ? threatenedWells(board, source.layout, status) : undefined;
  for (const [well, site] of wellsOf(source.layout).entries()) {
    const state = status.wells[well];
    const look = survey.lookOf(well, team);
    for (const tile of painter.tiles(grow(site.area, site.area.width))) {
      const walls = grow(placeRegion(tile, site.area), WELL_WALL);
      const box = painter.boxOf(walls);
      const isSearched = choice.pageMarks?.dots.some(({ x, y }) => regionContains(site.area, x, y)) ?? false;
      const glows = painter.camera.scale >= LABEL_SCALE.short;
      if (glows && look === 'lit' && state)
        painter.glow(centreOf(box), box.width * 1.35, teamColour(state.holder), 0.75);
      else if (glows && look === 'open') painter.glow(centreOf(box), box.width, BOARD_COLOURS.ink, 0.3);
      if (state) painter.box(box).erase();
      if (!state) drawUnseen(painter, box);
      else if (look === 'lit') drawLit(painter, box, state);
      else if (look === 'open') drawOpen(painter, box, isSearched);
      else if (look === 'closed') drawClosed(painter, box, (state.opensAt - status.tick) / status.speed);
      else painter.box(box, 4).stroke({ colour: DIM, alpha: 0.5, width: 1 });
      if (state && look === 'lit' && team >= 0 && state.holder !== team) drawMouths(painter, walls, site);
      if (threatened?.has(well)) drawThreatened(painter, box);
    }
  }
}

function drawUnseen(painter: MarkPainter, box: Region): void {
  painter.box(box, 6).erase();
  painter.stroke({ colour: DIM, alpha: 0.45, width: 1, dash: [3, 5] });
  painter.label('?', centreOf(box), { colour: DIM, alpha: 0.6, size: Math.min(22, box.width * 0.45), bare: true });
}

function drawOpen(painter: MarkPainter, box: Region, isSearched: boolean): void {
  const colour = BOARD_COLOURS.ink;
  const { x, y } = centreOf(box);
  const arm = Math.min(8, box.width / 7);
  painter.corners(grow(box, 2), box.width / 4).stroke({ colour, width: 2.5 });
  if (isSearched) return;
  if (painter.camera.scale < CLOSE_SCALE) {
    painter
      .segments([
        [
          { x: x - arm, y },
          { x: x + arm, y },
        ],
        [
          { x, y: y - arm },
          { x, y: y + arm },
        ],
      ])
      .stroke({ colour, width: 2.5 });
  }
  if (painter.camera.scale >= LABEL_SCALE.long) labelWell(painter, box, 'In reach', colour);
}

function drawClosed(painter: MarkPainter, box: Region, seconds: number): void {
  painter.corners(grow(box, 2), box.width / 4).stroke({ colour: DIM, width: 2 });
  const wait = `${Math.max(1, Math.ceil(seconds))} s`;
  labelWell(painter, box, painter.camera.scale >= LABEL_SCALE.long ? `Opens in ${wait}` : wait, DIM);
}

function drawLit(painter: MarkPainter, box: Region, { holder, period }: WellState): void {
  const colour = teamColour(holder);
  const { scale } = painter.camera;
  painter.box(box, 2).fill(colour, 0.08).stroke({ colour, width: 2 });
  const pay = scale >= LABEL_SCALE.long ? ` · ${payText(worthOf(period).pay)}` : '';
  labelWell(painter, box, `p${period}${pay}`, colour);
}

/** Arrows that show where a ship can get in. */
function drawMouths(painter: MarkPainter, walls: Region, { mouths }: WellSite): void {
  const middle = centreOf(walls);
  const inside = painter.camera.toScreen(middle);
  for (const mouth of mouths) {
    const door: Point = painter.camera.toScreen({ x: mouth === 'west' ? walls.x : walls.x + walls.width, y: middle.y });
    const angle = angleBetween(door, inside);
    painter.arrow(towards(door, angle, 6), angle, 9).fill(BOARD_COLOURS.ink, 0.8);
  }
}

function drawThreatened(painter: MarkPainter, box: Region): void {
  const colour = BOARD_COLOURS.illegal;
  const frame = grow(box, 5);
  painter
    .box(frame, 9)
    .fill(colour, 0.12)
    .stroke({ colour, width: 2.5, dash: [7, 6] });
  const text = painter.camera.scale >= LABEL_SCALE.long ? 'Ship incoming' : '!';
  painter.label(text, { x: centreOf(frame).x, y: frame.y - 11 }, { colour, size: 11 });
}

/** Under the well, since a search's label stands above it. */
function labelWell(painter: MarkPainter, box: Region, text: string, colour: string): void {
  if (painter.camera.scale >= LABEL_SCALE.short)
    painter.label(text, { x: centreOf(box).x, y: box.y + box.height + 11 }, { colour, size: 11 });
}

/** A solid square for a lit well, a white ring for one in reach, and a faint ring for the rest. */
export function drawWellsOnMinimap(context: CanvasRenderingContext2D, scene: Scene<FrontierStatus>): void {
  const { status, source, topology, team } = scene;
  const board = source.board();
  if (!status || !board) return;
  const survey = surveyOf(topology, source.layout, status);
  const threatened = threatenedWells(board, source.layout, status);
  const outline = ({ x, y, width, height }: Region, colour: string, thickness: number): void => {
    [context.strokeStyle, context.lineWidth] = [colour, thickness];
    context.strokeRect(x, y, width, height);
  };
  for (const [well, { area }] of wellsOf(source.layout).entries()) {
    const look = survey.lookOf(well, team);
    context.fillStyle = look === 'lit' ? teamColour(status.wells[well]!.holder) : BOARD_COLOURS.fog;
    context.fillRect(area.x, area.y, area.width, area.height);
    if (threatened.has(well)) outline(grow(area, WELL_WALL), BOARD_COLOURS.illegal, 4);
    else if (look === 'open') outline(area, BOARD_COLOURS.ink, 3.5);
    else if (look !== 'lit') outline(area, look === 'unseen' ? `${DIM}60` : DIM, 2);
  }
}
