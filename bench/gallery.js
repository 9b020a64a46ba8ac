// Shows that a gallery exports, opens and stores itself in time that grows no faster than its size:
//   node bench/gallery.js
import { execFileSync } from 'node:child_process';
import { createReadStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumFlags, findBrowser } from '../scripts/browsers.js';

const SIZES = [50, 500];
const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** How much more one viz may cost in the largest gallery than in the one before. */
const TOLERANCE = 1.25;
/** @type {Record<string, string>} */
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** @param {string} folder @param {number} count */
function writeVizzes(folder, count) {
  for (let index = 0; index < count; index++) {
    const files = {
      'README.md': `# Chart ${index}\n\nOne of ${count} small charts.`,
      'data.csv': `value\n${index}`,
      'index.js': `import rows from './data.csv';
        export const main = (box) => void (box.textContent = rows[0].value);`,
    };
    mkdirSync(join(folder, `chart-${index}`), { recursive: true });
    for (const [path, text] of Object.entries(files)) {
      writeFileSync(join(folder, `chart-${index}`, path), text);
    }
  }
}

/** @param {string} folder */
async function serve(folder) {
  const server = createServer(({ url = '' }, response) => {
    const path = new URL(url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    response.setHeader('content-type', TYPES[extname(path)] ?? 'text/plain');
    createReadStream(join(folder, path))
      .on('error', () => response.writeHead(404).end())
      .pipe(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return { url: `http://localhost:${port}/`, close: () => server.close() };
}

/** @param {import('playwright-core').Browser} browser @param {string} folder @param {number} count */
async function measure(browser, folder, count) {
  const cli = join(import.meta.dirname, '../lib/cli.js');
  const site = join(folder, 'site');
  rmSync(site, { recursive: true, force: true });
  let start = performance.now();
  const elapsed = () => Math.round(performance.now() - start);
  const args = [cli, 'export', join(folder, `${count}`), '--out', site];
  const said = execFileSync(
    process.execPath,
    [...args, '--no-editor', '--packages', 'http://127.0.0.1:9/'],
    { stdio: 'pipe' },
  );
  const exported = elapsed();
  console.log(String(said).replace(site, 'a site').trim());

  const server = await serve(site);
  const page = await browser.newPage();
  /** @param {string} selector */
  const timeUntil = (selector) =>
    page.waitForSelector(selector, { timeout: 300_000 }).then(elapsed);
  start = performance.now();
  await page.goto(server.url, { waitUntil: 'commit' });
  const times = {
    export: exported,
    'all cards': await timeUntil(`.card:nth-child(${count})`),
    'ready offline': await timeUntil('[data-offline="ready"]'),
  };
  await page.close();
  server.close();
  return times;
}

const folder = mkdtempSync(join(tmpdir(), 'vizframe-gallery-'));
const browser = await chromium.launch({
  executablePath: findBrowser('chromium'),
  args: chromiumFlags(),
});
try {
  /** The best time of each step in milliseconds, by size. @type {Record<string, Record<number, number>>} */
  const best = {};
  for (const count of SIZES) writeVizzes(join(folder, `${count}`), count);
  for (const count of Array.from({ length: ROUNDS }, () => SIZES).flat()) {
    for (const [step, time] of Object.entries(await measure(browser, folder, count))) {
      const times = (best[step] ??= {});
      times[count] = Math.min(time, times[count] ?? Infinity);
    }
  }
  console.log(`Milliseconds by number of vizzes, best of ${ROUNDS} first visits`);
  console.table(best);
  const [small = NaN, large = NaN] = SIZES.slice(-2);
  for (const [step, times] of Object.entries(best)) {
    const growth = (times[large] ?? NaN) / (times[small] ?? NaN);
    console.log(`${step}: ${growth.toFixed(2)}x the time for ${large / small}x the vizzes`);
    if (!(growth <= (TOLERANCE * large) / small)) process.exitCode = 1;
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
