// What makes the runtime smaller than esbuild alone does.
import { minify } from '@swc/core';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';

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
 * htmlparser2's tokenizer imports the table of HTML entities, which is six times its own size.
 * vizframe tokenizes with entities off, so the table is left out.
 * @type {import('esbuild').Plugin}
 */
export const withoutEntities = {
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
export const packedLexer = (dist) => ({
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
