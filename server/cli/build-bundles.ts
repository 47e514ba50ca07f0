// Bundles the commands and each thread's program. Node takes longer to load their many small modules than most take to run.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'rolldown';
import { SHORT_COMMANDS } from './bundle-names.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PROGRAM = join(ROOT, 'server/cli/program.ts');
const FOLDER = join(ROOT, 'dist/server/cli');
const MAIN = join(FOLDER, 'main.js');
const BUNDLES = join(FOLDER, 'bundles');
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

/** Lets a module find files such as workers beside its own place in dist/, and not beside its bundle. */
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

/** Commander needs this module only for commands that are programs of their own, and we have none. */
const skipChildProcesses: Plugin = {
  name: 'skip-child-processes',
  transform: {
    filter: { id: /commander/, code: 'node:child_process' },
    handler: (code) => code.replace("require('node:child_process')", 'undefined'),
  },
};

/** A single character beyond ASCII makes Node decode the whole file slowly, into twice the memory. */
const escapeBeyondAscii: Plugin = {
  name: 'escape-beyond-ascii',
  generateBundle(_, files) {
    const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files)) {
      if (file.type === 'chunk') file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
    }
  },
};

function bundle(name: string, input: string): BuildOptions {
  const isNeverLoaded = (path: string): boolean =>
    SHORT_COMMANDS.includes(name) && (COMMANDS.get(path) ?? name) !== name;
  return {
    input,
    platform: 'node',
    external: (path, importer) => NOT_BUNDLED.test(path) || (importer === PROGRAM && isNeverLoaded(path)),
    plugins: [keepModuleUrls, skipUnusedAgent, skipChildProcesses, escapeBeyondAscii],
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

// Compiled code is checked only against the length of its source, so none may outlive a build.
rmSync(FOLDER, { recursive: true, force: true });
await build([
  { input: join(ROOT, 'server/cli/main.ts'), platform: 'node', output: { file: MAIN, format: 'cjs', strict: true } },
  bundle('load', join(ROOT, 'server/cli/load-bundle.ts')),
  ...['program', ...SHORT_COMMANDS].map((name) => bundle(name, PROGRAM)),
  ...Object.entries(THREADS).map(([name, path]) => bundle(name, join(ROOT, `${path}.ts`))),
]);
writeFileSync(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
// npm does this as it links the command, and a new build must not undo it.
chmodSync(MAIN, 0o755);
for (const [name, path] of Object.entries(THREADS)) {
  const file = join(ROOT, `dist/${path}.cjs`);
  const [load, program] = ['load', name].map((each) => quotedPath(dirname(file), join(BUNDLES, `${each}.cjs`)));
  writeFileSync(file, `require(${load}).loadBundle(require.resolve(${program}));\n`);
}

for (const run of FIRST_RUNS) {
  const args = [MAIN, ...run.split(' ')];
  execFileSync(process.execPath, args, { input: 'x = 3, y = 3, rule = B3/S23\nbo$2bo$3o!' });
}
