// The difference between two JSON values, in few bytes. It knows nothing of modes. docs/protocol.md gives the format.
import { InputError } from '../base/input-error.ts';
import { ByteReader, ByteWriter } from '../grid/bytes.ts';

/** Each value starts with a varint: one of these, plus `TAGS` times its argument. */
const CONSTANT = 0;
const WHOLE = 1;
const THOUSANDTHS = 2;
const FLOAT = 3;
const STRING = 4;
const CHANGED_OBJECT = 5;
const NEW_OBJECT = 6;
const LIST = 7;
const TAGS = 8;
/** The arguments of CONSTANT after 0, which is "as it was". */
const CONSTANTS: readonly unknown[] = [null, false, true];

/** Each step of a list is a varint: one of these, plus `STEPS` times its argument. */
const KEEP = 0;
const CHANGE = 1;
const MOVE = 2;
const STEPS = 3;

/** Larger numbers would not fit in a varint beside their tag. */
const MAX_STEP = 2 ** 40;
const MAX_MASKED_KEYS = 30;
/** An item this close to the next old one is taken to be that one. Otherwise a better match is sought nearby. */
const CLOSE = 3;
const SEARCH_REACH = 8;
/** The distance between values of different shapes. Infinity would make garbage. */
const UNLIKE = 2 ** 24;

type Fields = Record<string, unknown>;

const writer = new ByteWriter();
const float = new Float64Array(1);
const floatBytes = new Uint8Array(float.buffer);

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function zigzag(step: number): number {
  return step < 0 ? -2 * step - 1 : 2 * step;
}

function unzigzag(code: number): number {
  return code % 2 === 1 ? -(code + 1) / 2 : code / 2;
}

/** What a number is counted from, in units of 1 / `scale`. */
function originOf(old: unknown, scale: number): number {
  return typeof old === 'number' && Math.abs(old * scale) < MAX_STEP ? Math.round(old * scale) : 0;
}

/** Roughly the bytes that the change takes, and 0 exactly if there is none. It stops counting past `enough`. */
function distance(old: unknown, value: unknown, enough: number): number {
  if (old === value) return 0;
  if (typeof value === 'number') return typeof old === 'number' && Math.abs(value - old) < 8 ? 1 : 2;
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? 1 + value.length : 1;
  let sum = 0;
  if (Array.isArray(value)) {
    if (!Array.isArray(old)) return UNLIKE;
    if (old.length !== value.length) sum++;
    for (let at = 0; at < value.length && sum <= enough; at++) sum += distance(old[at], value[at], enough - sum);
    return sum;
  }
  if (!isFields(old)) return UNLIKE;
  let keys = 0;
  for (const key in value) {
    const field = (value as Fields)[key];
    if (field === undefined) continue;
    keys++;
    sum += distance(old[key], field, enough - sum);
    if (sum > enough) return sum;
  }
  for (const _ in old) keys--;
  return keys === 0 ? sum : UNLIKE;
}

/** Writes the change, and returns what `readDelta` will make of it: a copy that shares its unchanged parts with `old`. */
function write(bytes: ByteWriter, old: unknown, value: unknown): unknown {
  if (typeof value === 'object' && value !== null) {
    const copy = Array.isArray(value) ? writeList(bytes, old, value) : writeFields(bytes, old, value as Fields);
    return Object.isFrozen(value) ? value : copy;
  }
  if (old === value && value !== undefined) bytes.varint(CONSTANT);
  else if (typeof value === 'number') writeNumber(bytes, old, value);
  else if (typeof value === 'string') writeString(bytes, value);
  else bytes.varint(CONSTANT + TAGS * (1 + CONSTANTS.indexOf(value ?? null)));
  return value ?? null;
}

function writeNumber(bytes: ByteWriter, old: unknown, value: number): void {
  const scale = Number.isInteger(value) ? 1 : 1000;
  const units = Math.round(value * scale);
  if (units / scale === value && Math.abs(units) < MAX_STEP) {
    return bytes.varint((scale === 1 ? WHOLE : THOUSANDTHS) + TAGS * zigzag(units - originOf(old, scale)));
  }
  bytes.varint(FLOAT);
  float[0] = value;
  for (const byte of floatBytes) bytes.byte(byte);
}

function writeString(bytes: ByteWriter, text: string): void {
  bytes.varint(STRING + TAGS * text.length);
  for (let at = 0; at < text.length; at++) bytes.varint(text.charCodeAt(at));
}

