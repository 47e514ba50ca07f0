// Patterns of LifeHistory's kind that have boundary cells.
import { describe, expect, test } from 'vitest';
import { openDrop } from '../../client/workers/open-drop.ts';
import { chooseRule } from '../../server/cli/pattern-input.ts';
import { ruleNamed } from '../../server/cli/rule-input.ts';
import { runnablePattern } from '../../server/cli/run/pattern.ts';
import { runGenerations } from '../../server/cli/run/runnable.ts';
import { Random } from '../../shared/base/random.ts';
import { makePattern } from '../../shared/patterns/data/pattern.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { writeRle } from '../../shared/patterns/formats/rle.ts';
import { blockFunctionOf } from '../../shared/rules/golly/evaluate.ts';
import { historyRule } from '../../shared/rules/golly/history.ts';
import { ruleFromSource } from '../../shared/rules/rule-source.ts';
import { gliderfront } from '../support/cli.ts';
import { bgolly, runInGolly } from '../support/golly.ts';
import { missing } from '../support/programs.ts';

const FENCED_BLINKER = 'x = 4, y = 1, rule = LifeHistory\n3AF!';

function run(text, generations, rule?) {
  const runnable = runnablePattern(readPattern(text), rule && ruleNamed(rule));
  runGenerations(runnable, generations);
  return runnable.result().text.trimEnd();
}

describe.skipIf(missing(bgolly, 'bgolly'))('a soup of every state equals bgolly', () => {
  test.each(['LifeHistory', 'LifeHistory:T24,24'])('under %s', (rule) => {
    const random = new Random(1);
    const states = [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6];
    const cells = Array.from({ length: 24 * 24 }, (_, at) => [at % 24, Math.floor(at / 24), random.pick(states)]);
    const text = writeRle(makePattern(cells.flat(), { rule }));
    for (const generations of [1, 40]) {
      expect(readPattern(run(text, generations)).cells).toEqual(
        readPattern(runInGolly(text, generations, 'RuleLoader')).cells,
      );
    }
  });
});

test("a Super rule's boundary cells act alike, and its other marks go", () => {
  expect(run('x = 6, y = 1, rule = B36/S23Super\nMIAF.N!', 1)).toBe('x = 4, y = 3, rule = B36/S23History\n.A$BABF$.A!');
  expect(() => run('x = 2, y = 1, rule = LifeHistory\nFH!', 1)).toThrow('state 8, but LifeHistory has only 7');
});

test("only a boundary cell in the rule's own neighbourhood kills", () => {
  const next = blockFunctionOf(historyRule('B2/S0VHistory').model, 7);
  expect([0, 1].map((place) => next(Uint8Array.of(0, 0, 0, 0, 1, 0, 0, 0, 0).with(place, 6)))).toEqual([1, 2]);
});

test('a rule that is asked for must have boundary cells too', () => {
  expect(run(FENCED_BLINKER, 0, 'lifehistory:P4,1')).toBe('x = 4, y = 1, rule = LifeHistory:P4,1\n3AF!');
  expect(() => run(FENCED_BLINKER, 1, 'Life')).toThrow('boundary cells');
  expect(() => run(FENCED_BLINKER, 1, 'R2,C0,M0,S2..3,B3..3,NMHistory')).toThrow('3×3');
  // As for the target of a search.
  expect(() => chooseRule(readPattern(FENCED_BLINKER), undefined)).toThrow('boundary cells');
});

test('a file with no header has the marks of the rule that is asked for', () => {
  expect(run('3AF!', 0, 'LifeHistory')).toBe(FENCED_BLINKER);
  expect(run('ACEB!', 0, 'LifeHistory')).toBe('x = 3, y = 1, rule = B3/S23\n3o!');
});

test('identify runs them, and convert keeps them or refuses', () => {
  const fencedBlock = 'x = 3, y = 2, rule = LifeHistory\n2AF$2A!';
  expect(gliderfront(['identify', '-'], fencedBlock).stdout).toMatch(/^becomes a still life at generation 2/);
  expect(gliderfront(['convert', '-', '--to', 'rle', '-r', 'LifeHistory'], fencedBlock).stdout).toBe(
    `${fencedBlock}\n`,
  );
  expect(gliderfront(['convert', '-', '--to', 'cells'], fencedBlock)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('boundary cells'),
  });
});

test('a dropped one brings a rule that a room can run', async () => {
  const { pattern, rule } = await openDrop([new File([FENCED_BLINKER], 'a.rle')]);
  expect(pattern.cells).toEqual(readPattern(FENCED_BLINKER).cells);
  expect(ruleFromSource(rule.source)).toMatchObject({ name: 'LifeHistory', states: 7, model: rule.model });
  expect((await openDrop([new File([FENCED_BLINKER.replace('F', 'B')], 'a.rle')])).rule).toBeUndefined();
});
