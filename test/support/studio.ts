// Serves galleries, and drives the studio as a person would.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { useBrowser } from './browser.ts';
import { vizframe } from './cli.ts';
import { writeFiles } from './folder.ts';
import { root, startSite } from './site.ts';

const LISTING = '/repo/gallery.json';
/** The studio's own list of the vizzes, whose cards lead to their code. */
const STUDIO = '#/';
const TABLET = { hasTouch: true, reducedMotion: 'reduce' };
const MONACO = /^vizframe\/editor\/(monaco\.|\w+\.worker\.js)/;

/** As a viz's thumbnail.png, this keeps its card from running it. */
export const THUMBNAIL = readFileSync(join(root, 'studio/site/icon-192.png'));

/** The source of a viz that shows `expression`, after `head`. */
export const showing = (expression, head = '') =>
  `${head}\nexport const main = (box, { state }) => void (box.textContent = ${expression});\n`;

export async function exportGallery(folder, out, cdn, ...flags) {
  const { code, stderr } = await vizframe(['export', folder, '--out', out, ...flags], { cdn });
  expect(code, stderr).toBe(0);
}

/** The gallery.json of an export, with only some of its files to be stored for offline use. */
function shortListing(gallery, isStored) {
  const files = Object.entries(gallery.offline.files).filter(([path]) => isStored(path));
  const offline = { ...gallery.offline, files: Object.fromEntries(files) };
  return JSON.stringify({ ...gallery, offline });
}

