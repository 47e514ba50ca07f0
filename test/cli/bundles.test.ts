import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, gliderfront, scratchFolder } from '../support/cli.ts';

const ARGS = ['search', '4', '4'];

test('a search by flags loads no schemas, keeps its compiled code, and replaces any that is damaged', () => {
  const folder = scratchFolder();
  const bundles = join(folder, 'bundles');
  const isWanted = (path) => !/\.cache|[\\/](program|run)[^\\/]*\.cjs$/.test(path);
  cpSync(dirname(BIN), folder, { recursive: true, filter: isWanted });
  const expected = { status: 0, stdout: gliderfront(ARGS).stdout, stderr: '' };
  const run = (...flags) =>
    spawnSync(process.execPath, [...flags, join(folder, 'main.js'), ...ARGS], { encoding: 'utf8' });
  const caches = () => readdirSync(bundles).flatMap((name) => (name.includes('.cache') ? join(bundles, name) : []));

  expect(run()).toMatchObject(expected);
  const sources = caches().map((path) => readFileSync(path.replace(/\.cjs\..*/, '.cjs'), 'utf8'));
  expect(sources.join()).toContain('CheckedSearch');
  expect(sources.filter((source) => source.includes('$ZodType'))).toHaveLength(0);

  const cut = caches().map((path) => [path, readFileSync(path).subarray(0, 100)]);
  for (const [path, bytes] of cut) writeFileSync(path, bytes);
  expect(run()).toMatchObject(expected);
  for (const [path] of cut) expect(readFileSync(path).length).toBeGreaterThan(100);

  // Unlike a file's mode, this also holds back root.
  for (const path of caches()) rmSync(path);
  const permission = process.allowedNodeEnvironmentFlags.has('--permission') ? '--' : '--experimental-';
  expect(run(`${permission}permission`, '--allow-fs-read=*', '--no-warnings')).toMatchObject(expected);
  expect(caches()).toEqual([]);
});
