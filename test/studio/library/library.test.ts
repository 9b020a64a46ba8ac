import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { folderOf } from '../../support/folder.ts';
import {
  backToGallery,
  button,
  card,
  cardTitles,
  choose,
  codeBox,
  downloadOf,
  expectPicture,
  frameIn,
  makeViz,
  pickFile,
  saved,
  shareLink,
  showing,
  THUMBNAIL,
  useStudio,
  writeCode,
} from '../../support/studio.ts';

const studio = useStudio(
  {
    'ada/chart/index.js': showing("'chart in ' + unit", "import { unit } from '@ada/units';"),
    'ada/units/index.js': "export const unit = 'mm';",
    'ada/units/thumbnail.png': THUMBNAIL,
  },
  { offline: false },
);

const secondTab = (page, address = page.url()) => studio.open(address, page.context());
const shownCode = (page) => codeBox(page).inputValue();

/** Runs in a worker. A transaction stays open for as long as one of its callbacks waits. */
function holdLibrary() {
  const request = indexedDB.open('vizframe-library:/repo/');
  request.onsuccess = () => {
    const store = request.result.transaction('library', 'readwrite').objectStore('library');
    store.get('').onsuccess = () => {
      const waiting = new XMLHttpRequest();
      waiting.open('GET', '/release', false);
      waiting.send();
    };
  };
}

/** Keeps every tab's saves waiting, as a slow disk does, until the returned function is called. */
async function holdSaves(context) {
  const { routes } = studio.site;
  routes['/holder.js'] = `(${holdLibrary})()`;
  const held = new Promise((resolve) => {
    routes['/release'] = (_request, _response, send) => resolve(() => send(''));
  });
  const holder = await studio.open('gallery.json', context);
  await holder.evaluate(() => void (window.holder = new Worker('/holder.js')));
  return held;
}

async function closeWhileSaving(page, code) {
  const release = await holdSaves(page.context());
  await writeCode(page, code);
  await page.getByText('Saving…').waitFor();
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  await release();
}

function fillDisk(page) {
  return page.evaluate(async () => {
    const request = indexedDB.open('filler');
    request.onupgradeneeded = () => request.result.createObjectStore('a', { autoIncrement: true });
    await new Promise((resolve) => (request.onsuccess = resolve));
    for (let size = 65_536; size >= 16;) {
      const transaction = request.result.transaction('a', 'readwrite');
      transaction.objectStore('a').add(crypto.getRandomValues(new Uint8Array(size)));
      await new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
      if (transaction.error) size /= 2;
    }
  });
}

