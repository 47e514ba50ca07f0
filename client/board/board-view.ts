import type { MatchEvent, Status } from '../../shared/game/status.ts';
import type { Point, Region } from '../../shared/grid/region.ts';
import type { Pattern } from '../../shared/patterns/data/pattern.ts';
import { MAX_FORECAST_GENERATIONS } from './aim/forecast.ts';
import type { Ghost } from './aim/ghost.ts';
import { createBoardElement } from './board-element.ts';
import { watchSize } from './canvas.ts';
import { CellLayer } from './cells/cell-layer.ts';
import { Editor } from './input/editor.ts';
import { SceneInput } from './input/scene-input.ts';
import { addEffect } from './marks/effects.ts';
import { Overlay } from './marks/overlay.ts';
import { Minimap } from './minimap.ts';
import { teamColour } from './palette.ts';
import { RedrawSchedule, type StaleParts } from './redraw-schedule.ts';
import { isRunning, makeScene, type ModeMarks, type PageMarks, type ToolChoice } from './scene.ts';
import type { BoardHooks, GhostLegality, Insets, Tool, BoardSource } from './types.ts';
import { Camera, SLOW_GLIDE_MS } from './view/camera.ts';
import {
  firstFraming,
  fitsBetterTurned,
  homeFraming,
  regionFraming,
  reveal,
  turnForViewer,
  wholeFraming,
} from './view/framing.ts';
import { geometryOf } from './view/geometry.ts';
import { centreOf, middleOf, nearestCopy } from './view/tiling.ts';

/** The board and all input on it. It redraws at most once a frame, and only the layers that changed. */
export class BoardView {
  /** Public so that tests can wait for drawing to end, and the benchmark can time uploads. */
  readonly cells: CellLayer;

