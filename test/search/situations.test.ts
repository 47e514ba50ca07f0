import { expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { deduce, MAX_SLOTS } from '../../shared/search/model/situations.ts';
import { deduceInWasm } from '../../shared/search/model/wasm-situations.ts';

test('WebAssembly makes the same deductions as plain code', () => {
  const random = new Random(1);
  for (let arity = 1; arity <= MAX_SLOTS; arity++) {
    for (const percent of [0, 5, 50, 95, 100]) {
      const truths = new Uint8Array(2 ** arity).map(() => Number(random.below(100) < percent));
      const [fast, plain] = [deduceInWasm(arity, truths), deduce(arity, truths)];
      for (const name of ['forced', 'hints']) {
        expect(Buffer.compare(Buffer.from(fast[name].buffer), Buffer.from(plain[name].buffer))).toBe(0);
      }
    }
  }
});
