// A second client, written from docs/frames.md, so that neither the page nor the format can change unnoticed.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../shared/base/random.ts';
import { FrameSource } from '../../shared/diff/frame-source.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { ByteWriter } from '../../shared/grid/bytes.ts';
import { DEAD, FOG, makeCell, ownerOf, stateOf, WALL } from '../../shared/grid/cell.ts';
import { Universe } from '../../shared/universe/universe.ts';
import { cellsOf, referenceStep } from '../engine/reference.ts';
import { dropPatch, expectSameCells, seeds } from '../engine/random-boards.ts';
import { universeOptions, viewersOf } from '../universe/plays.ts';
import { frameBytes, TEAM_TICKS } from './team-ticks.ts';

function mix(value) {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

function checksumOf({ width, height, rule, teams }, cells) {
  const digits = rule.states === 2 ? 0 : (rule.states - 2).toString(2).length;
  const planes = [
    (cell) => stateOf(cell) === 1,
    ...Array.from({ length: digits }, (_, digit) => (cell) => stateOf(cell) > 1 && ((stateOf(cell) - 1) >> digit) & 1),
    ...Array.from({ length: teams }, (_, team) => (cell) => ownerOf(cell) === team),
    (cell) => cell === WALL,
    (cell) => cell === FOG,
  ];
  const columns = Math.ceil(width / 32);
  const words = new Int32Array(planes.length * height * columns);
  for (const [plane, isSet] of planes.entries()) {
    for (const [index, cell] of cells.entries()) {
      const [x, y] = [index % width, Math.floor(index / width)];
      if (isSet(cell)) words[(plane * height + y) * columns + Math.floor(x / 32)] |= 1 << (x % 32);
    }
  }
  return words.reduce((sum, word, place) => (word ? (sum + mix(word ^ Math.imul(place + 1, 0x9e3779b1))) | 0 : sum), 0);
}

function applyFrame(shape, last, frame, version = 1) {
  const bytes = [...frame];
  const varint = () => (bytes[0] < 128 ? bytes.shift() : bytes.shift() - 128 + 128 * varint());
  const flags = bytes.shift();
  expect(flags & 0xf8).toBe(16 * version + 8);
  const [base, generation, sequence] = [flags & 3, varint(), varint()];
  if (base === 0) expect([varint(), varint()]).toEqual([shape.width, shape.height]);
  const checksum = flags & 4 ? Buffer.from(bytes.splice(0, 4)).readInt32LE() : undefined;
  const cells = [() => new Uint16Array(shape.width * shape.height), () => last, () => referenceStep(shape, last)][
    base
  ]();
  let [position, starts, filled] = [0, [0, 0], DEAD];
  const inFull = () => {
    const [start, token] = [position + varint() - 1, varint()];
    const [code, length] = [token >> 2, token % 4 === 3 ? varint() + 4 : (token % 4) + 1];
    const owners = shape.teams + 1;
    return [
      start,
      length,
      [DEAD, WALL, FOG][code] ?? makeCell(Math.floor((code - 3) / owners) + 1, ((code - 3) % owners) - 1),
    ];
  };
  const short = (b) => {
    if (b === 1) return inFull();
    const near = (b - 88) >> 2;
    const start =
      b < 88
        ? position + 256 * ((b - 4) >> 2) + bytes.shift()
        : starts[Math.floor(near / 21)] + Math.floor((near % 21) / 7) * shape.width + (near % 7) - 3;
    return [start, 1 + (b % 2), b % 4 < 2 ? DEAD : filled];
  };
  while (bytes[0] !== 0) {
    const [start, length, cell] = version === 1 ? inFull() : short(bytes.shift());
    cells.fill(cell, start, (position = start + length));
    starts = [start, starts[0]];
    if (stateOf(cell) > 0) filled = cell;
  }
  expect(bytes).toEqual([0]);
  expect(checksum).toBe(base === 0 || sequence % 32 === 0 ? checksumOf(shape, cells) : undefined);
  return { cells, generation, sequence };
}

test('a client written from the documentation follows a view, in both versions', () => {
  const property = fc.property(universeOptions({ widths: [8, 33, 130, 700], heights: [9] }), seeds, (options, seed) => {
    const random = new Random(seed);
    const universe = new Universe(options);
    const viewer = random.pick(viewersOf(options));
    const source = new FrameSource(universe, viewer);
    let view = applyFrame(options, undefined, source.catchUp(undefined));
    const replica = new Replica(universe.shape);
    replica.apply(source.catchUp(undefined));
    while (source.sequence < 33) {
      dropPatch(options, random, (x, y, cell) => universe.setUnchecked(x, y, cell));
      if (random.below(3) > 0) universe.step();
      const frame = source.next();
      if (!frame) continue;
      const short = new ByteWriter();
      source.writeFrame(short, 9);
      const shortFrame = short.take();
      const { cells } = applyFrame(options, view.cells.slice(), shortFrame, 9);
      view = applyFrame(options, view.cells, frame);
      expect(replica.apply(shortFrame).status).toBe('applied');
      for (const other of [cells, cellsOf(replica.board)]) expectSameCells(other, view.cells, options.width);
      expectSameCells(view.cells, cellsOf(universe.view(viewer)), options.width);
    }
    expect(view).toMatchObject({ generation: universe.generation, sequence: 33 });
  });
  fc.assert(property, { numRuns: 8 });
});

test("the documentation's example is what is sent", () => {
  const universe = new Universe({ width: 8, height: 8, teams: 2 });
  while (universe.generation < 295) universe.step();
  const source = new FrameSource(universe, 'all');
  while (universe.generation < 299) {
    universe.step();
    source.next();
  }
  universe.step();
  for (const x of [2, 3, 4]) universe.setUnchecked(x, 1, makeCell(1, 1));
  expect(Buffer.from(source.next()).toString('hex')).toBe('1aac02050b1600');
});

test.each(TEAM_TICKS)(
  "on the $name team tick, a player gets 1/30 of conwayste's bytes, and a spectator under 24",
  (work) => {
    const { player, spectator } = frameBytes(work);
    expect(player).toBeLessThanOrEqual(work.conwayste.playerBytes / 30);
    expect(spectator).toBeLessThan(24);
  },
);
