import fc from 'fast-check';
import { strToU8, Zip, ZipDeflate, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { listViz } from '../../../runtime/project/describe.ts';
import { describeViz, readArchive, readProject, writeZip } from '../../../runtime/project/index.ts';

const MB = 1024 * 1024;
const ID = '0123456789abcdef0123456789abcdef';
const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, ...Array(16).fill(255));
const plain = { 'index.js': 'export function main() {}', 'data/a b.csv': 'a\n1\n', 'a.png': PNG };

const mapEntries = (object, change) => Object.fromEntries(Object.entries(object).map(change));
const inFolder = (folder, files) => mapEntries(files, ([path, file]) => [folder + path, file]);
const zip = (files, options?) =>
  zipSync(
    mapEntries(files, ([path, file]) => [path, typeof file === 'string' ? strToU8(file) : file]),
    options,
  );
const exported = (vizzes) =>
  Object.assign(
    {},
    ...Object.entries(vizzes).map(([name, files]) => inFolder(`vizhub-exports/${name}/`, files)),
  );
const refusal = (code, words) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

/** Calls `edit` with a view of each header in the zip's directory. */
function editDirectory(bytes, edit) {
  const buffer = Buffer.from(bytes);
  for (let at = -1; (at = buffer.indexOf('PK\x01\x02', at + 1)) !== -1;) edit(buffer.subarray(at));
  return buffer;
}
const claimSize = (bytes, size) => editDirectory(bytes, (header) => header.writeUInt32LE(size, 24));

