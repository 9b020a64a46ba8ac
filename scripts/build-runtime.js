import { build } from 'esbuild';
import { browser, buildWithParts } from './bundle.js';

await buildWithParts({
  'vizframe.js': 'host/index.ts',
  'project.js': 'host/project.ts',
  'parts/compiler-worker.js': 'host/compiler/worker.ts',
});

// A classic script: Safari and Firefox came late to module service workers.
await build({ ...browser, format: 'iife', entryPoints: ['sw/index.ts'], outfile: 'dist/sw.js' });
