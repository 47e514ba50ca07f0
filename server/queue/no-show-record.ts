// What follows when players from one address keep spoiling matches.
const MINUTE_MS = 60_000;
const MAX_APART_MINUTES = 60;
/** An origin's count starts again after this long without a no-show. */
export const NO_SHOW_MEMORY_MS = 120 * MINUTE_MS;

/** How much longer an origin is kept apart. The first no-show is free, the second costs 2 minutes, and each more doubles that. */
export function apartMs(noShows: number, msSinceLast: number): number {
  const minutes = noShows < 2 ? 0 : Math.min(MAX_APART_MINUTES, 2 ** (noShows - 1));
  return Math.max(0, minutes * MINUTE_MS - msSinceLast);
}

export function apartNotice(ms: number): string {
  const minutes = Math.ceil(ms / MINUTE_MS);
  const span = minutes === 1 ? 'minute' : `${minutes} minutes`;
  return `Players from your address, or your friend’s, have missed matches. For the next ${span} you meet only others who have.`;
}
