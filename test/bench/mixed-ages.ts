// A server's worth of two-player matches between hard bots, each at a random age, and light clients that play them on.
import { once } from 'node:events';
import { pino } from 'pino';
import { WebSocket } from 'ws';
import { hashToken } from '../../server/rooms/ids.ts';
import { JournalWriter } from '../../server/storage/journal-writer.ts';
import { SqliteStore } from '../../server/storage/sqlite-store.ts';
import { Random } from '../../shared/base/random.ts';
import { playOut } from '../../shared/game/arena.ts';
import { Match } from '../../shared/game/match.ts';
import { playLog } from '../../shared/game/play-log.ts';
import { resolveSettings } from '../../shared/game/resolve-settings.ts';
import { createSetup } from '../../shared/game/setup.ts';
import { ByteReader } from '../../shared/grid/bytes.ts';
import { splitUpdate, UPDATE_TYPE } from '../../shared/protocol/compact-update.ts';
import { encode, matchmake } from '../support/raw-client.ts';
import { unpackMultiple } from 'msgpackr';

const RECORDINGS = 8;
const [JOIN, DATA, BYTES] = [10, 13, 17];

export const tokenOf = (room, seat) => `${room.id}-seat-${seat}`;

/** Stores the rooms in a data folder, for a server to resume. `progress` is the part of its match that each has played. */
export async function storeRooms(folder, mode, count) {
  // A resumed match hides from spectators for the length of its delay.
  const settings = resolveSettings({ mode, spectatorDelaySeconds: 2 });
  const random = new Random(1);
  const store = await SqliteStore.open(folder);
  const writer = new JournalWriter(store, pino({ level: 'silent' }), Infinity);
  const rooms = [];
  for (let recording = 0; recording < RECORDINGS; recording++) {
    const setup = createSetup(settings, random.uint32(), String(recording).repeat(32));
    const { log, match: played } = playOut(setup, ['hard', 'hard']);
    const match = new Match(setup);
    const ages = Array.from({ length: Math.ceil(count / RECORDINGS) }, () => random.below(played.ticks));
    for (const age of ages.sort((a, b) => a - b)) {
      const { ticks } = match;
      Array.from(
        playLog(
          match,
          log.filter(([tick]) => tick >= ticks && tick < age),
          age,
        ),
      );
      const room = { id: `bench-room-${String(rooms.length).padStart(11, '0')}`, log, progress: age / played.ticks };
      const members = [0, 1].map((seat) => ({
        id: `m${seat}`,
        tokenHash: hashToken(tokenOf(room, seat)),
        name: 'P',
        seat,
      }));
      const party = { members, hostId: 'm0', kicked: [], muted: [] };
      const config = { title: 'Bench', private: false, dropIn: false, settings, botChoices: {}, replayId: '' };
      const journal = writer.open(room.id, () => {});
      journal.saveRoom(JSON.stringify({ version: 1, ...config, party }));
      journal.beginMatch(`${room.id}-match`, setup);
      for (const entry of log) if (entry[0] < age) void journal.append(entry);
      journal.progress(age);
      journal.checkpoint(match.save());
      rooms.push(room);
    }
  }
  await writer.close(60_000);
  await store.close();
  return rooms;
}

/** Gives its seat's recorded commands at their generations. It builds no replica, so hundreds fit in one process. */
export async function joinLightly(url, { id, log }, options, seat = -1) {
  let reply;
  while (!(reply = await matchmake(url, `joinById/${id}`, options)).sessionId) {
    if (reply.code !== 4503) throw new Error(reply.error);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  const socket = new WebSocket(
    `${url.replace('http', 'ws')}/${reply.room.processId}/${id}?sessionId=${reply.sessionId}`,
  );
  const own = log.filter((entry) => entry[1] === seat);
  const onAccepted = new Map();
  let lastId = 0;
  const client = {
    socket,
    generation: -1,
    accepted: 0,
    refused: 0,
    bytes: () => socket._socket.bytesRead,
    /** `noteWait` gets the time until the command is accepted. */
    give(command, noteWait?) {
      const sentAt = performance.now();
      socket.send(encode('command', { id: ++lastId, command }));
      if (noteWait) onAccepted.set(lastId, () => noteWait(performance.now() - sentAt));
    },
  };
  const reader = new ByteReader();
  let next = 0;
  const onFrame = (frame) => {
    const last = client.generation;
    const isFirst = last < 0;
    client.generation = reader.open(frame.subarray(1)).varint();
    for (; next < own.length && own[next][0] <= client.generation; next++) if (!isFirst) client.give(own[next][2]);
    // A page measures its latency this often.
    if (seat >= 0 && client.generation !== last && client.generation % 45 === 0)
      socket.send(encode('echo', { time: performance.now() }));
  };
  socket.on('error', () => {});
  socket.on('message', (packet: Buffer) => {
    if (packet[0] === JOIN) socket.send(Uint8Array.of(JOIN));
    if (packet[0] === BYTES) {
      const frame = packet[1] >= UPDATE_TYPE ? splitUpdate(packet.subarray(2)).frame : packet.subarray(2);
      if (frame) onFrame(frame);
    }
    if (packet[0] !== DATA || seat < 0) return;
    const [type, body] = unpackMultiple(packet.subarray(1));
    if (type === 'accepted') onAccepted.get(body.id)?.();
    if (type === 'accepted' || type === 'refused') client[type]++;
  });
  await once(socket, 'message');
  return client;
}
