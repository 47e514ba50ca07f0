import { ApiError, askServer } from '../api.ts';
import { outcomeFor, type PlayedMatch } from './matches-format.ts';

/** A match that has no replay this long after the player left it will not get one. */
const GIVE_UP_MS = 24 * 60 * 60_000;

/** What became of a match that the player left. Undefined while the server cannot say. */
export async function lookUpResult({ team, ...match }: PlayedMatch): Promise<PlayedMatch | undefined> {
  try {
    const { result } = await askServer<{ result: { winner: number; seconds: number } }>(`replays/${match.replayId}`);
    return { ...match, outcome: outcomeFor(team, result.winner), seconds: result.seconds };
  } catch (error) {
    const isGone = error instanceof ApiError && error.status === 404 && Date.now() - match.endedAt > GIVE_UP_MS;
    return isGone ? { ...match, outcome: 'abandoned' } : undefined;
  }
}
