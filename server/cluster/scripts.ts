// What the cluster does in Redis, as Lua, so that each step is atomic. docs/hosting.md describes the keys.
import { LISTED_PER_ORIGIN, LISTED_REPLAYS, REPLAY_SHARE, SCHEMA_VERSION } from '../storage/room-store.ts';
import { script } from './lua.ts';

export const SCHEMA_KEY = 'gliderfront:schema';

/** How long a process may be frozen and still learn that a room of its was taken over and has since closed. */
const MOVED_SECONDS = 30 * 24 * 3600;

/** Takes the node as JSON, and 1 if this is its first lease. Gives whether its lease had lapsed, then every node's address. */
export const renew = script(
  'renew',
  `
local all, node = nodes(), cjson.decode(ARGV[2])
local last = all[me]
node.renewed = now
node.steadySince = last and now - last.renewed < node.lease / 2 and last.steadySince or now
-- Redis checks its memory limit at a script's first write only. A delete lets a process start on a full Redis, and prune it.
if ARGV[3] == '1' then call('HDEL', NODES, me) end
call('HSET', NODES, me, cjson.encode(node))
if (tonumber(call('GET', '${SCHEMA_KEY}')) or 0) < ${SCHEMA_VERSION} then
  -- What was stored before schema 3 has no origin, and counts as one.
  local function shareAll(shares, ids, bytes)
    if call('ZUNIONSTORE', shares.from, 1, ids) > 0 then call('ZADD', shares.sizes, call('GET', bytes), '') end
  end
  shareAll(ASLEEP_SHARES, ASLEEP, ASLEEP_BYTES)
  shareAll(REPLAY_SHARES, REPLAYS, REPLAY_BYTES)
  call('SET', '${SCHEMA_KEY}', ${SCHEMA_VERSION})
end
all[me] = node
local reply = { last and 0 or 1 }
for id, other in pairs(all) do
  -- Silence counts only while we ourselves were getting through, or an outage of Redis would expel everyone.
  if now - math.max(other.renewed, node.steadySince) > other.lease then expel(id) else reply[#reply + 1] = other.address end
end
return reply
`,
);

export const leave = script('leave', 'expel(me)');

/** The least loaded process that has space and is not overdue. The room counts against it at once. */
export const pickProcess = script(
  'pickProcess',
  `
local best, bestNode
for id, node in pairs(nodes()) do
  local available = node.rooms < node.capacity and (id == me or now - node.renewed < node.lease / 2)
  if available and (not best or node.rooms / node.capacity < bestNode.rooms / bestNode.capacity) then
    best, bestNode = id, node
  end
end
if not best then return false end
bestNode.rooms = bestNode.rooms + 1
call('HSET', NODES, best, cjson.encode(bestNode))
return best
`,
);

/** Takes a room's id and its listing, or '' to remove that. */
export const writeListing = script(
  'writeListing',
  `
local id, listing = ARGV[2], ARGV[3]
if not mayWrite(id) then return end
if listing == '' then call('HDEL', LISTINGS, id) else call('HSET', LISTINGS, id, listing) end
`,
);

