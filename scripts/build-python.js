import { build } from 'esbuild';
import { resolve } from 'node:path';
import { browser } from './bundle.js';

/**
 * Gives `import code from 'module:./name.ts'`: that module, bundled, as text. The plugin holds the
 * frame's client in this way, and the client holds its worker.
 * @type {import('esbuild').Plugin}
 */
const moduleText = {
  name: 'module-text',
  setup(builder) {
    builder.onResolve({ filter: /^module:/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice('module:'.length)),
      namespace: 'module',
    }));
    builder.onLoad({ filter: /./, namespace: 'module' }, async ({ path }) => {
      const { outputFiles } = await build({ ...options, entryPoints: [path], write: false });
      return { contents: outputFiles[0]?.text, loader: 'text' };
    });
  },
};

/** @type {import('esbuild').BuildOptions} */
const options = { ...browser, loader: { '.py': 'text' }, plugins: [moduleText] };

await build({ ...options, entryPoints: ['host/python/index.ts'], outfile: 'dist/python.js' });
