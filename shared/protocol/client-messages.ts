import * as z from 'zod';
import { InputError, quote } from '../base/input-error.ts';
import { validate } from '../base/validate.ts';
import { commandSchema, coordinateSchema, NO_SEAT } from '../game/commands.ts';
import {
  BOT_LEVELS,
  MAX_PLAYERS,
  MAX_TEAMS,
  seatCount,
  type Settings,
  type SettingsInput,
  teamOfSeat,
  UPLOADED,
} from '../game/settings.ts';
import { checkCommand } from './check-command.ts';
import type { HandlerMember, HandlerRoom } from './handler-room.ts';
import {
  anyone,
  anyoneUnmuted,
  defineMessage,
  hostOnly,
  type MessageDefinition,
  playersOnly,
  spectatorsOnly,
} from './message-definition.ts';
import { MAX_CHAT_LENGTH, MAX_SHARED_RLE_LENGTH } from './message-limits.ts';
import { FIRST_HOST_ONLY, MAX_TITLE_LENGTH, nameSchema, settingsInputSchema, textSchema } from './room.ts';
import type { Sender } from './server-messages.ts';
import { planSchema, wellFindSchema } from './team-plans.ts';

const seatSchema = z.int().min(0).lt(MAX_PLAYERS);
const memberIdSchema = z.string().max(32);
const emptySchema = z.strictObject({}).nullish();
export const commandIdSchema = z.int().min(0);

