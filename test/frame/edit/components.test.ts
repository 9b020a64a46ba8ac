import { describe, expect, test } from 'vitest';
import { OK, openForEditing, PLACEMENTS } from '../../support/editing.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const counter = (head, label, more = '') => `${head}
export default function App() {
  const [n, setN] = useState(0); ${more}
  return <button onClick={() => setN(n + 1)}>${label}{n}</button>;
}`;
const REACT = `import { useState, useEffect, useRef } from 'react';`;
const PREACT = `/** @jsxImportSource preact */ import { useState, useEffect, useRef } from 'preact/hooks';`;
const html = (head = '') => `${head}<div id=root></div><script type=module src=main.jsx></script>`;
const MOUNT = `import { createRoot } from 'react-dom/client'; import App from './App.jsx';`;
const REACT_PAGE = {
  'index.html': html(),
  'main.jsx': `${MOUNT} createRoot(root).render(<App />);`,
};
const PREACT_PAGE = {
  'index.html': html(),
  'main.jsx': `/** @jsxImportSource preact */ import { render } from 'preact'; import App from './App.jsx'; render(<App />, root);`,
};

async function start(viz, files, head) {
  expect(await viz.run({ ...files, 'App.jsx': counter(head, 'one') })).toEqual(OK('started'));
  await viz.shows('one0');
  await viz.click('button');
  await viz.shows('one1');
}

async function expectHot(viz, files, head = REACT) {
  await start(viz, files, head);
  for (const label of ['two', 'three']) {
    expect(await viz.update({ 'App.jsx': counter(head, label) })).toEqual(OK('swapped'));
    expect(await viz.text()).toBe(`${label}1`);
  }
  const withHook = counter(head, 'four', 'useRef();');
  expect([await viz.update({ 'App.jsx': withHook }), await viz.text()]).toEqual([
    OK('swapped'),
    'four0',
  ]);
}

describe('hooks keep their state, and a change of hooks remounts:', () => {
  test.each(PLACEMENTS)('React, %s', async (placement) => {
    await expectHot(await openForEditing(stage, placement), REACT_PAGE);
  });

  test.each(['served', 'inline'])('Preact, %s', async (placement) => {
    await expectHot(await openForEditing(stage, placement), PREACT_PAGE, PREACT);
  });

  const imports = {
    react: 'https://esm.sh/react@19',
    'react/jsx-runtime': 'https://esm.sh/react@19/jsx-runtime',
    'react-dom/client': 'https://esm.sh/react-dom@19/client?external=react',
  };
  const umd = (name) =>
    `<script src="https://unpkg.com/${name}@18/umd/${name}.production.min.js"></script>`;
  test.each([
    [
      'from package.json',
      {
        ...REACT_PAGE,
        'package.json': '{ "dependencies": { "react": "^19", "react-dom": "^19" } }',
      },
    ],
    [
      'from an import map',
      {
        ...REACT_PAGE,
        'index.html': html(`<script type=importmap>${JSON.stringify({ imports })}</script>`),
      },
    ],
    ['from script tags', { ...REACT_PAGE, 'index.html': html(umd('react') + umd('react-dom')) }],
    [
      'under main',
      {
        'index.jsx': `${MOUNT} export const main = (box) => { createRoot(box).render(<App />); };`,
      },
    ],
  ])('React %s', async (_, files) => expectHot(await openForEditing(stage), files));

  test('Preact from package.json, with no pragma', async () => {
    const bare = (code) => code.replace('/** @jsxImportSource preact */', '');
    const files = {
      ...PREACT_PAGE,
      'main.jsx': bare(PREACT_PAGE['main.jsx']),
      'package.json': '{ "dependencies": { "preact": "^11" } }',
    };
    await expectHot(await openForEditing(stage), files, bare(PREACT));
  });

  test('Preact under main', async () => {
    const index = `import { h, render } from 'preact'; import App from './App.jsx';
      export const main = (box) => { render(h(App), box); };`;
    await expectHot(await openForEditing(stage), { 'index.js': index }, PREACT);
  });
});

describe.each([
  ['React', REACT_PAGE, REACT],
  ['Preact', PREACT_PAGE, PREACT],
])('in %s,', (_, files, head) => {
  test('a component that throws leaves the last good picture, and the next edit shows', async () => {
    const viz = await openForEditing(stage);
    await start(viz, files, head);
    await viz.inFrame(() => void (window.button = document.querySelector('button')));
    const broken = await viz.update({ 'App.jsx': counter(head, 'two', 'nothing;') });
    expect(await viz.inFrame(() => window.button.isConnected)).toBe(true);
    expect(broken).toMatchObject({ status: 'failed', diagnostics: [{ file: 'App.jsx', line: 3 }] });
    await viz.shows('one1');
    expect(await viz.update({ 'App.jsx': counter(head, 'three') })).toEqual(OK('swapped'));
    await viz.shows('three1');
  });

  test('an edit to a helper or a custom hook shows, and a wrapped component is hot', async () => {
    const viz = await openForEditing(stage);
    const hook = (step) =>
      `${head} export function useCount() { const [n, set] = useState(0); return [n, () => set(n + ${step})]; }`;
    await viz.run({
      ...files,
      'count.js': hook(1),
      'word.js': `export const word = 'one';`,
      'App.jsx': `${head} import { useCount } from './count.js'; import { word } from './word.js';
        export default () => { const [n, add] = useCount(); return <button onClick={add}>{word}{n}</button>; }`,
    });
    await viz.shows('one0');
    await viz.click('button');
    await viz.shows('one1');
    expect(
      await viz.update({ 'count.js': hook(10), 'word.js': `export const word = 'two';` }),
    ).toEqual(OK('swapped'));
    await viz.click('button');
    await viz.shows('two11');
  });

  test('what an effect has drawn is drawn afresh, with the state', async () => {
    const viz = await openForEditing(stage);
    const app = (more) => `${head} import { select } from 'd3-selection';
    export default function App() {
      const box = useRef();
      const [n, setN] = useState(0);
      useEffect(() => { select(box.current).append('p').text('n' + n); }, []);
      useEffect(() => { select(box.current).selectAll('b').data([0]).join('b')${more}; }, [n]);
      return <div ref={box} onClick={() => setN(n + 1)} title={n} />;
    }`;
    const drawn = () => viz.inFrame(() => root.innerHTML);
    await viz.run({ ...files, 'App.jsx': app(`.attr('id', 'old')`) });
    await viz.shows('n0');
    await viz.click('#root div');
    await expect.poll(drawn).toMatch('title="1"');
    expect((await viz.update({ 'App.jsx': app('.att()') })).status).toBe('failed');
    expect(await drawn()).toBe('<div title="1"><p>n1</p><b id="old"></b></div>');
    expect(await viz.update({ 'App.jsx': app('') })).toEqual(OK('swapped'));
    expect(await drawn()).toBe('<div title="1"><p>n1</p><b></b></div>');
  });

  test('an effect that appends outside its component, with no clean-up, gets a new page', async () => {
    const viz = await openForEditing(stage);
    const app = (n) => `${head} export default function App() {
      useEffect(() => { document.body.appendChild(document.createElement('p')).append('v${n}'); }, []);
      return <div />;
    }`;
    await viz.run({ ...files, 'App.jsx': app(1) });
    await viz.shows('v1');
    expect(await viz.update({ 'App.jsx': app(2) })).toEqual(OK('reloaded'));
    await viz.shows('v2');
  });
});

test('a call of a component in a comment or a string changes nothing', async () => {
  const main = `${REACT_PAGE['main.jsx']} console.debug('App()'); // App()`;
  await expectHot(await openForEditing(stage), { ...REACT_PAGE, 'main.jsx': main });
});

