import * as z from 'zod';
import { InputError, messageOf, quote } from '../base/input-error.ts';
import { parseJson } from '../base/json.ts';
import { validateLeniently } from '../base/lenient.ts';
import { MAX_OWNERS, stateOf, WALL } from '../grid/cell.ts';
import { TOPOLOGY_KINDS } from '../rules/bounds.ts';
import { LIFE, parseRule } from '../rules/parse.ts';
import type { Rule } from '../rules/rule.ts';
import { forEachMapCell, OWNER_LETTERS } from './map-rows.ts';
import { MAX_UNIVERSE_SIDE, MIN_UNIVERSE_SIDE, type UniverseOptions } from './universe-options.ts';
import { Universe } from './universe.ts';

export const MAP_VERSION = 1;
/** A map needs under 10,000. The rest is for keys that we ignore. */
const MAX_MAP_VALUES = 1_000_000;

const side = z.int().min(MIN_UNIVERSE_SIDE).max(MAX_UNIVERSE_SIDE);
const fields = z.object({
  version: z
    .literal(MAP_VERSION, `this program reads maps whose version is the number ${MAP_VERSION}`)
    .default(MAP_VERSION),
  // Only a label, so a bad one is no reason to refuse the map.
  name: z.string().max(200).optional().catch(undefined),
  width: side,
  height: side,
  fogRadius: z.int().min(0).max(MAX_UNIVERSE_SIDE),
  rule: z.string().optional(),
  topology: z.enum(TOPOLOGY_KINDS).optional(),
  regions: z
    .array(z.object({ x: z.int().min(0), y: z.int().min(0), width: z.int().min(1), height: z.int().min(1) }))
    .max(MAX_OWNERS),
  start: z.array(z.string()),
  states: z.array(z.string()).optional(),
});

/** A starting board, with one region for each player. `start` and `states` are as in BoardRows. */
export type MapFile = z.output<typeof fields>;
type Fault = [path: (string | number)[], message: string];

/** Drops keys that it does not know. */
export const mapFileSchema = fields.superRefine((map, context) => {
  const [path, message] = faultInRegions(map) ?? faultInRows(map) ?? faultInStates(map) ?? [];
  if (path) context.addIssue({ code: 'custom', path, message });
});

/** Throws an InputError that names the place of any fault. */
export function readMapFile(input: string | Uint8Array): MapFile {
  return validateLeniently(mapFileSchema, parseJson(input, 'The map', MAX_MAP_VALUES), 'map');
}

/** For a map that is to run under a rule other than its own. */
export function checkMapStates(map: MapFile, { name, states }: Rule): void {
  if (!map.states) return;
  forEachMapCell(map, (x, y, cell) => {
    if (cell === WALL || stateOf(cell) < states) return;
    throw new InputError(
      `The map's cell at ${x}, ${y} has state ${stateOf(cell)}, but ${name} has only ${states} states.`,
    );
  });
}

/** Player i has region i and is team i. `options` take the place of what the map says. */
export function universeFromMap(map: MapFile, options: Partial<UniverseOptions> = {}): Universe {
  const highestOwner = Array.from(OWNER_LETTERS).findLastIndex((letter) =>
    map.start.some((row) => row.includes(letter)),
  );
  const universe = new Universe({
    width: map.width,
    height: map.height,
    rule: map.rule === undefined ? LIFE : parseRule(map.rule),
    topology: map.topology ?? 'torus',
    players: map.regions.map((region, team) => ({ team, region })),
    teams: Math.max(map.regions.length, highestOwner + 1, 1),
    fog: { mode: 'explored', radius: map.fogRadius },
    ...options,
  });
  forEachMapCell(map, (x, y, cell) => universe.setUnchecked(x, y, cell));
  return universe;
}

function faultInRegions({ regions, width, height }: MapFile): Fault | undefined {
  const index = regions.findIndex((region) => region.x + region.width > width || region.y + region.height > height);
  return index < 0 ? undefined : [['regions', index], `it reaches past the edge of the ${width}×${height} board`];
}

function faultInRows({ start, width, height }: MapFile): Fault | undefined {
  if (start.length !== height) return [['start'], `it has ${start.length} rows, but the height is ${height}`];
  for (const [y, row] of start.entries()) {
    const x = row.search(/[^.oA-W]/);
    if (x >= 0) return [['start', y], `column ${x + 1} is ${quote(row[x])}; a cell is ".", "o", "A" to "V", or "W"`];
    if (row.length !== width) return [['start', y], `it has ${row.length} cells, but the width is ${width}`];
  }
  return undefined;
}

function faultInStates({ start, states, rule = LIFE.name }: MapFile): Fault | undefined {
  let stateCount: number;
  try {
    stateCount = parseRule(rule).states;
  } catch (error) {
    return [['rule'], messageOf(error)];
  }
  if (!states) return undefined;
  if (states.length !== start.length) return [['states'], `it has ${states.length} rows, not ${start.length}`];
  for (const [y, row] of states.entries()) {
    if (row.length !== 2 * start[y].length || /[^\da-f]/i.test(row)) {
      return [['states', y], 'it must have two hexadecimal digits for each cell'];
    }
    for (let x = 0; x < start[y].length; x++) {
      const state = Number.parseInt(row.slice(2 * x, 2 * x + 2), 16);
      if (state >= stateCount) return [['states', y], `cell ${x + 1} has state ${state}, which ${rule} does not have`];
      if ((state === 0) !== '.W'.includes(start[y][x])) {
        return [['states', y], `cell ${x + 1} has state ${state}, but is ${quote(start[y][x])} in start`];
      }
    }
  }
  return undefined;
}
