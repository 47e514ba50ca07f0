// What others are told of a room: its members get the roster, and the list of public rooms gets the summary.
import { seatCount } from '../../../shared/game/settings.ts';
import type { RoomSummary, Roster } from '../../../shared/protocol/room.ts';
import type { RoomLifecycle } from './room-lifecycle.ts';

/** Listing a thousand spectators to each other would cost more than the match. */
const LISTED_SPECTATORS = 24;

export function rosterOf(room: RoomLifecycle): Roster {
  const { config, membership } = room;
  const { players, host } = membership;
  const watching = membership.members.filter((member) => !member.seated && member.connection);
  const listed = new Set([...players, ...(host ? [host] : []), ...watching.slice(0, LISTED_SPECTATORS)]);
  return {
    title: config.title,
    private: config.private,
    phase: room.phase,
    countdown: room.countdown,
    hostId: host?.id ?? '',
    settings: { ...config.settings, mapFile: undefined, ruleFile: undefined },
    members: Array.from(listed, (member) => ({
      id: member.id,
      name: member.name,
      seat: member.seat,
      ready: member.ready,
      connected: member.connection !== undefined,
      muted: membership.isMuted(member),
    })),
    spectators: watching.length,
    bots: room.bots,
    openSeats: room.openSeats,
    replayId: config.replayId,
    matchId: room.matchId,
    guarded: room.guarded,
  };
}

/** Null for a room that is not listed: a private or empty one, or one from the queue that has yet to start. */
export function summaryOf(id: string, room: RoomLifecycle): RoomSummary | null {
  const { config, settings, membership } = room;
  if (config.private || membership.members.length === 0 || room.gathering) return null;
  return {
    id,
    title: config.title,
    mode: settings.mode,
    phase: room.phase,
    rule: settings.rule,
    width: settings.width,
    height: settings.height,
    players: membership.players.length,
    seats: seatCount(settings),
    openSeats: room.openSeats.length,
    spectators: membership.spectatorCount,
    watchable: settings.spectators !== 'off',
  };
}
