// Builds the app into dist/studio/. Its site/ is the root of `vizframe dev`, and site-kit.json has
// what an export is made of.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { browser, publicEntries } from './bundle.js';

await build({
  ...browser,
  entryPoints: {
    main: 'studio/main.tsx',
    styles: 'studio/styles/index.css',
  },
  outdir: 'dist/studio',
  splitting: true,
  charset: 'utf8',
  plugins: [publicEntries('..')],
});

await build({
  ...browser,
  format: 'iife',
  entryPoints: ['studio/worker/index.ts'],
  outfile: 'dist/studio/site/sw.js',
});

await cp('studio/site', 'dist/studio/site', { recursive: true });

/** @param {string} folder */
const readFolder = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]),
  );

const templates = Object.fromEntries(
  readdirSync('studio/templates').map((name) => [name, readFolder(`studio/templates/${name}`)]),
);
writeFileSync('dist/studio/templates.json', JSON.stringify(templates));

/** @param {string} path */
async function inlineText(path) {
  const { outputFiles } = await build({
    ...browser,
    format: 'iife',
    entryPoints: [path],
    write: false,
  });
  return outputFiles[0]?.text.trim() ?? '';
}

const front = await build({
  ...browser,
  entryPoints: ['studio/front/index.tsx'],
  outdir: 'front',
  splitting: true,
  charset: 'utf8',
  plugins: [publicEntries('../vizframe')],
  write: false,
});
const icons = readdirSync('studio/site').filter((name) => name.startsWith('icon'));

/** @type {import('../runtime/project/site/kit.ts').SiteKit} */
const kit = {
  script: await inlineText('studio/front/door.ts'),
  style: await inlineText('studio/front/style.css'),
  worker: readFileSync('dist/studio/site/sw.js', 'utf8'),
  manifest: JSON.parse(readFileSync('studio/site/manifest.webmanifest', 'utf8')),
  files: Object.fromEntries([
    ...icons.map((name) => [name, readFileSync(`studio/site/${name}`, 'base64')]),
    ...front.outputFiles.map(({ path, contents }) => [
      `front/${basename(path)}`,
      Buffer.from(contents).toString('base64'),
    ]),
  ]),
};
writeFileSync('dist/studio/site-kit.json', JSON.stringify(kit));
