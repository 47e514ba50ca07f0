import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unpackReports } from '../../server/rooms/threads/report-batch.ts';
import { ACTIVITY_LENGTH } from '../../server/rooms/threads/thread-messages.ts';
import { InboundQueue } from '../../server/rooms/transport/inbound-queue.ts';
import { Scheduler } from '../../server/rooms/worker/scheduler.ts';
import { StepLimit } from '../../server/rooms/worker/step-limit.ts';
import { warmUp } from '../../server/rooms/worker/warm-up.ts';
import { until } from './support.ts';

const { steps, spin } = vi.hoisted(() => ({
  steps: [] as string[],
  spin: (ms) => {
    for (const end = performance.now() + ms; performance.now() < end;);
  },
}));

// In place of a match: one that reports once at a set time, one that ticks often and cheaply, or one that is slow to build.
vi.mock('../../server/rooms/worker/match-task.ts', () => ({
  MatchTask: class {
    constructor({ ticks, dueAt }, timers, report) {
      if (dueAt) {
        timers.after(dueAt - performance.now(), () => (spin(1), steps.push('timed'), report({ type: 'clock' })));
        return;
      }
      const tick = () => (steps.push('tick'), timers.after(1, tick));
      steps.push('load');
      spin(20);
      if (ticks) tick();
    }
    obey() {
      steps.push('order');
    }
  },
}));

test("a room's flood of messages waits for other rooms and for the event loop, and keeps its order", async () => {
  const queue = new InboundQueue();
  const [crowded, quiet, done] = [{}, {}, []];
  for (let index = 0; index < 20; index++) queue.add(crowded, () => (spin(6), done.push(index)));
  queue.add(quiet, () => done.push('quiet'));
  expect(done).toEqual([0]);
  await setImmediate();
  expect(done).toEqual([0, 1]);
  await until(() => done.length === 21);
  expect(done).toEqual([0, 1, 'quiet', ...Array.from({ length: 18 }, (_, index) => index + 2)]);
});

test.each(['same', 'other'])('a burst of new rooms from the %s address lets a running one go on', async (creator) => {
  const { port1, port2 } = new MessageChannel();
  new Scheduler(port1, { kind: 'heavy', activity: new Int32Array(ACTIVITY_LENGTH) }).start();
  port2.on('message', () => {});
  const open = (id, by, ticks) => [
    [id, { type: 'open', creator: by }],
    [id, { type: 'load', ticks }],
  ];
  onTestFinished(async () => {
    port2.postMessage([[1, { type: 'close' }]]);
    await until(() => steps.splice(0).length === 0);
    port2.close();
  });
  port2.postMessage(open(1, 'same', true));
  await until(() => steps.includes('tick'));
  const burst = Array.from({ length: 20 }, (_, index) => open(index + 2, creator, false));
  port2.postMessage([...burst.flat(), [1, { type: 'checkpoint' }]]);
  await until(() => steps.filter((step) => step === 'load').length === 21 && steps.includes('order'));
  expect(steps.join()).not.toContain('load,load');
  if (creator === 'other') expect(steps.indexOf('order')).toBeLessThan(steps.lastIndexOf('load'));
});

test('a turn that is long only with ticks does not make the edits of the other rooms miss theirs', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port2.close());
  new Scheduler(port1, { kind: 'heavy', activity: new Int32Array(ACTIVITY_LENGTH) }).start();
  const loaded = once(port2, 'message');
  const dueAt = performance.now() + 300;
  const ids = Array.from({ length: 30 }, (_, index) => index + 1);
  const open = (id) =>
    [
      { type: 'open', creator: '' },
      { type: 'load', dueAt },
    ].map((order) => [id, order]);
  port2.postMessage(ids.flatMap(open));
  await loaded;
  steps.length = 0;
  port2.postMessage(ids.map((id) => [id, { type: 'submit' }]));
  spin(dueAt + 5 - performance.now());
  await until(() => steps.length === 2 * ids.length);
  expect(steps.splice(0)).toEqual(ids.flatMap(() => ['order', 'timed']));
});

test.each(['before', 'after'])('a turn that is cut off just %s it reports sends the same batch again', async (when) => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port2.close());
  const post = port1.postMessage.bind(port1);
  vi.spyOn(port1, 'postMessage').mockImplementationOnce((...message) => {
    if (when === 'after') post(...message);
    spin(60_000);
  });
  new Scheduler(port1, { kind: 'light', activity: new Int32Array(ACTIVITY_LENGTH) }).start();
  const batches = [];
  port2.on('message', (packed) => batches.push({ turn: packed.turn, reports: unpackReports(packed) }));
  port2.postMessage(
    [
      { type: 'open', creator: '' },
      { type: 'load', dueAt: 1 },
    ].map((order) => [1, order]),
  );
  await until(() => batches.length === (when === 'after' ? 2 : 1));
  expect(batches[0].reports[0][1]).toContainEqual({ type: 'clock' });
  expect(batches.at(-1)).toEqual(batches[0]);
});

test('a new thread lets a step run that would otherwise be cut off', () => {
  expect([false, true].map((isNewThread) => new StepLimit().run(() => spin(130), isNewThread))).toEqual([false, true]);
});

test('warming up ends, and can be broken off between its steps', () => {
  expect(Array.from(warmUp()).length).toBeGreaterThan(20);
});
