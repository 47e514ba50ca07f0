import fc from 'fast-check';
import { Random } from '../../shared/base/random.ts';
import { parseRule } from '../../shared/rules/parse.ts';
import type { TableRule } from '../../shared/rules/rule.ts';
import { parseSearchConfig } from '../../shared/search/config-schema.ts';
import { CHOICES, ORDERS, SYMMETRIES, TRANSFORMS } from '../../shared/search/config.ts';
import { GROUPS, orbitsOf } from './brute-force.ts';

const MAX_GRIDS = 1100;

/** Rules that are rich in tiny ships and oscillators, of every family and with every amount of symmetry. */
const RULES = [
  ['B3/S23', 'B2/S', 'B2/S0', 'B34/S034', 'B25/S4', 'B2-a/S12', 'B2ce3ai/S1e23', 'B2ik3aij/S01c2', 'B1e/S0'],
  ['B2/S34H', 'B2o/S2m34H', 'B2/S01H', 'B2/S013V', 'B23/S0V', 'MAPHmlphg'],
  ['B017/S1', 'B01/S145', 'B013/S2', 'B026/S1', 'B01/S2V', '04/0357/3', '1/012/3'],
  ['/2/3', '345/2/4', 'B2-a/S12/3', '01/2/3H', '12/23/3', '0/2/3V'],
].flat();

/** A rule with no symmetry, in which lone cells drift and blink. */
function lopsidedRule(random) {
  const table = Uint8Array.from({ length: 512 }, (_, index) => Number(index > 0 && random.below(5) === 0));
  const bytes = Array.from({ length: 64 }, (_, at) => table.subarray(8 * at, 8 * at + 8).reduce((a, b) => 2 * a + b));
  return `MAP${Buffer.from(bytes).toString('base64').slice(0, 86)}`;
}

function makeConfig(random, rule, features) {
  const sometimes = (odds, value) => (random.below(odds) === 0 ? value : undefined);
  const { states, table } = parseRule(rule) as TableRule;
  const predecessor = features.predecessor;
  const symmetry = sometimes(2, random.pick(SYMMETRIES)) ?? 'C1';
  const transform = (!predecessor && sometimes(3, random.pick(TRANSFORMS))) || 'Id';
  const used = `${GROUPS[symmetry]} ${transform}`;
  const width = 1 + random.below(6);
  const height = /R90|R270|\\|\//.test(used) ? width : 1 + random.below(6);
  const diagonalWidth = /R90|R270|-|\|/.test(used) ? undefined : sometimes(5, 1 + random.below(3));
  const period = predecessor
    ? random.pick([1, 1, 2])
    : random.pick(table[0] ? [states, states, 4] : [1, 1, 2, 2, 3, 4, 6]);
  const [dx, dy] = [0, 1].map(() => (!predecessor && sometimes(4, random.pick([-2, -1, -1, 1, 1, 2]))) || 0);
  const place = (end) => ({
    x: random.below(width + 1) - random.below(2),
    y: random.below(height),
    t: random.below(end),
  });
  const some = (make) => Array.from({ length: 1 + random.below(2) }, make);
  const knownCells = [
    ...(features.known ? some(() => ({ ...place(period + 1), state: random.below(states) })) : []),
    ...(features.dontCare ? some(() => ({ ...place(period + Number(!!predecessor)), state: 'any' })) : []),
    ...(predecessor ? some(() => ({ ...place(1), t: period, state: 1 })) : []),
  ];
  const box = { width, height, symmetry, diagonalWidth };
  if (states ** (orbitsOf(box).length + (features.dontCare ? 1 : 0)) > MAX_GRIDS)
    return makeConfig(random, rule, features);
  return parseSearchConfig({
    ...box,
    rule,
    transform,
    period,
    dx,
    dy,
    predecessor,
    knownCells,
    maxPopulation: sometimes(4, random.below(7)),
    skipSubperiod: sometimes(4, false),
    skipSubsymmetry: sometimes(6, true),
    duplicates: sometimes(4, true),
    order:
      sometimes(
        8,
        some(() => Object.values(place(period))),
      ) ?? random.pick(ORDERS),
    choose: random.pick(CHOICES),
    seed: random.below(100),
    backjump: sometimes(3, true),
  });
}

/** Configurations small enough to solve by trying every grid. `isWanted` passes over the many that have no result. */
export function tinyConfigs(features = {}, isWanted = (_config) => true) {
  return fc.noShrink(fc.noBias(fc.integer())).map((seed) => {
    const random = new Random(seed);
    // One rule for all the tries, as each new rule needs new tables.
    const rule = random.below(10) === 0 ? lopsidedRule(random) : random.pick(RULES);
    for (;;) {
      const config = makeConfig(random, rule, features);
      if (isWanted(config) || random.below(20) === 0) return config;
    }
  });
}
