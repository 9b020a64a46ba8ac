import { expect, onTestFinished, test } from 'vitest';
import { formatDiagnostic } from '../../../../runtime/base/diagnostic.ts';
import { useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const js = (code) => `\`\`\`js\n${code}\n\`\`\``;
const story = (...blocks) => ({ 'index.md': blocks.join('\n\n') });
const problems = ({ diagnostics }) =>
  diagnostics.map((each) => `${each.code} ${formatDiagnostic(each)}`);
/** A cell that notes each of its runs. */
const noted = (name, code) => js(`(window.runs ??= []).push('${name}');\n${code}`);
const takeRuns = (viz) => viz.inFrame(() => window.runs.splice(0).sort());

test.each(['served', 'inline'])(
  'runs cells in any order, with files and imports, %s',
  async (mode) => {
    const viz = await stage.open({
      mode,
      vizzes: { '@a/b': { 'index.js': 'export const unit = "kg";' } },
    });
    const result = await viz.run({
      ...story(
        'Total: ${twice(d3.sum(data, (d) => d.n))} ${unit}, ${rows.length} rows, ${width > 100}.',
        js('const data = FileAttachment("data/my rows.csv").csv({ typed: true });'),
        js(
          'import { twice } from "./twice.js";\nimport rows from "./data/my rows.csv?rows";\nimport { unit } from "@a/b";',
        ),
        js('import { hsl } from "npm:d3-color@3";\ndisplay(html`<b>${hsl("red").h}</b>`);'),
      ),
      'data/my rows.csv': 'n\n1\n2\n',
      'twice.js': 'export const twice = (n) => 2 * n;',
    });
    expect(problems(result)).toEqual([]);
    await expect.poll(viz.text).toMatch(/^Total: 6 kg, 2 rows, true\.\s+0$/);
  },
);

test('an edit runs only its cell and those that use it, and inputs keep their values', async () => {
  const viz = await stage.open();
  const blocks = [
    noted('input', 'const n = view(Inputs.range([0, 10], { value: 2, step: 1 }));'),
    noted('factor', 'const factor = 10;'),
    noted('product', 'const product = n * factor;'),
    noted('data', 'const word = FileAttachment("word.txt").text();'),
    noted('import', 'import { end } from "./end.js";'),
    '${word} ${product}${end}',
  ];
  const edit = async (index, block) => {
    blocks[index] = block;
    return (await viz.update(story(...blocks))).status;
  };
  await viz.run({ ...story(...blocks), 'word.txt': 'Is', 'end.js': 'export const end = ".";' });
  await expect.poll(viz.text).toBe('Is 20.');
  expect(await viz.getState()).toEqual({ n: 2 });
  await (await viz.frame()).fill('[type=number]', '7');
  await expect.poll(viz.text).toBe('Is 70.');
  expect(await viz.getState()).toEqual({ n: 7 });
  await takeRuns(viz);

  expect(await edit(1, noted('factor', '\n\nconst factor = 100;'))).toBe('swapped');
  expect([await viz.text(), await takeRuns(viz)]).toEqual(['Is 700.', ['factor', 'product']]);
  await edit(0, noted('input', 'const n = view(Inputs.range([0, 20], { value: 3, step: 1 }));'));
  expect([await viz.text(), await takeRuns(viz)]).toEqual(['Is 700.', ['input', 'product']]);
  await edit(5, '${word}\nnow ${product}${end}');
  expect([await viz.text(), await takeRuns(viz)]).toEqual(['Is now 700.', []]);
  await viz.update({ 'word.txt': 'Was' });
  expect([await viz.text(), await takeRuns(viz)]).toEqual(['Was now 700.', ['data']]);
  await viz.update({ 'end.js': 'export const end = "!";' });
  expect([await viz.text(), await takeRuns(viz)]).toEqual(['Was now 700!', ['import']]);

  await viz.setState({ n: 1 });
  await expect.poll(viz.text).toBe('Was now 100!');
});

test('an error shows in its cell, at its line, and costs no other cell', async () => {
  const viz = await stage.open();
  const blocks = [
    js('import { a } from "./a.js";\nconst thrown = a.b.c;'),
    js('const broken = 1 +;'),
    js('const fine = 1;\nconst late = FileAttachment("made.csv");'),
    js('1 +\n  nowhere'),
    '${thrown} ${broken} and ${1 + 1}',
    js('import { a as b } from "./gone.js";'),
  ];
  const files = { 'a.js': 'export const a = {};', 'made.csv.py': '' };
  await viz.run({ ...story(...blocks), ...files });
  const shown = (shift) => [
    `index.md:${3 + shift} TypeError: Cannot read properties of undefined (reading 'c')`,
    `index.md:${7 + shift} Unexpected token`,
    expect.stringMatching(
      `^index.md:${12 + shift} "made.csv" is made by the data loader made.csv.py, which needs a server`,
    ),
    `index.md:${17 + shift} nowhere is not defined`,
    '(waiting for thrown) (waiting for broken) and 2',
    expect.stringMatching(`^index.md:${23 + shift} .*gone.js`),
  ];
  const lines = async () => (await viz.text()).split(/\n+/).filter((line) => line !== 'Moved');
  await expect.poll(lines).toEqual(shown(0));

  const { diagnostics } = await viz.update(story('Moved', ...blocks));
  expect(await lines()).toEqual(shown(2));
  const errors = diagnostics
    .filter(({ severity }) => severity === 'error')
    .toSorted((a, b) => a.line - b.line);
  expect(errors.map(({ code, line, column }) => [code, line, column])).toEqual([
    ['runtime-error', 5, 20],
    ['syntax-error', 9, 19],
    ['needs-server', 14, 30],
    ['runtime-error', 19, undefined],
    ['runtime-error', 25, undefined],
  ]);

  const mended = await viz.update(story(js('const thrown = 1, broken = 2;'), blocks[4]));
  expect([problems(mended), await viz.text()]).toEqual([[], '1 2 and 2']);
});

test.each([
  ['is used', '${rows.length}', ['(waiting for rows)']],
  ['is not used', '', []],
])('a promise that fails and %s is one error, of its own cell', async (_, prose, waiting) => {
  const viz = await stage.open();
  const version = (value) => story(js(`display(html\`<p>Kept\`);\nconst rows = ${value};`), prose);
  const result = await viz.run(version('Promise.reject(new Error("No rows"))'));
  expect(problems(result)).toEqual(['runtime-error index.md:3:29 Error: No rows']);
  expect((await viz.text()).split(/\n+/)).toEqual([
    'Kept',
    'index.md:3 Error: No rows',
    ...waiting,
  ]);
  expect(problems(await viz.update(version('Promise.resolve([])')))).toEqual([]);
  expect(await viz.text()).toMatch(/^Kept\s*0?$/);
});

test('a name that two cells define is an error at the second, once another cell uses it', async () => {
  const viz = await stage.open();
  const blocks = [js('const a = 1; display(html`<p>One`);'), js('// a\nconst a = 2;')];
  const message = 'a is already defined on line 2. Rename one, or put it in a { block }.';
  const { diagnostics } = await viz.run(story(...blocks));
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 7, column: 7, message }]);
  expect(await viz.text()).toBe('One');
  const used = await viz.update(story(...blocks, '${a}'));
  expect(used.diagnostics).toMatchObject([{ severity: 'error', code: 'duplicate-name', line: 7 }]);
  expect((await viz.text()).split(/\n+/)).toEqual([
    'One',
    `index.md:7 ${message}`,
    '(waiting for a)',
  ]);
});

