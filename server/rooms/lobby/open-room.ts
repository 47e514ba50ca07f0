import { validate } from '../../../shared/base/validate.ts';
import { modeTraitsOf, type Settings } from '../../../shared/game/settings.ts';
import { type CreateOptions, createOptionsSchema } from '../../../shared/protocol/room.ts';
import { hashToken, originOf } from '../ids.ts';
import { checkCapacity } from '../limits/capacity.ts';
import { checkSettingsInput } from '../limits/size-checks.ts';
import type { ResumedRoom } from '../persistence/resume.ts';
import type { RoomServices } from '../services.ts';
import { checkSettings } from '../threads/check-settings.ts';
import { isDrawing } from './drawing.ts';
import { type MatchedPlayer, NoShows } from './no-shows.ts';
import { RoomLifecycle, type RoomContext } from './room-lifecycle.ts';

/** What a process asks itself, or another, to open. Clients cannot set what this adds, since their schema drops them. */
export interface RoomRequest extends CreateOptions {
  readonly creator?: string;
  /** Set once `settings` have been checked and completed. A process of an older release sends them as they came. */
  readonly cellCost?: number;
  /** By seat: those whom the queue has matched. */
  readonly players?: readonly MatchedPlayer[];
}

export interface RoomPlan {
  readonly creator: string;
  open(context: RoomContext): RoomLifecycle;
}

/** Does the part of checking a client's options that can take long, before any room is opened for them. */
export async function prepareRoomRequest(
  options: CreateOptions,
  address: string,
  { threads, limits }: RoomServices,
): Promise<RoomRequest> {
  const creator = hashToken(address);
  return { ...options, ...(await checkSettings(options.settings ?? {}, creator, threads, limits.boardCells)), creator };
}

/** Checks a request in full before anything is opened or stored. */
export function planNewRoom(request: RoomRequest, services: RoomServices): RoomPlan {
  const options = validate(createOptionsSchema, request, 'options');
  const { creator = '', cellCost, players } = request;
  const checked =
    cellCost === undefined
      ? checkSettingsInput(options.settings ?? {}, services.limits.boardCells)
      : { settings: options.settings as Settings, cellCost };
  checkCapacity(checked, creator, services);
  const { settings } = checked;
  const dropIn = options.start === true || modeTraitsOf(settings).allowsDropIn;
  const title = options.title ?? (options.name ? `${options.name}'s room` : 'Open room');
  const open = (context: RoomContext): RoomLifecycle => {
    const config = {
      title,
      private: options.private ?? false,
      dropIn,
      settings,
      botChoices: {},
      replayId: '',
      failures: 0,
      matched: players !== undefined,
      finished: false,
      wasPrivate: options.private ?? false,
      drawn: false,
      guarded: false,
      origin: originOf(creator),
    };
    const room = new RoomLifecycle(context, config, checked.cellCost);
    // The creator's socket comes a moment later, and nobody else may become host meanwhile.
    const spectate = options.spectate === true && settings.spectators !== 'off';
    if (options.token) room.admit(hashToken(options.token), options.name, spectate);
    for (const [seat, { tokenHash, name }] of players?.entries() ?? []) room.membership.add(tokenHash, name, seat);
    if (players) room.noShows = new NoShows(room.membership, players, services.noteNoShow);
    if (players) room.changed();
    if (dropIn) room.startMatch();
    return room;
  };
  return { creator, open };
}

export function planResumedRoom({ creator, record, cellCost, match }: ResumedRoom): RoomPlan {
  const { version: _, party: membership, ...config } = record;
  config.finished &&= match !== undefined;
  // The log is stored a moment before the record hears of it.
  const logShowsWork = match?.entries.some(([, , command]) => isDrawing(command, config.settings)) ?? false;
  config.drawn = logShowsWork || (config.drawn && match?.snapshot !== undefined);
  const open = (context: RoomContext): RoomLifecycle => {
    const room = new RoomLifecycle(context, config, cellCost, membership);
    if (match) room.play(match, true);
    return room;
  };
  return { creator, open };
}
