// Ordinary code that was not written to run twice in one page. An edit shows what a fresh load shows.
import { describe, expect, test } from 'vitest';
import { OK, openForEditing } from '../../support/editing.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const main = (body, head = '') =>
  `${head}\nexport function main(box, { state, setState }) {\n${body}\n}`;
const add = (parent, tag = 'p') => `${parent}.appendChild(document.createElement('${tag}'))`;
const SELECT = `import { select } from 'd3-selection';`;

/** Runs four versions of index.js, whose `$N` counts them. Gives the statuses of the edits. */
async function edit(viz, code, files = {}) {
  const version = (n) => ({ 'index.js': code.replaceAll('$N', n) });
  expect(await viz.run({ ...files, ...version(0) })).toEqual(OK('started'));
  const statuses = [];
  for (const n of [1, 2, 3]) {
    await viz.shows(expect.stringContaining(`v${n - 1}`));
    statuses.push((await viz.update(version(n))).status);
  }
  expect(await viz.events('error')).toEqual([]);
  return [...new Set(statuses)].join();
}

describe.each(['served', 'inline'])('in %s mode, there is one copy of', (mode) => {
  const NEEDS_A_PAGE = /waits for the document|custom element|closure|state holds|behind a test/;
  test.each([
    ['what main appends', main(`${add('box')}.append('v$N');`)],
    ['a tooltip in the body', main(`box.textContent = ''; ${add('document.body')}.append('v$N');`)],
    [
      'what main appends further in',
      main(`${add(`(box.firstChild ?? ${add('box', 'div')})`)}.append('v$N');`),
    ],
    [
      'what main only enters',
      main(`select(box).selectAll('p').data([0]).enter().append('p').text('v$N');`, SELECT),
    ],
    ['what main draws once', main(`if (box.firstChild) return; ${add('box')}.append('v$N');`)],
    ['what main keeps in a variable', main(`(p ??= ${add('box')}).textContent = 'v$N';`, 'let p;')],
    [
      'what main appends once its data has come',
      main(`fetch('a.txt').then(() => ${add('box')}.append('v$N'));`),
    ],
    [
      'what an async main appends',
      `export async function main(box) { await fetch('a.txt'); ${add('box')}.append('v$N'); }`,
    ],
    [
      'what top-level code appends in a callback',
      main('', `fetch('a.txt').then(() => ${add('document.body')}.append('v$N'));`),
    ],
    [
      'what top-level code draws in the container',
      main('', `${add(`document.getElementById('viz-container')`)}.append('v$N');`),
    ],
    [
      'what an untouched helper made and remembers',
      main('', `import { tip } from './tip.js'; tip().textContent = 'v$N';`),
    ],
    [
      'what an untouched helper has in a closure',
      main(`tip(box).textContent = 'v$N';`, `import { tip } from './closed.js';`),
    ],
    [
      'what main builds behind a test of state',
      main(
        `if (!state.isBuilt) { ${add('box')}; return setState({ isBuilt: true }); } select(box).select('p').text('v$N');`,
        SELECT,
      ),
    ],
    [
      'what main builds behind a test of state, and throws without',
      main(
        `if (!state.isBuilt) { ${add('box')}; return setState({ isBuilt: true }); } box.firstChild.textContent = 'v$N'; return () => {};`,
      ),
    ],
    [
      'what the state holds',
      main(`if (!state.p) return setState({ p: ${add('box')} }); state.p.textContent = 'v$N';`),
    ],
    [
      'what an untouched module adds once its data has come',
      main(`box.textContent = 'v$N';`, `import './late.js';`),
    ],
    [
      'a menu that comes once an observer has given the width',
      main(`if (!state.width) return void new ResizeObserver(() => setState({ width: box.clientWidth })).observe(box);
        ${add('box')}.append('v$N');`),
    ],
    [
      'what waits for the document',
      main(
        '',
        `addEventListener('DOMContentLoaded', () => (document.body.firstChild.innerHTML = '<p>v$N'));`,
      ),
    ],
    [
      'a custom element',
      main(
        `box.innerHTML = '<p><my-word></my-word>';`,
        `customElements.define('my-word', class extends HTMLElement { connectedCallback() { this.append('v$N'); } });`,
      ),
    ],
  ])('%s', async (name, code) => {
    const viz = await openForEditing(stage, mode);
    const files = {
      'a.txt': '',
      'closed.js': `export const tip = ((p) => (box) => (p ??= ${add('box')}))();`,
      'late.js': `fetch('a.txt').then(() => ${add('document.body')});`,
      'tip.js': `let p; export const tip = () => (p ??= ${add('document.body')});`,
    };
    expect(await edit(viz, code, files)).toBe(NEEDS_A_PAGE.test(name) ? 'reloaded' : 'swapped');
    await viz.shows('v3');
    await expect.poll(() => viz.count('p')).toBe(1);
  });
});

