// RLE and Golly's Extended RLE.
import { InputError } from '../../base/input-error.ts';
import { decodeText } from '../../base/text.ts';
import { isMarkedRule, LIFE, tryParseRule } from '../../rules/parse.ts';
import { MAX_STATES } from '../../rules/states.ts';
import { highestState, type Box, type Pattern } from '../data/pattern.ts';
import { oneLine, taggedNotes } from './notes.ts';
import {
  collectCells,
  errorAt,
  hasBounds,
  linesOf,
  MAX_PATTERN_CELLS,
  type CollectedCells,
  type ReadOptions,
} from './reader-support.ts';
import { chooseAlphabet, rleBody, scanRleBody, type CapitalsTest } from './rle-body.ts';
import { readRleHeader, type RleHeader } from './rle-header.ts';
import { MIN_PLAIN_LENGTH, readPlainRleBody } from './rle-plain.ts';

export { rleBody } from './rle-body.ts';

const LINE_LENGTH = 70;

/** Reads RLE. The header and the closing "!" may be missing, and a wrong size in the header does no harm. */
export function readRleFile(text: string, options: ReadOptions = {}): Pattern {
  return read(text, options, isCapitalisedFile);
}

/** Like `readRleFile`, but quicker to take "B" for a dead cell. Stored replays depend on how it reads their stamps. */
export function readRle(text: string, options: ReadOptions = {}): Pattern {
  return read(text, options, (body, states) => states === 2 || /o/i.test(body));
}

/** Whether a "B" is a "b" that has been put in capitals: with all the other cells, or as the start of a sentence. */
function isCapitalisedFile(body: string): boolean {
  return !/[bo]/.test(body) ? body.includes('O') : !body.trimStart().slice(1).includes('B');
}

function read(text: string, options: ReadOptions, isCapitalised: CapitalsTest): Pattern {
  const source = decodeText(text);
  const header = readRleHeader(source);
  const { notes, size, bodyAt, position, generation } = header;
  if (bodyAt === source.length && size?.width !== 0) {
    throw size ? errorAt(source, bodyAt, 'no cells follow the header') : new InputError('There is no pattern to read.');
  }

  const alphabet = chooseAlphabet(source, bodyAt, statesOfRule(notes.rule) ?? options.rule?.states, isCapitalised);
  const mark = source.indexOf('!', bodyAt);
  let end = mark + 1;
  const { maxCells = MAX_PATTERN_CELLS } = options;
  const collected =
    (mark - bodyAt >= MIN_PLAIN_LENGTH
      ? readPlainRleBody(source.slice(bodyAt, mark), alphabet, maxCells)
      : undefined) ?? collectCells(source, options, (add) => (end = scanRleBody(source, bodyAt, alphabet, add)));
  for (const line of linesOf(source, end)) {
    if (/^#[CD](?:\s|$)/i.test(line.text)) notes.addTagged(line.text);
  }
  const frame = frameOf(header, collected);
  return {
    ...collected.shape,
    ...notes.finish(size !== undefined && highestState(collected.shape) <= 1),
    ...(position && { position: { x: position.x + collected.x, y: position.y + collected.y } }),
    ...(frame && { frame }),
    ...(generation && { generation }),
  };
}

/** How many states the named rule has, if one is named. A rule that we cannot run may use any state. */
function statesOfRule(rule: string | undefined): number | undefined {
  if (!rule) return undefined;
  return isMarkedRule(rule) ? MAX_STATES : (tryParseRule(rule.split(':')[0])?.rule.states ?? MAX_STATES);
}

function frameOf({ size }: RleHeader, { shape, x, y }: CollectedCells): Box | undefined {
  if (!size || x + shape.width > size.width || y + shape.height > size.height) return undefined;
  return size.width === shape.width && size.height === shape.height ? undefined : { x: 0 - x, y: 0 - y, ...size };
}

/**
 * Writes the notes, a header, and the cells in lines of 70 characters. A position or a generation makes it Extended RLE.
 * `states` is for a rule whose name does not tell how many it has.
 */
export function writeRle(pattern: Pattern, states?: number): string {
  const { position, generation, rule = highestState(pattern) <= 1 ? LIFE.name : undefined } = pattern;
  // The margin inside a frame says where the cells lie on a bounded grid. Elsewhere it says nothing.
  const box = (hasBounds(rule) && pattern.frame) || { x: 0, y: 0, width: pattern.width, height: pattern.height };
  const extended = [
    ...(position ? [`Pos=${position.x + box.x},${position.y + box.y}`] : []),
    ...(generation ? [`Gen=${generation}`] : []),
  ];
  const multiState = (states ?? statesOfRule(rule)) !== 2;
  const lines = [
    ...(extended.length > 0 ? [`#CXRLE ${extended.join(' ')}`] : []),
    ...taggedNotes(pattern),
    `x = ${box.width}, y = ${box.height}${rule ? `, rule = ${oneLine(rule)}` : ''}`,
    rleBody(pattern, { left: -box.x, top: -box.y, lineLength: LINE_LENGTH, multiState }),
  ];
  return `${lines.join('\n')}\n`;
}
