// A saved universe is a version byte, a checksum, and then, deflated: the board's size, states and teams, the
// generation, the fog's mode and radius, the number of generations held, and for each of those, oldest first, one delta for the
// board's planes and one for the teams' sight. A delta lists the words that differ from the generation before.
import { deflateSync, inflateSync } from 'fflate';
import { hashBytes } from '../base/hash.ts';
import { InputError } from '../base/input-error.ts';
import type { Board } from '../grid/board.ts';
import { ByteReader, ByteWriter } from '../grid/bytes.ts';
import { ROW_WORDS } from '../grid/plane-layout.ts';
import { Planes } from '../grid/planes.ts';
import { checkFog, FOG_MODES, type FogSettings } from './fog.ts';
import type { PlaneHistory } from './plane-history.ts';

const VERSION = 1;
const HEADER_BYTES = 5;
/** Compressing a large soup would hold up every other room for several ticks, and gain little. */
const MAX_COMPRESSED_BYTES = 64 * 1024;

/** Pairs of a word's place, counted by plane, then column, then row, and the bits that flip in it. */
export type PlaneDelta = ArrayLike<number>;

export interface SavedUniverse {
  readonly generation: number;
  readonly fog: FogSettings;
  /** Oldest first, ending with `generation`. The first is a delta from nothing. */
  readonly states: readonly (readonly [board: PlaneDelta, seen: PlaneDelta])[];
}

export function encodeUniverse(board: Board, { generation, fog, states }: SavedUniverse): Uint8Array {
  const writer = new ByteWriter();
  for (const value of [...dimensions(board), generation, FOG_MODES.indexOf(fog.mode), fog.radius, states.length])
    writer.varint(value);
  for (const delta of states.flat()) {
    writer.varint(delta.length / 2);
    // Gaps apart from bits, as each deflates better alone.
    for (let at = 0; at < delta.length; at += 2) writer.varint(delta[at] - (at > 0 ? delta[at - 2] : 0));
    for (let at = 1; at < delta.length; at += 2) writer.int32(delta[at]);
  }
  const plain = writer.take();
  const body = deflateSync(plain, { level: plain.length > MAX_COMPRESSED_BYTES ? 0 : 1 });
  writer.byte(VERSION);
  writer.int32(hashBytes(body));
  const bytes = new Uint8Array(HEADER_BYTES + body.length);
  bytes.set(writer.take());
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

/** Checks everything, so that restoring cannot fail half-way. */
export function decodeUniverse(board: Board, bytes: Uint8Array): SavedUniverse {
  const reader = new ByteReader().open(bytes);
  const version = reader.byte();
  if (version !== VERSION) throw new InputError(`The saved universe has version ${version}; only ${VERSION} is known.`);
  reader.open(inflate(bytes.subarray(HEADER_BYTES), reader.int32()));
  if (dimensions(board).some((value) => reader.varint() !== value)) {
    throw new InputError('The saved universe has another size, number of states or number of teams.');
  }
  const generation = reader.varint();
  const fog = { mode: FOG_MODES[reader.varint()], radius: reader.varint() };
  checkFog(fog);
  const count = reader.varint();
  if (count < 1 || count > generation + 1) throw damaged();
  const planeSize = board.planes.layout.columns * board.height;
  const states: [PlaneDelta, PlaneDelta][] = [];
  while (states.length < count) {
    states.push([
      readDelta(reader, planeSize * board.format.planes),
      readDelta(reader, planeSize * board.format.teams),
    ]);
  }
  return { generation, fog, states };
}

/** The present state of some planes and `depth` earlier ones, as deltas, oldest first. */
export function deltasOf(planes: Planes, history: PlaneHistory, depth: number): PlaneDelta[] {
  if (depth === 0) return [difference(planes)];
  const [later, earlier] = [0, 1].map(() => new Planes(planes.memory, planes.count));
  const deltas: PlaneDelta[] = [];
  history.recall(0, earlier);
  for (let age = 1; age <= depth + 1; age++) {
    later.copyFrom(earlier);
    if (age <= depth) history.recall(age, earlier);
    else earlier.clear();
    deltas.push(difference(earlier, later));
  }
  later.release();
  earlier.release();
  return deltas.reverse();
}

export function applyDelta(planes: Planes, delta: PlaneDelta): void {
  const { words, layout } = planes.memory;
  const { columns, height } = layout;
  for (let at = 0; at < delta.length; at += 2) {
    const y = delta[at] % height;
    const column = Math.floor(delta[at] / height) % columns;
    words[planes.at(Math.floor(delta[at] / height / columns)) + layout.wordAt(column, y)] ^= delta[at + 1];
    planes.written.addRow(column * 32, y, 32);
  }
}

/** Without `b`, from nothing. */
function difference(a: Planes, b?: Planes): PlaneDelta {
  const { words, layout } = a.memory;
  const delta = new Int32Array(2 * a.count * layout.columns * layout.height);
  let length = 0;
  let place = 0;
  for (let plane = 0; plane < a.count; plane++) {
    for (let column = 0; column < layout.columns; column++) {
      const inside = layout.insideMask(column);
      const inA = a.at(plane) + layout.wordAt(column, 0);
      const inB = (b ?? a).at(plane) + layout.wordAt(column, 0);
      for (let at = 0; at < layout.height * ROW_WORDS; at += ROW_WORDS, place++) {
        const flips = (words[inA + at] ^ (b ? words[inB + at] : 0)) & inside;
        if (flips === 0) continue;
        delta[length++] = place;
        delta[length++] = flips;
      }
    }
  }
  return delta.slice(0, length);
}

function readDelta(reader: ByteReader, places: number): PlaneDelta {
  const delta: number[] = [];
  for (let left = reader.varint(), place = 0; left > 0; left--) {
    place += reader.varint();
    if (place >= places) throw damaged();
    delta.push(place, 0);
  }
  for (let at = 1; at < delta.length; at += 2) delta[at] = reader.int32();
  return delta;
}

function inflate(body: Uint8Array, checksum: number): Uint8Array {
  if (checksum >>> 0 !== hashBytes(body)) throw damaged();
  try {
    return inflateSync(body);
  } catch {
    throw damaged();
  }
}

function dimensions({ width, height, format }: Board): number[] {
  return [width, height, format.states, format.teams];
}

function damaged(): InputError {
  return new InputError('The saved universe is damaged.');
}