describe('saving', () => {
  test('typing in a gallery viz makes a copy, which a reload finds', async () => {
    const page = await studio.open('#/viz/ada/chart', await studio.newContext({ hasTouch: false }));
    const monaco = page.locator('viz-editor .view-lines');
    await expectPicture(page, 'chart in mm');
    await monaco.click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('// 1234');
    await saved(page);
    expect(page.url()).toContain('#/saved/');

    await page.reload();
    await monaco.getByText('1234').waitFor();
    await expectPicture(page, 'chart in mm');
    await backToGallery(page);
    await expect.poll(() => cardTitles(page)).toEqual(['chart', 'chart', 'units']);
    await card(page, 'chart').last().click();
    await monaco.getByText('textContent').waitFor();
    expect(await monaco.innerText()).not.toContain('1234');
  });

  test('persistent storage is asked for once there is something to keep', async () => {
    const context = await studio.newContext();
    await context.addInitScript(
      () => (StorageManager.prototype.persist = async () => (window.asked = true)),
    );
    const page = await studio.open('', context);
    await expectPicture(card(page, 'chart'), 'chart in mm');
    expect(await page.evaluate(() => window.asked)).toBeUndefined();
    await makeViz(page, 'Mine', showing("'mine'"));
    await backToGallery(page);
    await page.getByText('Saved in this browser. Download a backup').waitFor();
  });

  test('each template runs without a mistake', async () => {
    const page = await studio.open();
    // With no card in the gallery, those that are made do not run again on each way through it.
    await page.getByRole('searchbox').fill('no such viz');
    const drawn = {
      'Bar chart': 'button',
      Board: '.tile h1',
      'D3 scatter plot': 'circle',
      'Web page': 'canvas',
      React: '.bar',
      Story: '[aria-label=bar] rect',
      Svelte: '.bar',
      Vue: '.bar',
    };
    for (const [title, selector] of Object.entries(drawn)) {
      await button(page, 'New viz').click();
      await page.getByRole('button', { name: RegExp(`^${title}`) }).click();
      await page.locator('viz-editor').waitFor();
      await frameIn(page).locator(selector).first().waitFor();
      const result = await page.locator('viz-editor').evaluate(({ viz }) => viz.restart());
      expect(result.diagnostics).toEqual([]);
      await backToGallery(page);
    }
  });

  test('fork, rename, search and delete', async () => {
    const page = await studio.openSaved('First', showing("'one'"));
    await choose(page, 'Fork');
    await button(page, 'First (fork)').click();
    await page.getByLabel('Title').fill('Second');
    await page.getByLabel('Import name').fill('first');
    await button(page, 'Rename').click();
    await page.getByText('@me/first is already the name of “First”.').waitFor();
    await page.getByLabel('Import name').fill('second');
    await button(page, 'Rename').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await writeCode(page, showing("'two'"));

    await backToGallery(page);
    await expectPicture(card(page, 'First'), 'one');
    await expectPicture(card(page, 'Second'), 'two');
    await page.getByRole('searchbox').fill('@me');
    await expect.poll(() => cardTitles(page)).toEqual(['Second', 'First']);
    await choose(page, 'Delete', 'Actions for First');
    await button(page, 'Delete').click();
    await expect.poll(() => cardTitles(page)).toEqual(['Second']);
    await page.reload();
    await expect.poll(() => cardTitles(page)).toEqual(['Second', 'chart', 'units']);
  });

  test('an earlier version can be restored, and that can be undone', async () => {
    const page = await studio.openSaved('Draft', showing("'monday'"));
    await writeCode(page, showing("'tuesday'"));
    await saved(page);
    for (const expected of ['monday', 'tuesday']) {
      await choose(page, 'Earlier versions');
      await button(page, 'Restore').first().click();
      await expectPicture(page, expected);
    }
  });

  test('a backup restores everything in another browser, once', async () => {
    const page = await studio.openWithLibrary({ Base: "export const word = 'backed up';" });
    await makeViz(page, 'Top', showing('word', "import { word } from '@me/base';"));
    await backToGallery(page);
    const backup = await downloadOf(page, () => choose(page, 'Back up everything'));
    expect(strFromU8(unzipSync(backup.buffer)['vizzes/base/index.js'])).toContain('backed up');

    const other = await studio.open();
    for (const message of ['Restored 2 vizzes.', 'Restored 0 vizzes. You already had 2.']) {
      await pickFile(other, 'Restore a backup', backup);
      await other.getByLabel('I made this backup myself').check();
      await button(other, 'Restore').click();
      await other.getByText(message).waitFor();
    }
    await card(other, 'Top').click();
    await expectPicture(other, 'backed up');
    await choose(other, 'Earlier versions');
    await button(other, 'Restore').last().click();
    await expectPicture(other, 'Hello');
  });
});

