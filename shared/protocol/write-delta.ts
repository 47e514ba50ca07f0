// Writes what value-delta.ts reads.
import { ByteWriter } from '../grid/bytes.ts';
import { hasParts, type HeldParts, type HeldValue } from './held-value.ts';
import {
  CHANGE,
  CHANGED_OBJECT,
  CONSTANT,
  CONSTANTS,
  FLOAT,
  KEEP,
  LIST,
  MAX_STEP,
  MOVE,
  NEW_OBJECT,
  NUDGE,
  NUDGES,
  originOf,
  STEPS,
  STRING,
  TAGS,
  THOUSANDTHS,
  WHOLE,
} from './value-delta.ts';

const MAX_MASKED_KEYS = 30;
/** An item this close to the next old one is taken to be that one. Otherwise a better match is sought nearby. */
const CLOSE = 3;
const SEARCH_REACH = 8;
/** The distance between values of different shapes. Infinity would make garbage. */
const UNLIKE = 2 ** 24;

const bytes = new ByteWriter();
const float = new Float64Array(1);
const floatBytes = new Uint8Array(float.buffer);

export function writeDelta(old: HeldValue | undefined, value: HeldValue): Uint8Array {
  bytes.clear();
  write(old, value);
  return bytes.take();
}

function zigzag(step: number): number {
  return step < 0 ? -2 * step - 1 : 2 * step;
}

function haveSameKeys({ keys }: HeldParts, { keys: others }: HeldParts): boolean {
  if (keys === others) return true;
  if (!keys || keys.length !== others?.length) return false;
  for (let at = 0; at < keys.length; at++) if (keys[at] !== others[at]) return false;
  return true;
}

/** Roughly the bytes that the change takes, and 0 exactly if there is none. It stops counting past `enough`. */
function distance(old: HeldValue | undefined, value: HeldValue, enough: number): number {
  if (old === value) return 0;
  if (typeof value === 'number') return typeof old === 'number' && Math.abs(value - old) < 8 ? 1 : 2;
  if (!hasParts(value)) return typeof value === 'string' ? 1 + value.length : 1;
  if (!hasParts(old) || !haveSameKeys(old, value)) return UNLIKE;
  const before = old.items;
  const { items } = value;
  let sum = before.length === items.length ? 0 : 1;
  for (let at = 0; at < items.length && sum <= enough; at++) {
    if (at >= before.length) sum += CLOSE;
    else if (before[at] !== items[at]) sum += distance(before[at], items[at], enough - sum);
  }
  return sum;
}

function write(old: HeldValue | undefined, value: HeldValue): void {
  if (old === value) bytes.varint(CONSTANT);
  else if (typeof value === 'number') writeNumber(old, value);
  else if (typeof value === 'string') writeString(value);
  else if (!hasParts(value)) bytes.varint(CONSTANT + TAGS * (1 + CONSTANTS.indexOf(value)));
  else if (value.keys) writeFields(hasParts(old) && old.keys ? old : undefined, value, value.keys);
  else writeList(hasParts(old) && !old.keys ? old.items : [], value.items);
}

function writeNumber(old: unknown, value: number): void {
  const scale = Number.isInteger(value) ? 1 : 1000;
  const units = Math.round(value * scale);
  if (units / scale === value && Math.abs(units) < MAX_STEP) {
    return bytes.varint((scale === 1 ? WHOLE : THOUSANDTHS) + TAGS * zigzag(units - originOf(old, scale)));
  }
  bytes.varint(FLOAT);
  float[0] = value;
  for (const byte of floatBytes) bytes.byte(byte);
}

function writeString(text: string): void {
  bytes.varint(STRING + TAGS * text.length);
  for (let at = 0; at < text.length; at++) bytes.varint(text.charCodeAt(at));
}

function writeFields(old: HeldParts | undefined, value: HeldParts, keys: readonly string[]): void {
  const { items } = value;
  if (!old || keys.length > MAX_MASKED_KEYS || !haveSameKeys(old, value)) {
    bytes.varint(NEW_OBJECT + TAGS * keys.length);
    for (const key of keys) writeString(key);
    for (let at = 0; at < keys.length; at++) write(old?.items[old.keys!.indexOf(keys[at])], items[at]);
    return;
  }
  let mask = 0;
  for (let at = 0; at < items.length; at++) if (distance(old.items[at], items[at], 0) > 0) mask |= 1 << at;
  bytes.varint(CHANGED_OBJECT + TAGS * mask);
  for (let at = 0; mask >> at !== 0; at++) if ((mask >> at) & 1) write(old.items[at], items[at]);
}

/** Items are written over old ones, from a cursor that moves on by one each time, and may be moved. */
function writeList(before: readonly HeldValue[], items: readonly HeldValue[]): void {
  const steps = new Array<number>(items.length);
  for (let at = 0, cursor = 0; at < items.length; at++) {
    steps[at] = bestStep(before, cursor, items[at]);
    cursor = Math.floor(steps[at] / STEPS) + 1;
  }
  bytes.varint(LIST + TAGS * items.length);
  for (let at = 0, cursor = 0; at < items.length;) {
    const index = Math.floor(steps[at] / STEPS);
    const kind = steps[at] % STEPS;
    if (index !== cursor) bytes.varint(MOVE + STEPS * zigzag(index - cursor));
    let run = 1;
    while (at + run < items.length && steps[at + run] === steps[at] + STEPS * run) run++;
    bytes.varint(kind + STEPS * run);
    for (cursor = index; cursor < index + run; cursor++, at++) {
      if (kind === NUDGE) bytes.byte(nudgeOf(before[cursor], items[at]));
      else if (kind === CHANGE)
        write(cursor < before.length ? before[cursor] : at > 0 ? items[at - 1] : undefined, items[at]);
    }
  }
}

/** KEEP, NUDGE or CHANGE, plus `STEPS` times the index of the old item to start from. */
function bestStep(before: readonly HeldValue[], cursor: number, item: HeldValue): number {
  if (cursor < before.length && nudgeOf(before[cursor], item) > 0) return NUDGE + STEPS * cursor;
  let index = cursor;
  let cost = cursor < before.length ? Math.min(UNLIKE, distance(before[cursor], item, UNLIKE)) : UNLIKE;
  const end = cost <= CLOSE || typeof item !== 'object' ? 0 : Math.min(before.length, cursor + SEARCH_REACH);
  for (let other = Math.max(0, cursor - SEARCH_REACH); other < end; other++) {
    const otherCost = distance(before[other], item, cost);
    if (otherCost + 1 >= cost) continue;
    index = other;
    cost = otherCost;
  }
  if (cost === 0) return KEEP + STEPS * index;
  return (index !== cursor && nudgeOf(before[index], item) > 0 ? NUDGE : CHANGE) + STEPS * index;
}

/** The byte that nudges one value to another, or 0 if none does. */
function nudgeOf(old: HeldValue, value: HeldValue): number {
  if (!hasParts(old) || !hasParts(value) || !value.keys || value.keys.length < 2 || !haveSameKeys(old, value)) return 0;
  let byte = 0;
  for (let at = 0; at < value.items.length; at++) {
    const from = old.items[at];
    const to = value.items[at];
    const amount = at < 2 && isSmallWhole(from) && isSmallWhole(to) ? zigzag(to - from) : NUDGES;
    if (at < 2 ? amount >= NUDGES : from !== to) return 0;
    if (at < 2) byte += at === 0 ? amount : NUDGES * amount;
  }
  return byte;
}

function isSmallWhole(value: HeldValue): value is number {
  return typeof value === 'number' && (value | 0) === value;
}
