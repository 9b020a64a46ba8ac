import { expect, test } from 'vitest';
import { encodeLink } from '../../../studio/library/share-link.ts';
import es from '../../../studio/texts/es.ts';
import tr from '../../../studio/texts/tr.ts';
import zh from '../../../studio/texts/zh.ts';
import {
  button,
  card,
  cardTitles,
  choose,
  downloadOf,
  expectPicture,
  frameIn,
  readyOffline,
  showing,
  THUMBNAIL,
  useStudio,
} from '../../support/studio.ts';

const config = {
  字: '',
  visualEditorWidgets: [{ type: 'dropdown', label: '字', property: '字', options: ['', '一'] }],
};

// No title has a Latin letter but those that are searched for.
const studio = useStudio({
  '图/index.js': showing("'图'"),
  '图/config.json': JSON.stringify(config),
  '1/index.js': '',
  '1/README.md': '# IŞIK İzmir',
  '1/thumbnail.png': THUMBNAIL,
  '2/index.js': '',
  '2/README.md': '# Población',
  '2/thumbnail.png': THUMBNAIL,
});

const PHONE = { width: 360, height: 720 };
const speaking = (page, language) => page.locator(`html[lang^=${language}]`).waitFor();

async function chooseLanguage(page, menu, name) {
  await button(page, menu).click();
  await page.getByRole('menuitemradio', { name }).click();
}

/** Runs in the page. All that a person can read or hear, but for code and what is marked as English. */
function textsInPage() {
  const elements = [...document.querySelectorAll('title, body, body *')];
  return elements
    .filter((element) => !element.closest('body [lang], code, noscript, iframe'))
    .flatMap((element) => [
      ...[...element.childNodes].map((node) => node.nodeType === Node.TEXT_NODE && node.data),
      ...['aria-label', 'title', 'placeholder', 'alt'].map((name) => element.getAttribute(name)),
      /"(.+?)"/.exec(getComputedStyle(element, '::before').content)?.[1],
    ])
    .filter(Boolean);
}

/** Runs in the page. What sticks out of the window, or of a box that it should fit. */
function overflowing() {
  return [...document.querySelectorAll('body *')]
    .filter((element) => !element.closest('.unseen, .wide, .preview, .offstage'))
    .filter((element) => {
      const { left, right } = element.getBoundingClientRect();
      const isBox = element.matches('dialog, form, .menu, .button, .toolbar, .banner, .drawer');
      return left < 0 || right > innerWidth || (isBox && element.scrollWidth > element.clientWidth);
    })
    .map((element) => element.outerHTML.slice(0, 120));
}

const latinWords = (text) => text.match(/\p{Script=Latin}+/gu) ?? [];
/** Names such as "zip", which Chinese has too, and those of the test's vizzes and files. */
const NOT_ENGLISH = new Set(
  latinWords(
    `${Object.values(zh)
      .join(' ')
      .replace(/\{\w+\}/g, '')} IŞIK İzmir Población vizzes me js`,
  ),
);

test('no page or dialog has English left in it, or is too wide for a phone, in any language', async () => {
  const page = await studio.open('', await studio.newContext({ locale: 'zh-CN', viewport: PHONE }));
  // A choice in another tab changes the language of whatever is open in this one.
  const otherTab = await studio.open('gallery.json', page.context());
  async function check(screen) {
    for (const language of ['es', 'tr', 'zh']) {
      await otherTab.evaluate(
        (code) => localStorage.setItem('vizframe-note:/repo/:language', code),
        language,
      );
      await speaking(page, language);
      expect.soft(await page.evaluate(overflowing), `${screen} in ${language}`).toEqual([]);
    }
    const isEnglish = (text) => latinWords(text).some((word) => !NOT_ENGLISH.has(word));
    expect.soft((await page.evaluate(textsInPage)).filter(isEnglish), screen).toEqual([]);
  }
  async function checkDialog(screen) {
    await page.getByRole('dialog').waitFor();
    await check(screen);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }
  const press = (key) => button(page, zh[key]).click();
  const pick = (key) => choose(page, zh[key], zh['menu.label']);

  await press('newViz.title');
  await checkDialog('new viz');

  const files = { 'index.js': showing("'客'", "import '@甲/乙';") };
  const link = await encodeLink({ title: '客', files, carried: { '@甲/乙': { 'index.js': '' } } });
  await page.goto(`${studio.url}#/link/${link}?state={"年":2000}`);
  await expectPicture(page, '客');
  await check('link');
  await press('sealed.trust');
  await checkDialog('trust');
  await press('share.title');
  await page.getByLabel(zh['share.withState']).check();
  await checkDialog('share');
  await pick('menu.forkToLibrary');
  await page.getByText(zh['save.saved'], { exact: true }).waitFor();
  for (const item of ['carried', 'packages', 'rename', 'versions', 'delete']) {
    await pick(`menu.${item}`);
    await checkDialog(item);
  }
  await press('menu.label');
  await check('menu of a viz');
  await page.keyboard.press('Escape');

  await page.goto(`${studio.url}#/link/${link.slice(0, -9)}`);
  await page.getByText('此链接不完整').waitFor();
  await check('cut link');

  await page.goto(`${studio.url}#/view/viz/图?state={`);
  await press('controls.title');
  await page.getByText(zh['controls.ownView']).waitFor();
  expect(await page.getByRole('alert').locator('[lang=en]').innerText()).toMatch(/JSON/);
  await check('full window');
  await press('common.dismiss');

  await page.goto(`${studio.url}#/`);
  await readyOffline(page);
  await check('gallery');
  const backup = await downloadOf(page, () => press('gallery.downloadBackup'));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), pick('menu.restore')]);
  await chooser.setFiles(backup);
  await checkDialog('restore');
  await pick('menu.website');
  await page.getByText(zh['website.sealed'].split('{')[0]).waitFor();
  await checkDialog('website');
  await press('menu.label');
  await check('menu of the gallery');
});

