import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../shared/base/input-error.ts';
import { holdValue, plainValue } from '../../shared/protocol/held-value.ts';
import { readDelta } from '../../shared/protocol/value-delta.ts';
import { writeDelta } from '../../shared/protocol/write-delta.ts';

const deltaOf = (old, next) => writeDelta(holdValue(old), holdValue(next));
function isSameValue(old, next) {
  const held = holdValue(old);
  return holdValue(next, held) === held;
}

// Few keys and small numbers, so that one value often resembles the last.
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.integer({ min: -9, max: 9 }),
    fc.oneof(
      fc.constantFrom(null, true, false, 0.1, -2.125, 1 / 3, 2 ** 40, 2 ** 53, 1e300, ''),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.string({ unit: 'binary' }),
    ),
    fc.array(tie('value'), { maxLength: 12 }),
    fc.array(fc.record({ x: fc.nat(20), y: fc.nat(3), kind: fc.constantFrom('glider', 'lwss') }), { maxLength: 25 }),
    fc.array(fc.record({ x: tie('value'), y: fc.nat(9) }), { maxLength: 4 }),
    fc.shuffledSubarray(['a', 'b', 'c']).map((keys) => Object.fromEntries(keys.map((key) => [key, 1]))),
    fc.array(tie('value'), { maxLength: 2 }).map(Object.freeze),
    fc.record({ a: tie('value'), b: tie('value'), c: tie('value') }, { requiredKeys: ['a'] }),
    fc.dictionary(fc.string(), fc.nat(2), { minKeys: 28, maxKeys: 33 }),
  ),
}));

test('a reader follows any series of values exactly', () => {
  fc.assert(
    fc.property(fc.array(value, { maxLength: 8 }), (values) => {
      let [written, held] = [undefined, undefined];
      for (const next of values.flatMap((each) => [each, each])) {
        const copy = holdValue(next, written);
        held = readDelta(held, writeDelta(written, copy));
        written = copy;
        expect([JSON.stringify(held), JSON.stringify(plainValue(copy))]).toEqual(Array(2).fill(JSON.stringify(next)));
        expect(holdValue(next, copy)).toBe(copy);
      }
    }),
    { numRuns: 300 },
  );
});

test('a missing key is a change, and a key that is undefined is none', () => {
  expect(isSameValue({ a: 1, b: 2 }, { a: 1 })).toBe(false);
  expect(isSameValue({ a: 1 }, { a: 1, b: undefined })).toBe(true);
  expect(readDelta(undefined, deltaOf(undefined, { a: 1, b: undefined }))).toStrictEqual({ a: 1 });
});

test('a list that loses its first item and moves the rest takes a byte an item', () => {
  const ships = Array.from({ length: 20 }, (_, index) => ({ x: 10 * index, y: 90 * index, dx: 0.5, team: 1 }));
  const moved = ships.slice(1).map((ship) => ({ ...ship, x: ship.x + 2 }));
  expect(deltaOf(ships, moved).length).toBeLessThan(25);
  expect(readDelta(ships, deltaOf(ships, moved))).toEqual(moved);
});

test('the example in the protocol is right', () => {
  const bytes = deltaOf({ tick: 8, speed: 15, energy: 2.5 }, { tick: 12, speed: 15, energy: 2.4 });
  expect(Buffer.from(bytes).toString('hex')).toBe('2d41ba0c');
});

test('damaged bytes give a value or an InputError', () => {
  fc.assert(
    fc.property(value, fc.uint8Array({ maxLength: 30 }), (old, bytes) => {
      try {
        readDelta(old, bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});
