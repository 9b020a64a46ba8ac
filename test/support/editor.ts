import { join } from 'node:path';
import { expect, onTestFailed, onTestFinished } from 'vitest';
import { launch } from './browser.ts';
import { root as checkout, startSite } from './site.ts';
import { useStage } from './stage.ts';

const PAGE = `<!doctype html>
<html lang="en" style="color-scheme: light dark">
<title>Editor</title>
<meta name="viewport" content="width=device-width">
<body style="margin: 0">
<main style="height: 100dvh"></main>
<script type="module">
  import './lib/editor.js';
  window.addEditor = (properties) => {
    const editor = Object.assign(document.createElement('viz-editor'), properties, { heard: [] });
    for (const type of ['change', 'import', 'runstart', 'run', 'result']) {
      editor.addEventListener(type, ({ detail }) => editor.heard.push({ type, detail }));
    }
    document.querySelector('main').append(editor);
  };
</script>`;

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** A viz that shows the value of an expression, which is on line 2. */
export const showing = (expression, head = '') =>
  `${head}export function main(container, { state, setState, writeFile }) {\n  container.textContent = ${expression};\n}\n`;

async function load(context, site) {
  site.routes['/repo/editor.html'] = PAGE;
  const page = await context.newPage();
  await page.goto(`${site.url}repo/editor.html`);
  return page;
}

/** It outlives the test files of this process, in a browser of its own that reaches no CDN. */
const common = { page: undefined, browser: undefined, site: undefined };

async function loadCommonPage() {
  common.site ??= await startSite({ folders: { '/repo/lib/': join(checkout, 'dist') } });
  common.browser ??= await launch();
  return load(await common.browser.newContext(DESKTOP), common.site);
}

/**
 * Starts a browser for the tests of one file. Those that name no device take turns on one page with
 * the tests of other files, so Monaco and TypeScript load once. With `ownPage`, that page is this
 * file's alone, and is of `stage.site` and reaches `stage.cdn`.
 */
export function useEditor({ ownPage = false } = {}) {
  const stage = useStage();
  const shared = ownPage ? { page: undefined } : common;
  const loadShared = ownPage
    ? async () => load(await stage.browser.newContext(DESKTOP), stage.site)
    : loadCommonPage;

  async function borrowPage() {
    const page = (shared.page ??= await loadShared());
    // A test that failed may have left it hung, or with a button down.
    onTestFailed(() => {
      shared.page = undefined;
      return page.context().close();
    });
    await page.evaluate(() => document.querySelector('main').replaceChildren());
    return page;
  }

  /** A page under a sub-path, with no editor in it. An uncaught error of the editor fails the test. */
  async function openPage(device?) {
    const page = await (device ? load(await stage.newContext(device), stage.site) : borrowPage());
    const errors = [];
    const note = ({ stack }) => /\/lib\/editor/.test(stack) && errors.push(stack);
    page.on('pageerror', note);
    onTestFinished(() => {
      page.off('pageerror', note);
      expect(errors).toEqual([]);
    });
    return page;
  }

  /** A page with one editor, once its code shows. */
  async function open(files, properties = {}, device?) {
    const editor = await addEditor(await openPage(device), { files, ...properties });
    await editor.code.waitFor({ state: 'attached' });
    // Or a Monaco that failed to load would pass for the plain editor that stands in.
    expect(await editor.notice.allInnerTexts()).toEqual([]);
    return editor;
  }

  return { stage, openPage, open };
}

export async function addEditor(page, properties) {
  const index = await page.locator('viz-editor').count();
  await page.evaluate((given) => window.addEditor(given), properties);
  return driveEditor(page, page.locator('viz-editor').nth(index));
}

export function driveEditor(page, root) {
  const role = (name, label?) => root.getByRole(name, { name: label, exact: true });
  const files = () => root.evaluate((element) => element.files);
  const frame = root.frameLocator('iframe:visible');
  const editor = {
    page,
    root,
    role,
    frame,
    files,
    code: root.getByRole('textbox', { name: /^Code of/ }),
    notice: role('status').filter({ has: page.locator('.toast') }),
    text: async (path = 'index.js') => (await files())[path],
    tabs: () => role('tablist', 'Open files').getByRole('tab').allInnerTexts(),
    heard: (type) =>
      root.evaluate(
        ({ heard }, wanted) =>
          heard.filter((each) => each.type === wanted).map((each) => each.detail),
        type,
      ),
    /** Waits until the preview's text is this. A frame that is being replaced has none. */
    shows: (text) =>
      expect
        .poll(() => frame.locator('body').innerText({ timeout: 1000 }).catch(String))
        .toBe(text),
    /** Puts the cursor at the end of a line. */
    async goTo(path, line) {
      await root.evaluate((element, place) => element.openFile(...place), [path, line]);
      await root.locator(`[aria-label="Code of ${path}"]:focus`).waitFor({ state: 'attached' });
      await page.keyboard.press('End');
    },
    /** Runs a command from the palette. */
    async command(title) {
      await role('button', 'Commands and files').click();
      await role('combobox').fill(title);
      await page.keyboard.press('Enter');
    },
  };
  return editor;
}

/** Presses the mouse on the middle of an element, and returns a function that moves it from there. */
export async function pressOn(locator) {
  await locator.hover();
  const { x, y, width, height } = await locator.boundingBox();
  const { mouse } = locator.page();
  await mouse.down();
  return (right, down = 0) =>
    mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 4 });
}

export const textsOf = (locator) => expect.poll(() => locator.allInnerTexts());

/** Stops the page's clock, so that typing on a busy machine is still one burst. */
export async function withoutPauses(page, type) {
  await page.evaluate(() => {
    const now = performance.now();
    performance.now = () => now;
  });
  await type();
  await page.evaluate(() => delete performance.now);
}

/**
 * Monaco asks its workers once for each key or rest of the pointer, and keeps an answer that was
 * given before a schema or some types had come. So this asks again, as a person would.
 */
const askUntil = (ask, answer) =>
  expect
    .poll(async () => {
      await ask();
      return answer.waitFor({ timeout: 3000 }).then(() => 'shown', String);
    })
    .toBe('shown');

/** Takes the suggestion with a label. `ask` brings up the list. */
export async function takeSuggestion(editor, label, ask) {
  const option = editor.root.locator('.suggest-widget.visible').getByText(label, { exact: true });
  await askUntil(ask, option);
  await option.click();
}

/** Types at the end of a line, and takes the suggestion with a label. */
export async function complete(editor, [path, line], typed, label) {
  const { keyboard } = editor.page;
  await editor.goTo(path, line);
  // Monaco closes a quote only once it has read the lines above, which it does when idle.
  await editor.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  await keyboard.type(typed);
  let asked = 0;
  await takeSuggestion(editor, label, async () => {
    if (asked++ === 0) return;
    for (const key of ['Escape', 'Backspace', typed.at(-1)]) await keyboard.press(key);
  });
  return (await editor.text(path)).split('\n')[line - 1];
}

/** Rests the pointer on a word until its hover has this text. */
export function hoverShows(editor, word, text) {
  const { page, root } = editor;
  return askUntil(
    async () => {
      await page.mouse.move(0, 0);
      await root.locator('.view-line').getByText(word).first().hover();
    },
    root.locator('.monaco-hover:visible', { hasText: text }),
  );
}

export const problemsOf = async (editor) => {
  await editor.root.getByRole('tab', { name: 'Problems' }).click();
  return editor.root.locator('.problem');
};
