// The command line has a bundle of its own, in which a library can break that works in the browser.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { plugins } from '../../../runtime/plugins/index.ts';
import { TABLE_ENDINGS } from '../../../runtime/plugins/tables/formats.ts';
import { launch } from '../../support/browser.ts';
import { vizframe } from '../../support/cli.ts';
import { encode, TABLES } from '../../support/encodings.ts';
import { folderOf } from '../../support/folder.ts';
import { root } from '../../support/site.ts';
import { WRITERS } from '../../support/tables.ts';

const ROWS = [
  ['word', 'n'],
  ['ok', 1],
];

const script = (code) => [code, 'file.default'];
const data = (text) => [text, 'file.default.word'];
const table = (content) => [content, 'file.default[0].word'];
const style = (name, text) => [text, `styleOf('--${name}')`];

/**
 * By the plugin that it is for: an import, the file's content, and an expression
 * that gives "ok" if `file` is what that import should give.
 */
const SAMPLES = {
  script: {
    'a.js': script(`export default 'ok';`),
    'a.mjs': script(`export default 'ok';`),
    'a.ts': script(`export default 'ok' as string;`),
    'a.mts': script(`export default 'ok' as string;`),
    'a.jsx': script(`/** @jsx String */ export default <ok />;`),
    'a.tsx': script(`/** @jsx String */ export default (<ok />) as string;`),
  },
  tables: {
    'a.csv': table('word,n\nok,1\n'),
    'a.tsv': table('word\tn\nok\t1\n'),
    'legacy.csv': [
      encode(TABLES.shift_jis, 'shift_jis'),
      `file.default[0].都道府県 === '東京都' && 'ok'`,
    ],
    // Node's own decoder lacks this syllable, which Windows added.
    'korean.csv': [encode('word\n똠\n', 'euc-kr'), `file.default[0].word === '똠' && 'ok'`],
    'b.csv?rows': table(WRITERS.csv(ROWS)),
    'b.tsv?rows': table(WRITERS.tsv(ROWS)),
    'b.jsonl?rows': table(WRITERS.jsonl(ROWS)),
    'b.ndjson?rows': table(WRITERS.jsonl(ROWS)),
    'b.xlsx?rows': table(WRITERS.xlsx(ROWS)),
    'b.parquet?rows': table(WRITERS.parquet(ROWS)),
    'b.arrow?rows': table(WRITERS.arrow(ROWS)),
    'b.feather?rows': table(WRITERS.arrow(ROWS)),
    'named.csv?rows&encoding=big5': table(encode('word,名\nok,1\n', 'big5')),
  },
  json: {
    'a.json': data('{ "word": "ok" }'),
    'a.geojson': data('{ "word": "ok" }'),
    'a.topojson': data('{ "word": "ok" }'),
  },
  yaml: {
    'a.yaml': data('word: ok'),
    'a.yml': data('word: ok'),
    'deep.yaml': [`${'- '.repeat(500)}ok`, 'file.default.flat(Infinity)[0]'],
  },
  css: { 'a.css': style('css', ':root { --css: ok }') },
  'css-modules': { 'a.module.css': data('@value word: ok;') },
  sass: {
    'a.scss': style('scss', '$word: ok; :root { --scss: #{$word} }'),
    'a.sass': style('sass', '$word: ok\n:root\n  --sass: #{$word}'),
  },
  less: { 'a.less': style('less', '@word: ok; :root { --less: @word }') },
  tailwind: {
    'four.css': style('four', '@import "tailwindcss"; @theme static { --four: ok; }'),
  },
  svelte: {
    'A.svelte': [`<script module>export const word = 'ok';</script><p>a</p>`, 'file.word'],
    'a.svelte.js': data(`const state = $state({ word: 'ok' }); export default state;`),
    'a.svelte.ts': data(`const state: object = $state({ word: 'ok' }); export default state;`),
  },
  vue: { 'A.vue': data(`<script>export default { word: 'ok' };</script><template>a</template>`) },
  shader: { 'a.glsl': ['#include part.glsl', 'file.default.trim()'] },
  assets: {
    'a.png': ['ok', '(await fetch(file.default)).text()'],
    'a.txt?raw': script('ok'),
    'a.bin?url': ['ok', '(await fetch(file.default)).text()'],
    'b.css?inline': ['.ok {}', 'file.default.slice(1, 3)'],
    'b.js?worker': [
      `postMessage('ok');`,
      'new Promise((resolve) => (new file.default().onmessage = ({ data }) => resolve(data)))',
    ],
  },
  // Starting Python takes longer than all the rest. export.test.ts runs it.
  python: { 'a.py': ['word = "ok"'] },
};

