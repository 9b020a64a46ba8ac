// Bundles the runtime: its entries with their parts, and its scripts for other realms.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build, transform } from 'esbuild';
import { build as rolldown } from 'rolldown';
import { sealedModule } from './bundle-sealed.js';
import { browser } from './bundle.js';
import { bundledText, moduleText } from './bundled-text.js';
import { importTogether } from './import-together.js';

/**
 * The folder for this build's parts. A page that was opened before a deploy goes on asking for those
 * of its own build, and never runs a mix of two.
 */
export const PARTS = `parts-${hashOfSource().slice(0, 8)}`;

function hashOfSource() {
  const paths = ['runtime', 'frame', 'host', 'ui'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
  );
  const hash = createHash('sha256').update(readFileSync('package-lock.json'));
  for (const path of paths.filter((each) => /\.(tsx?|css)$/.test(each)).sort())
    hash.update(readFileSync(path));
  return hash.digest('hex');
}

/**
 * What `createViz` always loads, as one file. Left alone, it would be cut wherever another entry
 * shares a module.
 * @type {import('rolldown').CodeSplittingGroup}
 */
const CORE = {
  name: 'core',
  tags: ['$initial'],
  test: (id) => /host.(index|live|player)/.test(id) && !/compiler.worker/.test(id),
};

/**
 * Builds entries of dist/. What they share, and what they load by `import()`, goes into `PARTS`.
 * Rolldown keeps what an entry always loads together, where esbuild would cut it into thirty files.
 * @param {Record<string, string>} input the source file for each path in dist/, without its ending
 */
export async function buildWithParts(input) {
  const { output } = await rolldown({
    input,
    platform: 'browser',
    external: /^\.\/sealed-/,
    makeAbsoluteExternalsRelative: false,
    // A part that imported from an entry would get the newest build's.
    preserveEntrySignatures: 'strict',
    resolve: {
      alias: {
        ...browser.alias,
        'vizframe/project': resolve('runtime/project/index.ts'),
        vizframe: resolve('host/index.ts'),
      },
    },
    transform: {
      target: 'es2022',
      define: { ...browser.define, PARTS: JSON.stringify(PARTS) },
    },
    // JSON's compiler is small, and is also called in place.
    checks: { ineffectiveDynamicImport: false },
    plugins: [asText, eachCompiler, importTogether()],
    output: {
      dir: 'dist',
      minify: true,
      chunkFileNames: partName,
      codeSplitting: { groups: [CORE] },
    },
  });
  return output;
}

/**
 * Builds an entry that shares no part, so that it can run before the runtime is downloaded, if ever.
 * @param {Record<string, string>} input
 * @param {import('rolldown').RolldownOutput['output']} others what `buildWithParts` has built
 */
export async function buildAlone(input, others) {
  const paths = { vizframe: './vizframe.js', 'vizframe/project': './project.js' };
  await rolldown({
    input,
    platform: 'browser',
    external: Object.keys(paths),
    transform: { target: 'es2022' },
    treeshake: { moduleSideEffects: false },
    plugins: [importTogether(others)],
    output: { dir: 'dist', minify: true, paths },
  });
}

/**
 * Writes out the computed import in runtime/plugins/compile.ts, which esbuild and Vite follow by themselves.
 * @type {import('rolldown').Plugin}
 */
const eachCompiler = {
  name: 'each-compiler',
  transform: {
    filter: { id: /[/\\]plugins[/\\]compile\.ts$/ },
    handler(code, id) {
      const cases = readdirSync(dirname(id), { recursive: true, encoding: 'utf8' })
        .map((path) => `./${path.replaceAll('\\', '/')}`)
        .filter((path) => path.endsWith('/compiler.ts'))
        .map((path) => `'${path}': () => import('${path}')`);
      return code.replace(/import\(.*(`.*`)\)/, `({ ${cases} })[$1]()`);
    },
  },
};

/**
 * A compiler is named as its folder is.
 * @param {import('rolldown').PreRenderedChunk} chunk
 */
function partName({ name, moduleIds }) {
  const [, folder] = /([^/\\]+)[/\\]compiler\.ts$/.exec(moduleIds.at(-1) ?? '') ?? [];
  return `${PARTS}/${folder ?? name}.js`;
}

/**
 * Gives the imports that host/scripts.d.ts declares. A path that starts with `frame/` is from the
 * repository's root.
 * @type {import('rolldown').Plugin}
 */
const asText = {
  name: 'as-text',
  resolveId: {
    filter: { id: /^(script|module|sealed):/ },
    handler: (id, importer = '') =>
      `\0${id.replace(/(?<=:)\..*/, (path) => resolve(dirname(importer), path))}.js`,
  },
  load: {
    filter: { id: /^\0(script|module|sealed):/ },
    async handler(id) {
      const [, kind, path = ''] = /(\w+):(.*)\.js$/.exec(id) ?? [];
      if (kind === 'sealed') return sealedModule(path, `dist/${PARTS}`);
      const text =
        kind === 'script'
          ? await classicScript(path)
          : await moduleText(path, path.startsWith('frame/') ? FOR_FRAME : {});
      return `export default ${JSON.stringify(text)};`;
    },
  },
};

/** The hot runtimes work only as development builds, and with the viz's own Preact. */
const FOR_FRAME = { define: { 'process.env.NODE_ENV': '"development"' }, external: ['preact'] };

/**
 * A module as a classic script on one line, which is safe inside a `<script>` element.
 * @param {string} path
 */
export async function classicScript(path) {
  const { outputFiles } = await build({
    ...browser,
    entryPoints: [path],
    format: 'iife',
    write: false,
    legalComments: 'none',
    plugins: [bundledText(FOR_FRAME), styleText],
    supported: { 'import-attributes': true, 'import-assertions': true },
  });
  const script = outputFiles[0]?.text.trimEnd() ?? '';
  if (/<\/script|<!--/i.test(script)) throw new Error(`${path} is not fit for a script tag.`);
  // Minified code has line breaks only in its templates.
  return script.replaceAll('\n', '\\n');
}

/**
 * Gives `import css from './name.css'`: that stylesheet, minified, as text.
 * @type {import('esbuild').Plugin}
 */
const styleText = {
  name: 'style-text',
  setup(builder) {
    builder.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, 'utf8'), {
        loader: 'css',
        minify: true,
        target: browser.target,
      });
      return { contents: code, loader: 'text' };
    });
  },
};
