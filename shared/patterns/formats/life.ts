// Life 1.05 (blocks of rows, each placed by "#P x y") and Life 1.06 (the coordinates of each cell).
import { LIFE } from '../../rules/parse.ts';
import type { Pattern } from '../data/pattern.ts';
import { positionOf } from '../data/placement.ts';
import { labelledNotes, NotesReader, oneLine } from './notes.ts';
import { scanRow } from './plaintext.ts';
import { collectCells, errorAt, linesOf, positionOnGrid, type AddRun, type ReadOptions } from './reader-support.ts';
import { rowsAsText, requireTwoStates } from './writer-support.ts';

/** Life 1.05 allows lines of 80 characters. */
const BLOCK_SIZE = 80;
const COORDINATES = /^([+-]?\d{1,15})(?:\s*[,;]\s*|\s+)([+-]?\d{1,15})$/;

export function isCoordinatePair(text: string): boolean {
  return COORDINATES.test(text);
}

export function readLife105(source: string, options: ReadOptions): Pattern {
  return readLife(source, options, (add) => {
    let [x, y] = [0, 0];
    for (const line of linesOf(source)) {
      if (/^#P(?![a-z])/i.test(line.text)) {
        const place = line.text.slice(2).trimStart();
        [x, y] = place === '' ? [0, 0] : coordinatesOf(source, place, line.at + line.text.length - place.length);
      } else if (!line.text.startsWith('#')) {
        scanRow(source, line, x, y++, add);
      }
    }
  });
}

export function readLife106(source: string, options: ReadOptions): Pattern {
  return readLife(source, options, (add) => {
    for (const { text, at } of linesOf(source)) {
      if (text === '' || text.startsWith('#')) continue;
      const [x, y] = coordinatesOf(source, text, at);
      add(x, y, 1, 1, at);
    }
  });
}

function coordinatesOf(source: string, text: string, at: number): [x: number, y: number] {
  const match = COORDINATES.exec(text);
  if (match) return [Number(match[1]), Number(match[2])];
  const goodPart = /^(?:[+-]?\d{1,15}(?:[\s,;]+(?:[+-]?\d{1,15}\s*)?)?)?/.exec(text)?.[0] ?? '';
  throw errorAt(source, at + goodPart.length, 'expected two whole numbers, x and y, of at most 15 digits');
}

function readLife(source: string, options: ReadOptions, scan: (add: AddRun) => void): Pattern {
  const reader = new NotesReader();
  for (const { text } of linesOf(source)) {
    if (!text.startsWith('#') || /^#\s*Life\s*1\.0|^#P(?![a-z])/i.test(text)) continue;
    reader.addTagged(text, (comment) => reader.addLabelled(comment));
  }
  const notes = reader.finish(true);
  const collected = collectCells(source, options, scan);
  return { ...collected.shape, ...notes, ...positionOnGrid(collected, notes.rule, options) };
}

export function writeLife105(pattern: Pattern): string {
  requireTwoStates(pattern, 'Life 1.05');
  const { cells } = pattern;
  const blocks = new Map<string, { left: number; cells: number[] }>();
  for (let at = 0; at < cells.length; at += 3) {
    const key = `${Math.floor(cells[at] / BLOCK_SIZE)} ${Math.floor(cells[at + 1] / BLOCK_SIZE)}`;
    const block = blocks.get(key) ?? { left: Infinity, cells: [] };
    blocks.set(key, block);
    block.left = Math.min(block.left, cells[at]);
    block.cells.push(cells[at], cells[at + 1], 1);
  }
  const { x, y } = positionOf(pattern);
  const lines = ['#Life 1.05', ...labelledNotes('#D ', pattern), ruleLine(pattern) ?? '#N'];
  for (const block of blocks.values()) {
    const top = block.cells[1];
    const rows = rowsAsText(block.cells, block.left, top, '*').map((row) => row || '.');
    lines.push(`#P ${x + block.left} ${y + top}`, ...rows);
  }
  return `${lines.join('\n')}\n`;
}

export function writeLife106(pattern: Pattern): string {
  requireTwoStates(pattern, 'Life 1.06');
  const { cells } = pattern;
  const { x, y } = positionOf(pattern);
  const lines = ['#Life 1.06', ...labelledNotes('#D ', pattern), ruleLine(pattern) ?? []].flat();
  for (let at = 0; at < cells.length; at += 3) lines.push(`${x + cells[at]} ${y + cells[at + 1]}`);
  return `${lines.join('\n')}\n`;
}

/** These formats put survival before birth. */
function ruleLine({ rule = LIFE.name }: Pattern): string | undefined {
  return rule === LIFE.name ? undefined : `#R ${oneLine(rule).replace(/^B(\d*)\/S(\d*)$/, '$2/$1')}`;
}
