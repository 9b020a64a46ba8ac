import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { buildWithParts, classicScript } from './bundle-runtime.js';
import { shrink } from './slimming.js';

await buildWithParts({
  'vizframe.js': 'host/index.ts',
  'project.js': 'host/project.ts',
  'element.js': 'host/element/index.ts',
  'vizhub.js': 'host/vizhub/index.ts',
  'parts/compiler-worker.js': 'host/compiler/worker.ts',
});
await writeFile('dist/vizframe.js', await shrink(await readFile('dist/vizframe.js', 'utf8'), true));

// A classic script: Safari and Firefox came late to module service workers.
await writeFile('dist/sw.js', await classicScript('sw/index.ts'));
// The command line writes this into the pages that it exports.
await writeFile('dist/frame.js', await classicScript('host/frame/inline.ts'));
await writeFile('dist/sandbox.js', await classicScript('host/storage/sandbox.ts'));
await copyFile('host/storage/sandbox.html', 'dist/sandbox.html');
