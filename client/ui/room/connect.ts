import { modeTraitsOf } from '../../../shared/game/settings.ts';
import type { CreateOptions } from '../../../shared/protocol/room.ts';
import { GameClient } from '../../net/game-client.ts';
import { playerName } from '../player-name.tsx';
import { navigate, roomHash, SERVER_URL } from '../route.ts';
import { rememberedToken, rememberRoom } from './my-rooms.ts';
import { forgetSeat, occupySeat, tokenFor } from './seats.ts';

/** The board draws the team's own edits as they come. */
const accepts = ['early'];

/** The client that has just created a room, kept here until the room's page takes it. */
let created: GameClient | undefined;

/** `prepare` may give the room its first commands before its page opens. */
export async function createRoom(
  options: CreateOptions,
  prepare?: (client: GameClient) => Promise<void>,
): Promise<void> {
  const client = await GameClient.create(SERVER_URL, { ...options, name: playerName.value, accepts });
  await prepare?.(client);
  created = client;
  navigate(roomHash(client.roomId));
}

/** Connects to a room. When the signal aborts, the connection closes, and another tab may have the seat. */
export async function connectToRoom(id: string, watch: boolean, signal: AbortSignal): Promise<GameClient> {
  const ready = created?.roomId === id ? created : undefined;
  created = undefined;
  const token = ready?.token ?? (await tokenFor(id, watch, watch ? undefined : rememberedToken(id)));
  signal.throwIfAborted();
  // Before joining, so that a reload at any moment finds the same token.
  occupySeat(id, watch, token, signal);
  const client =
    ready ?? (await GameClient.join(SERVER_URL, id, { name: playerName.value, token, spectate: watch, accepts }));
  const remember = (): void => {
    if (!watch && modeTraitsOf((client.match ?? client.roster).settings).keepsWorkWhenEmpty) rememberRoom(id, token);
  };
  remember();
  // The host may change the mode in the lobby.
  client.on('match', remember);
  const disconnect = (): void => {
    // The seat is kept for a later visit, unless the match is over.
    if (client.roster.phase !== 'results') return void client.disconnect();
    forgetSeat(id, watch);
    void client.leave();
  };
  if (signal.aborted) disconnect();
  else signal.addEventListener('abort', disconnect);
  return client;
}
