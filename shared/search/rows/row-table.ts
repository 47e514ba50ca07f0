import { lowestBit } from '../../base/bits.ts';
import { HALF_COLUMNS, type RowLayout } from './layout.ts';

/** The high half starts at this column. */
export const HIGH_START = 3;
const HALF_VALUES = 1 << HALF_COLUMNS;
export const HALF_KEYS = HALF_VALUES ** 3;
export const MAX_ROW_VALUES = HALF_VALUES << HIGH_START;
/** Enough for an explorer to keep the tables of all its boxes. Each takes 0.3 MB, and up to 5 MB more if it is narrow. */
const MAX_CACHED_TABLES = 24;
const cache = new Map<string, RowTable>();

/** Tables are shared by all the searches of one rule and breadth. */
export function rowTableName({ columns, mirror, rule }: RowLayout): string {
  return `${columns} ${mirror} ${rule.join('')}`;
}

export function rowTableFor(layout: RowLayout): RowTable {
  const key = rowTableName(layout);
  if (!cache.has(key)) {
    if (cache.size === MAX_CACHED_TABLES) cache.clear();
    cache.set(key, new RowTable(layout));
  }
  return cache.get(key)!;
}

/** A *split* row has its low half in the low 16 bits and its high half in the rest, so one operation works on both. */
export function splitRow(row: number): number {
  return (row & (HALF_VALUES - 1)) | ((row >> HIGH_START) << 16);
}

export function joinRow(split: number): number {
  return (split & (HALF_VALUES - 1)) | ((split >> 16) << HIGH_START);
}

/** A *key* is a row, the row above it and what the row must become. All three are split rows, or halves. */
export function keyOf(above: number, row: number, next: number): number {
  return (((above << HALF_COLUMNS) | row) << HALF_COLUMNS) | next;
}

export function withoutLowestBit(bits: number): number {
  return bits & ((bits - 1) | 0);
}

/**
 * For a key, tells which rows can lie below.
 *
 * A table of whole rows would take longer to fill than most searches take, and would not fit the processor's cache. So
 * columns 0 to 4 have one table and columns 3 to 7 another. The two columns that they share are the *link*, and a row is
 * any low half and high half with the same link.
 */
export class RowTable {
  /** For each key of a half, the set of halves that can lie below, and the set of their links. */
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly lowLinks = new Uint8Array(HALF_KEYS);
  readonly highLinks = new Uint8Array(HALF_KEYS);

  constructor(layout: RowLayout) {
    this.lows = tabulateHalf(layout, 0, this.lowLinks);
    this.highs = tabulateHalf(layout, HIGH_START, this.highLinks);
  }

  /** The set of links that the rows below can have. It is 0 if no row can lie below. */
  links(key: number): number {
    return this.lowLinks[key & 0xffff] & this.highLinks[key >> 16];
  }

  /** Writes the split rows that can lie below into `list` from `end` on, and gives the new end. */
  list(key: number, list: Int32Array, end: number): number {
    const links = this.links(key);
    if (links === 0) return end;
    const lows = this.lows[key & 0xffff];
    // A link is the low two bits of a high half, and the high two of a low half.
    for (
      let highs = this.highs[key >> 16] & Math.imul(links, 0x11111111);
      highs !== 0;
      highs = withoutLowestBit(highs)
    ) {
      const high = lowestBit(highs);
      const start = (high & 3) << HIGH_START;
      for (let rests = (lows >> start) & 0xff; rests !== 0; rests &= rests - 1) {
        list[end++] = (high << 16) | start | lowestBit(rests);
      }
    }
    return end;
  }

  /** Where the rows are no wider than a half: for each key of such rows, the set of rows that can lie below. */
  narrowSets(): Int32Array {
    const byLinks = new Int32Array(16).map((_, links) => Math.imul(Math.imul(links, 0x204081) & 0x1010101, 0xff));
    const sets = this.lows.slice();
    // The key of the high halves is the link columns of each of the three rows.
    for (let key = 0; key < HALF_KEYS; key++)
      sets[key] &= byLinks[this.highLinks[(key >> HIGH_START) & keyOf(3, 3, 3)]];
    return sets;
  }
}

/** Fills the table of the half that starts at a column. Each half answers for its four outer columns, and those beyond. */
function tabulateHalf(layout: RowLayout, start: number, links: Uint8Array): Int32Array {
  const { mirror, rule } = layout;
  const isLow = start === 0;
  const windows = windowsOf(layout, start);
  const count = windows.length;
  const blocks = mirrorTable(rule);
  const sets = new Int32Array(HALF_KEYS);
  const unsettled = isLow ? 1 << (HALF_COLUMNS - 1) : 1;
  for (let at = 0; at < count * count; at++) {
    const above = Math.floor(at / count);
    const row = at % count;
    const upper = (windows[above] << 16) | (windows[row] << 8);
    for (let below = 0; below < count; below++) {
      const cells = evolveWindows(blocks, upper | windows[below]);
      if (isLow && mirror === 'none' && cells & 1) continue;
      const next = isLow ? cells >> 1 : cells << 1;
      // A cell is born outside the box.
      if (next >= count) continue;
      const key = keyOf(above, row, next);
      sets[key | unsettled] = sets[key] |= 1 << below;
      links[key | unsettled] = links[key] |= 1 << (isLow ? below >> HIGH_START : below & 3);
    }
  }
  return sets;
}

/** For each value of a half, its *window*: the seven columns that settle its five cells of the next generation. */
export function windowsOf({ columns, mirror }: RowLayout, start: number): Int32Array {
  const count = 1 << Math.max(Math.min(columns - start, HALF_COLUMNS), 0);
  return new Int32Array(count).map((_, half) =>
    start === 0 ? (half << 2) | (mirror === 'none' ? 0 : (mirror === 'odd' ? half : half << 1) & 2) : half,
  );
}

/** The rule's table, indexed by three rows of three cells whose lowest bit is the westmost. */
export function mirrorTable(rule: Uint8Array): Uint8Array {
  return rule.map((_, index) => rule[((index & 0o111) << 2) | (index & 0o222) | ((index & 0o444) >> 2)]);
}

/** What the middle five cells of the middle window become, given three windows in a byte each. */
function evolveWindows(blocks: Uint8Array, windows: number): number {
  let cells = 0;
  for (let x = 0; x < HALF_COLUMNS; x++) {
    const block = windows >> x;
    cells |= blocks[((block >> 10) & 0o700) | ((block >> 5) & 0o70) | (block & 7)] << x;
  }
  return cells;
}