test('the browser’s language shows first, and another can be chosen, offline too, with no loss', async () => {
  studio.storeWholeExport();
  const context = await studio.newContext({ locale: 'es-MX' });
  await context.addInitScript(() => {
    const note = () =>
      (window.firstText ||= document.querySelector('.masthead:not(.front *)')?.textContent);
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  const page = await studio.open('', context);
  await readyOffline(page);
  expect(await page.evaluate(() => window.firstText)).toContain(es['newViz.title']);
  expect(await page.locator('html').getAttribute('lang')).toBe('es-MX');
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  // The copies that are stored for offline use have a query.
  expect(loaded.flatMap((url) => /\/(es|tr|zh)-\w+\.js$/.exec(url)?.[1] ?? [])).toEqual(['es']);

  await context.setOffline(true);
  await page.reload();
  await card(page, '图').click();
  await expectPicture(page, '图');
  await frameIn(page)
    .locator('body')
    .evaluate(() => (window.isSameFrame = true));
  await chooseLanguage(page, es['menu.label'], 'Türkçe');
  await page.getByRole('link', { name: tr['workbench.fullWindow'] }).waitFor();
  await page.locator('viz-editor').getByRole('switch', { name: 'Otomatik' }).waitFor();
  expect(
    await frameIn(page)
      .locator('body')
      .evaluate(() => window.isSameFrame),
  ).toBe(true);

  await page.reload();
  await chooseLanguage(page, tr['menu.label'], tr['language.browser']);
  await speaking(page, 'es-MX');
});

test('searching, naming and keys work with other letters, layouts and an input method', async () => {
  const page = await studio.open('', await studio.newContext({ locale: 'zh-CN', hasTouch: false }));
  const session = await page.context().newCDPSession(page);
  const compose = (text) =>
    session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
  const commit = (text) => session.send('Input.insertText', { text });
  const key = (event) => session.send('Input.dispatchKeyEvent', { type: 'keyDown', ...event });
  async function enterAndEscape() {
    await key({ key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13, text: '\r' });
    await key({ key: 'Escape', code: 'Escape', windowsVirtualKeyCode: 27 });
  }

  const search = page.getByRole('searchbox');
  await search.waitFor();
  // A Spanish or Turkish keyboard has its slash above the 7.
  await key({ key: '/', code: 'Digit7', windowsVirtualKeyCode: 55, modifiers: 8, text: '/' });
  await compose('tu');
  await enterAndEscape();
  await commit('图');
  expect(await search.inputValue()).toBe('图');
  await expect.poll(() => cardTitles(page)).toEqual(['图']);
  for (const [query, title] of [
    ['ışık izmir', 'IŞIK İzmir'],
    ['POBLACION', 'Población'],
    ['isik İZMİR', 'IŞIK İzmir'],
  ]) {
    await search.fill(query);
    await expect.poll(() => cardTitles(page)).toEqual([title]);
  }

  await button(page, zh['newViz.title']).click();
  await page.getByRole('button', { name: zh['template.empty.title'] }).click();
  await choose(page, zh['menu.rename'], zh['menu.label']);
  await page.getByText('@me/空白可视化').waitFor();
  await page.getByLabel(zh['rename.importName']).selectText();
  await compose('yu');
  await enterAndEscape();
  await commit('雨');
  await page.getByText('@me/雨').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.goto(`${studio.url}#/`);
  await search.fill('');
  await card(page, '空白可视化').getByText('@me/雨').waitFor();

  await chooseLanguage(page, zh['menu.label'], 'Español');
  await page.getByText(es['language.afterReload']).waitFor();
});