/** All of the document that the viz can have had a hand in. */
const documentOf = (viz) =>
  viz.inFrame(() => {
    const copy = document.documentElement.cloneNode(true);
    for (const script of copy.querySelectorAll('script')) script.remove();
    // The frame sets this, in its own time.
    copy.querySelector('body').removeAttribute('data-overflows');
    return copy.outerHTML;
  });

describe('nothing stays of a line that is commented out:', () => {
  const chart = `const svg = select(box).selectAll('svg').data([0]).join('svg');
    if (!state.isSet) return setState({ isSet: true });`;
  const hear = `() => (window.heard = true)`;
  test.each([
    `svg.selectAll('text').data([0]).join('text').text('a note');`,
    `svg.attr('opacity', 0.5);`,
    `box.style.background = 'red'; box.className = 'dark';`,
    `document.body.classList.add('dark'); document.documentElement.style.color = 'red';`,
    `${add('document.head', 'style')}.append('p { color: red }');`,
    `select('head').append('style').text('p { color: red }');`,
    `box.addEventListener('click', ${hear});`,
    `box.onclick = ${hear};`,
    `window.onclick = ${hear};`,
    `select(box).on('click', ${hear});`,
    `select(window).on('click', ${hear});`,
  ])('%s', async (line) => {
    const viz = await openForEditing(stage);
    const run = (text) => viz.run({ 'index.js': main(`${chart}\n${text}`, SELECT) });
    await run('');
    const fresh = await documentOf(viz);
    expect(await run(line)).toEqual(OK('swapped'));
    await run(`// ${line}`);
    if (line.startsWith('svg')) expect(await viz.reasons()).toEqual([]);
    expect(await documentOf(viz)).toBe(fresh);
    const click = () => (document.querySelector('#viz-container').click(), window.heard);
    expect(await viz.inFrame(click)).toBe(undefined);
  });
});

