// Builds Monaco and its workers into dist/editor/. They are stored for offline use, so whatever
// the editor does not use is left out.
import { build } from 'esbuild';
import { browser } from './bundle.js';

const SOURCE = 'editor/monaco';

/**
 * Answers the imports that match with a stand-in module.
 * @param {string} contents
 * @param {RegExp} filter
 * @param {RegExp} [importers]
 * @returns {import('esbuild').Plugin}
 */
const standIn = (contents, filter, importers = /./) => ({
  name: 'stand-in',
  setup(builder) {
    const namespace = filter.source;
    builder.onResolve({ filter }, ({ path, importer }) =>
      importers.test(importer) ? { path, namespace } : undefined,
    );
    builder.onLoad({ filter: /./, namespace }, () => ({ contents }));
  },
});

/** The page may have a Monaco of its own, so this one's globals get other names. */
const define = {
  ...browser.define,
  'globalThis.MonacoEnvironment': 'globalThis.vizframeMonacoEnvironment',
  'globalThis._VSCODE_NLS_MESSAGES': 'globalThis.vizframeMonacoMessages',
  'globalThis._VSCODE_NLS_LANGUAGE': 'globalThis.vizframeMonacoLanguage',
};

await build({
  ...browser,
  entryPoints: {
    'monaco.es': 'monaco-editor/nls/lang/es',
    'monaco.tr': 'monaco-editor/nls/lang/tr',
    'monaco.zh': 'monaco-editor/nls/lang/zh-cn',
  },
  outdir: 'dist/editor',
  charset: 'utf8',
  define,
});

await build({
  ...browser,
  entryPoints: { monaco: `${SOURCE}/library/index.ts` },
  outdir: 'dist/editor',
  loader: { '.ttf': 'file' },
  assetNames: '[name]',
  define,
  // Monaco's languages import every feature of the editor. library/index.ts chooses among them.
  plugins: [
    standIn(
      '',
      /\/(contrib|standalone\/browser|diffEditor)\//,
      /(internal.common|languages.(definitions|features)).*\.js$/,
    ),
  ],
});

await build({
  ...browser,
  format: 'iife',
  entryPoints: {
    'css.worker': 'monaco-editor/languages/features/css/css.worker',
    'editor.worker': 'monaco-editor/editor/editor.worker',
    'json.worker': 'monaco-editor/languages/features/json/json.worker',
    'typescript.worker': `${SOURCE}/workers/typescript.ts`,
    'yaml.worker': 'monaco-yaml/yaml.worker.js',
  },
  outdir: 'dist/editor',
  // monaco-yaml imports by the paths of before Monaco 0.56.
  alias: { 'monaco-editor/esm/vs': 'monaco-editor' },
  // It formats with Prettier, and the editor has its own in editor/format/.
  plugins: [standIn('export const format = undefined', /^prettier\//)],
});
