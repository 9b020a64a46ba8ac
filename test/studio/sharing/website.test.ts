import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { boardOf, inRows } from '../../support/boards.ts';
import { startDev } from '../../support/cli.ts';
import { folderOf } from '../../support/folder.ts';
import { publish, setCdn } from '../../support/packages.ts';
import { startSite } from '../../support/site.ts';
import { backToGallery, button, card, choose, downloadOf } from '../../support/studio.ts';
import { expectPicture, readyOffline, saved, showing, useStudio } from '../../support/studio.ts';

const studio = useStudio(
  {
    't/peak/index.js': showing("'peak ' + max([1, 7])", "import { max } from 'd3-array';"),
    't/tag/index.html': `<script src="https://cdn.jsdelivr.net/npm/d3-format@3/dist/d3-format.min.js"></script>
      <body><script>document.body.append(d3.format(',')(1234))</script>`,
    't/board/board.json': boardOf(inRows('@t/peak', '@t/tag'))['board.json'],
  },
  { offline: false },
);

/** Puts what the open dialog downloads on a host of its own, for a reader who reaches nothing else. */
async function hosted(page) {
  const zip = await downloadOf(page, () => button(page, 'Download a website').click());
  const files = unzipSync(zip.buffer);
  const site = await startSite({ folders: { '/some/where/': folderOf(files) } });
  onTestFinished(site.close);
  const context = await studio.newContext();
  const elsewhere = [];
  await context.route(
    (url) => !url.href.startsWith(site.otherUrl),
    (route) => (elsewhere.push(route.request().url()), route.abort()),
  );
  onTestFinished(() => expect(elsewhere).toEqual([]));
  const text = Object.entries(files).map(([path, bytes]) => path + strFromU8(bytes));
  const reader = await studio.open(`${site.otherUrl}some/where/`, context);
  return { reader, paths: Object.keys(files), text: text.join('\n') };
}

const shownIn = (reader, text) => reader.getByText(text, { exact: true }).waitFor();
const tile = (reader, index) => reader.locator('.tile iframe').nth(index).contentFrame();

test('offline, a gallery gives a board with its own copies of the packages', async () => {
  studio.storeWholeExport();
  const page = await studio.open('#/viz/t/board');
  await readyOffline(page);
  await page.reload();
  await page.context().setOffline(true);
  setCdn(studio.cdn, 'outage', () => 'hang up');
  await button(page, 'Share').click();
  const { reader, paths, text } = await hosted(page);
  await shownIn(tile(reader, 0), 'peak 7');
  await shownIn(tile(reader, 1), '1,234');
  expect(paths).toContainEqual(expect.stringMatching(/^packages\/d3-format@3/));
  expect(text).not.toContain(new URL(studio.url).host);
});

test('the library is a gallery, without what is sealed, and what is amiss is named', async () => {
  publish(studio.cdn, 'word@1.0.0', { files: { 'index.js': "export default 'from the CDN';" } });
  const page = await studio.openWithLibrary({
    Base: "export { default as word } from 'word';",
    Chart: showing('word', "import { word } from '@me/base';"),
    Broken: "import 'no-such-package';",
  });
  await card(page, 'Chart').locator('img').waitFor();
  const files = { 'index.js': showing("'sealed-7f3a'") };
  await page.goto(
    `${studio.url}#/link/${await encodeLink({ title: 'Guest', files, carried: {} })}`,
  );
  await choose(page, 'Fork to your library');
  await saved(page);
  await button(page, 'Share').click();
  await button(page, 'Download a website').click();
  await page.getByRole('alert').getByText('Trust this first: Guest.').waitFor();
  await page.goto(`${studio.url}#/viz/t/board`);
  await choose(page, 'Fork to your library');
  await saved(page);

  await backToGallery(page);
  await choose(page, 'Download as a website');
  await page.getByText('left out until you trust it: Guest.').waitFor();
  await page.getByLabel('Title').fill('Mine <&>');
  const { reader, paths, text } = await hosted(page);
  await page.getByText(/wrong or missing in Broken\.\s+.*"no-such-package"/).waitFor();
  expect(text).not.toContain('sealed-7f3a');
  expect(paths).toContain('.nojekyll');

  expect(await reader.title()).toBe('Mine <&>');
  const picture = card(reader, 'Chart').locator('img');
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBe(640);
  await reader.getByRole('link', { name: 'Chart' }).click();
  await shownIn(reader, 'from the CDN');
  expect(await reader.title()).toBe('Chart');
  await reader.goBack();
  await reader.getByRole('link', { name: 'board' }).click();
  await shownIn(tile(reader, 0), 'peak 7');
});

test('under `dev`, it has installed packages and what may leave, and no way back', async () => {
  const installed = (name, code, fields?) => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', ...fields }),
    [`node_modules/${name}/index.js`]: code,
  });
  const dev = await startDev(
    folderOf({
      ...installed('inner', "export const word = 'installed';"),
      ...installed('outer', "export * from 'inner';", { dependencies: { inner: '1' } }),
      'package.json': '{ "dependencies": { "outer": "1" } }',
      'index.ts': showing('`${word} ${import.meta.env.VITE_A}`', "import { word } from 'outer';"),
      '.env.local': 'VITE_A=mine-7f3a',
      '.env.production': 'VITE_A=live-7f3a\nTOKEN=hush-7f3a',
      '.npmrc': 'token-7f3a',
    }),
  );
  const [{ name }] = (await dev.gallery()).vizzes;
  const page = await studio.open(`${dev.url}#/viz/${name}`);
  await expectPicture(page, 'installed mine-7f3a');
  await button(page, 'Share').click();
  const { reader, text } = await hosted(page);
  await shownIn(reader, 'installed live-7f3a');
  expect(new Set(text.match(/\w+-7f3a/g))).toEqual(new Set(['live-7f3a']));
  expect(text).not.toMatch(new RegExp(`${dev.key}|${new URL(dev.site).host}|packages/[\\w-]+/~`));
});

test('a website has no picture that may show a file which is excluded', async () => {
  const page = await studio.openWithLibrary({
    Open: showing("'open'"),
    Staff: {
      'index.js': `export const pay = await (await fetch('pay.txt')).text(); ${showing('pay')}`,
      'pay.txt': 'private-7f3a',
      'package.json': '{ "vizframe": { "exclude": ["pay.txt"] } }',
    },
    Importer: showing("'paid'", "import '@me/staff';"),
  });
  for (const name of ['Open', 'Staff', 'Importer']) await card(page, name).locator('img').waitFor();
  await choose(page, 'Download as a website');
  const { paths } = await hosted(page);
  expect(paths.filter((path) => path.includes('thumbnail'))).toEqual([
    'vizzes/me/open/thumbnail.webp',
  ]);
});
