import { speedOf } from '../../shared/patterns/analysis/classify.ts';
import { describeClassification } from '../../shared/patterns/analysis/describe.ts';
import {
  classifyBriefly,
  identify,
  isDecided,
  isPuffer,
  type Classification,
} from '../../shared/patterns/analysis/identify.ts';
import type { Cycle } from '../../shared/patterns/analysis/cycle.ts';
import { Evolution } from '../../shared/patterns/analysis/evolve.ts';
import { classicName } from '../../shared/patterns/library.ts';
import { populationOf, type Pattern } from '../../shared/patterns/data/pattern.ts';
import { cellsAt } from '../../shared/patterns/data/transform.ts';
import { LIFE } from '../../shared/rules/parse.ts';
import type { Rule } from '../../shared/rules/rule.ts';
import { traitsOf } from '../../shared/rules/traits.ts';

/** As on the command line. */
const CARD_LIMITS = { ash: true };
/** The cells of all an animation's frames together. */
const MAX_ANIMATION_CELLS = 80_000;
/** How many frames an animation has when the pattern does not repeat. */
const OPEN_ENDED_FRAMES = 60;
/** Such an animation holds its first generation, which is what will be placed, and its last for this many frames. */
const HELD_FRAMES = 5;
/** Such an animation shows only the cells this near to the pattern's first bounding box. */
const OPEN_ENDED_MARGIN = 6;

/** A loop of generations to draw. */
export interface PatternAnimation {
  /** Each frame is a list of x, y, state triples. */
  readonly frames: readonly Int32Array[];
  /** How far the camera moves in each frame, to follow a spaceship. */
  readonly drift: readonly [x: number, y: number];
}

export interface CycleSummary extends Omit<Cycle, 'phases' | 'settlesAt'> {
  /** A spaceship's, such as "c/4 diagonal". */
  readonly speed?: string;
  /** The range of cell counts over all phases. */
  readonly population: readonly [least: number, most: number];
}

export interface Inspection {
  /** What the pattern is or becomes, in a few words. */
  readonly summary: string;
  /** Only if a longer run may yet tell what it is. */
  readonly provisional?: true;
  /** Only if the pattern repeats from its very first generation. */
  readonly cycle?: CycleSummary;
  readonly classicName?: string;
  /** Absent if the pattern is too large to animate. */
  readonly animation?: PatternAnimation;
}

/** Runs a pattern to find what its card shows. Unless `isBrief`, that may take seconds. */
export function inspect(pattern: Pattern, rule: Rule, isBrief = false): Inspection {
  if (!traitsOf(rule).endless) return { summary: 'depends on chance or on the board' };
  const first = isBrief ? classifyBriefly(pattern, rule, CARD_LIMITS) : undefined;
  if (first && !isDecided(first)) {
    return { summary: 'running it…', provisional: true, animation: openEndedAnimation(pattern, rule, first) };
  }
  const found = first ?? identify(pattern, rule, CARD_LIMITS);
  const summary = describeClassification(found);
  if (!('phases' in found) || found.settlesAt > 0)
    return { summary, animation: openEndedAnimation(pattern, rule, found) };

  const { kind, period, dx, dy, heat, rotor, apgcode, phases } = found;
  const counts = phases.map((phase) => populationOf(phase.pattern));
  const population = [Math.min(...counts), Math.max(...counts)] as const;
  const speed = kind === 'spaceship' ? speedOf(found) : undefined;
  const cells = counts.reduce((sum, count) => sum + count);
  const frames =
    cells > MAX_ANIMATION_CELLS ? undefined : phases.map((phase) => cellsAt(phase.pattern, phase.x, phase.y));
  return {
    summary,
    cycle: { kind, period, dx, dy, heat, rotor, apgcode, speed, population },
    classicName: rule.name === LIFE.name ? classicName(apgcode) : undefined,
    animation: frames && { frames, drift: [dx / period, dy / period] },
  };
}

function openEndedAnimation(pattern: Pattern, rule: Rule, found: Classification): PatternAnimation | undefined {
  const [from, to] = spanOf(found);
  const evolution = new Evolution(pattern, rule);
  const frames: Int32Array[] = [];
  for (let cells = 0; evolution.generation < to; evolution.step()) {
    cells += populationOf(evolution.pattern);
    if (cells > MAX_ANIMATION_CELLS) break;
    if (evolution.generation < from) continue;
    const frame = near(pattern, cellsAt(evolution.pattern, evolution.x, evolution.y));
    frames.push(...new Array<Int32Array>(evolution.generation === 0 ? HELD_FRAMES : 1).fill(frame));
  }
  return frames.length > HELD_FRAMES ? { frames, drift: [0, 0] } : undefined;
}

/** The generations worth showing. A gun loops without a jump once its stream has filled the picture. */
function spanOf(found: Classification): [from: number, to: number] {
  if (found.kind === 'gun') return [3 * found.period, 4 * found.period];
  const isOpenEnded = found.kind === 'unknown' || found.kind === 'linear growth' || isPuffer(found);
  return [0, Math.min(OPEN_ENDED_FRAMES, isOpenEnded ? Infinity : found.settlesAt + HELD_FRAMES)];
}

function near({ width, height }: Pattern, cells: Int32Array): Int32Array {
  const within = (value: number, size: number): boolean =>
    value >= -OPEN_ENDED_MARGIN && value < size + OPEN_ENDED_MARGIN;
  return cells.filter((_, at) => within(cells[at - (at % 3)], width) && within(cells[at - (at % 3) + 1], height));
}
