// A dashboard as the studio makes it, of 200,000 rows: how fast it follows a brush, and its memory.
//   node bench/dashboard.js
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { against, median, printTable, rendererMemory, root, testSupport } from './harness.js';

const ROWS = Number(process.env.ROWS ?? 200_000);
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const STEPS = 200;
/** Every tile is in sight. */
const WINDOW = { width: 1280, height: 1300 };

function sales() {
  let seed = 1;
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  const among = (name, count) => `${name} ${'ABCDEFGH'[Math.floor(random() ** 1.5 * count)]}`;
  const rows = Array.from({ length: ROWS }, () => [
    new Date(Date.UTC(2023, 0, 1 + random() * 1096)).toJSON().slice(0, 10),
    among('Region', 5),
    among('Product', 7),
    among('Channel', 4),
    `€${(random() * random() * 900).toFixed(2)}`,
    1 + Math.floor(random() * 20),
  ]);
  return ['Date,Region,Product,Channel,Revenue,Units', ...rows].join('\n');
}

/** Writes the vizzes with the studio's own code, and gives their names. */
async function writeDashboard(folder) {
  const outfile = join(root, 'test/.cache/dashboard.js');
  const from = (name) => `export * from './studio/dashboard/${name}.ts';`;
  await build({
    stdin: { contents: from('dashboard-files') + from('held-table'), resolveDir: root },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
    alias: { vizframe: '../../dist/vizframe.js' },
    external: ['../../dist/*'],
  });
  const { planDashboard, readHeldTable } = await import(pathToFileURL(outfile).href);
  const chart = { 'index.js': "import rows from './sales.csv?rows';", 'sales.csv': sales() };
  const { slugs, make } = planDashboard('Sales', await readHeldTable(chart));
  const names = slugs.map((slug) => `me/${slug}`);
  for (const [index, { files }] of make(names.map((name) => `@${name}`)).entries()) {
    mkdirSync(join(folder, names[index]), { recursive: true });
    for (const [path, content] of Object.entries(files))
      writeFileSync(join(folder, names[index], path), content);
  }
  return names;
}

/** Those of the tiles, once so many have drawn. */
async function tileFrames(page, count) {
  for (;;) {
    const has = (frame) => frame.evaluate(() => !!document.querySelector('.vf')).catch(() => false);
    const drawn = await Promise.all(page.frames().map(has));
    const frames = page.frames().filter((_, index) => drawn[index]);
    if (frames.length >= count) return frames;
    await page.waitForTimeout(200);
  }
}

/** Runs in a tile. Notes each time that it has drawn, which is at most once for a frame of the screen. */
function watchDrawing() {
  window.times = [];
  const note = () => window.times.push(performance.now());
  new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
}

/** Runs in the chart over time, while the mouse is down. Moves it by a month at each frame. */
async function drag(steps) {
  const area = document.querySelector('.vf-area');
  const plot = area.querySelector('svg');
  const [left, right] = plot.scale('x').range;
  const edge = area.getBoundingClientRect().left;
  for (let step = 0; step < steps; step++) {
    const month = 12.5 + Math.abs((step % 40) - 20);
    const clientX = edge + left + (month * (right - left)) / 36;
    area.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1, clientX }));
    await new Promise(requestAnimationFrame);
  }
}

/** The processor time that they have had, and their process group. */
async function renderersOf(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const all = processInfo.filter(({ type }) => type === 'renderer');
  const group = readFileSync(`/proc/${all[0].id}/stat`, 'utf8').split(') ')[1].split(' ')[2];
  return { seconds: all.reduce((sum, { cpuTime }) => sum + cpuTime, 0), group: Number(group) };
}

/** Opens an address in a new browser, and brushes there. */
async function visit(url, count) {
  const browser = await launch(cdn);
  try {
    const page = await (await browser.newContext({ viewport: WINDOW })).newPage();
    await page.goto(url);
    const frames = await tileFrames(page, count);
    const brushes = await Promise.all(frames.map((frame) => frame.$('[aria-label="Date: from"]')));
    const leader = frames[brushes.findIndex(Boolean)];
    await (await leader.$('.vf-area')).hover({ position: { x: 150, y: 80 } });
    await page.mouse.down();
    await leader.evaluate(drag, STEPS / 4);
    for (const frame of frames) await frame.evaluate(watchDrawing);
    const session = await browser.newBrowserCDPSession();
    const before = await renderersOf(session);
    await leader.evaluate(drag, STEPS);
    const after = await renderersOf(session);
    await page.mouse.up();
    const logs = await Promise.all(frames.map((frame) => frame.evaluate(() => window.times)));
    const rates = logs.map((times) => (1000 * (times.length - 1)) / (times.at(-1) - times[0]));

    const tab = await page.context().newCDPSession(page);
    await tab.send('HeapProfiler.collectGarbage');
    await page.waitForTimeout(2000);
    const work =
      (1000 * (after.seconds - before.seconds)) / Math.min(...logs.map(({ length }) => length));
    return { rate: Math.min(...rates), work, memory: await rendererMemory(after.group) };
  } finally {
    await browser.close();
  }
}

const { launch, startCdn, startSite } = await testSupport();
const cdn = await startCdn();
const temporary = mkdtempSync(join(tmpdir(), 'vizframe-dashboard-'));
const [source, out] = ['vizzes', 'site'].map((name) => join(temporary, name));
const [, ...tiles] = await writeDashboard(source);
const board = tiles.pop();
const options = ['--out', out, '--packages', cdn.url];
await promisify(execFile)(process.execPath, [
  join(root, 'lib/cli.js'),
  'export',
  source,
  ...options,
]);
const site = await startSite({ folders: { '/': out } });

const rows = [
  ['where', 'updates a second', 'processor, ms each', 'board, MB', 'one tile, MB', 'ratio'],
];
const PLACES = {
  'a published page': (name) => `v/${name}/`,
  'the studio': (name) => `#/view/viz/${name}`,
};
for (const [where, addressOf] of Object.entries(PLACES)) {
  const [boards, alone] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    boards.push(await visit(site.url + addressOf(board), tiles.length));
    alone.push(await visit(site.url + addressOf('me/sales-date'), 1));
  }
  const of = (visits, key) => median(visits.map((each) => each[key]));
  const [rate, ratio] = [of(boards, 'rate'), of(boards, 'memory') / of(alone, 'memory')];
  rows.push([
    where,
    against(Math.round(rate), rate >= 30, 30),
    Math.round(of(boards, 'work')),
    Math.round(of(boards, 'memory')),
    Math.round(of(alone, 'memory')),
    against(`${ratio.toFixed(2)}x`, ratio <= 2, '2x'),
  ]);
}
printTable(
  `${tiles.length} tiles on ${ROWS.toLocaleString('en')} rows, as the slowest follows a brush`,
  rows,
);

await Promise.all([site.close(), cdn.close()]);
rmSync(temporary, { recursive: true });
