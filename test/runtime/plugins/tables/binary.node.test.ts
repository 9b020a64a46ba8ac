import { gzipSync } from 'node:zlib';
import * as arrowTypes from '@uwdata/flechette';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { ByteWriter, parquetWriteBuffer, ParquetWriter } from 'hyparquet-writer';
import { compress } from 'lz4js';
import { describe, expect, test, vi } from 'vitest';
import {
  arrow,
  importRows,
  parquet,
  workbook,
  workbookParts,
  WRITERS,
} from '../../../support/tables.ts';

const utc = (text) => new Date(`${text}Z`);
const TABLE = [
  ['name', 'n'],
  ['a', 1],
  ['b', 2],
];
const ROWS = [
  { name: 'a', n: 1 },
  { name: 'b', n: 2 },
];

async function expectRefusal(path, content, code, words, options?) {
  const { rows, diagnostics } = await importRows(path, content, options);
  expect(rows).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { code, severity: 'error', message: expect.stringContaining(words) },
  ]);
}

/** A Zstandard frame of one raw block, as RFC 8878 has it. Node 20 has no encoder. */
function zstdFrame(bytes) {
  const block = (bytes.length << 3) | 1;
  return Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, block, block >> 8, block >> 16, ...bytes);
}

describe('a workbook', () => {
  test('has its dates in UTC in any zone, and cells as they show', async () => {
    const sheet = [
      ['on', 'at', 'zip', 'n', 'asText'],
      [
        { number: 45292.35, style: 'date' },
        { number: 0.75, style: 'time' },
        { number: 6075, style: 'padded' },
        1.5,
        '1',
      ],
      [
        { number: 1, style: 'date' },
        { number: 0, style: 'time' },
        { number: 10001, style: 'padded' },
        { error: '#N/A' },
        '2',
      ],
    ];
    vi.stubEnv('TZ', 'America/Los_Angeles');
    const { rows, codes } = await importRows('a.xlsx', workbook({ sheet })).finally(
      vi.unstubAllEnvs,
    );
    expect(codes).toEqual([]);
    expect(rows).toEqual([
      { on: utc('2024-01-01T08:24'), at: '18:00:00', zip: '06075', n: 1.5, asText: 1 },
      { on: utc('1900-01-01'), at: '00:00:00', zip: '10001', n: null, asText: 2 },
    ]);
    const mac = await importRows('a.xlsx', workbook({ sheet }, { date1904: true }));
    expect(mac.rows[0]).toMatchObject({ on: utc('2028-01-02T08:24'), at: '18:00:00' });
  });

  test('has its table found among a title, a margin and notes', async () => {
    const inset = [['Sales'], [], ['name', 'n'], ['a', 1], [], ['b', 2], [], ['Source: the till']];
    const { rows, diagnostics } = await importRows(
      'a.xlsx',
      workbook({ S: [[], ...inset.map((row) => [null, ...row])] }),
    );
    expect(rows).toEqual(ROWS);
    expect(diagnostics!.map(({ message }) => message)).toEqual([
      'The text in row 2 is taken for a title and left out. The header is row 4.',
      'The text in row 9 is taken for notes and left out.',
    ]);
  });

  test('has a heading over groups of columns joined to their names', async () => {
    const S = [
      ['Who', null, 'Hours', null],
      ['name', 'team', 'n', 'in all'],
      ['a', 'x', 1, { number: 1.5, style: 'elapsed' }],
    ];
    expect(await importRows('a.xlsx', workbook({ S }))).toMatchObject({
      rows: [{ 'Who name': 'a', 'Who team': 'x', 'Hours n': 1, 'Hours in all': '36:00:00' }],
      codes: ['joined-header'],
    });
  });

  test("names a stray value's row as the sheet numbers it", async () => {
    const { diagnostics } = await importRows(
      'a.xlsx',
      workbook({ S: [...TABLE, [], ['c', 'tbd']] }),
    );
    expect(diagnostics![0]!.message).toContain('"tbd" in row 5');
  });

  test('gives the sheet that is named, or else the first that shows something', async () => {
    const sheets = { Empty: [], Lookup: [['x'], [0]], 'R&D 2024': TABLE, Sales: [['s'], [9]] };
    const file = workbook(sheets, { hidden: ['Lookup'] });
    const unnamed = await importRows('a.xlsx', file);
    expect(unnamed).toMatchObject({ rows: ROWS, codes: ['other-sheets'] });
    expect(unnamed.diagnostics![0]!.message).toContain('"R&D 2024" is read, and not "Sales".');
    expect(await importRows('a.xlsx', file, { sheet: 'sales' })).toMatchObject({
      rows: [{ s: 9 }],
      codes: [],
    });
    const all = '"Empty", "Lookup", "R&D 2024", "Sales"';
    await expectRefusal('a.xlsx', file, 'unknown-sheet', all, { sheet: 'Costs' });
  });

  test('gives a cell its own format, in any row', async () => {
    const padded = { number: 6075, style: 'padded' };
    const S = [
      ['zip', 'when'],
      [7, { number: 45292, style: 'date' }],
      ...Array.from({ length: 250 }, () => [padded, { number: 1.5, style: 'elapsed' }]),
    ];
    const { rows } = await importRows('a.xlsx', workbook({ S }));
    expect([rows[0], rows.at(-1)]).toEqual([
      { zip: '7', when: '2024-01-01' },
      { zip: '06075', when: '36:00:00' },
    ]);
  });

  test('is read as libraries write it: odd names, empty strings, formulas with no result', async () => {
    const parts = workbookParts({ S: [...TABLE, ['c', 3]] });
    const change = (path, ...pairs) => {
      const xml = pairs.reduce((text, [a, b]) => text.replace(a, b), strFromU8(parts[path]));
      parts[path] = strToU8(xml);
    };
    change('xl/_rels/workbook.xml.rels', [
      /<Relationship Id="rId1"[^>]*>/,
      (link) => link + link.replace('rId1', 'rId9').replaceAll('styles', 'sharedStrings'),
    ]);
    parts['xl/SharedStrings.xml'] = strToU8('<sst><si><t>shared</t></si></sst>');
    change(
      'xl/worksheets/sheet1.xml',
      [/<c r="A2".*?<\/c>/, '<c r="A2" t="s"><v>0</v></c>'],
      [/<c r="A3".*?<\/c>/, '<c r="A3" t="s"><v/></c>'],
      ['<v>3</v>', '<f>B2+B3</f><v></v>'],
    );
    const named = Object.entries(parts).map(([path, xml]) => [path.replaceAll('/', '\\'), xml]);
    expect(await importRows('a.xlsx', zipSync(Object.fromEntries(named)))).toMatchObject({
      rows: [
        { name: 'shared', n: 1 },
        { name: null, n: 2 },
        { name: 'c', n: null },
      ],
      diagnostics: [{ code: 'uncalculated-formula', message: expect.stringContaining('B4') }],
    });
  });

  test('has all the text of a partly formatted cell, with LF for each line break', async () => {
    const parts = workbookParts({ S: [['name'], ['A'], ['B'], ['one\r\ntwo_x000D_\r\nthree']] });
    const runs = '<t xml:space="preserve">plain </t>\n<r><rPr><b/></rPr><t>bold</t></r>';
    const [sheet, links] = ['xl/worksheets/sheet1.xml', 'xl/_rels/workbook.xml.rels'];
    parts[sheet] = strToU8(
      strFromU8(parts[sheet])
        .replace(/<c r="A2".*?<\/c>/, '<c r="A2" t="s"><v>0</v></c>')
        .replace(/<c r="A3".*?<\/c>/, `<c r="A3" t="inlineStr"><is>${runs}</is></c>`),
    );
    parts[links] = strToU8(strFromU8(parts[links]).replaceAll('styles', 'sharedStrings'));
    parts['xl/sharedStrings.xml'] = strToU8(`<sst><si>${runs}</si></sst>`);
    const { rows } = await importRows('a.xlsx', zipSync(parts));
    expect(rows.map(({ name }) => name)).toEqual(['plain bold', 'plain bold', 'one\ntwo\nthree']);
  });

  test('is refused if one digit in it has changed', async () => {
    const file = Buffer.from(zipSync(workbookParts({ S: TABLE }), { level: 0 }));
    file.write('7', file.indexOf('<v>2</v>') + 3);
    await expectRefusal('a.xlsx', file, 'damaged-table', 'This workbook is damaged');
  });

  test('is refused if it is in the old format, or has a password', async () => {
    const compound = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(600)]);
    await expectRefusal('a.xlsx', compound, 'not-a-table', 'old .xls');
    compound.write('EncryptedPackage', 512, 'utf16le');
    await expectRefusal('a.xlsx', compound, 'encrypted-table', 'password');
  });

  test('is refused, before it is unpacked, past 500 MB', async () => {
    const file = Buffer.from(workbook({ S: TABLE }));
    file.writeUInt32LE(501 * 2 ** 20, file.lastIndexOf('PK\x01\x02') + 24);
    await expectRefusal('a.xlsx', file, 'table-too-large', '500 MB');
  });
});

