import { InputError } from '../../../shared/base/input-error.ts';
import { EndlessSimulation } from '../../../shared/engine/endless.ts';
import { Simulation, type SimulationOptions } from '../../../shared/engine/simulation.ts';
import { stateOf } from '../../../shared/grid/cell.ts';
import { countStates } from '../../../shared/grid/counts.ts';
import type { Point, Region, Size } from '../../../shared/grid/region.ts';
import { writeRle } from '../../../shared/patterns/formats/rle.ts';
import { ruleWithBounds } from '../../../shared/patterns/data/from-board.ts';
import { makePattern, populationOf, type Pattern } from '../../../shared/patterns/data/pattern.ts';
import type { Phase } from '../../../shared/patterns/data/phase.ts';
import { boundsSuffix } from '../../../shared/rules/bounds-notation.ts';
import type { Bounds } from '../../../shared/rules/bounds.ts';
import { isGollyRule } from '../../../shared/rules/golly/read.ts';
import type { RuleFileFinder } from '../../../shared/rules/resolve.ts';
import type { Rule } from '../../../shared/rules/rule.ts';
import { againstBackground } from '../../../shared/rules/states.ts';
import { traitsOf } from '../../../shared/rules/traits.ts';
import { chooseRuleToRun } from '../pattern-input.ts';
import type { NamedRule } from '../rule-input.ts';
import { forEachGroup, phaseOf, type CellSource } from './cells.ts';
import { fillBoard, parseFill } from './fill.ts';
import { boardPicture } from '../../../shared/patterns/data/picture.ts';
import { chooseGrid } from './grid-choice.ts';
import { withParameters, type ParameterChanges } from './parameters.ts';
import type { Runnable } from './runnable.ts';

/** A bounded or an endless grid, with each bounded axis running from 0. */
type Grid = CellSource & Pick<Runnable, 'step' | 'counts' | 'picture'>;

export interface StartOptions {
  readonly size?: Size;
  /** As `--fill` takes it. The pattern goes on top. */
  readonly fill?: string;
  readonly seed?: number;
  readonly set?: ParameterChanges;
  /** How many will be stepped. */
  readonly generations?: number;
  readonly findRuleFile?: RuleFileFinder;
}

/** Puts a pattern on its grid. With no pattern, the grid starts as a random soup. */
export function runnablePattern(
  original: Pattern | undefined,
  asked: NamedRule | undefined,
  start: StartOptions = {},
): Runnable {
  const {
    pattern,
    rule: written,
    bounds: suffix,
  } = chooseRuleToRun(original ?? makePattern([]), asked, start.findRuleFile);
  const rule = withParameters(written, start.set);
  if (start.size && asked?.bounds && (suffix?.width !== start.size.width || suffix.height !== start.size.height)) {
    throw new InputError(`--size and the bounds ${boundsSuffix(suffix)} give different sizes.`);
  }
  if (!original && !start.size && !suffix) throw new InputError('Give a file, or --size for a soup.');
  const { bounds, corner } = chooseGrid(pattern, { rule, bounds: suffix }, start.size, start.generations);
  const hasAllEdges = bounds !== undefined && bounds.width > 0 && bounds.height > 0;
  const shares = original && start.fill === undefined ? undefined : parseFill(start.fill, rule);
  if (shares && !hasAllEdges) {
    throw new InputError(original ? '--fill needs a bounded grid: give --size.' : 'Give a file, or --size for a soup.');
  }
  const grid = hasAllEdges
    ? boundedGrid({ pattern, ...corner }, { rule, topology: bounds, seed: start.seed }, shares)
    : endlessGrid(pattern, corner, rule, bounds);
  // Where the background flashes, the cells mean nothing without their generation.
  const showsGeneration = pattern.generation !== undefined || (!hasAllEdges && traitsOf(rule).backgrounds.length > 1);
  let generation = pattern.generation ?? 0;
  return {
    rule,
    get generation() {
      return generation;
    },
    step() {
      grid.step();
      generation++;
    },
    counts: () => grid.counts(),
    picture: () => grid.picture(),
    result() {
      const { pattern: shape, x, y } = phaseOf(grid);
      const frame = {
        x: bounds?.width ? -x : 0,
        y: bounds?.height ? -y : 0,
        width: bounds?.width || shape.width,
        height: bounds?.height || shape.height,
      };
      // Golly spells the cells of its two-state rule files with b and o.
      const states = isGollyRule(traitsOf(rule).file?.source ?? '') ? rule.states : undefined;
      const rle = writeRle(
        {
          ...shape,
          rule: ruleWithBounds(rule, bounds),
          frame,
          ...(pattern.position && !bounds && { position: { x, y } }),
          ...(showsGeneration && { generation }),
        },
        states,
      );
      const { width, height } = frame;
      return { text: rle, json: { generation, population: populationOf(shape), width, height, rle: rle.trimEnd() } };
    },
  };
}

function boundedGrid(start: Phase, options: SimulationOptions, shares: readonly number[] | undefined): Grid {
  const simulation = new Simulation(options);
  const { board } = simulation;
  if (shares) fillBoard(board, shares, options.seed ?? 0);
  forEachGroup(start, (x, y, bits, state) => board.fillBits(x, y, bits, state));
  return {
    step: () => simulation.step(),
    population: () => simulation.population(),
    counts: () => countStates(board),
    picture: () => boardPicture(board),
    forEachCell: (visit) => boardPicture(board).forEachCell(visit),
  };
}

function endlessGrid(pattern: Pattern, corner: Point, rule: Rule, bounds: Bounds | undefined): Grid {
  const simulation = new EndlessSimulation({ rule, bounds });
  const { backgrounds } = traitsOf(rule);
  // Under B0, stepping the empty plane brings it to the state on which the file's cells stand.
  while (simulation.background !== backgrounds[(pattern.generation ?? 0) % backgrounds.length]) simulation.step();
  simulation.generation = pattern.generation ?? 0;
  forEachGroup({ pattern, ...corner }, (x, y, bits, state) => {
    simulation.fillBits(x, y, bits, againstBackground(state, simulation.background));
  });
  const region = (): Region => simulation.boundingBox() ?? { x: 0, y: 0, width: 0, height: 0 };
  return {
    step: () => simulation.step(),
    population: () => simulation.population(),
    counts() {
      const { width, height } = region();
      const counts = new Array<number>(rule.states).fill(0);
      simulation.forEachCell((_x, _y, cell) => counts[stateOf(cell)]++);
      counts[simulation.background] = width * height - counts.reduce((sum, count) => sum + count);
      return counts;
    },
    picture: () => ({
      region: simulation.population() > 0 ? region() : { x: 0, y: 0, width: 1, height: 1 },
      background: simulation.background,
      forEachCell: (visit) => simulation.forEachCell(visit),
    }),
    forEachCell(visit) {
      const { background } = simulation;
      if (background === 0) simulation.forEachCell(visit);
      else simulation.forEachCell((x, y, cell) => visit(x, y, againstBackground(stateOf(cell), background)));
    },
  };
}
