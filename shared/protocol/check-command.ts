import { InputError } from '../base/input-error.ts';
import { type Command, type CommandRefusal, HOST_COMMANDS } from '../game/commands.ts';
import type { HandlerMember, HandlerRoom } from './handler-room.ts';
import { FIRST_HOST_ONLY } from './room.ts';

/** The host's commands that lose nobody's work. */
const STAND_IN_COMMANDS: ReadonlySet<Command['type']> = new Set(['pause', 'step', 'speed']);
/** While a room is guarded. Erasing a larger rectangle is as good as clearing the board. */
const MAX_GUARDED_ERASE_CELLS = 1024;

/** Why the room will not pass a command to its match, if it will not. The match then applies the rules of the game. */
export function checkCommand(
  room: HandlerRoom,
  sender: HandlerMember,
  command: Command,
  queued: boolean,
): CommandRefusal | undefined {
  const refusal = checkSender(room, sender, command) ?? checkSpeed(room, command);
  if (refusal || !queued || !HOST_COMMANDS.has(command.type)) return refusal;
  return { reason: 'invalid', message: `A ${command.type} command cannot be queued.` };
}

function checkSender(room: HandlerRoom, sender: HandlerMember, command: Command): CommandRefusal | undefined {
  if (room.phase !== 'playing') return { reason: 'not-playing', message: 'No match is running.' };
  if (HOST_COMMANDS.has(command.type)) {
    if (sender !== room.membership.host) return { reason: 'not-host', message: 'Only the host can do that.' };
    if (room.guarded && !STAND_IN_COMMANDS.has(command.type)) return { reason: 'not-host', message: FIRST_HOST_ONLY };
  } else if (!sender.seated) {
    return { reason: 'no-seat', message: 'Spectators cannot play. Take a seat first.' };
  } else if (room.guarded && command.type === 'erase') {
    const message = `Only the host who opened this room can erase over ${MAX_GUARDED_ERASE_CELLS} cells at once.`;
    if (command.region.width * command.region.height > MAX_GUARDED_ERASE_CELLS) return { reason: 'too-large', message };
  }
  return heavyWorkRefusal(sender.waitMs);
}

/** The refusal for a player who has used more than their share of the server's time, if `waitMs` says so. */
export function heavyWorkRefusal(waitMs: number): CommandRefusal | undefined {
  if (waitMs === 0) return undefined;
  return { reason: 'rate', message: `Your last edits were heavy work. Wait ${Math.ceil(waitMs / 1000)} s.` };
}

function checkSpeed(room: HandlerRoom, command: Command): CommandRefusal | undefined {
  try {
    if (command.type === 'speed') room.checkSpeed(command.speed);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return { reason: 'limit', message: error.message };
    throw error;
  }
}
