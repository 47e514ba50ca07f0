import { InputError } from '../../base/input-error.ts';
import { Board } from '../../grid/board.ts';
import { LIFE, parseBoundedRule, tryParseRule } from '../../rules/parse.ts';
import { traitsOf } from '../../rules/traits.ts';
import { isApgcode } from './apgcode.ts';
import { classify } from '../analysis/classify.ts';
import { describeClassification } from '../analysis/describe.ts';
import { adaptToRule } from '../data/adapt.ts';
import { writeLife105, writeLife106 } from './life.ts';
import { writeMacrocell } from './macrocell-write.ts';
import { writePlaintext } from './plaintext.ts';
import { writeRle } from './rle.ts';
import { boardToPattern } from '../data/from-board.ts';
import type { Pattern } from '../data/pattern.ts';
import { cornerOnGrid, gridNamedBy } from '../data/placement.ts';

export const PATTERN_FORMATS = ['rle', 'cells', 'life105', 'life106', 'mc', 'apgcode'] as const;
export type PatternFormat = (typeof PATTERN_FORMATS)[number];

export interface WriteOptions {
  /** Is told of anything that the format cannot hold, and that changes how the pattern runs. */
  readonly warn?: (message: string) => void;
}

const WRITERS: Record<PatternFormat, (pattern: Pattern, warn: (message: string) => void) => string> = {
  rle: (pattern) => writeRle(pattern),
  cells: writePlaintext,
  life105: (pattern) => writeLife105(withPositionOnGrid(pattern)),
  life106: (pattern) => writeLife106(withPositionOnGrid(pattern)),
  mc: (pattern) => writeMacrocell(withPositionOnGrid(pattern)),
  apgcode: writeApgcode,
};

/** The text of a file, ending in a line break. Throws an InputError if the format cannot hold the pattern. */
export function writePattern(
  source: Pattern | Board,
  format: PatternFormat = 'rle',
  options: WriteOptions = {},
): string {
  if (!PATTERN_FORMATS.includes(format)) throw new InputError(`The formats are ${PATTERN_FORMATS.join(', ')}.`);
  const pattern = source instanceof Board ? boardToPattern(source) : source;
  if (typeof pattern?.cells?.length !== 'number' || !Number.isInteger(pattern.width)) {
    throw new InputError('Give a pattern, or a board such as universe.view().');
  }
  const { warn = (): void => {} } = options;
  const text = WRITERS[format](pattern, warn);
  if (format !== 'rle' && format !== 'mc' && dependsOnGeneration(pattern)) {
    warn('The generation is lost, and under this rule it says what state the background is in. Use rle or mc.');
  }
  return text;
}

/** A frame of the grid's size overrules the position, but only RLE has a frame. */
function withPositionOnGrid(pattern: Pattern): Pattern {
  const grid = gridNamedBy(pattern.rule);
  const corner = grid && cornerOnGrid(pattern, grid);
  if (!corner) return pattern;
  return {
    ...pattern,
    position: { x: corner.x - Math.floor(grid.width / 2), y: corner.y - Math.floor(grid.height / 2) },
  };
}

/** On an endless grid, the cells of a B0 rule are those that differ from a background that may flash. */
function dependsOnGeneration({ rule: text, generation = 0 }: Pattern): boolean {
  const { rule, bounds } = tryParseRule(text ?? '') ?? {};
  return !!rule && !(bounds?.width && bounds.height) && generation % traitsOf(rule).backgrounds.length !== 0;
}

function writeApgcode(pattern: Pattern, warn: (message: string) => void): string {
  const { rule, bounds } = parseBoundedRule(pattern.rule ?? LIFE.name);
  if (bounds) warn("An apgcode is of the endless plane, so the grid and the pattern's place on it are lost.");
  const adapted = adaptToRule(pattern, rule);
  if (adapted.refusal) throw new InputError(adapted.refusal);
  const found = classify(adapted.pattern, rule);
  if ('apgcode' in found && found.settlesAt === 0) {
    if (isApgcode(found.apgcode)) return `${found.apgcode}\n`;
    throw new InputError(`The pattern is too large for an apgcode. Its class is ${found.apgcode}.`);
  }
  if (pattern.cells.length === 0) return 'xs0_0\n';
  throw new InputError(
    `Only a still life, an oscillator or a spaceship has an apgcode. This pattern: ${describeClassification(found)}.`,
  );
}
