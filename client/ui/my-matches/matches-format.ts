// The matches that this browser has played, as they are stored.
import * as z from 'zod';
import { MODES } from '../../../shared/game/settings.ts';

export const MAX_PLAYED_MATCHES = 100;

const playedSchema = z.object({
  replayId: z.string().regex(/^[\w-]{1,64}$/),
  /** Milliseconds since 1970. For a match that was left, it is when the player was last in it. */
  endedAt: z.int().min(0).max(8.64e15),
  mode: z.enum(MODES),
  /** `left` may yet get a result, since the others can play on. `abandoned` never did. */
  outcome: z.enum(['won', 'lost', 'drawn', 'left', 'abandoned']),
  /** Kept while the outcome is `left`, to read the result by. */
  team: z.int().min(0).optional(),
  seconds: z.number().min(0),
  opponents: z.array(z.string()),
});

/** Newest first. An entry that this version cannot read is not shown, but stays. */
export const playedListSchema = z.object({ version: z.int().min(1), matches: z.array(z.unknown()) });

export type PlayedMatch = z.output<typeof playedSchema>;
export type PlayedList = z.output<typeof playedListSchema>;

export function playedMatchesOf(list: PlayedList | undefined): PlayedMatch[] {
  return list?.matches.flatMap((entry) => playedSchema.safeParse(entry).data ?? []) ?? [];
}

export function outcomeFor(team: number | undefined, winner: number): PlayedMatch['outcome'] {
  return winner < 0 ? 'drawn' : winner === team ? 'won' : 'lost';
}

export function hasResult({ outcome }: PlayedMatch): boolean {
  return outcome !== 'left' && outcome !== 'abandoned';
}

/** A match that is listed already keeps its place. One with a result, as after a reload on that, also keeps its entry. */
export function withPlayedMatch(list: PlayedList | undefined, match: PlayedMatch): PlayedList {
  const { version = 1, matches = [] } = list ?? {};
  const entries = matches.map((entry) => playedSchema.safeParse(entry).data);
  const at = entries.findIndex((entry) => entry?.replayId === match.replayId);
  if (at < 0) return { version, matches: [match, ...matches].slice(0, MAX_PLAYED_MATCHES) };
  return { version, matches: hasResult(entries[at]!) ? matches : matches.with(at, match) };
}
