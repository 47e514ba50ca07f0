import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's engine compiles a wrapper for each WebAssembly instance once that has been called often. A match has a dozen
 * instances, so hundreds of matches would call through thousands of copies of the same code. This gives each module one.
 * It holds for every thread of the process.
 */
export function tuneEngine(): void {
  if (parseInt(process.versions.v8) < 12) setFlagsFromString('--no-wasm-generic-wrapper');
}
