import type { BotLevel } from '../../../shared/game/settings.ts';
import type { MatchSummary } from '../match/match-runner.ts';
import type { RoomJournal } from '../persistence/room-journal.ts';
import type { RoomConfig } from '../persistence/room-record.ts';
import type { Membership } from './membership.ts';

interface FinishedRoom {
  readonly config: RoomConfig;
  readonly membership: Membership;
  readonly bots: readonly (BotLevel | '')[];
}

/** Stores a match's replay, and keeps its last board. The replay is listed if anyone could have watched all of the match. */
export function storeResult(room: FinishedRoom, summary: MatchSummary, journal: RoomJournal): Promise<void> {
  const { title, settings, wasPrivate, origin } = room.config;
  const { players } = room.membership;
  const names = room.bots.map(
    (level, seat) => players.find((player) => player.seat === seat)?.name ?? (level ? `Bot (${level})` : ''),
  );
  const { winner, seconds } = summary.result;
  const facts = { title, mode: settings.mode, teams: settings.teams, names, winner, seconds };
  const isPublic = !wasPrivate && settings.spectators !== 'off';
  return journal.finishMatch({ ...summary, names }, { keep: true, facts: isPublic ? facts : undefined, origin });
}