test.each([
  [
    'App.vue',
    `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount(root);`,
    (first, word) => `<script setup>import { reactive, ref } from 'vue';
      const n = ref(${first}), list = reactive([]), word = '${word}';</script>
      <template><button @click="list.push(++n)">{{ word }} {{ n }} {{ list.join() }}</button></template>`,
  ],
  [
    'App.svelte',
    `import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: root });`,
    (
      first,
      word,
    ) => `<script>let n = $state(${first}); const list = $state([]), word = '${word}';</script>
      <button onclick={() => list.push(++n)}>{word} {n} {list.join()}</button>`,
  ],
])('a variable of %s keeps its value until its first value is edited', async (path, main, app) => {
  const viz = await openForEditing(stage);
  await viz.run({ 'index.html': html(), 'main.jsx': main, [path]: app(0, 'one') });
  await viz.click('button');
  await viz.update({ [path]: app(0, 'two') });
  expect(await viz.text()).toBe('two 1 1');
  await viz.update({ [path]: app(5, 'two') });
  expect(await viz.text()).toBe('two 5 1');
});

test('Vue keeps a child through an error in either, and follows an import with a template', async () => {
  const viz = await openForEditing(stage);
  const app = (
    more,
  ) => `<script setup>import Child from './Child.vue'; import { word } from './word.js';
    </script><template><p>{{ word }}${more} <Child /></p></template>`;
  const child = (more) => `<script>export default { data: () => ({ n: 0 }), created() { ${more} } };
    </script><template><button @click="n++">{{ n }}</button></template>`;
  const edit = async (changes) => [(await viz.update(changes)).status, await viz.text()];
  await viz.run({
    'index.html': html(),
    'main.jsx': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount(root);`,
    'App.vue': app(''),
    'Child.vue': child(''),
    'word.js': `export const word = 'one';`,
  });
  await viz.click('button');
  for (const broken of ['{{ a.b }}', '{{ a.bc }}'])
    expect(await edit({ 'App.vue': app(broken) })).toEqual(['failed', 'one 1']);
  expect(await edit({ 'App.vue': app('') })).toEqual(['swapped', 'one 1']);
  expect(await edit({ 'Child.vue': child('nothing;') })).toEqual(['failed', 'one 1']);
  expect(await edit({ 'Child.vue': child('0;') })).toEqual(['swapped', 'one 1']);
  const both = { 'App.vue': app('!'), 'word.js': `export const word = 'two';` };
  expect(await edit(both)).toEqual(['swapped', 'two! 1']);
});

test('a Svelte component that notes that it has drawn draws again', async () => {
  const viz = await openForEditing(stage);
  const app = (word) => `<script>let box, hasDrawn = $state(false);
    setTimeout(() => { if (!hasDrawn) box.append('${word}'); hasDrawn = true; });</script><p bind:this={box}></p>`;
  const main = `import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: root });`;
  await viz.run({ 'index.html': html(), 'main.jsx': main, 'App.svelte': app('one') });
  await viz.shows('one');
  await viz.update({ 'App.svelte': app('two') });
  await viz.shows('two');
});

test('an export that the page uses as more than a component gives a new page', async () => {
  const viz = await openForEditing(stage);
  const app = (word) => ({ 'App.jsx': `export const App = () => <b>${word}</b>;` });
  const page = `import { createRoot } from 'react-dom/client'; import { App } from './App.jsx'; createRoot(root).render(App());`;
  await viz.run({ ...REACT_PAGE, 'main.jsx': page, ...app('one') });
  expect(await viz.update(app('two'))).toEqual(OK('reloaded'));
  await viz.shows('two');
});

test('a reader gets production builds and no hot runtime, until an edit needs a new page', async () => {
  const viz = await openForEditing(
    { ...stage, open: async (options) => stage.open(options, await stage.newContext()) },
    'served',
    { editing: false },
  );
  const [site, cdn] = [stage.site.requests.length, stage.cdn.requests.length];
  await start(viz, REACT_PAGE, REACT);
  expect(stage.site.requests.slice(site).join()).not.toMatch(/hot|spare/);
  expect(stage.cdn.requests.slice(cdn).join()).not.toMatch(/\bdev/);
  expect(viz.page.frames()).toHaveLength(2);

  expect(await viz.update({ 'App.jsx': counter(REACT, 'two') })).toEqual(OK('reloaded'));
  await viz.click('button');
  await viz.shows('two1');
  expect([await viz.update({ 'App.jsx': counter(REACT, 'three') }), await viz.text()]).toEqual([
    OK('swapped'),
    'three1',
  ]);
});

describe('Svelte', () => {
  const MOUNTS = `import { mount } from 'svelte'; import App from './App.svelte';`;
  const APP = `<script>import Label from './Label.svelte'; let n = $state(0);</script>
    <button onclick={() => n++}><Label />{n}</button>`;

  test.each([
    [
      'in a page',
      {
        'index.html': `<body><script type=module>${MOUNTS} mount(App, { target: document.body });</script>`,
      },
    ],
    [
      'under main',
      { 'index.js': `${MOUNTS} export const main = (target) => { mount(App, { target }); };` },
    ],
  ])('replaces the edited component alone, %s', async (_, files) => {
    const viz = await openForEditing(stage);
    await viz.run({ ...files, 'App.svelte': APP, 'Label.svelte': 'one' });
    await viz.click('button');
    expect([await viz.update({ 'Label.svelte': 'two' }), await viz.text()]).toEqual([
      OK('swapped'),
      'two1',
    ]);
    const broken = await viz.update({ 'Label.svelte': '<script>nothing();</script>three' });
    expect([broken.status, await viz.text()]).toEqual(['failed', 'two1']);
    expect([await viz.update({ 'Label.svelte': 'four' }), await viz.text()]).toEqual([
      OK('swapped'),
      'four1',
    ]);
  });

  test('runs the importers of a component again if it exports more', async () => {
    const viz = await openForEditing(stage);
    const app = (word) => ({
      'App.svelte': `<script module>export const word = '${word}';</script>`,
    });
    await viz.run({
      'index.js': `import { word } from './App.svelte'; export const main = (box) => { box.textContent = word; };`,
      ...app('one'),
    });
    expect([await viz.update(app('two')), await viz.text()]).toEqual([OK('swapped'), 'two']);
  });
});
