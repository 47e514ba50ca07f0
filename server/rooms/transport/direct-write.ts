// A server with many rooms writes thousands of short packets a second, and the layers of ws and Node's streams cost
// about as much as the system call under them. This goes round them.
import { writeSync } from 'node:fs';
import type { Socket } from 'node:net';

export const MAX_DIRECT_BYTES = 16 * 1024;
/** The first byte of a whole binary WebSocket message, and the second byte that says that a 16-bit length follows. */
const WHOLE_BINARY = 0x82;
const TWO_BYTE_LENGTH = 126;

const scratch = Buffer.alloc(MAX_DIRECT_BYTES);

/** Sends messages as a WebSocket server does, in one system call, if they are short enough. Nothing may be queued. */
export function writeDirectly(stream: Socket, messages: readonly Buffer[]): boolean {
  let size = 0;
  for (const message of messages) {
    const { length } = message;
    if (size + length + 4 > MAX_DIRECT_BYTES) return false;
    scratch[size++] = WHOLE_BINARY;
    scratch[size++] = Math.min(length, TWO_BYTE_LENGTH);
    if (length >= TWO_BYTE_LENGTH) size = scratch.writeUInt16BE(length, size);
    scratch.set(message, size);
    size += length;
  }
  const written = tryWriting(stream, size);
  if (written < size) stream.write(Buffer.from(scratch.subarray(written, size)));
  return true;
}

/** Returns how much the system took. On Windows a socket has no descriptor. */
function tryWriting(stream: Socket, size: number): number {
  // Read each time, since a closed socket's number goes to another.
  const descriptor = (stream as { _handle?: { fd?: number } | null })._handle?.fd ?? -1;
  if (descriptor < 0 || 'encrypted' in stream) return 0;
  try {
    return writeSync(descriptor, scratch, 0, size);
  } catch {
    // The socket is full or broken, and the stream knows what to do about both.
    return 0;
  }
}
