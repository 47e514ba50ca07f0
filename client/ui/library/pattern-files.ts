// Importing patterns from text and files, and naming the files that they are exported to.
import { messageOf, quote } from '../../../shared/base/input-error.ts';
import { adaptToRule } from '../../../shared/patterns/data/adapt.ts';
import type { Pattern } from '../../../shared/patterns/data/pattern.ts';
import type { PatternFormat } from '../../../shared/patterns/formats/write.ts';
import { notify } from '../kit/toast.tsx';
import type { PanelContext } from '../panel-context.ts';
import { mergeIntoCollection } from './collection.ts';
import { sizeText } from './facts.ts';
import { patternWorker } from './pattern-service.ts';

export const FORMATS: Record<PatternFormat, { readonly name: string; readonly extension: string }> = {
  rle: { name: 'RLE', extension: 'rle' },
  cells: { name: 'Plaintext', extension: 'cells' },
  life105: { name: 'Life 1.05', extension: 'lif' },
  life106: { name: 'Life 1.06', extension: 'lif' },
  mc: { name: 'Macrocell', extension: 'mc' },
  apgcode: { name: 'apgcode', extension: 'txt' },
};

/**
 * Reads pasted text or a file in the worker. A collection is merged into the player's own, and gives undefined.
 * Rejects with a message fit to show.
 */
export async function openPattern(source: string | File): Promise<Pattern | undefined> {
  try {
    const opened = await patternWorker.call('open', source);
    if ('pattern' in opened) {
      if (opened.warning) notify(opened.warning, 'warning');
      return opened.pattern;
    }
    mergeIntoCollection(opened.collection);
    return undefined;
  } catch (error) {
    throw typeof source === 'string' ? error : new Error(`${quote(source.name)}: ${messageOf(error)}`);
  }
}

/** Reads a pattern and adapts it to the room's rule. If it cannot be placed, tells the player and gives undefined. */
export async function importPattern(source: string | File, context: PanelContext): Promise<Pattern | undefined> {
  try {
    const opened = await openPattern(source);
    if (!opened || !context.rule) return opened;
    const { pattern, warning, refusal } = adaptToRule(opened, context.rule);
    const obstacle = refusal ?? obstacleToPlacing(pattern, context);
    if (obstacle ?? warning) context.notify([warning, obstacle].join(' ').trim(), obstacle ? 'error' : 'warning');
    return obstacle ? undefined : pattern;
  } catch (error) {
    context.notify(messageOf(error), 'error');
    return undefined;
  }
}

/** Why the player can never place a pattern, whichever way it is turned. */
export function obstacleToPlacing(pattern: Pattern, { region, pricing }: PanelContext): string | undefined {
  const { width, height } = pattern;
  if (width === 0) return 'It has no live cells under this rule.';
  if (!region) return undefined;
  const fits = (across: number, down: number): boolean => across <= region.width && down <= region.height;
  if (!fits(width, height) && !fits(height, width)) {
    return `Too big for your region: the pattern is ${sizeText(pattern)}, and your region is ${sizeText(region)}.`;
  }
  return pricing?.whyTooDear(pattern);
}

export function fileNameOf({ name = '' }: Pattern, format: PatternFormat): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['pattern'];
  return `${words.join('-').slice(0, 60)}.${FORMATS[format].extension}`;
}
