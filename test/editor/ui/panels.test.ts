import { expect, test } from 'vitest';
import { showing, textsOf, useEditor } from '../../support/editor.ts';

const { open } = useEditor();
const PLAIN = { textEditor: 'plain' };

test('the console shows levels, source lines and values that open, all as text', async () => {
  const editor = await open(
    {
      'index.js': `import './noisy.js';`,
      'noisy.js': [
        `console.log('<b>rows</b>', { list: [{ deep: '<i>end</i>' }] });`,
        `console.warn('%s of %d', 'one', 2);`,
        `console.error(Array.from({ length: 500 }, () => 0));`,
      ].join('\n'),
    },
    PLAIN,
  );
  const log = editor.role('log');
  await textsOf(log.locator('.source')).toEqual(['noisy.js:1', 'noisy.js:2', 'noisy.js:3']);
  for (const name of [/^\{list/, /^list/, /^0/]) await log.getByRole('button', { name }).click();
  expect(await log.innerText()).toMatch(/<b>rows<\/b>[^]*deep: "<i>end<\/i>"[^]*\(500\)/);

  await editor.role('button', 'Warnings').click();
  await textsOf(log.locator('.message')).toEqual(['one of 2', expect.stringContaining('(500)')]);
  await editor.role('button', 'noisy.js:2').click();
  await editor.role('textbox', 'Code of noisy.js').waitFor();
  await expect
    .poll(() => editor.code.evaluate((field) => field.value.slice(field.selectionStart)))
    .toMatch(/^(console\.)?warn/);
});

test.each(['served', 'inline'])(
  'Problems lists what is wrong with the picture at rest, until that is mended, %s',
  async (mode) => {
    const chart = (image) => `import './data.js';
      export function main(box, { state: { r = 9 }, setState }) {
        box.innerHTML = \`<button>Break</button><img src="${image}"><svg><circle r="\${r}"/></svg>\`;
        box.firstChild.onclick = () => (console.error('Broken'), setState({ r: r ? NaN : 9 }));
      }`;
    const data = `const request = new XMLHttpRequest();\nrequest.open('GET', 'a.csv');\nrequest.send();`;
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>';
    const files = {
      'index.js': chart('lgo.svg'),
      'logo.svg': svg,
      'data.js': `${data}fetch('b.csv');`,
    };
    const editor = await open(files, { ...PLAIN, options: { mode } });
    const lists = (...words) =>
      expect
        .poll(async () => (await editor.root.locator('.problem').allInnerTexts()).toSorted())
        .toEqual(words.map((each) => expect.stringMatching(each)));
    await editor.role('tab', /^Problems/).click();
    await lists(/"a.csv"[^]*data.js:2:9/, /"b.csv"[^]*data.js:3/, /"lgo.svg"/);
    await editor.code.fill(chart('logo.svg'));
    await lists(/"a.csv"/, /"b.csv"/);
    await editor.frame.getByRole('button').click();
    await lists(/<circle> has NaN in "r"/, /^Broken\s+index.js:4/, /"a.csv"/, /"b.csv"/);
    await editor.frame.getByRole('button').click();
    await lists(/^Broken/, /"a.csv"/, /"b.csv"/);
    await editor.root.evaluate((element) => element.viz.update({ 'a.csv': '', 'b.csv': '' }));
    await editor.code.fill(chart('./logo.svg'));
    await lists();
  },
);

test('a viz that is slow to load is not called blank, and its warning goes once it has drawn', async () => {
  const arrival = `await new Promise((resolve) => (window.arrive = resolve));\n`;
  const editor = await open({ 'index.js': showing(`'here'`, arrival) }, PLAIN);
  await editor.role('tab', 'Problems 1').waitFor({ timeout: 40_000 });
  const shown = editor.root.evaluate(({ viz }) => viz.settled());
  // Longer than a viz that has loaded may stay blank.
  await editor.page.waitForTimeout(3500);
  await editor.frame.locator('html').evaluate(() => window.arrive());
  expect(await shown).toBe('picture');
  await editor.role('tab', 'Problems').waitFor();
});

test('the console holds the newest run, and a broken edit leaves it as it was', async () => {
  const editor = await open({ 'index.js': showing(`console.log('first')`) }, PLAIN);
  const messages = editor.role('log').locator('.message');
  await textsOf(messages).toEqual(['first']);
  await editor.code.fill('export const = ;');
  await editor.role('tab', 'Problems 1').waitFor();
  await textsOf(messages).toEqual(['first']);
  await editor.code.fill(showing(`console.log('second')`));
  await textsOf(messages).toEqual(['second']);
  await editor.role('button', 'Clear the console').click();
  await textsOf(messages).toEqual([]);
});

test('the state can be seen, edited, and stepped through', async () => {
  const source = `export function main(container, { state, setState }) {
    container.textContent = [state.count, state.since?.getUTCFullYear()].join(' ');
    container.onclick = () => setState({ count: (state.count ?? 0) + 1, since: new Date(0) });
  }`;
  const editor = await open({ 'index.js': source }, PLAIN);
  await editor.role('tab', 'State').click();
  const panel = editor.role('tabpanel');
  for (const count of [1, 2, 3]) {
    await editor.frame.locator('body > div').click();
    await panel.getByText(`${count + 1} of ${count + 1}`).waitFor();
  }
  await panel.getByText('count: 3', { exact: true }).waitFor();

  await editor.role('button', 'Previous state').click();
  await editor.shows('2 1970');
  await editor.role('slider', 'History of the state').press('ArrowLeft');
  await editor.shows('1 1970');
  await editor.role('button', 'Next state').click();
  await editor.shows('2 1970');
  await panel.getByText('3 of 4').waitFor();

  await editor.role('button', 'Edit').click();
  const field = editor.role('textbox', 'State as JSON');
  const json = await field.inputValue();
  await field.fill('{ count');
  await editor.role('button', 'Apply').click();
  await textsOf(panel.getByRole('alert')).toEqual([expect.stringContaining('JSON')]);
  await field.fill(json.replace('"count": 2', '"count": 40'));
  await field.press('Control+Enter');
  await editor.shows('40 1970');
  await panel.getByText('5 of 5').waitFor();

  await editor.role('button', 'Restart with an empty state').click();
  await editor.shows('');
  await panel.getByText('1 of 1').waitFor();
});

const LESSON = {
  'index.js': `import { expect, log, perf } from 'vizframe/helpers';
import { double } from './answer.js';
expect(log(double(2)), { label: 'Doubles' }).toBe(4);
expect(async () => ({ id: 'a1', n: double(1) })).toEqual({ id: expect.stringMatching(/^a/), n: 2 });
perf(() => double(1), { label: 'Doubling' });`,
  'answer.js': 'export const double = (n) => n;',
};

test.each(['served', 'inline'])(
  'a lesson hears from the helpers when it is solved (%s)',
  async (mode) => {
    const editor = await open(LESSON, { ...PLAIN, helpers: true, options: { mode } });
    const checks = async () =>
      (await editor.heard('result')).filter(({ kind }) => kind === 'expect');
    await expect.poll(checks).toMatchObject([
      { passed: false, message: 'Doubles: Expected 4, but got 2', file: 'index.js', line: 3 },
      { passed: false, message: expect.stringContaining('but got {id: "a1", n: 1}') },
    ]);
    await textsOf(editor.role('log').locator('.message')).toEqual([
      '2',
      'Doubles: Expected 4, but got 2',
      expect.stringMatching(/^Doubling: [\d.]+ ms$/),
      expect.stringContaining('Expected {id: a string matching /^a/, n: 2}'),
    ]);

    await editor.goTo('answer.js', 1);
    await editor.code.fill('export const double = (n) => n * 2;');
    await expect
      .poll(async () => (await checks()).map(({ passed }) => passed))
      .toEqual([false, false, true, true]);
    await expect.poll(() => editor.role('img', 'passed').count()).toBe(2);
  },
);

test('the helpers are not there unless asked for', async () => {
  const editor = await open(LESSON, PLAIN);
  await editor.role('tab', 'Problems 1').waitFor();
  expect(await editor.heard('result')).toEqual([]);
});

test('says once why edits reload, and what would make them swap', async () => {
  const keeps = (word) =>
    `export function main(box, { state }) { (state.p ??= box.appendChild(document.createElement('p'))).textContent = '${word}'; }`;
  const editor = await open({ 'index.js': keeps('one') }, PLAIN);
  await editor.shows('one');
  await editor.code.fill(keeps('two'));
  await textsOf(editor.notice).toEqual([
    expect.stringMatching(/^Edits reload the page, because .*plain data/),
  ]);
  await editor.notice.getByRole('button').click();
  await editor.code.fill(keeps('three'));
  await editor.shows('three');
  expect(await editor.notice.count()).toBe(0);
});

test('Problems lists an error above the warnings that came before it', async () => {
  const editor = await open(
    {
      'index.js': `import './a.csv';\nexport function main() { throw new Error('Late'); }`,
      'a.csv': 'A title\n\nx,y\n1,2\n3,4\n',
    },
    PLAIN,
  );
  await editor.role('tab', /^Problems/).click();
  await textsOf(editor.role('tabpanel').locator('.message')).toEqual([
    expect.stringContaining('Late'),
    expect.stringContaining('taken for a title'),
  ]);
});