describe('Parquet', () => {
  test.each([
    ['UNCOMPRESSED', undefined],
    ['SNAPPY', undefined],
    ['GZIP', gzipSync],
    ['ZSTD', zstdFrame],
  ])('packed as %s, in several row groups', async (codec, pack) => {
    const options = { codec, rowGroupSize: 1, ...(pack && { compressors: { [codec]: pack } }) };
    expect(await importRows('a.parquet', parquet(TABLE, options))).toMatchObject({
      rows: ROWS,
      codes: [],
    });
  });

  test('is refused, before it is unpacked, past 500 MB', async () => {
    const writer = new ByteWriter();
    const schema = [
      { name: 'root', num_children: 1 },
      { name: 'a', type: 'INT32', repetition_type: 'REQUIRED' },
    ];
    const file = new ParquetWriter({ writer, schema });
    file.write({ columnData: [{ name: 'a', data: [1] }] });
    file.row_groups[0].columns[0].meta_data.total_uncompressed_size = 501n * 2n ** 20n;
    file.finish();
    const bytes = new Uint8Array(writer.getBuffer());
    await expectRefusal('a.parquet', bytes, 'table-too-large', '500 MB');
  });

  test('keeps long integers exact, and text as its schema has it', async () => {
    const fields = [
      [{ name: 'small', type: 'INT64' }, 7n, 7],
      [{ name: 'long', type: 'INT64' }, 2n ** 53n + 1n, '9007199254740993'],
      [
        { name: 'id', type: 'INT64', converted_type: 'DECIMAL', scale: 0, precision: 18 },
        2n ** 53n + 1n,
        '9007199254740993',
      ],
      [
        {
          name: 'price',
          type: 'FIXED_LEN_BYTE_ARRAY',
          type_length: 9,
          converted_type: 'DECIMAL',
          scale: 2,
          precision: 20,
        },
        -19.99,
        -19.99,
      ],
      [{ name: 'digits', type: 'BYTE_ARRAY', converted_type: 'UTF8' }, '12', '12'],
      [
        { name: 'day', type: 'INT32', converted_type: 'DATE' },
        utc('1969-07-20'),
        utc('1969-07-20'),
      ],
      [{ name: 'time', type: 'INT32', converted_type: 'TIME_MILLIS' }, 3_600_000, '01:00:00'],
    ] as const;
    const file = parquetWriteBuffer({
      schema: [
        { name: 'root', num_children: fields.length },
        ...fields.map(([field]) => ({ ...field, repetition_type: 'REQUIRED' as const })),
      ],
      columnData: fields.map(([{ name }, value]) => ({ name, data: [value] })),
    });
    const { rows } = await importRows('a.parquet', new Uint8Array(file));
    expect(rows).toEqual([Object.fromEntries(fields.map(([{ name }, , value]) => [name, value]))]);
  });

  test('is refused if it is encrypted', async () => {
    const file = Buffer.from(parquet(TABLE));
    for (const at of [0, file.length - 4]) file.write('PARE', at);
    await expectRefusal('a.parquet', file, 'encrypted-table', 'encrypted');
  });
});

