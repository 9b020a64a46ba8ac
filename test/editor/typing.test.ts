import { expect, test } from 'vitest';
import { addEditor, DESKTOP } from '../support/editor.ts';
import { pressOn, showing, textsOf, useEditor, withoutPauses } from '../support/editor.ts';

const { open, openPage } = useEditor();

test('each keystroke swaps the preview and keeps its state, and a burst is one undo step', async () => {
  const editor = await open({ 'index.js': showing(`(state.name ?? '') + ''`) });
  const { keyboard } = editor.page;
  await editor.root.evaluate((element) => element.viz.setState({ name: 'Ada' }));
  await editor.goTo('index.js', 2);
  await keyboard.press('ArrowLeft');
  await keyboard.press('ArrowLeft');
  await keyboard.type('!');
  await editor.shows('Ada!');
  await keyboard.press('Control+z');
  await editor.shows('Ada');

  await withoutPauses(editor.page, () => keyboard.type('???'));
  await editor.shows('Ada???');
  await keyboard.press('Control+z');
  await editor.shows('Ada');
  await keyboard.press('Control+Shift+z');
  await editor.shows('Ada???');

  const [first] = await editor.heard('change');
  const files = { 'index.js': showing(`(state.name ?? '') + '!'`) };
  expect(first).toEqual({ files, changes: files, cause: 'user' });
});

test('a dragged number moves the picture while the button is down, as one undo step', async () => {
  const source = showing('10 - 0.50');
  const editor = await open({ 'index.js': source });
  const { mouse, keyboard } = editor.page;
  const move = await pressOn(editor.root.locator('.draggable-number', { hasText: '10' }));
  await move(31);
  await editor.shows('19.5');
  // Over the preview, whose frame must not take the pointer.
  await move(601);
  await editor.shows('209.5');
  await move(-46);
  await mouse.up();
  expect(await editor.text()).toBe(showing('-5 - 0.50'));

  const moveAgain = await pressOn(editor.root.locator('.draggable-number', { hasText: '0.50' }));
  await moveAgain(16);
  await editor.shows('-5.55');
  await keyboard.press('Escape');
  await mouse.up();
  await editor.shows('-5.5');

  await keyboard.press('Control+z');
  expect(await editor.text()).toBe(source);
  await editor.shows('9.5');
});

test('a click on a number only places the cursor, and the keyboard can change it', async () => {
  const editor = await open({ 'index.js': showing('41') });
  await editor.root.locator('.draggable-number').click();
  expect(await editor.heard('change')).toEqual([]);
  await editor.page.keyboard.press('Alt+=');
  await editor.shows('42');
  await editor.root.locator('.draggable-number').click();
  // The second press of a double click comes down on the cursor that the first has put there.
  const cursor = editor.root.locator('.cursors-layer .cursor');
  const number = await editor.root.locator('.draggable-number').boundingBox();
  await expect
    .poll(async () => (await cursor.boundingBox()).x)
    .toBeLessThan(number.x + number.width - 4);
  await editor.page.mouse.down({ clickCount: 2 });
  await editor.page.mouse.up({ clickCount: 2 });
  await editor.page.keyboard.type('7');
  await editor.shows('7');
});

test('the picture follows the colour picker, as one undo step', async () => {
  const files = {
    'index.js': showing(`'text'`, `import './style.css';\n`),
    'style.css': 'body {\n  color: red;\n}\n',
  };
  const editor = await open(files);
  const { mouse, keyboard } = editor.page;
  const color = () => editor.frame.locator('body').evaluate((body) => getComputedStyle(body).color);
  await editor.role('treeitem', 'style.css').click();
  await editor.root.locator('.swatch').click();

  const move = await pressOn(editor.role('slider', 'Color'));
  await move(-200, -200);
  await expect.poll(color).toBe('rgb(255, 255, 255)');
  await move(0, 200);
  await expect.poll(color).toBe('rgb(0, 0, 0)');
  await mouse.up();
  await editor.role('textbox', 'Hex code').selectText();
  await keyboard.type('#0080ff\n');
  await expect.poll(color).toBe('rgb(0, 128, 255)');
  expect(await editor.text('style.css')).toBe('body {\n  color: #0080ff;\n}\n');

  await editor.root
    .locator('[aria-label="Code of style.css"]:focus')
    .waitFor({ state: 'attached' });
  await keyboard.press('Control+z');
  expect(await editor.files()).toEqual(files);
});

