// The engine against bgolly: on each kind of grid, and always against the best of bgolly's algorithms for the work.
import { mkdtempSync, readFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EndlessSimulation } from '../../shared/engine/endless.ts';
import { Simulation } from '../../shared/engine/simulation.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { resolveRule } from '../../shared/rules/resolve.ts';
import { BIN } from '../support/cli.ts';
import { GOLLY_FOLDER } from '../support/golly.ts';
import { bgolly, cpuSeconds, geometricMean, median, soupRle, steadySeconds } from './peer.ts';

const RANGE = 'Larger than Life';
const RUNS = 3;
/** bgolly's algorithms are tried on this share of the generations, and the quickest then runs them all. */
const TRIAL_SHARE = 0.1;

/** `ways` are bgolly's algorithms that can run the rule, each with its own spelling if that differs. */
const SOUPS = [
  {
    name: 'Life',
    rule: 'B3/S23',
    ways: [['QuickLife'], [RANGE, 'R1,C0,M0,S2..3,B3..3,NM']],
    size: 2048,
    generations: 500,
    atLeast: { torus: 20, open: 2.5 },
  },
  {
    name: 'Generations',
    rule: '345/2/4',
    ways: [['Generations'], [RANGE, 'R1,C4,M0,S3..5,B2..2,NM']],
    size: 1024,
    generations: 60,
  },
  { name: 'Isotropic', rule: 'B2-a/S12', ways: [['QuickLife']], size: 1024, generations: 500 },
  { name: 'Square, range 5', rule: 'R5,C0,M1,S34..58,B34..45,NM', size: 1024, generations: 100 },
  // A majority vote keeps changing all over the board for this long, where most rules of such a range die at once.
  {
    name: 'Diamond, range 40',
    rule: 'R40,C0,M1,S1641..3281,B1641..3281,NN',
    size: 1024,
    generations: 16,
    atLeast: { torus: 1, open: 1 },
    atLeastCold: 1,
  },
  {
    name: 'Round, range 40',
    rule: 'R40,C0,M1,S2577..5153,B2577..5153,NC',
    size: 1024,
    generations: 8,
    atLeast: { torus: 1, open: 1 },
    atLeastCold: 1,
  },
];

const SMALL_DIAMOND = `x = 60, y = 60, rule = R40,C0,M1,S1000..3281,B1500..1700,NN\n${'60o$'.repeat(59)}60o!\n`;
/** From Golly's own folder: a gas that never repeats, and loops that do little else, which suits its hashing. */
const TABLE_PATTERNS = [
  { name: 'Rule table: a lattice gas', file: 'Other-Rules/HPP-demo.rle', generations: 64 },
  { name: "Rule table: Langton's loops", file: 'Loops/Langtons-Loops.rle', generations: 2048 },
];

const milliseconds = (seconds) => `${Number((seconds * 1e3).toPrecision(3))} ms`;
const findRule = (name) =>
  existsSync(join(GOLLY_FOLDER, 'Rules', name)) ? readFileSync(join(GOLLY_FOLDER, 'Rules', name)) : undefined;

/** The median of several runs on new boards, after one in which the code is compiled. */
function warmSeconds(rle, generations, kernels?) {
  const pattern = readPattern(rle);
  const { rule, bounds } = resolveRule(pattern.rule, findRule);
  const { cells, position = { x: 0, y: 0 } } = pattern;
  const [left, top] = bounds ? [0, 0] : [position.x, position.y];
  const times = Array.from({ length: RUNS + 1 }, () => {
    const simulation = bounds ? new Simulation({ rule, topology: bounds, kernels }) : new EndlessSimulation({ rule });
    const target = simulation.board ?? simulation;
    for (let at = 0; at < cells.length; at += 3) target.set(left + cells[at], top + cells[at + 1], cells[at + 2]);
    return cpuSeconds(() => {
      while (simulation.generation < generations) simulation.step();
    });
  });
  return median(times.slice(1));
}

