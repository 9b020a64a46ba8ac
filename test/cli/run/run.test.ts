import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../../scripts/browsers.js';
import { boardOf, inRows } from '../../support/boards.ts';
import { startCdn } from '../../support/cdn.ts';
import { spawnCli, vizframe } from '../../support/cli.ts';
import { folderOf } from '../../support/folder.ts';
import { blockingCode } from '../../support/hang.ts';
import { loopbackBrowser } from '../../support/loopback-browser.ts';
import { sizeOf } from '../../support/pictures.ts';
import { startSite } from '../../support/site.ts';

/** Starts the CLI in a folder with these files. It finds a browser on its PATH, and has its own /tmp. */
function start(files, args, browser?) {
  const [cwd, bin, temporary] = [folderOf(files), folderOf(), folderOf()];
  loopbackBrowser(bin, browser, 'google-chrome');
  const env = { PATH: `${bin}:${process.env.PATH}`, TMPDIR: temporary };
  const cli = spawnCli(args, { cwd, env });
  onTestFinished(() => void cli.child.kill());
  const browsers = () => readFileSync(join(bin, 'pids'), 'utf8').trim().split('\n');
  /** Each browser leads a group of processes. One that has ended is listed until it is reaped. */
  const running = () =>
    execFileSync('ps', ['-A', '-o', 'pgid=,stat='], { encoding: 'utf8' })
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([group, state]) => browsers().includes(group) && !state.startsWith('Z'));
  async function expectNoTrace() {
    await expect.poll(running).toEqual([]);
    expect(readdirSync(temporary)).toEqual([]);
  }
  return { ...cli, running, expectNoTrace, path: (name) => join(cwd, name) };
}

const main = (body) => `export function main(box) {\n  ${body}\n}\n`;

