import { describe, expect, test } from 'vitest';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

/** A module that notes each time it runs. */
const counted = (name, code) => `(window.ran ??= []).push('${name}');\n${code}`;
const ran = (viz) => viz.inFrame(() => window.ran.splice(0));

const COUNTER = {
  'index.js': counted(
    'index',
    `import { label } from './label.js';
    import './other.js';
    export function main(container, { state, setState }) {
      const button = container.querySelector('button') ?? container.appendChild(document.createElement('button'));
      button.textContent = label + ' ' + (state.count ?? 0);
      button.onclick = () => setState((old) => ({ ...old, count: (old.count ?? 0) + 1 }));
    }`,
  ),
  'label.js': counted('label', `export { word as label } from './word.js';`),
  'word.js': counted('word', `export const word = 'one';`),
  'other.js': counted('other', ''),
};
const word = (text) => ({ 'word.js': counted('word', `export const word = '${text}';`) });
const OK = (status) => ({ status, diagnostics: [] });

describe.each(['served', 'inline'])('in %s mode', (mode) => {
  const open = (options) => stage.open({ mode, ...options });
  const click = async (viz) => (await viz.frame()).click('button');

  test('a swap runs the changed module and its importers, and keeps the state and the page', async () => {
    const viz = await open();
    expect(await viz.run(COUNTER)).toEqual(OK('started'));
    expect(await ran(viz)).toEqual(['word', 'label', 'other', 'index']);
    await click(viz);
    await viz.inFrame(() => (document.mark = 'same'));

    expect(await viz.run({ ...COUNTER, ...word('two') })).toEqual(OK('swapped'));
    expect(await viz.text()).toBe('two 1');
    expect(await ran(viz)).toEqual(['word', 'label', 'index']);
    expect(await viz.inFrame(() => document.mark)).toBe('same');

    expect(await viz.update(word('two'))).toEqual(OK('unchanged'));
    expect(await viz.update({ 'README.md': '# Hello' })).toEqual(OK('unchanged'));
    expect(await ran(viz)).toEqual([]);

    expect(await viz.restart()).toEqual(OK('reloaded'));
    expect(await viz.text()).toBe('two 0');
  });

  test.each([
    ['a syntax error', { 'word.js': 'export const word = ;' }],
    ['an unclosed brace', { 'word.js': 'export const word = {' }],
    ['a missing file', { 'word.js': null }],
    ['a missing export', { 'word.js': 'export const other = 1;' }],
    ['a throw as it loads', { 'word.js': 'export const word = nothing;' }],
    ['a broken package.json', { 'package.json': '{' }],
    ['no entry', { 'index.js': null }],
    [
      'a main that throws half way',
      { 'index.js': `export const main = (c) => { c.innerHTML = ''; nothing; };` },
    ],
  ])('%s leaves the picture up, and the next edit recovers', async (_, broken) => {
    const viz = await open();
    await viz.run(COUNTER);
    await click(viz);
    const result = await viz.update(broken);
    expect(result.status).toBe('failed');
    expect(await viz.events('error')).toEqual(result.diagnostics);
    expect(await viz.page.getByRole('alert').innerText()).toContain(result.diagnostics[0].message);
    expect((await viz.update({})).status).toBe('failed');
    await click(viz);
    expect(await viz.text()).toBe('one 2');

    expect(await viz.run({ ...COUNTER, ...word('two') })).toEqual(OK('swapped'));
    expect(await viz.text()).toBe('two 2');
    expect(await viz.page.getByRole('alert').count()).toBe(0);
  });

  test('a burst of edits ends on the last one', async () => {
    const viz = await open();
    await viz.run(COUNTER);
    const statuses = await viz.page.evaluate(async () => {
      const edits = Array.from({ length: 50 }, (_, n) =>
        viz.update({ 'word.js': `export const word = 'w${n}';` }),
      );
      return (await Promise.all(edits)).map(({ status }) => status);
    });
    expect(statuses).toEqual([...Array(49).fill('superseded'), 'swapped']);
    expect(await viz.text()).toBe('w49 0');
  });

  test('an edit that is still loading never runs once a newer one has', async () => {
    const viz = await open();
    await viz.run(COUNTER);
    await ran(viz);
    const slow = viz.update({
      'word.js': `await new Promise((resolve) => (window.release = resolve)); export const word = 'slow';`,
    });
    await (await viz.frame()).waitForFunction(() => window.release);
    expect(await viz.update(word('new'))).toEqual(OK('swapped'));
    expect((await slow).status).toBe('superseded');
    await viz.inFrame(() => window.release());
    await viz.getState();
    expect(await ran(viz)).toEqual(['word', 'label', 'index']);
    expect(await viz.text()).toBe('new 0');
    expect(await viz.events('error')).toEqual([]);
  });

  test('cycles, dynamic imports and computed imports swap', async () => {
    const viz = await open();
    await viz.run({
      'index.js': `import { even } from './even';
        export async function main(container) {
          const language = 'fr';
          const [lazy, words] = await Promise.all([import('./lazy'), import('./words/' + language + '.js')]);
          container.textContent = [even(4), lazy.default, words.hello].join();
        }`,
      'even.js': `import { odd } from './odd'; export function even(n) { return n ? odd(n - 1) : 'even'; }`,
      'odd.js': `import { even } from './even'; export function odd(n) { return even(n - 1); }`,
      'lazy/index.js': `export default 'lazy';`,
      'words/fr.js': `export const hello = 'salut';`,
      'words/broken.js': `import './nowhere.js';`,
    });
    expect(await viz.text()).toBe('even,lazy,salut');
    for (const [change, text] of [
      [
        { 'odd.js': `import { even } from './even'; export const odd = (n) => even(n - 1) + '!';` },
        'even!!,lazy,salut',
      ],
      [{ 'lazy/index.js': `export default 'idle';` }, 'even!!,idle,salut'],
      [{ 'words/fr.js': `export const hello = 'bonjour';` }, 'even!!,idle,bonjour'],
    ]) {
      expect(await viz.update(change)).toEqual(OK('swapped'));
      expect(await viz.text()).toBe(text);
    }
  });

  test('a large untouched part keeps its values and its live bindings', async () => {
    const viz = await open();
    const leaves = Array.from({ length: 25 }, (_, n) => `leaf${n}.js`);
    const large = (code) => leaves.map((leaf) => `import './${leaf}';`).join('') + code;
    const index = (label) => `import kept from './fixed.js';
      import { count, bump } from './live.js';
      export function main(container) {
        bump();
        container.textContent = ['${label}', kept, count];
      }`;
    await viz.run({
      ...Object.fromEntries(leaves.map((leaf) => [leaf, ''])),
      'fixed.js': large(`export default 'run ' + (window.runs = (window.runs ?? 0) + 1);`),
      'live.js': large(`export let count = 0; export const bump = () => count++;`),
      'index.js': index('a'),
    });
    await viz.update({ 'index.js': index('b') });
    await viz.update({ 'index.js': index('c') });
    expect(await viz.text()).toBe('c,run 1,1');
    await viz.setState({});
    expect(await viz.text()).toBe('c,run 1,2');
    await viz.update({ 'leaf0.js': 'void 0;' });
    expect(await viz.text()).toBe('c,run 2,1');
  });

  test('an imported viz swaps its importers, through another viz too', async () => {
    const viz = await open({
      vizzes: {
        '@a/middle': { 'index.js': `export { word } from '@b/far_away/lib/word';` },
        '@b/far_away': {
          'lib/word.js': `export const word = await (await fetch(new URL('w.txt', import.meta.url))).text();`,
          'lib/w.txt': 'far',
        },
      },
    });
    await viz.run({ ...COUNTER, 'word.js': `export { word } from '@a/middle';` });
    await click(viz);
    expect(await viz.text()).toBe('far 1');
    await ran(viz);
    await viz.page.evaluate(() => (vizzes['@b/far_away']['lib/w.txt'] = 'near'));
    expect(await viz.invalidate('@b/far_away')).toEqual(OK('swapped'));
    expect(await viz.text()).toBe('near 1');
    expect(await ran(viz)).toEqual(['label', 'index']);
    expect(await viz.invalidate('@a/middle')).toEqual(OK('unchanged'));
  });

  test('import.meta.hot accepts, disposes and hands on data', async () => {
    const viz = await open();
    const self = (text) => `
      const { hot } = import.meta;
      own.textContent = '${text}' + (hot.data.runs ?? 0);
      hot.dispose((data) => (data.runs = (data.runs ?? 0) + 1));
      hot.accept();`;
    await viz.run({
      'index.html': '<p id=own></p><p id=dep></p><script type=module src=page.js></script>',
      'page.js': `import './own.js'; import { text } from './dep.js';
        dep.textContent = text;
        import.meta.hot.accept('./dep.js', (next) => (dep.textContent = next.text));`,
      'own.js': self('a'),
      'dep.js': `export const text = 'x';`,
    });
    expect(await viz.update({ 'own.js': self('b') })).toEqual(OK('swapped'));
    expect(await viz.update({ 'own.js': self('c'), 'dep.js': `export const text = 'y';` })).toEqual(
      OK('swapped'),
    );
    expect(await viz.text()).toBe('c2\n\ny');
  });

  test('rows that were changed in place are fresh again, and are not loaded for nothing', async () => {
    const viz = await open();
    const data = (factor) =>
      counted(
        'data',
        `import rows from './a.csv'; for (const d of rows) d.v *= ${factor}; export { rows };`,
      );
    const index = (top = '') => `import { rows } from './data.js'; ${top}
      export const main = (container) => { container.textContent = rows.map((d) => d.v).join(); };`;
    await viz.run({ 'index.js': index(), 'data.js': data(2), 'a.csv': 'v\n1\n2\n' });
    await viz.update({ 'data.js': data(3) });
    expect(await viz.text()).toBe('3,6');
    await ran(viz);

    await viz.update({ 'index.js': index('rows.reverse();') });
    expect(await ran(viz)).toEqual([]);
    await viz.update({ 'index.js': index('rows.reverse(); void 0;') });
    expect(await viz.text()).toBe('6,3');
  });

  test('data that holds itself is watched too', async () => {
    const viz = await open();
    await viz.page.evaluate((mode) => {
      const code =
        'const ring = { items: [{ v: 1 }] }; ring.items.push(ring); export default ring;';
      const plugins = [{ extensions: ['.ring'], load: () => ({ code, data: true }) }];
      window.viz.dispose();
      window.viz = window.create({ mode, plugins });
    }, mode);
    const index = (factor) => `import ring from './a.ring'; ring.items[1].items[0].v *= ${factor};
      export const main = (container) => { container.textContent = ring.items[0].v; };`;
    await viz.run({ 'index.js': index(2), 'a.ring': '' });
    expect(await viz.update({ 'index.js': index(3) })).toEqual(OK('swapped'));
    expect(await viz.text()).toBe('3');
  });

  test('imported CSS is there before its importer, changes in place and goes with its import', async () => {
    const viz = await open();
    const color = () => viz.inFrame(() => getComputedStyle(document.body).color);
    const index = (imports) =>
      counted(
        'index',
        `${imports} const seen = getComputedStyle(document.body).color;
      export const main = (container) => { container.textContent = seen; };`,
      );
    await viz.run({
      'index.js': index(`import './a.css';`),
      'a.css': `@import 'parts/base.css';`,
      'parts/base.css': 'body { color: rgb(1, 0, 0) }',
      'b.css': 'body { color: rgb(3, 0, 0) }',
    });
    expect(await viz.text()).toBe('rgb(1, 0, 0)');
    await ran(viz);
    expect(await viz.update({ 'parts/base.css': 'body { color: rgb(2, 0, 0) }' })).toEqual(
      OK('swapped'),
    );
    expect([await color(), await ran(viz)]).toEqual(['rgb(2, 0, 0)', []]);

    await viz.update({ 'index.js': index(`import './a.css'; import './b.css';`) });
    expect(await viz.text()).toBe('rgb(3, 0, 0)');
    await viz.update({ 'index.js': index(`import './b.css'; import './a.css';`) });
    expect(await color()).toBe('rgb(2, 0, 0)');
    await viz.update({ 'index.js': index(`import './b.css'; nothing;`) });
    expect(await color()).toBe('rgb(2, 0, 0)');
    await viz.update({ 'index.js': index('') });
    expect(await color()).toBe('rgb(0, 0, 0)');
  });

  test('a linked stylesheet changes in place', async () => {
    const viz = await open();
    await viz.run({
      'index.html': `<link rel=stylesheet href="css/a.css"><body><script>window.first = getComputedStyle(document.body).color</script>`,
      'css/a.css': 'body { color: rgb(1, 0, 0); margin: 33px }',
    });
    expect(await viz.update({ 'css/a.css': 'body { color: rgb(2, 0, 0) }' })).toEqual(
      OK('swapped'),
    );
    const style = () => [
      window.first,
      getComputedStyle(document.body).color,
      getComputedStyle(document.body).margin,
    ];
    expect(await viz.inFrame(style)).toEqual(['rgb(1, 0, 0)', 'rgb(2, 0, 0)', '8px']);
  });

  test('a change to a fetched file shows, with the state if main fetches it again', async () => {
    const viz = await open();
    await viz.run({
      'index.js': `export async function main(container, { state }) {
        container.textContent = await (await fetch('a.txt')).text() + (state.n ?? '');
      }`,
      'a.txt': 'one',
    });
    await viz.setState({ n: 1 });
    await expect.poll(viz.text).toBe('one1');
    expect(await viz.update({ 'a.txt': 'two' })).toEqual(OK('swapped'));
    expect(await viz.text()).toBe('two1');

    await viz.update({
      'index.js': `export function main(container, { state, setState }) {
        if (state.text) container.textContent = state.text;
        else fetch('/a.txt').then((r) => r.text()).then((text) => setState({ text }));
      }`,
    });
    await expect.poll(viz.text).toBe('two');
    expect(await viz.update({ 'a.txt': 'three' })).toEqual(OK('reloaded'));
    await expect.poll(viz.text).toBe('three');
  });

  test('an image that changes under the same URL shows its new bytes', async () => {
    const viz = await open();
    const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="5"/>`;
    const widths = () => viz.inFrame(() => [...document.images].map((image) => image.naturalWidth));
    await viz.run({
      'index.js': `import url from './b.svg';
        export const main = (container) => { container.innerHTML = '<img src="a.svg"><img src="' + url + '">'; };`,
      'a.svg': svg(10),
      'b.svg': svg(20),
    });
    await viz.setState({ kept: true });
    await expect.poll(widths).toEqual([10, 20]);
    expect((await viz.update({ 'b.svg': svg(21) })).status).toBe('swapped');
    await expect.poll(widths).toEqual([10, 21]);
    await viz.update({ 'a.svg': svg(11) });
    await expect.poll(widths).toEqual([11, 21]);
    expect(await viz.getState()).toEqual({ kept: true });
  });

  test('a module worker imports packages and files, and follows an edit', async () => {
    const viz = await open();
    await viz.run({
      'index.js': `const worker = new Worker(new URL('./work/sum.ts', import.meta.url), { type: 'module' });
        const answer = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
        export const main = async (container) => { container.textContent = await answer; };`,
      'work/sum.ts': `import { sum } from 'd3-array'; import numbers from '../numbers'; postMessage(sum(numbers as number[]));`,
      'numbers.json': '[1, 2]',
    });
    expect(await viz.text()).toBe('3');
    expect(await viz.update({ 'numbers.json': '[1, 2, 4]' })).toEqual(OK('swapped'));
    expect(await viz.text()).toBe('7');
  });
});
