import { tableFromIPC } from '@uwdata/flechette';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../../../runtime/base/content.ts';
import { originalContent } from '../../../runtime/base/encoded.ts';
import { withEncodings } from '../../../runtime/base/encodings/settings.ts';
import { FileSet } from '../../../runtime/base/file-set.ts';
import { Linker } from '../../../runtime/link/linker.ts';
import { compileHere } from '../../../runtime/plugins/compile.ts';
import { plugins } from '../../../runtime/plugins/index.ts';
import { readArchive, readText, writeZip } from '../../../runtime/project/index.ts';
import { readBackup, writeBackup } from '../../../studio/library/backup-zip.ts';
import { decodeLink, encodeLink } from '../../../studio/library/share-link.ts';
import { encode, TABLES } from '../../support/encodings.ts';
import { pieces } from '../../support/properties.ts';

const plain = (text) => text.replaceAll('\r', '');
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const JAPANESE = encode(TABLES.shift_jis, 'shift_jis');

describe('a guess', () => {
  test.each(Object.entries(TABLES))('finds %s in a table of three rows', async (encoding, text) => {
    expect(await readText(encode(text, encoding), 'a.csv')).toEqual({
      text: plain(text),
      encoding,
      diagnostics: [expect.objectContaining({ code: 'guessed-encoding', severity: 'warning' })],
    });
  });

  test('names the encoding, shows the text, and says how to settle it', async () => {
    const [{ message, line }] = (await readText(JAPANESE, 'a.csv')).diagnostics;
    expect(line).toBe(1);
    expect(message).toMatch(
      /Shift_JIS \(Japanese\).*"都道府県,人口".*UTF-8.*{"a.csv":"shift_jis"}/,
    );
  });

  test.each([
    'Malmö,Västerås,Åre,Växjö',
    'item,price\ntea,£5\nbun,£2\n',
    't\n20°C\n21°C\n',
    'São Paulo,Zürich,Besançon,Tromsø,Reykjavík',
    'price\n£5,3 €,20°,±2,5 m²,½',
    'the mayor’s “plan” – so far…',
    'Süd',
  ])('leaves %j in Windows-1252', async (text) => {
    expect((await readText(encode(text, 'windows-1252'), 'a.csv')).text).toBe(text);
  });

  test.each([
    'country\nSłowenia\nPortugalia\nHiszpania\nAustria\n',
    'country\nCuraçao\nSaint-Barthélemy\nMołdawia\nKorea Północna\n',
  ])('finds Polish in %j', async (text) => {
    expect((await readText(encode(text, 'windows-1250'), 'a.csv')).text).toBe(text);
  });

  test('can be wrong for a few words, which its warning shows and a name mends', async () => {
    const text = 'año,Logroño,Málaga,Cádiz';
    const bytes = encode(text, 'windows-1252');
    const guessed = await readText(bytes, 'a.csv');
    expect(guessed.diagnostics).toMatchObject([{ message: expect.stringContaining(guessed.text) }]);
    expect(await readText(bytes, 'a.csv', 'latin1')).toMatchObject({ text, diagnostics: [] });
  });

  test('takes no stray zero in a short file for UTF-16', async () => {
    const text = 'a,b,c\n\0,2,3\n';
    expect((await readText(bytesOf(text), 'a.csv')).text).toBe(text);
  });

  test('goes by text that comes after a megabyte of ASCII', async () => {
    for (const encoding of ['shift_jis', 'windows-1250']) {
      const text = '2024,12.5\n'.repeat(100_000) + TABLES[encoding];
      expect((await readText(encode(text, encoding), 'a.csv')).encoding).toBe(encoding);
    }
  });

  test.each(['utf-16le', 'utf-16be'])('finds %s without its mark', async (encoding) => {
    const read = await readText(encode(TABLES.big5, encoding), 'a.csv');
    expect([read.text, codesOf(read)]).toEqual([plain(TABLES.big5), ['guessed-encoding']]);
  });
});

