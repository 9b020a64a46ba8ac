import { describe, expect, test } from 'vitest';
import { createIn, useStage } from '../../support/stage.ts';

// The limits are tried here, so a page that needs more than a small heap for them crashes.
const stage = useStage({ flags: ['--js-flags=--max-old-space-size=256'], sharesPage: true });

const show = (expression, top = '') => ({
  'index.js': `${top}\nexport const main = (container, { state, setState, writeFile }) => { container.textContent = ${expression}; };`,
});
/** The code that a call rejects with. */
const refusal = (viz, call, argument?) =>
  viz.page.evaluate(
    `(${call})(${JSON.stringify(argument)}).then(() => 'resolved', (e) => e.code + ': ' + e.message)`,
  );

describe.each(['served', 'inline'])('main, in %s mode', (mode) => {
  const open = () => stage.open({ mode });

  test('`viz` wins over `main`, in a container that fills the frame', async () => {
    const viz = await open();
    await viz.run({
      'index.js': `export const main = () => { throw 1; };
        export const viz = (container, { state }) => { container.textContent = [container.offsetLeft, container.offsetWidth, container.offsetHeight, JSON.stringify(state)]; };`,
    });
    expect(await viz.text()).toBe('0,800,500,{}');
    expect(
      await viz.page.evaluate(() => [viz.mode, viz.url?.replace(/[\da-f]{32}/, 'id')]),
    ).toEqual([mode, mode === 'served' ? `${stage.site.url}repo/lib/viz/id/` : undefined]);
  });

  test('setState calls main at once, and every clean-up runs before the next call', async () => {
    const viz = await open();
    const index = (name) => ({
      'index.js': `export function main(container, { state, setState }) {
        window.setters = (window.setters ?? new Set()).add(setState);
        console.log('${name}', state.n);
        if (state.n === undefined) { setState({ n: 1 }); console.log('back'); }
        return () => console.log('clean ${name}', state.n);
      }`,
    });
    await viz.run(index('a'));
    await viz.run(index('b'));
    expect(await viz.logs()).toEqual([
      'a undefined',
      'a 1',
      'back',
      'clean a 1',
      'clean a undefined',
      'b 1',
    ]);
    expect(await viz.inFrame(() => window.setters.size)).toBe(1);
  });

  test('the page reads and sets the state, calls exports, and hears events', async () => {
    const viz = await open();
    await viz.page.evaluate(() => {
      window.heard = [];
      viz.on('state', (state) => heard.push(state));
      window.renders = 0;
      window.off = viz.on('render', () => renders++);
    });
    await viz.run({
      'index.js': `export const add = async (a, b) => new Map([['sum', a + b]]);
        export const node = () => document.body;
        export function main(container, { state, setState, writeFile }) {
          if (!state.node) return setState({ node: container, deep: { keep: [1], drop() {} } });
          container.textContent = state.node.id + state.n;
          if (state.n) writeFile('out/n.txt', String(state.n));
        }`,
    });
    expect(await viz.getState()).toEqual({ deep: { keep: [1] } });
    await viz.page.evaluate(() => off());
    await viz.setState({ n: 2 });
    expect(await viz.text()).toBe('viz-container2');
    await viz.page.evaluate(() => viz.setState(({ n }) => ({ n: n + 1 })));
    expect(await viz.page.evaluate(() => [heard, renders])).toEqual([
      [{ deep: { keep: [1] } }, { n: 2 }, { n: 3 }],
      1,
    ]);
    expect(await viz.events('writeFile')).toEqual(
      ['2', '3'].map((content) => ({ path: 'out/n.txt', content })),
    );
    expect(await viz.page.evaluate(async () => (await viz.call('add', 1, 2)).get('sum'))).toBe(3);
    expect(await refusal(viz, () => viz.call('nothing'))).toMatch(/^no-export: .*"nothing"/);
    expect(await refusal(viz, () => viz.call('node'))).toMatch(/^not-cloneable/);
  });

  test('a viz hears no messages but its own', async () => {
    const viz = await open();
    await viz.run(show('1', `addEventListener('message', () => console.log('heard'));`));
    await viz.run(show('2', `addEventListener('message', () => console.log('heard'));`));
    await viz.getState();
    expect(await viz.logs()).toEqual([]);
  });

  test('an entry with no main just runs, and reloads with no flash and no history', async () => {
    const viz = await open();
    const script = (n) => ({ 'index.js': `document.body.append('run ${n}');` });
    await viz.run(script(0));
    const before = await viz.page.evaluate(() => {
      window.blanks = 0;
      new MutationObserver(() => {
        const visible = [...stage.querySelectorAll('iframe')].filter(
          (each) => each.style.opacity === '',
        );
        if (visible.length !== 1 || visible[0].contentDocument?.body.innerText === '') blanks++;
      }).observe(stage, { subtree: true, childList: true, attributes: true });
      return history.length;
    });
    for (let n = 1; n <= 5; n++) expect((await viz.run(script(n))).status).toBe('reloaded');
    expect(await viz.text()).toBe('run 5');
    expect(await viz.page.evaluate(() => [history.length, blanks])).toEqual([before, 0]);

    expect((await viz.run({ 'index.js': `document.body.append('half'); nothing;` })).status).toBe(
      'failed',
    );
    expect(await viz.text()).toBe('run 5');
    expect((await viz.run(script(6))).status).toBe('reloaded');
  });

  test("a caller's own iframe is used, and gains no history", async () => {
    const page = await stage.openPage();
    const seen = await page.evaluate(async (given) => {
      const iframe = stage.appendChild(document.createElement('iframe'));
      const viz = create({ mode: given }, iframe);
      const before = history.length;
      for (const n of [1, 2, 3])
        await viz.run({ 'index.html': `<script>console.log(${n})</script>` });
      return [
        history.length - before,
        stage.children.length,
        events.console.map(({ text }) => text),
      ];
    }, mode);
    expect(seen).toEqual([0, 1, ['1', '2', '3']]);
  });

  test('stop removes the frame, and dispose ends the viz for good', async () => {
    const viz = await open();
    await viz.run(show('state.n ?? "empty"'));
    await viz.setState({ n: 1 });
    const cut = await viz.page.evaluate(() => {
      const result = viz.update({ 'a.js': '' });
      viz.stop();
      return result;
    });
    expect(cut.status).toBe('superseded');
    expect(await viz.page.locator('iframe').count()).toBe(0);
    expect(await refusal(viz, () => viz.getState())).toMatch(/^not-running/);
    expect((await viz.update({})).status).toBe('started');
    expect(await viz.text()).toBe('empty');
    await viz.dispose();
    expect(await viz.page.locator('#stage').innerHTML()).toBe('');
    expect(await refusal(viz, () => viz.restart())).toMatch(/^disposed/);
  });
});

