// Builds <viz-editor>, and the parts that it loads later. build-monaco.js builds Monaco itself.
import { readdir, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { browser, publicEntries } from './bundle.js';
import { bundledText } from './bundled-text.js';

/** @type {import('esbuild').Plugin} */
const rawText = {
  name: 'raw-text',
  setup(builder) {
    builder.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.replace(/\?raw$/, '')),
      namespace: 'raw',
    }));
    builder.onLoad({ filter: /./, namespace: 'raw' }, async ({ path }) => ({
      contents: await readFile(path),
      loader: 'text',
    }));
  },
};

/** These give the imports that editor/imports.d.ts declares. */
const asText = [rawText, bundledText({}, /^module:|\.css$/)];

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
  entryPoints: ['editor/index.ts'],
  outfile: 'dist/editor.js',
  plugins: [...asText, publicEntries()],
});

await build({
  ...browser,
  entryPoints: {
    code: 'editor/monaco/index.ts',
    format: 'editor/format/worker.ts',
    search: 'editor/search/worker.ts',
  },
  outdir: 'dist/editor',
  splitting: true,
  chunkNames: 'part-[name]-[hash]',
  plugins: [...asText, monacoApart, publicEntries('..')],
});

// Each translation, such as es.ts or zh-TW.ts. English is in editor.js.
await build({
  ...browser,
  entryPoints: (await readdir('editor/texts'))
    .filter((name) => /^(?!en\.)[a-z]{2,3}[.-]/.test(name))
    .map((name) => `editor/texts/${name}`),
  entryNames: 'texts-[name]',
  outdir: 'dist/editor',
  charset: 'utf8',
});
