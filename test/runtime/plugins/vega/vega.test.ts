import { expect, test } from 'vitest';
import { useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const spec = (changes = {}) => ({
  'chart.vl.json': JSON.stringify(
    {
      data: { url: 'data/rivers.csv' },
      params: [{ name: 'least', value: 0, bind: { input: 'range', min: 0, max: 9, step: 1 } }],
      transform: [{ filter: 'datum.km >= least' }],
      mark: 'bar',
      encoding: { x: { field: 'km', type: 'quantitative' }, y: { field: 'name' } },
      ...changes,
    },
    null,
    1,
  ),
});
const DATA = { 'data/rivers.csv': 'name,km\nNile,7\nRhine,1\n' };

const marksIn = (viz) =>
  viz.inFrame(() =>
    Array.from(document.querySelectorAll('.role-mark > *'), (mark) =>
      [mark.ariaRoleDescription, mark.ariaLabel].join(', '),
    ),
  );

test('a spec draws its data, and an edit of either keeps the page and what was chosen', async () => {
  const viz = await stage.open();
  expect((await viz.run({ ...spec(), ...DATA })).diagnostics).toEqual([]);
  await expect
    .poll(() => marksIn(viz))
    .toEqual(['bar, km: 7; name: Nile', 'bar, km: 1; name: Rhine']);
  await viz.inFrame(() => {
    window.isSamePage = true;
    Object.assign(document.querySelector('input'), { value: 5 }).dispatchEvent(new Event('input'));
  });

  await viz.update(spec({ mark: 'tick' }));
  await expect.poll(() => marksIn(viz)).toEqual(['tick, km: 7; name: Nile']);
  await viz.update({ 'data/rivers.csv': 'name,km\nAmazon,6\nRhine,1\n' });
  await expect.poll(() => marksIn(viz)).toEqual(['tick, km: 6; name: Amazon']);
  expect(await viz.inFrame(() => window.isSamePage)).toBe(true);
  expect(await viz.events('error')).toEqual([]);
});

test("a spec of Vega runs, and Vega's errors are the viz's", async () => {
  const viz = await stage.open();
  const saying = (signal) => ({
    'a.vg.json': JSON.stringify({
      marks: [{ type: 'text', encode: { enter: { text: { signal } } } }],
    }),
  });
  await viz.run(saying('6 * 7'));
  await expect.poll(viz.text).toBe('42');
  await viz.update(saying('nowhere'));
  await expect
    .poll(async () => (await viz.events('error')).at(-1)?.message)
    .toContain('Unrecognized signal name: "nowhere"');
});

test('a data file that is not there is an error at its place in the spec', async () => {
  const viz = await stage.open();
  expect((await viz.run(spec())).diagnostics).toMatchObject([
    { code: 'missing-file', severity: 'error', file: 'chart.vl.json', line: 3 },
  ]);
});

test('a mark that Vega-Lite lacks is an error at its place in the spec', async () => {
  const viz = await stage.open();
  const text = '{ "hconcat": [{ "mark": "bar" },\n{ "layer": [{ "mark": { "type": "pie" } }] }] }';
  expect((await viz.run({ 'a.vl.json': text })).diagnostics).toMatchObject([
    {
      code: 'bad-spec',
      line: 2,
      message: expect.stringContaining('no mark "pie". Use one of arc,'),
    },
  ]);
});

test('an untidy table draws as a clean one does, and a spec can name its layout', async () => {
  const viz = await stage.open();
  const untidy = { 'data/rivers.csv': 'Rivers;\nname;km\nNile;7,5\nRhine;1\n' };
  expect((await viz.run({ ...spec(), ...untidy })).diagnostics).toMatchObject([
    { code: 'skipped-title', file: 'data/rivers.csv' },
  ]);
  await expect
    .poll(() => marksIn(viz))
    .toEqual(['bar, km: 7.5; name: Nile', 'bar, km: 1; name: Rhine']);
  await viz.update(DATA);
  await expect.poll(() => marksIn(viz)).toContain('bar, km: 7; name: Nile');

  const format = { type: 'dsv', delimiter: ';', header: ['name', 'km'] };
  const own = spec({ data: { url: 'data/rivers.csv', format } });
  await viz.update({ ...own, 'data/rivers.csv': 'Po;2\nInn;3\n' });
  await expect.poll(() => marksIn(viz)).toEqual(['bar, km: 2; name: Po', 'bar, km: 3; name: Inn']);
});

test('a spec whose field is misspelt gets a warning, since it draws only axes', async () => {
  const viz = await stage.open();
  const findings = async (field) => {
    const encoding = { x: { field, type: 'quantitative' }, y: { field: 'name' } };
    await viz.run({ ...spec({ encoding, height: 200 }), ...DATA });
    return viz.page.evaluate(() => window.viz.settled().then(() => window.viz.inspect()));
  };
  expect(await findings('km')).toEqual([]);
  expect(await findings('Km')).toMatchObject([{ code: 'empty-chart' }]);
});
