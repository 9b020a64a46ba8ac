// Counts what <viz-frame src> asks of a static host. The host holds its answers until the browser
// has stopped asking, and then gives them all: each such turn is one round trip.
import { existsSync, readFileSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { extname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { generate } from 'selfsigned';
import { chromiumFlags, findBrowser } from '../scripts/browsers.js';

/** How long the browser must have asked for nothing, in milliseconds. */
const QUIET = 250;

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

/** React is one request, by the page's own import map, so that no CDN is in the count. */
const REACT = buildSync({
  stdin: {
    contents: `export { createRoot } from 'react-dom/client'; export { jsx, jsxs } from 'react/jsx-runtime';`,
    resolveDir: import.meta.dirname,
  },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
}).outputFiles[0].text;
const IMPORT_MAP = JSON.stringify({
  imports: { 'react-dom/client': 'SITE/react.js', 'react/jsx-runtime': 'SITE/react.js' },
});

const PARTS = ['Title', 'Legend', 'Bars'];
const component = (name, imports = '') =>
  `${imports}\nexport function ${name}({ children }: { children?: string }) { return <p>{children}</p>; }`;

const FOLDERS = {
  // As `npm create vite` lays one out.
  react: {
    'index.html': `<!doctype html><script type="importmap">${IMPORT_MAP}</script><div id="root"></div><script type="module" src="/src/main.tsx"></script>`,
    'package.json': JSON.stringify({
      devDependencies: { vite: '^7' },
    }),
    'vite.config.ts': `import react from '@vitejs/plugin-react'; export default { plugins: [react()] };`,
    'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': '{ "compilerOptions": { "jsx": "react-jsx" } }',
    'src/main.tsx': `import { createRoot } from 'react-dom/client';
      import './index.css';
      import App from './App';
      createRoot(document.querySelector('#root')!).render(<App />);`,
    'src/index.css': 'body { margin: 0 }',
    'src/App.tsx': `${PARTS.map((name) => `import { ${name} } from './components/${name}';`).join('\n')}
      export default () => <main ref={() => console.log('drawn')}><Title /><Legend /><Bars /></main>;`,
    'src/components/Title.tsx': component('Title'),
    'src/components/Legend.tsx': component('Legend'),
    'src/components/Bars.tsx': component('Bars', `import '../scale';`),
    'src/scale.ts': 'export const scale = (value: number) => 2 * value;',
  },
  plain: {
    'index.js': `import rows from './data.csv'; document.body.append(rows.length); console.log('drawn');`,
    'data.csv': 'a\n1',
  },
};

/** Gives a row for a first and a later visit to each folder. */
export async function visitFolders(dist) {
  const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  let count;
  const held = [];
  let timer;
  const site = () => `https://localhost:${server.address().port}`;

  function bodyAt(path) {
    const [, folder, rest] = /^\/([^/]*)\/?(.*)/.exec(path);
    if (folder === 'lib')
      return existsSync(join(dist, rest)) ? readFileSync(join(dist, rest)) : undefined;
    if (folder === 'react.js') return REACT;
    if (folder !== 'page') return FOLDERS[folder]?.[rest]?.replaceAll('SITE', site());
    return `<link rel="icon" href="data:,"><script type="module" src="/lib/element.js"></script>
      <viz-frame src="/${rest.replace('.html', '/')}" packages="${site()}/cdn/"></viz-frame>`;
  }

  const server = createSecureServer({ key: pems.private, cert: pems.cert }, ({ url }, response) => {
    const body = bodyAt(url);
    count.requests++;
    if (body === undefined) count.misses++;
    if (url.endsWith('compiler-worker.js')) count.compiler = 'started';
    held.push(() =>
      response
        .writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(url)] ?? 'text/plain' })
        .end(body),
    );
    clearTimeout(timer);
    timer = setTimeout(() => {
      count.trips++;
      for (const answer of held.splice(0)) answer();
    }, QUIET);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({
    executablePath: findBrowser('chromium'),
    args: [...chromiumFlags(), '--ignore-certificate-errors'],
  });

  const rows = [];
  for (const name of Object.keys(FOLDERS)) {
    const page = await browser.newPage();
    for (const visit of ['first', 'later']) {
      count = { requests: 0, misses: 0, trips: 0, compiler: 'no' };
      const drawn = page.waitForEvent('console', {
        predicate: (line) => line.text() === 'drawn',
        timeout: 90_000,
      });
      await page.goto(`${site()}/page/${name}.html`);
      await drawn;
      rows.push([`${name}, ${visit}`, ...Object.values(count)]);
    }
    await page.close();
  }
  await browser.close();
  server.close();
  return rows;
}
