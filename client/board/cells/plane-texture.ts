import { TextureSource, type WebGLRenderer } from 'pixi.js';
import type { Board } from '../../../shared/grid/board.ts';
import { ROW_WORDS } from '../../../shared/grid/plane-layout.ts';
import type { TileSet } from '../../../shared/grid/tile-set.ts';

/** A slot holds one generation: the present one, or one of three before it for trails. A large board has one slot. */
const SLOTS = 4;
const MAX_TRAIL_CELLS = 1024 * 1024;
/** Generations further apart than this are a jump, and leave no trail. */
const MAX_TRAIL_STEP = 8;

/**
 * A board's bit planes on the GPU, sent straight from the board's memory in one call. A row of the texture is one strip
 * of one plane, and a texel is 128 cells of one row of the board.
 */
export class PlaneTexture {
  readonly board: Board;
  readonly source: TextureSource;

  readonly #renderer: WebGLRenderer;
  readonly #changes: TileSet;
  readonly #slots: number;
  readonly #slotRows: number;
  #slot = 0;
  #earlierSlots = 0;
  /** How many slots may differ from the board. Trails go on fading until none does. */
  #slotsBehind = 0;
  #generation = -1 - MAX_TRAIL_STEP;

  constructor(renderer: WebGLRenderer, board: Board) {
    [this.#renderer, this.board, this.#changes] = [renderer, board, board.planes.watch()];
    this.#slots = board.width * board.height <= MAX_TRAIL_CELLS ? SLOTS : 1;
    const { planeStrips, strips } = board.planes.layout;
    this.#slotRows = (board.format.planes - 1) * planeStrips + strips;
    const height = this.#slots * this.#slotRows;
    this.source = new TextureSource({ width: board.height, height, format: 'rgba32sint', scaleMode: 'nearest' });
  }

  /** Uploads the board as it is now. Returns false, having done nothing, if it would look the same. */
  load(generation: number): boolean {
    const step = generation - this.#generation;
    this.#generation = generation;
    if (!this.board.planes.changes(this.#changes).isEmpty()) this.#slotsBehind = this.#slots - 1;
    else if (step === 0 || this.#slotsBehind === 0) return false;
    else this.#slotsBehind--;
    this.#changes.clear();
    if (step !== 0) {
      this.#slot = (this.#slot + 1) % this.#slots;
      this.#earlierSlots = step > 0 && step <= MAX_TRAIL_STEP ? Math.min(this.#earlierSlots + 1, this.#slots - 1) : 0;
    }
    this.#upload();
    return true;
  }

  /** Writes the texture row at which each generation starts, newest first, and -1 for those not to be shown. */
  writeFirstRows(out: Float32Array, trails: boolean): void {
    for (let age = 0; age < SLOTS; age++) {
      const shown = age <= (trails ? this.#earlierSlots : 0);
      out[age] = shown ? ((this.#slot + this.#slots - age) % this.#slots) * this.#slotRows : -1;
    }
  }

  destroy(): void {
    this.board.planes.unwatch(this.#changes);
    this.source.destroy();
  }

  /** Pixi's own upload cannot skip the board's padding, and makes garbage. */
  #upload(): void {
    const { gl, texture } = this.#renderer;
    const { source } = this;
    const slot = this.#slot;
    const { memory, layout, offset } = this.board.planes;
    const first = offset + layout.origin;
    // Binding afresh also makes the texture's unit the active one.
    texture.unbind(source);
    texture.bindSource(source);
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, layout.stripWords / ROW_WORDS);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      slot * this.#slotRows,
      this.board.height,
      this.#slotRows,
      gl.RGBA_INTEGER,
      gl.INT,
      memory.words,
      first,
    );
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  }
}
