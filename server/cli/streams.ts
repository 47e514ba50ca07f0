// Standard output and standard error. Node takes a tenth as long to set up their streams as a short command takes in all.
import { fstatSync, statSync, writeSync } from 'node:fs';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
type StreamName = keyof typeof DESCRIPTORS;

/** How much more may be written without a stream. No pipe is so small that this would wait for its reader. */
const directBytes = { stdout: 4096, stderr: 4096 };
let isWatched = false;

function mayBeTerminal(name: StreamName): boolean {
  try {
    const stats = fstatSync(DESCRIPTORS[name]);
    return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null').rdev;
  } catch {
    return true;
  }
}

export function isTerminal(name: StreamName): boolean {
  return mayBeTerminal(name) && process[name].isTTY;
}

/** Gives false if the caller should wait for the stream's `drain` before it writes much more. */
export function writeTo(name: StreamName, text: string): boolean {
  let rest: string | Buffer = text;
  if (3 * text.length <= directBytes[name] && !mayBeTerminal(name)) {
    rest = Buffer.from(text);
    directBytes[name] -= rest.length;
    try {
      rest = rest.subarray(writeSync(DESCRIPTORS[name], rest));
      if (rest.length === 0) return true;
    } catch {
      // The stream will wait, or report the fault.
    }
  }
  // Nothing may overtake what waits in the stream.
  directBytes[name] = -1;
  if (name === 'stdout' && !isWatched) {
    isWatched = true;
    // A reader such as `head` may close the pipe early, which is no fault of ours.
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') process.exit();
      throw error;
    });
  }
  return process[name].write(rest);
}