describe('misuse', () => {
  test('is refused with a code that names the cause, and the viz stays as it was', async () => {
    const viz = await stage.open();
    await viz.run(show('"up"'));
    const update = (files) =>
      refusal(viz, (given) => viz.update(given), { ...show('"changed"'), ...files });
    expect(await update({ '../a.js': '' })).toMatch(/^bad-path: .*"\.\.\/a\.js" is outside/);
    expect(await update({ '/etc/a': '' })).toMatch(/^bad-path/);
    expect(await update({ 'a.js': 3 })).toMatch(/^bad-files: .*a\.js/);
    expect(await update({ ['a'.repeat(1025)]: '' })).toMatch(/^path-too-long: .*1,024/);
    const many = Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`${n}.txt`, '']));
    expect(await update(many)).toMatch(/^too-many-files: .*10,000/);
    expect(
      await refusal(viz, () => viz.update({ 'a.bin': new Uint8Array(100 * 2 ** 20 + 1) })),
    ).toMatch(/^file-too-large: a\.bin .*100 MB/);
    const six = () => {
      const bytes = new Uint8Array(90 * 2 ** 20);
      return viz.update(Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`${n}.bin`, bytes])));
    };
    expect(await refusal(viz, six)).toMatch(/^viz-too-large: .*500 MB/);
    expect((await viz.update({})).status).toBe('unchanged');
    expect(await viz.text()).toBe('up');
  });

  test('of createViz throws at once', async () => {
    const page = await stage.openPage();
    const codes = await page.evaluate(() =>
      [
        [null],
        [stage, { mode: 'fast' }],
        [stage, { packages: 'npm' }],
        [stage, { sandboxUrl: './lib/' }],
        [stage, { plugins: [{}] }],
      ].map((args) => {
        try {
          return vizframe.createViz(...args);
        } catch ({ code }) {
          return code;
        }
      }),
    );
    expect(codes).toEqual(['bad-container', ...Array(4).fill('bad-option')]);
  });
});

describe('limits', () => {
  test('500 vizzes can be imported, and no more', async () => {
    const chain = (length) =>
      Object.fromEntries(
        Array.from({ length }, (_, n) => [
          `@u/v${n}`,
          { 'index.js': n + 1 < length ? `import '@u/v${n + 1}';` : '' },
        ]),
      );
    const page = await stage.openPage();
    const files = show('"up"', `import '@u/v0';`);
    expect((await (await createIn(page, { vizzes: chain(500) })).run(files)).status).toBe(
      'started',
    );
    const { diagnostics } = await (await createIn(page, { vizzes: chain(501) })).run(files);
    expect(diagnostics).toMatchObject([{ code: 'too-many-vizzes', file: '@u/v499/index.js' }]);
  });

  test('setState nests 100 deep, and a runaway one is stopped', async () => {
    const viz = await stage.open();
    const nest = (depth) => ({
      'index.js': `export function main(container, { state: { n = 0 }, setState }) {
        if (n < ${depth}) try { setState({ n: n + 1 }); } finally { if (${depth} > 100) setState({ n: n + 1 }); }
      }`,
    });
    expect((await viz.run(nest(100))).status).toBe('started');
    expect((await viz.run(nest(Infinity))).diagnostics).toMatchObject([
      { code: 'set-state-limit', file: 'index.js', line: 2 },
    ]);

    await viz.run({
      'index.js': `export const main = (_, { setState }) => { Promise.resolve().then(() => setState({})); };`,
    });
    await expect
      .poll(async () => (await viz.events('error')).at(-1).message)
      .toMatch(/over and over/);
  });

  test('a flood of console lines is counted, and huge or cyclic values are cut', async () => {
    const viz = await stage.open({}, await stage.newContext());
    // The browser's own console would send all 50 MB of the warning to Playwright.
    await viz.page.addInitScript(() => (console.warn = () => {}));
    await viz.run({
      'index.js': `const cycle = { name: 'a', node: document.body, run() {} }; cycle.self = cycle;
        console.warn(cycle, 'x'.repeat(5e7), new Float64Array(1e7));
        for (let n = 1; n < 100000; n++) console.log('%d of many', n);`,
    });
    await expect.poll(async () => (await viz.events('console')).length).toBe(1001);
    const lines = await viz.events('console');
    expect(lines[0].args[0]).toEqual({
      name: 'a',
      node: '<body>',
      run: '[Function run]',
      self: '[Circular]',
    });
    expect(lines[0].text.length).toBeLessThan(11_000);
    expect(lines[999]).toMatchObject({ level: 'log', text: '999 of many' });
    expect(lines[1000].text).toMatch(/^99000 more lines/);
  });
});
