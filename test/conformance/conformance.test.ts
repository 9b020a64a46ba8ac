import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPage } from '../../scripts/self-driving.js';
import { root } from '../support/site.ts';
import { CASES } from './cases.js';

// Other engines: BROWSERS=firefox,webkit
const browsers = (process.env.BROWSERS ?? 'chromium').split(',');

test.each(browsers)('the conformance page passes in %s', { timeout: 300_000 }, async (browser) => {
  const results = await runPage({
    browser,
    page: '/conformance/index.html',
    folders: {
      '/conformance/': join(root, 'test/conformance'),
      '/dist/': join(root, 'dist'),
      '/preact/': join(root, 'node_modules/preact'),
    },
    seconds: 280,
  });
  const names = ['served', 'inline', 'second origin'].flatMap((mode) =>
    Object.keys(CASES).map((name) => `${mode}: ${name}`),
  );
  expect(results).toEqual(Object.fromEntries(names.map((name) => [name, 'passed'])));
});
