// Our messages inside Colyseus's envelope: a code byte, the type, then the body.
import { Packr, Unpackr } from 'msgpackr/index-no-eval';
import { InputError, messageOf } from '../../../shared/base/input-error.ts';
import type { FrameSource } from '../../../shared/diff/frame-source.ts';
import { type FrameVersion, SHORT_VERSION } from '../../../shared/diff/frame.ts';
import { ByteWriter } from '../../../shared/grid/bytes.ts';
import {
  EARLY_UPDATE_TYPE,
  UPDATE_TYPE,
  type ValueChange,
  writeChanges,
} from '../../../shared/protocol/compact-update.ts';
import { PART_TYPE, splitPacket } from '../../../shared/protocol/message-parts.ts';
import { FRAME_TYPE, type ServerMessages } from '../../../shared/protocol/server-messages.ts';

/** Colyseus's `Protocol` codes. Match threads would take twice as long to start if they loaded it for these. */
const ROOM_DATA = 13;
const ROOM_DATA_BYTES = 17;

const packr = new Packr({ useRecords: false, variableMapSize: true, skipValues: [undefined] });
const DATA = Uint8Array.of(ROOM_DATA);
const FRAME = Uint8Array.of(ROOM_DATA_BYTES, FRAME_TYPE);
const PART = Uint8Array.of(ROOM_DATA_BYTES, PART_TYPE);

const scratch = new ByteWriter();
/** One keyframe may go to a thousand spectators, so it is split only once. */
const knownParts = new WeakMap<Buffer, Buffer[]>();

export function encodeMessage<Type extends keyof ServerMessages>(type: Type, body: ServerMessages[Type]): Buffer {
  return Buffer.concat([DATA, packr.pack(type), packr.pack(body)]);
}

export function encodeKeyframeMessage(frame: Uint8Array): Buffer {
  return Buffer.concat([FRAME, frame]);
}

/** The frame that `frames` has just advanced to. */
export function encodeFrame(frames: FrameSource, version: FrameVersion): Buffer {
  frames.writeFrame(beginBytes(FRAME_TYPE), version);
  return takeBytes();
}

export function encodeUpdate(
  early: boolean,
  frames: FrameSource | undefined,
  status?: ValueChange,
  events?: ValueChange,
): Buffer {
  if (frames && !early && !status && !events) return encodeFrame(frames, SHORT_VERSION);
  const bytes = beginBytes(early ? EARLY_UPDATE_TYPE : UPDATE_TYPE);
  writeChanges(bytes, status, events);
  frames?.writeFrame(bytes, SHORT_VERSION);
  return takeBytes();
}

function beginBytes(type: number): ByteWriter {
  scratch.clear().byte(ROOM_DATA_BYTES);
  scratch.byte(type);
  return scratch;
}

function takeBytes(): Buffer {
  return scratch.takeInto(Buffer.allocUnsafe(scratch.length));
}

export function encodeParts(message: Buffer): Buffer[] {
  const parts = knownParts.get(message) ?? splitPacket(message).map((part) => Buffer.concat([PART, part]));
  knownParts.set(message, parts);
  return parts;
}

/** Colyseus's own decoder trusts the lengths that a client states, so clients' bytes never reach it. */
export function decodeMessage(bytes: Uint8Array): { type: string; body: unknown } {
  if (bytes[0] !== ROOM_DATA) {
    throw new InputError(`A message must start with byte ${ROOM_DATA}, followed by MessagePack.`);
  }
  let values: unknown[];
  try {
    // A new decoder each time, since a decoder remembers the record shapes that a message defines.
    values = new Unpackr({ structuredClone: false, mapsAsObjects: true }).unpackMultiple(
      bytes.subarray(1),
    ) as unknown[];
  } catch (error) {
    throw new InputError(`The message is not valid MessagePack: ${messageOf(error).slice(0, 60)}`);
  }
  const [type, body] = values;
  if (typeof type !== 'string' || values.length > 2) {
    throw new InputError('A message must hold its type, as a string, and then at most one body.');
  }
  return { type, body };
}
