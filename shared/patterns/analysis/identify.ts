import { asRule } from '../../rules/parse.ts';
import type { Rule } from '../../rules/rule.ts';
import { traitsOf } from '../../rules/traits.ts';
import { populationOf, type Pattern } from '../data/pattern.ts';
import { classify, DEFAULT_LIMITS, type BasicClassification, type ClassifyLimits } from './classify.ts';
import { findGrowth } from './growth.ts';
import type { Gun } from './gun.ts';
import { findLargeGun } from './large-gun.ts';
import type { LinearGrowth, Puffer } from './puffer.ts';

/** Enough for most patterns that repeat, so that they do not wait for the test of growth. */
const FIRST_WORK = 500_000;
/** A repeat or ash is mostly proved by this many times the generation at which the population is seen to repeat. */
const PROOF_DELAY = 1.5;
/** `classify` steps a gun for at least this many periods. */
const PROOF_PERIODS = 3;

export type Classification = BasicClassification | Puffer | LinearGrowth;

export function isPuffer(found: Classification): found is Puffer {
  return found.kind === 'puffer' || found.kind === 'rake';
}

/**
 * Runs a pattern on the endless plane until it is known what it is, or a limit is reached. Each of its tests has the
 * whole of `limits.work`.
 */
export function identify(pattern: Pattern, ruleOrText: Rule | string, limits: ClassifyLimits = {}): Classification {
  const rule = asRule(ruleOrText);
  const { generations = DEFAULT_LIMITS.generations, work = DEFAULT_LIMITS.work } = limits;
  const first = classifyBriefly(pattern, rule, limits);
  if (isDecided(first) || !traitsOf(rule).endless) return first;
  const classifyFor = (patience: number): BasicClassification =>
    work > FIRST_WORK ? classify(pattern, rule, { ...limits, generations: patience }) : first;
  let atPause: BasicClassification | undefined;
  const growth = findGrowth(pattern, rule, generations, work, (generation) =>
    isDecided((atPause ??= classifyFor(Math.min(generations, PROOF_DELAY * generation)))),
  );
  if (atPause && isDecided(atPause)) return atPause;
  if (growth && growth.kind !== 'gun') return growth;
  const gun = growth ?? findLargeGun(pattern, rule, generations, work);
  if (gun && PROOF_PERIODS * gun.period * populationOf(pattern) > work) return gun;
  // For a gun that `classify` can prove, it also knows more exactly when it starts.
  const second = classifyFor(gun ? Math.min(generations, generationsToProve(gun, pattern)) : generations);
  return second.kind === 'unknown' ? (gun ?? second) : second;
}

/** The first and quickest test. If its answer `isDecided`, that is also the answer of `identify`. */
export function classifyBriefly(pattern: Pattern, rule: Rule, limits: ClassifyLimits): BasicClassification {
  return classify(pattern, rule, { ...limits, work: Math.min(limits.work ?? FIRST_WORK, FIRST_WORK) });
}

export function isDecided(found: BasicClassification): boolean {
  return found.kind !== 'unknown' || found.ash !== undefined;
}

/** Ample time for slow ships to leave the area that `classify` watches, and for that area to repeat. */
function generationsToProve({ settlesAt, period }: Gun, { width, height }: Pattern): number {
  return 2 * (settlesAt + 2 * period + 12 * Math.max(width, height, 12));
}
