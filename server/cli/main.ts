#!/usr/bin/env node
// The build writes this as CommonJS, since Node would take longer to set up its loader of modules.
import { fileURLToPath } from 'node:url';
import { bundleFor } from './bundle-names.ts';
import { loadBundle } from './load-bundle.ts';

const path = fileURLToPath(new URL(`bundles/${bundleFor(process.argv[2])}.cjs`, import.meta.url));
void (loadBundle(path) as typeof import('./program.ts')).runProgram();
