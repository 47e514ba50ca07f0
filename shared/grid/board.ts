import { InputError } from '../base/input-error.ts';
import { lowestBit, spanMask } from '../base/bits.ts';
import { CellFormat, FIRST_AGE_PLANE, LIVE_PLANE } from './cell-format.ts';
import { type Cell, DEAD, FOG, WALL } from './cell.ts';
import { PlaneLayout, ROW_WORDS } from './plane-layout.ts';
import { Planes } from './planes.ts';
import { clipRegion, type Region, type Size } from './region.ts';
import { PlaneMemory } from './plane-memory.ts';

export type CellVisitor = (x: number, y: number, cell: Cell) => void;

/** A rectangle of cells, kept as bit planes. */
export class Board implements Size {
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly format: CellFormat;
  /** @internal */
  readonly planes: Planes;
  /** False while there has never been a wall or fog, which lets kernels leave those planes alone. @internal */
  hasTerrain = false;
  /** False for a board that never will have fog, whose fog plane then need not even be read. @internal */
  takesFog = true;

  /** A board with memory of its own. @internal */
  static create(size: Size, format: CellFormat = new CellFormat()): Board {
    return new Board(new PlaneMemory(new PlaneLayout(size, 1)), format);
  }

  /** @internal */
  constructor(memory: PlaneMemory, format: CellFormat) {
    this.width = memory.layout.width;
    this.height = memory.layout.height;
    this.format = format;
    this.planes = new Planes(memory, format.planes);
  }

  /** Whether the live plane says all that there is to know of a cell. @internal */
  get isOneBit(): boolean {
    return this.format.wallPlane === 1 && !this.hasTerrain;
  }

  contains(x: number, y: number): boolean {
    return x >>> 0 === x && y >>> 0 === y && x < this.width && y < this.height;
  }

  /** Off the board every cell is dead. */
  get(x: number, y: number): Cell {
    if (!this.contains(x, y)) return DEAD;
    const { format, planes } = this;
    const { words, layout } = planes.memory;
    const first = planes.offset + layout.wordAt(x >> 5, y);
    const { weights } = format;
    const count = this.takesFog ? weights.length : format.fogPlane;
    let cell = 0;
    for (let plane = 0, index = first; plane < count; plane++, index += layout.planeWords) {
      cell += weights[plane] & -((words[index] >> x) & 1);
    }
    const dying = (cell & 0xff) !== 0 && ((words[first] >>> x) & 1) === 0;
    return dying ? cell + 1 : cell;
  }

  set(x: number, y: number, cell: Cell): void {
    this.fillRow(x, y, 1, cell);
  }

  /** Sets `length` cells, from x, y rightward. */
  fillRow(x: number, y: number, length: number, cell: Cell): void {
    this.#checkWrite(x, y, length, cell);
    for (let column = x >> 5; column * 32 < x + length; column++)
      this.#writeWord(column, y, spanMask(column, x, length), cell);
    this.planes.written.addRow(x, y, length);
  }

  /** Sets the cell at x + i for each bit i of `bits`, which is not 0. `x` is a multiple of 32. @internal */
  fillBits(x: number, y: number, bits: number, cell: Cell): void {
    const length = 32 - Math.clz32(bits);
    this.#checkWrite(x, y, length, cell);
    this.#writeWord(x >> 5, y, bits, cell);
    this.planes.written.addRow(x, y, length);
  }

  clear(): void {
    this.planes.clear();
  }

