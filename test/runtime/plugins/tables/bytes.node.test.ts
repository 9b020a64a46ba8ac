import { dsvFormat } from 'd3-dsv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteLength, plainText } from '../../../../runtime/base/content.ts';
import { TextCells } from '../../../../runtime/plugins/tables/rows/formats/text-cells.ts';
import { Cutter } from '../../../../runtime/plugins/tables/text/cutter.ts';
import { importRows } from '../../../support/tables.ts';

const OPTIONS = { seed: 25, numRuns: 500 };
const textOf = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 18 });

test('the cutter gives the rows that D3 does, as far as it goes', () => {
  const { parseRows } = dsvFormat(',');
  fc.assert(
    fc.property(textOf('a,,"""\n'), (text) => {
      const cutter = new Cutter(text, ',');
      const rows = [];
      while (cutter.cut()) rows.push(cutter.row());
      expect([...rows, ...parseRows(text.slice(cutter.next))]).toEqual(parseRows(text));
    }),
    OPTIONS,
  );
});

test('a cell that is read at once has its exact value, or is given back as written', () => {
  const cellsOf = (texts) => {
    const cells = new TextCells(texts.length, false);
    const cutter = new Cutter(`${texts.join()}\n`, ',');
    cutter.cut();
    texts.forEach((_, at) => cells.addCut(cutter, at));
    return cells.finish().toArray();
  };
  fc.assert(
    fc.property(fc.array(textOf('0001259.-')), (texts) => {
      for (const text of texts) expect([text, Number(text)]).toContain(cellsOf(['1.5', text])[1]);
      expect(cellsOf([...texts, 'word']).map(String)).toEqual([...texts, 'word']);
    }),
    { ...OPTIONS, numRuns: 60 },
  );
});

test('a long text is measured, and made plain, as a short one is', () => {
  const text = 'é\r\n𝒳\r\r\n\uFEFFab\r'.repeat(100_000);
  expect(byteLength(text)).toBe(Buffer.byteLength(text));
  expect(plainText(`\uFEFF${text}`) === text.replace(/\r\n?/g, '\n')).toBe(true);
});

const ROWS = Array.from({ length: 300 }, (_, at) => ({
  n: at % 7 ? at / 8 - 3 : null,
  day: at % 5 ? new Date(Date.UTC(1960, 0, at * 30)) : null,
  time: new Date(Date.UTC(1969, 11, 31, at, 1, 2, 3)),
  few: at % 9 ? ['é', '\uFEFFb'][at % 2] : null,
  many: `${'x𝒳'.repeat(at % 3)}name ${at}a`,
  flag: at % 4 ? at % 3 === 0 : null,
  list: at % 2 ? [{ at }] : null,
  none: null,
}));
const LINES = ROWS.map((row) => JSON.stringify(row)).join('\n');

test('?rows and ?arrow give the same table', async () => {
  expect((await importRows('a.jsonl', LINES)).rows).toEqual(ROWS);
  const { table } = await importRows('a.jsonl', LINES, {}, true);
  expect(table.toArray()).toEqual(ROWS);
  expect((await importRows('a.csv', '', {}, true)).table.numRows).toBe(0);
});

test.each([false, true])('totals and changes in place are seen (arrow: %s)', async (isArrow) => {
  const text = 'item,cost\nrent,1200.5\nfood,310\nfuel,77\nTotal,1587.5\n';
  const open = () => importRows('a.csv', text, {}, isArrow);
  const isIntact = ({ meta }) => meta.snapshot.every((check) => check());
  const [first, second] = [await open(), await open()];
  expect(first.table.totals).toEqual([{ item: 'Total', cost: 1587.5 }]);
  expect([first.rows.length, isIntact(first)]).toEqual([3, true]);
  first.table.totals[0].cost = 0;
  if (isArrow) second.table.getChild('cost').toArray().sort();
  else second.table[2].cost = 0;
  expect([isIntact(first), isIntact(second)]).toEqual([false, isArrow]);
  // Its array was a copy.
  if (isArrow) expect([...second.table.getChild('cost')]).toEqual([1200.5, 310, 77]);
});
