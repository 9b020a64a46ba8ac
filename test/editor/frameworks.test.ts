// Half-typed code in each framework's template, in each release that is listed here.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { problemsOf, textsOf, useEditor } from '../support/editor.ts';
import { manifest } from '../support/packages.ts';
import { root } from '../support/site.ts';

/**
 * The first, a middle and the newest release of each major version. To add one, list it here, and
 * install it as an alias in test/package.json.
 */
const RELEASES = {
  react: ['18.0.0', '18.2.0', '^18', '19.0.0', '19.1.0', '^19'],
  preact: ['10.0.0', '10.13.2', '^10', '11.0.0', '11.1.0', '^11'],
  vue: ['3.0.11', '3.2.47', '3.4.8', '^3'],
  svelte: ['4.0.0', '4.1.2', '^4', '5.0.0', '5.38.0', '^5'],
};

/** A template, with a button that sets its scale. A slider would be set again even in a new page. */
function template(name, path, click) {
  const folder = join(root, 'studio/templates', name);
  const read = (each) => [each, readFileSync(join(folder, each), 'utf8')];
  const files = Object.fromEntries(readdirSync(folder).map(read));
  return { ...files, [path]: files[path].replace('<label>', `<button ${click} /><label>`) };
}

const react = template('react', 'App.jsx', 'onClick={() => setScale(7)}');
const vue = template('vue', 'App.vue', '@click="scale = 7"');
const svelte = template('svelte', 'App.svelte', 'on:click={() => (scale = 7)}');

/** An edit is some text of the component, what takes its place, and the status that this gives. */
const JSX_EDITS = [
  ['</label>', '{s}</label>', 'failed'],
  ['{s}', '{scale}', 'swapped'],
  ['useState(10);', 'useState( 10 );\n', 'unchanged'],
];

const JOURNEYS = {
  react: (version) => ({
    files: { ...react, ...manifest({ react: version, 'react-dom': version }) },
    path: 'App.jsx',
    // React itself throws at this one, and unmounts everything.
    edits: [...JSX_EDITS, ['<label>', '<label style>', 'failed']],
  }),
  preact: (version) => ({
    files: {
      ...manifest({ preact: version }),
      'index.js': `import { h, render } from 'preact'; import { App } from './App.jsx';
        export const main = (container) => void render(h(App), container);`,
      'App.jsx': react['App.jsx']
        .replace(`'react';`, `'preact/hooks'; import { h, Fragment } from 'preact';`)
        .replace('value * scale', `value * scale + 'px'`)
        .concat('/** @jsx h */ /** @jsxFrag Fragment */'),
    },
    path: 'App.jsx',
    edits: JSX_EDITS,
  }),
  vue: (version) => ({
    files: { ...vue, ...manifest({ vue: version }) },
    path: 'App.vue',
    edits: [
      ['<div', '<div ', 'unchanged'],
      ['4px 0', '5px 0', 'swapped'],
      ['</label>', '{{ s.x }}</label>', 'failed'],
      ['s.x', 'scale', 'swapped'],
      ['ref(10);', 'ref(10); s;', 'failed'],
      ['; s;', '; scale;', 'swapped'],
    ],
  }),
  svelte: (version) => {
    const isOld = /^\^?4/.test(version);
    const inMarkup = [
      ['</label>', '{s}</label>', 'failed'],
      ['{s}', '{scale}', 'swapped'],
    ];
    return {
      files: {
        ...svelte,
        ...manifest({ svelte: version }),
        ...(isOld && {
          'index.js': `import App from './App.svelte';
            export const main = (target) => void new App({ target });`,
          'App.svelte': svelte['App.svelte'].replace('$state(10)', '10'),
        }),
      },
      path: 'App.svelte',
      edits: [
        ['<div', '\n<div ', 'unchanged'],
        ['<style>', '<style>label { color: red }', 'swapped'],
        ...(isOld ? [] : inMarkup),
      ],
    };
  },
};

const { open } = useEditor({ ownPage: true });

const inFrame = async (editor, run) =>
  (await editor.root.locator('iframe:visible').elementHandle())
    .contentFrame()
    .then((frame) => frame.evaluate(run));
const barOf = (editor) => inFrame(editor, () => document.querySelector('.bar')?.style.width);

async function openWithState(files) {
  const editor = await open(files);
  await expect.poll(() => editor.heard('run')).not.toEqual([]);
  expect(await editor.heard('run')).toEqual([{ status: 'started', diagnostics: [] }]);
  await expect.poll(() => barOf(editor)).toBe('40px');
  await inFrame(editor, () => document.querySelector('button').click());
  await expect.poll(() => barOf(editor)).toBe('28px');
  return editor;
}

const releases = Object.entries(RELEASES).flatMap(([name, all]) => all.map((each) => [name, each]));

test.each(releases)('%s %s keeps its picture and its state at each edit', async (name, version) => {
  const { files, path, edits } = JOURNEYS[name](version);
  const editor = await openWithState(files);
  let text = files[path];
  for (const [old, next, status] of edits) {
    text = text.replace(old, next);
    const result = await editor.root.evaluate(({ viz }, all) => viz.update(all), { [path]: text });
    const seen = [next, result.status, result.diagnostics.length > 0, await barOf(editor)];
    expect(seen, JSON.stringify(result)).toEqual([next, status, status === 'failed', '28px']);
  }
});

test.each([
  ['React', react, 'App.jsx', '{scale}'],
  ['Vue', vue, 'App.vue', '{{scale.toFixed()}}'],
  ['Svelte', svelte, 'App.svelte', '{scale}'],
])('the %s template keeps its state under fast typing', async (_, files, path, keys) => {
  const editor = await openWithState(files);
  const { keyboard } = editor.page;
  await editor.goTo(path, files[path].split('</label>')[0].split('\n').length);
  // The line is wrapped.
  await keyboard.press('End');
  await keyboard.type(keys);
  await expect.poll(() => inFrame(editor, () => document.body.innerText)).toMatch(/Scale\s*7/);
  expect(await barOf(editor)).toBe('28px');
});

test('the problems are those of the newest key, in the names that the code uses', async () => {
  const editor = await open({
    'index.js': `import {\n\n} from 'd3-array';\nexport function main() {}`,
  });
  const problems = await problemsOf(editor);
  await editor.root.evaluate((element) => {
    window.mostProblems = 0;
    const count = () => element.shadowRoot.querySelectorAll('.problem').length;
    new MutationObserver(() => (mostProblems = Math.max(mostProblems, count()))).observe(
      element.shadowRoot,
      { subtree: true, childList: true },
    );
  });
  await editor.goTo('index.js', 2);
  await editor.page.keyboard.type('wrongName');
  await textsOf(problems).toEqual([expect.stringMatching(/'d3-array' .* 'wrongName'/)]);
  expect(await editor.page.evaluate(() => window.mostProblems)).toBe(1);
});
