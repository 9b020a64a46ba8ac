// A sealed viz, in inline mode or on a second origin, and loops that do not end.
import { describe, expect, test } from 'vitest';
import { blockingCode } from '../../support/hang.ts';
import { createIn, useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const sandboxUrl = () => `${stage.site.otherUrl}repo/lib/`;
const show = (text, body = '') => ({
  'index.js': `export function main(container) { ${body}\ncontainer.textContent = '${text}'; }`,
});
const place = ({ code, file, line }) => `${code} ${file}:${line}`;

describe.each([
  ['inline', () => ({ mode: 'inline' })],
  ['on a second origin', () => ({ mode: 'served', sandboxUrl: sandboxUrl() })],
])('%s', (_, options) => {
  test('it swaps with its state, and reads its files', async () => {
    const viz = await stage.open(options());
    const files = (n) => ({
      'index.js': `export const main = async (c, { state }) => { c.textContent = [${n}, state.n, await (await fetch('/a.txt')).text()]; };`,
      'a.txt': `file ${n}`,
    });
    await viz.run(files(1));
    await viz.setState({ n: 5 });
    expect([await viz.run(files(2)), await viz.text()]).toEqual([
      { status: 'swapped', diagnostics: [] },
      '2,5,file 2',
    ]);
  });

  test('it cannot read the page, its cookies or its storage, or navigate it', async () => {
    const viz = await stage.open(options(), await stage.newContext());
    await viz.page.evaluate(() => (document.cookie = localStorage.secret = 'secret=1'));
    await viz.run({
      'index.js': `const attempts = {
          page: () => parent.document.body.innerHTML + 'secret',
          cookie: () => document.cookie,
          storage: () => localStorage.secret,
          navigate: () => (top.location.href = '/repo/?secret'),
          popup: () => open('/repo/') && 'secret',
        };
        export const main = (container) => {
          container.onclick = () => {
            const reached = Object.keys(attempts).filter((name) => { try { return /secret/.test(attempts[name]()); } catch {} });
            container.textContent = 'reached: ' + reached;
          };
        };`,
    });
    // With a real click, which lets an ordinary frame navigate its page.
    // A frame in another process gets no click until it has been painted.
    await expect.poll(() => viz.page.mouse.click(100, 100).then(viz.text)).toBe('reached:');
    expect(viz.page.url()).toBe(`${stage.site.url}repo/`);
  });

  test('it cannot pose as another frame, and messages of the wrong shape are dropped', async () => {
    const viz = await stage.open(options());
    await viz.run(show('honest'));
    await viz.page.evaluate(async (given) => {
      window.liar = vizframe.createViz(
        document.body.appendChild(document.createElement('div')),
        given,
      );
      window.lies = [];
      for (const name of ['error', 'console', 'writeFile', 'resize'])
        liar.on(name, (event) => name !== 'resize' && lies.push(event));
      await liar.run({
        'index.js': `export function lie() {
          const { port1, port2 } = new MessageChannel();
          parent.postMessage('vizframe:hello', '*', [port2]);
          for (const message of [
            null, 7, { name: 'constructor', args: [] }, { name: 'error', args: [{ message: {} }] }, { id: 'x' },
            { name: 'writeFile', args: ['../outside.js', 'x'] }, { name: 'writeFile', args: ['a.js', {}] },
            { name: 'console', args: [{ level: 'log', args: [], text: 'last', file: {}, extra: 1 }] },
          ]) port1.postMessage(message);
        }`,
      });
      liar.call('lie').catch(() => {});
    }, options());
    await expect
      .poll(() => viz.page.evaluate(() => lies))
      .toEqual([{ level: 'log', args: [], text: 'last' }]);
    expect(await viz.page.evaluate(() => events)).toEqual({
      error: [],
      console: [],
      writeFile: [],
    });
    expect([(await viz.run(show('still'))).status, await viz.text()]).toEqual(['swapped', 'still']);
    await viz.page.evaluate(() => liar.dispose());
  });

  test.each([
    ['the next run', () => {}, 'reloaded'],
    ['stop()', (viz) => viz.stop(), 'started'],
  ])('%s recovers from a hang', async (_name, between, status) => {
    const viz = await stage.open(options(), await stage.newContext());
    await viz.run(show('one'));
    const forever = `for (;;) try ${await blockingCode()} catch {}`;
    const hung = viz.run({
      'index.js': `export async function main() { console.log('hanging'); await new Promise((r) => setTimeout(r, 50)); ${forever} }`,
    });
    await expect.poll(viz.logs).toEqual(['hanging']);
    await expect
      .poll(() =>
        Promise.race([
          viz.inFrame(() => 'free'),
          new Promise((resolve) => setTimeout(resolve, 300, 'hung')),
        ]),
      )
      .toBe('hung');
    await between(viz);
    expect([await viz.run(show('two')), await viz.text()]).toEqual([
      { status, diagnostics: [] },
      'two',
    ]);
    expect((await hung).status).toBe('superseded');
  });
});

test("another site that embeds the sandbox cannot read or replace this site's files", async () => {
  const context = await stage.newContext();
  const options = { mode: 'served', sandboxUrl: sandboxUrl() };
  const viz = await stage.open(options, context);
  const files = (text) => ({
    'index.js': `export const read = async (url) => (await fetch(url)).text();`,
    'a.txt': text,
  });
  await viz.run(files('private'));
  const url = await viz.page.evaluate(() => viz.url);

  // A name under localhost is a site of its own, and a secure context.
  const page = await context.newPage();
  await page.goto(`${stage.site.url.replace('localhost', 'other.localhost')}repo/`);
  const other = await createIn(page, options);
  await other.run(files('other'));
  expect(await other.call('read', `${url}a.txt`)).toBe('The viz has no file "a.txt".');

  const overwrite = (from) =>
    from.evaluate(
      async ([sandbox, copy]) => {
        const iframe = Object.assign(document.createElement('iframe'), {
          src: `${sandbox}sandbox.html`,
        });
        await new Promise((resolve) => (document.body.appendChild(iframe).onload = resolve));
        const { port1, port2 } = new MessageChannel();
        iframe.contentWindow.postMessage({ vizframe: 'open-copy-v1', copy }, '*', [port2]);
        port1.postMessage({ id: 0, name: 'write', args: [[['file', 'a.txt', 'replaced']], true] });
        await new Promise((resolve) => (port1.onmessage = resolve));
      },
      [sandboxUrl(), url.split('/').at(-2)],
    );
  await overwrite(page);
  // Nor does a second port on this site reach a copy that is in use.
  await overwrite(viz.page);
  expect(await viz.call('read', 'a.txt')).toBe('private');
});

describe.each(['served', 'inline'])('the loop guard, in %s mode', (mode) => {
  test('stops each kind of loop at its line, and the next edit has the state', async () => {
    const viz = await stage.open({ mode, loopGuard: 300 });
    await viz.run(show('one'));
    await viz.setState({ n: 1 });
    for (const [body, line] of [
      ['\nwhile (true);', 2],
      ['\n\ndo {} while (1)', 3],
      ['outer: for (;;) {\nfor (let i = 0; i < 100; i++) try { continue outer; } catch {} }', 1],
      ['\nfor (;;) {\nfor (let i = 0; i < 100; i++) {} }', 2],
      [
        'const all = [1];\nfor (const n of all) all[0] = all.push(n) > 1e6 ? void (function () { for (;;); })() : n;',
        2,
      ],
    ]) {
      const { status, diagnostics } = await viz.run(show('two', body));
      expect([body, status, ...diagnostics.map(place)]).toEqual([
        body,
        'failed',
        `endless-loop index.js:${line}`,
      ]);
    }
    expect([(await viz.run(show('three'))).status, await viz.getState()]).toEqual([
      'swapped',
      { n: 1 },
    ]);
  });

  test('stops loops in inline and classic scripts', async () => {
    const viz = await stage.open({ mode, loopGuard: 300 });
    const inline = await viz.run({ 'index.html': '<p>\n<script>\nwhile (true) {}</script>' });
    expect(inline.diagnostics.map(place)).toEqual(['endless-loop index.html:3']);
    const classic = await viz.run({
      'index.html': '<script src="a.js"></script>',
      'a.js': '\nfor (;;);',
    });
    expect(classic.diagnostics.map(place)).toEqual(['endless-loop a.js:2']);
  });

  test('leaves alone a loop of 2 s, a longer one that awaits, and GLSL in a string', async () => {
    const viz = await stage.open({ mode, loopGuard: true });
    const shader = 'for (int i = 0; i < 9; i++) { while (true) {} }';
    const result = await viz.run({
      'index.js': `export async function main(container) {
        const start = Date.now();
        while (Date.now() < start + 2000);
        while (Date.now() < start + 3500) await new Promise((resolve) => setTimeout(resolve, 10));
        container.textContent = \`${shader}\`;
      }`,
    });
    expect([result.diagnostics, await viz.text()]).toEqual([[], shader]);
  });
});
