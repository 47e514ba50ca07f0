import type { Redis } from 'ioredis';
import { apartMs, NO_SHOW_MEMORY_MS } from '../queue/no-show-record.ts';
import type { Ticket, TicketStore } from '../queue/tickets.ts';
import { type LuaScript, script } from './lua.ts';

// One hash holds every ticket, each with its time of arrival, its expiry and any room.
function queueScript(name: string, body: string): LuaScript {
  return script(
    name,
    `
local QUEUE, NO_SHOWS = 'gliderfront:queue', 'gliderfront:no-shows:'
local function read(id)
  local json = call('HGET', QUEUE, id)
  local entry = json and cjson.decode(json)
  return entry and entry.expires >= now and entry
end
${body}`,
  );
}

/** Takes a ticket's id, its JSON, how long it lasts and its origin. */
const put = queueScript(
  'putTicket',
  `
local entry = read(ARGV[2]) or { arrived = now }
entry.ticket, entry.expires, entry.origin = ARGV[3], now + ARGV[4], ARGV[5]
call('HSET', QUEUE, ARGV[2], cjson.encode(entry))
if call('PTTL', QUEUE) < tonumber(ARGV[4]) then call('PEXPIRE', QUEUE, ARGV[4]) end
`,
);

const remove = queueScript('removeTicket', `call('HDEL', QUEUE, ARGV[2])`);

/** Gives each entry, with its origin's no-shows and how much longer those are remembered. */
const list = queueScript(
  'listTickets',
  `
local flat, live = call('HGETALL', QUEUE), {}
for i = 1, #flat, 2 do
  local entry = cjson.decode(flat[i + 1])
  if entry.expires < now then
    call('HDEL', QUEUE, flat[i])
  else
    local record = NO_SHOWS .. (entry.origin or '')
    local count = tonumber(call('GET', record))
    live[#live + 1] = { flat[i + 1], count or 0, count and call('PTTL', record) or 0 }
  end
end
return live
`,
);

/** Takes a room's id, then those of the tickets. */
const assign = queueScript(
  'assignTickets',
  `
local entries = {}
for i = 3, #ARGV do
  local entry = read(ARGV[i])
  if not entry or entry.roomId then return 0 end
  entry.roomId = ARGV[2]
  entries[ARGV[i]] = entry
end
for id, entry in pairs(entries) do call('HSET', QUEUE, id, cjson.encode(entry)) end
return 1
`,
);

/** Takes an origin. */
const noteNoShow = queueScript(
  'noteNoShow',
  `
call('INCR', NO_SHOWS .. ARGV[2])
call('PEXPIRE', NO_SHOWS .. ARGV[2], ${NO_SHOW_MEMORY_MS})
`,
);

interface Entry {
  readonly arrived: number;
  readonly ticket: string;
  readonly roomId?: string;
}

/** The queue that a cluster shares. Its tickets belong to no process. */
export class RedisTickets implements TicketStore {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  put(ticket: Ticket, lifeMs: number): Promise<void> {
    return put(this.#redis, '', ticket.id, JSON.stringify(ticket), lifeMs, ticket.origin ?? '');
  }

  remove(id: string): Promise<void> {
    return remove(this.#redis, '', id);
  }

  async list(): Promise<Ticket[]> {
    return (await list<[Buffer, number, number][]>(this.#redis, ''))
      .map(([json, noShows, leftMs]) => ({
        ...(JSON.parse(String(json)) as Entry),
        record: noShows > 0 && { apartMs: apartMs(noShows, NO_SHOW_MEMORY_MS - leftMs) },
      }))
      .sort((a, b) => a.arrived - b.arrived || (a.ticket < b.ticket ? -1 : 1))
      .map(({ ticket, roomId, record }) => ({ ...(JSON.parse(ticket) as Ticket), roomId, ...record }));
  }

  async assign(ids: readonly string[], roomId: string): Promise<boolean> {
    return (await assign<number>(this.#redis, '', roomId, ...ids)) === 1;
  }

  noteNoShow(origin: string): Promise<void> {
    return noteNoShow(this.#redis, '', origin);
  }
}
