// Runs a bundle with V8's compiled code for it, which is kept in a file beside it.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** Only functions that have run are kept, so a program that goes on is given time to call its usual ones. */
const SAVE_AFTER_MS = 1000;

const loaded = new Map<string, { exports: unknown }>();

/** Like `require`, for a bundle and the chunks beside it. */
export function loadBundle(path: string): unknown {
  const known = loaded.get(path);
  if (known) return known.exports;
  const folder = dirname(path);
  const cachePath = `${path}.${process.version}-${process.platform}-${process.arch}.cache`;
  const cachedData = readIfPossible(cachePath);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: path, cachedData });
  // V8 rejects a cache that was made under other flags.
  if (!cachedData || script.cachedDataRejected) saveLater(script, cachePath);

  const requirePackage = createRequire(path);
  const require = (id: string): unknown => (id.startsWith('./') ? loadBundle(join(folder, id)) : requirePackage(id));
  const module = { exports: {} };
  loaded.set(path, module);
  (script.runInThisContext() as (...values: unknown[]) => void)(module.exports, require, module, path, folder);
  return module.exports;
}

function readIfPossible(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function saveLater(script: Script, path: string): void {
  const save = (): void => {
    clearTimeout(timer);
    process.off('exit', save);
    const draft = `${path}.${Math.random()}`;
    try {
      accessSync(dirname(path), constants.W_OK);
      try {
        // V8 trusts what it reads, so the file appears only once it is whole and on the disk.
        writeFileSync(draft, script.createCachedData(), { flush: true });
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
    } catch {
      // On a read-only install, each run compiles for itself.
    }
  };
  const timer = setTimeout(save, SAVE_AFTER_MS).unref();
  process.setMaxListeners(process.getMaxListeners() + 1).on('exit', save);
}
