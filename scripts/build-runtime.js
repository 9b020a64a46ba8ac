import { copyFile, writeFile } from 'node:fs/promises';
import { buildAlone, buildWithParts, classicScript, PARTS } from './bundle-runtime.js';

const chunks = await buildWithParts({
  vizframe: 'host/index.ts',
  project: 'runtime/project/index.ts',
  vizhub: 'host/vizhub/index.ts',
  [`${PARTS}/compiler-worker`]: 'host/live/compiler/worker.ts',
});
await buildAlone({ element: 'host/element/index.ts' }, chunks);

// A classic script: Safari and Firefox came late to module service workers.
await writeFile('dist/sw.js', await classicScript('sw/index.ts'));
// The command line writes these into the pages that it exports.
await writeFile('dist/frame-reader.js', await classicScript('frame/reader/index.ts'));
await writeFile('dist/frame-controls.js', await classicScript('frame/reader/controls/index.ts'));
await writeFile('dist/frame-routes.js', await classicScript('frame/reader/routes/index.ts'));
await writeFile('dist/frame-board.js', await classicScript('frame/board/board-script.ts'));
await writeFile('dist/frame-tile.js', await classicScript('frame/board/tile-script.ts'));
await writeFile('dist/sandbox.js', await classicScript('host/player/storage/sandbox.ts'));
await copyFile('host/player/storage/sandbox.html', 'dist/sandbox.html');
