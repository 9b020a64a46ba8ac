// The esbuild settings that every browser file of the product is built with.
import { build } from 'esbuild';
import { basename, posix } from 'node:path';

/** @type {import('esbuild').BuildOptions} */
export const browser = {
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  logOverride: { 'unsupported-dynamic-import': 'silent' },
  define: { 'process.env.NODE_ENV': '"production"' },
};

/**
 * Leaves `vizframe` and `vizframe/<entry>` as imports of their files in dist/, so that a page
 * loads one copy of each.
 * @param {string} dist the way from the output file to dist/
 * @returns {import('esbuild').Plugin}
 */
export const publicEntries = (dist = '.') => ({
  name: 'public-entries',
  setup(builder) {
    builder.onResolve({ filter: /^vizframe(\/\w+)?$/ }, ({ path }) => ({
      path: `${dist}/${posix.basename(path)}.js`,
      external: true,
    }));
  },
});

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
    supported: { 'template-literal': false, 'import-attributes': true, 'import-assertions': true },
  });
  return outputFiles[0]?.text.trim() ?? '';
}

/**
 * Gives `import text from 'script:<module>'`: that module as a classic script, for code that runs
 * in another realm.
 * @type {import('esbuild').Plugin}
 */
export const scriptText = {
  name: 'script-text',
  setup(builder) {
    builder.onResolve({ filter: /^script:/ }, async ({ path, resolveDir, kind }) => {
      const resolved = await builder.resolve(path.slice('script:'.length), { resolveDir, kind });
      return { path: resolved.path, errors: resolved.errors, namespace: 'script' };
    });
    builder.onLoad({ filter: /./, namespace: 'script' }, async ({ path }) => {
      return { contents: await classicScript(path), loader: 'text' };
    });
  },
};

/**
 * htmlparser2's tokenizer imports the table of HTML entities, which is six times its own size.
 * vizframe tokenizes with entities off, so the table is left out.
 * @type {import('esbuild').Plugin}
 */
const withoutEntities = {
  name: 'without-entities',
  setup(builder) {
    builder.onResolve({ filter: /^entities\/decode$/ }, ({ path }) => ({ path, namespace: 'no' }));
    builder.onLoad({ filter: /./, namespace: 'no' }, () => ({
      contents: `export class EntityDecoder {}
        export const DecodingMode = {}, htmlDecodeTree = [], xmlDecodeTree = [];
        export const fromCodePoint = String.fromCodePoint;`,
    }));
  },
};

/**
 * Builds entries of dist/. Each `import('./name.ts')` in them becomes dist/parts/name.js, a bundle
 * of its own. Unlike split chunks, parts cost the entry no second request, and keep their names
 * from release to release. A part has its own copy of what it imports: share data with it, not
 * classes or module variables.
 * @param {Record<string, string>} entries the source file for each path in dist/
 */
export async function buildWithParts(entries) {
  // A Map's iterator also visits what is added on the way.
  const queue = new Map(Object.entries(entries));
  for (const [output, source] of queue) {
    const dist = output.includes('/') ? '..' : '.';
    /** @type {import('esbuild').Plugin} */
    const parts = {
      name: 'parts',
      setup(builder) {
        builder.onResolve({ filter: /^\..*\.ts$/ }, async ({ path, kind, resolveDir }) => {
          if (kind !== 'dynamic-import') return;
          const part = `parts/${basename(path, '.ts')}.js`;
          const file = await builder.resolve(path, { resolveDir, kind: 'import-statement' });
          if ((queue.get(part) ?? file.path) !== file.path) throw new Error(`Two of ${part}`);
          queue.set(part, file.path);
          return { path: `${dist}/${part}`, external: true };
        });
      },
    };
    await build({
      ...browser,
      entryPoints: [source],
      outfile: `dist/${output}`,
      plugins: [parts, publicEntries(dist), scriptText, withoutEntities],
    });
  }
}