test('a colour that is let go beside its picker, or typed, is drawn afresh', async () => {
  const editor = await open({
    'index.js': `const fill = '#ff0000';
      export function main(box, { state, setState }) {
        if (!state.isReady) setState({ isReady: true });
        else if (!box.firstChild) box.append(fill);
      }`,
  });
  await editor.shows('#ff0000');
  await editor.root.locator('.swatch').click();
  const move = await pressOn(editor.role('slider', 'Color'));
  await move(-200, -200);
  await expect.poll(() => editor.text()).toContain('#ffffff');
  await editor.page.mouse.up();
  await editor.shows('#ffffff');
  await editor.role('textbox', 'Hex code').selectText();
  await editor.page.keyboard.type('#0080ff');
  await editor.shows('#0080ff');
  await editor.page.keyboard.press('Enter');
});

test('keys that are typed while Monaco loads arrive, and it goes on from there', async () => {
  const page = await openPage(DESKTOP);
  let resolve;
  const isTyped = new Promise((given) => (resolve = given));
  await page.route('**/editor/code.js', (route) => isTyped.then(() => route.continue()));
  const editor = await addEditor(page, { files: { 'index.js': '// a\n// b' } });
  await editor.root.locator('.document').click({ position: { x: 200, y: 20 } });
  await page.keyboard.type(' early');
  expect(await editor.text()).toBe('// a early\n// b');
  resolve();
  await editor.code.waitFor({ state: 'attached' });
  await page.keyboard.type(' late');
  expect(await editor.text()).toBe('// a early late\n// b');
});

test('with auto-run off, edits are checked but wait for Run', async () => {
  const editor = await open({ 'index.js': showing('1') });
  const { keyboard } = editor.page;
  await editor.shows('1');
  await editor.role('switch', 'Auto-run').click();
  await editor.goTo('index.js', 4);
  await keyboard.insertText(`import './gone.js';`);
  await editor.role('tab', 'Problems 1').waitFor();
  await keyboard.press('Control+z');
  await editor.root.evaluate((element, text) => element.update({ 'index.js': text }), showing('2'));
  await editor.role('tab', 'Problems').waitFor();
  expect(await editor.heard('runstart')).toHaveLength(1);

  await keyboard.press('Control+Enter');
  await editor.shows('2');
  expect(await editor.text()).toBe(showing('2'));
});

test('a problem is marked at its range, is listed, and leads to its place', async () => {
  const editor = await open({
    'index.js': showing('value', `import { value } from './value.js';\n`),
    'value.js': `// One\nexport { value } from './gone.js';\n`,
    'here.js': 'export const value = "mended";',
  });
  await editor.role('tab', 'Problems 1').click();
  await editor.root.getByRole('button', { name: /gone\.js.*value\.js:2:24/ }).click();
  const extent = (selector) =>
    editor.root
      .locator(selector)
      .evaluate(({ style }) => [style.left, style.width].map(parseFloat));
  const [left, width] = await extent('.selected-text');
  expect(await extent('.squiggly-error')).toEqual([
    expect.closeTo(left, -1),
    expect.closeTo(width, -1),
  ]);

  // This mends the import only if the selection is exactly its path.
  await editor.page.keyboard.insertText('./here.js');
  await editor.shows('mended');
  await textsOf(editor.role('tabpanel')).toEqual(['No problems.']);
  await editor.root.locator('.squiggly-error').waitFor({ state: 'detached' });
});

