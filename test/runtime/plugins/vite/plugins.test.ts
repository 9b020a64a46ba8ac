import { expect, test } from 'vitest';
import { manifest, publish } from '../../../support/packages.ts';
import { useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesPage: true });
const page = {
  'index.html': '<div id="app"></div><script type="module" src="/src/main.js"></script>',
};

test('what unplugin-vue-components and unplugin-auto-import would import is there', async () => {
  publish(stage.cdn, 'element-plus@2.0.0', {
    files: {
      'index.js': `export const ElButton = { render: () => 'button ' }, ElMessage = () => 'message';
        export const ElLoadingDirective = (element) => (element.title = 'loading');`,
      'dist/index.css': 'p { color: rgb(1, 2, 3) }',
    },
  });
  const viz = await stage.open();
  const result = await viz.run({
    ...page,
    ...manifest({ vue: '^3', 'element-plus': '2.0.0' }),
    'vite.config.js': `import Components from 'unplugin-vue-components/vite';
      import AutoImport from 'unplugin-auto-import/vite';
      import { ElementPlusResolver } from 'unplugin-vue-components/resolvers';
      const resolvers = [ElementPlusResolver()];
      export default { plugins: [
        Components({ resolvers }),
        AutoImport({ imports: ['vue'], dirs: ['src/use'], dts: 'src/auto.d.ts', resolvers }),
      ] };`,
    'src/auto.d.ts': `declare global {\n  const double: typeof import('./use/math')['double']\n}`,
    'src/use/math.ts': 'export const double = (n: number) => n * 2;',
    'src/main.js': `import App from './App.vue';
      import { useRegisterSW } from 'virtual:pwa-register/vue';
      const { needRefresh } = useRegisterSW();
      createApp(App).component('ElOwn', { render: () => (needRefresh.value === false ? 'own ' : '') }).mount('#app');`,
    'src/App.vue': `<script setup>const count = ref(double(2)), watch = ElMessage();</script>
      <template><p v-loading><el-button /><el-own /><bar-chart /><Later />{{ count }} {{ watch }}</p></template>`,
    'src/components/charts/BarChart.vue': '<template><b>bars </b></template>',
  });
  expect(result.diagnostics).toEqual([]);
  expect(await viz.text()).toBe('button own bars 4 message');
  const look = () => {
    const element = document.querySelector('p');
    return [element.title, getComputedStyle(element).color];
  };
  expect(await viz.inFrame(look)).toEqual(['loading', 'rgb(1, 2, 3)']);
  await viz.update({ 'src/components/Later/index.vue': '<template><b>later </b></template>' });
  await expect.poll(viz.text).toBe('button own bars later 4 message');
});

const ICON =
  '<?xml version="1.0"?><svg viewBox="0 0 2 2" stroke-width="3" style="stop-color: red"><circle r="1"/></svg>';

const iconLook = () => {
  const svg = document.querySelector('svg');
  return [
    svg.viewBox.baseVal.width,
    svg.getAttribute('stroke-width'),
    svg.style.stopColor,
    svg.id,
    svg.firstChild.r.baseVal.value,
  ];
};

test('Preact stands in for React, for packages and svgr, and CommonJS gives any property', async () => {
  publish(stage.cdn, 'hooked@1.0.0', {
    peerDependencies: { react: '*' },
    files: {
      'index.js': `import { useState } from 'react'; export const useWord = () => useState('hook')[0];`,
    },
  });
  publish(stage.cdn, 'old@1.0.0', {
    type: 'commonjs',
    files: {
      'index.js': `module.exports = Object.assign(() => 'property', Object.fromEntries([['word', 'property']]));`,
    },
  });
  const viz = await stage.open();
  const result = await viz.run({
    ...page,
    ...manifest({ preact: '*', hooked: '1', old: '1' }),
    'vite.config.js': `import preact from '@preact/preset-vite'; import svgr from 'vite-plugin-svgr';
      export default { plugins: [preact(), svgr()] };`,
    'src/icon.svg': ICON,
    'src/main.js': `import { render } from 'preact'; import { useWord } from 'hooked'; import { word } from 'old'; import * as old from 'old';
      import Icon from './icon.svg?react'; import url, { ReactComponent } from './icon.svg';
      const App = () => <p>{useWord()} {word} {old.word === old() && old.word} {typeof url}<Icon id="given" /><ReactComponent /></p>;
      render(<App />, app);`,
  });
  expect(result.diagnostics).toEqual([]);
  expect(await viz.text()).toBe('hook property property string');
  expect(await viz.inFrame(iconLook)).toEqual([2, '3', 'red', 'given', 1]);
});