describe('two tabs', () => {
  test('an edit swaps its importer in another tab, and its own preview in a third', async () => {
    const base = await studio.openSaved('Base', showing('word', "export const word = 'before';"), {
      beside: { Top: showing('word + state.mark', "import { word } from '@me/base';") },
    });
    const top = await secondTab(base, '#/saved/top');
    await expectPicture(top, 'beforeundefined');
    await top.locator('viz-editor').evaluate(({ viz }) => viz.setState({ mark: '!' }));
    const opening = base.context().waitForEvent('page');
    await choose(base, 'Open the preview in a new tab');
    const preview = await opening;
    await expectPicture(preview, 'before');

    await writeCode(base, showing('word', "export const word = 'after';"));
    await expectPicture(top, 'after!');
    await expectPicture(preview, 'after');
  });

  test('when both change one file at once, both are told, and both edits are kept', async () => {
    const first = await studio.openSaved('Shared', showing("'start'"));
    const second = await secondTab(first);
    await expectPicture(second, 'start');
    const release = await holdSaves(first.context());
    await writeCode(first, showing("'first'"));
    await writeCode(second, showing("'second'"));
    await release();

    for (const page of [first, second]) {
      await page.getByText('Two tabs changed the same file').waitFor();
      await expectPicture(page, 'second');
    }
    await button(first, 'Earlier versions').click();
    await button(
      first.getByRole('listitem').filter({ hasText: 'Written over' }),
      'Restore',
    ).click();
    for (const page of [first, second]) await expectPicture(page, 'first');
  });

  test('a viz that is deleted in one tab is saved again by an edit in the other', async () => {
    const first = await studio.openSaved('Doomed', showing("'start'"));
    const second = await secondTab(first);
    await choose(second, 'Delete');
    await button(second, 'Delete').click();
    await first.getByText('Deleted in another tab').waitFor();
    await writeCode(first, showing("'back'"));
    await expectPicture(card(second, 'Doomed'), 'back');
  });
});