  /** Visits every cell of a region, dead ones too, in reading order. */
  forEachCell(region: Region, visit: CellVisitor): void {
    const { x: left, y: top, width, height } = clipRegion(region, this);
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) visit(x, y, this.get(x, y));
  }

  /** Visits the cells of a region whose state is not 0, in reading order. Empty stretches cost next to nothing. */
  forEachOccupied(region: Region, visit: CellVisitor): void {
    const { x, y: top, width, height } = clipRegion(region, this);
    const { planes, format } = this;
    const { memory, layout } = planes;
    const { isOneBit } = this;
    for (let y = top; y < top + height; y++) {
      for (let column = x >> 5; column * 32 < x + width; column++) {
        const index = layout.wordAt(column, y);
        let occupied = 0;
        for (let plane = 0; plane < format.firstOwnerPlane; plane++) occupied |= memory.words[planes.at(plane) + index];
        if (occupied !== 0) occupied &= spanMask(column, x, width);
        for (; occupied !== 0; occupied &= occupied - 1) {
          const at = column * 32 + lowestBit(occupied);
          visit(at, y, isOneBit ? 1 : this.get(at, y));
        }
      }
    }
  }

  /** Writes every cell to `out`, in reading order. */
  readCells(out: Uint16Array): void {
    const { format, planes, width, height } = this;
    const { words, layout } = planes.memory;
    const count = this.hasTerrain ? format.planes : format.wallPlane;
    out.fill(DEAD, 0, width * height);
    for (let column = 0; column < layout.columns; column++) {
      const inside = layout.insideMask(column);
      let index = planes.offset + layout.wordAt(column, 0);
      for (let start = column * 32; start < width * height; start += width, index += ROW_WORDS) {
        let aged = 0;
        for (let plane = 0; plane < count; plane++) {
          const word = words[index + plane * layout.planeWords] & inside;
          if (word === 0) continue;
          addWhereSet(out, start, word, format.weights[plane]);
          if (plane >= FIRST_AGE_PLANE && plane < format.firstOwnerPlane) aged |= word;
        }
        addWhereSet(out, start, aged & ~words[index], 1);
      }
    }
  }

  /** Takes the cells of a board of the same size, less any owners and fog that are not wanted. */
  copyFrom(source: Board, keepFog = true): void {
    const { format, width, height } = this;
    if (source.width !== width || source.height !== height || source.format.states !== format.states) {
      throw new InputError('A board can only be copied to one with the same size and number of states.');
    }
    if (source === this) return;
    this.clear();
    const cellPlanes = format.firstOwnerPlane + Math.min(format.teams, source.format.teams);
    for (let plane = LIVE_PLANE; plane < cellPlanes; plane++) this.#copyPlane(plane, source, plane);
    this.hasTerrain ||= source.hasTerrain;
    if (source.hasTerrain) this.#copyPlane(format.wallPlane, source, source.format.wallPlane);
    if (source.hasTerrain && keepFog) this.#copyPlane(format.fogPlane, source, source.format.fogPlane);
  }

  #checkWrite(x: number, y: number, length: number, cell: Cell): void {
    const { format } = this;
    if (!this.contains(x, y) || x + length > this.width) {
      throw new InputError(`Cell ${x + length - 1}, ${y} is not on the ${this.width}×${this.height} board.`);
    }
    if (!format.holds(cell)) {
      throw new InputError(`A board of ${format.states} states and ${format.teams} teams has no cell value ${cell}.`);
    }
    if (cell === WALL || cell === FOG) this.hasTerrain = true;
  }

  #writeWord(column: number, y: number, mask: number, cell: Cell): void {
    const { format, planes } = this;
    const count = this.hasTerrain ? format.planes : format.wallPlane;
    const { words, layout } = planes.memory;
    let index = planes.offset + layout.wordAt(column, y);
    for (let plane = 0; plane < count; plane++, index += layout.planeWords) {
      words[index] ^= (words[index] ^ format.wordOf(cell, plane)) & mask;
    }
  }

  #copyPlane(plane: number, { planes: source }: Board, sourcePlane: number): void {
    const { memory, layout } = this.planes;
    for (let column = 0; column < layout.columns; column += ROW_WORDS) {
      const from = source.at(sourcePlane) + source.layout.wordAt(column, 0);
      const strip = source.memory.words.subarray(from, from + this.height * ROW_WORDS);
      memory.words.set(strip, this.planes.at(plane) + layout.wordAt(column, 0));
    }
  }
}

function addWhereSet(out: Uint16Array, start: number, word: number, amount: number): void {
  for (let left = word; left !== 0; left &= left - 1) out[start + lowestBit(left)] += amount;
}
