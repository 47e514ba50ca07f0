import { computed, effect } from '@preact/signals';
import { modeTraitsOf, teamOfSeat } from '../../../shared/game/settings.ts';
import type { GameModel } from '../game/model/game-model.ts';
import { queuePlace } from '../queue/queue-model.ts';
import { outcomeFor } from './matches-format.ts';
import { keepMatch } from './matches-store.ts';

/** A tab can close without warning, so a running match is noted this often. */
const NOTE_SECONDS = 10;

/** Keeps a player's match in "My matches": as left while it runs, and then with its result. Returns a way to stop. */
export function recordMatches({ session, match: { settings, seat }, status }: GameModel): () => void {
  if (!modeTraitsOf(settings).endsByItself) return () => {};
  const { mode, speed } = settings;
  const team = teamOfSeat(settings, seat);
  // Nobody looks for the warm-up that they were called away from.
  const isWarmUp = queuePlace.peek()?.warmingUp;
  const result = computed(() => status.value?.result);
  const period = computed(() => status.value && Math.floor(status.value.tick / speed / NOTE_SECONDS));
  let seen = { matchId: '', people: new Map<number, string>() };
  return effect(() => {
    const { matchId, replayId, members } = session.roster.value;
    if (matchId !== seen.matchId) seen = { matchId, people: new Map() };
    // A bot takes the seat of someone who leaves, but the match was still against them.
    for (const member of members) seen.people.set(member.seat, member.name);
    const opponents = session.names.value
      .map((name, other) => seen.people.get(other) ?? name)
      .filter((name, other) => name && teamOfSeat(settings, other) !== team);
    const match = { replayId: matchId, endedAt: Date.now(), mode, opponents };
    if (!matchId || period.value === undefined) return;
    if (result.value && replayId === matchId) {
      keepMatch({ ...match, outcome: outcomeFor(team, result.value.winner), seconds: result.value.seconds });
    } else if (!isWarmUp) {
      keepMatch({ ...match, outcome: 'left', team, seconds: Math.round(status.peek()!.tick / speed) });
    }
  });
}
