import { relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { browser } from './bundle.js';

/**
 * Gives `import code from 'module:./name.ts'`: that module, bundled, as text. It can hold another
 * in the same way, as the Python client holds its worker.
 * @param {import('esbuild').BuildOptions} options what to bundle it with, besides the usual
 * @param {RegExp} filter the imports to give as text
 * @returns {import('esbuild').Plugin}
 */
export const bundledText = (options = {}, filter = /^module:/) => ({
  name: 'bundled-text',
  setup(builder) {
    builder.onResolve({ filter }, ({ path, resolveDir }) => ({
      path: resolve(
        path.startsWith('module:frame/') ? '' : resolveDir,
        path.replace(/^module:/, ''),
      ),
      namespace: 'bundled',
    }));
    builder.onLoad({ filter: /./, namespace: 'bundled' }, async ({ path }) => ({
      contents: await moduleText(path, options),
      loader: 'text',
    }));
  },
});

/**
 * @param {string} path
 * @param {import('esbuild').BuildOptions} options
 */
export async function moduleText(path, options) {
  const { outputFiles } = await build({
    ...browser,
    ...options,
    // A library's file stays one module, whose imports the linker resolves.
    ...(relative('', path).startsWith('node_modules') && { bundle: false, alias: undefined }),
    entryPoints: [path],
    plugins: [bundledText(options)],
    write: false,
  });
  return outputFiles[0]?.text ?? '';
}
