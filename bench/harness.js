import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { cp, mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { runPage } from '../scripts/self-driving.js';

export const root = join(import.meta.dirname, '..');

/** The files of a viz in demo/. */
export function demo(name) {
  const folder = join(root, 'demo', name);
  const texts = readdirSync(folder).filter((path) => !path.endsWith('.png'));
  return Object.fromEntries(texts.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

/** The tests' stand-ins. They run from beside their source, to find its packages and the root. */
export async function testSupport() {
  const outfile = join(root, 'test/.cache/support.js');
  await build({
    stdin: {
      contents: ['browser', 'cdn', 'site']
        .map((name) => `export * from './test/support/${name}.ts';`)
        .join(''),
      resolveDir: root,
    },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}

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
      stdin: { contents, resolveDir: import.meta.dirname },
      outfile: join(outdir, name),
    });
  }
  // The vizzes' own packages, each at /rivals/<specifier>.js.
  const packages = [
    'd3',
    'topojson-client',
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
  await buildLibraries(settings, join(outdir, 'libraries@1'));
  await cp(join(root, 'node_modules/svelte/compiler'), join(outdir, 'svelte/compiler'), {
    recursive: true,
  });
  for (const file of [
    '@rollup/browser/dist/es/bindings_wasm_bg.wasm',
    'playground-elements/playground-typescript-worker.js',
    'playground-elements/playground-service-worker.js',
    'playground-elements/playground-service-worker-proxy.html',
  ]) {
    await cp(join(root, 'bench/node_modules', file), join(outdir, file.replace(/.*\//, '')));
  }
  const typescript = 'internal/typescript.js';
  await cp(
    join(root, 'bench/node_modules/playground-elements', typescript),
    join(outdir, typescript),
  );
  return outdir;
}

/** What the pages of page/pages.js load, as a CDN would give it. */
async function buildLibraries(settings, outdir) {
  const common = { ...settings, splitting: true, absWorkingDir: root };
  await build({ ...common, entryPoints: { d3: 'd3', three: 'three' }, outdir });
  await cp(join(root, 'node_modules/d3/dist/d3.min.js'), join(outdir, 'd3.min.js'));
  const react = {
    react: "export { default, useState, useLayoutEffect } from 'react';",
    'jsx-runtime': "export { jsx, jsxs } from 'react/jsx-runtime';",
    client: "export { createRoot } from 'react-dom/client';",
  };
  for (const [name, code] of Object.entries(react))
    await writeFile(join(outdir, `${name}.mjs`), code);
  for (const mode of ['production', 'development']) {
    await build({
      ...common,
      entryPoints: Object.keys(react).map((name) => join(outdir, `${name}.mjs`)),
      nodePaths: [join(root, 'node_modules')],
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      outdir: mode === 'production' ? outdir : join(outdir, mode),
    });
  }
}

/** The dist/ of another build to measure beside this one, if the variable names one. */
export const baseline = process.env.BASELINE;

let rivals;

/** Runs one job of bench/page/index.js in a fresh browser profile. */
export async function measure(job, { browser, onFile, dist = join(root, 'dist') } = {}) {
  return runPage({
    browser,
    onFile,
    page: '/page/index.html',
    seconds: job.measure === 'memory' ? 1200 : 120,
    folders: {
      '/page/': join(root, 'bench/page'),
      '/dist/': dist,
      '/rivals/': await (rivals ??= buildRivals()),
    },
    cached: '/rivals/libraries@1/',
    calls: { '/job': () => job, '/memory': (_, pid) => rendererMemory(pid) },
  });
}

/** The private memory of a Chromium's renderer processes, in MB. It reads Linux's /proc. */
export async function rendererMemory(browserPid) {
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