/** bgolly's quickest way: its time without loading, and its arguments. One long step suits its hashing best. */
function bestOfGolly(folder, ways, rleFor, generations) {
  const candidates = ways.map(([algorithm, rule], index) => {
    const file = join(folder, `golly-${index}.rle`);
    writeFileSync(file, rleFor(rule));
    const rules = ['-s', join(GOLLY_FOLDER, 'Rules/')];
    const command = (count) => [
      bgolly,
      '-a',
      algorithm,
      ...rules,
      '-m',
      `${count}`,
      '-i',
      `${count || 1}`,
      '-q',
      '-q',
      file,
    ];
    const loading = steadySeconds(command(0));
    const seconds = (count) => steadySeconds(command(count)) - loading;
    return { algorithm, command, seconds, trial: ways.length > 1 ? seconds(Math.ceil(generations * TRIAL_SHARE)) : 0 };
  });
  const [{ algorithm, command, seconds }] = candidates.sort((a, b) => a.trial - b.trial);
  return { algorithm, command: command(generations), seconds: seconds(generations) };
}

/** Reports stepping alone with warm code, and then each program's whole command, from start-up to the written result. */
function compare(report, folder, { name, ways = [[RANGE]], generations, atLeast, atLeastCold }, rleFor) {
  const theirs = bestOfGolly(folder, ways, rleFor, generations);
  const ours = warmSeconds(rleFor(), generations);
  const detail = `${milliseconds(ours)} against ${milliseconds(theirs.seconds)} with ${theirs.algorithm}`;
  report({ name: `${name}, warm`, value: theirs.seconds / ours, unit: '× bgolly', atLeast, detail });

  const file = join(folder, 'ours.rle');
  writeFileSync(file, rleFor());
  const rules = ['--rules', join(GOLLY_FOLDER, 'Rules')];
  const cold = steadySeconds([process.execPath, BIN, 'run', file, '-g', `${generations}`, ...rules]);
  const whole = steadySeconds(theirs.command.toSpliced(1, 0, '-o', join(folder, 'out.rle')));
  report({
    name: `${name}, cold command`,
    value: whole / cold,
    unit: '× bgolly',
    atLeast: atLeastCold,
    detail: `${milliseconds(cold)} against ${milliseconds(whole)}`,
  });
  return { warm: theirs.seconds / ours, cold: whole / cold, theirs: theirs.seconds };
}

function reportSummary(report, name, ratios) {
  const mean = geometricMean(ratios);
  report({
    name,
    value: median(ratios),
    unit: '× bgolly',
    detail: `the median; the geometric mean is ${mean.toPrecision(3)}`,
  });
}

function compareSoups(report, folder, grid) {
  const results = SOUPS.map(({ rule, size, atLeast, ...work }) => {
    const suffix = grid === 'torus' ? `:T${size},${size}` : '';
    const rleFor = (spelling = rule) => soupRle(size, spelling + suffix);
    const result = compare(
      report,
      folder,
      { ...work, name: `${work.name}, ${grid}`, atLeast: atLeast?.[grid] },
      rleFor,
    );
    if (rule === 'B3/S23' && grid === 'torus') {
      const plain = warmSeconds(rleFor(), 10, 'plain') / 10;
      report({ name: 'Life, torus, without SIMD', value: result.theirs / work.generations / plain, unit: '× bgolly' });
    }
    return result;
  });
  for (const heat of ['warm', 'cold'])
    reportSummary(
      report,
      `All soups, ${grid}, ${heat}`,
      results.map((result) => result[heat]),
    );
}

export function compareWithGolly(report) {
  if (!bgolly)
    return console.error("bgolly was not found (Debian's golly package), so the engine is not compared with it.");
  const folder = mkdtempSync(join(tmpdir(), 'gliderfront-bench-'));
  try {
    for (const grid of ['torus', 'open']) compareSoups(report, folder, grid);
    compare(
      report,
      folder,
      { name: 'Diamond, range 40, 60×60 block', generations: 1000, atLeast: 1 },
      () => SMALL_DIAMOND,
    );
    for (const { file, ...work } of TABLE_PATTERNS) {
      const path = join(GOLLY_FOLDER, 'Patterns', file);
      if (existsSync(path))
        compare(report, folder, { ...work, ways: [['RuleLoader']] }, () => readFileSync(path, 'latin1'));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
