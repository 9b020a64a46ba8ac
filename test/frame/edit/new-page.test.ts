// The spare frame, and the reader's place.
import { describe, expect, test } from 'vitest';
import { OK, openForEditing, PLACEMENTS } from '../../support/editing.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const D3 = '<script src="https://unpkg.com/d3-selection@3/dist/d3-selection.js"></script>';

describe.each(PLACEMENTS)('%s:', (placement) => {
  const open = (options?) => openForEditing(stage, placement, options);

  test('the spare has run the libraries, and the page runs in it as in a fresh load', async () => {
    const viz = await open();
    const script = (n) => ({ 'a.js': `console.log('file ${n}', typeof d3, document.readyState);` });
    await viz.run({
      'index.html': `<!doctype html><head>${D3}</head><body><script>console.log('inline', !!document.querySelector('p'));
        for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, () => console.log(type));</script>
        <p>text</p><script src=a.js></script><script type=module>console.log('module', document.compatMode, document.scripts.length)</script>`,
      ...script(1),
    });
    const spare = await viz.spare(() => window.d3);
    const fresh = await viz.logs();
    expect(fresh).toEqual([
      'inline false',
      'file 1 object loading',
      expect.stringMatching(/^module CSS1Compat/),
      'DOMContentLoaded',
      'load',
    ]);
    expect(await viz.page.locator('#stage iframe').count()).toBe(1);

    expect(await viz.update(script(2))).toEqual(OK('reloaded'));
    expect(await viz.frame()).toBe(spare);
    expect((await viz.logs()).slice(5)).toEqual(
      fresh.map((line) => line.replace('file 1', 'file 2')),
    );
  });

  test('a broken edit leaves the last good picture, and its error has its line', async () => {
    const viz = await open();
    const page = (inline, file = '') => ({
      'index.html': `${D3}\n<p>one</p>\n<script>\n${inline}\n</script><script src=a.js></script>`,
      'a.js': `\n${file}`,
    });
    await viz.run(page(''));
    for (const [files, place] of [
      [page('  nothing;'), { file: 'index.html', line: 4, column: 3 }],
      [page('let = ;'), { file: 'index.html', line: 4, code: 'syntax-error' }],
      [page('', 'let = ;'), { file: 'a.js', line: 2, code: 'syntax-error' }],
      [page('', `fetch('a.js').then(() => nothing);`), { file: 'a.js', line: 2 }],
    ]) {
      await viz.spare(() => window.d3);
      const result = await viz.update({
        ...files,
        'index.html': files['index.html'].replace('one', 'two'),
      });
      expect(result).toMatchObject({ status: 'failed', diagnostics: [place] });
      expect(await viz.text()).toBe('one');
    }
  });

  test('the page that was open, the hash, the scroll and the choices stay', async () => {
    const viz = await open();
    const script = (n) => ({
      'two.js': `import { select } from 'd3-selection';
        const draw = () => select('output').text('v${n} ' + [menu.value, document.querySelector('#late')?.value, on.checked, location.hash]);
        for (const type of ['input', 'change', 'hashchange']) addEventListener(type, draw);
        fetch('two.js').then(() => { tall.style.height = '3000px'; draw(); });
        window.addLate = () => select('body').append('input').attr('id', 'late').attr('type', 'range');`,
    });
    await viz.run({
      'index.html': '<a href="more/../two.html">two</a>',
      'two.html': `<a href="#/b">b</a><select id=menu><option>a<option>b</select><input type=checkbox id=on><output></output>
        <div id=box style="height: 50px; overflow: auto"><div style="height: 500px"></div></div><div id=tall></div><script type=module src=two.js></script>`,
      ...script(1),
    });
    const says = (text) => viz.shows(expect.stringContaining(text));
    await viz.click('a');
    await says('v1 a,,false,');
    const frame = await viz.frame();
    await frame.evaluate(() => void window.addLate());
    await frame.selectOption('#menu', 'b');
    await frame.check('#on');
    await frame.fill('#late', '20');
    await frame.click('a');
    await says('v1 b,20,true,#/b');
    await frame.evaluate(async () => {
      box.scrollTo(0, 120);
      scrollTo(0, 700);
      await new Promise((resolve) => (box.onscroll = resolve));
    });

    for (const n of [2, 3, 4]) {
      expect(await viz.update(script(n))).toEqual(OK('reloaded'));
      await says(`v${n} b,,true,#/b`);
      await expect.poll(() => viz.inFrame(() => [scrollY, box.scrollTop])).toEqual([700, 120]);
    }
    await viz.inFrame(() => void window.addLate());
    await says('v4 b,20,true,#/b');

    expect([await viz.restart(), await viz.text()]).toEqual([OK('reloaded'), 'two']);
  });

  test('the preview never takes the focus', async () => {
    const viz = await open();
    await viz.page.evaluate(() =>
      document.body.appendChild(document.createElement('textarea')).focus(),
    );
    const grab = `box.innerHTML = '<input autofocus><dialog><input></dialog>'; const input = box.firstChild;
      input.focus(); input.select(); window.focus(); box.lastChild.showModal();`;
    for (const files of [
      { 'index.js': `export const main = (box) => { ${grab} };` },
      { 'index.js': `export const main = (box) => { ${grab} }; // swapped` },
      { 'index.html': `<div id=box></div><script>${grab}</script>` },
    ]) {
      expect((await viz.run(files)).diagnostics).toEqual([]);
      await viz.page.keyboard.type('a');
    }
    expect(await viz.page.locator('textarea').inputValue()).toBe('aaa');
  });
});

