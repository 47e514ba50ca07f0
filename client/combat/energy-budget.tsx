import { computed, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Generator } from '../../shared/game/combat/status.ts';
import type { Point } from '../../shared/grid/region.ts';
import { populationOf, type Pattern } from '../../shared/patterns/data/pattern.ts';
import type { Budget } from '../ui/game/model/budget.ts';
import { Icon } from '../ui/kit/icon.tsx';
import type { Price, Pricing } from '../ui/panel-context.ts';
import { numberText, payText } from '../ui/words.ts';
import type { CombatStatus } from './combat-status.ts';

/** A mode's own prices. */
interface EnergyTerms extends Pick<Pricing, 'maxCost' | 'libraryOscillators' | 'oscillatorNote'> {
  readonly quote: (pattern: Pattern, owned: readonly Generator[]) => Price;
  /** The price in one place, where it differs from the `quote`. */
  readonly quoteAt?: (pattern: Pattern, at: Point) => Price | undefined;
}

function Badges({ cost, pay }: Price): JSX.Element {
  return (
    <>
      <span class="badge warning">
        <Icon name="energy" />
        Costs {numberText(cost)}
      </span>
      {pay > 0 && <span class="badge good">Pays {payText(pay)}</span>}
    </>
  );
}

/** The budget of a seat that pays in energy, and at least one for each cell. */
export function energyBudget(
  status: ReadonlySignal<CombatStatus | undefined>,
  seat: number,
  terms: EnergyTerms,
): Budget {
  const economy = computed(() => status.value?.economies.find((other) => other.seat === seat));
  const kinds = computed(() => economy.value?.generators?.map(({ kind }) => kind).join());
  // A quote has to run the pattern, so quotes are kept until the seat's generators change.
  const cache = computed(() => ({ kinds: kinds.value, prices: new WeakMap<Pattern, Price>() }));

  function quote(pattern: Pattern): Price {
    const { prices } = cache.value;
    if (!prices.has(pattern)) prices.set(pattern, terms.quote(pattern, economy.peek()?.generators ?? []));
    return prices.get(pattern)!;
  }

  function quoteAt(pattern: Pattern, at?: Point): Price {
    return (at && terms.quoteAt?.(pattern, at)) ?? quote(pattern);
  }

  function whyTooDear(pattern: Pattern): string | undefined {
    const cells = populationOf(pattern);
    return cells > terms.maxCost ? `It costs ${cells} energy, and you can store only ${terms.maxCost}.` : undefined;
  }

  return {
    pricing: { ...terms, quote, whyTooDear, Badges },
    veto(pattern, at) {
      if (!economy.value) return undefined;
      const { energy, maxEnergy } = economy.value;
      const cells = populationOf(pattern);
      if (cells > maxEnergy) return `Costs ${cells} energy, and you can store only ${maxEnergy}`;
      const missing = Math.ceil(quoteAt(pattern, at).cost - energy);
      return missing > 0 ? `Needs ${missing} more energy` : undefined;
    },
    caption(pattern, at) {
      if (!economy.value) return undefined;
      const { cost, pay } = quoteAt(pattern, at);
      return pay > 0 ? `${cost} energy · earns ${payText(pay)}` : `${cost} energy`;
    },
  };
}
