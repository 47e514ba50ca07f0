import type { Point } from '../../shared/grid/region.ts';
import { context2d } from './canvas.ts';
import { paintOverview } from './overview.ts';
import { BOARD_COLOURS } from './palette.ts';
import type { Scene } from './scene.ts';
import { turnSize, unturnVector, type BoardTurn } from './view/board-turn.ts';
import type { Camera } from './view/camera.ts';
import { clamp } from './view/geometry.ts';
import { placePoint, placeRegion, tileBack, tilesOver } from './view/tiling.ts';

const LONGER_SIDE = 256;
/** Light on dark, so that the frame shows over any cells. */
const FRAME_STROKES = [
  [BOARD_COLOURS.void, 5],
  [BOARD_COLOURS.ink, 2],
] as const;
/** The least time between repaints of the cells, which take longer on a larger board. */
const REPAINT_GAP = { ms: 200, msPerSide: 0.25 };

/** The whole board, with a frame around what is on screen. Pressing or dragging moves the view. */
export class Minimap {
  readonly canvas = document.createElement('canvas');

  readonly #context = context2d(this.canvas);
  readonly #picture = document.createElement('canvas');
  readonly #camera: Camera;
  readonly #onDue: () => void;
  #scene?: Scene;
  #turn: BoardTurn = 0;
  #paintedRevision = -1;
  #gapTimer?: ReturnType<typeof setTimeout>;

  constructor(camera: Camera, onDue: () => void, signal: AbortSignal) {
    [this.#camera, this.#onDue] = [camera, onDue];
    const { canvas } = this;
    Object.assign(canvas, { className: 'minimap', role: 'img', ariaLabel: 'Map of the whole board' });
    Object.assign(canvas.style, { touchAction: 'none', cursor: 'pointer', imageRendering: 'auto' });
    const press = (event: PointerEvent): void => {
      if (event.type === 'pointerdown') canvas.setPointerCapture(event.pointerId);
      if (canvas.hasPointerCapture(event.pointerId)) camera.centreOn(this.#pointUnder(event));
    };
    canvas.addEventListener('pointerdown', press, { signal });
    canvas.addEventListener('pointermove', press, { signal });
    // The page may mount or reveal it at any time.
    const observer = new ResizeObserver(onDue);
    observer.observe(canvas);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      clearTimeout(this.#gapTimer);
    });
  }

  /** `marksChanged`: whether anything but the cells may have changed. */
  draw(scene: Scene, marksChanged: boolean): void {
    const { canvas } = this;
    const context = this.#context;
    const { width, height } = scene.topology;
    const scale = LONGER_SIDE / Math.max(width, height);
    const { turn } = this.#camera;
    if (scene !== this.#scene || turn !== this.#turn) {
      const shown = turnSize(turn, scene.topology);
      [this.#scene, this.#turn, this.#paintedRevision] = [scene, turn, -1];
      [canvas.width, canvas.height] = [Math.ceil(shown.width * scale), Math.ceil(shown.height * scale)];
    }
    if (!canvas.isConnected || !(this.#repaint(scene) || marksChanged)) return;
    context.setTransform(scale, 0, 0, scale, canvas.width / 2, canvas.height / 2);
    context.rotate((turn * Math.PI) / 2);
    context.translate(-width / 2, -height / 2);
    context.drawImage(this.#picture, 0, 0, width, height);
    context.save();
    scene.marks.drawOnMinimap?.(context, scene);
    context.restore();
    this.#drawFrame(scene, scale);

    const dot = (point: Point, colour: string, radius = 5): void => {
      const { x, y } = placePoint(tileBack(scene.topology, point), point);
      context.beginPath();
      context.arc(x, y, radius / scale, 0, 2 * Math.PI);
      context.fillStyle = colour;
      context.fill();
    };
    // A team-mate is usually off the screen, so this is the main sign of them. The dark rim sets it off from a lit well.
    for (const point of scene.choice.teamMarks?.dots ?? []) {
      dot(point, BOARD_COLOURS.fog, 13);
      dot(point, BOARD_COLOURS.legal, 9);
    }
    for (const point of scene.choice.pageMarks?.dots ?? []) dot(point, BOARD_COLOURS.ink);
    for (const point of scene.marks.dangers?.(scene) ?? []) dot(point, BOARD_COLOURS.illegal);
    for (const effect of scene.effects) {
      if (effect.kind === 'ping' || (effect.kind === 'mode' && effect.onMinimap)) dot(effect.at, effect.colour);
    }
  }

  #repaint({ source, revision }: Scene): boolean {
    const board = source.board();
    if (!board || this.#gapTimer || revision === this.#paintedRevision) return false;
    paintOverview(this.#picture, board, source.shape.rule, source.layout);
    this.#paintedRevision = revision;
    const endGap = (): void => {
      this.#gapTimer = undefined;
      if (this.#scene?.revision !== this.#paintedRevision) this.#onDue();
    };
    this.#gapTimer = setTimeout(endGap, REPAINT_GAP.ms + REPAINT_GAP.msPerSide * Math.sqrt(board.width * board.height));
    return true;
  }

  #drawFrame({ topology }: Scene, scale: number): void {
    const context = this.#context;
    const { framed } = this.#camera;
    // Along an axis that is wholly in sight, the frame has no sides to show.
    const across = framed.width >= topology.width && { x: 0, width: topology.width };
    const down = framed.height >= topology.height && { y: 0, height: topology.height };
    const seen = { ...placeRegion(tileBack(topology, this.#camera.focus), framed), ...across, ...down };
    context.beginPath();
    for (const tile of tilesOver(topology, seen, { x: 0, y: 0, width: topology.width, height: topology.height })) {
      const frame = placeRegion(tile, seen);
      context.rect(frame.x, frame.y, frame.width, frame.height);
    }
    for (const [colour, width] of FRAME_STROKES) {
      context.strokeStyle = colour;
      context.lineWidth = width / scale;
      context.stroke();
    }
  }

  #pointUnder({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const { topology, turn } = this.#camera;
    const { x, y } = unturnVector(turn, {
      x: clamp((clientX - left) / width, 0, 1) - 0.5,
      y: clamp((clientY - top) / height, 0, 1) - 0.5,
    });
    return { x: (x + 0.5) * topology.width, y: (y + 0.5) * topology.height };
  }
}