describe('a zip', () => {
  test('opens flat', () => {
    expect(readArchive(zip(plain), 'downloads/Chart.ZIP')).toEqual({
      name: 'Chart',
      files: plain,
      vizzes: {},
      aliases: {},
      diagnostics: [],
    });
  });

  test.each(['chart/', 'chart/chart/', 'chart\\'])('opens without %s and litter', (folder) => {
    const entries = {
      ...inFolder(folder, { ...plain, '.DS_Store': 'x', 'node_modules/d3/index.js': '' }),
      '__MACOSX/chart/._index.js': 'x',
      'chart/empty/': '',
    };
    expect(readArchive(zip(entries)).files).toEqual(plain);
    expect(readProject(entries)).toMatchObject({ name: 'chart', files: plain });
  });

  test('keeps the user folder in a wrapped folder of vizzes', () => {
    const vizzes = { 'ada/a/index.js': '', 'ada/b/index.js': '' };
    expect(readProject(inFolder('gallery/', vizzes)).files).toEqual(vizzes);
  });

  test('keeps its one folder, if that has no entry and the zip has another name', () => {
    const files = { 'data/a.csv': 'a' };
    for (const name of ['cars.zip', '']) expect(readArchive(zip(files), name).files).toEqual(files);
    expect(readArchive(zip(files), 'Data (2).zip').files).toEqual({ 'a.csv': 'a' });
  });

  test('opens when it was written as a stream, with sizes after the data', () => {
    const chunks = [];
    const stream = new Zip((_, chunk) => chunks.push(chunk));
    const file = new ZipDeflate('index.js');
    stream.add(file);
    file.push(strToU8('streamed'), true);
    stream.end();
    expect(readArchive(Buffer.concat(chunks)).files).toEqual({ 'index.js': 'streamed' });
  });

  test('opens in the Zip64 form', () => {
    // From Info-ZIP: `zip -fz -X`.
    const bytes = Buffer.from(
      'UEsDBC0AAAAAANYOlF1LZn98//////////8IABQAaW5kZXguanMBABAABQAAAAAAAAAFAAAAAAAAAHdpZGUKUEsBAh4DLQAAAAAA1g6UXUtmf3wFAAAA/////wgADAAAAAAAAQAAAKSBAAAAAGluZGV4LmpzAQAIAAUAAAAAAAAAUEsGBiwAAAAAAAAAHgMtAAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAEIAAAAAAAAAPwAAAAAAAABQSwYHAAAAAIEAAAAAAAAAAQAAAFBLBQYAAAAAAQABAEIAAAD/////AAA=',
      'base64',
    );
    expect(readArchive(bytes).files).toEqual({ 'index.js': 'wide\n' });
  });

  test.each([
    ['UTF-8 without its flag, decomposed', 'e\xcc\x81.csv'],
    ['code page 437', '\x82.csv'],
  ])('has names in %s', (_, name) => {
    const bytes = editDirectory(zip({ ['x'.repeat(name.length)]: 'a' }), (header) =>
      header.write(name, 46, 'latin1'),
    );
    expect(readArchive(bytes).files).toEqual({ 'é.csv': 'a' });
  });

  test('comes back as it was written', () => {
    const name = fc.string({ unit: fc.constantFrom(...'ab é%#.'), minLength: 1 });
    const files = fc.dictionary(
      name.map((stem) => `d/${stem}.bin`),
      fc.uint8Array({ size: 'large' }),
    );
    fc.assert(
      fc.property(files, files, (own, other) => {
        const given = {
          files: { 'index.js': '', ...own },
          vizzes: { '@ada/axes': { 'index.js': 'é', ...other } },
        };
        const { files, vizzes } = readArchive(writeZip(given.files, given.vizzes));
        expect({ files, vizzes }).toEqual(given);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('with any one byte wrong gives the right contents or a refusal', () => {
    const good = zip({ 'index.js': 'hello '.repeat(50) });
    for (let at = 0; at < good.length; at++) {
      let files;
      try {
        ({ files } = readArchive(good.with(at, good[at] ^ 0x55)));
      } catch (error) {
        expect(error.name, `byte ${at}`).toBe('VizError');
        continue;
      }
      expect(Object.values(files).map((file) => `${Buffer.from(file)}`)).toEqual([
        'hello '.repeat(50),
      ]);
    }
  });
});

describe('refusals', () => {
  const many = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.txt`, 'x']));

  test.each(['../a.js', 'a/../../a.js', '..\\a.js', '/etc/a', 'C:\\a.js'])(
    'the path %s',
    (path) => {
      const entries = { 'index.js': '', [path]: '' };
      expect(() => readArchive(zip(entries))).toThrow(refusal('bad-path', 'outside the viz'));
      expect(() => readProject(entries)).toThrow(refusal('bad-path', path));
      expect(() => writeZip(entries)).toThrow(refusal('bad-path', path));
    },
  );

  test('two entries for one file', () => {
    const bytes = zip({ 'a/b.js': '1', 'a\\b.js': '2' });
    expect(() => readArchive(bytes)).toThrow(refusal('bad-path', 'a/b.js twice'));
  });

  // These sizes are false, so unpacking anything would give another error.
  test('a size past a limit, before anything is unpacked', () => {
    expect(() => readArchive(claimSize(zip(many(1)), 101 * MB))).toThrow(
      refusal('file-too-large', '0.txt is larger than the limit of 100 MB'),
    );
    expect(() => readArchive(claimSize(zip(many(6)), 90 * MB))).toThrow(
      refusal('viz-too-large', '500 MB'),
    );
    expect(() => readArchive(claimSize(zip(many(10_001), { level: 0 }), 2))).toThrow(
      refusal('too-many-files', '10,000'),
    );
  });

  test('a file that unpacks to more than it claims', () => {
    const bytes = claimSize(zip({ 'bomb.bin': new Uint8Array(2 * MB) }), 10);
    expect(() => readArchive(bytes)).toThrow(refusal('bad-archive', 'bomb.bin in the zip is dam'));
  });

  test.each([
    ['a cut zip', zip(plain).subarray(0, 150), 'cut short'],
    ['a password', editDirectory(zip(plain), (header) => (header[8] |= 1)), 'password'],
    ['another method', editDirectory(zip(plain), (header) => (header[10] = 14)), 'method 14'],
    ['an error page', strToU8('<h1>Not found</h1>'), 'a.zip is neither a zip nor'],
    ['an empty file', new Uint8Array(), 'a.zip is neither a zip nor'],
    ['broken JSON', strToU8('{\n"content": }'), 'a.zip:2:12'],
    ['other JSON', strToU8('{"files":["dist"]}'), 'no content.files'],
  ])('%s', (_, bytes, words) => {
    expect(() => readArchive(bytes, 'a.zip')).toThrow(refusal('bad-archive', words));
  });
});

describe("VizHub's exports", () => {
  const data = { 'index.js': 'export const rows = [];', 'package.json': '{"name":"@bob/data"}' };
  const axes = {
    'index.js': `export * from './x';\nconst y = 1;\nexport { y as yAxis };\n// export const rows`,
    'x.js': 'export function xAxis() {}',
  };
  const chart = (...lines) => ({ 'index.js': lines.join('\n') });
  const byName = chart(`import { rows } from '@ada/data';`, `import '@bob/my_axes';`);
  const three = exported({ 'ada/data': data, 'bob/my_axes': axes, 'bob/chart': byName });

  test('the entry is the viz that no other imports, and names go by folder', () => {
    expect(readArchive(zip(three), 'vizhub-exports.zip')).toEqual({
      name: 'bob/chart',
      files: byName,
      vizzes: { '@ada/data': data, '@bob/my_axes': axes },
      aliases: {},
      diagnostics: [],
    });
    expect(readProject(inFolder('repo/', { ...three, 'README.md': '' }))).toMatchObject({
      name: 'bob/chart',
      diagnostics: [refusal('left-out', 'without README.md.')],
    });
  });

  test.each(['@ada/data', `@ada/${ID}`])('a root with no entry that imports %s opens', (name) => {
    const files = { 'main.js': `import { rows } from '${name}';`, 'a.csv': 'a' };
    const project = readArchive(writeZip(files, { '@ada/data': data }));
    expect([project.files, project.vizzes[name], project.diagnostics]).toEqual([files, data, []]);
  });

  test.each(['my_axes.zip', 'My Axes (2).zip', 'bob-my_axes.zip'])('%s names the entry', (name) => {
    expect(readArchive(zip(three), name).files).toEqual(axes);
  });

  test("a viz's import of itself, or one in a comment, does not count", () => {
    const entries = exported({
      'ada/a': chart(`// import '@ada/b';`),
      'ada/b': chart(`import '@ada/a';`, `import '@ada/b/x.js';`),
    });
    const project = readProject(entries);
    expect(project).toMatchObject({ name: 'ada/b', diagnostics: [] });
    expect(Object.keys(project.vizzes)).toEqual(['@ada/a', '@ada/b']);
  });

  test('an entry that cannot be told is a warning', () => {
    const { name, diagnostics } = readProject(exported({ 'ada/data': data, 'bob/axes': axes }));
    expect(name).toBe('ada/data');
    expect(diagnostics).toEqual([refusal('ambiguous-entry', 'could be @bob/axes')]);
  });

  test.each([
    ['index.js', `import { rows as all } from '@ada/${ID}';`, '@ada/data'],
    ['index.js', `import {\n  xAxis, // across\n  yAxis,\n} from "@ada/${ID}";`, '@ada/axes'],
    ['index.js', `export { xAxis } from '@ada/${ID}/x.js';`, '@ada/axes'],
    ['a.ts', `import { type Row, rows } from '@ada/${ID}';`, '@ada/data'],
    ['A.vue', `<p>It's</p><script setup>import { rows } from '@ada/${ID}';</script>`, '@ada/data'],
    ['A.svelte', `<p>It's</p><script>import { rows } from '@ada/${ID}';</script>`, '@ada/data'],
  ])('an id is matched by what %s imports: %s', (file, code, target) => {
    const main = { 'index.js': '', [file]: code };
    const project = readProject(exported({ 'ada/data': data, 'ada/axes': axes, 'ada/z': main }));
    expect(project).toMatchObject({ name: 'ada/z', diagnostics: [] });
    expect(project.aliases).toEqual({ [`@ada/${ID}`]: target });
    expect(project.vizzes[`@ada/${ID}`]).toBe(project.vizzes[target]);
  });

  test('an id that fits two vizzes is reported, and package.json settles it', () => {
    const main = chart('', `import { rows } from '@ada/${ID}';`);
    const vizzes = { 'ada/cars': data, 'ada/iris': data, 'ada/z': main };
    const { name, aliases, diagnostics } = readProject(exported(vizzes));
    expect([name, aliases]).toEqual(['ada/z', {}]);
    expect(diagnostics).toEqual([refusal('unmatched-viz-id', '@ada/cars or @ada/iris')]);
    expect(diagnostics[0]).toMatchObject({ file: 'index.js', line: 2, column: 23 });

    const advice = /add (".*}) to its/.exec(diagnostics[0].message)[1];
    vizzes['ada/iris'] = { ...data, 'package.json': `{ ${advice} }` };
    expect(readProject(exported(vizzes))).toMatchObject({
      aliases: { [`@ada/${ID}`]: '@ada/iris' },
      diagnostics: [],
    });
  });

  test('an id that fits no viz is reported in the viz that imports it', () => {
    const lib = chart(`import missing from '@ada/${ID}';`);
    const entries = exported({ 'ada/lib': lib, 'ada/data': data, 'ada/z': chart('') });
    expect(readProject(entries, { name: 'z' }).diagnostics).toMatchObject([
      { file: '@ada/lib/index.js', message: expect.stringContaining('No viz in the project') },
    ]);
  });

  test('a table that was cut short, here inside a character, is a warning', () => {
    const table = strToU8('city,people\nZürich,1\nMalmö').subarray(0, -1);
    const entries = exported({ 'ada/data': { ...data, 'a.csv': table }, 'bob/chart': byName });
    expect(readArchive(zip(entries)).diagnostics).toMatchObject([
      { code: 'cut-row', severity: 'warning', file: '@ada/data/a.csv', line: 3 },
    ]);
  });

  test('the JSON form, with an image as base64', () => {
    const files = {
      1: { name: 'index.js', text: 'é' },
      2: { name: 'img/', text: null },
      3: { name: 'img/a.png', text: Buffer.from(PNG).toString('base64') },
    };
    const json = JSON.stringify({ info: { title: 'Iris' }, content: { files } });
    const project = readArchive(strToU8(json), 'x.json');
    expect([project.name, project.files]).toEqual(['Iris', { 'index.js': 'é', 'img/a.png': PNG }]);
  });
});

test.each([
  ['# A *bold* `x_y` #\nSee [it](http://a.b/c_(d)),\nnow.\n\nMore.', 'A bold x_y', 'See it, now.'],
  ['Title\r\n=====\r\n\r\n[![badge](a.svg)](b)\r\n\r\nR&amp;D', 'Title', 'R&D'],
  ['<iframe src="a"></iframe>\n\nFirst.\n\n# Challenge', 'From JSON', 'First.'],
  ['```sh\n# no title\n```\n\n- a list', 'From JSON', 'Also from JSON'],
  [
    '# <img alt="" src="a.png"> Caf&eacute; <small>2</small>\n\n&#8220;R&D&#8221; &copy',
    'Café 2',
    '“R&D” &copy',
  ],
  ['# a <img onerror=x> b\n\n1 < 2 * 3 * 4', 'a <img onerror=x> b', '1 < 2 * 3 * 4'],
  ['word '.repeat(100), 'From JSON', `${'word '.repeat(59).trim()}…`],
])('describes the README %j', (readme, title, description) => {
  const manifest = '{ "title": "From JSON", "description": "Also from JSON" }';
  expect(describeViz({ 'Readme.md': strToU8(readme), 'package.json': manifest })).toEqual({
    title,
    description,
  });
});

test('a story describes itself, and names the vizzes that its cells import', () => {
  const imports = (info, name) => `\`\`\`${info}\nimport a from '${name}';\n\`\`\`\n`;
  const story = `# Rain\n${imports('js', '@me/rain')}It's \${f({ a: \`\${1}\` })} mm.\n\n${imports('js run=false', '@me/shown')}`;
  const listed = (files) => listViz('a', files, {});
  expect(listed({ 'index.md': story })).toMatchObject({
    title: 'Rain',
    description: "It's … mm.",
    imports: ['@me/rain'],
  });
  expect(listed({ 'index.md': `---\r\ntitle: "A: b"\r\n---\r\n${story}` }).title).toBe('A: b');
  expect(listed({ 'index.md': story, 'README.md': '# Mine' }).title).toBe('Mine');
  const beside = listed({ 'index.md': story, 'index.js': '' });
  expect([beside.title, beside.imports]).toEqual([undefined, undefined]);
});

test('a viz with nothing to go by has no description', () => {
  expect(describeViz({ 'package.json': '{' })).toEqual({});
});
