import { describe, expect, test } from 'vitest';
import {
  difference,
  screenshotOf,
  show,
  sizeOf,
  snapshotOf,
  textsIn,
  WORDS_AS_TEXT,
} from '../../support/pictures.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesTab: true, flags: ['--disable-lcd-text'] });

/** The smallest thing in the sample vizzes covers about twice this share of the stage. */
const CLOSE = 0.001;

const MODES = {
  served: () => ({}),
  sandbox: () => ({ sandboxUrl: `${stage.site.url.replace('localhost', '127.0.0.1')}repo/lib/` }),
  inline: () => ({ mode: 'inline' }),
};

describe('snapshot', () => {
  test.each(Object.keys(MODES))('is what the screen shows, in %s mode', async (mode) => {
    const viz = await stage.open(MODES[mode]());
    const { page } = viz;
    const expectLike = async (real, format) => {
      const picture = await snapshotOf(page, { format });
      expect(await difference(page, real, picture)).toBeLessThan(CLOSE);
      return picture.toString();
    };

    const ofPage = await show(viz.page, 'page');
    await expectLike(ofPage, 'png');
    const mixed = await expectLike(ofPage, 'svg');
    expect(mixed).toContain('<circle');
    expect(mixed).not.toContain('foreignObject');
    expect(await difference(page, ofPage, await screenshotOf(page))).toBe(0);

    const ofChart = await show(viz.page, 'chart');
    await expectLike(ofChart, 'png');
    const vectors = await expectLike(ofChart, 'svg');
    expect(vectors.match(/<image/g)).toHaveLength(1);
    expect(vectors).toContain('A &lt; B &amp; C');
    expect(vectors).not.toMatch(/icons\.svg|unused/);
    expect(vectors).toContain('style="fill: rgb(17, 17, 17);"');
    // What drawing programs do not know.
    expect(vectors).not.toMatch(/foreignObject|onclick|oklch|rgba|var\(|dominant-baseline|blob:/);

    await expectLike(await show(viz.page, 'webgl'), 'png');
    expect(await viz.events('error')).toEqual([]);
    expect(await page.evaluate(() => window.viz.mode)).toBe(mode === 'inline' ? mode : 'served');
  });

  test('an SVG has the words of HTML as text, but for those that it cannot letter alike', async () => {
    const { page } = await stage.open();
    const svgOf = async (name) => {
      const [real, svg] = [await show(page, name), await snapshotOf(page, { format: 'svg' })];
      expect(await difference(page, real, svg)).toBeLessThan(CLOSE);
      return String(svg);
    };
    const plot = await svgOf('plot');
    expect(plot).not.toContain('<image');
    expect(textsIn(plot).slice(-5).join()).toBe(
      'Harvest &amp; yield,In tonnes,Ripe Apples,Ripe Pears,Made up',
    );
    expect(textsIn(await svgOf('words')).join(' ')).toBe(WORDS_AS_TEXT);
  });

  test("a canvas over iOS's limit is refused, and a photograph over it is still shown", async () => {
    const viz = await stage.open();
    await viz.run({
      'index.js': `const photo = new OffscreenCanvas(4200, 4200);
        photo.getContext('2d').fillRect(0, 0, 4200, 4200);
        const src = URL.createObjectURL(await photo.convertToBlob());
        await document.body.appendChild(Object.assign(new Image(200), { src })).decode();
        // As WebKit does over its limit, which is far higher on a desktop.
        const { toDataURL } = HTMLCanvasElement.prototype;
        HTMLCanvasElement.prototype.toDataURL = function () {
          return this.width * this.height > 4096 * 4096 ? 'data:,' : toDataURL.call(this);
        };`,
    });
    const [real, picture] = [await screenshotOf(viz.page), await snapshotOf(viz.page)];
    expect(await difference(viz.page, real, picture)).toBeLessThan(CLOSE);
    await expect(snapshotOf(viz.page, { scale: 7 })).rejects.toThrow(
      '5600 × 3500 pixels, which is more than this browser can draw',
    );
  });

  test('WebGL that never clears still starts each frame empty', async () => {
    const viz = await stage.open();
    await show(viz.page, 'webgl');
    await viz.setState({ xs: [0, 0.5] });
    await viz.page.evaluate(() => window.viz.settled());
    const isRed = await viz.inFrame(() => {
      const copy = new OffscreenCanvas(400, 200).getContext('2d');
      copy.drawImage(document.querySelector('canvas'), 0, 0);
      return [100, 200, 300].map((x) => copy.getImageData(x, 100, 1, 1).data[3] > 0);
    });
    expect(isRed).toEqual([false, true, true]);
    expect(await viz.call('clearColor')).toEqual([0, 0, 1, 1]);
  });

  test('loads at first use, scales, leaves swaps alone, and refuses what it cannot do', async () => {
    const viz = await stage.open({ editing: true });
    const refusal = (options?) =>
      viz.page.evaluate((given) => window.viz.snapshot(given).catch(({ code }) => code), options);
    const loaded = () =>
      viz.page.evaluate(() =>
        performance.getEntriesByType('resource').some(({ name }) => name.includes('snapshot')),
      );
    const drawing = (text) => ({
      'index.js': `export const main = (box) => void (box.textContent = '${text}');`,
    });
    expect(await refusal()).toBe('not-running');
    await viz.run(drawing('one'));
    expect(await loaded()).toBe(false);
    const before = await viz.inFrame(() => document.documentElement.outerHTML);
    expect(sizeOf(await snapshotOf(viz.page, { scale: 2 }))).toEqual([1600, 1000]);
    expect(await loaded()).toBe(true);
    expect(await viz.inFrame(() => document.documentElement.outerHTML)).toBe(before);
    expect((await viz.run(drawing('two'))).status).toBe('swapped');
    expect(
      await difference(viz.page, await screenshotOf(viz.page), await snapshotOf(viz.page)),
    ).toBe(0);

    await viz.run(drawing(''));
    await viz.inFrame(() => void setTimeout(() => document.body.append('late'), 9000));
    expect(await viz.page.evaluate(() => window.viz.settled({ timeout: 0 }))).toBe('nothing');

    expect(await refusal({ format: 'gif' })).toBe('bad-option');
    expect(await refusal({ scale: 0 })).toBe('bad-option');
    expect(await refusal({ scale: 100 })).toBe('picture-too-large');
    await viz.page.evaluate(() => (window.stage.hidden = true));
    await expect.poll(refusal).toBe('not-shown');
  });
});

test('settled tells a blank viz from one that draws late, on a canvas, or is only imported', async () => {
  const main = (body) => ({ 'index.js': `export function main(box) { ${body} }` });
  const html = (markup) => main(`box.innerHTML = '${markup}';`);
  const slow = `${stage.site.url}slow`;
  // Later than a viz that waits for nothing is given.
  stage.site.routes['/slow'] = (_request, _response, send) => setTimeout(send, 3000, 'data');
  const cases = {
    nothing: [
      main(''),
      { 'index.js': 'console.log(1);' },
      {
        'index.html':
          '<style>body { background: black }</style><div id="root" style="height: 9em">',
      },
      html('<svg><g><path /><rect width="9" /><circle r="9" fill="none" /></g></svg><canvas>'),
      html('<p hidden>a</p><p style="opacity: 0">b</p><p style="position: fixed; left: -999px">c'),
    ],
    picture: [
      main(`fetch('${slow}').then(() => (box.textContent = 'late'));`),
      main(`setTimeout(() => (box.textContent = 'late'), 3500);`),
      {
        ...main(`new Worker('work.js').onmessage = () => (box.textContent = 'late');`),
        'work.js': 'setTimeout(postMessage, 3500, 0);',
      },
      html(
        '<style>@keyframes in { to { opacity: 1 } }</style><p style="opacity: 0; animation: in 0s 3.5s forwards">a',
      ),
      main(`document.body.style.background = 'red';`),
      main(`box.innerHTML = '<canvas>'; box.firstChild.getContext('webgpu');`),
      html('<div style="height: 9px; outline: solid"></div>'),
      html(
        '<svg><marker id="m"><rect width="3" height="3" /></marker><path d="M9 9L20 20" fill="none" marker-end="url(#m)" /></svg>',
      ),
      { 'index.html': 'Words<script>class Node {} class Element {} var Text, Range = 1;</script>' },
      main(`box.innerHTML = '<canvas>'; box.firstChild.getContext('2d').fillRect(5, 5, 1, 1);`),
      main(`box.attachShadow({ mode: 'open' }).textContent = 'inside';`),
      html('<div style="height: 9px; background: red"></div>'),
      html('<svg><line y1="5" x2="50" y2="5" stroke="red" /></svg>'),
    ],
    exports: [{ 'index.js': 'export const data = [1, 2];' }],
  };
  const { page } = await stage.open();
  const shown = await page.evaluate(async (all) => {
    const settle = async (files) => {
      const box = document.body.appendChild(document.createElement('div'));
      box.style = 'position: fixed; top: 0; width: 300px; height: 200px';
      const viz = window.create({}, box);
      await viz.run(files);
      return viz.settled();
    };
    return Promise.all(all.map(settle));
  }, Object.values(cases).flat());
  expect(shown).toEqual(Object.entries(cases).flatMap(([name, list]) => list.map(() => name)));
});
