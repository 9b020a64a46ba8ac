import { rmSync } from 'node:fs';
import { cp, mkdtemp, readdir, readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { runPage } from '../scripts/self-driving.js';

export const root = join(import.meta.dirname, '..');

/** The other libraries, built for production as an app would build them. */
async function buildRivals() {
  const outdir = await mkdtemp(join(tmpdir(), 'vizframe-rivals-'));
  process.on('exit', () => rmSync(outdir, { recursive: true }));
  const settings = {
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['node:*'],
    logLevel: 'error',
  };
  const entries = {
    'vizhub.js': "export { createRuntime } from '@vizhub/runtime';",
    'worker.js': "import { initWorker } from '@vizhub/runtime/worker'; initWorker();",
    'playground.js':
      "import 'playground-elements/playground-project.js'; import 'playground-elements/playground-preview.js';",
  };
  for (const [name, contents] of Object.entries(entries)) {
    await build({
      ...settings,
      stdin: { contents, resolveDir: root },
      outfile: join(outdir, name),
    });
  }
  // The vizzes' own packages, each at /rivals/<specifier>.js.
  const packages = [
    'd3',
    'svelte',
    'svelte/internal/client',
    'svelte/internal/disclose-version',
    'svelte/internal/init-operations',
  ];
  await build({
    ...settings,
    splitting: true,
    entryPoints: packages.map((name) => ({ in: name, out: name })),
    outdir,
    absWorkingDir: root,
  });
  await cp(join(root, 'node_modules/svelte/compiler'), join(outdir, 'svelte/compiler'), {
    recursive: true,
  });
  for (const file of [
    '@rollup/browser/dist/es/bindings_wasm_bg.wasm',
    'playground-elements/playground-typescript-worker.js',
    'playground-elements/playground-service-worker.js',
    'playground-elements/playground-service-worker-proxy.html',
  ]) {
    await cp(join(root, 'node_modules', file), join(outdir, file.replace(/.*\//, '')));
  }
  const typescript = 'internal/typescript.js';
  await cp(join(root, 'node_modules/playground-elements', typescript), join(outdir, typescript));
  return outdir;
}

let rivals;

/** Runs one job of bench/page/index.js in a fresh browser profile. */
export async function measure(job, { browser, onFile } = {}) {
  return runPage({
    browser,
    onFile,
    page: '/page/index.html',
    seconds: job.measure === 'memory' ? 1200 : 120,
    folders: {
      '/page/': join(root, 'bench/page'),
      '/dist/': join(root, 'dist'),
      '/rivals/': await (rivals ??= buildRivals()),
    },
    calls: { '/job': () => job, '/memory': (_, pid) => rendererMemory(pid) },
  });
}

/** The private memory of a Chromium's renderer processes, in MB. It reads Linux's /proc. */
async function rendererMemory(browserPid) {
  let kilobytes = 0;
  for (const pid of await readdir('/proc')) {
    const read = (name) => readFile(`/proc/${pid}/${name}`, 'utf8').catch(() => '');
    const group = (await read('stat')).split(') ')[1]?.split(' ')[2];
    if (Number(group) !== browserPid || !(await read('cmdline')).includes('--type=renderer'))
      continue;
    kilobytes += Number(/RssAnon:\s*(\d+)/.exec(await read('status'))?.[1] ?? 0);
  }
  return kilobytes / 1024;
}

function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[
    Math.min(values.length - 1, Math.floor(share * values.length))
  ];
}

export const median = (values) => quantile(values, 0.5);

/** Milliseconds, as `median (p95)`. */
export function summary(times) {
  const format = (time) => time.toFixed(time < 100 ? 1 : 0);
  return `${format(median(times))} (${format(quantile(times, 0.95))})`;
}

/** A figure with its target, and whether it meets it. */
export function against(text, isMet, target) {
  return `${text}, target ${target}: ${isMet ? 'met' : 'MISSED'}`;
}

/** Prints a Markdown table. The first row is its head. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => String(row[column]).length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => String(cell).padEnd(widths[column])).join(' | ')} |`;
  const rule = line(widths.map((width) => '-'.repeat(width)));
  console.log([`\n${title}\n`, line(rows[0]), rule, ...rows.slice(1).map(line)].join('\n'));
}
