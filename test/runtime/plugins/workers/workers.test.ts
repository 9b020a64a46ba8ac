// A package's worker, and the WebAssembly beside it, in each way that a viz can run.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { vizframe } from '../../../support/cli.ts';
import { folderOf } from '../../../support/folder.ts';
import { manifest, publish } from '../../../support/packages.ts';
import { startSite } from '../../../support/site.ts';
import { useStage } from '../../../support/stage.ts';

const stage = useStage();

const ENGINE = {
  exports: { '.': './index.js', './dist/*': './dist/*' },
  files: {
    'dist/classic.js': `onmessage = async ({ data }) =>
      postMessage(await fetch(data ?? 'engine.wasm').then((response) => response.text()));`,
    'dist/engine.wasm': 'wasm',
    'dist/module.js': `import word from './word.js'; onmessage = () => postMessage(word);`,
    'dist/word.js': `export default 'module';`,
  },
};

const HEAD = `import classicUrl from 'engine/dist/classic.js?url';
  const ask = (worker, question) => new Promise((resolve) => {
    worker.onmessage = worker.onerror = ({ data, message }) => resolve(data ?? message);
    worker.postMessage(question);
  });`;

const showing = (head, answers) => ({
  ...manifest({ engine: '^1' }),
  'own.js': `import word from 'engine/dist/word.js'; onmessage = () => postMessage('own ' + word);`,
  'index.js': `${HEAD} ${head}
    export const main = async (container) => {
      container.textContent = (await Promise.all([${answers}])).join();
    };`,
});

const EVERY_FORM = showing(
  `import wasmUrl from 'engine/dist/engine.wasm?url';
  import Engine from 'engine/dist/module.js?worker';
  import moduleUrl from 'engine/dist/module.js?worker&url';
  import ownUrl from './own.js?worker&url';`,
  `ask(new Worker(classicUrl), wasmUrl), ask(new Engine()), ask(new Worker(moduleUrl)),
  ask(new Worker(ownUrl, { type: 'module' }))`,
);
const ANSWERS = 'wasm,module,module,own module';

const BESIDE = showing('', 'ask(new Worker(classicUrl))');

test.each(['served', 'inline'])('each form starts in %s mode', async (mode) => {
  publish(stage.cdn, 'engine@1.0.0', ENGINE);
  const viz = await stage.open({ mode });
  expect((await viz.run(EVERY_FORM)).diagnostics).toEqual([]);
  await expect.poll(viz.text).toBe(ANSWERS);
  await viz.run(BESIDE);
  await expect.poll(viz.text).toBe('wasm');
});

test("a failure in a package's worker is reported", async () => {
  const files = { 'dist/classic.js': `WebAssembly.instantiateStreaming(fetch('gone.wasm'));` };
  publish(stage.cdn, 'engine@1.0.0', { files });
  const viz = await stage.open();
  await viz.run(showing('new Worker(classicUrl);', ''));
  await expect.poll(async () => JSON.stringify(await viz.events('error'))).toContain('WebAssembly');
});

test('a site and a single file need no other host', async () => {
  publish(stage.cdn, 'engine@1.0.0', ENGINE);
  const out = folderOf();
  const exportAs = async (files, form, name) => {
    const args = ['export', folderOf(files), form, '--strict', '--out', join(out, name)];
    expect(await vizframe(args, { cdn: stage.cdn })).toMatchObject({ code: 0 });
  };
  const inGallery = Object.entries(EVERY_FORM).map(([path, text]) => [`me/a/${path}`, text]);
  await exportAs(Object.fromEntries(inGallery), '--no-editor', 'forms');
  await exportAs(EVERY_FORM, '--single-file', 'forms.html');
  await exportAs(BESIDE, '--alone', 'beside');
  const site = await startSite({ folders: { '/': out } });
  onTestFinished(site.close);

  const page = await stage.newTab();
  stage.cdn.requests.length = 0;
  for (const [url, text] of [
    [`${site.url}forms/v/me/a/`, ANSWERS],
    [pathToFileURL(join(out, 'forms.html')).href, ANSWERS],
    [`${site.url}beside/`, 'wasm'],
  ]) {
    await page.goto(url);
    await expect.poll(() => page.evaluate(() => document.body.innerText.trim())).toBe(text);
  }
  expect(stage.cdn.requests).toEqual([]);
});

test('a single file says which file a package will not find beside itself', async () => {
  publish(stage.cdn, 'engine@1.0.0', ENGINE);
  const args = ['export', folderOf(BESIDE), '--single-file', '--out', join(folderOf(), 'a.html')];
  const { stdout, stderr } = await vizframe(args, { cdn: stage.cdn });
  expect(stdout + stderr).toContain('engine may look for engine.wasm beside itself');
});