describe('faults', () => {
  test.each(['a saved viz', 'the first edit of a copy'])(
    'a tab closes before it saves %s',
    async (kind) => {
      const page = await (kind === 'a saved viz'
        ? studio.openSaved('Mine', '')
        : studio.open('#/viz/ada/chart'));
      await codeBox(page).waitFor({ state: 'attached' });
      await closeWhileSaving(page, showing("'last words'"));
      await expectPicture(await secondTab(page), 'last words');
    },
  );

  test('a closing tab’s edit brings a deleted viz back whole, and yields to a later deletion', async () => {
    const first = await studio.openSaved('Doomed', showing("'start'"));
    await first
      .locator('viz-editor')
      .evaluate(async (editor) => (await editor.prepareEdit({ 'notes.md': '' })).commit());
    await saved(first);
    const gallery = await secondTab(first, '');
    async function deleteIt() {
      await choose(gallery, 'Delete', 'Actions for Doomed');
      await button(gallery, 'Delete').click();
      await card(gallery, 'Doomed').waitFor({ state: 'detached' });
    }
    await deleteIt();
    await first.getByText('Deleted in another tab').waitFor();
    await closeWhileSaving(first, showing("'back'"));
    const second = await secondTab(first);
    await expectPicture(second, 'back');
    const paths = await second.locator('viz-editor').evaluate(({ files }) => Object.keys(files));
    expect(paths.sort()).toEqual(['index.js', 'notes.md']);

    await closeWhileSaving(second, showing("'too late'"));
    await deleteIt();
    await (await secondTab(second)).getByText('This viz is not in the library').waitFor();
  });

  test('on a full disk the error is clear, and neither the saved nor the new text is lost', async () => {
    studio.storeWholeExport();
    const page = await (await studio.newContext()).newPage();
    const devtools = await page.context().newCDPSession(page);
    const { origin } = new URL(studio.url);
    const setQuota = (quotaSize?) =>
      devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
    await setQuota(1e6);
    await page.goto(studio.url);
    await page.getByText('Not available offline. The disk').waitFor();
    await makeViz(page, 'Mine', showing("'saved'"));
    await fillDisk(page);
    await writeCode(page, showing("'unsaved'"));
    await page.getByText('are not saved. The disk, or this site’s share of it, is full.').waitFor();
    await page.getByText('Not saved', { exact: true }).waitFor();
    const other = await secondTab(page);
    await expect.poll(() => shownCode(other)).toContain("'saved'");

    await backToGallery(page);
    const zip = await downloadOf(page, () => button(page, 'Download zip').click());
    expect(strFromU8(unzipSync(zip.buffer)['index.js'])).toContain("'unsaved'");
    await card(page, 'Mine').click();
    await page.getByRole('link', { name: 'Full window' }).click();
    await page.getByRole('link', { name: 'Show the code' }).click();
    await expect.poll(() => shownCode(page)).toContain("'unsaved'");

    await setQuota();
    // A save may be under way, which hides the button, and can itself be the one that works.
    await expect
      .poll(async () => {
        await button(page, 'Try again').evaluateAll((buttons) => buttons[0]?.click());
        return page.getByText('Saved', { exact: true }).count();
      })
      .toBe(1);
    await expect.poll(() => shownCode(other)).toContain("'unsaved'");
    await writeCode(other, showing("'from the other tab'"));
    await expect.poll(() => shownCode(page)).toContain("'from the other tab'");
  });

  test('on a full disk, a viz can still be deleted for good', async () => {
    studio.storePage();
    const page = await (await studio.newContext()).newPage();
    const devtools = await page.context().newCDPSession(page);
    const { origin } = new URL(studio.url);
    await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1e6 });
    await page.goto(studio.url);
    await makeViz(page, 'Mine', '');
    await fillDisk(page);
    await choose(page, 'Delete');
    await page.getByLabel('Keep no copy').check();
    await button(page, 'Delete').click();
    await choose(page, 'Deleted vizzes');
    await page.getByText('There are none yet.').waitFor();
    expect(await cardTitles(page)).not.toContain('Mine');
  });

  test('after the site’s data is cleared, the next edit shows, and saves the whole viz', async () => {
    studio.storePage();
    const page = await studio.open('#/viz/ada/units');
    await writeCode(page, showing("'before'"));
    await saved(page);
    const devtools = await page.context().newCDPSession(page);
    const { origin } = new URL(studio.url);
    await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
    await writeCode(page, showing("'after'"));
    await expectPicture(page, 'after');
    await saved(page);
    await page.reload();
    await expectPicture(page, 'after');
  });

  test('a saved viz keeps the version that it ran with when the CDN moves on', async () => {
    studio.storePage();
    const release = (version) =>
      folderOf({
        'moving/package.json': JSON.stringify({ name: 'moving', version, type: 'module' }),
        'moving/index.js': `export const version = '${version}';`,
      });
    const code = showing('version', "import { version } from 'moving';");
    studio.cdn.roots.push(release('1.0.0'));
    const page = await studio.open();
    await makeViz(page, 'Pinned', code);
    await expectPicture(page, '1.0.0');

    studio.cdn.roots.push(release('1.1.0'));
    await expectPicture(await studio.openSaved('Fresh', code), '1.1.0');
    await page.reload();
    await expectPicture(page, '1.0.0');
  });

  test('with no service workers the gallery says so, and editing and saving work', async () => {
    studio.storePage();
    const context = await studio.newContext();
    await context.addInitScript(() => delete Navigator.prototype.serviceWorker);
    const page = await studio.open('', context);
    await page.getByText('Not available offline').waitFor();
    await makeViz(page, 'Mine', showing("'inline'"));
    await page.reload();
    await expectPicture(page, 'inline');
  });

  async function expectPausedThenFixed(page) {
    await page.getByText('The last run of this viz did not finish').waitFor();
    await codeBox(page).waitFor({ state: 'attached' });
    expect(await page.locator('viz-editor iframe').count()).toBe(0);
    await writeCode(page, showing("'fixed'"));
    await page.keyboard.press('Control+Enter');
    await expectPicture(page, 'fixed');
    await page.reload();
    await expectPicture(page, 'fixed');
  }

  test('an endless loop is saved and stopped, and is not run on the next visit', async () => {
    const page = await studio.openSaved('Loop', showing("'fine'"));
    await expectPicture(page, 'fine');
    const stopped = page
      .locator('viz-editor')
      .evaluate(({ viz }) => new Promise((resolve) => viz.on('error', resolve)));
    await writeCode(page, 'for (let i = 0; i < 10; ) {}');
    await stopped;
    await page.reload();
    await expect.poll(() => shownCode(page)).toContain('i < 10');
    await expectPausedThenFixed(page);
  });

  /** Made ahead, because a hung tab cannot be attached to. */
  async function killerOf(page) {
    const devtools = await page.context().newCDPSession(page);
    return () => {
      devtools.send('Page.crash').catch(() => {});
      return page.waitForEvent('crash');
    };
  }

  /** Its run does not end until the page sets `window.go`. */
  const SLOW = 'await new Promise((end) => setInterval(() => top.go && end(), 20));';

  const expectMark = (page, id, mark) =>
    expect
      .poll(() => page.evaluate((key) => localStorage[key], `vizframe-note:/repo/:hang:${id}`))
      .toBe(mark);

  test('a viz that hung its tab is not run on the next visit, not even in its card', async () => {
    // The loop guard does not see into a string.
    const code = `${SLOW} console.log('hanging'); eval('for (;;);');`;
    const page = await studio.openSaved('Fatal', code);
    const kill = await killerOf(page);
    await Promise.all([
      page.waitForEvent('console', (line) => line.text() === 'hanging'),
      page.evaluate('void setTimeout(() => (window.go = true))'),
    ]);
    await kill();

    const next = await secondTab(page, '');
    await expectPicture(card(next, 'chart'), 'chart in mm');
    expect(await card(next, 'Fatal').locator('iframe').count()).toBe(0);
    await card(next, 'Fatal').click();
    await expectPausedThenFixed(next);
  });

  test('a healthy viz is never said to have hung, however its slow run is cut short', async () => {
    let page = await studio.openSaved('Slow', showing("'done'", SLOW));
    const address = page.url().replace('#/', '#/view/');
    const expectRunning = async (tab) => {
      await tab.locator('.stage iframe, .problem-page').first().waitFor({ state: 'attached' });
      expect(await tab.getByText('did not finish').count()).toBe(0);
      await expectMark(tab, 'slow', 'running');
      return tab;
    };
    const visit = async () => expectRunning(await secondTab(page, address));
    const killAndVisit = async () => {
      const kill = await killerOf(page);
      await kill();
      page = await visit();
    };
    const close = (tab) =>
      Promise.all([tab.waitForEvent('close'), tab.close({ runBeforeUnload: true })]);

    // In two tabs at once, which are then closed.
    await expectMark(page, 'slow', 'running');
    await close(await visit());
    await close(page);
    page = await visit();

    await page.reload();
    await expectRunning(page);

    // Hidden, and then ended as a phone does it.
    await page.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true });
      document.dispatchEvent(new Event('visibilitychange'));
    });
    await expectMark(page, 'slow', undefined);
    await killAndVisit();

    // Killed at rest.
    await page.evaluate('window.go = true');
    await expectPicture(page, 'done');
    await expectMark(page, 'slow', undefined);
    await killAndVisit();

    // Killed while its card ran, as when the next card hangs.
    await backToGallery(page);
    await expectMark(page, 'slow', 'card');
    await killAndVisit();

    // Killed in sight and in the middle of a run, which cannot be told from a hang.
    await (
      await killerOf(page)
    )();
    page = await secondTab(page, address);
    await page.getByText('The last run of this viz did not finish').waitFor();
    await page.evaluate('window.go = true');
    await button(page, 'Run it anyway').click();
    await expectPicture(page, 'done');
    await expectMark(page, 'slow', undefined);
  });

  test('a viz whose frame was too slow to answer runs on the next visit', async () => {
    const page = await studio.openSaved('Busy', showing("'fine'"), { trusted: false });
    await expectPicture(page, 'fine');
    // The request holds the frame's thread, as a debugger would. Meanwhile the page's patience runs out.
    let held;
    await page.context().route('**/hold', (route) => (held = route), { times: 1 });
    await page.evaluate(() => {
      const { setInterval } = window;
      const repeated = (tick) => () => Array.from({ length: window.hurry ?? 1 }, tick);
      window.setInterval = (tick, pace) => setInterval(repeated(tick), pace);
    });
    const hold = `const request = new XMLHttpRequest();
      request.open('GET', '${studio.url}hold', false);
      try { request.send(); } catch {}`;
    await writeCode(page, showing("'done'", hold));
    await expect.poll(() => held).toBeDefined();
    await page.evaluate('window.hurry = 100');
    await expectMark(page, 'busy', 'silent');

    const address = page.url();
    await page.goto(`${studio.url}gallery.json`);
    await held.abort().catch(() => {});
    await expectMark(page, 'busy', 'silent');
    await page.goto(address);
    await expectPicture(page, 'done');
    await expectMark(page, 'busy', undefined);
  });
});

