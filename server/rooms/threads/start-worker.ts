import { Worker, type WorkerOptions } from 'node:worker_threads';

/** Starts a program on a new thread. `path` has no extension, and is relative to the module `from`. */
export function startWorker(path: string, from: string, options: WorkerOptions): Worker {
  // The build leaves a .cjs file beside each program, which runs its bundle.
  if (from.endsWith('.js')) return new Worker(new URL(`${path}.cjs`, from), options);
  const program = new URL(`${path}.ts`, from);
  // `npm run dev` runs the source, and a worker does not inherit the loader for it.
  const load = `import('tsx/esm/api').then((tsx) => (tsx.register(), import(${JSON.stringify(program.href)})))`;
  return new Worker(load, { ...options, eval: true });
}
