import { expect, test } from 'vitest';
import {
  addEditor,
  DESKTOP,
  driveEditor,
  hoverShows,
  PHONE,
  showing,
  textsOf,
  useEditor,
} from '../../support/editor.ts';

const { openPage, stage } = useEditor({ ownPage: true });

/** The Latin words that an editor shows or speaks, outside code and what is marked as English. */
const latinWordsOf = (editor) =>
  editor.root.evaluate(({ shadowRoot }) => {
    const NAMES = ['aria-label', 'aria-valuetext', 'title', 'placeholder', 'alt'];
    const textsIn = (node) => {
      if (node instanceof Text) return node.data;
      if (node.matches?.('style, textarea, .view-lines, .sample > div, .stage, [lang=en]'))
        return [];
      const inner = [...node.childNodes, ...(node.shadowRoot ? [node.shadowRoot] : [])];
      return [...NAMES.map((name) => node.getAttribute?.(name) ?? ''), ...inner.flatMap(textsIn)];
    };
    return textsIn(shadowRoot)
      .join(' ')
      .match(/[A-Za-z]{2,}/g);
  });

/** Keys, file types, products and encodings are the same in Chinese. */
const UNTRANSLATED =
  /^(Ctrl|Alt|Shift|Enter|Esc(ape)?|Delete|index|config|package|js|json|csv|svg|bin|zip|rows|string|JSON|Prettier|Excel|Aa|UTF|Unicode|LE|BE|Windows|JIS|EUC|JP|KR|GB|Big|ISO|Mac|Roman|Cyrillic|KOI|IBM)$/;

