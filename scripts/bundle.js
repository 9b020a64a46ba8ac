// The esbuild settings that every browser file of the product is built with.
import { minify } from '@swc/core';
import { build } from 'esbuild';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, posix } from 'node:path';
import { gzipSync } from 'node:zlib';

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
    supported: { 'import-attributes': true, 'import-assertions': true },
    plugins: path.endsWith(join('controls', 'index.ts')) ? [handedInternals] : [],
  });
  const script = await shrink(outputFiles[0]?.text ?? '', false);
  if (/<\/script|<!--/i.test(script)) throw new Error(`${path} is not fit for a script tag.`);
  // Minified code has line breaks only in its templates.
  return script.replaceAll('\n', '\\n');
}

/**
 * Minifies again what is downloaded before the first picture, which saves another 4%.
 * @param {string} code
 * @param {boolean} module
 */
export async function shrink(code, module) {
  const format = { asciiOnly: true, inlineScript: true };
  return (await minify(code, { module, compress: { passes: 3 }, format })).code;
}

/**
 * The frame's controls take internals.ts from the script that started them, not from a copy.
 * @type {import('esbuild').Plugin}
 */
const handedInternals = {
  name: 'handed-internals',
  setup(builder) {
    builder.onResolve({ filter: /\/internals\.ts$/ }, () => ({
      path: 'internals',
      namespace: 'handed',
    }));
    builder.onLoad({ filter: /./, namespace: 'handed' }, () => ({
      contents: 'module.exports = document.currentScript.internals;',
    }));
  },
};

/**
 * Gives `import text from 'script:<module>'`: that module as a classic script, for code that runs
 * in another realm.
 * @type {import('esbuild').Plugin}
 */
const scriptText = {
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
 * es-module-lexer holds its WebAssembly as base64, in the middle of code, where a server's gzip
 * does badly on it. Compressed first, and in a part of its own, it is 3 kB less to download.
 * @param {string} dist the way from the output file to dist/
 * @returns {import('esbuild').Plugin}
 */
const packedLexer = (dist) => ({
  name: 'packed-lexer',
  setup(builder) {
    builder.onResolve({ filter: /\/parts\/lexer\.js$/ }, () => ({ external: true }));
    builder.onLoad({ filter: /lexer\.minimal\.js$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const [wasm] = /(?<=")AGFzbQ[^"]+/.exec(source) ?? [];
      const [compile] = /WebAssembly\.compile\(\w+\(\)\)/.exec(source) ?? [];
      if (!wasm || !compile) throw new Error(`${path} has changed its form.`);
      const packed = gzipSync(Buffer.from(wasm, 'base64'), { level: 9 }).toString('base64');
      await mkdir('dist/parts', { recursive: true });
      await writeFile('dist/parts/lexer.js', `export default "${packed}";`);
      const unpack = `import("${dist}/parts/lexer.js").then(({ default: packed }) => {
        const { body } = new Response(Uint8Array.from(atob(packed), (byte) => byte.charCodeAt()));
        return new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
      }).then(WebAssembly.compile)`;
      return { contents: source.replace(wasm, '').replace(compile, unpack) };
    });
  },
});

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
      plugins: [parts, publicEntries(dist), scriptText, withoutEntities, packedLexer(dist)],
    });
  }
}
