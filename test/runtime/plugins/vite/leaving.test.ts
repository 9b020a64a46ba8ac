import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { drop } from '../../../support/drop.ts';
import { folderOf } from '../../../support/folder.ts';
import { manifest } from '../../../support/packages.ts';
import {
  backToGallery,
  button,
  downloadOf,
  expectPicture,
  pickFile,
  useStudio,
} from '../../../support/studio.ts';

const PROJECT = {
  ...manifest({ vue: '^3' }, { tailwindcss: '^4' }),
  '.env': 'VITE_NAME=Ada',
  'vite.config.js': `export default { root: 'src' };`,
  'src/index.html': '<div id="app"></div><script type="module" src="/main.js"></script>',
  'src/main.js': `import { createApp } from 'vue'; import App from './App.vue'; import './a.css';
    createApp(App, { name: import.meta.env.VITE_NAME }).mount('#app');`,
  'src/a.css': '@import "tailwindcss";',
  'src/App.vue': `<script setup>defineProps(['name'])</script>
    <template><p class="uppercase">{{ name }}<i>hidden</i></p></template>
    <style lang="scss">$how: none; i { display: $how }</style>`,
};

const studio = useStudio(PROJECT);

// In one page, which then loads the three compilers once.
test('an export runs Vue, Sass and Tailwind with no CDN, and a dropped folder runs without its node_modules', async () => {
  const asked = [];
  const context = await studio.newContext();
  context.on('request', (request) => asked.push(new URL(request.url()).hostname));
  const page = await studio.open('#/viz/vizzes', context);
  await expectPicture(page, 'ADA');
  expect(asked.filter((host) => /esm\.sh|jsdelivr/.test(host))).toEqual([]);

  await backToGallery(page);
  await drop(button(page, 'Menu'), folderOf());
  await page.getByText('There are no files in that folder.').waitFor();
  const folder = folderOf({ ...PROJECT, '.env': 'VITE_NAME=Grace', 'node_modules/a/index.js': '' });
  await drop(button(page, 'Menu'), folder);
  await expectPicture(page, 'GRACE');
  const paths = await page.locator('viz-editor').evaluate(({ files }) => Object.keys(files));
  expect(paths).toContain('src/App.vue');
  expect(paths.join()).not.toContain('node_modules');
});

test('a shared viz names its public variables, and has no others', async () => {
  const page = await studio.open();
  const files = { 'index.js': strToU8(''), '.env': strToU8('KEY=hush\nVITE_NAME=Ada') };
  await pickFile(page, /zip/i, {
    name: 'a.zip',
    mimeType: 'application/zip',
    buffer: Buffer.from(zipSync(files)),
  });
  await button(page, 'Share').click();
  await page.getByText('It makes these variables public: VITE_NAME.').waitFor();
  const { buffer } = await downloadOf(page, () => button(page, 'Download zip').click());
  const shared = unzipSync(buffer);
  expect(Object.keys(shared).sort()).toEqual(['env.public.json', 'index.js']);
  expect(JSON.parse(strFromU8(shared['env.public.json']))).toEqual({ VITE_NAME: 'Ada' });
});