/** Runs in a page of the site, before the studio has. See studio/library/format.ts. */
async function addToLibrary({ codes, trusted }) {
  const request = indexedDB.open('vizframe-library:/repo/');
  request.onupgradeneeded = () => {
    const store = request.result.createObjectStore('library');
    for (const [title, code] of Object.entries(codes)) {
      const contents = Object.entries(typeof code === 'string' ? { 'index.js': code } : code);
      const files = Object.fromEntries(contents.map(([path], at) => [path, `test-${at}`]));
      const [id, modified] = [title.toLowerCase(), Date.now()];
      const record = { version: 1, id, slug: id, title, trusted, writer: 'test', modified };
      store.put({ ...record, files, carried: {}, history: [] }, id);
      for (const [path, content] of contents) store.put(content, [id, files[path]]);
    }
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
}

/**
 * For the tests of one file: a browser, the stand-in CDN, and `files` exported under /repo/.
 * Storing the whole export in each new profile would be half the work of a test, so the gallery
 * stores only its page, and its service worker fetches the rest. See `storeWholeExport`.
 *
 * With `offline: false` it stores nothing and has no service worker of its own, as under `dev`, which
 * saves a fifth more. Vizzes still have theirs, but get no packages from the export.
 */
export function useStudio(files?, { flags = undefined, offline = true } = {}) {
  let temporary, gallery;
  const pageOnly = () => shortListing(gallery, (path) => path === 'index.html');
  function serveForOneTest(listing) {
    const { routes } = studio.site;
    const usual = routes[LISTING];
    routes[LISTING] = listing;
    onTestFinished(() => void (routes[LISTING] = usual));
  }

  const studio = {
    /**
     * A new profile. By default it is a tablet's, whose plain editor loads much faster than Monaco,
     * and it asks for reduced motion, as drawing transitions would be a tenth of the work.
     * An error that the studio's own page does not handle fails the test.
     */
    async newContext(options?) {
      const context = await studio.browser.newContext({ ...TABLET, ...options });
      const errors = [];
      context.on('weberror', (event) => {
        if (event.error().stack?.includes('/vizframe/studio/')) errors.push(event.error().stack);
      });
      onTestFinished(async () => {
        await context.close();
        expect(errors).toEqual([]);
      });
      return context;
    },
    /** Opens an address, whole or from the gallery's, in a new tab. `./` is the readers' list. */
    async open(address = '', context?) {
      const page = await (context ?? (await studio.newContext())).newPage();
      await page.goto(new URL(address || STUDIO, studio.url).href);
      return page;
    },
    /**
     * Opens an address in a new profile whose library has these vizzes: an index.js, or all files, by title.
     * Each is `@me/<title in lower case>`, is at `#/saved/<the same>`, and has no earlier versions.
     */
    async openWithLibrary(codes, address = '', { trusted = true } = {}) {
      const page = await studio.open('gallery.json');
      await page.evaluate(addToLibrary, { codes, trusted });
      await page.goto(new URL(address || STUDIO, studio.url).href);
      return page;
    },
    /** Opens a saved viz in the editor, at half the cost of `makeViz`. `beside` are more of them. */
    async openSaved(title, code, { beside = {}, trusted = true } = {}) {
      const [codes, address] = [{ ...beside, [title]: code }, `#/saved/${title.toLowerCase()}`];
      const page = await studio.openWithLibrary(codes, address, { trusted });
      await codeBox(page).waitFor();
      return page;
    },
    /** Until the test ends, a gallery with `offline: false` has its service worker and stores its page. */
    storePage: () => serveForOneTest(pageOnly()),
    /** Until the test ends, the gallery stores all that a tablet can use: Monaco is half of an export. */
    storeWholeExport: () => serveForOneTest(shortListing(gallery, (path) => !MONACO.test(path))),
  };
  useBrowser(studio, flags);
  beforeAll(async () => {
    temporary = mkdtempSync(join(tmpdir(), 'vizframe-studio-'));
    if (!files) return;
    const [source, out] = [join(temporary, 'vizzes'), join(temporary, 'site')];
    writeFiles(source, files);
    await exportGallery(source, out, studio.cdn);
    gallery = JSON.parse(readFileSync(join(out, 'gallery.json'), 'utf8'));
    const listing = offline ? pageOnly() : JSON.stringify({ ...gallery, offline: undefined });
    studio.site = await startSite({ folders: { '/repo/': out }, routes: { [LISTING]: listing } });
    studio.url = `${studio.site.url}repo/`;
  });
  afterAll(async () => {
    await studio.site?.close();
    rmSync(temporary, { recursive: true, force: true });
  });
  return studio;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const card = (page, title) =>
  page.getByRole('listitem').filter({ has: page.getByRole('link', { name: title, exact: true }) });
export const cardTitles = (page) =>
  page.locator('.card:visible').getByRole('heading').allInnerTexts();

/** The frame of the open viz, or of the preview in a card. */
export const frameIn = (scope) =>
  scope.locator(':is(viz-editor, .stage, .preview) iframe').last().contentFrame();

export async function expectPicture(scope, expected) {
  const text = () => frameIn(scope).locator('body').innerText({ timeout: 1000 }).catch(String);
  await expect.poll(async () => (await text()).trim()).toEqual(expected);
}

/** The same for a viz's own page. */
export async function expectPage(page, expected) {
  const text = () => page.evaluate(() => document.body.innerText.trim()).catch(String);
  await expect.poll(text).toEqual(expected);
}

export async function choose(scope, item, menu = 'Menu') {
  await button(scope, menu).click();
  await scope.getByRole('menuitem', { name: item }).click();
}

export const codeBox = (page) => page.getByRole('textbox', { name: /^Code of/ });

/** Replaces the text of the file that the editor shows. */
export async function writeCode(page, code) {
  await codeBox(page).focus();
  await page.keyboard.press('Control+A');
  await page.keyboard.insertText(code);
}

export const saved = (page) => page.getByText('Saved', { exact: true }).waitFor();

export async function startEmptyViz(page) {
  await button(page, 'New viz').click();
  await page.getByRole('button', { name: /^Empty viz/ }).click();
}

/** Moves the open viz, which is in a folder on disk. */
export async function moveViz(page, name) {
  await choose(page, 'Rename');
  await page.getByLabel('Folder').fill(name);
  await page.keyboard.press('Enter');
}

/** From the gallery, makes a viz `@me/<title in lower case>` with this index.js. */
export async function makeViz(page, title, code) {
  await startEmptyViz(page);
  await choose(page, 'Rename');
  await page.getByLabel('Title').fill(title);
  await page.getByLabel('Import name').fill(title.toLowerCase());
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await writeCode(page, code);
  await saved(page);
}

export const backToGallery = (page) => page.getByRole('link', { name: 'Gallery' }).click();

/** What `act` downloads, in the form that a file chooser takes. */
export async function downloadOf(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  const buffer = readFileSync(await download.path());
  return { name: download.suggestedFilename(), mimeType: 'application/octet-stream', buffer };
}

export async function pickFile(page, item, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose(page, item)]);
  await chooser.setFiles(file);
}

/** The link that opens the viz beside its code. */
export async function shareLink(page) {
  await button(page, 'Share').click();
  await page.getByRole('checkbox', { name: 'Open the link beside the code' }).check();
  await page.getByRole('button', { name: 'Copy link', disabled: false }).waitFor();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

export const readyOffline = (page) => page.locator('html[data-offline="ready"]').waitFor();
