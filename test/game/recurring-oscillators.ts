// Writes Frontier's lists of the oscillators that recur among walls. Run it with tsx and a list's name:
//   common     those that wells are drawn to keep out. This is part of the replay format.
//   recurring  those that still recur in wells, which bots know.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Random } from '../../shared/base/random.ts';
import { spotAmong } from '../../shared/game/modes/frontier/bots/shape-search.ts';
import { drawingOf, DRAWN, Stock } from '../../shared/game/modes/frontier/stock.ts';
import { oscillatorAmong, rowsOfCells } from '../../shared/game/modes/frontier/well-cells.ts';
import { drawRaggedWalls, drawWalls } from '../../shared/game/modes/frontier/well-inside.ts';
import { WELL_SIDE } from '../../shared/game/modes/frontier/well-shape.ts';
import { makePattern } from '../../shared/patterns/data/pattern.ts';
import { cellsAt, orient, ORIENTATIONS } from '../../shared/patterns/data/transform.ts';
import { rleBody } from '../../shared/patterns/formats/rle.ts';
import { SpotSearch } from '../../shared/search/in-place/spot-search.ts';

const [SEARCHED_WELLS, WORK, TESTED_WELLS] = [600, 4000, 2000];
export const AREA = { x: 1, y: 1, width: WELL_SIDE, height: WELL_SIDE };
const SIDE = WELL_SIDE + 2;

const LISTS = {
  common: { draw: drawRaggedWalls, from: 5, oneIn: 200, name: 'COMMON_OSCILLATORS', file: 'common-oscillators.ts' },
  recurring: { draw: drawWalls, from: 4, oneIn: 200, name: 'RECURRING', file: 'bots/recurring.ts' },
};

/** The walls of a well and of the ring round it. */
export function sampleWell(seed, draw = drawWalls) {
  return draw({ mouths: [['east'], ['west', 'east'], ['west'], ['west', 'east']][seed % 4] }, new Random(seed * 7919));
}

/** A find's cells, the others that it uses, and each wall where a cell would otherwise be born. */
function entryOf(walls, find) {
  const { phases } = oscillatorAmong(walls, rowsOfCells(AREA, cellsAt(find.pattern, find.x, find.y)));
  const has = (rows, x, y) => x >= 0 && ((rows[y] ?? 0) >> x) & 1;
  const around = (rows, x, y) => [-1, 0, 1].flatMap((dy) => [-1, 0, 1].filter((dx) => has(rows, x + dx, y + dy)));
  const cells = [];
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      if (has(phases[0], x, y)) cells.push({ x, y, mark: DRAWN.live });
      else if (phases.some((rows) => has(rows, x, y))) cells.push({ x, y, mark: DRAWN.used });
      else if (has(walls, x, y) && phases.some((rows) => around(rows, x, y).length === 3))
        cells.push({ x, y, mark: DRAWN.wall });
    }
  }
  const outline = makePattern(cells.flatMap(({ x, y, mark }) => [x, y, mark === DRAWN.wall ? 2 : 1]));
  const kind = ORIENTATIONS.map((turn) => rleBody(orient(outline, turn))).sort((a, b) => (a < b ? -1 : 1))[0];
  return { kind: `${find.period} ${kind}`, drawing: [find.period, drawingOf(cells)] };
}

function recurring({ draw, from, oneIn }) {
  const drawings = new Map();
  for (let seed = 0; seed < SEARCHED_WELLS; seed++) {
    const walls = sampleWell(seed, draw);
    for (const find of new SpotSearch(spotAmong(walls)).advance(WORK).filter(({ period }) => period >= from)) {
      const { kind, drawing } = entryOf(walls, find);
      if (!drawings.has(kind)) drawings.set(kind, drawing);
    }
  }
  const wells = Array.from({ length: TESTED_WELLS }, (_, index) => sampleWell(SEARCHED_WELLS + index, draw));
  return [...drawings.values()].filter((drawing) => {
    const stock = new Stock([drawing]);
    return wells.filter((walls) => stock.bestAmong(walls)).length * oneIn >= TESTED_WELLS;
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const list = LISTS[process.argv[2]];
  const rows = recurring(list)
    .sort((a, b) => a[0] - b[0])
    .map(([period, drawing]) => `  [${period}, '${drawing}'],\n`);
  writeFileSync(
    new URL(`../../shared/game/modes/frontier/${list.file}`, import.meta.url),
    `// Written by test/game/recurring-oscillators.ts.

/** The period and drawing of each oscillator from period ${list.from} that was found to fit one well in ${list.oneIn}. See DRAWN. */
export const ${list.name}: readonly (readonly [period: number, drawing: string])[] = [\n${rows.join('')}];\n`,
  );
}
