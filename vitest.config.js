import { dirname, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { moduleText } from './scripts/bundled-text.js';

/** @param {import('vitest/node').TestSpecification} file */
const isQuick = ({ moduleId }) => Number(moduleId.endsWith('.node.test.ts'));

/** Vitest goes by a file's size until it knows better, and would end on a long wait for a short file. */
class BrowsersFirst extends BaseSequencer {
  /** @param {import('vitest/node').TestSpecification[]} files */
  async sort(files) {
    return (await super.sort(files)).toSorted((a, b) => isQuick(a) - isQuick(b));
  }
}

/**
 * Gives `import code from 'module:./name.ts'` to a test that links in Node.
 * @type {import('vitest/config').Plugin}
 */
const asText = {
  name: 'as-text',
  enforce: 'pre',
  resolveId: (id, importer = '') =>
    id.startsWith('module:.')
      ? `\0module:${resolve(dirname(importer), id.slice(7))}.js`
      : undefined,
  load: async (id) =>
    id.startsWith('\0module:')
      ? `export default ${JSON.stringify(await moduleText(id.slice(8, -3), {}))};`
      : undefined,
};

export default defineConfig({
  plugins: [asText],
  // The studio's modules import the public API by its name.
  resolve: { alias: [{ find: /^vizframe$/, replacement: '/dist/vizframe.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because no test measures time: these only turn a hang into a failure.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    // The processor is the limit. A third worker uses it while another waits out a time limit.
    maxWorkers: 3,
    sequence: { sequencer: BrowsersFirst },
    // A worker loads Playwright, and builds a package for the stand-in CDN, once for all its files.
    isolate: false,
    // Node resolves neither gridstack's imports, which have no endings, nor the text of a library's module.
    server: { deps: { inline: ['gridstack', /module:/] } },
  },
});
