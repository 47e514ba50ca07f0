// The animations for hits, fallen cores and generators.
import type { MatchEvent } from '../../shared/game/status.ts';
import type { Point } from '../../shared/grid/region.ts';
import { drawEdgeArrow } from '../board/marks/edge-arrow.ts';
import { addEffect } from '../board/marks/effects.ts';
import { towards, type MarkPainter } from '../board/marks/mark-painter.ts';
import { BOARD_COLOURS, teamColour } from '../board/palette.ts';
import { centreOf, grow, middleOf } from '../board/view/tiling.ts';
import type { CombatScene } from './combat-status.ts';

const HIT_MS = 1300;
const FALL_MS = 2200;
/** Hits on one core this close together show as one, with their damage added. */
const HIT_MERGE_MS = 450;

/** For each scene, the last hit shown on each seat's core. */
const lastHits = new WeakMap<CombatScene, { readonly startMs: number; damage: number }[]>();

export function playCombatEvent(scene: CombatScene, event: MatchEvent): void {
  if (event.type === 'hit') showHit(scene, event.seat, middleOf(event), event.damage);
  else if (event.type === 'core-destroyed') showFall(scene, event.seat);
  else if (event.type === 'generator-started') {
    const { region } = event.generator;
    addEffect(scene, { kind: 'placed', at: centreOf(region), box: grow(region, 1), colour: BOARD_COLOURS.legal });
  } else if (event.type === 'generator-stopped') {
    const at = centreOf(event.generator.region);
    addEffect(scene, { kind: 'note', at, text: 'Generator lost', colour: BOARD_COLOURS.warning });
  }
}

function showHit(scene: CombatScene, seat: number, place: Point, damage: number): void {
  const player = scene.source.layout.players[seat];
  if (!player) return;
  const hits = lastHits.get(scene) ?? [];
  lastHits.set(scene, hits);
  if (hits[seat] && performance.now() - hits[seat].startMs < HIT_MERGE_MS) {
    hits[seat].damage += damage;
    return;
  }
  const hit = (hits[seat] = { startMs: performance.now(), damage });
  const colour = player.team === scene.team ? BOARD_COLOURS.illegal : BOARD_COLOURS.warning;
  addEffect(scene, {
    kind: 'mode',
    at: place,
    colour,
    durationMs: HIT_MS,
    onMinimap: true,
    draw(painter, at, { spread, fade, textAlpha }) {
      drawBurst(painter, at, colour, 46 + 3 * painter.camera.scale, spread, fade ** 2);
      if (drawEdgeArrow(painter, at, colour, textAlpha, 'Hit')) return;
      const text = hit.damage > 0 ? `−${Number(hit.damage.toFixed(1))}` : 'No damage';
      painter.label(text, { x: at.x, y: at.y - 22 - 30 * spread }, { colour, alpha: textAlpha, size: 17 });
    },
  });
}

function showFall(scene: CombatScene, seat: number): void {
  const player = scene.source.layout.players[seat];
  if (!player) return;
  const colour = teamColour(player.team);
  addEffect(scene, {
    kind: 'mode',
    at: centreOf(player.core ?? player.region),
    colour,
    durationMs: FALL_MS,
    draw(painter, at, { spread, fade }) {
      const { scale } = painter.camera;
      drawBurst(painter, at, colour, 150 + 14 * scale, spread, fade);
      drawBurst(painter, at, BOARD_COLOURS.ink, 70 + 7 * scale, spread, fade ** 2);
    },
  });
}

export function drawBurst(
  painter: MarkPainter,
  at: Point,
  colour: string,
  reach: number,
  spread: number,
  alpha: number,
): void {
  painter.circle(at, reach * 0.45 * spread).fill(BOARD_COLOURS.ink, 0.7 * alpha ** 3);
  painter.circle(at, reach * 0.8 * spread).stroke({ colour, alpha, width: 1 + 4 * alpha });
  for (let spark = 0; spark < 12; spark++) {
    // The golden angle scatters the sparks evenly without making them look regular.
    const angle = spark * 2.4;
    const distance = reach * spread * (0.75 + 0.15 * (spark % 4));
    painter.line([towards(at, angle, distance * (1 - 0.3 * alpha)), towards(at, angle, distance)]);
    painter.stroke({ colour, alpha, width: 2 });
  }
}
