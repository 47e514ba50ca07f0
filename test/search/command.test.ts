import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSavedSearch } from '../../server/cli/search-files.ts';
import { ProgressDisplay } from '../../server/cli/search-progress.ts';
import { classify } from '../../shared/patterns/analysis/classify.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { parseRule } from '../../shared/rules/parse.ts';
import { Search } from '../../shared/search/search.ts';
import { BIN, gliderfront, scratchFolder } from '../support/cli.ts';

const search = (line, input?) => gliderfront(['search', ...line.split(' ')], input);
const lines = ({ stdout }) =>
  stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const identify = (rle) => classify(readPattern(rle), parseRule(readPattern(rle).rule));

test('prints the first result as RLE', () => {
  const { stdout, stderr, status } = search('16 5 3 0 1');
  expect([status, stderr]).toEqual([0, '']);
  expect(identify(stdout)).toMatchObject({ kind: 'spaceship', period: 3, dx: 0, dy: -1 });
});

test('finds the 3c/7 ship of a Generations rule', () => {
  const { stdout } = search('20 16 7 3 0 -r 3457/357/5 -s D2- -n');
  expect(identify(stdout)).toMatchObject({ kind: 'spaceship', period: 7, dx: -3, dy: 0 });
});

test('takes negative offsets, and lists every copy only when asked, on any number of threads', () => {
  expect(lines(search('5 6 4 -1 1 --all --json -c d -o c -m 0 -d 0'))).toEqual([
    { rle: expect.any(String), population: 5 },
  ]);
  const copies = lines(search('5 6 4 -1 1 -a --duplicates --json --threads 2')).map(({ rle }) => rle);
  expect([copies.length, new Set(copies).size]).toEqual([29, 29]);
});

test('--reduce prints the minimum, and with --all the way down to it', () => {
  const populations = (flags) => lines(search(`6 6 ${flags} --json --backjump`)).map(({ population }) => population);
  expect(populations('-R')).toEqual([4]);
  const descent = populations('-aR');
  expect(descent.length).toBeGreaterThan(1);
  expect(descent).toEqual([...new Set([...descent, 4])].sort((a, b) => b - a));
});

test.each([
  ['5 5 4', 1, 'No such pattern exists'],
  ['5 5 4 -p -t Id', 0, ''],
  ['4 4 -s C4 -S', 1, 'No such pattern exists'],
  ['5 6 -s C4', 2, 'needs a square box'],
  ['5 5 -s D3', 2, 'Give one of C1, C2'],
  ['5', 2, 'Give the width and height'],
  ['5 5 --resume saved.json', 2, '--resume takes none'],
])('search %s exits with %i', (line, code, message) => {
  const { status, stderr, stdout } = search(line);
  expect([status, stdout === '']).toEqual([code, code !== 0]);
  expect(stderr).toContain(message);
});

test.each([
  [
    'a.json',
    '{"width":8,"height":5,"period":2,"dx":1,"transform":"FlipRow","search_order":{"FromVec":[[1,1,0]]},"max_cell_count":null}',
  ],
  [
    'a.yml',
    'width: 8\nheight: 5\nperiod: 2\ndx: 1\ntransform: F-\nsearch_order: !FromVec [[1, 1, 0]]\nnew_state: Random',
  ],
  ['commented', '// A lightweight spaceship\n{"width":8,"height":5,"period":2,"dx":1,"transform":"FlipRow"}'],
  [
    'no-extension',
    '\ufeffwidth = 8\r\nheight = 5\r\nperiod = 2\r\ndx = 1\r\ntransform = "F-"\r\nsearch_order = "RowFirst"',
  ],
])('reads %s as a configuration, and lays flags over it', (name, text) => {
  const file = join(scratchFolder(), name);
  writeFileSync(file, text);
  const result = search(`-C ${file} -a --duplicates --json`);
  expect([lines(result).length, result.stderr]).toEqual([14, '']);
});

test.each([
  ['{"rule": "B36/S23"}', 'config: Unrecognized key: "rule"'],
  ['width = ', 'not valid TOML'],
])('names the fault in the configuration %s', (text, message) => {
  expect(search('-C -', text)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('finds the smallest predecessor of a pattern', () => {
  expect(lines(search('4 4 --predecessor - -R --json', '2o$2o!'))[0].population).toBe(3);
});

test('an interrupted search is saved, and goes on without a gap or a repeat', async () => {
  const file = join(scratchFolder(), 'saved.json');
  const child = spawn(process.execPath, [BIN, 'search', ...`9 9 -a --json --save ${file}`.split(' ')]);
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk)).once('data', () => child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([130, null]);
  const before = lines({ stdout });
  expect(JSON.parse(readFileSync(file, 'utf8')).found).toBe(before.length);

  const whole = new Search({ width: 9, height: 9 });
  for (let count = 0; count < before.length; count++) whole.run(Infinity);
  const [next] = lines(search(`--resume ${file} --json`));
  expect(readPattern(next.rle).cells).toEqual(whole.run(Infinity).pattern.cells);
});

test('a save of too many values is refused unparsed', async () => {
  const file = join(scratchFolder(), 'save.json');
  writeFileSync(file, `[${'{},'.repeat(1_000_000)}`);
  await expect(readSavedSearch(file)).rejects.toThrow('over the limit of 1,000,000 lists and objects');
});

test('progress is drawn within a terminal, and erased', async () => {
  let written = '';
  const terminal = { isTTY: true, columns: 50, rows: 5, write: (text) => (written += text) };
  const display = new ProgressDisplay(terminal as never, true);
  const running = new Search({ width: 20, height: 20, period: 5 });
  running.run(1);
  await expect.poll(() => (display.update(running, undefined), written), { timeout: 10_000 }).not.toBe('');
  expect(written).toMatch(/^about 0\.0% done, 0 conflicts, 0 found(\n[.o? ]{49}){3}$/);
  display.clear();
  expect(written.endsWith('\x1b[A\x1b[A\x1b[A\r\x1b[J')).toBe(true);
});
