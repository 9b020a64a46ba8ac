// A table becomes a chart, in an export that has no use for Plot itself.
import { writeXlsx } from 'hucre/xlsx';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { expectUsable } from '../../support/accessibility.ts';
import {
  backToGallery,
  button,
  frameIn,
  readyOffline,
  shareLink,
  showing,
  useStudio,
} from '../../support/studio.ts';
import { drawn, drop } from './drawn.ts';

const studio = useStudio({ 'a/index.js': showing("'a'") });

const workbookOf = (sheets) =>
  writeXlsx({ sheets: Object.entries(sheets).map(([name, rows]) => ({ name, rows })) });

const ODD = ['__proto__', 'it\'s `${"a.b"}`', 'red', '</script><b>'];
const CSV = `${ODD.map((name) => `"${name.replaceAll('"', '""')}"`)}
2020-01-01,1,white,$5
2020-01-01,2,red,$6
2020-01-02,3,white,$7
2020-01-02,4,red,$9`;

test('offline, a dropped file and pasted cells become charts that the controls change', async () => {
  studio.storeWholeExport();
  const context = await studio.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await studio.open('', context);
  const count = (selector) =>
    expect.poll(() => frameIn(page).locator(selector).count().catch(String));
  const choose = (name, label) => page.getByRole('combobox', { name }).selectOption({ label });
  await readyOffline(page);
  await context.setOffline(true);
  studio.cdn.requests.length = 0;

  await drop(page, 'empty.csv', 'a,b\n');
  await page.getByText('empty.csv has nothing to chart').waitFor();
  await drop(page, 'it\'s #1? "<b>".csv', CSV);
  await count('[aria-label=line] path').toBe(2);
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('it\'s #1? "<b>"');
  expect(await frameIn(page).locator('body').textContent()).toContain(ODD[1]);
  await frameIn(page).getByText('red: white').waitFor();
  expect(await page.locator('.banner').count()).toBe(0);
  await expectUsable(page, 'chart');

  await choose('Mark', 'dot');
  await choose('Value', ODD[3]);
  await count('[aria-label=dot] circle').toBe(4);
  await choose('By', 'red');
  await choose('Mark', 'bar');
  await count('[aria-label=bar] rect').toBe(2);
  expect(await frameIn(page).locator('[aria-label="x-axis label"]').textContent()).toContain(
    ODD[3],
  );
  expect(await page.getByRole('tab', { name: /^Problems/ }).innerText()).toBe('Problems');

  await backToGallery(page);
  await drop(page, 'a.csv', iconv.encode('都道府県,人口\n東京都,14\n大阪府,9\n', 'shift_jis'));
  await frameIn(page).getByText('大阪府').waitFor();

  await backToGallery(page);
  await drop(page, 'b.csv', 'Day,Share\n02/01/2024,10%\n03/01/2024,45%\n04/01/2024,15%\n');
  await page.getByText('The chart follows your browser, and takes the month first.').waitFor();
  await button(page, 'Dismiss').last().click();
  await frameIn(page).getByText('↑ Mean of Share (%)').waitFor();
  await frameIn(page).getByText('45%', { exact: true }).waitFor();

  await backToGallery(page);
  await drop(page, 'list.json', '[{"fruit": "fig", "sold": 1}, {"fruit": "kiwi", "sold": 2}]');
  await frameIn(page).getByText('kiwi', { exact: true }).waitFor();

  await backToGallery(page);
  await page.evaluate(() =>
    navigator.clipboard.writeText('fruit\tsold\nfig\t1,200\npear\t900\nplum\t5\n'),
  );
  await button(page, 'New viz').click();
  await page.getByText('paste its cells').waitFor();
  await page.keyboard.press('Control+V');
  await page.getByRole('heading', { name: 'Pasted table' }).waitFor();
  await count('[aria-label=bar] rect').toBe(3);

  // Sealed, it runs inline.
  await page.goto(await shareLink(page));
  await button(page, 'Trust…').waitFor();
  await count('[aria-label=bar] rect').toBe(3);
  expect(studio.cdn.requests.filter((url) => url.includes('plot'))).toEqual([]);
});

test('text that names times is drawn in their order, and quarters each have their bar', async () => {
  const page = await studio.open('');
  const shows = (title, values) =>
    expect.poll(() => drawn(page).catch(String)).toEqual({ title, values });
  const mark = (label) => page.getByRole('combobox', { name: 'Mark' }).selectOption({ label });
  await button(page, 'New viz').waitFor();
  await drop(page, 'a.csv', 'Month,Sales\nApr,40\nFeb,70\nJan,10\nMar,30');
  await mark('line');
  await shows('Sum of Sales by Month', [10, 70, 30, 40]);

  await backToGallery(page);
  await drop(page, 'b.csv', 'When,Sales\nQ1 2024,70\nQ4 2023,10');
  await shows('Sum of Sales by When', [10, 70]);
  await mark('bar');
  await frameIn(page).getByText('When, per quarter').waitFor();
  await shows('Sum of Sales by When', [10, 70]);
});

test('each currency has its bar, and a chart by another column has only one', async () => {
  const page = await studio.open('');
  const shows = (title, values) =>
    expect.poll(() => drawn(page).catch(String)).toEqual({ title, values });
  await button(page, 'New viz').waitFor();
  await drop(page, 'a.csv', 'Shop,Amount,Currency\na,5,EUR\na,900,JPY\nb,1,EUR\na,6,EUR');
  await shows('Sum of Amount by Currency', [900, 12]);
  await page.getByRole('combobox', { name: 'By' }).selectOption({ label: 'Shop' });
  await shows('Sum of Amount by Shop', [11, 1]);
  await frameIn(page).getByText('EUR', { exact: true }).waitFor();
});

test('the chart has the right values in the user’s words, of any sheet, and filters by a click', async () => {
  const page = await studio.open('', await studio.newContext({ locale: 'es-ES' }));
  const shows = (title, values) =>
    expect.poll(() => drawn(page).catch(String)).toEqual({ title, values });
  const choose = (name, label) => page.getByRole('combobox', { name }).selectOption({ label });
  const months = [1, 2, 3, 4, 5, 6].map((month) => [`2024-0${month}-28`, month * 100]);
  const sheets = {
    Portada: [['Informe anual'], ['Confidencial']],
    Meses: [['Mes', 'Ventas'], ...months],
    Zonas: [
      ['Zona', 'Canal', 'Ventas', 'Precio'],
      ['Norte', 'web', 100, 2],
      ['Norte', 'tienda', 50, 4],
      [null, 'web', 70, 9],
      ['Sur', 'web', 10, 1],
    ],
  };
  await button(page, 'Nueva visualización').waitFor();
  await drop(page, 'informe.xlsx', await workbookOf(sheets));
  await shows('Suma de Ventas por Mes', [100, 200, 300, 400, 500, 600]);
  await choose('Marca', 'barras');
  await frameIn(page).getByText('Mes, por mes').waitFor();
  await shows('Suma de Ventas por Mes', [100, 200, 300, 400, 500, 600]);

  await button(page, 'Graficar otra hoja…').click();
  await choose('Hoja', 'Zonas');
  await button(page, 'Crear el gráfico').click();
  await shows('Suma de Ventas por Zona', [150, 70, 10]);
  // Means are not stacked.
  await choose('Color', 'Canal');
  await choose('Valor', 'Precio');
  await shows('Media de Precio por Zona', [9, 3, 1]);
  await choose('Marca', 'línea');
  await frameIn(page).locator('[aria-label=line] path').first().waitFor({ state: 'attached' });

  await frameIn(page).getByRole('button', { name: '(vacío)' }).press('Enter');
  const state = () => page.locator('viz-editor').evaluate(({ viz }) => viz.getState());
  await expect.poll(state).toEqual({ filters: { Zona: { values: [null] } } });
});
