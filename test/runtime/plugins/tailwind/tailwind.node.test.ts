import { describe, expect, test } from 'vitest';
import { candidatesIn } from '../../../../runtime/plugins/tailwind/candidates.ts';
import { useLinking } from '../../../support/linking.ts';
import { manifest, publish } from '../../../support/packages.ts';

const linking = useLinking();
const { link } = linking;
const only = (pattern) => [expect.stringMatching(pattern)];

const index = { 'index.js': `import './a.css'; x = 'text-ink animate-in zoom-in-95 prose tab-4';` };
const HEADS = {
  '^4': '@import "tailwindcss"; @config "./tailwind.config.ts";',
  '^3': '@tailwind base; @tailwind components; @tailwind utilities;',
};
const withConfig = (tailwindcss, config, packages = {}, files = {}) =>
  link({
    ...index,
    ...manifest({}, { tailwindcss, ...packages }),
    'tailwind.config.ts': config,
    'a.css': HEADS[tailwindcss],
    ...files,
  });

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

test("a page's <style> is compiled, unless it is for Tailwind's own script", async () => {
  const page = (attributes) => ({
    'index.html': `<style${attributes}>@import "tailwindcss"; p { @apply underline }</style><p class="w-[3px]">`,
  });
  const compiled = await link(page(''));
  expect(compiled.problems).toEqual([]);
  expect(compiled.css).toContain('width: 3px');
  expect(compiled.css).toMatch(/p {\s*text-decoration-line: underline/);
  expect(compiled.shell.after).not.toContain('@apply');
  expect((await link(page(' type="text/tailwindcss"'))).shell.after).toContain('@apply');
});

describe.each(Object.keys(HEADS))('Tailwind %s', (version) => {
  test('runs its config and its plugins, and follows the source', async () => {
    const config = `import type { Config } from 'tailwindcss';
      import path from 'node:path';
      import defaultTheme from 'tailwindcss/defaultTheme';
      import plugin from 'tailwindcss/plugin';
      import typography from '@tailwindcss/typography';
      import tokens from './tokens.json';
      const tabs = plugin(({ matchUtilities, theme }) =>
        matchUtilities({ tab: (size) => ({ tabSize: size }) }, { values: theme('tabs') }));
      export default {
        content: [path.join(__dirname, '*.js')],
        plugins: [require('tailwindcss-animate'), typography({ target: 'modern' }), tabs],
        theme: { tabs: Object.fromEntries([2, 4].map((size) => [size, \`\${size}ch\`])), extend: {
          colors: { brand: tokens.brand },
          textColor: ({ theme }) => ({ ink: theme('colors.brand') }),
          fontFamily: { sans: ['Inter', ...defaultTheme.fontFamily.sans] } } },
      } satisfies Config;`;
    const plugins = { 'tailwindcss-animate': '^1', '@tailwindcss/typography': '^0.5' };
    const first = await withConfig(version, config, plugins, {
      'tokens.json': '{ "brand": "#123456" }',
      'a.css': `@import './b.css'; ${HEADS[version]}`,
      'b.css': 'h1 { @apply font-sans underline; }',
    });
    expect(first.problems).toEqual([]);
    expect(first.css).toMatch(/h1 {\s*font-family: Inter, [^;]*sans-serif[^}]*underline/);
    expect(first.css).toMatch(/\.text-ink {[^}]*(#123456|18 52 86)/);
    expect(first.css).toMatch(/\.tab-4 {[^}]*tab-size: 4ch/);
    for (const name of ['.animate-in', '.zoom-in-95', '.prose']) expect(first.css).toContain(name);
    expect((await first.edit({ 'page.html': '<p class="mt-7">' })).css).toContain('.mt-7');
    expect((await first.edit({ 'page.html': '<p class="mt-7">prattle' })).css).toContain('.mt-7');
    expect((await first.edit({ 'page.html': '<p class="md:mt-9">' })).css).toContain('mt-9');
    const broken = await first.edit({ 'b.css': '\nh1 { @apply nope; }' });
    expect(broken.problems[0]).toMatch(/^syntax-error b.css:2:13 .*`nope`/);
  });

  test.each([
    ['export default {', /:2 Unexpected token/],
    ['export default { plugins: [require("daisyui")] }', /:2 Cannot find "daisyui"/],
    ['export default { plugins: [() => nothing()] }', /:2 'nothing' is not defined/],
    ['require("fs").readFileSync("a.css")', /:2 A config runs without Node's "fs"/],
    [
      'export default { plugins: [({ theme }) => theme("colors.constructor.constructor", 0, "")] }',
      /:2 A config may not hand "colors.constructor.constructor"/,
    ],
    ['(function again() { again() })()', /:2 stack overflow/],
  ])('a config that fails is an error at its line: %s', async (code, expected) => {
    const { problems } = await withConfig(version, `\n${code}`);
    expect(problems).toEqual(only(/^bad-config tailwind.config.ts:/));
    expect(problems[0]).toMatch(expected);
  });

  test('a config has nothing of the thread that it runs in', async () => {
    const { problems, css } = await withConfig(
      version,
      `globalThis.ran = true;
      const theme = JSON.parse('{ "extend": { "__proto__": { "ran": true } } }');
      export default { theme, plugins: [(api) => {
        const seen = [globalThis.fetch, globalThis.indexedDB, process.env.PATH, api.postcss,
          api.config('theme.toString')];
        api.addBase({ p: { content: seen.map((each) => typeof each).join(' ') } });
      }] }`,
    );
    expect(problems).toEqual([]);
    expect(css).toContain(`content: ${Array(5).fill('undefined').join(' ')}`);
    expect(globalThis.ran).toBeUndefined();
  });

  test('finds classes in a package that is named as a source', async () => {
    const files = {
      'index.js': `export * from './card.js';`,
      'card.js': `export const card = 'mt-9';`,
    };
    publish(linking.cdn, '@kit/cards@1.0.0', { files });
    const { css } = await withConfig(
      version,
      `export default { content: [${version === '^3' ? '"./node_modules/@kit/**/*.js"' : ''}] }`,
      { '@kit/cards': '1' },
      version === '^4' && { 'a.css': `${HEADS[version]} @source "./node_modules/@kit/cards";` },
    );
    expect(css).toContain('.mt-9');
  });
});

test('a config that loops without end is stopped', async () => {
  const { problems } = await withConfig('^4', '\nwhile (true);');
  expect(problems).toEqual(only(/^bad-config tailwind.config.ts.* was stopped/));
});

test('a promise among the plugins is passed over, as by Tailwind 3', async () => {
  const config = `export default { plugins: [import('tailwindcss-animate')] }`;
  const { problems, css } = await withConfig('^3', config, { 'tailwindcss-animate': '^1' });
  expect(problems).toEqual([]);
  expect(css).toContain('--tw-');
});

test('a safelist can have patterns', async () => {
  const { css } = await withConfig('^3', 'export default { safelist: [{ pattern: /^z-[12]0$/ }] }');
  expect(css.match(/\.z-\d+/g)).toEqual(['.z-10', '.z-20']);
});

test('a plugin that a sheet names takes its options, or is reported there', async () => {
  const first = await link({
    ...manifest({}, { tailwindcss: '^4', '@tailwindcss/forms': '^0.5' }),
    'index.js': `import './a.css'; x = 'form-input';`,
    'a.css': '@import "tailwindcss"; @plugin "@tailwindcss/forms" { strategy: class }',
  });
  expect(first.css).toContain('.form-input');
  expect(first.css).not.toContain("[type='email']");
  const { problems } = await first.edit({ 'a.css': '@import "tailwindcss";\n@plugin "gone";' });
  expect(problems).toEqual(only(/^missing-file a.css:2:1 Cannot find "gone"/));
});

test('a sheet says so if package.json lacks Tailwind, or has other code under its name', async () => {
  const plain = await link({ ...index, 'a.css': '@tailwind base;' });
  expect(plain.problems).toEqual(only(/^unknown-format a.css .*Add "tailwindcss"/));
  const twice = await withConfig('^3', '', {}, { 'a.css': '@tailwind base;\n@tailwind base;' });
  expect(twice.problems).toEqual([]);
  publish(linking.cdn, 'other@4.0.0', { files: { 'dist/lib.js': 'globalThis.ran = true' } });
  const swapped = await link({
    ...index,
    'a.css': '@import "tailwindcss";',
    ...manifest({}, { tailwindcss: 'npm:other@4' }),
  });
  expect(swapped.problems).toEqual(only(/^package-failed a.css .*must be given as a version/));
  expect(globalThis.ran).toBeUndefined();
});

test('Tailwind 2 keeps its colours and its layers without a directive, which 3 reports at their line', async () => {
  publish(linking.cdn, 'tailwindcss@2.2.0');
  const files = {
    'index.js': `import './A.vue';`,
    'A.vue':
      '<template><p /></template>\n\n\n<style scoped>\n@layer base { p { @apply text-green-500 } }\n</style>',
  };
  const old = await link({ ...files, ...manifest({ vue: '^3', tailwindcss: '^2' }) });
  expect(old.problems).toEqual([]);
  expect(old.css).toContain('16 185 129');
  expect(old.css).not.toContain('@layer');
  const { problems } = await old.edit(manifest({ vue: '^3', tailwindcss: '^3' }));
  expect(problems).toEqual(only(/^syntax-error A.vue:5:1 `@layer base`/));
});