test('Vue has JSX, blocks in files of their own, and SVG as a component', async () => {
  const viz = await stage.open();
  const result = await viz.run({
    ...page,
    ...manifest({ vue: '^3' }),
    'vite.config.js': `import svg from 'vite-svg-loader'; import jsx from '@vitejs/plugin-vue-jsx';
      export default { plugins: [svg(), jsx()] };`,
    'src/icon.svg': ICON,
    'src/main.js': `import { createApp } from 'vue'; import App from './App.vue'; import Named from './Named';
      createApp(App).component('by-name', Named).mount('#app');`,
    'src/Named.jsx': 'export default () => <u>named </u>;',
    'src/App.vue': `<script lang="tsx">
      import Card from './Card.vue'; import Icon from './icon.svg';
      export default { setup: () => (): unknown => <>
        <Card v-slots={{ title: () => 'slot ' }}><by-name /></Card><b v-show={false}>hidden</b><Icon id="given" />
      </> };
      </script>`,
    'src/Card.vue': `<template src="./card/card.html"></template><script src="./card/card.ts"></script>
      <style scoped src="./card/card.less"></style>`,
    'src/card/card.html': '<b><slot name="title" /><slot />{{ word }}</b>',
    'src/card/card.ts': `export default { data: () => ({ word: 'data' as string }) };`,
    'src/card/card.less': '@top: 3px; b { top: @top }',
  });
  expect(result.diagnostics).toEqual([]);
  expect(await viz.text()).toBe('slot named data');
  expect(await viz.inFrame(iconLook)).toEqual([2, '3', 'red', 'given', 1]);
  const tops = () =>
    Array.from(document.querySelectorAll('b'), (each) => getComputedStyle(each).top);
  expect(await viz.inFrame(tops)).toEqual(['3px', 'auto']);
});

test.each([
  ['vue', `import { createApp } from 'vue'; createApp(Icon, { id }).mount(app);`],
  [
    'react',
    `import { createRoot } from 'react-dom/client'; createRoot(app).render(<Icon id={id} />);`,
  ],
])('with %s, an icon of unplugin-icons is a component', async (framework, mount) => {
  const set = {
    width: 24,
    height: 24,
    icons: { dot: { body: '<circle r="1"/>' } },
    aliases: { spot: { parent: 'dot', width: 12 } },
  };
  publish(stage.cdn, '@iconify-json/shapes@1.0.0', {
    files: { 'icons.json': JSON.stringify(set) },
  });
  const main = (name) => ({
    'src/main.js': `import Icon from '~icons/shapes/${name}'; const id = 'given'; ${mount}`,
  });
  const viz = await stage.open();
  const result = await viz.run({
    ...page,
    ...manifest({ [framework]: '*' }),
    ...main('spot'),
    'vite.config.js': `import Icons from 'unplugin-icons/vite';
      export default { plugins: [Icons({ scale: 2, defaultStyle: 'stop-color: red' })] };`,
  });
  expect(result.diagnostics).toEqual([]);
  await expect.poll(() => viz.inFrame(iconLook)).toEqual([12, null, 'red', 'given', 1]);
  expect(await viz.inFrame(() => given.getAttribute('height'))).toBe('2em');
  const { diagnostics } = await viz.update(main('blot'));
  expect(diagnostics).toMatchObject([{ message: 'The set "shapes" has no icon "blot".', line: 1 }]);
});

test('the components in src/pages are routes, as unplugin-vue-router makes them', async () => {
  const pages = {
    index: 'home',
    users: 'users <RouterView />',
    'users/index': 'all',
    'users/[id]': 'user {{ $route.params.id }}',
    'users.new': 'new',
    '(extra)/about': 'about',
    'docs/[[parts]]+': 'docs {{ $route.params.parts.length }}',
    '[...rest]': 'lost {{ $route.params.rest }}',
  };
  const viz = await stage.open();
  const result = await viz.run({
    ...page,
    ...manifest({ vue: '^3', 'vue-router': '^4' }),
    'vite.config.js': `import VueRouter from 'unplugin-vue-router/vite';
      export default { plugins: [VueRouter()] };`,
    'src/main.js': `import { createApp } from 'vue';
      import { createRouter, createMemoryHistory, RouterView } from 'vue-router/auto';
      import { routes } from 'vue-router/auto-routes';
      window.router = createRouter({ history: createMemoryHistory(), routes });
      createApp(RouterView).use(router).mount('#app');`,
    ...Object.fromEntries(
      Object.entries(pages).map(([name, text]) => [
        `src/pages/${name}.vue`,
        `<template>${text}</template>`,
      ]),
    ),
  });
  expect(result.diagnostics).toEqual([]);
  async function expectPage(to, text) {
    await viz.inFrame(async (given) => void (await router.push(given)), to);
    await expect.poll(viz.text).toBe(text);
  }
  await expectPage('/', 'home');
  await expectPage({ name: '/users/' }, 'users all');
  await expectPage('/users/7', 'users user 7');
  await expectPage('/users/new', 'new');
  await expectPage('/about', 'about');
  await expectPage('/docs/a/b', 'docs 2');
  await expectPage('/no/where', 'lost no/where');

  const { diagnostics } = await viz.update({
    'src/pages/late.vue': `<script setup>definePage({ meta: {} })</script><template>late</template>`,
  });
  expect(diagnostics).toMatchObject([{ code: 'unread-setting', file: 'src/pages/late.vue' }]);
  await expectPage('/late', 'late');
});
