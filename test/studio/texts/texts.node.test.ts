import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { slugify } from '../../../studio/names/slug.ts';
import en from '../../../studio/texts/en.ts';
import es from '../../../studio/texts/es.ts';
import tr from '../../../studio/texts/tr.ts';
import zh from '../../../studio/texts/zh.ts';
import { placeholderFaults } from '../../support/catalogues.ts';
import { root } from '../../support/site.ts';

test.each(Object.entries({ es, tr, zh }))('%s has the placeholders of English', (_, texts) => {
  expect(placeholderFaults(en, texts)).toEqual([]);
});

test('each template has a title and a description', () => {
  const keys = readdirSync(join(root, 'studio/templates')).flatMap((name) => [
    `template.${name}.title`,
    `template.${name}.hint`,
  ]);
  expect(Object.keys(en)).toEqual(expect.arrayContaining(keys));
});

const SHOWN = /^(children|aria-label|title|placeholder|alt|label|hint|badge|note|english)$/;

/** The literal texts that an expression can come to. */
function textsOf(node) {
  if (node.type === 'Literal') return typeof node.value === 'string' ? [node.value] : [];
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(textsOf);
  if (node.type === 'LogicalExpression') return textsOf(node.right);
  return node.type === 'ArrayExpression' ? node.elements.flatMap(textsOf) : [];
}

/** The words that a module shows, or throws, with no catalogue between. */
function writtenOut(source, loader = 'tsx') {
  const { code } = transformSync(source, { loader, jsx: 'automatic' });
  const found = [];
  simple(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), {
    Property({ key, value }) {
      if (SHOWN.test(key.name ?? key.value)) found.push(...textsOf(value));
    },
    NewExpression({ callee, arguments: given }) {
      if (callee.name === 'Error') found.push(...given.flatMap(textsOf));
    },
  });
  return found.filter((text) => /[a-z]{2}/i.test(text) && !text.includes('/'));
}

test('no text that the studio or the editor shows is written in its code', () => {
  const sample = '<a title={b ? "One" : t("c")}>Two {d && `${e} three`}</a>; new Error("Four");';
  expect(writtenOut(sample)).toEqual(['One', 'Two ', ' three', 'Four']);

  const paths = ['studio', 'editor']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((path) => `${folder}/${path}`),
    )
    .filter((path) => /(?<!\.d)\.tsx?$/.test(path) && !/\/(templates|texts)\//.test(path));
  const found = paths.flatMap((path) =>
    writtenOut(readFileSync(join(root, path), 'utf8'), extname(path).slice(1)).map(
      (text) => `${path}: ${text}`,
    ),
  );
  // This one is code.
  expect(found).toEqual(['editor/ui/table-preview.tsx: rows.totals']);
});

test.each([
  ['Bar chart (fork)', 'bar-chart-fork'],
  ['Visualización vacía', 'visualizacion-vacia'],
  ['İzmir’de IŞIK ölçümü, ılık', 'izmir-de-isik-olcumu-ilik'],
  ['条形图（副本）２', '条形图-副本-2'],
  ['グラフ 막대 ग्राफ़ Мой', 'グラフ-막대-ग्राफ़-мой'],
  ['图'.repeat(200), '图'.repeat(60)],
  ['❤️ ?', 'viz'],
])('a viz titled %s is named %s', (title, name) => {
  expect(slugify(title)).toBe(name.normalize());
});
