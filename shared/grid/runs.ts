import { lowBits, lowestBit } from '../base/bits.ts';
import type { Board } from './board.ts';
import { type Cell, DEAD, FOG } from './cell.ts';
import { BAND_ROWS, ROW_WORDS } from './plane-layout.ts';
import type { TileSet } from './tile-set.ts';

/** Gets equal cells that lie side by side. A long run comes in several pieces. */
export type RunVisitor = (x: number, y: number, length: number, cell: Cell) => void;

/**
 * Visits, in reading order, the cells of some tiles whose bit is set in `marks`, the offset of a plane in the board's
 * memory. If `seen` is the offset of another, cells that are clear in that one are fog.
 */
export function forEachMarkedRun(board: Board, marks: number, tiles: TileSet, visit: RunVisitor, seen?: number): void {
  const { words, layout } = board.planes.memory;
  const strips: number[] = [];
  for (let word = 0; word < tiles.wordsPerStrip; word++) {
    let bands = 0;
    for (let index = word; index < tiles.bits.length; index += tiles.wordsPerStrip) bands |= tiles.bits[index];
    for (; bands !== 0; bands &= bands - 1) {
      const band = word * 32 + lowestBit(bands);
      const bottom = Math.min((band + 1) * BAND_ROWS, layout.height);
      let count = 0;
      for (let strip = 0; strip < layout.strips; strip++) if (tiles.has(strip, band)) strips[count++] = strip;
      for (let y = band * BAND_ROWS; y < bottom; y++) {
        for (let entry = 0; entry < count; entry++) {
          const first = strips[entry] * ROW_WORDS;
          const at = marks + layout.wordAt(first, y);
          if ((words[at] | words[at + 1] | words[at + 2] | words[at + 3]) === 0) continue;
          for (let lane = 0; lane < ROW_WORDS; lane++) {
            const marked = words[at + lane] & layout.insideMask(first + lane);
            if (marked === 0) continue;
            visitWord(board, first + lane, y, marked, seen === undefined ? -1 : words[at - marks + seen + lane], visit);
          }
        }
      }
    }
  }
}

/** Visits, in reading order, the cells that are not dead. */
export function forEachRun(board: Board, visit: RunVisitor): void {
  const { planes } = board;
  const { words, layout } = planes.memory;
  for (let y = 0; y < layout.height; y++) {
    for (let column = 0; column < layout.columns; column++) {
      const index = planes.offset + layout.wordAt(column, y);
      let filled = 0;
      for (let plane = 0; plane < planes.count; plane++) filled |= words[index + plane * layout.planeWords];
      if (filled !== 0) visitWord(board, column, y, filled & layout.insideMask(column), -1, visit);
    }
  }
}

function visitWord(board: Board, column: number, y: number, picked: number, seen: number, visit: RunVisitor): void {
  const { format, planes } = board;
  const { words, layout } = planes.memory;
  const index = planes.offset + layout.wordAt(column, y);
  const planeCount = board.takesFog ? format.planes : format.fogPlane;
  let filled = 0;
  for (let plane = 0; plane < planeCount; plane++) filled |= words[index + plane * layout.planeWords];
  for (let left = picked; left !== 0;) {
    const bit = lowestBit(left);
    const isSeen = (seen >> bit) & 1;
    const isFilled = isSeen & (filled >> bit);
    let same = left & (isFilled ? seen : isSeen ? seen & ~filled : ~seen);
    for (let plane = 0; isFilled && plane < planeCount; plane++) {
      const word = words[index + plane * layout.planeWords];
      same &= word ^ (((word >> bit) & 1) - 1);
    }
    const length = lowestBit(~(same >>> bit));
    visit(column * 32 + bit, y, length, isFilled ? board.get(column * 32 + bit, y) : isSeen ? DEAD : FOG);
    left &= ~lowBits(bit + length);
  }
}
