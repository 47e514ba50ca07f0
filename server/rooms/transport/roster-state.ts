// The roster and settings, as the Colyseus schema that clients are kept in step with.
import { ArraySchema, Encoder, schema } from '@colyseus/schema';
import type { Roster } from '../../../shared/protocol/room.ts';

// A full roster of long names passes the default 8 KB, and the encoder complains each time it has to grow.
Encoder.BUFFER_SIZE = 16 * 1024;

const MemberState = schema(
  { id: 'string', name: 'string', seat: 'int8', ready: 'boolean', connected: 'boolean', muted: 'boolean' },
  'Member',
);

export const RosterState = schema(
  {
    title: 'string',
    private: 'boolean',
    phase: 'string',
    countdown: 'uint8',
    hostId: 'string',
    /** As JSON. */
    settings: 'string',
    members: { map: MemberState },
    spectators: 'uint32',
    bots: ['string'],
    openSeats: ['uint8'],
    replayId: 'string',
    matchId: 'string',
    guarded: 'boolean',
  },
  'Roster',
);
export type RosterState = InstanceType<typeof RosterState>;

/** The schema notices which of these assignments change anything, and sends only those. */
export function updateRosterState(state: RosterState, roster: Roster): void {
  const { bots, openSeats, members } = roster;
  state.title = roster.title;
  state.private = roster.private;
  state.phase = roster.phase;
  state.countdown = roster.countdown;
  state.hostId = roster.hostId;
  state.settings = JSON.stringify(roster.settings);
  state.replayId = roster.replayId;
  state.matchId = roster.matchId;
  state.guarded = roster.guarded;
  if (state.bots.join() !== bots.join() || state.bots.length !== bots.length)
    state.bots = new ArraySchema<string>(...bots);
  if (state.openSeats.join() !== openSeats.join()) state.openSeats = new ArraySchema(...openSeats);
  state.spectators = roster.spectators;

  const ids = new Set(members.map(({ id }) => id));
  for (const id of Array.from(state.members.keys())) if (!ids.has(id)) state.members.delete(id);
  for (const member of members) {
    const entry = state.members.get(member.id) ?? new MemberState();
    entry.assign(member);
    if (!state.members.has(member.id)) state.members.set(member.id, entry);
  }
}