function writeFields(bytes: ByteWriter, old: unknown, value: Fields): Fields {
  const before = isFields(old) ? old : {};
  const keys = Object.keys(before);
  const mask = before === old ? changedKeys(before, keys, value) : undefined;
  if (mask === undefined) {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    bytes.varint(NEW_OBJECT + TAGS * fields.length);
    for (const [key] of fields) writeString(bytes, key);
    return Object.fromEntries(fields.map(([key, field]) => [key, write(bytes, before[key], field)]));
  }
  bytes.varint(CHANGED_OBJECT + TAGS * mask);
  const copy = { ...before };
  for (let at = 0; mask >> at !== 0; at++) {
    if ((mask >> at) & 1) copy[keys[at]] = write(bytes, before[keys[at]], value[keys[at]]);
  }
  return copy;
}

/** A bit for each key whose value has changed. Undefined unless both have the same few keys, in the same order. */
function changedKeys(before: Fields, keys: readonly string[], value: Fields): number | undefined {
  let mask = 0;
  let at = 0;
  for (const key in value) {
    const field = value[key];
    if (field === undefined) continue;
    if (key !== keys[at] || at === MAX_MASKED_KEYS) return undefined;
    if (distance(before[key], field, 0) > 0) mask |= 1 << at;
    at++;
  }
  return at === keys.length ? mask : undefined;
}

/** Items are written over old ones, from a cursor that moves on by one each time, and may be moved. */
function writeList(bytes: ByteWriter, old: unknown, items: readonly unknown[]): unknown[] {
  const before: readonly unknown[] = Array.isArray(old) ? old : [];
  const copy: unknown[] = [];
  let cursor = 0;
  const bases = items.map((item) => {
    const { index, cost } = bestBase(before, cursor, item);
    cursor = index + 1;
    return { index, step: cost === 0 ? KEEP : CHANGE };
  });
  bytes.varint(LIST + TAGS * items.length);
  for (cursor = 0; copy.length < items.length;) {
    const first = copy.length;
    const { index, step } = bases[first];
    if (index !== cursor) bytes.varint(MOVE + STEPS * zigzag(index - cursor));
    let run = 1;
    while (bases[first + run]?.step === step && bases[first + run].index === index + run) run++;
    bytes.varint(step + STEPS * run);
    for (cursor = index; cursor < index + run; cursor++) {
      copy.push(step === KEEP ? before[cursor] : write(bytes, baseAt(before, cursor, copy), items[copy.length]));
    }
  }
  return copy;
}

/** Past the end of the old list, an item is written over the new one before it, which has the same keys. */
function baseAt(before: readonly unknown[], cursor: number, made: readonly unknown[]): unknown {
  return cursor < before.length ? before[cursor] : made.at(-1);
}

function bestBase(before: readonly unknown[], cursor: number, item: unknown): { index: number; cost: number } {
  let index = cursor;
  let cost = cursor < before.length ? Math.min(UNLIKE, distance(before[cursor], item, UNLIKE)) : UNLIKE;
  const end = cost <= CLOSE || typeof item !== 'object' ? 0 : Math.min(before.length, cursor + SEARCH_REACH);
  for (let other = Math.max(0, cursor - SEARCH_REACH); other < end; other++) {
    const otherCost = distance(before[other], item, cost);
    if (otherCost + 1 >= cost) continue;
    index = other;
    cost = otherCost;
  }
  return { index, cost };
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
      items.push(step === KEEP ? before[cursor] : read(bytes, baseAt(before, cursor, items)));
    }
  }
  return items;
}

/** Grows as it reads, so a false count runs out of bytes and not out of memory. */
function repeat<Item>(count: number, make: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(make());
  return items;
}

export function isSameValue(old: unknown, value: unknown): boolean {
  return distance(old, value, 0) === 0;
}

/**
 * `old` must be undefined or an earlier `copy`, which is exactly what a reader holds. Neither may be changed. A frozen
 * part of `value` is not copied, and costs nothing while it stays: so nothing within it may change or be undefined.
 */
export function writeDelta(old: unknown, value: unknown): { readonly bytes: Uint8Array; readonly copy: unknown } {
  const copy = write(writer.clear(), old, value);
  return { bytes: writer.take(), copy };
}

/** The result shares its unchanged parts with `old`. Throws InputError if the bytes run out. */
export function readDelta(old: unknown, bytes: Uint8Array): unknown {
  return read(new ByteReader().open(bytes), old);
}
