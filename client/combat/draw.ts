// Draws cores, generators and threats, which are enemy ships in view.
import type { Generator, Threat } from '../../shared/game/combat/status.ts';
import type { Point, Region } from '../../shared/grid/region.ts';
import { drawEdgeArrow } from '../board/marks/edge-arrow.ts';
import { angleBetween, towards, type MarkPainter } from '../board/marks/mark-painter.ts';
import { BOARD_COLOURS, teamColour } from '../board/palette.ts';
import { clamp } from '../board/view/geometry.ts';
import { centreOf, grow, nearestCopy, placeRegion } from '../board/view/tiling.ts';
import { payText } from '../ui/words.ts';
import type { CombatScene } from './combat-status.ts';

/** A threat's mark is moved on by at most this many generations without a new status. */
const MAX_GUESSED_GENERATIONS = 30;
const MAX_THREAT_ARROWS = 4;
const MIN_LABELLED_SCALE = 2.5;

/** A `compact` core has a tight ring and no figure, for a map on which other things stand close by. */
type CoreLook = 'full' | 'compact';

export function drawCores(painter: MarkPainter, { source, status }: CombatScene, look: CoreLook = 'full'): void {
  source.layout.players.forEach(({ core, team }, seat) => {
    if (!core) return;
    const state = status?.cores[seat];
    const maxHealth = status?.maxHealth ?? 1;
    for (const tile of painter.tiles(grow(core, core.width))) {
      const region = placeRegion(tile, core);
      if (state?.destroyed) drawRuin(painter, region, teamColour(team));
      else drawCore(painter, region, teamColour(team), state?.health ?? null, maxHealth, look);
    }
  });
}

function drawCore(
  painter: MarkPainter,
  region: Region,
  colour: string,
  health: number | null,
  maxHealth: number,
  look: CoreLook,
): void {
  const box = painter.boxOf(region);
  const middle = centreOf(box);
  const size = Math.max(3, Math.min(box.width, box.height) / 2);
  const alpha = health === null ? 0.55 : 1;
  painter.glow(middle, size * 3.2, colour, 0.3 * alpha);
  painter.region(region).fill(colour, 0.2 * alpha);
  painter.stroke({ colour, alpha, width: 2 });
  const diamond = (radius: number): Point[] =>
    [0, 1, 2, 3].map((turn) => towards(middle, (turn * Math.PI) / 2, radius));
  // From close by, the cells beneath matter more than the emblem.
  const emblem = alpha * clamp(1.5 - painter.camera.scale / 10, 0.2, 1);
  painter.line(diamond(size * 0.72)).fill(colour, emblem);
  painter.line(diamond(size * 0.34)).fill(BOARD_COLOURS.ink, emblem);

  const radius = Math.hypot(box.width, box.height) / 2 + (look === 'full' ? 6 : 1);
  const width = Math.min(5, 2 + size / 8);
  if (health === null) {
    painter.circle(middle, radius).stroke({ colour, alpha: 0.4, dash: [3, 6] });
    return;
  }
  const share = Math.max(0, health / maxHealth);
  const healthColour = share < 0.3 ? BOARD_COLOURS.illegal : colour;
  painter.circle(middle, radius).stroke({ colour: BOARD_COLOURS.ink, alpha: 0.12, width });
  painter.circle(middle, radius, share).stroke({ colour: healthColour, width });
  if (look === 'compact') return;
  const gap = radius - box.height / 2;
  const bare = gap > 20;
  const y = middle.y + radius + (bare ? -gap / 2 - 1 : 14);
  painter.label(String(Math.ceil(health)), { x: middle.x, y }, { colour: healthColour, bare });
}

function drawRuin(painter: MarkPainter, region: Region, colour: string): void {
  const box = painter.boxOf(region);
  painter.region(region).stroke({ colour, alpha: 0.4, dash: [3, 5] });
  painter.cross(centreOf(box), box.height * 0.3).stroke({ colour, alpha: 0.5, width: 2 });
}

export function drawGenerators(painter: MarkPainter, { status }: CombatScene): void {
  for (const { generators = [] } of status?.economies ?? []) {
    for (const generator of generators) {
      for (const tile of painter.tiles(generator.region))
        drawGenerator(painter, placeRegion(tile, generator.region), generator);
    }
  }
}

function drawGenerator(painter: MarkPainter, region: Region, { pay }: Generator): void {
  const colour = pay > 0 ? BOARD_COLOURS.legal : BOARD_COLOURS.warning;
  const box = grow(painter.boxOf(region), 3);
  const far = painter.camera.scale < MIN_LABELLED_SCALE;
  painter.corners(box, Math.min(7, box.width / 3)).stroke({ colour, alpha: far ? 0.35 : 0.7, width: 1.2 });
  if (far) return;
  const text = pay > 0 ? payText(pay) : 'No pay';
  painter.label(text, { x: centreOf(box).x, y: box.y - 7 }, { colour, alpha: 0.85, size: 10, bare: true });
}

/** Where a threat is by now, since frames come more often than statuses. */
export function threatPosition({ generation, status }: CombatScene, { x, y, dx, dy }: Threat): Point {
  const elapsed = Math.min(Math.max(generation - (status?.generation ?? generation), 0), MAX_GUESSED_GENERATIONS);
  return { x: x + 0.5 + dx * elapsed, y: y + 0.5 + dy * elapsed };
}

export function drawThreats(painter: MarkPainter, scene: CombatScene): void {
  const { camera } = painter;
  let arrows = 0;
  for (const threat of scene.status?.threats ?? []) {
    // To someone who takes no side, a ship is no danger.
    const colour = scene.team < 0 ? teamColour(threat.team) : BOARD_COLOURS.illegal;
    const position = threatPosition(scene, threat);
    const ahead = { x: position.x + threat.dx, y: position.y + threat.dy };
    const near = nearestCopy(scene.topology, position, camera.focus);
    const at = camera.toScreen(near);
    const angle = angleBetween(at, camera.toScreen(nearestCopy(scene.topology, ahead, near)));
    const radius = 6 + 3.2 * camera.scale;
    const tip = towards(at, angle, radius + 14 + 5 * camera.scale);
    painter.circle(at, radius).fill(colour, 0.1).stroke({ colour, alpha: 0.9 });
    painter.line([towards(at, angle, radius), tip]).stroke({ colour, alpha: 0.7, dash: [2, 5] });
    painter.arrow(tip, angle, 10).fill(colour);
    if (scene.team >= 0 && arrows < MAX_THREAT_ARROWS && drawEdgeArrow(painter, at, colour, 1, 'Incoming')) arrows++;
  }
}