test('the viz’s copy of a library runs ahead, and its data is fetched ahead while that is unchanged', async () => {
  const viz = await openForEditing(stage);
  const script = (n) => ({
    'a.js': `fetch('data.txt').then(async (answer) =>
      document.body.append([${n}, library, await answer.clone().text(), answer.url.slice(-8)].join(' ')));`,
  });
  await viz.run({
    'index.html': '<body><script src=library.min.js></script><script src=a.js></script>',
    'library.min.js': `var library = 'one';`,
    'data.txt': 'old',
    ...script(1),
  });
  const hasBoth = () =>
    window.library && performance.getEntriesByName(new URL('data.txt', location).href).length;
  for (const [changes, text] of [
    [script(2), '2 one old data.txt'],
    [{ 'data.txt': 'new' }, '2 one new data.txt'],
  ]) {
    const spare = await viz.spare(hasBoth);
    await viz.update(changes);
    expect([await viz.frame(), await viz.text()]).toEqual([spare, text]);
  }
  await viz.spare(hasBoth);
  await viz.update({ 'library.min.js': `var library = 'two';` });
  expect(await viz.text()).toBe('2 two new data.txt');
});

test('a minified script that goes on by itself finds the rest of its page', async () => {
  const viz = await openForEditing(stage);
  const page = (n) => ({ 'index.html': `<script src=app.min.js></script><p>${n}</p>` });
  await viz.run({
    ...page(1),
    'app.min.js': `window.ran = true; fetch('a.txt').then((answer) => answer.text())
      .then((text) => document.querySelector('p')?.append(text));`,
    'a.txt': 'a',
  });
  await viz.spare(() => window.ran);
  await viz.update(page(2));
  await viz.shows('2a');
  const spare = await viz.spare(() => window.__vizframe && !window.ran);
  await viz.update(page(3));
  expect([await viz.frame(), await viz.text()]).toEqual([spare, '3a']);
});

test('a package that is a module runs ahead, unless the viz may have set something up for it', async () => {
  const viz = await openForEditing(stage);
  stage.site.routes['/library.js'] = 'window.saw = String(window.setting); export default 1;';
  const page = (head) => ({
    'index.html': '<body><script type=module src=a.js></script>',
    'a.js': `${head} import one from '${stage.site.otherUrl.replace('127.0.0.1', 'localhost')}library.js'; document.body.append(saw);`,
    'set.js': `window.setting = 'set';`,
  });
  await viz.run(page(''));
  const spare = await viz.spare(() => window.saw);
  await viz.update(page('void 0;'));
  expect([await viz.frame(), await viz.text()]).toEqual([spare, 'undefined']);
  for (const head of [`import './set.js';`, `import './set.js'; void 0;`]) {
    await viz.spare();
    await viz.update(page(head));
    expect(await viz.text()).toBe('set');
  }
});

