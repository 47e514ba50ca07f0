// Debian's golly package, read where it is installed.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { compileFunction } from 'node:vm';
import { gunzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { bgolly, GOLLY_FOLDER } from '../support/golly.ts';
import { missing } from '../support/programs.ts';

/** Vitest's wrapping of imports slows the loops over cells, so the code under test is bundled, as the command is. */
async function bundled(...paths) {
  const files = paths.map((path) => JSON.stringify(join(import.meta.dirname, '../..', path)));
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? files.map((file) => `export * from ${file};`).join('') : null),
  };
  const output = { format: 'cjs', codeSplitting: false } as const;
  const bundle = await build({ input: 'entry', plugins: [entry], platform: 'node', write: false, output });
  const exports = Object.create(null);
  compileFunction(bundle.output[0].code, ['exports', 'require'])(exports, createRequire(import.meta.url));
  return exports;
}

const { runnablePattern, readPattern, resolveRule, ruleFileName } = await bundled(
  'server/cli/run/pattern.ts',
  'shared/patterns/formats/read.ts',
  'shared/rules/resolve.ts',
);

const GENERATIONS = 64;
const OVER_THE_LIMIT = ['Goucher-replicator.mc.gz'];
const isInstalled = GOLLY_FOLDER !== undefined && existsSync(join(GOLLY_FOLDER, 'Patterns'));

function findRule(fileName) {
  const path = join(GOLLY_FOLDER, 'Rules', fileName);
  return existsSync(path) ? readFileSync(path) : undefined;
}

function patternsWithRuleFiles() {
  return readdirSync(join(GOLLY_FOLDER, 'Patterns'), { recursive: true })
    .filter((name) => /\.(rle|mc)(\.gz)?$/.test(name))
    .flatMap((name) => {
      const bytes = readFileSync(join(GOLLY_FOLDER, 'Patterns', name));
      const text = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString('latin1');
      const rule = /^(?:x.*rule *=|#R) *(\S+)/m.exec(text)?.[1] ?? '';
      const fileName = ruleFileName(rule);
      return fileName && findRule(fileName) ? [[name, rule, text]] : [];
    });
}

/** Patterns of one rule share it, and with it the transitions that have been worked out. */
const rules = new Map();

function start(ruleText, text) {
  const { rule, bounds } = resolveRule(ruleText, findRule);
  if (!rules.has(rule.name)) rules.set(rule.name, rule);
  const asked = { rule: rules.get(rule.name), bounds };
  return runnablePattern({ ...readPattern(text, { rule: asked.rule }), rule: undefined }, asked);
}

const bodyOf = (rle) => rle.replace(/^[#x].*\n|\s/gm, '');

async function expectAsGolly(name, ruleText, text) {
  // bgolly runs meanwhile.
  const output = join(scratchFolder(), 'out.rle');
  const flags = ['-a', 'RuleLoader', '-s', join(GOLLY_FOLDER, 'Rules/'), '-m', String(GENERATIONS), '-q', '-q'];
  const golly = promisify(execFile)(bgolly, [...flags, '-o', output, join(GOLLY_FOLDER, 'Patterns', name)]);
  const runnable = start(ruleText, text);
  for (let generation = 0; generation < GENERATIONS; generation++) runnable.step();
  const result = runnable.result().text;
  await golly;
  const results = [result, readFileSync(output, 'utf8')];
  // The same text is the same cells, and need not be read. On a bounded grid ours has margins.
  const isSameText = bodyOf(results[0]) === bodyOf(results[1]);
  const [ours, theirs] = results.map((rle) => Buffer.from(isSameText ? bodyOf(rle) : readPattern(rle).cells.buffer));
  expect(ours.equals(theirs)).toBe(true);
}

describe.skipIf(missing(isInstalled, "Golly's patterns"))('a pattern whose rule is in the Rules folder', () => {
  const patterns = isInstalled ? patternsWithRuleFiles() : [];
  const named = (names) => patterns.filter(([name]) => names.includes(basename(name)));

  test('there are such patterns', () => {
    expect(patterns.length).toBeGreaterThan(70);
  });

  const title = `%s equals bgolly after ${GENERATIONS} generations`;
  test.each(patterns.filter(([name]) => !OVER_THE_LIMIT.includes(basename(name))))(title, expectAsGolly, 300_000);

  test.runIf(process.env.GLIDERFRONT_NO_SKIP).each(named(OVER_THE_LIMIT))('%s is refused', (_name, ruleText, text) => {
    expect(() => start(ruleText, text).step()).toThrow(/more than the limit.*Golly's HashLife/);
  });
});