describe('Arrow', () => {
  test('as a stream, and packed as Feather is by default', async () => {
    expect((await importRows('a.arrow', arrow(TABLE, { format: 'stream' }))).rows).toEqual(ROWS);
    const { CompressionType, getCompressionCodec, setCompressionCodec } = arrowTypes;
    const codec = CompressionType.LZ4_FRAME;
    setCompressionCodec(codec, { ...getCompressionCodec(codec)!, encode: compress });
    const long = [['n'], ...Array.from({ length: 30_000 }, (_, at) => [(at % 7) + 0.5])];
    const file = arrow(long, { codec });
    expect(file.length).toBeLessThan(30_000);
    expect((await importRows('a.feather', file)).rows.map(({ n }) => [n])).toEqual(long.slice(1));
  });

  test('may hold offsets past its rows, as a slice of a table does, but not in them', async () => {
    const withOffsets = (...offsets) => {
      const data = { name: ['ab', 'cd'] };
      const table = arrowTypes.tableFromArrays(data, { types: { name: arrowTypes.utf8() } });
      Object.assign(table.getChildAt(0).data[0], { offsets: Int32Array.from(offsets) });
      return arrowTypes.tableToIPC(table, {});
    };
    const { rows } = await importRows('a.arrow', withOffsets(0, 2, 4, 900));
    expect(rows).toEqual([{ name: 'ab' }, { name: 'cd' }]);
    await expectRefusal('a.arrow', withOffsets(0, 2, 900), 'damaged-table', 'past its values');
  });

  test('keeps long integers exact, at any depth', async () => {
    const { decimal, int64, list, struct, tableFromArrays, tableToIPC, uint8 } = arrowTypes;
    const long = 2n ** 53n + 1n;
    const data = { long: [long], price: [1999n], bytes: [[1, 2]], point: [{ id: long, n: 2n }] };
    const types = {
      long: int64(),
      price: decimal(10, 2),
      bytes: list(uint8()),
      point: struct({ id: int64(), n: int64() }),
    };
    const file = tableToIPC(tableFromArrays(data, { types }), {});
    expect((await importRows('a.arrow', file)).rows).toEqual([
      { long: `${long}`, price: 19.99, bytes: [1, 2], point: { id: `${long}`, n: 2 } },
    ]);
  });
});