describe('an edit leaves what a fresh load would, of', () => {
  const click = `() => box.append('heard $N')`;
  const style = (css) =>
    `Object.assign(document.createElement('style'), { textContent: '${css}' })`;
  const MARKUP = `<title>Own</title><style></style><button>b</button><canvas></canvas><input value=3><ul></ul>
    <dialog></dialog><div popover id=pop></div><svg><use xlink:href="#a" /></svg><div id=box></div>
    <script type=module>import { main } from './index.js'; main(box, { state: {}, setState() {} });</script>`;
  const $ = (selector) => `document.querySelector('${selector}')`;
  const look = (viz) =>
    viz.inFrame(() => {
      document.querySelector('button')?.click();
      dispatchEvent(new Event('ping'));
      return Array.from(document.querySelectorAll('body, body :not(script)'), (each) => {
        const { color, opacity, display } = getComputedStyle(each);
        return [color, opacity, display, each.value, each.toDataURL?.(), each.matches(':modal')];
      });
    });

  /** What is between « and » is in the first two versions, and not in the last. */
  async function compare(code, files, status = 'swapped') {
    const version = (n) => ({
      ...files,
      'a.txt': '',
      'index.js': code.replaceAll('$N', n).replace(/«(.*?)»/gs, n < 2 ? '$1' : ''),
    });
    const viz = await openForEditing(stage);
    const show = async (n) => {
      const result = await viz.run(version(n));
      await viz.shows(expect.stringContaining(`v${n}`));
      return result;
    };
    await show(0);
    expect([await show(1), await show(2)]).toEqual([OK(status), OK(status)]);
    const edited = [await look(viz), await documentOf(viz)];
    await viz.stop();
    await show(2);
    expect(edited).toEqual([await look(viz), await documentOf(viz)]);
  }

  test.each([
    ['the title', `«document.title = 'Other';»`],
    [
      'an adopted sheet',
      `«const sheet = new CSSStyleSheet(); sheet.replaceSync('ul { color: red }'); document.adoptedStyleSheets.push(sheet);»`,
    ],
    ['an inserted rule', `«document.styleSheets[0].insertRule('ul { color: red }');»`],
    [
      'two styles at once',
      `«document.head.prepend(${style('ul { color: red }')}, ${style('p {}')});»`,
    ],
    ['an animation that fills', `«box.animate({ opacity: [0.5, 0.5] }, { fill: 'both' });»`],
    ["a listener on the page's button", `${$('button')}.addEventListener('click', ${click});`],
    ['a handler on it', `«${$('button')}.onclick = ${click};»`],
    ['a handler on the body', `«document.body.onclick = ${click};»`],
    [
      "the page's canvas",
      `const pen = ${$('canvas')}.getContext('2d'); pen.translate(9, 0); pen.fillRect($N, 0, 1, 1);`,
    ],
    ["the page's field", `«${$('input')}.value = 9;»`],
    ['a popover and a dialog', `«${$('dialog')}.showModal(); pop.showPopover();»`],
    ['an attribute with a prefix', `«select('use').attr('xlink:href', '#b');»`],
    [
      "a zoom on the page's SVG",
      `const z = zoom().on('zoom', (event) => select('use').attr('x', event.transform.k)); select('svg').call(z).call(z.scaleBy, 2);`,
    ],
    [
      'what an async main adds outside its container',
      `return fetch('a.txt').then(() => { select('ul').append('li'); select('body').append('p'); box.append('v$N'); });`,
    ],
  ])('%s', (_, line) =>
    compare(main(`${line} box.append('v$N');`, `${SELECT} import { zoom } from 'd3-zoom';`), {
      'index.html': MARKUP,
    }),
  );

  const bus = `addEventListener('ping', () => it.dispatchEvent(new Event('x')));`;
  const scale = `for (const row of it) row.n *= 10; box.append(JSON.stringify(it));`;
  test.each([
    ['rows that main scales', `export const it = Array.of({ n: 1 });`, scale],
    ['such rows in a default export', `export default [{ n: 1 }];`, scale],
    ['rows that main sorts', `export const it = [3, 1, 2];`, `«it.sort();» box.append(it);`],
    ['a nested list', `export const it = { all: [] };`, `box.append(it.all.push(0));`],
    [
      'a store',
      `class Store { all = []; } export const it = new Store();`,
      `box.append(it.all.push(0));`,
    ],
    [
      'an event target',
      `export const it = new EventTarget(); ${bus}`,
      `it.addEventListener('x', ${click});`,
    ],
    [
      'a worker',
      `export const it = new Worker('a.txt'); ${bus}`,
      `it.addEventListener('x', ${click});`,
    ],
    [
      'a button',
      `export const it = ${add('document.body', 'button')};`,
      `it.addEventListener('click', ${click});`,
    ],
    [
      'a canvas',
      `export const it = ${add('document.body', 'canvas')}.getContext('2d');`,
      `it.fillRect($N, 0, 1, 1);`,
    ],
    [
      'a list that it fills once its data has come',
      `const list = ${add('document.body', 'ul')}; export const it = fetch('a.txt').then(() => ${add('list', 'li')});`,
      `return it.then(() => box.append('v$N'));`,
    ],
  ])('what a helper keeps: %s', (_, helper, line) => {
    const head = `import ${helper.includes('default') ? 'it' : '{ it }'} from './helper.js';`;
    return compare(main(`${line} box.append('v$N');`, head), { 'helper.js': helper });
  });

  test('a style and a class of the body that both top-level code and main have set', () => {
    const set = (name, value) =>
      `document.body.style.${name} = '${value}'; document.body.classList.add('${name}${value}');`;
    return compare(main(`${set('color', 'red')} box.append('v$N');`, set('zIndex', '$N')), {});
  });

  test.each([
    [
      'a head that is made anew',
      main(`document.head.innerHTML += '<style></style>'; box.append('v$N');`),
    ],
    [
      'a style that D3 adds once',
      main(
        `if (!${$('#s')}) select('head').append('style').attr('id', 's').text('/*$N*/'); box.append('v$N');`,
        SELECT,
      ),
    ],
    [
      "a helper's element that an async main shows",
      main(
        `return fetch('a.txt').then(() => { it.append('v$N'); box.append(it); });`,
        `import { it } from './helper.js';`,
      ),
    ],
  ])('%s, by a new page', (_, code) =>
    compare(code, { 'helper.js': `export const it = document.createElement('p');` }, 'reloaded'),
  );

  test("a broken edit leaves the page's canvas, title and listeners as they were", async () => {
    const viz = await openForEditing(stage);
    const index = (n, more = '') => ({
      'index.js':
        main(`document.title = ${n}; ${$('canvas')}.getContext('2d').fillRect(${n}, 0, 1, 1);
        ${$('button')}.addEventListener('click', () => (${$('input')}.value = 'by ${n}')); ${more}`),
    });
    await viz.run({ 'index.html': MARKUP, ...index(1) });
    const good = [await look(viz), await documentOf(viz)];
    expect((await viz.update(index(2, 'nothing;'))).status).toBe('failed');
    expect([await look(viz), await documentOf(viz)]).toEqual(good);
  });
});

