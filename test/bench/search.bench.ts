// The built searcher beside its peers' recorded times. Only the threads that are timed once running come from the source.
import { spawnSync } from 'node:child_process';
import { SearchThreads } from '../../server/cli/search-threads.ts';
import { gliderfront, jsonFixture } from '../support/cli.ts';
import { cpuSeconds, geometricMean, median } from './peer.ts';
import { built, compareWithPeer, startUp } from './search-peers.ts';

const { Search, SLICE } = await import(built('shared/search/search'));
const { Explorer } = await import(built('shared/search/explorer'));
const { fromRlifesrcConfig } = await import(built('shared/search/rlifesrc-config'));

/** A search that one thread ends sooner than this is over before a second has been given a share and set up. */
const WORTH_SHARING_SECONDS = 0.2;
/** Exhaustive searches: one of the cases, and one several times as long. */
const COMMANDS = ['15 20 4 0 1 -s D2|', '8 7 3 -R'];
/** The two that take most memory: the largest box, with learning, and a long search that fills its table of dead ends. */
const HUNGRY = [
  { width: 280, height: 280, skipSubsymmetry: true },
  { width: 6, height: 40, period: 3, reduce: true, order: 'row' },
];

const optionsOf = ({ config, mode }) => ({ ...fromRlifesrcConfig(config), reduce: mode === 'reduce' });

function solve(options) {
  const search = new Search(options);
  let result = search.run(Infinity);
  while (options.reduce && search.status === 'searching') result = search.run(Infinity) ?? result;
  return { result, conflicts: search.conflicts };
}

async function twoWorkers(report, cases) {
  const pools = [new SearchThreads(1), new SearchThreads(2)];
  const time = async (pool, options) => {
    const [search, start] = [new Search(options), performance.now()];
    for (const jobs = pool.run(search, false); !(await jobs.next()).done;);
    return { seconds: (performance.now() - start) / 1000, conflicts: search.conflicts };
  };
  const shared = cases.filter(({ exhaustive, seconds }) => exhaustive && seconds >= WORTH_SHARING_SECONDS);
  // Both sides first compile their code on these cases. They keep nothing of a search after the next.
  for (const options of [...shared.map(optionsOf), { width: 4, height: 4 }]) {
    for (const pool of pools) await time(pool, options);
  }
  const ratios = [];
  for (const entry of shared) {
    const [one, two] = [await time(pools[0], optionsOf(entry)), await time(pools[1], optionsOf(entry))];
    const detail = `${two.seconds.toFixed(3)} s, ${(two.conflicts / one.conflicts).toFixed(2)}× the conflicts`;
    ratios.push(one.seconds / two.seconds);
    report({ name: `${entry.name}, two workers`, value: ratios.at(-1), unit: '× one thread', detail });
  }
  await Promise.all(pools.map((pool) => pool.close()));
  report({
    name: 'Geometric mean, two workers',
    value: geometricMean(ratios),
    unit: '× one thread',
    atLeast: 1.6,
    detail: `warm; median ${median(ratios).toFixed(2)}`,
  });
}

/** What a user gets: the whole command, with the start of Node and of the workers. */
function twoWorkersFromCold(report) {
  for (const box of COMMANDS) {
    const [one, two] = ['1', '2'].map((threads) => {
      const start = performance.now();
      const { status, error } = gliderfront(['search', ...box.split(' '), '--threads', threads]);
      if (error || status > 1) throw new Error(`search ${box} failed.`, { cause: error });
      return (performance.now() - start) / 1000;
    });
    const detail = `${two.toFixed(1)} s against ${one.toFixed(1)} s`;
    report({ name: `search ${box} --threads 2`, value: one / two, unit: '× one thread', detail });
  }
}

function peakMegabytes(options) {
  const script = `
    const search = new (await import('${built('shared/search/search')}')).Search(${JSON.stringify(options)});
    for (let slice = 0; slice < 500 && search.found < 30; slice++) search.run();
    console.log(process.resourceUsage().maxRSS / 1024);`;
  return Number(spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }).stdout || NaN);
}

function exploreLife(seed) {
  const explorer = new Explorer({ kind: 'oscillator', seed });
  const finds = [];
  const hasPeriod = (wanted) => finds.some(({ period }) => period === wanted);
  while (finds.length < 20 || ![2, 3, 4, 5, 6].every(hasPeriod)) finds.push(...explorer.run(SLICE));
}

/** What the simple view does on one worker. Each speed is a distance and a period. */
function exploreShips(report) {
  const wanted = [
    { name: 'c/2, c/3, c/4 and 2c/5 ships', speeds: ['1/2', '1/3', '1/4', '2/5'], atMost: 30 },
    { name: 'The copperhead, with period 10 chosen', period: 10, speeds: ['1/10'], atMost: 60 },
  ];
  for (const { name, period, speeds, atMost } of wanted) {
    const explorer = new Explorer({ kind: 'spaceship', period, maxWidth: 256, maxHeight: 256 });
    const missing = new Set(speeds);
    const value = cpuSeconds(() => {
      while (missing.size > 0) {
        for (const { dx, dy, period } of explorer.run())
          if (dx * dy === 0) missing.delete(`${Math.abs(dx + dy)}/${period}`);
      }
    });
    report({ name, value, unit: 's', atMost });
  }
}

export async function run(report) {
  const cases = jsonFixture('search-bench.json');
  startUp(report);
  const times = compareWithPeer(report, 'rlifesrc', cases, {}, { warm: 3, cold: 3, eachWarm: 0.5 });
  compareWithPeer(report, 'qfind', jsonFixture('ships.json'), { new_state: 'dead' }, { warm: 1, cold: 1, command: 1 });
  exploreShips(report);
  await twoWorkers(
    report,
    cases.map((entry, at) => ({ ...entry, seconds: times[at] })),
  );
  twoWorkersFromCold(report);
  const stillLife = cpuSeconds(() => solve({ width: 64, height: 64, choose: 'random', backjump: true }));
  report({ name: 'A random 64×64 still life', value: stillLife, unit: 's', atMost: 5 });
  const exploring = Math.max(...[0, 1, 2].map((seed) => cpuSeconds(() => exploreLife(seed))));
  report({
    name: '20 oscillators with periods 2 to 6',
    value: exploring,
    unit: 's',
    atMost: 10,
    detail: 'worst of 3 seeds',
  });
  const memory = Math.max(...HUNGRY.map(peakMegabytes));
  report({ name: 'Peak memory of a searching process', value: memory, unit: 'MB', atMost: 256 });
}
