// What it costs to resolve versions, with a CDN that is 100 ms away: the default source beside one
// that takes versions as they are declared, and so asks nothing.
import { createSecureServer } from 'node:http2';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { generate } from 'selfsigned';
import { median, printTable, root, testSupport } from './harness.js';

const LATENCY = 100;
const TURNS = 3;

const D3 = { 'index.js': `import 'd3';`, 'package.json': '{ "dependencies": { "d3": "^7" } }' };
const REACT = {
  'index.js': `import 'react'; import 'react-dom/client';`,
  'package.json': '{ "dependencies": { "react": "^19", "react-dom": "^19" } }',
};

const { launchOptions, startCdn, startSite } = await testSupport();
const cdn = await startCdn();

// The real CDNs speak HTTP/2, so that requests do not wait for each other.
const answers = new Map();
const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
  keyType: 'ec',
  algorithm: 'sha256',
});
let requests = 0;
const distant = createSecureServer(
  { key: pems.private, cert: pems.cert },
  async ({ authority, url }, response) => {
    requests++;
    const key = authority + url;
    if (!answers.has(key)) answers.set(key, fromStandIn(authority, url));
    const [{ status, headers, body }] = await Promise.all([answers.get(key), setTimeout(LATENCY)]);
    response.writeHead(status, headers).end(body);
  },
);
await new Promise((resolve) => distant.listen(0, '127.0.0.1', resolve));

async function fromStandIn(host, path) {
  const answer = await fetch(new URL(path, cdn.url), {
    headers: { 'x-forwarded-host': host },
    redirect: 'manual',
  });
  const headers = [...answer.headers].filter(([name]) =>
    /^(content-type|location|access-)/.test(name),
  );
  return {
    status: answer.status,
    headers: Object.fromEntries(headers),
    body: Buffer.from(await answer.arrayBuffer()),
  };
}

const site = await startSite({
  folders: { '/dist/': join(root, 'dist') },
  routes: { '/': '<!doctype html><body>' },
});
const browser = await chromium.launch(launchOptions({ tlsPort: distant.address().port }));

/** The milliseconds to the first render in a new page, and the requests to the CDN on the way. */
async function visit(context, files, exact) {
  const page = await context.newPage();
  await page.goto(site.url);
  requests = 0;
  const time = await page.evaluate(
    async ([viz, isExact]) => {
      const { createViz } = await import('/dist/vizframe.js');
      const { gallerySource } = await import('/dist/project.js');
      const packages = { ...gallerySource({}, undefined, location.href), exact: isExact };
      const start = performance.now();
      const { status } = await createViz(document.body, {
        packages: isExact ? 'esm.sh' : packages,
      }).run(viz);
      if (status !== 'started') throw new Error(`The run ended as ${status}.`);
      return performance.now() - start;
    },
    [files, exact],
  );
  await page.close();
  return { time, requests };
}

async function withLockfile(files) {
  const page = await browser.newPage();
  await page.goto(site.url);
  const { lockfile } = await page.evaluate(
    async (viz) => (await import('/dist/vizframe.js')).lockPackages(viz),
    files,
  );
  await page.close();
  return { ...files, 'package-lock.json': lockfile };
}

async function twoVisits(files, exact) {
  const context = await browser.newContext();
  const visits = [await visit(context, files, exact), await visit(context, files, exact)];
  await context.close();
  return visits;
}

const rows = [];
for (const [name, files] of Object.entries({
  d3: D3,
  'd3, locked': await withLockfile(D3),
  React: REACT,
})) {
  console.error(`Measuring: ${name}`);
  const turns = [];
  // The first turn has the stand-in build the modules.
  for (let turn = 0; turn <= TURNS; turn++)
    turns.push([await twoVisits(files, false), await twoVisits(files, true)]);
  for (const [index, run] of ['first', 'repeat'].entries()) {
    const [declared, resolved] = [0, 1].map((kind) =>
      median(turns.slice(1).map((turn) => turn[kind][index].time)),
    );
    const trips = ((resolved - declared) / LATENCY).toFixed(1);
    const asked = turns.at(-1).map((visits) => visits[index].requests);
    rows.push([
      name,
      run,
      declared.toFixed(0),
      resolved.toFixed(0),
      `${(resolved / declared).toFixed(2)}x`,
      trips,
      asked.join(', '),
    ]);
  }
}
printTable(`First render with ${LATENCY} ms to the CDN, median ms`, [
  ['viz', 'run', 'as declared', 'resolved', 'ratio', 'more, in round trips', 'requests'],
  ...rows,
]);

await Promise.all([browser.close(), site.close(), cdn.close()]);
distant.close();