describe('check --run', () => {
  test('says when a file that the viz asks for is held back', async () => {
    const files = {
      '.gitignore': 'raw/',
      'index.js': main(`box.append('a'); fetch(['raw', 'a.csv'].join('/'));`),
      'raw/a.csv': '',
    };
    const { stdout } = await start(files, ['check', '--run']).ended;
    expect(stdout).toContain('warning: Cannot find "raw/a.csv". raw/ is held back, because git');
  });

  test('reports errors at their source lines, and a blank picture', async () => {
    const cli = start(
      {
        'me/blank/index.js': main(`console.error('No shader');`),
        'me/data/index.js': 'export const word = "Hello";',
        'me/fine/index.js': `import { word } from '@me/data';\n${main('alert(1); box.append(word);')}`,
        'me/late/index.js': main(
          `box.append('a'); setTimeout(() => Promise.reject(new Error('Late')), 400);`,
        ),
        'me/typed/index.ts': `import { first } from './rows';\n${main('first([]);')}`,
        'me/typed/rows.ts':
          'type Row = { x: number };\n\nexport const first = (rows: Row[]) => rows[0].x;',
        'me/unlinked/index.js': `import './gone.js';`,
      },
      ['check', '--run', '--json'],
    );
    const { code, stdout } = await cli.ended;
    expect(JSON.parse(stdout)).toMatchObject([
      { viz: 'me/blank', code: 'blank-picture', severity: 'error' },
      { viz: 'me/blank', code: 'console-error', message: 'No shader', line: 2 },
      { viz: 'me/late', code: 'unhandled-rejection', file: 'index.js', line: 2 },
      { viz: 'me/typed', code: 'runtime-error', file: 'rows.ts', line: 3 },
      { viz: 'me/unlinked', code: 'missing-file' },
      { viz: 'me/blank', code: 'console', severity: 'info', level: 'error', message: 'No shader' },
    ]);
    expect(code).toBe(1);
    await cli.expectNoTrace();
  });

  test('fails a chart that is broken below its heading, also in a tile', async () => {
    const below = (code) => main(`box.innerHTML = '<h1>Sales</h1>';\n  ${code}`);
    const svg = (shapes) => below(`box.insertAdjacentHTML('beforeend', '<svg>${shapes}</svg>');`);
    const cli = start(
      {
        'me/bars/index.js': svg('<rect class="bar" width="9" height="NaN"/>'.repeat(3)),
        'me/board/board.json': boardOf(inRows('@me/bars'))['board.json'],
        'me/caught/data/sales.csv': 'a\n1',
        'me/caught/index.js': below(`fetch('Sales.csv').then((r) => r.json()).catch(() => {});`),
        'me/fine/index.js':
          svg(
            '<g opacity="0"><circle cx="NaN"/></g><text x="NaN"></text><path class="undefined" x="NaN" d="M0 0h9v9"/>',
          ) + `fetch('optional.json', { method: 'HEAD' });`,
        'me/image/index.js': below(`new Image().src = '/logo.png';`),
        'me/logs/index.js': below(`for (const _ of 'ab') console.error('No rows');`),
        'me/plain/index.html': '<link rel="stylesheet" href="old.css"><h1>Sales</h1>',
        'me/worker/index.js': below(`new Worker('work.js');`),
        'me/worker/work.js': `fetch('rows.json');`,
      },
      ['check', '--run'],
    );
    const { code, stdout } = await cli.ended;
    const bars = `3 <rect class="bar"> elements have NaN in "height", and cannot be drawn right. Check the columns' names and the scales' domains.`;
    expect(stdout.trim().split('\n')).toEqual([
      `error: me/bars: ${bars}`,
      `error: me/board: @me/bars: ${bars}`,
      'error: me/caught/index.js:3:3 The viz asks for "Sales.csv", and has no such file. Did you mean "data/sales.csv"?',
      'error: me/image: The viz asks for "logo.png", and has no such file.',
      'warning: me/logs/index.js:3:33 No rows',
      expect.stringMatching(/^warning: me.plain.*old.css/),
      'error: me/worker: The viz asks for "rows.json", and has no such file.',
      'Checked 8 vizzes: 5 errors, 2 warnings.',
    ]);
    expect(code).toBe(1);
  });

  test('fails bars whose column is misspelt, for which D3 sets no attribute', async () => {
    const bars = (column) => `import * as d3 from 'd3';
      export function main(box) {
        d3.select(box).append('svg').selectAll().data([{ n: 1 }, { n: 2 }, {}]).join('rect')
          .attr('y', (_, i) => i * 9).attr('height', 8).attr('stroke', 'red')
          .attr('width', (d) => d3.scaleLinear([0, 99])(d.${column}));
        box.prepend('Sales');
      }`;
    const files = { 'gap/index.js': bars('n'), 'misspelt/index.js': bars('N') };
    const cdn = await startCdn();
    onTestFinished(cdn.close);
    const { stdout } = await start(files, ['check', '--run', '--packages', cdn.url]).ended;
    expect(stdout.trim().split('\n')).toEqual([
      `error: misspelt/index.js:5:12 3 <rect> elements have undefined in "width", and cannot be drawn right. The first one's datum is {"n":1}.`,
      'Checked 2 vizzes: 1 error, 0 warnings.',
    ]);
  });

  test('warns of a chart that shows no data, but not of an empty layer or an icon', async () => {
    const page = (...parts) => `import * as d3 from 'd3';
      import * as Plot from '@observablehq/plot';
      const rows = [{ town: 'Bonn', rain: 2 }];
      const bars = (y) => Plot.plot({ className: y, marks: [Plot.barY(rows, { x: 'town', y }), Plot.ruleY([0])] });
      const axes = (name, data) => {
        const svg = d3.create('svg').attr('class', name);
        svg.append('g').call(d3.axisRight(d3.scaleLinear([0, 99])));
        svg.append('text').attr('y', 120).text('Rain');
        svg.append('g').selectAll().data(data).join('text').attr('y', 50).text((d) => d.town);
        return svg.node();
      };
      const html = (text) => document.createRange().createContextualFragment(text);
      ${main(`box.append('Sales', ${parts});`)}`;
    const files = {
      'empty/index.js': page(`bars('Rain')`, `axes('rain', [])`, `html('<canvas></canvas>')`),
      'fine/index.js': page(
        `bars('rain')`,
        `axes('rain', rows)`,
        `html('<div><canvas style="position: absolute"></canvas><svg><circle r="9"/></svg></div>')`,
        `html('<svg width="16" height="16"></svg><canvas hidden></canvas>')`,
      ),
    };
    const cdn = await startCdn();
    onTestFinished(cdn.close);
    const { code, stdout } = await start(files, ['check', '--run', '--packages', cdn.url]).ended;
    expect(stdout.match(/^\w+: .*?\./gm)).toEqual([
      'warning: empty: The chart <svg class="Rain"> shows axes and no data.',
      'warning: empty: The chart <svg class="rain"> shows axes and no data.',
      'warning: empty: The chart <canvas> shows nothing.',
    ]);
    expect(code).toBe(0);
  });

  test('starts in a state, clicks as a reader does, and gives the logs and the final state', async () => {
    const files = {
      'index.js': `export function main(box, { state, setState }) {
        console.log('count', state.count);
        box.innerHTML = \`<button hidden></button><button>More</button><div style="height: 900px"></div>
          <svg><circle cx="50" cy="50" r="40" fill="none" stroke="red" stroke-width="9"/>
          <rect width="9" height="\${9 / (12 - state.count)}"/></svg>\`;
        const add = (step) => (event) => event.isTrusted && setState({ count: state.count + step });
        box.children[1].onpointerdown = add(1);
        box.querySelector('circle').onclick = add(10);
      }`,
    };
    const clicks = ['button', 'circle', '#gone'].flatMap((selector) => ['--click', selector]);
    const args = ['check', '--run', '--json', '--state', '{"count": 1}', ...clicks];
    expect(JSON.parse((await start(files, args).ended).stdout)).toMatchObject([
      { code: 'bad-geometry', severity: 'error' },
      { code: 'click-failed', message: 'Cannot click "#gone". No element matches it.' },
      ...[1, 2, 12].map((count) => ({ code: 'console', message: `count ${count}`, line: 2 })),
      { code: 'state', severity: 'info', state: { count: 12 } },
    ]);
  });

  test("reports a board's mistakes at their lines, and the errors of its tiles", async () => {
    const board = boardOf(inRows('@me/fine', '@me/gone'));
    const cli = start(
      {
        'me/fine/index.js': main(`box.append('Fine');`),
        'me/holed/board.json': board['board.json'],
        'me/sized/index.js': main(`box.append(innerWidth < 400 ? missing : 'Wide');`),
        'me/tight/board.json': boardOf(inRows('@me/fine', '@me/sized'))['board.json'],
      },
      ['check', '--run', '--json'],
    );
    expect(JSON.parse((await cli.ended).stdout)).toMatchObject([
      { viz: 'me/holed', code: 'unknown-viz', file: 'board.json', line: 3 },
      { viz: 'me/tight', code: 'runtime-error', file: '@me/sized/index.js', line: 2 },
    ]);
  });

  test('stops a viz that hangs, and goes on to the next', async () => {
    const cli = start(
      {
        // No loop that the guard could stop.
        'a-stuck/index.js': main(await blockingCode()),
        'b-next/index.js': main('box.append(missing);'),
      },
      ['check', '--run'],
    );
    const { code, stdout } = await cli.ended;
    expect(stdout).toMatch(
      /^error: a-stuck: The viz was stopped: it did not answer.*\nerror: b-next\/index.js:2:14 Ref/,
    );
    expect(code).toBe(1);
    await cli.expectNoTrace();
  });
});