test('a built-in package that fails costs only the cells that use it', async () => {
  // The stand-in has no Arquero and no Mermaid. It knows of TopoJSON, but will not give its code.
  stage.cdn.outage = (url) => /topojson-client/.test(url) && !/package\.json/.test(url) && 404;
  onTestFinished(() => void (stage.cdn.outage = undefined));
  const viz = await stage.open({}, await stage.newContext());
  const blocks = [
    js('const table = aq.table({});'),
    '```mermaid\ngraph TD; a-->b\n```',
    js('topojson.feature.name'),
    'Prose, ${table} and ${1 + 1}',
  ];
  const { diagnostics } = await viz.run(story(...blocks));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ code, line }) => `${code} ${line}`).sort()).toEqual(
    [10, 2, 6].map((line) => `package-failed ${line}`),
  );
  expect((await viz.text()).split(/\n+/)).toEqual([
    expect.stringMatching(/^index.md:2 Cannot load the package "arquero"/),
    expect.stringMatching(/^index.md:6 Cannot load the package "mermaid"/),
    expect.stringMatching(/^index.md:10 Cannot load the package ".*topojson-client"/),
    'Prose, (waiting for table) and 2',
  ]);

  stage.cdn.outage = undefined;
  await viz.update(story(js('typeof topojson.feature')));
  await expect.poll(viz.text).toBe('"function"');
});

