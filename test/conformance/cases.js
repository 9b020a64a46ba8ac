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

export const CASES = {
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