test("a page's own markup is as it was written when its main is called again", async () => {
  const viz = await openForEditing(stage);
  const chart = (body) => ({ 'chart.js': main(body) });
  await viz.run({
    'index.html': `<h1>Title</h1><select></select><div id=box><i>wait</i><svg></svg></div>
      <script type=module>import { main } from './chart.js'; main(box, { state: {}, setState() {} });
      document.body.append('footer');</script>`,
    ...chart(''),
  });
  const fresh = await documentOf(viz);
  const drawing = `box.firstChild.remove(); box.firstChild.innerHTML += '<g/>'; box.firstChild.id = 'a';
    document.querySelector('h1').textContent = 'Other'; document.querySelector('select').add(new Option());`;
  await viz.update(chart(drawing));
  expect(await viz.update(chart(`${drawing};`))).toEqual(OK('swapped'));
  expect([await viz.count('option'), await viz.count('g')]).toEqual([1, 1]);
  await viz.update(chart(''));
  expect(await documentOf(viz)).toBe(fresh);
});

test.each([
  ['a variable', `let isOn; export const listen = () => { if (!isOn) ON; isOn = true; };`],
  ['a closure', `export const listen = ((isOn) => () => { if (!isOn) ON; isOn = true; })();`],
])('a listener that a helper adds once, by %s, is there once', async (_, helper) => {
  const viz = await openForEditing(stage);
  const files = {
    'once.js': helper.replace('ON', `addEventListener('ping', () => window.pings++)`),
  };
  const pings = () => ((window.pings = 0), dispatchEvent(new Event('ping')), window.pings);
  const head = `import { listen } from './once.js';`;
  for (const code of [
    main(`listen(); box.append('v$N');`, head),
    main(`box.append('v$N');`, `${head} listen();`),
  ]) {
    await viz.page.evaluate(() => window.viz.stop());
    await edit(viz, code, files);
    expect(await viz.inFrame(pings)).toBe(1);
  }
});

test('an observer that is started once follows its element, until its own code is edited', async () => {
  const viz = await openForEditing(stage);
  const index = (word, margin) => ({
    'index.js': main(`const plot = box.firstChild ?? ${add('box', 'div')};
      if (!state.width) new ResizeObserver(() => setState({ width: plot.clientWidth - ${margin} })).observe(plot);
      plot.textContent = '${word} ' + state.width;`),
  });
  await viz.run(index('a', 0));
  await viz.shows('a 800');
  expect(await viz.update(index('b', 0))).toEqual(OK('swapped'));
  await viz.page.evaluate(() => (stage.style.width = '600px'));
  await viz.shows('b 600');
  await viz.update(index('b', 10));
  await viz.page.evaluate(() => (stage.style.width = '500px'));
  await viz.shows('b 490');
  expect(await viz.reasons()).toEqual(['started-once']);
});