test('a Chinese editor has no English left, wherever one goes', async () => {
  const page = await openPage(DESKTOP);
  await page.evaluate(() => (document.documentElement.lang = 'zh-CN'));
  const control = (type) => ({ type, property: '色', options: [''] });
  await page.evaluate(
    (files) => {
      const bytes = { '甲.bin': new Uint8Array(9), '乙.csv': new Uint8Array([97, 10, 0xe9, 10]) };
      window.addEditor({ files: { ...files, ...bytes }, readOnlyFiles: ['甲.bin'] });
    },
    {
      'index.js': `console.warn([1]); let 色 = '#112233'\n${showing(1)}`,
      'config.json': JSON.stringify({
        色: '',
        visualEditorWidgets: ['color', 'dropdown'].map(control),
      }),
      'package.json': '{ "name": 1 }',
      '表.csv': '名,数,\n甲,1,\n乙,2,,\n',
      '图.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    },
  );
  const editor = driveEditor(page, page.locator('viz-editor'));
  const { keyboard } = page;
  const words = new Set();
  const look = async (selector) => {
    await editor.root.locator(selector).first().waitFor();
    for (const word of await latinWordsOf(editor)) words.add(word);
  };
  const command = async (query, selector) => {
    await editor.role('button', '命令和文件').click();
    await editor.role('combobox', '查找命令或文件').fill(query);
    await keyboard.press('Enter');
    await look(selector);
  };

  await look('.swatch');
  await editor.root.locator('.swatch').click();
  await look('.color-picker');
  await keyboard.press('Escape');
  await keyboard.press('Control+f');
  await look('.find-widget.visible');
  await keyboard.press('Escape');
  await keyboard.press('Alt+p');
  await look('.palette');
  await keyboard.press('Escape');
  await command('显示　控制台', '.line');
  await command('显示状态', '.state');
  await editor.role('button', '编辑').click();
  await look('.state-form');
  await editor.root.evaluate((element) => element.update({ 'package.json': '{ "name": 1,\n, }' }));
  await command('打开 package', '.squiggly-error');
  await command('显示问题', '.problem:has-text("类型不正确")');
  await command('打开 表', 'table');
  await command('打开 图', 'figcaption:has-text("×")');
  await command('打开 甲', '.document p.empty');
  await command('删除文件', '.toast:has-text("只读")');
  await command('打开 乙', '.encoding-name:has(svg)');
  await command('其他编码', '.sample');
  await keyboard.press('Escape');
  await command('新建文件', '.naming');
  await keyboard.insertText('../丙');
  await keyboard.press('Enter');
  await look('.toast:has-text("该名称不能") [lang=en]');
  await command('在所有文件中查找', '.search');
  await keyboard.insertText('名');
  await look('.search .tree');
  await editor.role('button', '全部替换').click();
  await look('.toast:has-text("已替换")');

  expect([...words].filter((word) => !UNTRANSLATED.test(word))).toEqual([]);
});

test('each editor follows its nearest lang at once, and downloads only that language', async () => {
  const page = await openPage({ ...PHONE, locale: 'tr-TR' });
  const loaded = [];
  page.on('request', (request) => loaded.push(...(/texts-\w+/.exec(request.url()) ?? [])));
  const files = { 'index.js': showing(1), 'zebra.js': '', 'ılık.js': '', 'iğne.js': '' };
  const outer = await addEditor(page, { files });
  await outer.role('textbox', 'Code of index.js').waitFor();
  expect(loaded).toEqual([]);

  await page.evaluate((files) => {
    const host = document.body.appendChild(
      Object.assign(document.createElement('p'), { lang: 'es-MX' }),
    );
    const editor = Object.assign(document.createElement('viz-editor'), { files, paused: true });
    host.attachShadow({ mode: 'open' }).append(editor);
  }, files);
  await page.getByRole('textbox', { name: 'Código de index.js' }).waitFor();
  expect(loaded).toEqual(['texts-es']);

  // A notice, a half-typed state and the undo history all outlast the change.
  await outer.role('textbox', 'Code of index.js').fill(showing(2));
  await outer.command('Increase the number');
  await outer.command('Show the state');
  await outer.role('button', 'Edit').click();
  await outer.role('textbox', 'State as JSON').fill('{ "half');
  await page.evaluate(() => document.documentElement.removeAttribute('lang'));
  expect(await outer.role('textbox', 'JSON olarak durum').inputValue()).toBe('{ "half');
  expect(await outer.notice.innerText()).toBe('Önce imleci bir sayının üzerine getirin.');
  expect(await outer.root.locator('.workbench').getAttribute('lang')).toBe('tr-TR');
  await outer.role('button', 'Geri al').click();
  await outer.shows('1');

  await outer.role('button', 'Komutlar ve dosyalar').click();
  await outer.role('combobox').fill('DOSYALARI goster');
  await page.keyboard.press('Enter');
  const names = await outer.root.getByRole('treeitem').allInnerTexts();
  expect(names).toEqual(['ılık.js', 'iğne.js', 'index.js', 'zebra.js']);

  await outer.root.evaluate((element) => (element.messages = { 'files.title': '<b>Ödev</b>' }));
  await outer.role('tree', '<b>Ödev</b>').waitFor();
  await expect(
    outer.root.evaluate((element) => (element.messages = { 'files.count': { one: '1' } })),
  ).rejects.toThrow('messages["files.count"] must be a string, or plural forms');

  stage.site.routes['/repo/lib/editor/texts-zh.js'] = 'not { a module';
  await outer.root.evaluate((element) => (element.lang = 'zh-Hans'));
  await outer.role('textbox', 'Code of index.js').waitFor();
  delete stage.site.routes['/repo/lib/editor/texts-zh.js'];
  await page.getByRole('textbox', { name: 'Código de index.js' }).waitFor();
});

test('schemas and their messages are in the language of each editor', async () => {
  const page = await openPage();
  const files = { 'package.json': '{ "name": 1 }' };
  const lists = async (editor, tab, message) => {
    await editor.root.getByRole('tab', { name: tab }).click();
    await textsOf(editor.root.locator('.problem .message')).toEqual([message]);
  };
  const spanish = await addEditor(page, { files, lang: 'es', paused: true });
  const english = await addEditor(page, { files, paused: true });
  await lists(english, 'Problems', 'Incorrect type. Expected "string".');
  await lists(spanish, 'Problemas', 'Tipo incorrecto. Se esperaba "string".');
  await hoverShows(spanish, 'name', 'El nombre de la visualización.');
  await english.root.evaluate((element) => (element.lang = 'tr'));
  await lists(english, 'Sorunlar', 'Yanlış tür. Beklenen: "string".');

  await spanish.root.evaluate((element) => {
    element.update({ 'board.json': '{ "version": 1, "rowHeight": 80, "tiles": [] }' });
    element.openFile('board.json', 1);
  });
  await hoverShows(spanish, 'rowHeight', 'El alto de una fila');
});
