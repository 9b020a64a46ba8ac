import { expect, test } from 'vitest';
import { Site } from '../../../../runtime/project/site/site.ts';
import { boardOf, inRows } from '../../../support/boards.ts';
import { useLinking } from '../../../support/linking.ts';

const linking = useLinking();
const PAGE = '<!doctype html><script type="module" src="/main.ts"></script>';

test('what the pages of a viz share is compiled once, and each can lead to the others', async () => {
  const { options } = linking.machine;
  const compiled = [];
  const compile = (task) => (compiled.push(task.path), options.compile(task));
  const files = {
    'index.js': '',
    'a.html': PAGE,
    'public/b.html': PAGE,
    'main.ts': 'export const n: number = 1;',
  };
  const site = new Site({ scripts: async () => '', importedAs() {} });
  await site.add({ name: 'viz', files, linker: { ...options, compile } });
  expect(compiled).toEqual(['main.ts']);
  expect([...site.pages]).toEqual(['v/viz/index.html', 'v/viz/a.html', 'v/viz/b.html']);
  expect(site.files.get('v/viz/b.html')).toContain('["index.html","a.html","public/b.html"]');
});

test("a board asks at once for its first tiles' data, and leaves the rest to the tiles", async () => {
  const names = [...'abcdefg'].map((letter) => `@me/${letter}`);
  const tile = { 'index.js': "fetch('rows.csv');", 'rows.csv': 'n\n1' };
  const linker = { ...linking.machine.options, resolveViz: async () => tile };
  const site = new Site({
    scripts: async () => '',
    importedAs: (name) => ({ name: name.slice(1), files: tile, linker }),
  });
  await site.add({ name: 'board', files: boardOf(inRows(...names)), linker });
  const page = site.files.get('v/board/index.html');
  expect(page.match(/(?<=<link rel="prefetch" href=")[^"]+/g)).toEqual(
    [...'abcdef'].map((letter) => `../../vizzes/me/${letter}/rows.csv`),
  );
});
