import { createHash, randomBytes } from 'node:crypto';

/** Safe in a URL. 16 bytes cannot be guessed. */
export function randomId(bytes = 16): string {
  return randomBytes(bytes).toString('base64url');
}

/** Only the hash of a member's token is kept, so a copy of the database gives nobody a seat. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

/**
 * What is stored in place of an address, given its hash: 18 bits of that. They tell one address's rooms and tickets
 * from others', and fit about 16,000 IPv4 addresses, so they name nobody.
 */
export function originOf(addressHash: string): string {
  return addressHash.slice(0, 3);
}
