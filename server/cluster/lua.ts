// What all of the cluster's scripts share: the names of the keys, and the way to run one.
import type { Redis } from 'ioredis';
import { explain } from './redis-connection.ts';

export const REPLAY_PREFIX = 'gliderfront:replay:';

// Every script's first argument is the calling process. Times are Redis's, so the processes' clocks need not agree.
const PRELUDE = `
local me, call = ARGV[1], redis.call
local NODES, OWNERS, ORPHANS, BROKEN = 'gliderfront:nodes', 'gliderfront:owners', 'gliderfront:orphans', 'gliderfront:broken'
local REPLAYS, REPLAY_BYTES, REPLAY = 'gliderfront:replays', 'gliderfront:replay-bytes', '${REPLAY_PREFIX}'
local ROOM, LOG, MOVED = 'gliderfront:room:', 'gliderfront:log:', 'gliderfront:moved:'
-- Sleeping rooms, by time and by size. They have no owner.
local ASLEEP, ASLEEP_SIZES, ASLEEP_BYTES = 'gliderfront:asleep', 'gliderfront:asleep-sizes', 'gliderfront:asleep-bytes'
-- Shares of a total size: the origins by the size that each holds, and each origin's ids by time.
local ASLEEP_SHARES = { sizes = 'gliderfront:origin-sizes', from = 'gliderfront:asleep-from:' }
local REPLAY_SHARES = { sizes = 'gliderfront:replay-origin-sizes', from = 'gliderfront:replays-from:' }
local REPLAY_ORIGINS, LISTED_REPLAYS = 'gliderfront:replay-origins', 'gliderfront:listed-replays'
-- Colyseus's own keys.
local LISTINGS, ROOM_COUNTS = 'roomcaches', 'roomcount'
local time = call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function nodes()
  local all, flat = {}, call('HGETALL', NODES)
  for i = 1, #flat, 2 do all[flat[i]] = cjson.decode(flat[i + 1]) end
  return all
end

-- Only a room's owner may write it. A room without one is new or lost, unless it sleeps, or was taken over and has closed since.
local function mayWrite(id)
  local owner = call('HGET', OWNERS, id)
  return owner == me or (not owner and call('EXISTS', MOVED .. id) == 0 and not call('ZSCORE', ASLEEP, id))
end

local function orphan(id)
  call('HSET', OWNERS, id, '')
  call('SADD', ORPHANS, id)
  call('HDEL', LISTINGS, id)
end

local function expel(node)
  call('HDEL', NODES, node)
  call('HDEL', ROOM_COUNTS, node)
  local owners, listings = call('HGETALL', OWNERS), call('HGETALL', LISTINGS)
  for i = 1, #owners, 2 do
    if owners[i + 1] == node then orphan(owners[i]) end
  end
  for i = 1, #listings, 2 do
    if string.find(listings[i + 1], '"processId":"' .. node .. '"', 1, true) then call('HDEL', LISTINGS, listings[i]) end
  end
end

local function unlistReplays(id)
  for _, json in ipairs(call('LRANGE', LISTED_REPLAYS, 0, -1)) do
    if cjson.decode(json).room == id then call('LREM', LISTED_REPLAYS, 0, json) end
  end
end

local function addToShare(shares, origin, id, bytes)
  call('ZADD', shares.from .. origin, now, id)
  call('ZINCRBY', shares.sizes, bytes, origin)
end

-- During an upgrade, a process of the older release stores ids that are in no share.
local function takeFromShare(shares, origin, id, bytes)
  if call('ZREM', shares.from .. origin, id) == 0 then return end
  call('ZINCRBY', shares.sizes, -bytes, origin)
  if call('EXISTS', shares.from .. origin) == 0 then call('ZREM', shares.sizes, origin) end
end

-- The oldest id of the origin that holds most, if that is over the given size.
local function oldestOfLargest(shares, bytes)
  local largest = call('ZRANGE', shares.sizes, -1, -1, 'WITHSCORES')
  return largest[1] and tonumber(largest[2]) > bytes and call('ZRANGE', shares.from .. largest[1], 0, 0)[1]
end

local function endSleep(id)
  local bytes = call('ZSCORE', ASLEEP_SIZES, id)
  if not bytes then return false end
  call('ZREM', ASLEEP, id)
  call('ZREM', ASLEEP_SIZES, id)
  call('DECRBY', ASLEEP_BYTES, bytes)
  takeFromShare(ASLEEP_SHARES, call('HGET', ROOM .. id, 'origin') or '', id, bytes)
  return true
end

local function deleteRoom(id)
  endSleep(id)
  call('DEL', ROOM .. id, LOG .. id)
  call('HDEL', OWNERS, id)
  call('SREM', ORPHANS, id)
  call('ZREM', BROKEN, id)
end
`;

export type LuaScript = <Reply>(
  redis: Redis,
  processId: string,
  ...values: (string | number | Buffer)[]
) => Promise<Reply>;

type DefinedCommands = Record<string, (...values: unknown[]) => Promise<unknown>>;

/** Strings in a reply come as Buffers. A connection learns the script when it first runs it. */
export function script(name: string, body: string): LuaScript {
  const command = `gliderfront_${name}`;
  return async <Reply>(redis: Redis, ...values: (string | number | Buffer)[]) => {
    if (!(command in redis)) redis.defineCommand(command, { numberOfKeys: 0, lua: PRELUDE + body });
    try {
      return (await (redis as unknown as DefinedCommands)[`${command}Buffer`](...values)) as Reply;
    } catch (error) {
      throw explain(error);
    }
  };
}
