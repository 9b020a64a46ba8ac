import { expect, test } from 'vitest';
import { complete, showing, textsOf, useEditor } from '../../support/editor.ts';
import { workbook, WRITERS } from '../../support/tables.ts';

const { open } = useEditor();

const TABLE = [
  ['zip', 'sold on', 'price'],
  ['06075', new Date('2024-02-29'), 1.5],
  ['10001', new Date('2024-03-01T08:30Z'), null],
  ['10001', null, -20],
];

const WITH_OPTIONS = `import costs from './a.xlsx?rows&sheet=Costs&dates=dmy';
import birds from './b.parquet?arrow&text=wingspan';`;

test('each format is previewed as typed rows, with a summary of each column', async () => {
  const files = Object.entries(WRITERS).map(([ending, write]) => [`a.${ending}`, write(TABLE)]);
  const editor = await open(
    { 'index.js': showing('1'), ...Object.fromEntries(files) },
    { paused: true },
  );
  for (const [path] of files) {
    await editor.role('treeitem', path).click();
    const preview = editor.role('group', path);
    await textsOf(preview.getByRole('columnheader')).toEqual(TABLE[0]);
    expect(await preview.locator('.summaries td').allInnerTexts()).toEqual([
      'text\n2 values\n0 missing',
      'date\n2024-02-29 to 2024-03-01 08:30\n1 missing',
      'number\n-20 to 1.5\n1 missing',
    ]);
    const second = preview.locator('tbody tr').nth(1).locator('td');
    expect(await second.allInnerTexts()).toEqual(['10001', '2024-03-01 08:30', 'null']);
  }

  await editor.root.evaluate((element) =>
    element.update({ 'a.arrow': Uint8Array.of(1, 0, 0, 0, 2) }),
  );
  await editor
    .role('list', 'Problems in the table')
    .getByText('This Arrow file is damaged')
    .waitFor();
});

test("a workbook's sheets and further rows are reached by keyboard", async () => {
  const Long = [['<b>n</b>', 'm'], ...Array.from({ length: 150 }, (_, at) => [at, 1])];
  const editor = await open(
    { 'index.js': '', 'a.xlsx': workbook({ Sales: TABLE, Long }) },
    { paused: true },
  );
  const { keyboard } = editor.page;
  await editor.role('treeitem', 'a.xlsx').click();
  await editor.role('group', 'a.xlsx').focus();
  await keyboard.press('Tab');
  await keyboard.press('ArrowDown');
  await textsOf(editor.role('columnheader')).toEqual(['<b>n</b>', 'm']);
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect.poll(() => editor.root.locator('tbody tr').count()).toBe(150);
  expect(await editor.root.locator('button:focus').innerText()).toBe('All rows are shown');
});

test("a choice settles a warning in the viz's imports, as one undo step", async () => {
  const csv =
    'Day,Sold,Share\n02/01/2024,$10,5%\n03/01/2024,$25,15%\n04/01/2024,$7,9%\nTotal,$42,\n';
  const files = {
    'index.js': "import rows from './a.csv?rows&text=Share';\nimport './lib/b.js';\n",
    'lib/b.js': 'import table from "../a.csv?arrow";\nimport text from "../a.csv?raw";\n',
    'a.csv': csv,
    'b.csv': csv,
  };
  const editor = await open(files, { paused: true });
  const filesNow = () => editor.root.evaluate((element) => element.files);
  const firstRow = () => textsOf(editor.root.locator('tbody tr').first().locator('td'));
  const choose = (label) => editor.role('combobox', 'Order of dates').selectOption({ label });

  await editor.role('treeitem', 'a.csv').click();
  await firstRow().toEqual(['02/01/2024', '10', '5%']);
  await choose('day, month, year');
  await firstRow().toEqual(['2024-01-02', '10', '5%']);
  await textsOf(editor.root.locator('tfoot td').nth(1)).toEqual(['42']);
  expect(await filesNow()).toEqual({
    ...files,
    'index.js': files['index.js'].replace('Share', 'Share&dates=dmy'),
    'lib/b.js': files['lib/b.js'].replace('arrow', 'arrow&dates=dmy'),
  });
  await editor.notice.getByRole('button', { name: 'Undo' }).click();
  expect(await filesNow()).toEqual(files);

  await editor.role('treeitem', 'b.csv').click();
  await choose('month, day, year');
  await firstRow().toEqual(['2024-02-01', '10', '0.05']);
  await textsOf(editor.root.locator('.type')).toEqual(['date', 'number ($)', 'number (1 = 100%)']);
  await editor.root.getByText("import rows from './b.csv?rows&dates=mdy';").waitFor();
  expect(await filesNow()).toEqual(files);
});

test('completes the columns of every format and sheet, and knows the types of `?rows` and `?arrow`', async () => {
  const editor = await open(
    {
      'index.js': `import rows from './a.xlsx?rows';${'\n'.repeat(9)}${WITH_OPTIONS}`,
      'a.xlsx': workbook({ Sales: TABLE, Costs: [['rent'], [1]] }),
      'b.parquet': WRITERS.parquet([['wingspan'], [1]]),
      'c.jsonl': '{"a":1}\n{"humidity":2}\n',
    },
    { paused: true },
  );
  const line = (number, typed, label) => complete(editor, ['index.js', number], typed, label);
  expect(await line(2, 'rows.colu', 'columns')).toBe('rows.columns');
  expect(await line(3, 'rows[0].hum', 'humidity')).toBe('rows[0].humidity');
  expect(await line(4, 'rows[0].wing', 'wingspan')).toBe('rows[0].wingspan');
  expect(await line(5, 'rows[0].ren', 'rent')).toBe('rows[0].rent');
  expect(await line(6, 'costs.tota', 'totals')).toBe('costs.totals');
  expect(await line(7, 'birds.numR', 'numRows')).toBe('birds.numRows');
});
