import { stored } from '../kit/storage.ts';
import { playedListSchema, type PlayedMatch, withPlayedMatch } from './matches-format.ts';

export const playedMatches = stored('matches', playedListSchema);

export function keepMatch(match: PlayedMatch): void {
  playedMatches.write(withPlayedMatch(playedMatches.read(), match));
}
