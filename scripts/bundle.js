// The esbuild settings that every browser file of the product is built with.
import { posix, resolve } from 'node:path';

/** @type {import('esbuild').BuildOptions} */
export const browser = {
  bundle: true,
  minify: true,
  format: 'esm',
  // For these, CSS also gets the prefixes that it needs. docs/systems.md says why they are the least.
  target: ['es2022', 'chrome123', 'firefox128', 'safari17.5', 'ios17.5'],
  logLevel: 'warning',
  logOverride: { 'unsupported-dynamic-import': 'silent' },
  alias: {
    // Its default build is for browsers that have no classes.
    'workbox-window': 'workbox-window/build/workbox-window.prod.mjs',
    typescript: resolve('scripts/no-typescript.cjs'),
  },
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
