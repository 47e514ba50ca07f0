// Turns a player's stamp, stroke or eraser into cells that are legal to write.
import { InputError } from '../../base/input-error.ts';
import { countErasable } from '../../grid/bulk-edits.ts';
import { NO_OWNER, ownerOf, type Cell } from '../../grid/cell.ts';
import { overlapOf, type Region } from '../../grid/region.ts';
import { wrapPoint, type Topology } from '../../grid/topology.ts';
import { populationOf, type Pattern } from '../../patterns/data/pattern.ts';
import { cellsAt } from '../../patterns/data/transform.ts';
import { readRle } from '../../patterns/formats/rle.ts';
import type { Universe } from '../../universe/universe.ts';
import { checkWrite } from '../../universe/write-check.ts';
import { BoundedCache } from './bounded-cache.ts';
import { placeOf } from './cluster-finder.ts';
import { MAX_STAMP_CELLS, type CommandRefusal, type EditCommand, type StampCommand } from './commands.ts';

/** The same few stamps come again and again. Sharing each one's Pattern also shares its classification. */
const smallStamps = new BoundedCache<string, Pattern>(256);
const SMALL_STAMP = 300;

export interface Edit {
  /** x, y, state triples, not wrapped, with no cell twice. */
  readonly cells: ArrayLike<number>;
  /** How many of them are not erased. */
  readonly placed: number;
  /** Only a stamp has one. */
  readonly pattern?: Pattern;
}

/** Checks an edit without making it. It reads only the player's region, which no fog hides, so a refusal reveals nothing hidden. */
export function planEdit(universe: Universe, seat: number, command: EditCommand): Edit | CommandRefusal {
  if (command.type === 'erase') return { cells: erasableCells(universe, seat, command.region), placed: 0 };
  const { topology, rule } = universe;
  const edit = readEdit(topology, command);
  if ('reason' in edit) return edit;
  const { team, region } = universe.players[seat];
  return checkWrite(universe.view('all'), topology, team, region, edit.cells, rule.states) ?? edit;
}

/** The cells of a stamp or stroke, wherever they fall. */
export function readEdit(topology: Topology, command: Exclude<EditCommand, { type: 'erase' }>): Edit | CommandRefusal {
  return command.type === 'stamp' ? stampEdit(topology, command) : paintEdit(topology, command);
}

function stampEdit(topology: Topology, { x, y, rle }: StampCommand): Edit | CommandRefusal {
  let pattern: Pattern;
  try {
    pattern = readStamp(rle);
  } catch (error) {
    if (error instanceof InputError) return { reason: 'bad-pattern', message: error.message };
    throw error;
  }
  const { width, height, cells } = pattern;
  if (cells.length === 0) return { reason: 'bad-pattern', message: 'The pattern has no cells.' };
  if (width > topology.width || height > topology.height) {
    const message = `The pattern is ${width}×${height}, and the board only ${topology.width}×${topology.height}.`;
    return { reason: 'too-large', message };
  }
  return { cells: cellsAt(pattern, x, y), placed: cells.length / 3, pattern };
}

/** Throws InputError if it is no RLE, or has too many cells. */
export function readStamp(rle: string, maxCells: number = MAX_STAMP_CELLS): Pattern {
  const known = smallStamps.get(rle);
  if (known && populationOf(known) <= maxCells) return known;
  const pattern = readRle(rle, { maxCells });
  if (rle.length <= SMALL_STAMP && populationOf(pattern) <= SMALL_STAMP) smallStamps.set(rle, pattern);
  return pattern;
}

function paintEdit(topology: Topology, { points, state }: Extract<EditCommand, { type: 'paint' }>): Edit {
  const cells: number[] = [];
  const places = new Set<number>();
  for (let at = 0; at < points.length; at += 2) {
    const place = placeOf(topology, points[at], points[at + 1]);
    if (!places.has(place)) cells.push(points[at], points[at + 1], state);
    places.add(place);
  }
  return { cells, placed: state === 0 ? 0 : places.size };
}

/** The parts of a rectangle in which a player may erase. */
export function erasableParts(universe: Universe, seat: number, rectangle: Region): Region[] {
  return piecesOf(universe.topology, rectangle).map((piece) => overlapOf(piece, universe.players[seat].region));
}

/** The x, y, 0 triples of what a player may erase. It stops at the end of the row in which it has `enough` cells. */
export function erasableCells(universe: Universe, seat: number, rectangle: Region, enough = Infinity): number[] {
  const { team } = universe.players[seat];
  const board = universe.view('all');
  const cells: number[] = [];
  for (const part of erasableParts(universe, seat, rectangle)) {
    for (let y = part.y; y < part.y + part.height && cells.length < 3 * enough; y++) {
      const row = { ...part, y, height: 1 };
      if (countErasable(board, row, team) === 0) continue;
      board.forEachOccupied(row, (x, _, cell) => {
        if (ownerOf(cell) === team || ownerOf(cell) === NO_OWNER) cells.push(x, y, 0);
      });
    }
  }
  return cells;
}

/** The parts of the board that a rectangle covers: up to four, if it crosses the edges. */
export function piecesOf(topology: Topology, { x, y, width, height }: Region): Region[] {
  const walled = topology.kind === 'plane';
  return spansOf(y, height, topology.height, walled).flatMap(([top, bottom]) =>
    spansOf(x, width, topology.width, walled).flatMap(([left, right]) => {
      const [a, b] = [wrapPoint(topology, left, top), wrapPoint(topology, right, bottom)];
      if (!a || !b) return [];
      return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: right - left + 1, height: bottom - top + 1 };
    }),
  );
}

/** Cuts a stretch of one axis, no longer than the board, at the edge. Both ends are included. */
function spansOf(start: number, length: number, side: number, walled: boolean): [first: number, last: number][] {
  const first = walled ? Math.max(start, 0) : start;
  const last = Math.min(start + length, first + side) - 1;
  const edge = (Math.floor(first / side) + 1) * side;
  const spans: [number, number][] = [
    [first, Math.min(last, edge - 1)],
    [edge, last],
  ];
  return spans.filter(([from, to]) => from <= to);
}

/** Writes without checks, across the edges. Beyond a plane's edge nothing happens. */
export function writeCell(universe: Universe, x: number, y: number, cell: Cell): void {
  const point = wrapPoint(universe.topology, x, y);
  if (point) universe.setUnchecked(point.x, point.y, cell);
}