describe('no guess is made', () => {
  test.each([
    ['a.csv', '\uFEFF東京', 'utf-16le'],
    ['a.html', '<meta content="text/html; charset=EUC-JP">東京', 'euc-jp'],
    ['a.svg', '<?xml version="1.0" encoding="GB2312"?><svg>北京</svg>', 'gb18030'],
    ['a.css', '@charset "iso-8859-2"; /* Łódź */', 'iso-8859-2'],
    ['a.py', '#!/bin/python\n# -*- coding: cp932 -*-\n# 東京', 'shift_jis'],
  ])('where %s says its encoding', async (path, text, encoding) => {
    expect(await readText(encode(text, encoding), path)).toEqual({
      text: text.replace('\uFEFF', ''),
      encoding,
      diagnostics: [],
    });
  });

  test.each(['shift_jis', 'Shift-JIS', 'SJIS', 'cp932'])(
    'where it is named as %s',
    async (name) => {
      expect(await readText(JAPANESE, 'a.csv', name)).toMatchObject({
        encoding: 'shift_jis',
        diagnostics: [],
      });
    },
  );

  test('for what is not text', async () => {
    expect(codesOf(await readText(writeZip({ 'sheet.xml': 'é' }), 'a.csv'))).toEqual([]);
  });

  test('for UTF-8 with a damaged byte, whose place is named', async () => {
    const bytes = Uint8Array.of(...bytesOf('東京\n大阪'), 0xff, 0x0a);
    expect(await readText(bytes, 'a.csv')).toMatchObject({
      text: '東京\n大阪\uFFFD\n',
      diagnostics: [{ code: 'garbled-text', line: 2, column: 3 }],
    });
  });

  test('for UTF-8 that holds U+FFFD itself', async () => {
    const text = 'angle\n37\uFFFD';
    expect(await readText(bytesOf(text), 'a.csv')).toMatchObject({ text, diagnostics: [] });
  });

  test('for UTF-32, which is reported', async () => {
    const { diagnostics } = await readText(encode('\uFEFFa,b', 'utf-32le'), 'a.csv');
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('UTF-32') }]);
  });

  test('but a name that is wrong, or none, is reported', async () => {
    expect(codesOf(await readText(JAPANESE, 'a.csv', 'utf-8'))).toEqual(['garbled-text']);
    expect((await readText(JAPANESE, 'a.csv', 'japanese')).diagnostics).toMatchObject([
      {
        code: 'unknown-encoding',
        severity: 'error',
        message: expect.stringContaining('shift_jis'),
      },
    ]);
  });
});

