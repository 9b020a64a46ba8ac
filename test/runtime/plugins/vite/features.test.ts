// Each project of test/vizzes/vite/ shows its name in teal. Run them with `vizframe dev test/vizzes/vite`.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../../support/browser.ts';
import { startCdn } from '../../../support/cdn.ts';
import { folderOf } from '../../../support/folder.ts';
import { root, startSite } from '../../../support/site.ts';
import { exportGallery, readyOffline } from '../../../support/studio.ts';

const PROJECTS = join(root, 'test/vizzes/vite');
const NAMES = readdirSync(join(PROJECTS, 'features'));

// The browser is not told of the stand-in, so what an export lacks cannot load.
let cdn, browser;
beforeAll(async () => {
  [cdn, browser] = await Promise.all([startCdn(), launch()]);
});
afterAll(() => Promise.all([browser?.close(), cdn?.close()]));

/** Exports a copy that has no node_modules above it. */
async function exported(path, name, ...flags) {
  const [source, out] = [folderOf(), join(folderOf(), name)];
  cpSync(join(PROJECTS, path), source, { recursive: true });
  await exportGallery(source, out, cdn, '--strict', ...flags);
  return out;
}

async function expectTeal(scope, name) {
  const color = await scope
    .getByText(name, { exact: true })
    .evaluate((label) => getComputedStyle(label).color);
  expect(color, name).toBe('rgb(0, 128, 128)');
}

test('every feature works in an export, offline', { timeout: 240_000 }, async () => {
  const site = await startSite({ folders: { '/': await exported('', 'site', '--no-editor') } });
  onTestFinished(site.close);
  const page = await browser.newPage();
  await page.goto(site.url);
  await readyOffline(page);
  await site.close();
  for (const name of NAMES) {
    await page.goto(`${site.url}v/features/${name}/`);
    await expectTeal(page, name);
  }
});

test.each(['tailwind-3', 'settings', 'source-package'])('%s works as one file', async (name) => {
  const file = await exported(`features/${name}`, 'viz.html', '--single-file');
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  await expectTeal(page, name);
});
