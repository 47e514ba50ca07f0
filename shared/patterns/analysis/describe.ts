// A classification in words.
import { speedOf } from './classify.ts';
import type { Classification } from './identify.ts';

/** A phrase such as "c/4 diagonal spaceship, period 4" or "becomes a still life at generation 3". */
export function describeClassification(found: Classification): string {
  if (found.kind === 'unknown') {
    if (!found.ash) return `unknown after ${found.generations} generations`;
    return `unknown as a whole: it settles at generation ${found.ash.settlesAt}, but ships fly off`;
  }
  if (found.kind === 'dies out') return found.settlesAt === 0 ? 'empty' : `dies out at generation ${found.settlesAt}`;
  if (found.kind === 'linear growth') {
    return `linear growth from ${found.sources.length} sources: ${found.sources.map(describeClassification).join('; ')}`;
  }
  if ('ships' in found && found.kind !== 'gun') {
    const noun = `${speedOf(found)} ${found.kind}`;
    const burning = found.burning ? `, whose trail burns at ${speedOf(found.burning).split(' ')[0]}` : '';
    if (found.irregularUntil === undefined) return `${noun}, period ${found.period}${burning}`;
    return `${noun}, whose trail has no period by generation ${found.irregularUntil}`;
  }
  const noun = found.kind === 'spaceship' ? `${speedOf(found)} spaceship` : found.kind;
  const period = found.kind === 'still life' ? '' : `, period ${found.period}`;
  if (found.settlesAt === 0) return noun + period;
  return `becomes ${noun.startsWith('o') ? 'an' : 'a'} ${noun}${period}${period && ','} at generation ${found.settlesAt}`;
}