/** The same for plugins that apply only in a bundler's project. */
const BUNDLED_SAMPLES = {
  'bundler-imports': {
    'logo.js': [
      `export { ReactComponent } from './logo.svg';`,
      'file.ReactComponent.render({}).props.id',
    ],
    'logo.svg': ['<svg id="ok"></svg>'],
    'a.csv': ['ok', '(await fetch(file.default)).text()'],
    'common.js': [`exports.word = require('./a.json').word;`, 'file.word'],
    'a.json': data('{ "word": "ok" }'),
  },
};

const samplesIn = (byPlugin) => Object.values(byPlugin).flatMap(Object.entries);

test('each file type that the runtime loads has a sample here', () => {
  const types = plugins.filter(({ load, loadAs }) => load ?? loadAs).map(({ name }) => name);
  // Vite's give only components for SVG files, which need a framework.
  const sampled = { ...SAMPLES, ...BUNDLED_SAMPLES };
  expect(types.filter((name) => !(name in sampled))).toEqual(['vite-imports', 'vite-project']);

  const imported = new Set(samplesIn(SAMPLES).map(([specifier]) => specifier.replace(/^\w+/, '')));
  const endings = [
    ...plugins.flatMap(({ extensions = [] }) => extensions),
    ...TABLE_ENDINGS.map((ending) => `${ending}?rows`),
  ];
  expect(endings.filter((ending) => !imported.has(ending))).toEqual([]);
});

/**
 * Checks and exports a viz of `others` and the samples, whose index.js is in `folder`. Expects each
 * sample to be read in the single file, and gives what the two commands have said.
 */
async function readInSingleFile(samples, folder, others) {
  const readers = samples.map(([specifier, [, expression]]) => {
    const then = expression ? `.then(async (file) => ${expression})` : '';
    return `'${specifier}': () => import('./${specifier}')${then}`;
  });
  const source = folderOf({
    ...Object.fromEntries(
      samples.map(([path, [content]]) => [folder + path.split('?')[0], content]),
    ),
    ...others,
    [`${folder}index.js`]: `
      const styleOf = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
      window.readers = { ${readers.join(',\n')} };`,
  });
  symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'));
  const out = join(folderOf(), 'viz.html');

  const [checked, exported, browser] = await Promise.all([
    vizframe(['check', source, '--json']),
    vizframe(['export', source, '--single-file', '--out', out]),
    launch(),
  ]);
  onTestFinished(() => browser.close());
  expect([checked.code, exported.code]).toEqual([0, 0]);

  const page = await browser.newPage();
  await page.goto(pathToFileURL(out).href);
  await page.waitForFunction(() => window.readers);
  for (const [specifier, [, expression]] of samples) {
    if (expression)
      expect(await page.evaluate((name) => window.readers[name](), specifier), specifier).toBe(
        'ok',
      );
  }
  return { diagnostics: JSON.parse(checked.stdout), stderr: exported.stderr };
}

test('check and export --single-file read every file type', async () => {
  const { diagnostics, stderr } = await readInSingleFile(samplesIn(SAMPLES), '', {
    'part.glsl': 'ok',
    'package.json': JSON.stringify({
      devDependencies: { 'vite-plugin-glsl': '*' },
      vizframe: { encodings: { 'korean.csv': 'cp949', 'named.csv': 'big5' } },
    }),
  });
  expect(diagnostics).toMatchObject([{ code: 'guessed-encoding', file: 'legacy.csv' }]);
  expect(stderr).toMatch(/^warning: legacy\.csv:1:1 .*Shift_JIS.*\n$/);
});

test("check and export --single-file read those of a bundler's project", async () => {
  const said = await readInSingleFile(samplesIn(BUNDLED_SAMPLES), 'src/', {
    'public/index.html': '<!doctype html><div id="root"></div>',
    'package.json': JSON.stringify({ dependencies: { react: '*', 'react-scripts': '5.0.1' } }),
  });
  expect(said).toEqual({ diagnostics: [], stderr: '' });
});
