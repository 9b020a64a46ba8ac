// Installs and builds the last release, which takes too long for `npm test`. `.ci/run` runs this.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from './support/browser.ts';
import { vizframe } from './support/cli.ts';
import { folderOf } from './support/folder.ts';
import { root, startSite } from './support/site.ts';
import {
  button,
  card,
  expectPage,
  expectPicture,
  readyOffline,
  showing,
  THUMBNAIL,
} from './support/studio.ts';

const RELEASE = 'e68eafb';
const cwd = join(root, '.cache/releases', RELEASE);
const releasedCli = join(cwd, 'lib/cli.js');
const run = promisify(execFile);

beforeAll(async () => {
  if (existsSync(releasedCli)) return;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  await run('git', ['archive', '--output', join(cwd, 'source.tar'), RELEASE], { cwd: root });
  await run('tar', ['-xf', 'source.tar', '--exclude=demo', '--exclude=test'], { cwd });
  await run('npm', ['ci', '--ignore-scripts', '--no-audit'], { cwd });
  // The gallery has no editor. The command line comes last, so that it stands for a whole build.
  for (const part of ['runtime', 'python', 'studio', 'licenses', 'cli']) {
    await run(process.execPath, [`scripts/build-${part}.js`], { cwd });
  }
}, 600_000);

/** No card runs `b`, so opening it needs a compiler that no tab has loaded. */
async function exportTo(out, age, flags, bin?) {
  const source = folderOf({
    'a/index.js': showing(`'${age} a'`),
    'c/index.js': showing('word', "const word = await (await fetch('word.txt')).text();"),
    'c/word.txt': `${age} c`,
    'c/thumbnail.png': THUMBNAIL,
    'b/index.ts': showing(`'${age} b' as string`),
    'b/thumbnail.png': THUMBNAIL,
  });
  const args = ['export', source, '--out', out, ...flags];
  expect(await vizframe(args, { bin })).toMatchObject({ code: 0 });
}

const runsTodaysRuntime = async (page) =>
  (await page.evaluate(async () => (await fetch('vizframe/vizframe.js')).text())) ===
  readFileSync(join(root, 'dist/vizframe.js'), 'utf8');

/** A gallery of the release, stored in a profile, with a tab that is open on it. */
async function installed() {
  const [out, profile] = [join(folderOf(), 'site'), folderOf()];
  await exportTo(out, 'old', ['--no-editor'], releasedCli);
  const site = await startSite({ folders: { '/repo/': out } });
  onTestFinished(site.close);
  const startBrowser = async () => {
    const browser = await chromium.launchPersistentContext(profile, launchOptions());
    onTestFinished(() => browser.close());
    return browser;
  };
  const visit = async (browser, route = '') => {
    const page = await browser.newPage();
    await page.goto(`${site.url}repo/${route}`);
    return page;
  };
  const browser = await startBrowser();
  const old = await visit(browser);
  await readyOffline(old);
  await expectPicture(card(old, 'a'), 'old a');
  return { out, site, startBrowser, visit, browser, old };
}

test.each([[[]], [['--no-editor']]])(
  'a gallery installed from the release updates itself to an export %j, beside an old tab, and then opens with no server',
  async (flags) => {
    const { out, site, startBrowser, visit, browser, old } = await installed();
    await exportTo(out, 'new', flags);
    const updated = await visit(browser);
    await button(updated, 'Update').click();
    await expectPicture(card(updated, 'a'), 'new a');
    await readyOffline(updated);

    await button(old, 'Update').waitFor();
    await card(old, 'b').click();
    await expectPicture(old, 'old b');
    expect(await runsTodaysRuntime(old)).toBe(false);

    await browser.close();
    await site.close();
    const again = await startBrowser();
    const restarted = await visit(again, '#/view/viz/b');
    if (flags.length > 0) await expectPage(restarted, 'new b');
    else {
      await expectPicture(restarted, 'new b');
      expect(await runsTodaysRuntime(restarted)).toBe(true);
    }
    await readyOffline(restarted);
    await expectPage(await visit(again, 'v/c/'), 'new c');
  },
);

test("a viz's page is not left with the files of a gallery installed from the release", async () => {
  const { out, visit, browser, old } = await installed();
  await old.close();
  await exportTo(out, 'new', ['--no-editor']);
  await expectPage(await visit(browser, 'v/c/'), 'new c');
});
