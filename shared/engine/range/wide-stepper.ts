import { LIVE_PLANE } from '../../grid/cell-format.ts';
import { ROW_WORDS } from '../../grid/plane-layout.ts';
import type { Planes } from '../../grid/planes.ts';
import { growRegion, overlapOf, type Region } from '../../grid/region.ts';
import { addRegion, coveringRegions } from '../../grid/tile-regions.ts';
import type { TileSet } from '../../grid/tile-set.ts';
import { type Topology, wrapRegion } from '../../grid/topology.ts';
import { livingCounts } from '../../rules/families/range.ts';
import { neighbourhoodSize, RANGE_SHAPES } from '../../rules/range-shapes.ts';
import type { RangeRule } from '../../rules/rule.ts';
import { liveBox } from './live-cells.ts';
import { outlineOf, type OutlinePiece } from './outline.ts';
import { BORN, SURVIVES } from './row-outcomes.ts';
import { SlideDifferences } from './slide-differences.ts';

/** Wider regions are cut up, which bounds the tables of running sums. */
const MAX_REGION_WIDTH = 4096;

/** What the stepper needs of a rule. All boards share it. */
export interface WideRule {
  readonly range: number;
  /** How far the neighbourhood slides at a time. */
  readonly step: number;
  readonly outline: readonly OutlinePiece[];
  /** By count of live cells. */
  readonly outcomes: Int16Array;
}

export function wideRuleOf(rule: RangeRule): WideRule {
  const { range, neighbourhood } = rule;
  const outcomes = new Int16Array(neighbourhoodSize(range, neighbourhood) + 1);
  for (const [alive, intervals] of livingCounts(rule).entries()) {
    for (const [min, max] of intervals)
      for (let count = min; count <= max; count++) outcomes[count] |= alive ? SURVIVES : BORN;
  }
  return { range, step: RANGE_SHAPES[neighbourhood].step, outline: outlineOf(range, neighbourhood), outcomes };
}

/**
 * Larger than Life at long range. It works only on the cells that are in range of both a change and a live cell, and
 * says of each whether it is born or survives. The step kernel then ages the rest.
 */
export class WideRangeStepper {
  readonly #rule: WideRule;
  readonly #planes: Planes;
  readonly #topology: Topology;
  readonly #differences: SlideDifferences;

  constructor(rule: WideRule, planes: Planes, topology: Topology) {
    this.#rule = rule;
    this.#planes = planes;
    this.#topology = topology;
    this.#differences = new SlideDifferences(planes, topology, rule.range, rule.outline);
  }

  /** Adds to the changed tiles those in range of them, and writes their outcomes to the live plane of `next`. */
  step(next: Planes, tiles: TileSet): void {
    for (const changed of coveringRegions(tiles)) {
      for (const piece of wrapRegion(this.#topology, growRegion(changed, this.#rule.range))) addRegion(tiles, piece);
    }
    for (const region of coveringRegions(tiles)) {
      addRegion(tiles, region);
      for (let x = region.x; x < region.x + region.width; x += MAX_REGION_WIDTH) {
        this.#stepRegion(overlapOf(region, { ...region, x, width: MAX_REGION_WIDTH }), next);
      }
    }
  }

  #stepRegion(region: Region, next: Planes): void {
    const { range, step, outcomes } = this.#rule;
    const { words, layout } = next.memory;
    const whenAlone = outcomes[0] & BORN ? -1 : 0;
    for (let column = region.x >> 5; column * 32 < region.x + region.width; column++) {
      const first = next.at(LIVE_PLANE) + layout.wordAt(column, region.y);
      for (let row = 0; row < region.height; row++) words[first + row * ROW_WORDS] = whenAlone;
    }
    const live = liveBox(this.#planes, this.#topology, growRegion(region, range));
    if (!live) return;
    const { x, y, width, height } = overlapOf(region, growRegion(live, range));
    // Each row starts where no live cell is in range, so that its count starts from 0.
    const left = (live.x - range) & ~31;
    const area = { x: left, y, width: (x + width - left + 31) & ~31, height };
    const table = this.#differences.reserve(area, outcomes.length + area.width / 8);
    const decided = table + outcomes.length;
    const { numbers, decideRow } = this.#differences.adder;
    numbers.set(outcomes, table);
    this.#differences.forEachRow(area, live, (row, differences) => {
      decideRow(differences, area.width, table, decided, step);
      this.#writeRow(area, row, decided, region.x, next);
    });
  }

  /** Cells to the left of `firstX` were only counted. */
  #writeRow(area: Region, y: number, decided: number, firstX: number, next: Planes): void {
    const { numbers } = this.#differences.adder;
    const { words, layout } = next.memory;
    for (let x = Math.max(area.x, firstX); x < area.x + area.width; x += 32) {
      const at = decided + ((x - area.x) >> 3);
      const even = (numbers[at] & 0xffff) | (numbers[at + 2] << 16);
      const odd = (numbers[at + 1] & 0xffff) | (numbers[at + 3] << 16);
      const born = (even & 0xff00ff) | ((odd & 0xff00ff) << 8);
      const survives = ((even >> 8) & 0xff00ff) | (odd & ~0xff00ff);
      const index = layout.wordAt(x >> 5, y);
      const alive = words[this.#planes.at(LIVE_PLANE) + index];
      words[next.at(LIVE_PLANE) + index] = (alive & survives) | (~alive & born);
    }
  }
}
