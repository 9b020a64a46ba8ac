import { expect, test } from 'vitest';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { button, codeBox, expectPicture, showing, useStudio } from '../../support/studio.ts';

const tall = (height) =>
  `export const main = (box) => void (box.innerHTML = '<div style="height:${height}px">tall</div>');`;
const studio = useStudio(
  {
    'tall/index.js': tall(730),
    'dial/index.js': showing("'dial'"),
    'dial/config.json': JSON.stringify({
      size: 1,
      visualEditorWidgets: [{ type: 'slider', property: 'size', min: 0, max: 9 }],
    }),
  },
  { offline: false },
);

async function shared(page, name) {
  await button(page, 'Share').click();
  await page.getByRole('button', { name: 'Copy link', disabled: false }).waitFor();
  const value = await page.getByRole('textbox', { name }).inputValue();
  await page.keyboard.press('Escape');
  return value;
}

test('readers get a viz’s own page or the full window, and each embedded one gets its height', async () => {
  const page = await studio.openSaved('Short', tall(120));
  expect(await shared(page, 'Link')).toContain(`${studio.url}#/view/link/`);
  const ofLink = await shared(page, 'Embed code');
  await page.goto(`${studio.url}#/viz/tall`);
  await page.getByRole('heading', { name: 'tall' }).waitFor();
  expect(await shared(page, 'Link')).toBe(`${studio.url}v/tall/`);
  const ofPage = await shared(page, 'Embed code');

  const stranger = `<iframe height="50" srcdoc="<script>parent.postMessage({ type: 'vizframe:height', height: 9 }, '*')</script>"></iframe>`;
  const boxed = ofPage.replace(/<iframe.*<\/iframe>/, '<p>$&</p>');
  const { routes, otherUrl } = studio.site;
  routes['/blog.html'] = `<!doctype html>${ofLink}${boxed}${stranger}`;
  routes['/strict.html'] = `<!doctype html>${ofPage.replace(/<script.*| style=".*?"/g, '')}`;
  const heights = () => page.$$eval('iframe', (all) => all.map((each) => each.clientHeight));
  await page.goto(`${otherUrl}blog.html`);
  await expect.poll(heights).toEqual([120, 730, 50]);
  await page.goto(`${otherUrl}strict.html`);
  expect(await heights()).toEqual([500]);
});

test('on a phone, a link to the code shows the viz, with no button over it', async () => {
  const phone = await studio.newContext({ viewport: { width: 360, height: 720 } });
  const page = await studio.open('#/viz/dial', phone);
  await expectPicture(page, 'dial');
  const { y, height } = await page.locator('.stage').boundingBox();
  expect(height).toBeGreaterThan(660);
  const code = page.getByRole('link', { name: 'Show the code' });
  for (const each of [code, button(page, 'Controls')])
    expect((await each.boundingBox()).y).toBeGreaterThanOrEqual(y + height);

  await code.click();
  await codeBox(page).waitFor();
  await page.reload();
  await codeBox(page).waitFor();
});

test('while the CDN hangs, Share opens at once and gives a link', async () => {
  const context = await studio.newContext();
  await context.route(/esm\.sh|jsdelivr/, () => {});
  const files = { 'index.js': "import 'd3-array';" };
  const link = await encodeLink({ title: 'Slow', files, carried: {} });
  const page = await studio.open(`#/link/${link}`, context);
  await button(page, 'Share').click();
  expect(await page.getByRole('textbox', { name: 'Link' }).count()).toBe(1);
  await page.getByText('has not answered yet').waitFor();
  expect(await page.getByRole('textbox', { name: 'Link' }).inputValue()).toContain('#/view/link/');
});