  readonly #element = createBoardElement();
  readonly #hooks: BoardHooks;
  readonly #listeners = new AbortController();
  readonly #choice: ToolChoice = { tool: 'pan', paintState: 1, previewGenerations: 0 };
  readonly #redraws = new RedrawSchedule({
    advance: (elapsedMs) => this.#advance(elapsedMs),
    draw: (stale, nowMs) => this.#draw(stale, nowMs),
  });
  readonly #camera = new Camera(() => this.#redraws.invalidate('camera'));
  readonly #overlay: Overlay;
  readonly #map: Minimap;
  #input?: SceneInput;
  /** What the page was last told about the ghost. */
  #legality?: GhostLegality;
  /** The player's own choice, which holds until the screen changes between upright and wide. */
  #wantsTurned?: boolean;

  constructor(parent: HTMLElement, hooks: BoardHooks) {
    const element = this.#element;
    const camera = this.#camera;
    const { signal } = this.#listeners;
    this.#hooks = hooks;
    parent.append(element);
    this.#overlay = new Overlay(camera, getComputedStyle(element).fontFamily);
    element.append(this.#overlay.canvas);
    this.cells = new CellLayer(element, () => this.#redraws.invalidate('cells'));
    this.#map = new Minimap(camera, () => this.#redraws.invalidate('marks'), signal);
    this.setTool('pan');

    const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
    camera.eases = !reducedMotion.matches;
    reducedMotion.addEventListener('change', () => (camera.eases = !reducedMotion.matches), { signal });
    // A browser may throw away a canvas's picture while its tab is hidden.
    document.addEventListener('visibilitychange', () => this.#redraws.invalidate('camera'), { signal });
    this.#overlay.canvas.addEventListener('contextrestored', () => this.#redraws.invalidate('marks'), { signal });
    watchSize(element, signal, (width, height, ratio) => this.#resize(width, height, ratio));
  }

  /** For the page to mount and size. */
  get minimap(): HTMLCanvasElement {
    return this.#map.canvas;
  }

  get ghost(): Ghost | undefined {
    return this.#input?.editor.ghost;
  }

  /** Shows another board. The camera stays where it is if the size, topology, cell shape and seat are as before. */
  show(source: BoardSource, marks?: ModeMarks): void {
    const camera = this.#camera;
    const before = this.#input?.editor.scene;
    this.#endInput();
    const scene = makeScene(source, this.#choice, marks);
    const editor = new Editor(scene, this.#hooks, () => this.#redraws.invalidate('marks'));
    this.#input = new SceneInput(this.#element, camera, editor, this);
    const geometry = geometryOf(source.shape.rule);
    const sameShape =
      JSON.stringify(camera.topology) === JSON.stringify(scene.topology) && camera.geometry === geometry;
    camera.topology = scene.topology;
    camera.geometry = geometry;
    this.#chooseTurn();
    if (!sameShape || before?.source.seat !== source.seat) camera.restart(() => firstFraming(camera, source));
    this.#redraws.invalidate('camera');
  }

  /** Says that the board has changed. It is read when it is next drawn, so frames that no one sees cost nothing. */
  frameArrived(generation: number): void {
    const scene = this.#input?.editor.scene;
    if (!scene) return;
    scene.generation = generation;
    scene.revision++;
    this.#redraws.invalidate('cells');
    if (this.#overlay.followsBoard) this.#redraws.invalidate('marks');
  }

  setStatus(status: Status | undefined): void {
    const scene = this.#input?.editor.scene;
    if (!scene) return;
    const wasRunning = isRunning(scene);
    scene.status = status;
    if (isRunning(scene) !== wasRunning) this.#redraws.invalidate('cells');
    if (scene.marks.drawFixed || scene.marks.drawMoving || scene.cursor) this.#redraws.invalidate('marks');
  }

  playEvents(events: readonly MatchEvent[]): void {
    const scene = this.#input?.editor.scene;
    if (!scene) return;
    for (const event of events) scene.marks.playEvent?.(scene, event);
    this.#redraws.invalidate('marks');
  }

  showPing(x: number, y: number, team: number, name: string): void {
    const scene = this.#input?.editor.scene;
    if (scene) addEffect(scene, { kind: 'ping', at: middleOf({ x, y }), colour: teamColour(team), text: name });
    this.#redraws.invalidate('marks');
  }

  setTool(tool: Tool): void {
    if (tool !== this.#choice.tool) {
      this.#input?.editor.cancelDrag();
      this.clearSelection();
    }
    this.#element.style.cursor = tool === 'pan' ? 'grab' : 'crosshair';
    this.#changeChoice({ tool });
  }

  /** The pattern to stamp, already turned and flipped. */
  setPattern(pattern: Pattern | undefined): void {
    this.#changeChoice({ pattern });
  }

  setPaintState(paintState: number): void {
    this.#changeChoice({ paintState });
  }

  /** Shows the difference that placing the held pattern would make after so many generations. 0 turns that off. */
  setPreview(generations: number): void {
    this.#changeChoice({ previewGenerations: Math.min(generations, MAX_FORECAST_GENERATIONS) });
  }

  setPageMarks(pageMarks: PageMarks | undefined): void {
    this.#changeChoice({ pageMarks });
  }

  setTeamMarks(teamMarks: PageMarks | undefined): void {
    this.#changeChoice({ teamMarks });
  }

  /** Highlights a box in which something was placed. */
  showPlaced(box: Region): void {
    const scene = this.#input?.editor.scene;
    if (scene) addEffect(scene, { kind: 'placed', at: centreOf(box), box, colour: teamColour(scene.team) });
    this.#redraws.invalidate('marks');
  }

  reveal(region: Region): void {
    reveal(this.#camera, region);
  }

  setInsets(insets: Insets): void {
    this.#camera.setInsets(insets);
  }

  /** Uses the tool at the ghost or the keyboard's cursor. */
  confirm(): void {
    this.#input?.editor.useTool(this.#camera.scale);
  }

  clearSelection(): void {
    this.#input?.editor.clearSelection();
  }

  zoomBy(factor: number): void {
    this.#camera.zoomAt(factor, centreOf(this.#camera.clearArea));
  }

  /** Lays the board on its side, or back. Left alone, it turns when an upright screen then fits the regions better. */
  setTurned(turned: boolean): void {
    this.#wantsTurned = turned;
    this.#chooseTurn();
  }

  fit(): void {
    this.#camera.frame(() => wholeFraming(this.#camera));
  }

  home(): void {
    const source = this.#input?.editor.scene.source;
    if (source) this.#camera.frame(() => homeFraming(this.#camera, source));
  }

  /** Glides to a region, or to the whole board, once one is shown. Gives a test of whether the view is still there. */
  glideTo(region: Region | undefined): (() => boolean) | undefined {
    return this.#input && this.#camera.frame(() => regionFraming(this.#camera, region), SLOW_GLIDE_MS);
  }

  centreOn(x: number, y: number): void {
    this.#camera.centreOn(middleOf({ x, y }));
  }

  /** Where on the page the middle of a cell is, in its copy nearest to the middle of the screen. */
  clientPoint(x: number, y: number): Point {
    const camera = this.#camera;
    const { left, top } = this.#element.getBoundingClientRect();
    const at = camera.toScreen(nearestCopy(camera.topology, middleOf({ x, y }), camera.focus));
    return { x: left + at.x, y: top + at.y };
  }

  destroy(): void {
    this.#endInput();
    this.#listeners.abort();
    this.cells.destroy();
    this.#element.remove();
    this.minimap.remove();
  }

  #changeChoice(change: Partial<ToolChoice>): void {
    Object.assign(this.#choice, change);
    this.#redraws.invalidate('marks');
  }

  #endInput(): void {
    this.#input?.end();
    this.#input = undefined;
    delete this.#element.dataset.generation;
  }

  #resize(width: number, height: number, ratio: number): void {
    const camera = this.#camera;
    if (width === camera.width && height === camera.height && ratio === camera.ratio) return;
    if (width > height !== camera.width > camera.height) this.#wantsTurned = undefined;
    camera.resize(width, height, ratio);
    this.#chooseTurn();
  }

  #chooseTurn(): void {
    const camera = this.#camera;
    const source = this.#input?.editor.scene.source;
    const turn = source && (this.#wantsTurned ?? fitsBetterTurned(camera, source)) ? turnForViewer(source) : 0;
    if (turn === camera.turn) return;
    camera.setTurn(turn);
    this.#hooks.onTurn?.(turn);
  }

  #advance(elapsedMs: number): void {
    this.#input?.keys.advance(elapsedMs);
    this.#camera.advance(elapsedMs);
    if (this.#redraws.cameraMoved) this.#input?.pointer.follow();
  }

  #draw(stale: StaleParts, nowMs: number): void {
    if (!this.#input) return;
    const { editor, keys } = this.#input;
    const { scene } = editor;
    if (this.#camera.moving || keys.panning) this.#redraws.invalidate('camera');
    const board = scene.source.board();
    if (stale.cells && board && this.cells.draw(scene, board, this.#camera, stale.camera)) {
      this.#element.dataset.generation = String(scene.generation);
    }
    if (stale.cells) editor.reportHover();
    if (stale.marks) {
      const { ghost } = editor;
      if (this.#overlay.draw(scene, ghost, nowMs)) this.#redraws.invalidate('marks');
      this.#reportLegality(ghost);
    }
    this.#map.draw(scene, stale.marks);
  }

  #reportLegality(ghost: Ghost | undefined): void {
    const legality = ghost && { legal: !ghost.objection, message: ghost.objection?.message };
    if (legality?.legal === this.#legality?.legal && legality?.message === this.#legality?.message) return;
    this.#legality = legality;
    this.#hooks.onGhost?.(legality);
  }
}