/** Takes the changes as JSON, then their snapshots, to which they refer by number. Gives the outcomes. */
export const commit = script(
  'commit',
  `
if call('HEXISTS', NODES, me) == 0 then return redis.error_reply('the lease of this process has lapsed') end

local function deleteMatch(id)
  call('HDEL', ROOM .. id, 'matchId', 'setup', 'progress', 'snapshot')
  call('DEL', LOG .. id)
end

local function listReplay(entry)
  if call('LPUSH', LISTED_REPLAYS, cjson.encode(entry)) <= ${LISTED_REPLAYS} then return end
  local counts, most, excess = {}, 0, nil
  for _, json in ipairs(call('LRANGE', LISTED_REPLAYS, 0, -1)) do
    local origin = cjson.decode(json).origin or ''
    counts[origin] = (counts[origin] or 0) + 1
    local held = math.max(counts[origin], ${LISTED_PER_ORIGIN})
    if held >= most then most, excess = held, json end
  end
  call('LREM', LISTED_REPLAYS, -1, excess)
end

local function applyMatch(id, match)
  local room, log = ROOM .. id, LOG .. id
  if match.start then
    deleteMatch(id)
    call('HSET', room, 'matchId', match.start.id, 'setup', match.start.setup)
  end
  if match.trim then call('DEL', log) end
  for _, entry in ipairs(match.entries) do call('RPUSH', log, entry) end
  if match.snapshot then call('HSET', room, 'snapshot', ARGV[2 + match.snapshot]) end
  call('HSET', room, 'progress', match.progress)
  if not match['end'] then return end
  local replay = match['end'].replay
  if replay and call('EXISTS', REPLAY .. replay.id) == 0 then
    local text = replay.opening .. table.concat(call('LRANGE', log, 0, -1), ',') .. replay.closing
    call('SET', REPLAY .. replay.id, text)
    call('ZADD', REPLAYS, now, replay.id)
    call('INCRBY', REPLAY_BYTES, #text)
    local origin = replay.origin or ''
    call('HSET', REPLAY_ORIGINS, replay.id, origin)
    addToShare(REPLAY_SHARES, origin, replay.id, #text)
    if replay.facts then listReplay({ id = replay.id, room = id, facts = replay.facts, origin = origin }) end
  end
  if not match['end'].keep then deleteMatch(id) end
end

local function putToSleep(id, origin)
  local progress = call('HGET', ROOM .. id, 'progress')
  local bytes = progress and cjson.decode(progress).bytes or 0
  for _, field in ipairs({ 'record', 'setup', 'snapshot' }) do bytes = bytes + call('HSTRLEN', ROOM .. id, field) end
  call('ZADD', ASLEEP, now, id)
  call('ZADD', ASLEEP_SIZES, bytes, id)
  call('INCRBY', ASLEEP_BYTES, bytes)
  call('HSET', ROOM .. id, 'origin', origin)
  addToShare(ASLEEP_SHARES, origin, id, bytes)
  call('HDEL', OWNERS, id)
  call('HDEL', LISTINGS, id)
end

local function apply(change)
  local id = change.id
  if not mayWrite(id) then return 'lost' end
  local revision = tonumber(call('HGET', ROOM .. id, 'revision')) or 0
  if revision >= change.revision then return 'saved' end
  if not change.complete and revision < change.revision - 1 and change.fate ~= 'discard' then return 'forgotten' end
  local sound = change.complete or revision == change.revision - 1
  -- Redis checks its memory limit at a script's first write only, so that must be one which adds.
  call('HSET', OWNERS, id, me)
  if change.complete then deleteMatch(id) end
  call('HSET', ROOM .. id, 'revision', change.revision)
  if change.record then
    call('HSET', ROOM .. id, 'record', change.record)
    call('ZREM', BROKEN, id)
  end
  for _, match in ipairs(sound and change.matches or {}) do applyMatch(id, match) end
  if change.unlist then unlistReplays(id) end
  if change.fate == 'sleep' then putToSleep(id, change.origin or '') end
  if change.fate == 'discard' then deleteRoom(id) end
  if change.fate == 'release' then orphan(id) end
  if change.fate == 'broken' then call('ZADD', BROKEN, 'NX', now, id) end
  return 'saved'
end

local outcomes = {}
for index, change in ipairs(cjson.decode(ARGV[2])) do outcomes[index] = apply(change) end
return outcomes
`,
);

export const orphanShare = script(
  'orphanShare',
  `
return call('SRANDMEMBER', ORPHANS, math.ceil(call('SCARD', ORPHANS) / math.max(1, call('HLEN', NODES))))
`,
);

/** Takes a room's id. Gives its fields and the entries after its snapshot. */
export const claim = script(
  'claim',
  `
local id = ARGV[2]
local owner = call('HGET', OWNERS, id)
if call('HEXISTS', NODES, me) == 0 or (owner ~= '' and owner ~= me) then return false end
call('HSET', OWNERS, id, me)
call('SREM', ORPHANS, id)
call('SET', MOVED .. id, '', 'EX', ${MOVED_SECONDS})
local room = call('HMGET', ROOM .. id, 'revision', 'record', 'matchId', 'setup', 'progress', 'snapshot')
return { room, room[5] and call('LRANGE', LOG .. id, cjson.decode(room[5]).covered, -1) or {} }
`,
);