test('a library after an inline script does not run ahead, and a stylesheet is the newest', async () => {
  const viz = await openForEditing(stage);
  const page = (n) => ({
    'index.html': `<link rel=stylesheet href=a.css><body><script>document.write(typeof d3, ${n})</script>${D3}`,
    'a.css': `body { z-index: ${n} }`,
  });
  await viz.run(page(1));
  const spare = await viz.spare(() => document.styleSheets.length > 0);
  await viz.update(page(2));
  const zIndex = await viz.inFrame(() => getComputedStyle(document.body).zIndex);
  expect([await viz.frame(), await viz.text(), zIndex]).toEqual([spare, 'undefined2', '2']);
});

test('what the viz chose by itself, an edit can change', async () => {
  const viz = await openForEditing(stage);
  const page = (value) => ({
    'index.html': `<input id=a><script>a.value = '${value}'; a.dispatchEvent(new Event('input'));</script>`,
  });
  await viz.run(page('one'));
  await viz.update(page('two'));
  expect(await viz.inFrame(() => a.value)).toBe('two');
});

test.each([true, false])(
  'an image that a tag names always shows anew (editing: %s)',
  async (editing) => {
    const viz = await openForEditing(stage, 'served', { editing });
    const image = (width) => ({
      'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="5"/>`,
    });
    await viz.run({ 'index.html': `<img src=a.svg>${D3}`, ...image(1) });
    for (let width = 2; width < 8; width++) {
      expect(await viz.update(image(width))).toEqual(OK('reloaded'));
      expect(await viz.inFrame(() => document.images[0].naturalWidth)).toBe(width);
    }
  },
);

test.each([
  ['throws without the page', 'document.body.lang;'],
  ['waits for the page', `if (!document.body) await new Promise(() => {});`],
])('a package that %s does not run ahead again', async (_, code) => {
  const viz = await openForEditing(stage);
  stage.site.routes['/needy.js'] = `window.hasRun = true; ${code} export default 1;`;
  const page = (n) => ({
    'index.html': '<body><script type=module src=a.js></script>',
    'a.js': `import one from '${stage.site.url}needy.js'; document.body.append(one + ${n});`,
  });
  await viz.run(page(0));
  await viz.spare(() => window.hasRun);
  expect([await viz.update(page(1)), await viz.text()]).toEqual([OK('reloaded'), '2']);
  const spare = await viz.spare();
  expect([await viz.update(page(2)), await viz.frame()]).toEqual([OK('reloaded'), spare]);
});

test('a Vue component that draws only when a prop changes gets a new page for its script', async () => {
  const viz = await openForEditing(stage);
  const chart = (word, options = '') => ({
    'Chart.vue': `<script setup>import { ref, watch } from 'vue';
      const props = defineProps(['rows']), box = ref();
      watch([() => props.rows, ${options}], () => (box.value.innerHTML = '<b>${word} ' + props.rows + '</b>'));
      </script><template><p ref="box" /></template>`,
  });
  await viz.run({
    'index.html': '<div id=app></div><script type=module src=main.js></script>',
    'main.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app');`,
    'App.vue': `<script setup>import { onMounted, ref } from 'vue'; import Chart from './Chart.vue';
      const rows = ref(0); onMounted(() => (rows.value = 3));</script><template><Chart :rows="rows" /></template>`,
    'package.json': '{ "dependencies": { "vue": "^3" } }',
    ...chart('one'),
  });
  await viz.shows('one 3');
  expect([await viz.update(chart('two')), await viz.text()]).toEqual([OK('reloaded'), 'two 3']);
  const without = chart('two')['Chart.vue'].replace('watch([', '// watch([');
  expect([await viz.update({ 'Chart.vue': without }), await viz.text()]).toEqual([
    OK('reloaded'),
    '',
  ]);
  expect([await viz.update(chart('two')), await viz.text()]).toEqual([OK('reloaded'), 'two 3']);
  // It also draws when it gets its element.
  expect([await viz.update(chart('six', 'box')), await viz.text()]).toEqual([
    OK('swapped'),
    'six 3',
  ]);
});
