// Addresses have changed since the release, and what a browser kept under the old ones must still run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { manifest, publish, setCdn } from '../../support/packages.ts';
import { builtRelease } from '../../support/release.ts';
import { root, startSite } from '../../support/site.ts';
import { createIn, useStage } from '../../support/stage.ts';

const stage = useStage();
let release;
beforeAll(async () => void (release = await builtRelease()));

const FILES = {
  'index.js': `import version from 'moving'; import { max } from 'd3-array';
    import { createElement, useState } from 'react';
    import { createRoot } from 'react-dom/client'; import { flushSync } from 'react-dom';
    const App = () => useState([version, max([1, 2])].join(' '))[0];
    export const main = (box) => flushSync(() => createRoot(box).render(createElement(App)));`,
  ...manifest({ moving: '^1', react: '^19', 'react-dom': '^19' }),
};

/** Runs the viz under the release, and gives a function that runs it there after the upgrade. */
async function upgraded(options) {
  const folders = { '/repo/lib/': release.dist };
  const site = await startSite({ folders, routes: stage.site.routes });
  onTestFinished(site.close);
  const context = await stage.newContext();
  async function run(more = {}) {
    const page = await context.newPage();
    await page.goto(`${site.url}repo/`);
    const viz = await createIn(page, { ...options, ...more });
    expect(await viz.run(FILES)).toEqual({ status: 'started', diagnostics: [] });
    return viz;
  }
  stage.cdn.requests.length = 0;
  const { page } = await run();
  const asked = [...new Set(stage.cdn.requests)];
  const isKept = (urls) =>
    Promise.all(urls.map((url) => caches.match(url))).then((all) => all.every(Boolean));
  await expect.poll(() => page.evaluate(isKept, asked)).toBe(true);
  await page.close();
  folders['/repo/lib/'] = join(root, 'dist');
  return async (more?) => (await run(more)).text();
}

test.each(['served', 'inline'])(
  'in %s mode, it runs offline, and online with the same versions',
  async (mode) => {
    publish(stage.cdn, 'moving@1.0.0');
    const run = await upgraded({ mode });
    publish(stage.cdn, 'moving@1.1.0');
    setCdn(stage.cdn, 'outage', () => 'hang up');
    expect(await run()).toBe('1.0.0 2');
    expect(await run({ editing: true })).toBe('1.0.0 2');

    // The versions are known, but the modules are not at their new addresses yet.
    stage.cdn.outage = (url) => !url.includes('package.json') && 'hang up';
    expect(await run()).toBe('1.0.0 2');
    stage.cdn.outage = undefined;
    expect(await run()).toBe('1.0.0 2');
    expect(stage.cdn.requests).toContain('https://esm.sh/moving@1.0.0');
  },
);

test("a browser's notes of format 1 still say which version a range gave", async () => {
  for (const version of ['1.0.0', '1.1.0']) publish(stage.cdn, `moving@${version}`);
  const notes = JSON.parse(readFileSync(join(root, 'test/formats/package-notes-1.json'), 'utf8'));
  const viz = await stage.open();
  await viz.page.evaluate(async (entries) => {
    const cache = await caches.open('vizframe-packages-v1');
    for (const [key, note] of entries) await cache.put(key, Response.json(note));
  }, Object.entries(notes));
  await viz.run({
    'index.js': `import version from 'moving'; document.body.append(version);`,
    ...manifest({ moving: '^1' }),
  });
  expect(await viz.text()).toBe('1.0.0');
});