test("the reader's scroll, focus and controls stay", async () => {
  const viz = await openForEditing(stage);
  const index = (word) => ({
    'index.js':
      main(`box.innerHTML = '<input><output></output><ul style="height: 50px; overflow: auto"><li style="height: 500px">';
      box.firstChild.oninput = ({ target }) => (target.nextSibling.value = '${word} ' + target.value);`),
  });
  await viz.run(index('a'));
  await (await viz.frame()).click('input');
  await viz.page.keyboard.type('typed');
  await viz.page.keyboard.press('ArrowLeft');
  await viz.inFrame(
    () =>
      new Promise((resolve) =>
        Object.assign(document.querySelector('ul'), { onscroll: resolve, scrollTop: 99 }),
      ),
  );
  expect(await viz.update(index('b'))).toEqual(OK('swapped'));
  const place = () => [
    document.activeElement.selectionStart,
    document.querySelector('ul').scrollTop,
  ];
  expect([await viz.text(), await viz.inFrame(place)]).toEqual(['b typed', [4, 99]]);
});

describe('a main that waits', () => {
  const index = (color, more = '') => ({
    'index.js': `export async function main(box) { await window.gate; ${more}
      box.insertAdjacentHTML('beforeend', '<p style="margin: 0; height: 500px; background: ${color}">${color}'); }`,
  });
  const hold = (viz) =>
    viz.inFrame(() => void (window.gate = new Promise((resolve) => (window.open = resolve))));

  test('leaves the old picture in sight until it has drawn', async () => {
    const viz = await openForEditing(stage);
    await viz.run(index('red'));
    const before = await viz.page.screenshot();
    await hold(viz);
    const edited = viz.update(index('blue'));
    await expect.poll(() => viz.count('p')).toBe(0);
    expect((await viz.page.screenshot()).equals(before)).toBe(true);
    await viz.inFrame(() => window.open());
    expect([await edited, await viz.text()]).toEqual([OK('swapped'), 'blue']);
    expect((await viz.page.screenshot()).equals(before)).toBe(false);
  });

  test('gives way to the old picture if it then throws', async () => {
    const viz = await openForEditing(stage);
    await viz.run(index('red'));
    expect((await viz.update(index('blue', 'nothing;'))).status).toBe('failed');
    expect(await viz.text()).toBe('red');
  });

  test('adds nothing once a newer one has overtaken it', async () => {
    const viz = await openForEditing(stage);
    await viz.run(index('red'));
    await hold(viz);
    void viz.update(index('green'));
    await expect.poll(() => viz.count('p')).toBe(0);
    const last = viz.update(index('blue', 'window.isLast = true;'));
    await viz.inFrame(() => (window.gate = undefined));
    await last;
    await viz.inFrame(() => window.open());
    await viz.shows('blue');
  });
});

test('a drag draws in place, and its end afresh', async () => {
  const viz = await openForEditing(stage);
  const index = (size) => ({
    'index.js': main(
      `select(box).selectAll('p').data([0]).join((enter) => enter.append('p').text(${size}))
        .transition().duration(1e6).style('width', '${size}px');`,
      `${SELECT} import 'd3-transition';`,
    ),
  });
  await viz.run(index(1));
  for (const size of [2, 3])
    await viz.page.evaluate(
      (changes) => window.viz.update(changes, { dragging: true }),
      index(size),
    );
  expect(await viz.text()).toBe('1');
  expect([await viz.update({}), await viz.text()]).toEqual([OK('swapped'), '3']);
});

test('a Leaflet map is the edited one', async () => {
  const viz = await openForEditing(stage);
  const code = main(
    `L.popup().setLatLng([0, 0]).setContent('v$N').openOn(L.map(box).setView([0, 0], 2));`,
    `import * as L from 'leaflet/dist/leaflet-src.esm.js';`,
  );
  await edit(viz, code);
  expect(await viz.count('.leaflet-map-pane')).toBe(1);
  await viz.shows(expect.stringContaining('v3'));
});

/** The versions that call `beat` in five frames. */
const beating = (viz) =>
  viz.inFrame(async () => {
    const versions = new Set();
    window.beat = (version) => void versions.add(version);
    for (let round = 0; round < 5 || versions.size === 0; round++)
      await new Promise(requestAnimationFrame);
    return [...versions];
  });

