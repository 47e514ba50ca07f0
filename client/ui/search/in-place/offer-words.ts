import { countText, numberText, payText } from '../../words.ts';
import type { Offer, Task } from './task.ts';
import type { PlacementQuote } from './terms.ts';

const SHIP_NAMES: Record<number, string> = { 5: 'Glider', 9: 'Light ship', 11: 'Middle ship', 13: 'Heavy ship' };
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 });

export function offerName({ kind }: Task, { period, population }: Offer): string {
  if (kind === 'area') return `Period ${period}`;
  return (kind === 'shot' && SHIP_NAMES[population]) || countText(population, 'cell');
}

/** What an offer gives, in a few words each. `speed` is in generations a second. */
export function offerFacts(
  offer: Offer,
  quote: PlacementQuote | undefined,
  generation: number,
  speed: number,
): string[] {
  const { flight, deadline } = offer;
  const time = (generations: number): string =>
    speed > 0 ? `${Math.ceil(generations / speed)} s` : countText(generations, 'generation');
  return [
    quote?.pay ? payText(quote.pay) : '',
    quote?.reach ? `reach ${numberText(quote.reach)}` : '',
    flight ? `hits in ${time(flight.generations)}` : '',
    deadline === undefined ? '' : `${time(Math.max(0, deadline - generation))} left`,
  ].filter(Boolean);
}

export function stateText({ state, kind, soups, period }: Task): string {
  if (kind !== 'area') return state === 'done' ? '' : 'Trying placements…';
  const words = { waiting: 'In line', searching: 'Searching', resting: 'Resting', done: '' }[state];
  return [words, state !== 'waiting' && period === undefined && soups > 0 ? `${compact.format(soups)} soups` : '']
    .filter(Boolean)
    .join(' · ');
}
