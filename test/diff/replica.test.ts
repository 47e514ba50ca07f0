import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { diff } from '../../shared/diff/diff.ts';
import { FrameSource } from '../../shared/diff/frame-source.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { makeCell, WALL } from '../../shared/grid/cell.ts';
import { Universe } from '../../shared/universe/universe.ts';
import { cellsOf } from '../engine/reference.ts';
import { dropPatch, expectSameCells, fillSoup, seeds } from '../engine/random-boards.ts';
import { universeOptions } from '../universe/plays.ts';

const OPTIONS = {
  width: 40,
  height: 20,
  players: [{ team: 0, region: { x: 2, y: 2, width: 12, height: 12 } }],
  teams: 2,
};

function following(options = OPTIONS, viewer = 0) {
  const universe = new Universe(options);
  fillSoup(universe.shape, 2, (x, y, cell) => universe.setUnchecked(x, y, cell));
  const source = new FrameSource(universe, viewer);
  const replica = new Replica(universe.shape);
  replica.apply(source.catchUp(undefined));
  const tick = () => (universe.step(), source.next());
  return { universe, source, replica, tick };
}

function stateOfReplica({ board, generation, sequence }) {
  return [Buffer.from(cellsOf(board).buffer).toString('base64'), generation, sequence];
}

/** Applies a frame, and checks that nothing changed unless it was applied. */
function offer(replica, frame) {
  const before = stateOfReplica(replica);
  const result = replica.apply(frame);
  if (result.status !== 'applied') expect(stateOfReplica(replica)).toEqual(before);
  return result;
}

test('stale and repeated frames change nothing', () => {
  const { source, replica, tick } = following();
  const frames = [source.catchUp(undefined), tick(), tick(), source.catchUp(undefined)];
  for (const frame of frames.slice(1, 3)) replica.apply(frame);
  expect(frames.map((frame) => offer(replica, frame).status)).toEqual(['stale', 'stale', 'stale', 'stale']);
});

test('a frame cut short, or with bytes after its end, is invalid', () => {
  const { source, replica, tick } = following();
  for (const frame of [tick(), source.catchUp(undefined)]) {
    for (let length = 0; length < frame.length; length++) {
      expect(offer(replica, frame.subarray(0, length))).toEqual({
        status: 'invalid',
        reason: 'The data ends too soon.',
      });
    }
    expect(offer(replica, Uint8Array.of(...frame, 0)).reason).toMatch(/after its end/);
  }
});

test.each([
  [[0x29, 0, 1, 0], /version/],
  [[0x1b, 0, 1, 0], /unknown base/],
  [[0x18, 0, 1, 40, 21, 0], /another size/],
  [[0x19, 0, 1, 1, 3, 0xa0, 0x06, 0], /beyond the board/],
  [[0x19, 0, 1, 1, 6 * 4, 0], /state that the rule lacks/],
  [[0x19, ...new Array(9).fill(0xff), 1, 0], /too large/],
  [[0x1c, 0, 1, 40, 20, 1, 2, 3, 4, 0], /checksum/],
  [[0x99, 0, 1, 2, 0], /unknown form/],
  [[0x99, 0, 1, 88, 0], /out of order/],
  [[0x99, 0, 1, 1, 0, 0, 0], /out of order/],
  [[0x99, 0, 1, 87, 255, 0], /beyond the board/],
])('the frame %j is invalid: %s', (bytes, reason) => {
  expect(offer(following().replica, Uint8Array.from(bytes))).toEqual({
    status: 'invalid',
    reason: expect.stringMatching(reason),
  });
});

test('a damaged frame never throws or half-applies, and the true one still applies after it', () => {
  const property = fc.property(universeOptions({ widths: [9, 65, 130], heights: [17] }), seeds, (options, seed) => {
    const random = new Random(seed);
    const { universe, replica } = following({ ...options, history: 2 });
    for (let to = 1; to < 4; to++) {
      universe.step();
      dropPatch(options, random, (x, y, cell) => universe.setUnchecked(x, y, cell));
      const frame = diff(universe, random.below(3) === 0 ? null : to - 1, to, 0);
      for (let attempt = 0; attempt < 30 && replica.generation < to; attempt++) {
        // The flags and generation are not under the checksum.
        offer(replica, frame.with(2 + random.below(frame.length - 2), random.below(256)));
      }
      replica.apply(frame);
      expectSameCells(cellsOf(replica.board), cellsOf(universe.view(0)), options.width);
    }
  });
  fc.assert(property, { numRuns: 8 });
});

test('a replica that has gone wrong finds out at the next checksum, and a keyframe mends it', () => {
  const { universe, source, replica, tick } = following(OPTIONS, 'all');
  replica.board.fillRow(0, 0, 40, WALL);
  let result;
  do result = offer(replica, tick());
  while (result.status === 'applied' && source.sequence < 100);
  expect([result.status, source.sequence]).toEqual(['needs-keyframe', 32]);
  for (const frame of [source.catchUp(undefined), tick()]) expect(replica.apply(frame).status).toBe('applied');
  expectSameCells(cellsOf(replica.board), cellsOf(universe.view()), OPTIONS.width);
});

test('a paused board sends a frame for an edit in view, and none for one under fog', () => {
  const { universe, source, replica } = following();
  universe.setUnchecked(30, 10, makeCell(1, 1));
  universe.setUnchecked(31, 10, makeCell(1, 1));
  expect(source.next()).toBeUndefined();
  universe.setUnchecked(5, 5, universe.cellAt(5, 5) === 1 ? 0 : 1);
  expect(replica.apply(source.next()).status).toBe('applied');
  expect([replica.generation, replica.sequence]).toEqual([0, 1]);
});

test('everyone who needs the same catch-up gets the same encoding', () => {
  const { source, tick } = following();
  const [, , last] = [tick(), tick(), tick()];
  expect(source.catchUp(2)).toBe(last);
  expect(source.catchUp(0)).toBe(source.catchUp(undefined));
});

test('a frame source that is dropped gives its memory back to the universe', async () => {
  setFlagsFromString('--expose-gc');
  const universe = new Universe({ width: 512, height: 512 });
  const { memory } = universe.view().planes;
  const sizeWithNewSource = () => (new FrameSource(universe, 'all').next(), memory.words.length);
  let size = sizeWithNewSource();
  await vi.waitFor(() => {
    runInNewContext('gc')();
    const before = size;
    size = sizeWithNewSource();
    expect(size).toBe(before);
  }, 20_000);
});