test('is not at rest while a cell is still working', async () => {
  const viz = await stage.open();
  await viz.run(story(js('const slow = Promises.delay(1500, "late");'), 'Prose, and ${slow}'));
  await viz.page.evaluate(() => window.viz.settled());
  expect(await viz.text()).toBe('Prose, and late');
});

test('an input, which sets the state as the story starts, leaves nothing to wait for', async () => {
  const viz = await stage.open();
  await viz.run(story(js('const n = view(Inputs.number({ value: 1 }));'), '${n}'));
  const waitsFor = () => {
    const { pendingCall, isBusy } = window.__vizframe.frame.app.entry;
    return [pendingCall, isBusy()];
  };
  expect(await viz.getState()).toEqual({ n: 1 });
  await expect.poll(() => viz.inFrame(waitsFor)).toEqual([0, false]);
});

test('an import that fails as it runs is at its own line', async () => {
  const viz = await stage.open();
  await viz.run({
    ...story(js('import { a } from "./a.js";\n\nimport { c } from "./b.js";\nimport "./a.js";')),
    'a.js': 'export const a = 1;',
    'b.js': 'export const b = 2;',
  });
  await expect.poll(viz.text).toBe("index.md:4 SyntaxError: export 'c' not found");
});

test.each([
  [
    'changes the rows of another',
    'rows.forEach((d) => (d.n *= BY)); const sum = d3.sum(rows, (d) => d.n);',
    '9',
  ],
  ['draws in the picture of another', 'box.append("b").text(BY); const sum = "";', '3'],
  ['draws in the prose', 'd3.select("#place").append("b").text(BY); const sum = "";', '3'],
  ['adds to the body', 'd3.select("body").append("b").text(BY); const sum = "";', '3'],
  [
    'defines an element',
    'customElements.define("x-y", class extends HTMLElement {}); const sum = BY;',
    '3',
  ],
])('after an edit of a cell that %s, the page is as on a fresh load', async (_, code, fresh) => {
  const viz = await stage.open();
  const version = (by) =>
    story(
      js('const rows = [{ n: 1 }, { n: 2 }];'),
      js('const box = d3.create("p"); display(box.node());'),
      '<div id="place"></div>',
      js(code.replace('BY', by)),
      '${sum}',
    );
  await viz.run(version(2));
  expect(problems(await viz.update(version(3)))).toEqual([]);
  await expect.poll(viz.text).toBe(fresh);
});

test('an edit ends the timers of its cell alone, and a file that a cell fetches is read again', async () => {
  const viz = await stage.open();
  const ticking = (name) => js(`setInterval(() => (window.ticks ??= []).push('${name}'), 5);`);
  const version = (name) =>
    story(ticking('kept'), ticking(name), '${(await fetch("a.txt")).text()}');
  await viz.run({ ...version('old'), 'a.txt': 'one' });
  expect((await viz.update(version('new'))).status).toBe('swapped');
  await viz.inFrame(() => (window.ticks = []));
  await expect.poll(() => viz.inFrame(() => window.ticks.length)).toBeGreaterThan(10);
  expect(new Set(await viz.inFrame(() => window.ticks))).toEqual(new Set(['kept', 'new']));
  await viz.update({ 'a.txt': 'two' });
  await expect.poll(viz.text).toBe('two');
});

