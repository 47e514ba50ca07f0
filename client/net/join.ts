import { Client, type Room, type SeatReservation } from 'colyseus.js';
import { messageOf } from '../../shared/base/input-error.ts';
import { JOIN_ERRORS, type JoinOptions } from '../../shared/protocol/room.ts';
import { JoinError } from './join-error.ts';
import { serverBase } from './rooms.ts';

const TIMEOUT_MS = 10_000;
/** The optional forms of message that change nothing for a caller. Others, such as `early`, it must ask for. */
const ACCEPTS = ['parts', 'compact', 'brief'];
const EXPIRED = 'This link has expired: the room has closed, or never existed.';

/** Reserves a place over HTTP, then opens the socket. `route` is `create/NAME` or `joinById/ID`. */
export async function enterRoom(serverUrl: string, route: string, options: JoinOptions): Promise<Room<unknown>> {
  const base = serverBase(serverUrl);
  const accepts = [...ACCEPTS, ...(options.accepts ?? [])];
  const reservation = await reserve(new URL(`matchmake/${route}`, base), { ...options, accepts });
  const opening = new Client(base.href).consumeSeatReservation<unknown>(reservation);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      opening.then(
        (late) => late.connection.close(),
        () => {},
      );
      reject(new Error('The server did not answer.'));
    }, TIMEOUT_MS);
  });
  try {
    return await Promise.race([opening, timeout]);
  } catch (error) {
    const refused = (error as { code?: number }).code === JOIN_ERRORS.refused;
    throw new JoinError(refused ? 'refused' : 'unavailable', messageOf(error) || 'The connection failed.');
  } finally {
    clearTimeout(timer);
  }
}

// colyseus.js would do this too, but with no time limit, and without telling a refusal from an outage.
async function reserve(url: URL, options: object): Promise<SeatReservation> {
  let response: Response;
  try {
    response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(options),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
  } catch {
    throw new JoinError('unavailable', 'The server cannot be reached.');
  }
  const reply = (await response.json().catch(() => ({}))) as { code?: number; error?: string; sessionId?: string };
  if (reply.sessionId) return reply as unknown as SeatReservation;
  if (reply.code === JOIN_ERRORS.expired) throw new JoinError('expired', EXPIRED);
  const refused = reply.code === JOIN_ERRORS.refused || [400, 403, 413].includes(response.status);
  throw new JoinError(
    refused ? 'refused' : 'unavailable',
    reply.error ?? `The server answered HTTP ${response.status}.`,
  );
}