test('an endless loop is stopped, and the next edit runs', async () => {
  // The guard is on by default, with a longer limit that the studio's test of a loop waits out.
  const editor = await open({ 'index.js': showing('1') }, { options: { loopGuard: 100 } });
  await editor.goTo('index.js', 2);
  await editor.page.keyboard.insertText(' while (true);');
  await editor.role('tab', 'Problems 1').click();
  await textsOf(editor.root.locator('.problem')).toEqual([
    expect.stringMatching(/loop[^]*index\.js:2/i),
  ]);
  await editor.role('button', 'Undo').click();
  await textsOf(editor.role('tabpanel')).toEqual(['No problems.']);
  await editor.shows('1');
});

test('the palette lists shortcuts, runs commands and opens files', async () => {
  const editor = await open({ 'index.js': showing('1'), 'lib/scale.js': 'let a;' });
  const { keyboard } = editor.page;
  await editor.goTo('index.js', 1);
  await keyboard.press('Alt+p');
  const listed = await editor.role('option').allInnerTexts();
  expect(listed).toEqual(expect.arrayContaining(['Run\nCtrl+Enter', 'Find\nCtrl+F']));
  const keys = listed.flatMap((text) => text.split('\n').slice(1));
  expect(new Set(keys).size).toBe(keys.length);

  await keyboard.type('scale\n');
  await editor.root
    .locator('[aria-label="Code of lib/scale.js"]:focus')
    .waitFor({ state: 'attached' });
  await editor.command('comment');
  await expect.poll(() => editor.text('lib/scale.js')).toBe('// let a;');
});

test('shortcuts go on working when the code gives way to a table, or its file goes', async () => {
  const editor = await open({ 'index.js': showing('1'), 'a.csv': 'a\n1\n' });
  const { keyboard } = editor.page;
  const typingIn = (path) =>
    editor.root.locator(`[aria-label="Code of ${path}"]:focus`).waitFor({ state: 'attached' });
  await editor.role('treeitem', 'a.csv').click();
  await editor.goTo('index.js', 1);
  await keyboard.press('Alt+.');
  await editor.root.locator('.workbench:focus').waitFor();
  await keyboard.press('Alt+,');
  await typingIn('index.js');

  await keyboard.press('Alt+n');
  await keyboard.type('b.js\n');
  await typingIn('b.js');
  await keyboard.press('Control+z');
  await editor.root.locator('.workbench:focus').waitFor();
  await keyboard.press('Control+y');
  await expect.poll(editor.tabs).toEqual(['index.js', 'a.csv', 'b.js']);
});

test("the browser's own keys are left to it", async () => {
  const editor = await open({ 'index.js': showing('1') });
  await editor.goTo('index.js', 1);
  const presses = await editor.page.evaluateHandle(() => {
    const events = [];
    addEventListener('keydown', (event) => events.push(event), true);
    return events;
  });
  const withControl = [...'ehjklnoprstuw0=-', 'Shift+i', 'Shift+k', 'Shift+p', 'Shift+t'];
  const others = ['F1', 'F5', 'F12', 'Alt+d', 'Alt+e', 'Alt+f', 'Alt+1'];
  for (const keys of [...withControl.map((key) => `Control+${key}`), ...others, 'Alt+j']) {
    await editor.page.keyboard.press(keys);
  }
  const taken = await presses.evaluate((events) =>
    events.filter((event) => event.defaultPrevented).map(({ key }) => key),
  );
  expect(taken).toEqual(['j']);
});

test('Tab indents, and after Escape it leaves the code', async () => {
  const editor = await open({ 'index.js': '' });
  const { keyboard } = editor.page;
  await editor.goTo('index.js', 1);
  await keyboard.press('Tab');
  await keyboard.press('Escape');
  await keyboard.press('Tab');
  await editor.role('button', 'Encoding: UTF-8').and(editor.root.locator(':focus')).waitFor();
  expect(await editor.text()).toBe('  ');
});
