import fc from 'fast-check';
import { Random } from '../../shared/base/random.ts';
import { parseSearchConfig } from '../../shared/search/config-schema.ts';

/** A rule in which a small random pattern is a ship. Few rules have small ships, so they are built round one. */
function ruleWithShip(random, { period, advance, isMirrored, isIsotropic }) {
  const mirror = (index) => ((index & 0o111) << 2) | (index & 0o222) | ((index & 0o444) >> 2);
  for (;;) {
    const table = new Map([[0, 0]]);
    const phase = () => {
      const rows = Array.from({ length: 2 }, () => 1 + random.below(7));
      return isMirrored ? rows.map((row) => row | mirror(row)) : rows;
    };
    const phases = Array.from({ length: period }, phase);
    const top = (t) => -Math.floor((t * advance) / period);
    const cell = (x, y, t) => (x < 0 || x > 2 ? 0 : ((phases[t % period][y - top(t)] ?? 0) >> x) & 1);
    let isConsistent = true;
    for (let at = 0; at < period * 25 && isConsistent; at++) {
      const t = Math.floor(at / 25);
      const [x, y] = [(at % 5) - 1, (Math.floor(at / 5) % 5) - 2 + top(t)];
      let index = 0;
      for (let place = 0; place < 9; place++) {
        index = 2 * index + cell(x + (place % 3) - 1, y + Math.floor(place / 3) - 1, t);
      }
      for (const each of isIsotropic ? [index, mirror(index)] : [index]) {
        isConsistent &&= (table.get(each) ?? cell(x, y, t + 1)) === cell(x, y, t + 1);
        table.set(each, cell(x, y, t + 1));
      }
    }
    if (!isConsistent) continue;
    const bytes = new Uint8Array(64);
    for (let index = 0; index < 512; index++) {
      const twin = isIsotropic ? table.get(mirror(index)) : undefined;
      if (!table.has(index)) table.set(index, twin ?? Number(random.below(4) === 0));
      bytes[index >> 3] |= table.get(index) << (7 - (index & 7));
    }
    return `MAP${Buffer.from(bytes).toString('base64').replaceAll('=', '')}`;
  }
}

const SPEEDS = [
  [2, 1],
  [3, 1],
  [4, 1],
  [4, 2],
  [5, 1],
  [5, 2],
  [6, 2],
  [6, 3],
];
const RULES = ['B3/S23', 'B34/S34', 'B2-a/S12', 'B2ce3ai/S23', 'B2e3/S1c23', 'B35/S236', 'B2i3/S023', 'B2/S34H'];

/** Ships of every speed, direction and symmetry that goes by rows, in rules that have some and in rules of chance. */
export const shipConfigs = fc.noBias(fc.noShrink(fc.nat())).map((seed) => {
  const random = new Random(seed);
  const isBuilt = random.below(2) === 0;
  const [period, advance] = random.pick(isBuilt ? SPEEDS.slice(0, 4) : SPEEDS);
  const isMirrored = random.below(2) === 0;
  const breadth = isMirrored ? 2 + random.below(period < 4 ? 15 : 10) : 1 + random.below(period < 5 ? 8 : 5);
  const length = Math.ceil(breadth / (isMirrored ? 2 : 1)) + random.below(6);
  const isIsotropic = isMirrored || random.below(2) === 0;
  const distance = isBuilt ? advance : random.pick([advance, -advance]);
  const shape =
    isBuilt || random.below(2) === 0
      ? { width: breadth, height: length, dy: distance, symmetry: isMirrored ? 'D2|' : 'C1' }
      : { width: length, height: breadth, dx: distance, symmetry: isMirrored ? 'D2-' : 'C1' };
  return parseSearchConfig({
    ...shape,
    period,
    rule: isBuilt ? ruleWithShip(random, { period, advance, isMirrored, isIsotropic }) : random.pick(RULES),
    skipSubperiod: random.below(3) > 0,
    choose: random.pick(['alive', 'dead', 'random']),
    seed,
  });
});
