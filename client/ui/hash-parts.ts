/**
 * The parts of a route's hash, after the `#`. No part holds a space or punctuation, so what a mail or chat program has
 * added to a link is dropped: a line break in it, or the end of the sentence after it.
 */
export function hashParts(hash: string): string[] {
  const unbroken = hash.replace(/\s|%(?:0[9ad]|20)/gi, '');
  return unbroken
    .split('/')
    .slice(1)
    .map((part) => /^[\w-]*/.exec(part)![0]);
}
