// `?rows` and `?arrow`: a large CSV beside D3, each format at two sizes, and a swap beside a million rows.
//   node bench/rows.js [load] [growth] [swap] [studio]
// With CRLF=1, the large CSV has the line ends of Windows.
import { execFileSync, spawn } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { runPage } from '../scripts/self-driving.js';
import { against, baseline, median, printTable, rendererMemory, root, summary } from './harness.js';
import { urlPrintedBy } from './saves.js';

const MB = 1024 * 1024;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SMALL = 15_000;

const folder = mkdtempSync(join(tmpdir(), 'vizframe-rows-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
await build({
  entryPoints: { tables: 'test/support/tables.ts', d3: 'd3-dsv' },
  absWorkingDir: root,
  outdir: folder,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  format: 'esm',
});
const tables = pathToFileURL(join(folder, 'tables.mjs')).href;
const { WRITERS } = await import(tables);

/** An id, a day, a place, a measure with gaps, and a flag. */
function makeTable(length) {
  const rows = Array.from({ length }, (_, at) => [
    at,
    new Date(Date.UTC(2015, 0, 1 + (at % 3653))),
    `Station ${(at * 31) % 997}`,
    at % 50 === 49 ? null : ((at * 7919) % 1_000_003) / 100,
    at % 3 === 0,
  ]);
  return [['id', 'date', 'place', 'value', 'checked'], ...rows];
}

let csv;
function inBrowser(query) {
  csv ??= writeCsv();
  return runPage({
    page: `/page/rows.html?${new URLSearchParams(query)}`,
    folders: { '/page/': join(root, 'bench/page'), '/dist/': join(root, 'dist'), '/data/': folder },
  });
}

function writeCsv() {
  const text = WRITERS.csv(makeTable(1_220_000));
  writeFileSync(join(folder, 'large.csv'), process.env.CRLF ? text.replaceAll('\n', '\r\n') : text);
  return `${(text.length / MB).toFixed(0)} MB, 1.2 million rows`;
}

const SUBJECTS = [
  { name: 'd3.csvParse with d3.autoType' },
  { name: '?rows', query: 'rows', mode: 'served', target: 1 },
  { name: '?arrow', query: 'arrow', mode: 'served', target: 0.6 },
  { name: '?rows, inline', query: 'rows', mode: 'inline', target: 1 },
  { name: '?arrow, inline', query: 'arrow', mode: 'inline', target: 0.6 },
];

async function load() {
  const results = SUBJECTS.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, { query = '', mode = '' }] of SUBJECTS.entries())
      results[at].push(await inBrowser({ measure: 'load', query, mode }));
  }
  const figures = results.map((all) => ({
    time: median(all.map(({ time }) => time)),
    stall: Math.max(...all.map(({ stall }) => stall)),
  }));
  const ratioAt = (at) => figures[at].time / figures[0].time;
  printTable(`From the text of a CSV (${csv}) to main, ms`, [
    ['by', 'median time', 'ratio', 'longest stall of the page'],
    ...figures.map(({ time, stall }, at) => [
      SUBJECTS[at].name,
      Math.round(time),
      `${ratioAt(at).toFixed(2)}x`,
      Math.round(stall),
    ]),
  ]);
  console.log();
  for (const [at, { name, target }] of SUBJECTS.entries()) {
    const text = `${name} takes ${ratioAt(at).toFixed(2)}x D3's time`;
    if (target) console.log(against(text, ratioAt(at) <= target, `${target}x`));
  }
  const stall = Math.max(...figures.slice(1).map((each) => each.stall));
  console.log(against(`The longest stall is ${Math.round(stall)} ms`, stall <= 250, '250 ms'));
}

/** Reads a file in a process of its own, which has its own peak of memory. Gives the medians. */
function costOf(ending, length) {
  const file = join(folder, `table.${ending}`);
  writeFileSync(file, WRITERS[ending](makeTable(length)));
  const reader = join(import.meta.dirname, 'read-rows.js');
  const costs = Array.from({ length: ROUNDS }, () =>
    JSON.parse(execFileSync(process.execPath, [reader, tables, file], { encoding: 'utf8' })),
  );
  if (costs.some((cost) => cost.length !== length))
    throw new Error(`Rows of the .${ending} file are missing.`);
  return { ms: median(costs.map(({ ms }) => ms)), peak: median(costs.map(({ peak }) => peak)) };
}

