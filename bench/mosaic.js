// The Mosaic template follows a brush over 3 million rows: exported, and built by Vite.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dateDay, dictionary, int8, tableFromArrays, tableToIPC, utf8 } from '@uwdata/flechette';
import { randomLcg, randomLogNormal } from 'd3';
import { chromium } from 'playwright-core';
import { build } from 'vite7';
import { chromiumFlags, findBrowser } from '../scripts/browsers.js';
import { against, median, printTable, root, summary, testSupport } from './harness.js';

const ROWS = 3_000_000;
const ROUNDS = 4;
const MOVES = 40;
const TARGET = 1.1;

const top = mkdtempSync(join(tmpdir(), 'vizframe-bench-'));
process.on('exit', () => rmSync(top, { recursive: true }));
const project = join(top, 'trips');

function trips() {
  const random = randomLcg(1);
  const column = (cell) => Array.from({ length: ROWS }, cell);
  const oneOf = (names) => column(() => names[Math.floor(random() * names.length)]);
  const distance = randomLogNormal.source(random)(1, 0.4);
  const km = Float64Array.from(column(() => Math.round(distance() * 10) / 10));
  const columns = {
    day: column(() => Date.UTC(2026, 0, 1 + Math.floor(random() * 365))),
    start: oneOf(['Harbour', 'Market', 'Old Town', 'Park', 'Station']),
    bike: oneOf(['City', 'Electric', 'Cargo']),
    km,
    minutes: km.map((each) => Math.round(each * (3 + 3 * random()))),
  };
  const words = () => dictionary(utf8(), int8());
  const types = { day: dateDay(), start: words(), bike: words() };
  return tableToIPC(tableFromArrays(columns, { types }), { format: 'stream' });
}

cpSync(join(root, 'studio/templates/mosaic'), project, { recursive: true });
const code = readFileSync(join(project, 'index.js'), 'utf8');
writeFileSync(join(project, 'index.js'), code.replace('trips.csv', 'trips.arrow'));
writeFileSync(join(project, 'trips.arrow'), trips());
symlinkSync(join(root, 'test/node_modules'), join(project, 'node_modules'), 'junction');

// Every package is installed. One that is not fails here, and is asked of no CDN.
const flags = ['--alone', '--strict', '--packages', 'http://127.0.0.1:9/'];
const cli = join(root, 'lib/cli.js');
execFileSync(process.execPath, [cli, 'export', project, ...flags, '--out', join(top, 'ours')]);

/** What vizframe does by itself: `?arrow`, and the call of `main`. */
const arrow = {
  name: 'arrow',
  enforce: 'pre',
  load: (id) =>
    id.endsWith('?arrow')
      ? `import { tableFromIPC } from '@uwdata/flechette';
        import url from ${JSON.stringify(id.replace('?arrow', '?url'))};
        export default tableFromIPC(await (await fetch(url)).arrayBuffer(), { useDate: true });`
      : undefined,
};
writeFileSync(
  join(project, 'index.html'),
  `<!doctype html><body><script type="module">import { main } from './index.js'; main(document.body);</script>`,
);
await build({
  root: project,
  base: './',
  logLevel: 'error',
  plugins: [arrow],
  build: { outDir: join(top, 'vite'), target: 'es2022' },
});

/** Runs in the page, with the button down. Times each move, until the count and the other charts have changed. */
async function follow({ x, y, step, moves }) {
  const parts = ['.figures .card', '.charts .card:nth-child(2)', '.charts .card:nth-child(3)'];
  const changeOf = (selector) =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`${selector} does not follow the brush.`)), 30_000);
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(document.querySelector(selector), { childList: true, subtree: true });
    });
  const times = [];
  for (let move = 1; move <= moves; move++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const changes = parts.map(changeOf);
    const start = performance.now();
    dispatchEvent(
      new MouseEvent('mousemove', { clientX: x + step * move, clientY: y, view: window }),
    );
    await Promise.all(changes);
    times.push(performance.now() - start);
  }
  return times;
}

const { startSite } = await testSupport();
const site = await startSite({ folders: { '/': top } });
const executablePath = findBrowser('headless-shell') ?? findBrowser('chromium');
const browser = await chromium.launch({ executablePath, args: chromiumFlags() });

async function visit(name) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
  page.setDefaultTimeout(120_000);
  const start = performance.now();
  await page.goto(`${site.url}${name}/`);
  await page.waitForFunction(
    () => document.querySelectorAll('.charts svg').length === 3 && document.querySelector('td'),
  );
  const drawn = performance.now() - start;
  // An export stores itself once it has drawn.
  if (name === 'ours') await page.locator('html[data-offline="ready"]').waitFor();
  const box = await page.locator('.charts svg').first().boundingBox();
  const [x, y] = [box.x + box.width / 4, box.y + box.height / 2];
  const step = Math.floor((box.width * 0.6) / MOVES);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const [first, ...moves] = await page.evaluate(follow, { x, y, step, moves: MOVES });
  await page.close();
  return { drawn, first, moves };
}

const visits = { ours: [], vite: [] };
for (let round = 0; round < ROUNDS; round++)
  for (const name of round % 2 ? ['vite', 'ours'] : ['ours', 'vite'])
    visits[name].push(await visit(name));
await browser.close();
await site.close();

function row(title, key, target) {
  const [ours, vite] = [visits.ours, visits.vite].map((all) => all.flatMap((each) => each[key]));
  const ratio = median(ours) / median(vite);
  const verdict = target ? against(ratio.toFixed(2), ratio <= target, target) : ratio.toFixed(2);
  return [title, summary(ours), summary(vite), verdict];
}

printTable(`Mosaic over ${ROWS.toLocaleString('en')} rows, in ms: median (p95)`, [
  ['', 'an export', 'vite build', 'ratio'],
  row('a move of the brush', 'moves', TARGET),
  row('its first move', 'first'),
  row('the first picture', 'drawn'),
]);
