import { expect, test } from 'vitest';
import { installedNear } from '../../../cli/packages/installed.ts';
import { LocalCdn } from '../../../cli/packages/local-cdn.ts';
import { FileSet } from '../../../runtime/files/file-set.ts';
import { Linker } from '../../../runtime/link/linker.ts';
import { compileHere } from '../../../runtime/loaders/compile.ts';
import { builtInLoaders } from '../../../runtime/loaders/index.ts';
import { crawl } from '../../../runtime/packages/crawl.ts';
import { packageSource } from '../../../runtime/packages/sources.ts';
import { root } from '../../support/site.ts';

const APP = { 'index.js': `import 'react'; import 'react-dom/client';` };
const page = (head) => ({
  ...APP,
  'index.html': `${head}<script type="module" src="index.js"></script>`,
});

function link(files, options = {}) {
  const linker = new Linker({
    loaders: builtInLoaders(compileHere(() => Promise.reject())),
    base: '/',
    development: true,
    ...options,
  });
  linker.apply(new FileSet(files).contents);
  return linker.link();
}

test.each([
  [
    'package.json',
    { ...APP, 'package.json': '{ "dependencies": { "react": "19", "react-dom": "19" } }' },
  ],
  ['no declaration', APP],
  [
    'addresses',
    {
      'index.js': `import 'https://esm.sh/react@19'; import 'https://esm.sh/react-dom@19/client';`,
    },
  ],
  [
    'an import map',
    page(
      `<script type="importmap">{ "imports": { "react": "https://esm.sh/react@19", "react-dom/": "https://esm.sh/react-dom@19/" } }</script>`,
    ),
  ],
])('React by %s is one development build', async (_, files) => {
  const installed = new LocalCdn(installedNear(root));
  const loaded = await crawl(await link(files), (url) => installed.answer(url));
  const reacts = [...loaded.files.values()].filter(({ url }) => /\/react@.*\.mjs/.test(url));
  expect(loaded.failures).toEqual([]);
  expect(reacts.filter(({ url }) => url.includes('/index.js'))).toHaveLength(1);
  expect(reacts.some(({ content }) => content.includes('react.development.js'))).toBe(true);
});

test('a script tag gets the development twin, without the hash of the other', async () => {
  const { shell } = await link({
    'index.html': `<script src="https://unpkg.com/react@18/umd/react.production.min.js" integrity="sha384-x"></script>`,
  });
  expect(shell.after).toContain('umd/react.development.js');
  expect(shell.after).not.toContain('integrity');
});

test('a site that holds production copies alone gives those, and a viz without React is as ever', async () => {
  const locate = (url) =>
    url === 'https://esm.sh/react@latest' ? 'https://site.test/react.js' : url;
  const { remotes } = await link(APP, { packages: { ...packageSource(), locate } });
  expect(remotes.map(({ url }) => url).join()).toMatch(/^(?!.*dev).*site\.test/);
  const other = await link({ 'index.js': `import 'https://esm.sh/d3@7';` });
  expect(other.remotes).toEqual([{ url: 'https://esm.sh/d3@7', kind: 'module' }]);
});
