import { expect, test } from 'vitest';
import { bytesOf, textOf } from '../../../runtime/base/content.ts';
import { applySplices } from '../../../runtime/base/syntax/apply-splices.ts';
import { ROOT } from '../../../runtime/build/build.ts';
import { readBuild, writeBuild } from '../../../runtime/build/files.ts';
import { placeAt } from '../../../runtime/build/place.ts';
import { useLinking } from '../../support/linking.ts';

const linking = useLinking();

const FILES = {
  'index.html': `<link rel="stylesheet" href="a.css"><script src="classic.js"></script>
    <script type="module" src="index.js"></script>`,
  'classic.js': 'var a = 1;',
  'a.css': 'p { background: url(a.png) }',
  'b.css': 'i { background: url(a.png) }',
  'index.js': `import url from './a.png'; import './b.css'; import './n.csv?rows';
    new Worker('./worker.js', { type: 'module' });`,
  'worker.js': `import url from './a.png';`,
  'a.png': new Uint8Array([137, 80, 0, 255]),
  'marked.txt': '\uFEFFone\r\ntwo',
  'wide.txt': new Uint8Array([0xff, 0xfe, 0xe9, 0]),
  'empty.txt': '',
  'n.csv': `n\n${'1\n'.repeat(5000)}`,
};

async function link(options?) {
  const {
    problems: _,
    css: __,
    edit,
    ...build
  } = await linking.link(FILES, { isServed: true, ...options });
  return { build, edit };
}

const read = (files) =>
  readBuild(async (path) => files.get(path) ?? Promise.reject(new Error(path)));

test('a Build is the same after it was posted, or written and read', async () => {
  const { asked: _, ...build } = (await link()).build;
  expect(structuredClone(build)).toEqual(build);
  const files = writeBuild(build);
  expect(files.get('files/a.png')).toEqual(FILES['a.png']);
  expect(build.assets.size).toBe(1);
  expect(await read(files)).toEqual(build);
});

test.each([
  ['a later version', (text) => text.replace('"version":2', '"version":3'), /version is 3/],
  ['a path outside it', (text) => text.replace('"path":"a.png"', '"path":"../a.png"'), /outside/],
  ['a missing file', (text) => text.replace('"path":"a.png"', '"path":"b.png"'), /files\/b.png/],
  ['half an index', (text) => text.slice(0, 50), /JSON/],
])('a stored Build with %s is refused', async (_, spoil, message) => {
  const files = writeBuild((await link()).build);
  files.set('build.json', bytesOf(spoil(textOf(files.get('build.json')))));
  await expect(read(files)).rejects.toMatchObject({
    code: 'bad-build',
    message: expect.stringMatching(message),
  });
});

test.each([{}, { hotRuntime: async () => '' }])(
  'each address is placed, with %o',
  async (options) => {
    const base = 'https://example.test/a$&b/';
    const { plan, shell, modules, variants } = placeAt(base)((await link(options)).build);
    const { code, edits } = modules.get('a.png');
    const texts = [
      applySplices(code, edits),
      modules.get('b.css').css,
      plan.sheets[0].css,
      shell.after,
      variants.get('a.png?linked'),
    ];
    for (const text of texts) {
      expect(text).toContain(base);
      expect(text).not.toContain(ROOT);
    }
  },
);

test('what an edit leaves alone is placed as the same object', async () => {
  const place = placeAt('https://example.test/');
  const { build, edit } = await link();
  const before = place(build);
  const after = place(await edit({ 'index.js': `${FILES['index.js']} // edited` }));
  expect(after.modules.get('index.js')).not.toBe(before.modules.get('index.js'));
  expect(after.modules.get('a.png')).toBe(before.modules.get('a.png'));
  expect(after.plan).toBe(before.plan);
  expect(after.shell).toBe(before.shell);
});