test('each kind of input is plain data in the state, from which a fresh load sets it', async () => {
  const files = story(
    js('const rows = [{ name: "Ann" }, { name: "Bob" }];'),
    js(`const pick = view(Inputs.select(new Map([["up", Math.ceil], ["down", Math.floor]])));
const who = view(Inputs.checkbox(rows, { format: (d) => d.name }));
const order = view(Inputs.radio(new Map([["rising", [1, 2]], ["falling", [2, 1]]])));
const found = view(Inputs.search(rows));
const day = view(Inputs.date({ value: "2020-01-01" }));
const secret = view(Inputs.password());
const bare = html\`<input type=checkbox id=bare>\`;
const isOn = Generators.input(bare);
const form = view(Inputs.form({ size: Inputs.number({ value: 1 }) }));`),
    '${bare} <output>${[pick(1.5), who[0]?.name, found.length, day.getUTCFullYear(), isOn, form.size, order?.[0]].join()}</output>',
  );
  const viz = await stage.open();
  await viz.run(files);
  const output = (each) => () => each.inFrame(() => document.querySelector('p output').textContent);
  await expect.poll(output(viz)).toBe('2,,2,2020,false,1,');
  const frame = await viz.frame();
  await frame.selectOption('select', { label: 'down' });
  await frame.check('text=Bob');
  await frame.check('text=falling');
  await frame.fill('[type=search]', 'ann');
  await frame.fill('[type=date]', '2021-02-03');
  await frame.fill('[type=password]', 'hush');
  await frame.check('#bare');
  await frame.fill('[type=number]', '4');
  await expect.poll(output(viz)).toBe('1,Bob,1,2021,true,4,2');
  const state = await viz.getState();
  expect(state).toEqual({
    pick: 'down',
    who: 'Bob',
    order: 'falling',
    found: 'ann',
    day: new Date('2021-02-03'),
    isOn: true,
    form: { size: 4 },
  });

  const fresh = await stage.open({ state });
  await fresh.run(files);
  await expect.poll(output(fresh)).toBe('1,Bob,1,2021,true,4,2');
  await fresh.setState({ pick: 'sideways' });
  await expect.poll(output(fresh)).toBe('1,,2,2020,false,1,');
});

test('an input that another makes anew starts over for the reader, but not for a state', async () => {
  const viz = await stage.open({ state: { most: 8, n: 7 } });
  await viz.run(
    story(
      js('const most = view(Inputs.select([4, 8, 9]));'),
      js('const n = view(Inputs.range([0, most], { step: 1, value: 1 }));'),
      '<output id="n">${n} of ${most}</output>',
    ),
  );
  const shown = () => viz.inFrame(() => document.querySelector('#n').textContent);
  await expect.poll(shown).toBe('7 of 8');
  await (await viz.frame()).selectOption('select', { label: '9' });
  await expect.poll(shown).toBe('1 of 9');
  expect(await viz.getState()).toEqual({ most: 9, n: 1 });
  await viz.setState({ most: 8, n: 6 });
  await expect.poll(shown).toBe('6 of 8');
});

