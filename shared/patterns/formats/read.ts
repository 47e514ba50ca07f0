import { InputError } from '../../base/input-error.ts';
import { decodeText } from '../../base/text.ts';
import { isApgcode, readApgcode } from './apgcode.ts';
import { isDblife, readDblife } from './dblife.ts';
import { gunzip, isGzip } from './gzip.ts';
import { isCoordinatePair, readLife105, readLife106 } from './life.ts';
import { isMacrocellLine, readMacrocell } from './macrocell-read.ts';
import { readMcell } from './mcell.ts';
import { isRowOfCells, readPlaintext } from './plaintext.ts';
import { linesOf, type ReadOptions } from './reader-support.ts';
import { findHeaderLine } from './rle-header.ts';
import { readRleFile } from './rle.ts';
import { isZip, openZip } from './zip.ts';
import type { Pattern } from '../data/pattern.ts';

type Reader = (source: string, options: ReadOptions) => Pattern;

/** What Markdown and forums put around a pasted pattern. */
const CODE_FENCE = /^[ \t]{0,8}(?:```\w*$|\[code\])|\[\/code\]$/gim;
/** What e-mail and Markdown put before each line of a quotation. */
const QUOTATION = /^[ \t]{0,8}>[ >]*/gm;
// oxlint-disable-next-line no-control-regex -- a terminal's codes start with the escape character
const COLOUR_CODE = /\x1b\[[\d;]{0,20}[mK]/g;

/**
 * Reads RLE, Extended RLE, plaintext, Life 1.05, Life 1.06, macrocell, MCell, dblife or an apgcode, alone, gzipped or in
 * a zip. The content tells the format. Throws an InputError, with line and column, for what is malformed or over a limit.
 */
export function readPattern(input: string | Uint8Array | ArrayBuffer, options: ReadOptions = {}): Pattern {
  const source = unpackText(input instanceof ArrayBuffer ? new Uint8Array(input) : input);
  return chooseReader(source)(source, options);
}

/** The text of a file that may be zipped or gzipped, or pasted from a forum or a terminal. */
export function unpackText(input: string | Uint8Array): string {
  const file = typeof input !== 'string' && isZip(input) ? openZip(input).bytes : input;
  const text = decodeText(typeof file !== 'string' && isGzip(file) ? gunzip(file) : file);
  // These are found far sooner than by the expressions, and a large file has none.
  if (!['\x1b', '>', '`', '['].some((sign) => text.includes(sign))) return text;
  return text.replace(COLOUR_CODE, '').replace(QUOTATION, blankOut).replace(CODE_FENCE, blankOut);
}

/** Replaces text with spaces, so that an error still names the right line and column. */
function blankOut(text: string): string {
  return ' '.repeat(text.length);
}

/** Tells the format from the first line of cells, in preference to a heading such as "#Life 1.06", which may be missing or wrong. */
function chooseReader(source: string): Reader {
  if (source.slice(0, 1024).includes('\0')) {
    throw new InputError('This is not a pattern file: it holds binary data, as an image does.');
  }
  if (findHeaderLine(source)) return readRleFile;
  if (isDblife(source)) return readDblife;
  let announced: Reader | undefined;
  let hasBlocks = false;
  for (const { text } of linesOf(source)) {
    if (text === '') continue;
    if (/^#MCell/i.test(text)) return readMcell;
    if (/^#\s*Life\s*1\.0[56]/i.test(text)) announced = text.includes('1.05') ? readLife105 : readLife106;
    else if (/^#P(?![a-z])/i.test(text)) hasBlocks = true;
    else if (/^!./.test(text)) announced ??= readPlaintext;
    else if (isApgcode(text)) return readApgcode;
    else if (isCoordinatePair(text)) return readLife106;
    else if (isMacrocellLine(text)) return readMacrocell;
    else if (isRowOfCells(text)) {
      if (hasBlocks || (announced && announced !== readPlaintext)) return readLife105;
      // Nothing but "o" may also be the first line of RLE that has no header.
      return !announced && /^o+$/.test(text) && source.includes('$') ? readRleFile : readPlaintext;
    } else if (!/^[#!]/.test(text)) {
      return /^[\dbo.A-Xp-y]*\$/.test(text) ? readRleFile : (announced ?? readRleFile);
    }
  }
  return announced ?? readRleFile;
}
