// The yardstick for every ratio: Debian's bgolly, timed in this run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../../shared/base/random.ts';
import { findProgram } from '../support/programs.ts';

/** bgolly's time for 1,000 generations of a 1024² soup on the machine where the other peers were timed. */
const REFERENCE_SECONDS = 1.12;

export const bgolly = findProgram('bgolly');

/** One byte a cell, in rows. */
export function soup(width, height, density, seed = 1) {
  const random = new Random(seed);
  return Uint8Array.from({ length: width * height }, () => (random.fraction() < density ? 1 : 0));
}

/** The processor time that some work takes, which other programs disturb less than the time on the clock. */
export function cpuSeconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Node reads every certificate that this variable names before it runs anything, and few people set it. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A program's processor time, or only its user time. Its output is thrown away. */
export function commandSeconds(command, { userOnly = false, exitCode = 0 } = {}) {
  // On a line of its own, since bgolly leaves its last one unfinished.
  const script = `TIMEFORMAT='\n%U %S'; time "$@" >/dev/null`;
  const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], { encoding: 'utf8', env });
  if (status !== exitCode) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return userOnly ? user : user + system;
}

/** The median of three runs of a short command, or one run of a long one. */
export function steadySeconds(command, options?) {
  const first = commandSeconds(command, options);
  return first > 0.7 ? first : median([first, commandSeconds(command, options), commandSeconds(command, options)]);
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** A square of 50% soup round the origin. */
export function soupRle(size, rule) {
  const cells = soup(size, size, 0.5).map((state) => (state ? 'o' : 'b').charCodeAt(0));
  const rows = Array.from({ length: size }, (_, y) => Buffer.from(cells.buffer, y * size, size).toString());
  return `#CXRLE Pos=${-size / 2},${-size / 2}\nx = ${size}, y = ${size}, rule = ${rule}\n${rows.join('$\n')}!\n`;
}

/** bgolly's user time for the reference work, less the time to load it. */
function referenceSeconds() {
  const folder = mkdtempSync(join(tmpdir(), 'gliderfront-bench-'));
  const file = join(folder, 'soup.rle');
  writeFileSync(file, soupRle(1024, 'B3/S23:T1024,1024'));
  const time = (count) =>
    commandSeconds([bgolly, '-a', 'QuickLife', '-m', String(count), '-q', '-q', file], { userOnly: true });
  try {
    return time(1000) - time(0);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let scale;

/** What to multiply a peer's recorded time by to get its time on this machine. */
export function peerScale() {
  if (scale !== undefined) return scale;
  if (!bgolly) {
    console.error("bgolly was not found (Debian's golly package), so peers' recorded times are used unscaled.");
    return (scale = 1);
  }
  return (scale = median([1, 2, 3].map(referenceSeconds)) / REFERENCE_SECONDS);
}