describe('shot', () => {
  const files = {
    'index.js': `import { size } from 'sizes';\n${main(
      'box.innerHTML = `<svg><circle r="${size}" /><text y="20">${innerWidth}</text></svg>`;',
    )}`,
    'node_modules/sizes/package.json': '{ "name": "sizes", "version": "1.0.0" }',
    'node_modules/sizes/index.js': 'exports.size = 42;',
  };

  test('writes vectors, with installed packages, at 960x500', async () => {
    const cli = start(files, ['shot', '.', '--out', 'out/chart.svg']);
    expect(await cli.ended).toMatchObject({
      code: 0,
      stderr: expect.not.stringContaining('error'),
    });
    expect(readFileSync(cli.path('out/chart.svg'), 'utf8')).toMatch(/<circle r="42".*>960<\/text>/);
  });

  test('pictures the viz in the state given, after the clicks', async () => {
    const counter = `export function main(box, { state, setState }) {
      box.innerHTML = \`<svg><circle cx="50" cy="50" r="\${state.size}" /></svg>\`;
      box.onclick = () => setState({ size: state.size + 1 });
    }`;
    const visit = ['--state', '{"size": 40}', '--click', 'circle', '--click', 'circle'];
    const cli = start({ 'index.js': counter }, ['shot', '.', '-o', 'chart.svg', ...visit]);
    expect(await cli.ended).toMatchObject({ code: 0 });
    expect(readFileSync(cli.path('chart.svg'), 'utf8')).toMatch(/<circle [^>]*r="42"/);
  });

  test('pictures a board with its tiles, which it finds beside it', async () => {
    const folder = {
      'me/dot/index.js': main(`box.innerHTML = '<svg><circle r="42" /></svg>';`),
      'me/board/board.json': boardOf(inRows('@me/dot', '@me/dot'))['board.json'],
    };
    const cli = start(folder, ['shot', 'me/board', '--out', 'board.svg']);
    expect(await cli.ended).toMatchObject({ code: 0 });
    expect(readFileSync(cli.path('board.svg'), 'utf8').match(/<circle r="42"/g)).toHaveLength(2);
  });

  test('writes the picture of a viz that then fails, in the whole browser', async () => {
    const failing = { 'index.js': main(`box.append('Half'); throw new Error('Broken');`) };
    const args = ['shot', '.', '-o', 'chart.png', '--size', '320x200'];
    const cli = start(failing, args, findBrowser('chromium'));
    const { code, stderr } = await cli.ended;
    expect(stderr).toMatch(/error: index.js:2:\d+ Error: Broken/);
    expect(code).toBe(1);
    expect(sizeOf(readFileSync(cli.path('chart.png')))).toEqual([320, 200]);
    await cli.expectNoTrace();
  });

  test('waits for slow data below a heading, and says what has never come', async () => {
    const routes = {
      '/slow': (_, __, send) => setTimeout(() => send('42'), 5000),
      '/never': () => {},
    };
    const site = await startSite({ routes, headers: { 'access-control-allow-origin': '*' } });
    onTestFinished(site.close);
    const code = `box.append('Sales');
      fetch('${site.url}never', { signal: AbortSignal.timeout(50) }).catch(() => {});
      fetch('${site.url}never?rows');
      fetch('${site.url}slow').then((answer) => answer.text())
        .then((r) => (box.innerHTML += \`<svg><circle r="\${r}" /></svg>\`));`;
    const cli = start({ 'index.js': main(code) }, ['shot', '.', '-o', 'a.svg']);
    const { stderr } = await cli.ended;
    expect(stderr).toContain(`warning: The viz is still waiting for ${site.url}never?rows, so`);
    expect(readFileSync(cli.path('a.svg'), 'utf8')).toContain('<circle r="42"');
  });

  test('leaves nothing behind at Ctrl-C', async () => {
    const site = await startSite({ routes: { '/never': () => {} } });
    onTestFinished(site.close);
    const waiting = { 'index.js': `await fetch('${site.url}never');` };
    const cli = start(waiting, ['shot', '.', '-o', 'chart.png']);
    await expect.poll(() => site.requests).toContain('/never');
    expect(cli.running()).not.toEqual([]);
    cli.child.kill('SIGINT');
    expect((await cli.ended).code).toBe(130);
    await cli.expectNoTrace();
    expect(existsSync(cli.path('chart.png'))).toBe(false);
  });

  test.each([
    [['shot', '.'], 2, '--out chart.png'],
    [['shot', '.', '-o', 'a.gif'], 2, '.png or .svg'],
    [['shot', '.', '-o', 'a.png', '--size', '0x9'], 2, 'as in 960x500, not "0x9"'],
    [['check', '--size', '9x9'], 2, '--size goes with --run'],
    [['check', '--run', '--state', '{year: 1}'], 2, 'It got {year: 1}: '],
    [['check', '--run', '--state', '[1]'], 2, '--state takes a JSON object'],
    [['shot', '.', '-o', 'a.png', '--browser', 'no/such'], 1, 'no program at "no/such"'],
    [['shot', '.', '-o', 'a.png', '--browser', process.execPath], 1, 'did not start as Chrome'],
  ])('refuses %j', async (args, code, message) => {
    const result = await vizframe(args, { cwd: folderOf(files) });
    expect(result).toMatchObject({ code, stderr: expect.stringContaining(message) });
  });
});