test('runs a notebook of any name, with its kinds of cell', async () => {
  const cell = (type, source, more = '') =>
    `  <script type="${type}" ${more}>\n${source.replace(/^/gm, '    ')}\n  </script>\n`;
  const ojs = 'application/vnd.observable.javascript';
  const viz = await stage.open({ state: { n: 3 } });
  const { diagnostics } = await viz.run({
    'trip.html': `<!doctype html>\n<notebook>\n  <title>A &amp; B</title>\n${[
      cell('module', 'const text = `a\nb`;\nnull.x;'),
      cell(ojs, '// A note.\nlate = {\n  null.y;\n}'),
      cell('text/x-python', 'print(1)'),
      cell('application/sql', 'select 1', 'database="sales"'),
      cell('text/markdown', '# Trip'),
      cell('text/x-typescript', 'const typed: number = n * 2;'),
      cell(ojs, 'viewof n = Inputs.range([0, 9], { step: 1 })'),
      cell(ojs, 'color = require("d3-color@3")', 'hidden'),
      cell('text/html', '<b>${typed} ${color.rgb("red").r}<\\/script></b>', 'output="bold" hidden'),
      cell('module', 'bold'),
    ].join('')}</notebook>`,
  });
  await expect.poll(viz.text).toMatch(/Trip\s+6 255$/);
  expect(await viz.inFrame(() => document.title)).toBe('A & B');
  const places = diagnostics.map(
    ({ code, file, line, column }) => `${code} ${file}:${line}:${column}`,
  );
  expect(places.toSorted()).toEqual([
    'needs-server trip.html:16:5',
    'needs-server trip.html:19:5',
    'runtime-error trip.html:12:12',
    'runtime-error trip.html:7:10',
  ]);
});

test('shows JSX', async () => {
  const viz = await stage.open();
  await viz.run(
    story(
      '```jsx\nconst Hi = ({ to }) => <b>Hi, {to}</b>;\ndisplay(<Hi to={who} />);\n```',
      js('const who = "Ann";'),
    ),
  );
  await expect.poll(viz.text).toBe('Hi, Ann');
});

test('an untidy table gives the rows of a clean one, and a cell that names its layout gets it as it is', async () => {
  const viz = await stage.open();
  const untidy = 'Rain in Bonn;\nday;mm\n13.02.2024;1,5\n01.03.2024;2\n';
  const result = await viz.run({
    ...story(
      js('const typed = await FileAttachment("my rain.csv")\n  .csv({ typed: true });'),
      js('const own = FileAttachment("my rain.csv").dsv({ delimiter: ";", array: true });'),
      '${typed.columns.join()} ${typed[0].day.getUTCMonth()} ${typed[0].mm + typed[1].mm} ${own[0][0]}',
      '${(await FileAttachment("tabs.csv").csv())[0].zip}',
    ),
    'my rain.csv': untidy,
    'tabs.csv': 'town\tzip\nBonn\t053\n',
  });
  expect(result.diagnostics).toMatchObject([{ code: 'skipped-title', file: 'my rain.csv' }]);
  await expect.poll(viz.text).toMatch(/^day,mm 1 3.5 Rain in Bonn\s+053$/);
  await viz.update({ 'my rain.csv': 'day,mm\n2024-03-13,4\n2024-04-01,2\n' });
  await expect.poll(viz.text).toMatch(/^day,mm 2 6 day,mm\s+053$/);
  await viz.update({ 'my rain.csv': untidy });
  await expect.poll(viz.text).toMatch(/^day,mm 1 3.5 /);
});

test('an untidy table is read alike however its attachment reaches the call', async () => {
  const viz = await stage.open();
  await viz.run({
    ...story(
      js('import { load } from "./lib/load.js";'),
      js('const file = FileAttachment("rain.csv");\nconst options = { typed: "auto" };'),
      js('const picked = [FileAttachment("./rain.csv"), FileAttachment("tidy.csv")];'),
      '${(await file.csv(options))[0].mm} ${(await file.csv())[0].mm} ${(await load())[0].mm}',
      '${(await Promise.all(picked.map((each) => each.csv({ typed: true })))).map(([row]) => row.mm).join()}',
      '${file.name} ${file instanceof FileAttachment} ${(await file.text()).slice(0, 4)}',
    ),
    'lib/load.js': `import { FileAttachment } from "observablehq:stdlib";
      export const load = () => FileAttachment("../rain.csv").csv({ typed: true });`,
    'rain.csv': 'Rain in Bonn;\nday;mm\n13.02.2024;1,5\n01.03.2024;2\n',
    'tidy.csv': 'day,mm\n2024-03-13,4\n',
  });
  await expect.poll(viz.text).toMatch(/^1\.5 1,5 1\.5\s+1\.5,4\s+rain\.csv true Rain$/);
});
