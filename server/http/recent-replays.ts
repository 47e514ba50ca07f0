// The answer to `GET api/replays`.
import { type ReplayFacts, type ReplaySummary, SHOWN_REPLAYS } from '../../shared/protocol/lists.ts';
import { LISTED_PER_ORIGIN, type ListedReplay } from '../storage/room-store.ts';

/** Each origin's newest few, with more of them only where the front page would have space left. Newest first. */
export function recentReplays(listed: readonly ListedReplay[]): ReplaySummary[] {
  const counts = new Map<string | undefined, number>();
  const extra = listed.filter(({ origin }) => {
    counts.set(origin, (counts.get(origin) ?? 0) + 1);
    return counts.get(origin)! > LISTED_PER_ORIGIN;
  });
  const leftOut = new Set(extra.slice(Math.max(0, SHOWN_REPLAYS - (listed.length - extra.length))));
  return listed
    .filter((replay) => !leftOut.has(replay))
    .map(({ id, finishedAt, facts }) => ({ id, finishedAt, ...(JSON.parse(facts) as ReplayFacts) }));
}