/** Takes a room's id. If Redis does not know even this process, it may have forgotten the room as well. */
export const hasRoom = script(
  'hasRoom',
  `
local stored = call('EXISTS', ROOM .. ARGV[2]) == 1 and not call('ZSCORE', BROKEN, ARGV[2])
return (stored or call('HEXISTS', NODES, me) == 0) and 1 or 0
`,
);

/** Takes a room's id. Gives its record, and when it fell asleep. */
export const readRoom = script(
  'readRoom',
  `
if call('ZSCORE', BROKEN, ARGV[2]) then return { false, false } end
return { call('HGET', ROOM .. ARGV[2], 'record'), call('ZSCORE', ASLEEP, ARGV[2]) }
`,
);

export const isAsleep = script('isAsleep', `return call('ZSCORE', ASLEEP, ARGV[2]) and 1 or 0`);

/** Takes a room's id. Gives 1 if it was asleep. */
export const wake = script(
  'wake',
  `
if not call('ZSCORE', ASLEEP, ARGV[2]) then return 0 end
orphan(ARGV[2])
endSleep(ARGV[2])
return 1
`,
);

/** Takes a room's id. Gives 1 if it was asleep. */
export const deleteSleeping = script(
  'deleteSleeping',
  `
if not endSleep(ARGV[2]) then return 0 end
deleteRoom(ARGV[2])
unlistReplays(ARGV[2])
return 1
`,
);

/** Gives the id, time, facts and origin of each listed replay that is still stored. */
export const listReplays = script(
  'listReplays',
  `
local rows = {}
for _, json in ipairs(call('LRANGE', LISTED_REPLAYS, 0, -1)) do
  local listed = cjson.decode(json)
  local finishedAt = call('ZSCORE', REPLAYS, listed.id)
  if finishedAt then rows[#rows + 1] = { listed.id, finishedAt, listed.facts, listed.origin or '' } end
end
return rows
`,
);

/** Takes the time and size to keep within. Gives 1 if it stopped early, as `prune` does. */
export const pruneSleeping = script(
  'pruneSleeping',
  `
local since, maxBytes = tonumber(ARGV[2]), tonumber(ARGV[3])
-- A room that is past the size by itself goes first, or it would take all older ones with it.
for _, id in ipairs(call('ZRANGEBYSCORE', ASLEEP_SIZES, '(' .. ARGV[3], '+inf')) do deleteRoom(id) end
for _ = 1, 500 do
  local oldest = call('ZRANGE', ASLEEP, 0, 0, 'WITHSCORES')
  if #oldest == 0 then return 0 end
  local inTime = tonumber(oldest[2]) >= since
  if inTime and tonumber(call('GET', ASLEEP_BYTES)) <= maxBytes then return 0 end
  deleteRoom(inTime and oldestOfLargest(ASLEEP_SHARES, 0) or oldest[1])
end
return 1
`,
);

/** Takes the retention's time and size. Gives 1 if it stopped early so as not to hold Redis up. */
export const prune = script(
  'prune',
  `
local since, maxBytes = tonumber(ARGV[2]), tonumber(ARGV[3])
for _, id in ipairs(call('ZRANGEBYSCORE', BROKEN, '-inf', '(' .. ARGV[2])) do deleteRoom(id) end
for _ = 1, 500 do
  local oldest = call('ZRANGE', REPLAYS, 0, 0, 'WITHSCORES')
  if #oldest == 0 then return 0 end
  local inTime = tonumber(oldest[2]) >= since
  if inTime and tonumber(call('GET', REPLAY_BYTES)) <= maxBytes then return 0 end
  local id = inTime and oldestOfLargest(REPLAY_SHARES, maxBytes * ${REPLAY_SHARE}) or oldest[1]
  local bytes = call('STRLEN', REPLAY .. id)
  call('DEL', REPLAY .. id)
  call('ZREM', REPLAYS, id)
  call('DECRBY', REPLAY_BYTES, bytes)
  takeFromShare(REPLAY_SHARES, call('HGET', REPLAY_ORIGINS, id) or '', id, bytes)
  call('HDEL', REPLAY_ORIGINS, id)
end
return 1
`,
);
