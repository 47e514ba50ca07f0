import { CHOICES, ORDERS } from './config.ts';
import { SYMMETRIES, TRANSFORMS } from './geometry.ts';

/** Every way to write each value, in lower case. rlifesrc has one for files, one for flags, and a letter for short. */
export type Spellings<Value> = ReadonlyMap<string, Value>;

function spellings<Value extends string>(
  values: readonly Value[],
  others: (value: Value) => string[],
): Spellings<Value> {
  return new Map(values.flatMap((value) => [value, ...others(value)].map((text) => [text.toLowerCase(), value])));
}

const AXES: Record<string, string> = { '-': 'Row', '|': 'Col', '\\': 'Diag', '/': 'Antidiag', '+': 'Ortho', X: 'Diag' };
const spellAxis = (name: string): string => name.replace(/[-|\\/+X]$/, (sign) => AXES[sign]);

export const SYMMETRY_SPELLINGS = spellings(SYMMETRIES, (name) => [spellAxis(name)]);
export const TRANSFORM_SPELLINGS = spellings(TRANSFORMS, (name) => [
  spellAxis(name.replace('R', 'Rotate').replace('F', 'Flip')),
]);
export const ORDER_SPELLINGS = spellings(ORDERS, (name) => [name[0], `${name}First`]);
export const CHOICE_SPELLINGS = spellings(CHOICES, (name) => [name[0], `Choose${name}`]);

export function readSpelling<Value>(known: Spellings<Value>, text: string): Value | undefined {
  return known.get(text.trim().toLowerCase());
}

export function listValues<Value>(known: Spellings<Value>): string {
  return [...new Set(known.values())].join(', ');
}
