import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { expectUsable } from '../support/accessibility.ts';
import {
  addEditor,
  driveEditor,
  PHONE,
  DESKTOP,
  pressOn,
  showing,
  textsOf,
  useEditor,
} from '../support/editor.ts';
import { root } from '../support/site.ts';
import { workbook } from '../support/tables.ts';

const { open, openPage, stage } = useEditor();
const PLAIN = { textEditor: 'plain' };

test('the picture shows before Monaco loads, and nothing comes from another host', async () => {
  const page = await openPage(DESKTOP);
  const hosts = new Set();
  page.context().on('request', (request) => hosts.add(new URL(request.url()).host));
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/editor/**', (route) => held.then(() => route.continue()));
  const editor = await addEditor(page, {
    files: { 'index.ts': showing('"1"', 'let n: number = "";\n') },
  });
  await editor.shows('1');
  await editor.root.locator('.stand-in', { hasText: 'container.textContent' }).waitFor();
  release();
  await editor.root.locator('.squiggly-error').waitFor();
  expect([...hosts].filter(Boolean)).toEqual([new URL(stage.site.url).host]);
  expect(
    page
      .workers()
      .map((worker) => worker.url())
      .join(),
  ).not.toMatch(/yaml|json|css/);
});

test('if Monaco cannot be loaded, the plain editor stands in', async () => {
  const page = await openPage(DESKTOP);
  await page.route('**/editor/monaco.js', (route) => route.abort());
  const editor = await addEditor(page, { files: { 'index.js': showing('1') } });
  await editor.code.fill(showing('2'));
  await editor.shows('2');
  await textsOf(editor.notice).toEqual([expect.stringContaining('did not load')]);
});

test('it loads from another origin, workers and all', async () => {
  const page = await stage.openPage();
  for (const file of await readdir(join(root, 'dist'), { recursive: true })) {
    stage.site.routes[`/repo/lib/${file}`] = (_request, response, send) => {
      response.setHeader('access-control-allow-origin', '*');
      return send();
    };
  }
  await page.addScriptTag({ type: 'module', url: `${stage.site.otherUrl}repo/lib/editor.js` });
  await page.evaluate(() => {
    const files = { 'package.json': '{ "name": 1 }' };
    window.stage.append(
      Object.assign(document.createElement('viz-editor'), { paused: true, files }),
    );
  });
  await page.locator('.squiggly-warning').waitFor();
});

test('two editors on a page keep their files, consoles, undo and themes apart', async () => {
  const page = await openPage();
  const style = await page.addStyleTag({ content: 'viz-editor { height: 600px }' });
  onTestFinished(async () => {
    await style.evaluate((element) => element.remove());
    await page.emulateMedia({ colorScheme: 'light' });
  });
  const filesOf = (name) => ({
    'index.js': `import * as own from './own.js';\nconsole.log(Object.keys(own)[0]);\n`,
    'own.js': `export const ${name} = 1;`,
  });
  const first = await addEditor(page, { files: filesOf('alpha') });
  const second = await addEditor(page, { files: filesOf('beta') });
  await second.root.evaluate((element) => element.setAttribute('theme', 'dark'));
  await textsOf(first.role('log').locator('.message')).toEqual(['alpha']);
  await textsOf(second.role('log').locator('.message')).toEqual(['beta']);

  for (const [editor, name] of [
    [first, 'alpha'],
    [second, 'beta'],
  ]) {
    await editor.goTo('index.js', 3);
    await page.keyboard.type('own.');
    await textsOf(editor.root.locator('.suggest-widget.visible .label-name')).toEqual([name]);
    await page.keyboard.press('Enter');
  }
  await first.role('button', 'Undo').click();
  expect(await first.text()).not.toContain('own.alpha');
  expect(await second.text()).toContain('own.beta');

  const background = ({ root: element }) =>
    element
      .locator('.monaco-editor-background')
      .first()
      .evaluate((pane) => getComputedStyle(pane).backgroundColor);
  const dark = await background(second);
  expect(await background(first)).toBe('rgb(255, 255, 255)');
  expect(dark).not.toBe('rgb(255, 255, 255)');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background(first)).toBe(dark);
});

test('a paused editor runs nothing until the user asks', async () => {
  const editor = await open({ 'index.js': showing('1') }, { ...PLAIN, paused: true });
  await editor.code.fill(showing('2'));
  await expect.poll(() => editor.heard('change')).toHaveLength(1);
  expect(await editor.heard('runstart')).toEqual([]);
  expect(await editor.root.locator('iframe').count()).toBe(0);
  await editor.role('button', 'Run').click();
  await editor.shows('2');
  await expect.poll(() => editor.heard('run')).toEqual([{ status: 'started', diagnostics: [] }]);
  expect(await editor.root.evaluate((element) => element.paused)).toBe(false);
});