describe('sharing', () => {
  const pageWithImport = () =>
    studio.openSaved('Top', showing('word', "import { word } from '@me/base';"), {
      beside: { Base: "export const word = 'shared';" },
    });

  test('a link carries its imports, and they win over the reader’s own of the same name', async () => {
    const link = await shareLink(await pageWithImport());
    const own = { Base: "export const word = 'the reader’s';" };
    const reader = await studio.openWithLibrary(own, link);
    await expectPicture(reader, 'shared');
    await backToGallery(reader);
    await expect.poll(() => cardTitles(reader)).toEqual(['Base', 'chart', 'units']);

    await reader.goto(link.slice(0, -20));
    await reader.getByText('This link was cut short').waitFor();
  });

  test('a viz that is too long for a link says so, and offers a zip', async () => {
    const page = await studio.open();
    const file = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });
    const files = [
      file('index.js', Buffer.from(showing("'big'"))),
      file('a.bin', randomBytes(500_000)),
    ];
    await pickFile(page, 'Open a zip or files', files);
    await button(page, 'Share').click();
    await page.getByText('This viz is too long for a link').waitFor();
    const zip = await downloadOf(page, () => button(page, 'Download zip').click());
    expect(files[1].buffer.equals(unzipSync(zip.buffer)['a.bin'])).toBe(true);
  });

  test('a link leaves out a thumbnail, unless the code uses it', async () => {
    const page = await studio.open();
    const files = { 'index.js': showing("'plain'"), 'thumbnail.png': randomBytes(10_000) };
    await pickFile(page, 'Open a folder', folderOf(files));
    expect((await shareLink(page)).length).toBeLessThan(500);
    await writeCode(page, "import './thumbnail.png';");
    expect((await shareLink(page)).length).toBeGreaterThan(10_000);
  });

  test('the zip, the HTML file and the embed code each run, with the imports', async () => {
    studio.storePage();
    const page = await pageWithImport();
    const shareAs = async (name) => {
      await button(page, 'Share').click();
      return downloadOf(page, () => button(page, name).click());
    };
    const other = await studio.open();
    await pickFile(other, 'Open a zip or files', await shareAs('Download zip'));
    await other.locator('viz-editor').waitFor();
    await expectPicture(other, 'shared');

    const { name, buffer } = await shareAs('Download one HTML file');
    await other.goto(pathToFileURL(join(folderOf({ [name]: buffer }), 'top.html')).href);
    await other.getByText('shared').waitFor();
    expect(await other.title()).toBe('Top');

    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await button(page, 'Share').click();
    await button(page, 'Copy embed code').click();
    await button(page, 'Copied').waitFor();
    studio.site.routes['/blog.html'] = await page.evaluate(() => navigator.clipboard.readText());
    await other.goto(`${studio.site.otherUrl}blog.html`);
    await expectPicture(other.locator('iframe[title="Top"]').contentFrame(), 'shared');
  });
});
