import { setFlagsFromString } from 'node:v8';

/** It holds for every thread of the process. */
export function tuneEngine(): void {
  // Left to itself, the engine marks the whole heap each time that a fifth has been added: every few seconds, when busy.
  setFlagsFromString('--heap-growing-percent=100');
  // Waking helper threads for a small collection costs more than they save.
  setFlagsFromString('--no-parallel-scavenge');
  // Node 20's engine compiles a wrapper for each WebAssembly instance once that has been called often. A match has a dozen
  // instances, so hundreds of matches would call through thousands of copies of the same code. This gives each module one.
  if (parseInt(process.versions.v8) < 12) setFlagsFromString('--no-wasm-generic-wrapper');
}
