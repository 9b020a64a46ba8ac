// Who gets at the folder through a browser: its user, and no viz, link or other page.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { startDev } from '../../support/cli.ts';
import { folderOf } from '../../support/folder.ts';
import { root, startSite } from '../../support/site.ts';
import { button, card, downloadOf, expectPicture, frameIn } from '../../support/studio.ts';
import { showing, useStudio } from '../../support/studio.ts';

const studio = useStudio();

const linkTo = async (files) =>
  `#/link/${await encodeLink({ title: 'Guest', files, carried: {} })}`;

/** All that a viz's frame is told of where it is. */
const whereabouts = (page) =>
  frameIn(page)
    .locator('body')
    .evaluate(() =>
      JSON.stringify([
        document.referrer,
        Object.getOwnPropertyDescriptor(Node.prototype, 'baseURI').get.call(document),
        document.cookie,
        location,
        performance.getEntries(),
        document.documentElement.outerHTML,
      ]),
    );

/** A folder whose viz `pay` shows a word from a package that was never published. */
function withPrivatePackage() {
  const folder = folderOf({
    'me/pay/index.js': showing('word', "import { word } from 'own';"),
    'me/pay/package.json': '{ "dependencies": { "own": "file:../../.own" } }',
    'me/rates/index.js': 'export const rate = 1;',
    '.own/package.json': '{ "name": "own", "version": "1.0.0" }',
    '.own/index.js': "export const word = 'private';",
    'node_modules/.keep': '',
  });
  symlinkSync(join(folder, '.own'), join(folder, 'node_modules/own'));
  return folder;
}

test('the page says what to open, and then remembers the key, through a restart and a wrong one', async () => {
  const folder = folderOf({
    'a/index.js': showing("'mine'"),
    'b/index.js': '',
    'b/thumbnail.png': readFileSync(join(root, 'studio/site/icon-192.png')),
  });
  const dev = await startDev(folder);
  const bookmark = `${dev.site}#/view/viz/a`;
  const page = await studio.open(bookmark);
  await page.getByText('Open the address that “vizframe dev” printed').waitFor();

  await page.goto(`${dev.url}#/view/viz/a`);
  await expectPicture(page, 'mine');
  expect(page.url()).toBe(bookmark);
  expect(await page.context().cookies()).toEqual([]);

  await dev.stop();
  await startDev(folder, { args: ['--port', new URL(dev.site).port] });
  await page.goto(`${dev.site}?key=${'0'.repeat(32)}#/view/viz/a`);
  await expectPicture(page, 'mine');
  const picture = card(await studio.open(dev.site, page.context()), 'b').locator('img');
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBe(192);
});

test('no secret is in what a viz is told, or in what is shared', async () => {
  const dev = await startDev(withPrivatePackage());
  const secret = (await dev.gallery()).dev.packages.split('/').at(-2);
  const page = await studio.open(`${dev.url}#/viz/me/pay`);
  await expectPicture(page, 'private');
  expect(await whereabouts(page)).not.toContain(dev.key);

  await button(page, 'Share').click();
  const field = (name) => page.getByRole('textbox', { name }).inputValue();
  await expect.poll(() => field('Link')).toBe(`${dev.site}#/view/viz/me/pay`);
  expect(await field('Embed code')).toContain(`src="${dev.site}#/view/viz/me/pay"`);
  const { buffer } = await downloadOf(page, () => page.locator('button[value=html]').click());
  expect([dev.key, secret].filter((each) => buffer.includes(each))).toEqual([]);
  const [embedded] = /http:[^"]*\/own@1\.0\.0(?=")/.exec(buffer.toString());
  await expect.poll(async () => (await fetch(embedded)).status).toBe(404);
  const recipient = await page.context().newPage();
  await recipient.setContent(buffer.toString());
  await recipient.getByText('private').waitFor();

  const code = showing('max([1, 2])', "import { max } from 'd3-array';");
  const guest = await studio.open(dev.url + (await linkTo({ 'index.js': code })));
  await expectPicture(guest, '2');
  expect(await whereabouts(guest)).not.toMatch(new RegExp(`${dev.key}|${secret}`));
});

test('a sealed link reaches nothing of the viz in the tab beside it', async () => {
  const dev = await startDev(withPrivatePackage());
  const own = await studio.open(`${dev.url}#/view/viz/me/pay`);
  await expectPicture(own, 'private');
  const probe = `export async function main(box) {
    const attempts = {
      locks: async () => (await navigator.locks.query()).held.length,
      copies: async () => (await indexedDB.databases()).length,
      caches: async () => !!(await caches.open('vizframe-packages-v1')),
      file: async () => (await fetch('${dev.site}vizzes/me/pay/index.js')).ok,
      viz: () => import('@me/rates'),
    };
    const reached = [];
    for (const [name, attempt] of Object.entries(attempts))
      if (await attempt().catch(() => false)) reached.push(name);
    box.textContent = origin + ' reached: ' + reached;
  }`;
  const guest = await studio.open(dev.site + (await linkTo({ 'index.js': probe })), own.context());
  await expectPicture(guest, 'null reached:');

  const files = {
    'index.js': showing('word', "import { word } from 'own';"),
    'package.json': '{ "dependencies": { "own": "file:../../.own" } }',
  };
  await guest.goto(dev.site + (await linkTo(files)));
  await guest.getByRole('alert').filter({ hasText: 'own' }).first().waitFor();
  await button(guest, 'Trust…').click();
  await button(guest, 'Trust').click();
  await expectPicture(guest, 'private');
});

test('another local page can frame the studio, but neither of the origins where vizzes run', async () => {
  const dev = await startDev(folderOf({ 'a/index.js': showing('origin') }));
  const { sandboxUrl, sameSiteSandboxUrl } = (await dev.gallery()).dev;
  const sources = [`${sandboxUrl}sandbox.html`, `${sameSiteSandboxUrl}sandbox.html`];
  const html = [`${dev.site}#/view/viz/a`, ...sources].map(
    (src) => `<iframe src="${src}"></iframe>`,
  );
  const site = await startSite({ folders: { '/': folderOf({ 'index.html': html.join('') }) } });
  onTestFinished(site.close);
  const page = await studio.open(dev.url);
  await card(page, 'a').waitFor();
  await page.goto(site.url);
  await expectPicture(page.frameLocator('iframe >> nth=0'), new URL(sandboxUrl).origin);
  const framed = page.mainFrame().childFrames();
  expect(framed).toHaveLength(3);
  expect(framed.filter((frame) => sources.includes(frame.url()))).toHaveLength(0);
});
