// Over a Unix socket, whose system buffers are small enough to fill quickly, and with the server's end in reach.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { Audience } from '../../server/rooms/threads/audience.ts';
import { Connection } from '../../server/rooms/transport/connection.ts';
import { MatchTask } from '../../server/rooms/worker/match-task.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { Match } from '../../shared/game/match.ts';
import { resolveSettings } from '../../shared/game/resolve-settings.ts';
import { scratchFolder } from '../support/cli.ts';
import { cellsOf, until } from './support.ts';

async function socketPair() {
  const path = join(scratchFolder(), 'socket');
  const server = createServer().listen(path);
  const accepted = once(new WebSocketServer({ server }), 'connection');
  await once(server, 'listening');
  const reader = new WebSocket(`ws+unix:${path}`);
  await once(reader, 'open');
  const [writer] = await accepted;
  onTestFinished(() => {
    reader.terminate();
    server.close();
  });
  return { reader, writer };
}

test('a stalled reader costs one frame of memory, and catches up with one more, even on a paused board', async () => {
  const { reader, writer } = await socketPair();
  const match = new Match({ settings: resolveSettings({ mode: 'sandbox', width: 128, height: 128 }), seed: 1 });
  const replica = new Replica(match.universe.shape);
  const statuses = [];
  reader.on('message', (packet: Buffer) => packet[0] === 17 && statuses.push(replica.apply(packet.subarray(2)).status));
  // Both ends of a match, joined directly. Its timers run at once.
  const audience = new Audience(match.setup.settings, (order) => task.obey(order));
  onTestFinished(() => audience.stop());
  const timers = {
    after(_, work: () => void) {
      const immediate = globalThis.setImmediate(work);
      return () => clearImmediate(immediate);
    },
    costSince: () => 0,
  };
  const task = new MatchTask({ setup: match.setup, entries: [], tick: 0, firstSequence: 0 }, timers, (report) => {
    if (report.type === 'send') audience.deliver(report.watchers[0], report.messages);
  });
  const give = (command) => (match.apply(0, command), task.obey({ type: 'submit', seat: 0, command }));
  give({ type: 'pause', paused: true });
  audience.show({ connection: new Connection(writer), seat: -1, viewer: 'all' });

  reader.pause();
  for (let frame = 0; frame < 150; frame++) {
    give({ type: 'soup', shares: [0.5] });
    give({ type: 'step' });
    await setImmediate();
    expect(writer.bufferedAmount).toBeLessThan(40_000);
  }
  reader.resume();
  await until(() => replica.generation === 150);
  expect(cellsOf(replica.board)).toEqual(cellsOf(match.universe.view('all')));
  expect(new Set(statuses)).toEqual(new Set(['applied']));
  expect(statuses.length).toBeLessThan(100);
});

test('messages of every size arrive whole and in order, whether the socket takes them at once, in part or not at all', async () => {
  const { reader, writer } = await socketPair();
  const connection = new Connection(writer);
  const sizes = [1, 125, 126, 127, 9000, 16_380, 16_381, 13_000, 11_000];
  const sent = Array.from({ length: 120 }, (_, index) => Buffer.alloc(sizes[index % sizes.length], index));
  const received = [];
  reader.on('message', (packet) => received.push(packet));
  for (const [index, message] of sent.entries()) {
    if (index % 7 === 0) connection.gatherWrites();
    connection.sendEncoded(message);
    if (index % 7 === 1) connection.sendGathered();
  }
  connection.sendGathered();
  expect(writer.bufferedAmount).toBeGreaterThan(0);
  await until(() => received.length === sent.length);
  expect(received.filter((packet, index) => !packet.equals(sent[index]))).toEqual([]);
});

test('a message that waits for a frame goes with the next, or alone if none comes', async () => {
  const { reader, writer } = await socketPair();
  const connection = new Connection(writer);
  const firstBytes = [];
  reader.on('message', (packet) => firstBytes.push(packet[0]));
  for (const frame of [1, 2]) {
    connection.sendTogether([Buffer.of(frame)]);
    connection.sendUnhurried('saved', { id: frame });
  }
  await until(() => firstBytes.length === 4);
  expect(firstBytes).toEqual([1, 13, 2, 13]);
});

test('a reader that lets unskippable messages pile up is cut off', async () => {
  const { reader, writer } = await socketPair();
  const connection = new Connection(writer);
  reader.pause();
  let sent = 0;
  while (writer.readyState === WebSocket.OPEN && sent++ < 100_000) {
    connection.send('chat', { to: 'all', text: 'x'.repeat(300) });
  }
  expect(sent).toBeLessThan(10_000);
});

test('a flood is not read until it is paid for', async () => {
  const { writer } = await socketPair();
  const connection = new Connection(writer);
  for (let message = 0; message < 1100; message++) connection.noteReceived(10);
  expect(writer.isPaused).toBe(true);
  await until(() => !writer.isPaused);
});
