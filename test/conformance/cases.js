// Each case gets a new viz and its container, and throws if the browser does something else.

function same(actual, expected) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`Expected ${b}, but got ${a}`);
}

/** An entry whose `main` draws a value, and whose export `text` gives what is drawn. */
const draws = (top, expression) => `${top}
export const text = () => document.body.textContent;
export async function main(container, { state }) { container.textContent = ${expression}; }`;

async function shows(viz, edit, status, text) {
  same(await edit, { status, diagnostics: [] });
  same(await viz.call('text'), text);
}

const next = (viz, name) => new Promise((resolve) => viz.on(name, resolve));
const place = ({ code, file, line }) => `${code} ${file}:${line}`;
const manifest = (dependencies) => JSON.stringify({ dependencies });

/** The next console line that the edit leads to. */
async function logs(viz, edit, status) {
  const line = next(viz, 'console');
  same(await edit(), { status, diagnostics: [] });
  return (await line).text;
}

export const CASES = {
  async "a page's own main is swapped with its state"(viz) {
    const chart = (word) => ({
      'chart.js': `export const main = (box, { state }) => console.log('${word}', state.n);`,
    });
    await viz.run({
      'index.html': `<body><script type=module>import { main } from './chart.js';
        const draw = (state) => main(document.body, { state, setState: (next) => draw(next(state)) });
        draw({ n: 0 });</script>`,
      ...chart('one'),
    });
    await viz.setState({ n: 5 });
    same(await logs(viz, () => viz.update(chart('two')), 'swapped'), 'two 5');
  },

  async 'a new page comes from a spare, with its lines and the place of the reader'(viz) {
    const script = (code) => ({ 'a.js': `\n${code}` });
    await viz.run({
      'index.html': `<!doctype html><script src="${location.origin}/conformance/packages/classic@1.js"></script>
        <input id=a><div style="height: 2000px"></div><script src=a.js></script><script type=module src=b.js></script>`,
      'b.js': `export const place = () => [a.value, location.hash, scrollY, document.compatMode];
        export const waited = () => performance.now() - classic.ranAt > 400;
        export function go() { a.value = 'typed'; location.hash = 'b'; scrollTo(0, 300); classic.type(a); }`,
      ...script(''),
    });
    await viz.call('go');
    // The first edit makes it a viz that is edited, and only the library's age tells of a spare.
    let hadSpare = false;
    for (let n = 0; n < 10 && !hadSpare; n++) {
      await new Promise((resolve) => setTimeout(resolve, n === 0 ? 100 : 700));
      same(await viz.update(script(`void ${n};`)), { status: 'reloaded', diagnostics: [] });
      same(await viz.call('place'), ['typed', '#b', 300, 'CSS1Compat']);
      hadSpare = n > 0 && (await viz.call('waited'));
    }
    same(hadSpare, true);
    same((await viz.update(script('nothing;'))).diagnostics.map(place), ['runtime-error a.js:2']);
  },

  async 'a link leads to another page, which is linked and stays open'(viz) {
    const two = (word) => ({
      'two.ts': `console.log('${word}' as string, await (await fetch('a.txt')).text());`,
    });
    await viz.run({
      'index.html': `<a href=/two.html></a><script type=module>export const go = () => { setTimeout(() => document.links[0].click()); };</script>`,
      'two.html': '<script type=module src=two.ts></script>',
      'a.txt': 'file',
      ...two('one'),
    });
    const line = next(viz, 'console');
    await viz.call('go');
    same((await line).text, 'one file');
    same(await logs(viz, () => viz.update(two('two')), 'reloaded'), 'two file');
  },

  async 'a router finds its files, and a main that appends has one copy'(viz) {
    const index = (word) => ({
      'index.js': `export const text = () => document.body.textContent;
        history.pushState(null, '', location.pathname);
        const file = await (await fetch('a.txt')).text();
        export const main = (box) => { box.appendChild(document.createElement('p')).append('${word}', file); };`,
    });
    await shows(viz, viz.run({ ...index('one'), 'a.txt': '!' }), 'started', 'one!');
    for (const word of ['two', 'three'])
      await shows(viz, viz.update(index(word)), 'swapped', `${word}!`);
  },

  async "a Preact component keeps its hooks' state"(viz) {
    const preact = `${location.origin}/preact/`;
    const imports = {
      preact: `${preact}dist/preact.mjs`,
      'preact/hooks': `${preact}hooks/dist/hooks.mjs`,
    };
    const app = (word) => ({
      'App.js': `import { h } from 'preact'; import { useState } from 'preact/hooks';
        export function App() { const [id] = useState(() => (self.mounts = (self.mounts ?? 0) + 1)); return h('p', null, '${word}', id); }`,
    });
    await viz.run({
      'index.html': `<script type=importmap>${JSON.stringify({ imports })}</script><body><div id=root></div><script type=module>
        import { h, render } from 'preact'; import { App } from './App.js'; render(h(App), root);
        export const text = () => root.textContent;</script>`,
      ...app('one'),
    });
    await shows(viz, viz.update(app('two')), 'reloaded', 'two1');
    await shows(viz, viz.update(app('three')), 'swapped', 'three1');
  },

  async 'a swap keeps the state, and runs only what changed'(viz) {
    const index = draws(
      `import { a } from './a'; import { runs } from './b.ts';`,
      '[a, runs, state.n]',
    );
    const files = {
      'index.js': index,
      'a.js': 'export const a = 1;',
      'b.ts': 'export const runs: number = (self.runs = (self.runs ?? 0) + 1);',
    };
    await shows(viz, viz.run(files), 'started', '1,1,');
    await viz.setState({ n: 5 });
    for (const a of [2, 3])
      await shows(viz, viz.update({ 'a.js': `export const a = ${a};` }), 'swapped', `${a},1,5`);
  },

  async 'a cycle swaps, and so does what follows it'(viz) {
    const b = (word) =>
      `import { a } from './a'; export function b(n) { return a(n - 1) + '${word}'; }`;
    await viz.run({
      'index.js': draws(`import { a } from './a'; import './once';`, '[a(2), self.runs]'),
      'a.js': `import { b } from './b'; export function a(n) { return n ? b(n) : ''; }`,
      'b.js': b('x'),
      'once.js': 'self.runs = (self.runs ?? 0) + 1;',
    });
    await shows(viz, viz.update({ 'b.js': b('y') }), 'swapped', 'yy,1');
    await shows(viz, viz.update({ 'b.js': `export const b = () => 'z';` }), 'swapped', 'z,1');
  },

  async 'a new dependency comes in with the state, and shares a library'(viz) {
    const first = `import { shared } from 'shared'; self.first ??= shared;`;
    await viz.run({ 'index.js': draws(first, '0'), 'package.json': manifest({ shared: '1' }) });
    await viz.setState({ n: 5 });
    const edit = viz.update({
      'index.js': draws(
        `${first} import * as user from 'user';`,
        '[user.shared === first, state.n]',
      ),
      'package.json': manifest({ shared: '1', user: '1' }),
    });
    await shows(viz, edit, 'swapped', 'true,5');
  },

  async 'errors have their file and line, and the picture stays'(viz) {
    await viz.run({ 'index.js': draws(`import './a.js';`, '"good"'), 'a.js': '' });
    for (const [code, where] of [
      ['\n\nlet a = 1 2;', 'syntax-error a.js:3'],
      ['\nnothing();', 'runtime-error a.js:2'],
      ['\n\n\nfor (;;);', 'endless-loop a.js:4'],
    ]) {
      same((await viz.update({ 'a.js': code })).diagnostics.map(place), [where]);
      same(await viz.call('text'), 'good');
    }
    const line = next(viz, 'console');
    await shows(viz, viz.update({ 'a.js': `\nconsole.log('hi', [1]);` }), 'swapped', 'good');
    const { text, file, line: number } = await line;
    same([text, file, number], ['hi [1]', 'a.js', 2]);
  },

  async "a replaced module's timer ends"(viz) {
    const index = (name) => `setInterval(() => self.beats?.add('${name}'), 1);
      export function main() {}
      export async function listen() {
        self.beats = new Set();
        for (let round = 0; round < 5; round++) await new Promise((resolve) => setTimeout(resolve, 5));
        return [...beats];
      }`;
    await viz.run({ 'index.js': index('old') });
    await viz.run({ 'index.js': index('new') });
    same(await viz.call('listen'), ['new']);
  },

  async 'files reach fetch, tags and imports, and a change shows'(viz) {
    const top = `import rows from './a b.csv'; import './a.css';
      const size = async () => { const image = new Image(); image.src = 'dot.svg'; await image.decode(); return image.width; };
      const part = async () => (await fetch('/a.txt', { headers: { range: 'bytes=1-2' } })).text();`;
    const files = {
      'index.js': draws(
        top,
        '[rows[0].id, getComputedStyle(container).zIndex, await size(), await part()]',
      ),
      'a b.csv': 'id\n06075',
      'a.css': 'div { position: relative; z-index: 3 }',
      'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
      'a.txt': 'abcd',
    };
    await shows(viz, viz.run(files), 'started', '06075,3,7,bc');
    await shows(viz, viz.update({ 'a.txt': 'wxyz' }), 'swapped', '06075,3,7,xy');
  },

  async 'imports at one time wait for the top-level await that they share'(viz) {
    const part = (name) => `import { n } from './slow.js'; export default '${name}' + n;`;
    const files = {
      'index.js': draws(
        `const load = () => Promise.all([import('./a.js'), import('./a.js'), import('./b.js')]);`,
        '(await load()).map((each) => each.default)',
      ),
      'a.js': `${part('a')} import './later.js';`,
      'b.js': part('b'),
      // It waits for a module that the import of a.js has yet to run.
      'slow.js': `export const { n } = await import('./later.js');`,
      'later.js': 'await new Promise((resolve) => setTimeout(resolve, 50)); export const n = 1;',
    };
    await shows(viz, viz.run(files), 'started', 'a1,a1,b1');
  },

  async 'a module worker imports files'(viz) {
    const top = `const worker = new Worker(new URL('w.js', import.meta.url), { type: 'module' });
      const answer = new Promise((resolve, reject) => { worker.onmessage = ({ data }) => resolve(data); worker.onerror = reject; });`;
    const files = {
      'index.js': draws(top, 'await answer'),
      'w.js': `import n from './n'; postMessage(n);`,
      'n.json': '4',
    };
    await shows(viz, viz.run(files), 'started', '4');
  },

  async 'a page runs its scripts in order, and reloads with no history'(viz, container) {
    const page = (word) => ({
      'index.html': `<script type="module" src="m.js"></script><script src="c.js"></script>
        <script>addEventListener('DOMContentLoaded', () => order.push('loaded'))</script>`,
      'c.js': `self.order = ['classic'];`,
      'm.js': `order.push('${word}'); export const text = () => order.join();`,
    });
    const before = history.length;
    await shows(viz, viz.run(page('a')), 'started', 'classic,a,loaded');
    await shows(viz, viz.run(page('b')), 'reloaded', 'classic,b,loaded');
    same([history.length, container.querySelectorAll('iframe').length], [before, 1]);
  },
};
