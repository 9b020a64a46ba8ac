import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { candidatesIn } from '../../../runtime/loaders/tailwind/candidates.ts';
import { vizframe } from '../../support/cli.ts';
import { folderOf } from '../../support/folder.ts';
import { useLinking } from '../../support/linking.ts';
import { manifest, publish } from '../../support/packages.ts';

const linking = useLinking();
const { link } = linking;
const only = (pattern) => [expect.stringMatching(pattern)];

describe('CSS modules', () => {
  const sheet = { 'a.module.css': '.box { color: red } :global(.free) { top: 0 }' };

  test('scope their names, and an edit of the rules leaves the code as it was', async () => {
    const first = await link({ ...sheet, 'index.js': `import { box } from './a.module.css';` });
    expect(first.css).toMatch(/^\._box_\w+ { color: red } \.free { top: 0 }$/);
    const { code } = first.modules.get('a.module.css');
    const next = await first.edit({ 'a.module.css': '.box { color: blue }' });
    expect(next.modules.get('a.module.css')).toMatchObject({
      code,
      css: expect.stringContaining('blue'),
    });
    const broken = await first.edit({ 'a.module.css': '\n.box { color: red' });
    expect(broken.problems).toEqual(only(/^syntax-error a.module.css:2:1 Unclosed block/));
  });

  test('one from outside that is imported for no name is linked', async () => {
    publish(linking.cdn, 'skin@1.0.0', { files: sheet });
    const { plan } = await link({
      'index.js': `import 'skin/a.module.css'; import 'https://unpkg.com/skin@1/a.module.css';`,
    });
    expect(plan.libraries.map(({ kind }) => kind)).toEqual(['style', 'style']);
  });

  test('one that is imported for no name applies as it is written', async () => {
    expect((await link({ ...sheet, 'index.js': `import './a.module.css';` })).css).toBe(
      sheet['a.module.css'],
    );
  });
});