/** Everything that a client may send, by type. The server runs the handlers; clients use only the types. */
export const CLIENT_MESSAGES = {
  /** `at` queues the command for a generation. Who may give it depends on the command: see `checkCommand`. */
  command: defineMessage({
    schema: z.strictObject({ id: commandIdSchema, command: commandSchema, at: z.int().min(0).optional() }),
    from: anyone,
    rate: 'command',
    handle(room, sender, { id, command, at }) {
      const refusal = checkCommand(room, sender, command, at !== undefined);
      if (refusal) sender.send('refused', { ...refusal, id });
      else room.submitCommand(sender, id, command, at);
    },
  }),

  /** Asks for the whole view again. */
  keyframe: defineMessage({
    schema: emptySchema,
    from: anyone,
    rate: 'request',
    automatic: true,
    handle: (room, sender) => room.sendKeyframe(sender),
  }),

  /** Comes straight back, to measure the delay and notice a dead connection. */
  echo: defineMessage({
    schema: z.strictObject({ time: z.number() }),
    from: anyone,
    rate: 'unlimited',
    automatic: true,
    handle: (_, sender, body) => sender.send('echo', body),
  }),

  chat: defineMessage({
    schema: z.strictObject({ text: textSchema(MAX_CHAT_LENGTH), to: z.enum(['all', 'team']).default('all') }),
    from: anyoneUnmuted,
    rate: 'chat',
    handle(room, sender, { text, to }) {
      const from = describeSender(room, sender);
      // Spectators see through the fog, so they may not tell the players what is there.
      const seesSecrets = !sender.seated && room.keepsSecrets;
      if (to === 'all' && !seesSecrets) room.chat.say('chat', { from, to, text });
      else room.chat.say('chat', { from, to: sender.seated ? 'team' : 'spectators', text }, teamMates(room, sender));
    },
  }),

  /** Marks a spot for the team. */
  ping: defineMessage({
    schema: z.strictObject({ x: coordinateSchema, y: coordinateSchema }),
    from: anyoneUnmuted,
    rate: 'chat',
    handle(room, sender, body) {
      room.chat.say('ping', { from: describeSender(room, sender), ...body }, teamMates(room, sender));
    },
  }),

  /** Gives the team a pattern. */
  share: defineMessage({
    schema: z.strictObject({ rle: z.string().min(1).max(MAX_SHARED_RLE_LENGTH), name: textSchema(80) }),
    from: anyoneUnmuted,
    rate: 'chat',
    handle(room, sender, body) {
      room.checkPatternSize(body.rle);
      room.chat.say('share', { from: describeSender(room, sender), ...body }, teamMates(room, sender));
    },
  }),

  /** Shows team-mates the sender's ghost, and the wells that they are searching. */
  plan: defineMessage({
    schema: planSchema,
    from: playersOnly('Only a player has a plan to show.'),
    rate: 'plan',
    automatic: true,
    handle(room, sender, body) {
      room.chat.say('plan', { ...body, from: describeSender(room, sender) }, shownPlans(room, sender));
    },
  }),

  /** Offers team-mates an oscillator for a well. */
  find: defineMessage({
    schema: wellFindSchema,
    from: playersOnly('Only a player has a team to give a find to.'),
    rate: 'plan',
    automatic: true,
    handle(room, sender, body) {
      room.chat.say('find', { ...body, from: describeSender(room, sender) }, shownPlans(room, sender));
    },
  }),

  rename: defineMessage({
    schema: z.strictObject({ name: nameSchema }),
    from: anyoneUnmuted,
    rate: 'request',
    handle(_, sender, { name }) {
      sender.name = name;
    },
  }),

  /** `null` gives up the seat to watch. */
  sit: defineMessage({
    schema: z.strictObject({ seat: seatSchema.nullable() }),
    from: anyone,
    rate: 'request',
    handle(room, sender, { seat }) {
      if ((seat ?? NO_SEAT) === sender.seat) return;
      if (seat === null) {
        room.checkRoomToWatch();
      } else if (seat >= seatCount(room.settings)) {
        throw new InputError(`There is no seat ${seat}: they go from 0 to ${seatCount(room.settings) - 1}.`);
      } else if (room.timedMatchRunning && sender.seated) {
        throw new InputError('You cannot change seats during a match.');
      } else if (!room.openSeats.includes(seat)) {
        const taken = room.membership.players.some((player) => player.seat === seat);
        throw new InputError(taken ? 'That seat is taken.' : 'Seats open again in the lobby, after this match.');
      }
      room.moveToSeat(sender, seat ?? NO_SEAT);
    },
  }),

  ready: defineMessage({
    schema: z.strictObject({ ready: z.boolean() }),
    from: playersOnly('Take a seat before saying that you are ready.'),
    rate: 'request',
    handle(room, sender, { ready }) {
      if (room.phase === 'playing' || room.phase === 'results') throw new InputError('The match has already begun.');
      if (room.phase === 'countdown' && sender.ready && !ready) room.returnToLobby();
      sender.ready = ready;
    },
  }),

  /** Chooses a spectator's point of view. */
  watch: defineMessage({
    schema: z.strictObject({ viewer: z.union([z.literal('all'), z.int().min(0).lt(MAX_TEAMS)]) }),
    from: spectatorsOnly("A player sees their own team's view. Only spectators can choose."),
    rate: 'request',
    handle(room, sender, { viewer }) {
      if (viewer !== 'all' && viewer >= room.settings.teams) {
        throw new InputError(`There is no team ${viewer}: they go from 0 to ${room.settings.teams - 1}.`);
      }
      room.changeViewer(sender, viewer);
    },
  }),

  /** `settings` replaces the old ones whole, but an upload stays while `map` or `rule` is "uploaded". */
  configure: defineMessage({
    schema: z.strictObject({
      settings: settingsInputSchema.optional(),
      title: textSchema(MAX_TITLE_LENGTH).optional(),
      private: z.boolean().optional(),
    }),
    from: hostOnly,
    rate: 'request',
    handle(room, _, change) {
      if (room.guarded) throw new InputError(FIRST_HOST_ONLY);
      const changeTheRest = (): void => {
        room.config.title = change.title ?? room.config.title;
        room.config.private = change.private ?? room.config.private;
      };
      if (change.settings === undefined) return changeTheRest();
      if (room.phase !== 'lobby') throw new InputError('Settings can only be changed in the lobby.');
      return room.changeSettings(withUploads(change.settings, room.settings), changeTheRest);
    },
  }),

  /** Begins the countdown without waiting for everyone to be ready. */
  start: defineMessage({
    schema: emptySchema,
    from: hostOnly,
    rate: 'request',
    handle(room) {
      if (room.phase !== 'lobby') throw new InputError('A match can only be started from the lobby.');
      room.beginCountdown();
    },
  }),

  /** Chooses the bot that plays a seat while it is empty. */
  bot: defineMessage({
    schema: z.strictObject({ seat: seatSchema, level: z.enum(BOT_LEVELS) }),
    from: hostOnly,
    rate: 'request',
    handle(room, _, { seat, level }) {
      if (seat >= seatCount(room.settings)) throw new InputError(`There is no seat ${seat}.`);
      room.config.botChoices[seat] = level;
    },
  }),

  kick: defineMessage({
    schema: z.strictObject({ member: memberIdSchema }),
    from: hostOnly,
    rate: 'request',
    handle(room, sender, body) {
      const member = room.membership.withId(body.member);
      if (member === sender) throw new InputError('The host cannot be kicked. Leave the room instead.');
      room.kick(member);
    },
  }),

  mute: defineMessage({
    schema: z.strictObject({ member: memberIdSchema, muted: z.boolean() }),
    from: hostOnly,
    rate: 'request',
    handle: ({ membership }, _, { member, muted }) => membership.setMuted(membership.withId(member), muted),
  }),

  /** Takes everyone from the results back to the lobby. */
  rematch: defineMessage({
    schema: emptySchema,
    from: hostOnly,
    rate: 'request',
    handle(room) {
      if (room.phase !== 'results') throw new InputError('A rematch has to wait for the results.');
      if (room.guarded) throw new InputError(FIRST_HOST_ONLY);
      // Someone who plays alone has nobody to wait for.
      if (room.config.dropIn && room.membership.players.length === 1) room.startMatch();
      else room.returnToLobby();
    },
  }),
} satisfies Record<string, MessageDefinition>;