function growth() {
  const costs = Object.keys(WRITERS).map((ending) => {
    const [small, large] = [SMALL, SMALL * 10].map((length) => costOf(ending, length));
    return { ending, small, large, time: large.ms / small.ms, memory: large.peak / small.peak };
  });
  printTable(`${SMALL} rows, and ten times as many: processor time and peak memory, in Node`, [
    ['format', 'ms at 1x', 'ms at 10x', 'ratio', 'MB at 1x', 'MB at 10x', 'ratio'],
    ...costs.map(({ ending, small, large, time, memory }) => [
      ending,
      ...[small.ms, large.ms].map(Math.round),
      `${time.toFixed(1)}x`,
      ...[small.peak, large.peak].map(Math.round),
      `${memory.toFixed(1)}x`,
    ]),
  ]);
  const worst = Math.max(...costs.flatMap(({ time, memory }) => [time, memory]));
  console.log(
    against(`\nAt worst, ten times the rows cost ${worst.toFixed(1)}x`, worst <= 12, '12x'),
  );
}

async function swap() {
  const results = [];
  for (const specifier of ['', './large.csv?rows', './large.csv'])
    results.push({ specifier, ...(await inBrowser({ measure: 'swap', specifier })) });
  const alone = median(results[0].times);
  printTable(`A swap beside a CSV (${csv}), at edits 250 ms apart, ms`, [
    ['import', 'swap', 'ratio', 'once the rows are changed in place'],
    ...results.map(({ specifier, times, afresh }) => [
      specifier || 'none',
      summary(times),
      `${(median(times) / alone).toFixed(2)}x`,
      specifier && afresh.toFixed(0),
    ]),
  ]);
  const worst = Math.max(...results.map(({ times }) => median(times) / alone));
  console.log(against(`\nThe rows make a swap take ${worst.toFixed(2)}x`, worst <= 2, '2x'));
}

/** The most memory that the studio's pages have, until some seconds after the viz has drawn. */
async function peakInStudio(dist) {
  const project = join(folder, 'project');
  mkdirSync(project, { recursive: true });
  copyFileSync(join(folder, 'large.csv'), join(project, 'large.csv'));
  let [server, end] = [undefined, Infinity];
  async function watch(origin, pid) {
    let peak = 0;
    for (; Date.now() < end; await sleep(100)) peak = Math.max(peak, await rendererMemory(pid));
    await fetch(`${origin}/report`, { method: 'POST', body: JSON.stringify({ peak }) });
  }
  async function start(origin, pid) {
    const report = `fetch('${origin}/drawn', { method: 'POST', mode: 'no-cors', body: rows.length })`;
    const code = `import rows from './large.csv?rows'; export const main = () => void ${report};`;
    writeFileSync(join(project, 'index.js'), code);
    const command = [join(dist, '../lib/cli.js'), 'dev', '--port', '0', '--packages', `${origin}/`];
    const env = { ...process.env, NO_COLOR: '1', XDG_STATE_HOME: join(folder, 'state') };
    server = spawn(process.execPath, command, { cwd: project, env });
    watch(origin, pid).catch(() => {});
    return `${await urlPrintedBy(server)}#/viz/project`;
  }
  const calls = { '/start': start, '/drawn': () => void (end = Date.now() + 4000) };
  const run = { page: '/page/dev.html', folders: { '/page/': join(root, 'bench/page') }, calls };
  return (await runPage({ ...run, seconds: 60 }).finally(() => server?.kill())).peak;
}

async function studio() {
  csv ??= writeCsv();
  const builds = { 'this one': join(root, 'dist'), ...(baseline && { BASELINE: baseline }) };
  const rows = [];
  for (const [name, dist] of Object.entries(builds))
    rows.push([name, Math.round(await peakInStudio(dist))]);
  printTable(`The studio with a CSV (${csv}) open`, [['build', 'peak MB'], ...rows]);
  console.log(against(`\nIt peaks at ${rows[0][1]} MB`, rows[0][1] <= 750, '750 MB'));
}

const PARTS = { load, growth, swap, studio };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
  await PARTS[name]();
