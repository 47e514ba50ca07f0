#!/usr/bin/env node
// Each command has a bundle, which starts much sooner than its modules: see build-bundles.ts.
import { createRequire } from 'node:module';

type Program = typeof import('./program.ts');

const bundled = import.meta.url.endsWith('.js')
  ? (createRequire(import.meta.url)('./bundles/commands.cjs') as (command?: string) => Program | undefined)
  : undefined;

await (bundled?.(process.argv[2]) ?? (await import('./program.ts'))).runProgram();
