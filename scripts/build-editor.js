// Builds <viz-editor>, and the part of it that drives Monaco. build-monaco.js builds Monaco itself.
import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { browser, publicEntries } from './bundle.js';

/**
 * Gives the imports that studio/editor/imports.d.ts declares.
 * @type {import('esbuild').Plugin}
 */
const asText = {
  name: 'as-text',
  setup(builder) {
    builder.onResolve({ filter: /^module:|\.css$|\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.replace(/^module:|\?raw$/, '')),
      namespace: path.endsWith('?raw') ? 'raw' : 'bundled',
    }));
    builder.onLoad({ filter: /./, namespace: 'raw' }, async ({ path }) => ({
      contents: await readFile(path),
      loader: 'text',
    }));
    builder.onLoad({ filter: /./, namespace: 'bundled' }, async ({ path }) => {
      const { outputFiles } = await build({ ...browser, entryPoints: [path], write: false });
      return { contents: outputFiles[0]?.text, loader: 'text' };
    });
  },
};

/** @type {import('esbuild').Plugin} */
const monacoApart = {
  name: 'monaco-apart',
  setup(builder) {
    builder.onResolve({ filter: /\/library\/index\.ts$/ }, () => ({
      path: './monaco.js',
      external: true,
    }));
  },
};

await build({
  ...browser,
  entryPoints: ['studio/editor/index.ts'],
  outfile: 'dist/editor.js',
  plugins: [asText, publicEntries()],
});

await build({
  ...browser,
  entryPoints: ['studio/editor/monaco/index.ts'],
  outfile: 'dist/editor/code.js',
  plugins: [asText, monacoApart, publicEntries('..')],
});
