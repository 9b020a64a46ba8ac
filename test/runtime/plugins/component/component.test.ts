import { describe, expect, test } from 'vitest';
import { OK, openForEditing } from '../../../support/editing.ts';
import { useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const jsx = (from) => (label) =>
  `import { useState } from '${from}';
export default function App() {
  const [n, setN] = useState(0);
  return <button onClick={() => setN(n + 1)}>${label}{n}</button>;
}`;
const vue = (label) => `<script setup>import { ref } from 'vue'; const n = ref(0);</script>
<template><button @click="n++">${label}{{ n }}</button></template>`;
const svelte = (label) =>
  `<script>let n = $state(0);</script><button onclick={() => n++}>${label}{n}</button>`;

test.each([
  ['Counter.tsx', jsx('react')],
  ['index.jsx', jsx('preact/hooks')],
  ['Counter.vue', vue],
  ['Counter.svelte', svelte],
])('%s is mounted once, and keeps its state through an edit', async (path, counter) => {
  const viz = await openForEditing(stage);
  expect(await viz.run({ [path]: counter('one') })).toEqual(OK('started'));
  await viz.shows('one0');
  await viz.click('button');
  await viz.shows('one1');
  expect(await viz.update({ [path]: counter('two') })).toEqual(OK('swapped'));
  await viz.shows('two1');
  await viz.setState({ calls: 'main again' });
  await viz.shows('two0');
  expect(await viz.events('error')).toEqual([]);
});

test("a component has its frame's height, scrolls, and gets Tailwind with its first class", async () => {
  const viz = await openForEditing(stage);
  const app = (names) => ({
    'App.jsx': `export default () => <div style={{ height: '100%' }}><div><p className="${names}">tall</p></div></div>;`,
  });
  const heightOf = (selector) =>
    viz.inFrame((each) => document.querySelector(each)?.offsetHeight, selector);
  await viz.run(app(''));
  await expect.poll(() => heightOf('#viz-container > div')).toBe(500);
  expect(await viz.update(app('h-[900px]'))).toEqual(OK('swapped'));
  await expect.poll(() => heightOf('p')).toBe(900);
  expect(await viz.inFrame(() => getComputedStyle(document.body).overflowY)).toBe('visible');
});

test('a file that mounts itself finds #root', async () => {
  const viz = await openForEditing(stage);
  await viz.run({
    'main.jsx': `import { createRoot } from 'react-dom/client';
      createRoot(document.getElementById('root')).render(<p>own</p>);`,
  });
  await viz.shows('own');
});

describe('an element that main returns', () => {
  const entry = (label, head = '', wait = '') => ({
    'index.js': `export ${head} function main(box, { state, setState }) {
      if (state.n === undefined) return setState({ n: 0 });
      ${wait}
      if (state.n === 9) return () => console.log('cleaned');
      return Object.assign(document.createElement('p'), { textContent: '${label}' + state.n });
    }`,
  });

  test.each([
    ['at once', '', ''],
    ['later', 'async', 'await new Promise((go) => setTimeout(go));'],
  ])('%s takes the place of the last', async (_, ...how) => {
    const viz = await openForEditing(stage);
    await viz.run(entry('a', ...how));
    await viz.shows('a0');
    await viz.setState({ n: 1 });
    await viz.shows('a1');
    expect(await viz.update(entry('b', ...how))).toEqual(OK('swapped'));
    await viz.shows('b1');
    await viz.setState({ n: 9 });
    await viz.shows('');
    await viz.setState({ n: 2 });
    await viz.shows('b2');
    await expect.poll(viz.logs).toEqual(['cleaned']);
  });

  test('stays where main has put it', async () => {
    const viz = await openForEditing(stage);
    await viz.run({
      'index.js': `export function main(box) {
        if (!box.firstChild) box.innerHTML = '<div><p>kept</p></div>';
        return box.querySelector('p');
      }`,
    });
    await viz.setState({ n: 1 });
    expect(await viz.count('#viz-container > div > p')).toBe(1);
  });
});