describe.each(['xlsx', 'parquet', 'arrow'])('a .%s file', (ending) => {
  const path = `a.${ending}`;

  test('that was cut short, anywhere, is refused', async () => {
    const file = WRITERS[ending](TABLE);
    for (let length = 0; length < file.length; length += 7) {
      const { diagnostics } = await importRows(path, file.subarray(0, length));
      expect(diagnostics, `at ${length}`).toMatchObject([{ severity: 'error' }]);
    }
  });

  test('that is something else is named for what it is', async () => {
    await expectRefusal(path, Buffer.from('name,n\na,1\n'), 'not-a-table', 'end in .csv');
    await expectRefusal(
      path,
      Buffer.from('version https://git-lfs.github.com/spec/v1\n'),
      'not-a-table',
      'git lfs pull',
    );
    await expectRefusal('a.csv', WRITERS[ending](TABLE), 'not-a-table', `end in ${path.slice(1)}`);
  });
});

test('past 20 million cells, a table is refused', async () => {
  const names = Array.from({ length: 2001 }, (_, at) => `c${at}`);
  const refuses = (path, content) => expectRefusal(path, content, 'table-too-large', '20 million');
  await refuses('a.csv', `${names}\n${`${names.map(() => 1)}\n`.repeat(10_000)}`);
  const wide = JSON.stringify(Object.fromEntries(names.map((name) => [name, 1])));
  await refuses('a.jsonl', `${wide}\n${'{}\n'.repeat(10_000)}`);
  const { columnFromValues, nullType, tableFromColumns, tableToIPC } = arrowTypes;
  const empty = columnFromValues(Array(10_000).fill(null), nullType());
  await refuses('a.arrow', tableToIPC(tableFromColumns(names.map((name) => [name, empty])), {}));
});
