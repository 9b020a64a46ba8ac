// A reader's page of each kind of entry, in the engines of Safari and Firefox, in a narrow window.
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startCdn } from '../support/cdn.ts';
import { vizframe } from '../support/cli.ts';
import { writeFiles } from '../support/folder.ts';
import { root, startSite } from '../support/site.ts';
import { OTHER_BROWSERS, useOtherBrowser } from '../support/webdriver.ts';

const json = JSON.stringify;
const DATA = 'color,n\nteal,1';
const PLOT = `Plot.barY(rows, { x: 'color', y: 'n', fill: 'color' }).plot({ height: 200 })`;

/** Each draws a large teal shape, for which all its parts have to work. */
const KINDS = {
  main: {
    'data.csv': DATA,
    'index.ts': `import * as Plot from '@observablehq/plot';
      import rows from './data.csv?rows';
      export const main = (box: HTMLElement) => box.replaceChildren(${PLOT});`,
  },
  page: {
    'index.html': `<!doctype html><link rel="stylesheet" href="/style.css"><p></p>
      <script type="module" src="/main.js"></script>`,
    'style.css': 'p { height: 200px }',
    'main.js': `const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }) => (document.querySelector('p').style.background = data);`,
    'worker.js': `postMessage(await (await fetch('color.txt')).text());`,
    'color.txt': 'teal',
  },
  board: {
    'board.json': json({
      version: 1,
      link: ['color'],
      tiles: ['sets', 'shows'].map((name, row) => ({
        viz: `@tile/${name}`,
        x: 0,
        y: 3 * row,
        w: 12,
        h: 3,
      })),
    }),
  },
  python: {
    'model.py': 'def mix(a, b):\n    return (a + b).lower()',
    'index.js': `import { mix } from './model.py';
      export const main = async (box) => void (box.style.background = await mix('TE', 'AL'));`,
  },
  story: {
    'data.csv': DATA,
    'slow.js': `await new Promise((resolve) => setTimeout(resolve, 300)); export const a = 1, b = 3;`,
    'index.md': [
      '# A story',
      `import { a } from './slow.js';`,
      `import { b } from './slow.js';`,
      `const rows = FileAttachment('data.csv').csv({ typed: true });`,
      `const n = view(Inputs.range([0, 9], { value: 4 }));`,
      `n === a + b && ${PLOT}`,
    ]
      .map((text, index) => (index ? `\`\`\`js\n${text}\n\`\`\`` : text))
      .join('\n\n'),
  },
  notebook: {
    'index.html': `<!doctype html><notebook>
      <script type="text/markdown"># A notebook</script>
      <script type="text/html"><p style="height: 200px; background: \${color}"></p></script>
      <script type="application/vnd.observable.javascript">color = d3.color('teal')</script>
      </notebook>`,
  },
  spec: {
    'data.csv': DATA,
    'chart.vl.json': json({
      $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
      data: { url: 'data.csv' },
      width: 200,
      mark: 'bar',
      encoding: {
        x: { field: 'color' },
        y: { field: 'n', type: 'quantitative' },
        color: { field: 'color', scale: null },
      },
    }),
  },
  'create-react-app': {
    'package.json': json({ dependencies: { react: '*', 'react-dom': '*', 'react-scripts': '5' } }),
    '.env': 'REACT_APP_COLOR=teal',
    'public/index.html': '<!doctype html><div id="root"></div>',
    'src/index.css': 'p { height: 200px }',
    'src/index.js': `import { createRoot } from 'react-dom/client';
      import './index.css';
      const paper = <p style={{ background: process.env.REACT_APP_COLOR }} />;
      createRoot(document.getElementById('root')).render(paper);`,
  },
  component: {
    'Card.jsx': `import { useEffect, useState } from 'react';
      export default function Card() {
        const [background, setBackground] = useState('white');
        useEffect(() => setBackground('teal'), []);
        return <p className="h-48" style={{ background }} />;
      }`,
  },
};

const TILES = {
  'tile/sets/index.js': `export const main = (box, { state, setState }) => void (state.color ?? setState({ color: 'teal' }));`,
  'tile/shows/index.js': `export const main = (box, { state }) => void (box.style.background = state.color);`,
};

/** Goes ahead of a page's own scripts, and notes what is thrown or does not load. */
const WATCH = `<script>window.faults = [];
  addEventListener('error', ({ message, target }) => faults.push(message ?? target.outerHTML), true);
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));</script>`;

let folder, site;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'vizframe-'));
  const [source, out] = [join(folder, 'source'), join(folder, 'out')];
  for (const [kind, files] of Object.entries(KINDS)) writeFiles(join(source, kind), files);
  writeFiles(source, TILES);
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  const cdn = await startCdn();
  const exported = await vizframe(['export', source, '--out', out, '--strict', '--no-editor'], {
    cdn,
  });
  await cdn.close();
  expect(exported.code, exported.stderr).toBe(0);
  site = await startSite({ folders: { '/site/': out } });
  for (const kind in KINDS) {
    const html = readFileSync(join(out, 'v', kind, 'index.html'), 'utf8');
    site.routes[`/site/v/${kind}/`] = (_request, _response, send) =>
      send(html.replace('<script', `${WATCH}$&`));
  }
}, 300_000);
afterAll(async () => {
  await site?.close();
  rmSync(folder, { recursive: true, force: true });
});

async function countTeal(png) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { buffer } = context.getImageData(0, 0, image.width, image.height).data;
  return new Uint32Array(buffer).filter((pixel) => pixel === 0xff_80_80_00).length;
}

describe.each(OTHER_BROWSERS)('in %s', (browser) => {
  const page = useOtherBrowser(browser);
  beforeAll(() => page.resize(500, 800));

  test.each(Object.keys(KINDS))(
    'the page of a %s draws, with no error and no CDN',
    async (kind) => {
      await page.goto(`${site.url}site/v/${kind}/`);
      const look = async () => ({
        isDrawn:
          (await page.evaluate(countTeal, (await page.screenshot()).toString('base64'))) > 9000,
        faults: await page.evaluate(() => window.faults),
      });
      await expect
        .poll(look, { interval: 500, timeout: 80_000 })
        .toEqual({ isDrawn: true, faults: [] });
      expect(page.cdn.requests).toEqual([]);
    },
  );
});