test('update, files and options each do their part, and fire no change', async () => {
  const editor = await open({ 'index.js': showing('1') });
  const call = (action, argument) => editor.root.evaluate(action, argument);
  await call((element, text) => element.update({ 'index.js': text }), showing('"saved"'));
  await editor.shows('saved');
  await editor.root.locator('.view-line', { hasText: 'saved' }).waitFor();
  await expect(call((element) => element.update({ '../out.js': '' }))).rejects.toThrow(
    'outside the viz',
  );

  await call((element) => (element.options = { mode: 'inline' }));
  await editor.root.locator('iframe[sandbox]').waitFor();
  await editor.shows('saved');

  await call((element, text) => (element.files = { 'index.ts': text }), showing('"other"'));
  await editor.shows('other');
  await editor.root.locator('.view-line', { hasText: 'other' }).waitFor();
  expect(await editor.tabs()).toEqual(['index.ts']);
  expect(await editor.role('button', 'Undo').isDisabled()).toBe(true);
  expect(await editor.heard('change')).toEqual([]);
});

test('it can be set up before it is defined, and moved in the page', async () => {
  const page = await stage.openPage();
  await page.evaluate((text) => {
    document.body.innerHTML =
      '<viz-editor text-editor="plain" style="height: 500px"></viz-editor><p></p>';
    document.querySelector('viz-editor').files = { 'index.js': text };
    return window.load('editor');
  }, showing('1'));
  const editor = driveEditor(page, page.locator('viz-editor'));
  await editor.code.fill(showing('2'));
  await editor.root.evaluate((element) => document.querySelector('p').append(element));
  await editor.shows('2');
  await editor.role('button', 'Undo').click();
  await editor.shows('1');
  await editor.root.evaluate((element) => element.remove());
  await expect.poll(() => page.frames().length).toBe(1);
});

test('prepareEdit touches nothing, commits as one undo step, and refuses when stale', async () => {
  const files = { 'index.js': showing('1'), 'old.txt': 'old\n' };
  const editor = await open(files, { readOnlyFiles: ['locked'] });
  const prepare = (changes) =>
    editor.root.evaluateHandle((element, given) => element.prepareEdit(given), changes);
  const commit = (edit) =>
    edit.evaluate((prepared) => {
      try {
        return prepared.commit();
      } catch (error) {
        return error.code;
      }
    });
  const importing = showing('two', `import { two } from './two.js';\n`);

  const broken = await prepare({ 'index.js': importing });
  expect(await broken.evaluate(({ diagnostics }) => diagnostics)).toMatchObject([
    { file: 'index.js', line: 1 },
  ]);
  const edit = await prepare({
    'index.js': importing,
    'two.js': 'export const two = 2;\n',
    'old.txt': null,
  });
  const { diff, diagnostics } = await edit.evaluate((prepared) => ({ ...prepared, commit: null }));
  expect(diagnostics).toEqual([]);
  expect(diff).toContain('-  container.textContent = 1;\n+  container.textContent = two;');
  expect(diff).toContain('--- /dev/null\n+++ b/two.js\n@@ -0,0 +1,1 @@\n+export const two = 2;');
  expect(diff).toContain('--- a/old.txt\n+++ /dev/null');
  expect(await editor.files()).toEqual(files);
  expect(await editor.heard('runstart')).toHaveLength(1);

  expect(await commit(edit)).toBeUndefined();
  await editor.shows('2');
  expect(await editor.heard('change')).toMatchObject([{ cause: 'tool' }]);
  expect(await commit(broken)).toBe('stale-edit');
  await editor.goTo('index.js', 1);
  await editor.page.keyboard.press('Control+z');
  expect(await editor.files()).toEqual(files);
  await expect(prepare({ 'locked/a.js': '' })).rejects.toThrow('locked/a.js is read-only');
});

test("an embedder's text editor gets values, markers, completions and shortcuts", async () => {
  const editor = await open({ 'index.js': showing('1'), 'a.js': '' }, PLAIN);
  await editor.root.evaluate((element) => {
    element.textEditor = (container, host) => {
      const field = container.appendChild(document.createElement('textarea'));
      field.ariaLabel = 'Mine';
      field.oninput = () => {
        host.change(field.name, field.value);
        window.offered = host.completions(field.value.length - 2).map(({ label }) => label);
      };
      field.onkeydown = (event) => host.shortcut(event);
      return {
        show: ({ path, text }) => Object.assign(field, { name: path, value: text }),
        select: ({ start, end }) => field.setSelectionRange(start, end),
        setMarkers: (markers) => (field.title = markers.map(({ line }) => `line ${line}`).join()),
        focus: () => field.focus(),
        dispose() {},
        shortcuts: [
          { title: 'Shout', run: () => host.change(field.name, 'document.body.append("HEY")') },
        ],
      };
    };
  });
  const field = editor.role('textbox', 'Mine');
  await field.fill(`import './x';`);
  await expect.poll(() => field.getAttribute('title')).toBe('line 1');
  expect(await editor.page.evaluate(() => window.offered)).toEqual(['./a.js']);
  await field.press('Control+z');
  expect(await field.inputValue()).toBe(showing('1'));
  await editor.command('shout');
  await editor.shows('HEY');
});

