// What a bot can put in a well without searching.
import { Evolution } from '../../../../patterns/analysis/evolve.ts';
import { forEachCell } from '../../../../patterns/data/phase.ts';
import { LIBRARY, libraryPattern } from '../../../../patterns/library.ts';
import { LIFE } from '../../../../rules/parse.ts';
import { drawingOf, DRAWN, Stock, type MarkedCell, type StockEntry } from '../stock.ts';
import { WELL_SIDE } from '../well-shape.ts';
import { RECURRING } from './recurring.ts';

const stocks = new Map<boolean, Stock>();

export function stockOf(knowsRecurring: boolean): Stock {
  const stock = stocks.get(knowsRecurring) ?? new Stock([...libraryEntries(), ...(knowsRecurring ? RECURRING : [])]);
  stocks.set(knowsRecurring, stock);
  return stock;
}

function libraryEntries(): StockEntry[] {
  return LIBRARY.filter(({ role }) => role === 'oscillator').flatMap(({ id, period = 1 }): StockEntry[] => {
    const pattern = libraryPattern(id);
    if (Math.max(pattern.width, pattern.height) > WELL_SIDE) return [];
    const cells: MarkedCell[] = [];
    for (const evolution = new Evolution(pattern, LIFE); evolution.generation < period; evolution.step()) {
      const mark = evolution.generation === 0 ? DRAWN.live : DRAWN.used;
      forEachCell(evolution, (x, y) => cells.push({ x, y, mark }));
    }
    return [[period, drawingOf(cells)]];
  });
}