export type ClientMessageType = keyof typeof CLIENT_MESSAGES;
type SchemaOf<Type extends ClientMessageType> = (typeof CLIENT_MESSAGES)[Type]['schema'];
export type ClientMessageInput<Type extends ClientMessageType> = z.input<SchemaOf<Type>>;
export type ClientMessage = {
  [Type in ClientMessageType]: { type: Type; body: z.output<SchemaOf<Type>> };
}[ClientMessageType];

export function parseClientMessage(type: string, body: unknown): ClientMessage {
  if (!Object.hasOwn(CLIENT_MESSAGES, type)) throw new InputError(`There is no message type ${quote(type)}.`);
  return { type, body: validate(CLIENT_MESSAGES[type as ClientMessageType].schema, body, type) } as ClientMessage;
}

/** Spectators count as a team of their own, -1. */
function teamOf(room: HandlerRoom, member: HandlerMember): number {
  return member.seated ? teamOfSeat(room.settings, member.seat) : -1;
}

/** The member is among them. Someone who has given up a seat may take it again, so does not hear spectators. */
function teamMates(room: HandlerRoom, member: HandlerMember): HandlerMember[] {
  const hears = (other: HandlerMember): boolean => other === member || other.seated || !room.hasPlayed(other);
  return room.membership.members.filter((other) => teamOf(room, other) === teamOf(room, member) && hears(other));
}

/** A page sends plans by itself, so one from a muted player or outside a match goes to nobody, without an error. */
function shownPlans(room: HandlerRoom, sender: HandlerMember): HandlerMember[] {
  if (room.phase !== 'playing' || room.membership.isMuted(sender)) return [];
  return teamMates(room, sender).filter((other) => other !== sender);
}

function describeSender(room: HandlerRoom, sender: HandlerMember): Sender {
  return { member: sender.id, name: sender.name, team: teamOf(room, sender) };
}

/** Keeps an uploaded map or rule. The host's client cannot send it again, since the server never sends it back. */
function withUploads(input: SettingsInput | null, old: Settings): unknown {
  if (input?.map === UPLOADED) input = { ...input, mapFile: input.mapFile ?? old.mapFile };
  if (input?.rule === UPLOADED) input = { ...input, ruleFile: input.ruleFile ?? old.ruleFile };
  return input;
}
