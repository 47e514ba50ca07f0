// Plaintext (.cells): comments after "!", then rows of "." and "O".
import { formatCount, InputError } from '../../base/input-error.ts';
import type { Size } from '../../grid/region.ts';
import { LIFE } from '../../rules/parse.ts';
import type { Box, Pattern } from '../data/pattern.ts';
import { cornerOnGrid, gridNamedBy } from '../data/placement.ts';
import { labelledNotes, NotesReader, oneLine } from './notes.ts';
import {
  collectCells,
  linesOf,
  unexpectedAt,
  type AddRun,
  type CollectedCells,
  type PatternLine,
  type ReadOptions,
} from './reader-support.ts';
import { rowsAsText, requireTwoStates } from './writer-support.ts';

const MAX_AREA = 25_000_000;
const ALIVE = 'Oo*Xx';

export function isRowOfCells(text: string): boolean {
  return /^[.Oo*Xx\s]+$/.test(text);
}

/** Reads one row from x, y, and returns where it ends. White space is only padding, unless it stands for dead cells. */
export function scanRow(
  source: string,
  line: PatternLine,
  x: number,
  y: number,
  add: AddRun,
  spacesAreCells = false,
): number {
  let column = x;
  for (let index = 0; index < line.text.length; index++) {
    const character = line.text[index];
    if (character === '.' || (spacesAreCells && character === ' ')) column++;
    else if (ALIVE.includes(character)) add(column++, y, 1, 1, line.at + index);
    else if (character.trim() !== '') throw unexpectedAt(source, line.at + index, 'a cell: ".", "O" or "*"');
  }
  return column;
}

export function readPlaintext(source: string, options: ReadOptions): Pattern {
  const reader = new NotesReader();
  let hasDots = false;
  for (const { text } of linesOf(source)) {
    if (text.startsWith('!')) reader.addLabelled(text.replace(/^!(?: (?=\S))?/, ''));
    else if (text.startsWith('#')) reader.addTagged(text);
    else hasDots ||= text.includes('.');
  }
  let drawing = new DrawingExtent();
  const collected = collectCells(source, options, (add) => {
    drawing = new DrawingExtent();
    for (const line of linesOf(source)) {
      if (/^[!#]/.test(line.text)) continue;
      const indent = hasDots || line.text === '' ? 0 : line.at - source.lastIndexOf('\n', line.at) - 1;
      drawing.addRow(scanRow(source, line, indent, drawing.lines, add, !hasDots));
    }
  });
  if (drawing.isDoubleSpaced) {
    options.warn?.(
      'Every other line of the pattern is blank, and each counts as a row of dead cells. ' +
        'If the file has been double-spaced, remove them.',
    );
  }
  const notes = reader.finish(true);
  const grid = options.grid ?? gridNamedBy(notes.rule);
  const frame = grid && drawing.frameOn(grid, collected);
  return { ...collected.shape, ...notes, ...(frame && { frame }) };
}

/** The rectangle that the rows of a plaintext file cover, dead cells included. */
class DrawingExtent {
  /** Blank ones too. */
  lines = 0;
  #firstRow = -1;
  #lastRow = -1;
  #widest = 0;
  #narrowest = Infinity;
  #hasOddRows = false;

  addRow(width: number): void {
    const row = this.lines++;
    if (width === 0) return;
    if (this.#firstRow < 0) this.#firstRow = row;
    this.#hasOddRows ||= (row - this.#firstRow) % 2 === 1;
    this.#lastRow = row;
    this.#widest = Math.max(this.#widest, width);
    this.#narrowest = Math.min(this.#narrowest, width);
  }

  get isDoubleSpaced(): boolean {
    return this.#lastRow > this.#firstRow && !this.#hasOddRows;
  }

  /** The margins on each axis along which the drawing is as large as the grid. */
  frameOn(grid: Size, { shape, x, y }: CollectedCells): Box | undefined {
    // Blank lines around the drawing are rows only if it takes them to fill the grid.
    const rows = this.#lastRow - this.#firstRow + 1;
    const top = rows === grid.height ? this.#firstRow : this.lines === grid.height ? 0 : undefined;
    // Rows of unequal length leave out the dead cells at their ends.
    const isTrimmed = top !== undefined && this.#narrowest < this.#widest && this.#widest < grid.width;
    const fillsWidth = this.#widest === grid.width || isTrimmed;
    if (shape.width === 0 || (top === undefined && !fillsWidth)) return undefined;
    return {
      ...(fillsWidth ? { x: 0 - x, width: grid.width } : { x: 0, width: shape.width }),
      ...(top === undefined ? { y: 0, height: shape.height } : { y: top - y, height: grid.height }),
    };
  }
}

/** Plaintext has no coordinates, so a pattern on a bounded grid is drawn with the whole grid round it. */
export function writePlaintext(pattern: Pattern, warn: (message: string) => void): string {
  const { cells, rule = LIFE.name } = pattern;
  requireTwoStates(pattern, 'Plaintext');
  if (pattern.width * pattern.height > MAX_AREA) {
    throw new InputError(
      `Plaintext is limited to ${formatCount(MAX_AREA)} cells, and this pattern is ${pattern.width}×${pattern.height}. ` +
        'Use rle or mc.',
    );
  }
  const { x, y, width, height } = boxToDraw(pattern, warn);
  const rows = rowsAsText(cells, x, y, 'O');
  const lines = [
    ...labelledNotes('!', pattern),
    ...(rule === LIFE.name ? [] : [`!Rule: ${oneLine(rule)}`]),
    ...Array.from({ length: height || 1 }, (_, row) => (rows.at(row) ?? '').padEnd(width || 1, '.')),
  ];
  return `${lines.join('\n')}\n`;
}

function boxToDraw(pattern: Pattern, warn: (message: string) => void): Box {
  const bare = { x: 0, y: 0, width: pattern.width, height: pattern.height };
  const grid = gridNamedBy(pattern.rule);
  if (!grid || pattern.width === 0) return bare;
  const corner = cornerOnGrid(pattern, grid);
  const [width, height] = [grid.width || pattern.width, grid.height || pattern.height];
  if (corner && width * height <= MAX_AREA) {
    return { x: grid.width && -corner.x, y: grid.height && -corner.y, width, height };
  }
  const cause = corner ? 'the grid is too large to draw' : 'it is not within the grid';
  warn(`The pattern's place on its grid is lost, as ${cause}. Use rle or mc to keep it.`);
  return bare;
}
