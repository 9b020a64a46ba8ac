import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeLink } from '../../../studio/library/share-link.ts';
import { encode, TABLES } from '../../support/encodings.ts';
import {
  button,
  card,
  choose,
  downloadOf,
  expectPicture,
  saved,
  shareLink,
  showing,
  useStudio,
} from '../../support/studio.ts';
import { workbook } from '../../support/tables.ts';

// In Los Angeles, the clocks skipped this hour.
const TIME = '2024-03-10T02:30:00.000Z';
const DATA = {
  'legacy.csv': encode(TABLES.shift_jis, 'shift_jis'),
  'marked.csv': encode(`\uFEFFat\r\n${TIME.slice(0, 16)}\r\n`, 'utf-8'),
  'book.xlsx': workbook({ S: [['at'], [new Date(TIME)]] }),
};
const INDEX = showing(
  `[legacy[0].都道府県, marked[0].at.toJSON(), book[0].at.toJSON()].join(' ')`,
  Object.keys(DATA)
    .map((path) => `import ${path.split('.')[0]} from './${path}?rows';`)
    .join('\n'),
);

const studio = useStudio(
  Object.fromEntries(
    Object.entries({ ...DATA, 'index.js': INDEX }).map(([path, each]) => [
      `ada/data/${path}`,
      each,
    ]),
  ),
  { offline: false },
);

test('data keeps its bytes from a folder to an export, the library, a link and a zip', async () => {
  const page = await studio.open(
    '',
    await studio.newContext({ timezoneId: 'America/Los_Angeles' }),
  );
  await card(page, 'data').click();
  await choose(page, 'Fork');
  await saved(page);
  await page.reload();
  await expectPicture(page, `東京都 ${TIME} ${TIME}`);

  const linked = (await decodeLink((await shareLink(page)).split('#/link/')[1])).files;
  await button(page, 'Share').click();
  const zip = await downloadOf(page, () => button(page, 'Download zip').click());
  for (const files of [linked, unzipSync(zip.buffer)]) {
    for (const [path, bytes] of Object.entries(DATA))
      expect(Buffer.from(files[path]), path).toEqual(Buffer.from(bytes));
  }
});