test('panes resize by pointer and by keyboard', async () => {
  const editor = await open({ 'index.js': showing('1') }, PLAIN);
  const width = async () => (await editor.root.locator('.preview').boundingBox()).width;
  const before = await width();
  const splitter = editor.role('separator', 'Size of the preview');
  const move = await pressOn(splitter);
  await move(200);
  await editor.page.mouse.up();
  expect(await width()).toBeCloseTo(before - 200, -1);
  await splitter.press('ArrowLeft');
  expect(await width()).toBeGreaterThan(before - 190);
});

test('on a phone the panes stack, and the plain editor types, completes and drags', async () => {
  const files = { 'index.js': showing('10'), 'a.csv': 'height\n1\n' };
  const { requests } = stage.site;
  requests.length = 0;
  const editor = await open(files, {}, PHONE);
  const [preview, code] = [
    await editor.root.locator('.preview').boundingBox(),
    await editor.code.boundingBox(),
  ];
  expect([preview.width, code.width]).toEqual([390, 390]);
  expect(preview.y + preview.height).toBeLessThan(code.y);

  await editor.code.tap();
  await editor.page.keyboard.type('const y = (d) => d.he');
  await editor.role('button', 'height').tap();
  expect(await editor.text()).toBe(`${showing('10')}const y = (d) => d.height`);

  await editor.goTo('index.js', 2);
  await editor.page.keyboard.press('ArrowLeft');
  await editor.role('button', 'Increase the number').tap();
  await editor.shows('11');
  const dial = await editor.root.locator('.dial').boundingBox();
  const session = await editor.page.context().newCDPSession(editor.page);
  const touch = (type, ...offsets) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: offsets.map((offset) => ({ x: Math.round(dial.x) + offset, y: dial.y + 10 })),
    });
  await touch('touchStart', 10);
  await touch('touchMove', 41);
  await editor.shows('21');
  await touch('touchMove', 71);
  await touch('touchEnd');
  await editor.shows('31');
  await editor.role('button', 'Undo').tap();
  await editor.shows('11');

  await editor.role('button', 'Show or hide the files').tap();
  await editor.role('treeitem', 'a.csv').tap();
  await editor.role('columnheader', 'height').tap();
  expect(requests.filter((path) => path.includes('/lib/editor/'))).toEqual([]);
});

test.each([
  ['light', 'desktop', undefined],
  ['dark', 'desktop', undefined],
  ['light', 'phone', PHONE],
])('axe finds nothing serious (%s, %s)', async (colorScheme, _, device) => {
  const files = {
    'index.js': `// Logs.\nconsole.warn('a', { b: [1] });\nconst color = 'red';\nthrow new Error(1);`,
    'data/a.xlsx': workbook({
      One: [
        ['a', null],
        [1, 2],
        [null, 3],
        ['x', 4],
      ],
      Two: [['c']],
    }),
  };
  const editor = await open(files, {}, device);
  const { page } = editor;
  await page.emulateMedia({ colorScheme });
  onTestFinished(() => page.emulateMedia({ colorScheme: 'light' }));
  const expectClean = async (shown) => {
    await shown.first().waitFor();
    await expectUsable(page, String(shown));
  };
  for (const [name, content] of [
    ['Console', '.line'],
    ['Problems', '.problem'],
    ['State', '.state'],
  ]) {
    await editor.root.getByRole('tab', { name }).click();
    await expectClean(editor.root.locator(content));
  }
  await editor.goTo('index.js', 3);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await editor.role('button', 'Pick the colour').click();
  await expectClean(editor.role('dialog', 'Colour'));
  await page.keyboard.press('Escape');
  await editor.role('button', 'Commands and files').click();
  await expectClean(editor.role('option'));
  await page.keyboard.type('a.xlsx\n');
  await expectClean(editor.root.locator('.summaries'));
  await editor.root.evaluate((element) => element.openFile('index.js'));
  await editor.command('New file');
  await expectClean(editor.role('textbox', 'Name of the new file'));
});