describe('in a viz', () => {
  const naming = (encodings) => JSON.stringify({ vizframe: { encodings } });
  const places = ({ diagnostics }) => diagnostics.map(({ code, file }) => `${code} ${file}`);

  function link(files, vizzes = {}, compile = compileHere(undefined)) {
    const linker = new Linker({
      plugins,
      compile,
      isServed: true,
      resolveViz: (name) => vizzes[name],
    });
    linker.apply(new FileSet({ 'index.js': '', ...files }).contents);
    return linker.link();
  }

  test('package.json names the encoding of a file, a folder or the whole', async () => {
    const files = { 'a.csv': JAPANESE, 'x/y/b.csv': JAPANESE, 'x/c.csv': JAPANESE, 'd.csv': '東' };
    const names = { '.': 'big5', 'x/': 'euc-kr', './x/c.csv': 'sjis' };
    const linked = await link({ ...files, 'package.json': naming(names) });
    expect(Object.keys(files).map((path) => linked.files.get(path).encoding)).toEqual([
      'big5',
      'euc-kr',
      'shift_jis',
      undefined,
    ]);
    const wrong = await link({ 'a.csv': JAPANESE, 'package.json': naming({ '.': 'kanji' }) });
    expect(places(wrong)).toEqual(['unknown-encoding package.json']);
  });

  test('a large table is decoded, and gets its line ends, in a worker', async () => {
    const bytes = Buffer.from(`place,n\r\n${'Córdoba y Cádiz,1\r\n'.repeat(120_000)}`, 'latin1');
    const tasks = [];
    const compile = (task) => (tasks.push(task), compileHere(undefined)(task));
    const linked = await link({ 'a.csv': bytes, 'index.js': `import './a.csv?rows'` }, {}, compile);
    expect(places(linked)).toEqual(['guessed-encoding a.csv']);
    expect(tasks.map(({ compiler, thread }) => `${compiler} ${thread}`)).toEqual([
      'encodings own',
      'tables/rows own',
    ]);
    expect(tasks[1].content.content === bytes).toBe(true);
    const [asset] = linked.assets.values();
    expect(tableFromIPC(asset.bytes).at(119_999)).toEqual({ place: 'Córdoba y Cádiz', n: 1 });
  });

  test('an imported viz, a file of no known type and a public folder are read too', async () => {
    const linked = await link(
      {
        'index.js': `import '@ada/data/a.csv'; import './b.dat?raw';`,
        'b.dat': JAPANESE,
        'static/c.csv': JAPANESE,
        'vite.config.js': `export default { publicDir: 'static' };`,
      },
      { '@ada/data': { 'a.csv': JAPANESE } },
    );
    expect(places(linked).sort()).toEqual(
      ['@ada/data/a.csv', 'b.dat', 'static/c.csv'].map((file) => `guessed-encoding ${file}`),
    );
    for (const id of ['@ada/data/a.csv', 'b.dat?raw'])
      expect(linked.modules.get(id).code).toContain('東京都');
    expect(linked.files.get('public/c.csv')).toEqual({ content: JAPANESE, encoding: 'shift_jis' });
  });

  test('a file that is only imported as bytes, or in a named encoding, gets no warning', async () => {
    const index = `import './a.csv' with { type: 'bytes' }; import './a.csv?rows&encoding=sjis';`;
    expect(places(await link({ 'index.js': index, 'a.csv': JAPANESE }))).toEqual([]);
    const guessing = await link({ 'index.js': `${index} import './a.csv';`, 'a.csv': JAPANESE });
    expect(places(guessing)).toEqual(['guessed-encoding a.csv']);
  });

  test('naming an encoding leaves the rest of package.json as it was', () => {
    const before = '{\n\t"name": "a"\n}\n';
    const named = withEncodings(before, { 'a.csv': 'big5' });
    expect(JSON.parse(named)).toEqual({ name: 'a', vizframe: { encodings: { 'a.csv': 'big5' } } });
    expect(withEncodings(named, { 'a.csv': undefined })).toBe(before);
    expect(withEncodings('{ broken', { 'a.csv': 'big5' })).toBeUndefined();
  });

  const contents = fc.oneof(
    fc.uint8Array({ maxLength: 12 }),
    fc
      .tuple(
        pieces(['a', 'é', '東', '\uFEFF', '\r', '\n', '\0'], 8),
        fc.constantFrom('utf-8', 'utf-16le', 'shift_jis', 'windows-1252'),
      )
      .map(([text, encoding]) => encode(text, encoding)),
  );

  /** Each takes a viz's files somewhere, and gives back what `path` then holds. */
  const JOURNEYS = {
    'a zip': (files, path) => readArchive(writeZip(files)).files[path],
    'a link': async (files, path) =>
      (await decodeLink(await encodeLink({ title: '', files, carried: {} }))).files[path],
    'a backup': (files, path) => {
      const record = { slug: 'a', title: '', files: { [path]: path }, carried: {}, history: [] };
      const [viz] = readBackup(
        writeBackup([{ record, contents: new Map([[path, files[path]]]) }]),
        '',
      );
      return viz.contents.get(viz.record.files[path]);
    },
    'the linker': async (files, path) => originalContent((await link(files)).files.get(path)),
  };

  test.each(Object.entries(JOURNEYS))('any bytes come whole through %s', async (_, journey) => {
    const paths = fc.constantFrom('a.csv', 'a.json', 'a.txt', 'a.dat');
    const property = fc.asyncProperty(paths, contents, async (path, bytes) => {
      const opened = Object.fromEntries(new FileSet({ [path]: bytes }).contents);
      expect([...bytesOf(await journey(opened, path))]).toEqual([...bytes]);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });
});
