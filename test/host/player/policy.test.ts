import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { root, startSite } from '../../support/site.ts';
import { createIn, useStage } from '../../support/stage.ts';

const stage = useStage();

const FILES = {
  'index.ts': `import { sum } from 'd3-array'; import './style.css';
    export const main = async (box: HTMLElement) =>
      void (box.textContent = sum(await (await fetch('data.json')).json()) + getComputedStyle(box).top);`,
  'style.css': '#viz-container { top: 4px }',
  'data.json': '[1, 2]',
};

/** The policy that the docs give under a heading. */
function documented(heading) {
  const page = readFileSync(join(root, 'docs/reference/security.md'), 'utf8');
  return page
    .split(`### ${heading}\n`)[1]
    .split('```')[1]
    .replace(/^text/, '')
    .replace(/\s+/g, ' ');
}

/** Runs the viz on a site that sends the policy with every file, as most hosts do. */
async function runUnder(policy, { sandboxed = false, files = FILES, ...options }) {
  const [html, script] = stage.site.routes['/repo/'].split('<script type="module">');
  const site = await startSite({
    folders: { '/repo/lib/': join(root, 'dist') },
    routes: {
      '/repo/': `${html.replace(/ style=".*?"/g, '')}<script type="module" src="page.js"></script>`,
      '/repo/page.js': script.replace('</script>', ''),
    },
    headers: {
      'content-security-policy': policy.replace('https://sandbox.example', stage.site.otherUrl),
    },
  });
  onTestFinished(site.close);
  const page = await (await stage.newContext()).newPage();
  await page.goto(`${site.url}repo/`);
  const viz = await createIn(page, {
    ...options,
    ...(sandboxed && { sandboxUrl: `${stage.site.otherUrl}repo/lib/` }),
  });
  return { viz, ...(await viz.run(files)) };
}

const MODES = {
  Served: { mode: 'served' },
  'Served on a sandbox': { mode: 'served', sandboxed: true },
  Inline: { mode: 'inline' },
};

test.each(Object.keys(MODES))(
  '%s: a viz runs and swaps under the policy in the docs',
  async (mode) => {
    const { viz, status, diagnostics } = await runUnder(documented(mode), MODES[mode]);
    expect([status, diagnostics, await viz.text()]).toEqual(['started', [], '34px']);
    await viz.update({ 'index.ts': FILES['index.ts'].replace('= sum', '= 2 * sum') });
    expect([await viz.text(), await viz.events('error')]).toEqual(['64px', []]);
  },
);

test.each([
  ['Served', " 'unsafe-eval'", '', 'http:'],
  ['Served', " 'unsafe-eval'", "; worker-src 'self' data:", 'data:'],
  ['Inline', '', '', 'data:'],
])("%s, with%s%s: Vue's compiler runs in a worker from %s", async (mode, source, more, scheme) => {
  const files = {
    'index.js': `import { createApp } from 'vue'; import App from './App.vue';
      export const main = (box) => void createApp(App).mount(box);`,
    'App.vue': '<script setup lang="ts">const n: 1 = 1;</script><template>{{ n }}</template>',
  };
  const policy = documented(mode).replace("'wasm-unsafe-eval'", `$&${source}`) + more;
  const { viz, diagnostics } = await runUnder(policy, { ...MODES[mode], files });
  const schemes = viz.page.workers().map((worker) => new URL(worker.url()).protocol);
  expect([diagnostics, await viz.text(), schemes]).toEqual([[], '1', [scheme]]);
});

test("a project's JavaScript in Less needs no more than the policy in the docs", async () => {
  const files = {
    'index.js': `import './a.less';
      export const main = (box) => void (box.textContent = getComputedStyle(box).top);`,
    'a.less': '#viz-container { top: unit(`2 + 3`, px) }',
    'vite.config.js':
      'export default { css: { preprocessorOptions: { less: { javascriptEnabled: true } } } }',
  };
  const { viz, diagnostics } = await runUnder(documented('Served'), { mode: 'served', files });
  expect([diagnostics, await viz.text()]).toEqual([[], '5px']);
});

describe('a viz that is blocked names the directive', () => {
  test.each([
    ['Served', "'wasm-unsafe-eval'", '', "script-src does not allow 'wasm-unsafe-eval'"],
    ['Served', /$/, "; worker-src 'none'", 'worker-src does not allow http'],
    ['Served', /$/, "; frame-src 'none'", 'frame-src does not allow http'],
    [
      'Inline',
      /(?<=script-src[^;]*)'unsafe-inline'/,
      '',
      "script-src does not allow 'unsafe-inline'",
    ],
    ['Inline', /(?<=script-src[^;]*)data:/, '', 'script-src does not allow data:'],
    [
      'Inline',
      /(?<=script-src[^;]*)https:\/\/esm.sh/,
      '',
      'script-src does not allow https://esm.sh',
    ],
  ])('%s, with %s as "%s"', async (mode, part, replacement, message) => {
    const { viz, status } = await runUnder(
      documented(mode).replace(part, replacement),
      MODES[mode],
    );
    expect(status).toBe('failed');
    await expect
      .poll(() => viz.events('error'))
      .toContainEqual(
        expect.objectContaining({
          code: 'blocked-by-policy',
          message: expect.stringContaining(message),
        }),
      );
  });
});