describe('Sass', () => {
  test('finds partials, aliases and packages, and reports a mistake in a partial there', async () => {
    publish(linking.cdn, 'kit@1.0.0', {
      sass: 'scss/kit.scss',
      files: { 'scss/kit.scss': '@forward "gap";', 'scss/_gap.scss': '$gap: 3px;' },
    });
    const first = await link({
      ...manifest({ kit: '1' }),
      'vite.config.js': `export default { resolve: { alias: { '@': '/src' } } }`,
      'index.js': `import './src/a.scss';`,
      'src/a.scss': `@use 'sass:math'; @use 'kit'; @use '@/parts' as *;\np { gap: math.div(kit.$gap, 2); color: $ink }`,
      'src/parts/_index.sass': '$ink: red\nb\n  background: url(./dot.svg)',
      'src/parts/dot.svg': '<svg/>',
    });
    expect(first.problems).toEqual([]);
    expect(first.css).toMatch(/url\("\/src\/parts\/dot.svg\?[^]*gap: 1.5px;\s+color: red/);
    const broken = await first.edit({ 'src/parts/_index.sass': '\n$ink: $none' });
    expect(broken.problems).toEqual(
      only(/^syntax-error src\/parts\/_index.sass:2:7 Undefined variable/),
    );
  });

  test('names a listed package that cannot be had', async () => {
    const { problems } = await link({
      ...manifest({}, { gone: '1' }),
      'index.js': `import './a.scss';`,
      'a.scss': `@use 'gone';`,
    });
    expect(problems).toEqual(only(/^package-failed a.scss Cannot load the package "gone"/));
  });

  test('cannot read the disk', async () => {
    const url = pathToFileURL(join(folderOf({ 'x.scss': 'p { top: 0 }' }), 'x.scss'));
    const { problems } = await link({
      'index.js': `import './a.scss';`,
      'a.scss': `@use '${url}';`,
    });
    expect(problems).toEqual(only(/^syntax-error a.scss:1:1 /));
  });

  test('is compiled inside Svelte, and for ?inline', async () => {
    const { problems, css, modules } = await link({
      'index.js': `import './A.svelte'; import text from './_a.scss?inline';`,
      '_a.scss': '$top: 1px + 2px; i { left: $top }',
      'A.svelte': `<p>a</p><style lang="scss">@use './a';\np { top: a.$top }</style>`,
    });
    expect(problems).toEqual([]);
    expect(css).toMatch(/p\.svelte-\w+ {\s*top: 3px/);
    expect(modules.get('_a.scss?inline').code).toContain('left: 3px');
  });
});

describe('Tailwind', () => {
  const index = { 'index.js': `import './a.css'; x = 'text-ink animate-in prose';` };
  const config = `const { fontFamily } = require('tailwindcss/defaultTheme');
    globalThis.ran = true;
    module.exports = { content: ['./*.js'], plugins: [require('tailwindcss-animate'), require('daisyui')],
      theme: { extend: { colors: { ink: '#123456' }, fontFamily: { sans: ['Inter', ...fontFamily.sans] } } } };`;

  test('finds classes wherever source has them', () => {
    const classes = [
      'w-[3px]',
      "[&_svg:not([class*='size-'])]:size-4",
      'bg-(--a)',
      'md:p-0.5',
      'hidden',
      'flex',
    ];
    const source = `f(['w-[3px]', "${classes[1]} bg-(--a)"]); <p class="md:p-0.5" class:flex={a}> { hidden: b }`;
    expect(candidatesIn(source)).toEqual(expect.arrayContaining(classes));
  });

  test.each([
    [
      '^4',
      `@import "tailwindcss"; @config "./tailwind.config.cjs"; @plugin "@tailwindcss/typography";`,
    ],
    ['^3', '@tailwind base; @tailwind components; @tailwind utilities;'],
  ])('%s takes its config as data, and follows the source', async (version, head) => {
    const first = await link({
      ...index,
      ...manifest({}, { tailwindcss: version }),
      'tailwind.config.cjs': config,
      'a.css': `@import './b.css'; ${head}`,
      'b.css': 'h1 { @apply font-sans underline; }',
    });
    expect(first.problems).toEqual(only(/^unknown-plugin tailwind.config.cjs:3:\d+ .*"daisyui"/));
    expect(globalThis.ran).toBeUndefined();
    expect(first.css).toMatch(/h1 {\s*font-family: Inter, [^;]*sans-serif[^}]*underline/);
    expect(first.css).toMatch(/\.text-ink {[^}]*(#123456|18 52 86)/);
    expect(first.css).toContain('.animate-in');
    expect(first.css.includes('.prose')).toBe(version === '^4');
    expect((await first.edit({ 'page.html': '<p class="mt-7">' })).css).toContain('.mt-7');
    const broken = await first.edit({ 'b.css': '\nh1 { @apply nope; }' });
    expect(broken.problems[0]).toMatch(/^syntax-error b.css:2:13 .*`nope`/);
  });

  test('a sheet says so if package.json lacks Tailwind, or has other code under its name', async () => {
    const plain = await link({ ...index, 'a.css': '@tailwind base;' });
    expect(plain.problems).toEqual(only(/^unknown-format a.css .*Add "tailwindcss"/));
    publish(linking.cdn, 'other@4.0.0', { files: { 'dist/lib.js': 'globalThis.ran = true' } });
    const swapped = await link({
      ...index,
      'a.css': '@import "tailwindcss";',
      ...manifest({}, { tailwindcss: 'npm:other@4' }),
    });
    expect(swapped.problems).toEqual(only(/^package-failed a.css .*must be given as a version/));
    expect(globalThis.ran).toBeUndefined();
  });
});

describe('Vue', () => {
  const app = (text, more?) => link({ 'index.js': `import './A.vue';`, 'A.vue': text, ...more });

  test.each([
    ['<template>\n<p v-else /></template>', /^syntax-error A.vue:2:\d+ v-else/],
    [
      '<template><p/></template>\n<script setup>\nconst a = ;\n</script>',
      /^syntax-error A.vue:3:1\d Unexpected token/,
    ],
    [
      '<template><p/></template>\n<style>\np { top: 0\n</style>',
      /^syntax-error A.vue:3:1 Unclosed block/,
    ],
    [
      '<template><p/></template>\n<style lang="less">p {}</style>',
      /^unknown-format A.vue:2:1 .*lang="less"/,
    ],
  ])('a mistake is at its line: %#', async (text, expected) => {
    expect((await app(text)).problems).toEqual(only(expected));
  });

  test('props come from a type in another file, and follow it', async () => {
    const first = await app(
      `<script setup lang="ts">import type { P } from '@/p'; defineProps<P>();</script>`,
      {
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
        'p.ts': 'export interface P { size: number }',
      },
    );
    expect(first.modules.get('A.vue').code).toContain('size: { type: Number');
    const next = await first.edit({ 'p.ts': 'export interface P { size: string }' });
    expect(next.modules.get('A.vue').code).toContain('size: { type: String');
  });
});

test('a .vue file of a package is compiled with the viz', async () => {
  publish(linking.cdn, 'dial@1.0.0', {
    main: 'Dial.vue',
    files: { 'Dial.vue': '<template><p/></template><style>p { top: 3px }</style>' },
  });
  const { problems, css } = await link({
    ...manifest({ vue: '^3', dial: '1' }),
    'index.js': `import Dial from 'dial';`,
  });
  expect(problems).toEqual([]);
  expect(css).toContain('top: 3px');
});

test('the command line exports them all in one file, without their compilers', async () => {
  const folder = folderOf({
    ...manifest({ vue: '^3' }, { tailwindcss: '^3' }),
    'index.js': `import './A.vue'; import './a.css'; import styles from './b.module.scss';`,
    'A.vue': '<template><p class="mt-7" /></template>',
    'a.css': '@tailwind base; @tailwind utilities;',
    'b.module.scss': '.b { top: 1px + 2px }',
  });
  const out = join(folderOf(), 'viz.html');
  const { code, stderr } = await vizframe(
    ['export', folder, '--single-file', '--strict', '--out', out],
    { cdn: linking.cdn },
  );
  expect(code, stderr).toBe(0);
  const html = readFileSync(out, 'utf8');
  for (const made of ['.mt-7', 'box-sizing', 'top: 3px', '_sfc_render'])
    expect(html.includes(made), made).toBe(true);
  expect(html.length).toBeLessThan(1_000_000);
});
