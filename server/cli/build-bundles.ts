// Bundles each command and each thread's program. Node takes longer to load their many small modules than most take to run.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'rolldown';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PROGRAM = join(ROOT, 'server/cli/program.ts');
const BUNDLES = join(ROOT, 'dist/server/cli/bundles');
/** The name of each command, by the path that program.ts imports it from. */
const COMMANDS = new Map(
  Array.from(readFileSync(PROGRAM, 'utf8').matchAll(/(\w+): \(\) => import\('(.+)'\)/g), ([, name, path]) => [
    path,
    name,
  ]),
);
const THREADS = {
  'match-thread': 'server/rooms/worker/main',
  'sqlite-thread': 'server/storage/sqlite-worker',
  'search-thread': 'server/cli/search-worker',
};
/** Native code, optional packages, and those that speak to the network, whose fixes should need no new build. */
const NOT_BUNDLED = /^(libsql|msgpackr-extract|ws|ioredis|supports-color|@pm2\/io)(\/|$)/;
/** These runs leave compiled code beside the short commands, which an install that is read-only could not add. */
const FIRST_RUNS = ['search 16 5 3 0 1', 'run - --generations 4', 'convert - --to rle', 'identify -'];

/** A path as `require` and `URL` take it, in quotes. */
const quotedPath = (folder: string, file: string): string =>
  JSON.stringify(`./${relative(folder, file).replaceAll('\\', '/')}`);

/** Lets a module find files such as workers beside the place where tsc wrote it, and not beside its bundle. */
const keepModuleUrls: Plugin = {
  name: 'keep-module-urls',
  transform: {
    filter: { id: /\.ts$/, code: 'import.meta.url' },
    handler(code, id) {
      const built = join(ROOT, 'dist', relative(ROOT, id)).replace(/ts$/, 'js');
      return code.replaceAll('import.meta.url', `new URL(${quotedPath(BUNDLES, built)}, import.meta.url).href`);
    },
  },
};

/** Colyseus always loads PM2's large agent, which has nobody to report to unless PM2 started the process. */
const skipUnusedAgent: Plugin = {
  name: 'skip-unused-agent',
  transform: {
    filter: { id: /@colyseus[\\/]core/, code: 'import("@pm2/io")' },
    handler: (code) => code.replace('import("@pm2/io")', 'if (process.env.pm_id) $&'),
  },
};

function bundle(name: string, input: string): BuildOptions {
  return {
    input,
    platform: 'node',
    // The other commands are never loaded.
    external: (path, importer) =>
      NOT_BUNDLED.test(path) || (importer === PROGRAM && (COMMANDS.get(path) ?? name) !== name),
    plugins: [keepModuleUrls, skipUnusedAgent],
    output: {
      dir: BUNDLES,
      // Node loads CommonJS sooner than modules, and only a script can be given its compiled code.
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      entryFileNames: `${name}.cjs`,
      chunkFileNames: `${name}.[name].cjs`,
      comments: { legal: true, annotation: false, jsdoc: false },
    },
  };
}

/** Writes a file that can call `load` with the name of a bundle. */
function writeStarter(file: string, code: string): void {
  const pathOf = (name: string): string => `require.resolve(${quotedPath(dirname(file), BUNDLES)} + ${name})`;
  const load = `(name) => require(${pathOf("'/load.cjs'")}).loadBundle(${pathOf('`/${name}.cjs`')})`;
  writeFileSync(file, `const load = ${load};\n${code}\n`);
}

// Compiled code is checked only against the length of its source, so none may outlive a build.
rmSync(BUNDLES, { recursive: true, force: true });
const commands = [...COMMANDS.values()];
await build([
  bundle('load', join(ROOT, 'server/cli/load-bundle.ts')),
  ...commands.map((name) => bundle(name, PROGRAM)),
  ...Object.entries(THREADS).map(([name, path]) => bundle(name, join(ROOT, `${path}.ts`))),
]);
writeStarter(
  join(BUNDLES, 'commands.cjs'),
  `module.exports = (name) => (${JSON.stringify(commands)}.includes(name) ? load(name) : undefined);`,
);
for (const [name, path] of Object.entries(THREADS)) writeStarter(join(ROOT, `dist/${path}.cjs`), `load('${name}');`);

for (const run of FIRST_RUNS) {
  const args = [join(ROOT, 'dist/server/cli/main.js'), ...run.split(' ')];
  execFileSync(process.execPath, args, { input: 'x = 3, y = 3, rule = B3/S23\nbo$2bo$3o!' });
}