describe.each([
  ['main', (code, head) => main(`box.textContent = 'v$N'; ${code}`, head)],
  ['top-level code', (code, head) => main(`box.textContent = 'v$N';`, head + code)],
])('started by %s,', (_, write) => {
  test('only the newest d3.timer ticks', async () => {
    const viz = await openForEditing(stage);
    await edit(viz, write('timer(() => window.beat?.($N));', `import { timer } from 'd3-timer';`));
    expect(await beating(viz)).toEqual([3]);
  });

  test('only the newest force simulation ticks', async () => {
    const viz = await openForEditing(stage);
    const simulation = `forceSimulation([{}]).alphaDecay(0).on('tick', () => window.beat?.($N));`;
    await edit(viz, write(simulation, `import { forceSimulation } from 'd3-force';`));
    expect(await beating(viz)).toEqual([3]);
  });

  test('only the newest chain of animations goes on', async () => {
    const viz = await openForEditing(stage);
    const chain = `(function go() { window.beat?.($N); document.body.animate({}, 1).onfinish = go; })();`;
    await edit(viz, write(chain, ''));
    expect(await beating(viz)).toEqual([3]);
  });

  test('only the newest channel hears', async () => {
    const viz = await openForEditing(stage);
    await edit(viz, write(`new BroadcastChannel('c').onmessage = () => window.beat?.($N);`, ''));
    await viz.inFrame(() => {
      const channel = new BroadcastChannel('c');
      setInterval(() => channel.postMessage(0), 5);
    });
    expect(await beating(viz)).toEqual([3]);
  });

  test('three.js has one loop and one context', async () => {
    const viz = await openForEditing(stage);
    const scene = `const renderer = new WebGLRenderer(); (window.made ??= []).push(renderer);
      document.body.append(renderer.domElement); renderer.setAnimationLoop(() => window.beat?.($N));`;
    await edit(viz, write(scene, `import { WebGLRenderer } from 'three';`));
    expect([await beating(viz), await viz.inFrame(() => window.made.length)]).toEqual([[3], 1]);
  });
});

describe('swaps go on for', () => {
  test.each([
    ['a main with a stylesheet', main(`box.textContent = 'v$N';`, `import './a.css';`)],
    [
      'a data join that grows',
      main(`select(box).selectAll('p').data(Array($N + 1).fill()).join('p').text('v$N');`, SELECT),
    ],
    [
      'a data join in a callback',
      main(
        `fetch('index.js').then(() => select(box).selectAll('p').data([0]).join('p').text('v$N'));`,
        SELECT,
      ),
    ],
    [
      'a transition that is under way',
      main(
        `select(box).text('v$N').transition().duration(1e6).style('opacity', 0.5);`,
        `${SELECT} import 'd3-transition';`,
      ),
    ],
    [
      'a loop with a clean-up',
      main(
        `box.textContent = 'v$N'; const loop = timer(() => {}); return () => loop.stop();`,
        `import { timer } from 'd3-timer';`,
      ),
    ],
  ])('%s', async (_, code) => {
    expect(await edit(await openForEditing(stage), code, { 'a.css': 'p {}' })).toBe('swapped');
  });

  test('a main with no state that had a slip in it', async () => {
    const viz = await openForEditing(stage);
    await viz.run({ 'index.js': main(`box.textContent = 'one';`) });
    const broken = await viz.update({ 'index.js': main(`box.textContent = ''; nothing;`) });
    expect([broken.status, broken.diagnostics.length, await viz.text()]).toEqual([
      'failed',
      1,
      'one',
    ]);
    expect(await viz.update({ 'index.js': main(`box.textContent = 'two';`) })).toEqual(
      OK('swapped'),
    );
  });
});

test('a style goes with the line that added it', async () => {
  const viz = await openForEditing(stage);
  const color = () => viz.inFrame(() => getComputedStyle(document.body).color);
  await viz.run({
    'index.js': main('', `${add('document.head', 'style')}.append('body { color: red }');`),
  });
  expect(await color()).toBe('rgb(255, 0, 0)');
  await viz.update({ 'index.js': main('') });
  expect(await color()).toBe('rgb(0, 0, 0)');
});
