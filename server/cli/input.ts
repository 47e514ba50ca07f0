import { createReadStream, readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../../shared/base/input-error.ts';

const MEBIBYTE = 2 ** 20;
export const MAX_INPUT_BYTES = 64 * MEBIBYTE;
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** Devices, pipes and the files of /proc do not know their size. */
function isFileWithin(path: string, limit: number): boolean {
  const stats = statSync(path);
  return stats.isFile() && stats.size > 0 && stats.size <= limit;
}

/** The bytes of a file, or of standard input for `-`. Reading stops as soon as the limit is passed. */
export async function readInput(path: string, limit: number = MAX_INPUT_BYTES): Promise<Uint8Array> {
  const name = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // A stream takes longer to set up than most files take to read.
    if (path !== '-' && isFileWithin(path, limit)) return readFileSync(path);
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`Cannot read ${name}: ${cause}.`);
  }
  if (size > limit) throw new InputError(`Cannot read ${name}: it is over the limit of ${limit / MEBIBYTE} MiB.`);
  return Buffer.concat(chunks);
}
