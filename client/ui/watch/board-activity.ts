// Finds the action from the cells alone, for modes whose status does not say where it is.
import { lowestBit } from '../../../shared/base/bits.ts';
import type { Board } from '../../../shared/grid/board.ts';
import type { ActionSpot } from './director.ts';

/** In cells. A block is one word of a plane wide, and three by three of them fit in a shot. */
const BLOCK = { width: 32, height: 16 };
/** A cell is news unless it was set in the last 4 to 8 looks, so what stands still or oscillates is none. */
const LOOKS_PER_TRAIL = 4;
/** The part of a block's heat that is left at the next look. */
const FADE = 0.7;
/** A lone glider keeps up about twice this. */
const MIN_HEAT = 4;
/** News counts this many times where two teams meet. */
const CONTESTED = 3;
/** Unless one place is this many times as busy as the average, the whole board is the better view. */
const MIN_CONTRAST = 2;

/** `x` and `y` are sums, weighted by heat. */
interface Heat {
  heat: number;
  x: number;
  y: number;
}

export class BoardActivity {
  #blocks: Heat[] = [];
  #recent = new Int32Array();
  #older = new Int32Array();
  #looks = 0;

  /** Call a few times a second. */
  look(board: Board): ActionSpot[] {
    const [columns, rows] = [Math.ceil(board.width / BLOCK.width), Math.ceil(board.height / BLOCK.height)];
    const words = columns * board.height * board.format.firstOwnerPlane;
    if (this.#recent.length !== words) {
      [this.#recent, this.#older] = [new Int32Array(words), new Int32Array(words)];
      this.#blocks = Array.from({ length: columns * rows }, () => ({ heat: 0, x: 0, y: 0 }));
    }
    if (++this.#looks % LOOKS_PER_TRAIL === 0) [this.#recent, this.#older] = [this.#older.fill(0), this.#recent];
    this.#blocks.forEach((block, at) => this.#warm(block, board, at % columns, Math.floor(at / columns)));
    return spotsOf(this.#blocks, columns);
  }

  #warm(block: Heat, { format, planes, height }: Board, column: number, row: number): void {
    const { words, layout } = planes.memory;
    const inside = layout.insideMask(column);
    let [news, sumX, sumY, teams] = [0, 0, 0, 0];
    for (let y = row * BLOCK.height; y < Math.min(height, (row + 1) * BLOCK.height); y++) {
      const word = layout.wordAt(column, y);
      let fresh = 0;
      for (let plane = 0; plane < format.firstOwnerPlane; plane++) {
        const trail = (column * height + y) * format.firstOwnerPlane + plane;
        const set = words[planes.at(plane) + word] & inside;
        fresh |= set & ~(this.#recent[trail] | this.#older[trail]);
        this.#recent[trail] |= set;
      }
      for (let team = 0; team < format.teams; team++) {
        if (words[planes.at(format.firstOwnerPlane + team) + word] & inside) teams |= 1 << team;
      }
      for (; fresh !== 0; fresh &= fresh - 1) {
        news++;
        sumX += column * BLOCK.width + lowestBit(fresh);
        sumY += y;
      }
    }
    const worth = (teams & (teams - 1)) === 0 ? 1 : CONTESTED;
    block.heat = FADE * block.heat + worth * news;
    block.x = FADE * block.x + worth * sumX;
    block.y = FADE * block.y + worth * sumY;
  }
}

/** The middle of the heat round each block that is hotter than its neighbours. */
function spotsOf(blocks: readonly Heat[], columns: number): ActionSpot[] {
  const places = blocks.flatMap((block, at) => {
    if (block.heat < MIN_HEAT / 4) return [];
    const sideways = [-1, 0, 1].filter((step) => (at % columns) + step >= 0 && (at % columns) + step < columns);
    const near = sideways.flatMap((step) => [-columns, 0, columns].flatMap((down) => blocks[at + step + down] ?? []));
    if (near.some(({ heat }) => heat > block.heat)) return [];
    const sum = (part: keyof Heat): number => near.reduce((total, other) => total + other[part], 0);
    const heat = sum('heat');
    return heat < MIN_HEAT ? [] : [{ heat, mean: heat / near.length, x: sum('x') / heat, y: sum('y') / heat }];
  });
  const average = blocks.reduce((total, { heat }) => total + heat, 0) / blocks.length;
  if (!places.some(({ mean }) => mean >= MIN_CONTRAST * average)) return [];
  const hottest = Math.max(...places.map(({ heat }) => heat));
  return places.map(({ x, y, heat }) => ({ x, y, weight: 1 + heat / hottest }));
}
