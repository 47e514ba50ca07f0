// One thread beside the recorded times of rlifesrc and qfind. Every figure is processor time, compiling included.
import { spawnSync } from 'node:child_process';
import { BIN } from '../support/cli.ts';
import { commandSeconds, geometricMean, median, peerScale, steadySeconds } from './peer.ts';

export const built = (path) => new URL(`../../dist/${path}.js`, import.meta.url).href;

/** The ways of timing a case. */
const WAYS = { warm: 'warm', cold: 'cold, without start-up', command: 'the whole command' };

function commandFor({ width, height, period, dx, dy, rule_string, symmetry, transform, new_state, reduce_max }) {
  const flags = [
    '-r',
    rule_string,
    '-s',
    symmetry,
    '-t',
    transform,
    '-c',
    new_state ?? 'alive',
    ...(reduce_max ? ['-R'] : []),
  ];
  return [process.execPath, BIN, 'search', ...[width, height, period, dx, dy].map(String), ...flags];
}

/** Searches twice in a new process: cold, once the modules are loaded, and then warm. */
function searchTwice(config) {
  const script = `
    import { Search } from '${built('shared/search/search')}';
    import { fromRlifesrcConfig } from '${built('shared/search/rlifesrc-config')}';
    const options = fromRlifesrcConfig(${JSON.stringify(config)});
    let result;
    const [cold, warm] = [0, 1].map(() => {
      const start = process.cpuUsage();
      const search = new Search(options);
      result = search.run(Infinity);
      while (options.reduce && search.status === 'searching') result = search.run(Infinity) ?? result;
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1e6;
    });
    console.log(JSON.stringify({ cold, warm, population: result?.population }));`;
  return JSON.parse(spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }).stdout);
}

/** Reports each case and the averages, and gives each case's warm time. `targets` are by way of timing. */
export function compareWithPeer(report, peer, cases, settings, targets) {
  const unit = `× ${peer}`;
  const rows = cases.map((entry) => {
    const config = { ...entry.config, ...settings, reduce_max: entry.mode === 'reduce' };
    const { population, ...times } = searchTwice(config);
    if ((population !== undefined) !== entry.exists || (config.reduce_max && population !== entry.min_population)) {
      throw new Error(`${entry.name} got the wrong answer.`);
    }
    times.command = steadySeconds(commandFor(config), { exitCode: entry.exists ? 0 : 1 });
    const peerSeconds = entry[`${peer}_seconds`] * peerScale();
    const ours = Object.keys(WAYS).map((way) => `${way} ${times[way].toFixed(3)} s`);
    const detail = `${ours.join(', ')}; ${peer} ${peerSeconds.toFixed(3)} s`;
    report({ name: `${entry.name}, warm`, value: peerSeconds / times.warm, unit, atLeast: targets.eachWarm, detail });
    return { times, peerSeconds };
  });
  for (const [way, label] of Object.entries(WAYS)) {
    const ratios = rows.map(({ times, peerSeconds }) => peerSeconds / times[way]);
    const detail = `median ${median(ratios).toFixed(2)}, least ${Math.min(...ratios).toFixed(2)}`;
    report({ name: `Geometric mean, ${label}`, value: geometricMean(ratios), unit, atLeast: targets[way], detail });
  }
  return rows.map(({ times }) => times.warm);
}

export function startUp(report) {
  const runs = Array.from({ length: 11 }, () => [
    commandSeconds([process.execPath, BIN, 'search', '4', '4']),
    commandSeconds([process.execPath, '-e', '0']),
  ]);
  const [ours, node] = [0, 1].map((side) => median(runs.map((run) => run[side])));
  const detail = `${ours.toFixed(3)} s against ${node.toFixed(3)} s, medians of 11`;
  report({ name: 'search 4 4, beyond Node alone', value: ours - node, unit: 's', atMost: 0.08, detail });
}
