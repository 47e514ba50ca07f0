// A copy of a JSON value, in a form that is quick to compare: an object's fields are a list, beside a list of their keys.

export type HeldValue = number | string | boolean | null | HeldParts;

/** A list, or with keys an object. */
export interface HeldParts {
  readonly keys: readonly string[] | undefined;
  readonly items: readonly HeldValue[];
  /** The frozen value that this was last found equal to, if any. */
  frozen: object | undefined;
}

export function hasParts(held: HeldValue | undefined): held is HeldParts {
  return typeof held === 'object' && held !== null;
}

/**
 * Copies a value, and returns `like` itself if that is equal. Fields that are undefined are left out. A frozen part costs
 * nothing while it stays the same object in the same place, so nothing within it may change or be undefined.
 */
export function holdValue(value: unknown, like?: HeldValue): HeldValue {
  if (typeof value !== 'object' || value === null) return (value ?? null) as HeldValue;
  const parts = hasParts(like) ? like : undefined;
  if (parts?.frozen === value) return parts;
  const held = Array.isArray(value) ? holdList(value, parts) : holdFields(value as Record<string, unknown>, parts);
  if (Object.isFrozen(value)) held.frozen = value;
  return held;
}

export function plainValue(held: HeldValue): unknown {
  if (!hasParts(held)) return held;
  const { keys, items, frozen } = held;
  if (frozen) return frozen;
  return keys ? Object.fromEntries(keys.map((key, at) => [key, plainValue(items[at])])) : items.map(plainValue);
}

function holdList(list: readonly unknown[], like: HeldParts | undefined): HeldParts {
  const old = like && !like.keys ? like.items : undefined;
  let items = old?.length === list.length ? undefined : new Array<HeldValue>(list.length);
  for (let at = 0; at < list.length; at++) {
    const before = old && at < old.length ? old[at] : undefined;
    // An item past the old ones most likely has the keys of the one before it.
    const item = holdValue(list[at], before ?? (at > 0 ? items?.[at - 1] : undefined));
    if (item !== before) items ??= old!.slice();
    if (items) items[at] = item;
  }
  return items ? { keys: undefined, items, frozen: undefined } : like!;
}

function holdFields(fields: Record<string, unknown>, like: HeldParts | undefined): HeldParts {
  const keys = like?.keys;
  if (!keys) return holdNewFields(fields);
  const old = like.items;
  let items: HeldValue[] | undefined;
  let at = 0;
  for (const key in fields) {
    const field = fields[key];
    if (field === undefined) continue;
    if (at === keys.length || key !== keys[at]) return holdNewFields(fields);
    const item = field === old[at] ? old[at] : holdValue(field, old[at]);
    if (item !== old[at]) (items ??= old.slice())[at] = item;
    at++;
  }
  if (at < keys.length) return holdNewFields(fields);
  return items ? { keys, items, frozen: undefined } : like;
}

function holdNewFields(fields: Record<string, unknown>): HeldParts {
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  const items: HeldValue[] = [];
  for (const key of keys) items.push(holdValue(fields[key]));
  return { keys, items, frozen: undefined };
}
