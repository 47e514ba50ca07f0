// The difference between two JSON values, in few bytes. It knows nothing of modes. docs/protocol.md gives the format.
import { InputError } from '../base/input-error.ts';
import { ByteReader } from '../grid/bytes.ts';

/** Each value starts with a varint: one of these, plus `TAGS` times its argument. */
export const CONSTANT = 0;
export const WHOLE = 1;
export const THOUSANDTHS = 2;
export const FLOAT = 3;
export const STRING = 4;
export const CHANGED_OBJECT = 5;
export const NEW_OBJECT = 6;
export const LIST = 7;
export const TAGS = 8;
/** The arguments of CONSTANT after 0, which is "as it was". */
export const CONSTANTS: readonly unknown[] = [null, false, true];

/** Each step of a list is a varint: one of these, plus `STEPS` times its argument. */
export const KEEP = 0;
export const CHANGE = 1;
export const MOVE = 2;
export const NUDGE = 3;
export const STEPS = 4;
/** A nudge adds to an object's first two numbers, such as a ship's x and y. Each amount is a signed half of one byte. */
export const NUDGES = 16;

/** Larger numbers would not fit in a varint beside their tag. */
export const MAX_STEP = 2 ** 40;

type Fields = Record<string, unknown>;

const float = new Float64Array(1);
const floatBytes = new Uint8Array(float.buffer);

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function unzigzag(code: number): number {
  return code % 2 === 1 ? -(code + 1) / 2 : code / 2;
}

/** What a number is counted from, in units of 1 / `scale`. */
export function originOf(old: unknown, scale: number): number {
  return typeof old === 'number' && Math.abs(old * scale) < MAX_STEP ? Math.round(old * scale) : 0;
}

/** Past the end of the old list, an item is written over the new one before it, which has the same keys. */
function baseAt(before: readonly unknown[], cursor: number, made: readonly unknown[]): unknown {
  return cursor < before.length ? before[cursor] : made.at(-1);
}

function read(bytes: ByteReader, old: unknown): unknown {
  const token = bytes.varint();
  const argument = Math.floor(token / TAGS);
  switch (token % TAGS) {
    case CONSTANT:
      return argument === 0 ? old : CONSTANTS[argument - 1];
    case WHOLE:
      return originOf(old, 1) + unzigzag(argument);
    case THOUSANDTHS:
      return (originOf(old, 1000) + unzigzag(argument)) / 1000;
    case FLOAT:
      for (let at = 0; at < floatBytes.length; at++) floatBytes[at] = bytes.byte();
      return float[0];
    case STRING:
      return repeat(argument, () => String.fromCharCode(bytes.varint())).join('');
    case LIST:
      return readList(bytes, Array.isArray(old) ? old : [], argument);
    default: {
      const before = isFields(old) ? old : {};
      const isNew = token % TAGS === NEW_OBJECT;
      const keys = isNew ? repeat(argument, () => String(read(bytes, undefined))) : Object.keys(before);
      const isKept = (at: number): boolean => !isNew && Math.floor(argument / 2 ** at) % 2 === 0;
      return Object.fromEntries(keys.map((key, at) => [key, isKept(at) ? before[key] : read(bytes, before[key])]));
    }
  }
}

function readList(bytes: ByteReader, before: readonly unknown[], length: number): unknown[] {
  const items: unknown[] = [];
  for (let cursor = 0; items.length < length;) {
    const token = bytes.varint();
    const [step, argument] = [token % STEPS, Math.floor(token / STEPS)];
    if (step === KEEP && cursor + argument > before.length) throw new InputError('A delta keeps what was not there.');
    if (step === MOVE) cursor = Math.max(0, cursor + unzigzag(argument));
    for (let left = step === MOVE ? 0 : argument; left > 0; left--, cursor++) {
      if (step === NUDGE) items.push(nudged(before[cursor], bytes.byte()));
      else items.push(step === KEEP ? before[cursor] : read(bytes, baseAt(before, cursor, items)));
    }
  }
  return items;
}

function nudged(old: unknown, byte: number): Fields {
  if (!isFields(old)) throw new InputError('A delta nudges what is no object.');
  const amounts = [byte % NUDGES, Math.floor(byte / NUDGES)].map(unzigzag);
  const fields = Object.entries(old);
  return Object.fromEntries(fields.map(([key, field], at) => [key, at < 2 ? originOf(field, 1) + amounts[at] : field]));
}

/** Grows as it reads, so a false count runs out of bytes and not out of memory. */
function repeat<Item>(count: number, make: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(make());
  return items;
}

/** The result shares its unchanged parts with `old`. Throws InputError if the bytes run out. */
export function readDelta(old: unknown, bytes: Uint8Array): unknown {
  return read(new ByteReader().open(bytes), old);
}
