import { expect, test } from 'vitest';
import { pageCode } from '../../../../runtime/project/site/page-code.ts';
import { usedNames } from '../../../../runtime/project/site/used-names.ts';
import { useLinking } from '../../../support/linking.ts';
import { manifest, publish } from '../../../support/packages.ts';

const linking = useLinking();

const story = (...cells) => ({
  'index.md': cells.map((code) => `\`\`\`js\n${code}\n\`\`\`\n`).join('\n'),
});
const packagesOf = ({ packages }) =>
  packages.map(({ name, version }) => `${name} ${version}`).sort();
const namesOf = ({ packages }) => packages.map(({ name }) => name).sort();

test.each([
  ['1 + 1', []],
  ['d3.sum([])', ['d3']],
  ['const d3 = 1, Plot = 2; d3 + Plot', []],
  ['FileAttachment("a.json").json()', []],
  ['FileAttachment("a.json").csv()', ['d3-dsv']],
  ['import.meta.resolve("npm:d3-color")', ['d3-color']],
  ['L.map', ['leaflet']],
  ['Inputs.range()', ['@observablehq/inputs']],
])('%s asks for only the packages that it uses, and of the given source', async (code, names) => {
  const linked = await linking.link({ ...story(code), 'a.json': '1' });
  expect([linked.problems, namesOf(linked)]).toEqual([[], names]);
  const modules = [...linked.modules.values()].map((module) => module.code).join();
  expect(modules).not.toContain('jsdelivr');
});

test('a range in a specifier chooses the version, beside that of package.json', async () => {
  for (const version of ['1.0.0', '1.1.0', '2.0.0']) publish(linking.cdn, `two@${version}`);
  const versions = async (files) => packagesOf(await linking.link(files));
  expect(await versions(story('import a from "npm:two";'))).toEqual(['two 2.0.0']);
  expect(await versions(story('import a from "npm:two@1";', 'import b from "npm:two";'))).toEqual([
    'two 1.1.0',
  ]);
  expect(
    await versions(story('import a from "npm:two@1.0.0";', 'import b from "npm:two@2.0.0";')),
  ).toEqual(['two 2.0.0', 'two-1.0.0 1.0.0']);
  const declared = manifest({ two: '1.0.0' });
  expect(await versions({ ...story('import a from "npm:two@1";'), ...declared })).toEqual([
    'two 1.0.0',
  ]);
  expect(await versions({ ...story('import a from "npm:two@2";'), ...declared })).toEqual([
    'two 1.0.0',
    'two-2 2.0.0',
  ]);
});

test.each([
  ['\nconst a = ;', 'syntax-error index.md:3:11 Unexpected token'],
  ['import a from "./b.js";', 'missing-file index.md:2:16 Cannot find "./b.js".'],
  ['FileAttachment("b.csv")', 'missing-file index.md:2:17 Cannot find "b.csv".'],
  [
    'FileAttachment("all/b.csv")',
    /^needs-server index.md:2:17 .* loader all.zip.sh, .* as all\/b.csv\.$/,
  ],
  ['DatabaseClient("sales")', /^needs-server index.md:2:1 .* connector "sales", /],
  ['import { a } from "observable:@b/c";', /^needs-server index.md:2:1 .* Copy the cells/],
  ['\naq.table()', /^package-failed index.md:1 .*"arquero"/],
])('a check finds what is wrong with %j', async (code, problem) => {
  const { diagnostics, problems } = await linking.link(
    { ...story(code), 'all.zip.sh': '' },
    { parse: true },
  );
  const errors = problems.filter((_, at) => diagnostics[at].severity === 'error');
  expect(errors).toEqual([typeof problem === 'string' ? problem : expect.stringMatching(problem)]);
});

test("a reader's page starts with the packages of all cells, and needs only what they use of them", async () => {
  const build = await linking.link(story('d3.sum([])', 'L.map'), { parse: true });
  const { first } = pageCode({ build, isTile: false }, undefined);
  const packages = first.flatMap((module) => module.packages);
  expect(packages.map(({ specifier }) => specifier)).toEqual(['npm:d3', 'npm:leaflet']);
  expect([...usedNames(build).get(packages[0].url)]).toEqual(['sum']);
});

test('a page that only mentions <notebook> is a page', async () => {
  const isPage = async (html) => (await linking.link({ 'index.html': html })).plan.isPage;
  expect(await isPage('<!-- <notebook> --><script>"<notebook>"</script>')).toBe(true);
  expect(await isPage('<notebook></notebook>')).toBe(false);
});

test('a linked sheet of a package has the version that it names, or says why it cannot be had', async () => {
  for (const version of ['1.0.0', '2.0.0'])
    publish(linking.cdn, `looks@${version}`, { files: { 'a.css': '' } });
  const linkTo = (href) => linking.link({ 'index.md': `<link rel="stylesheet" href="${href}">` });
  expect(packagesOf(await linkTo('npm:looks@1/a.css'))).toEqual(['looks 1.0.0']);
  expect((await linkTo('npm:no-such-looks/a.css')).diagnostics).toMatchObject([
    { code: 'package-failed', file: 'index.md' },
  ]);
});

test('a cell imports JSX by the name that it has once compiled, as Framework has it', async () => {
  const files = { ...story('import { a } from "./Card.js";'), 'Card.jsx': 'export const a = 1;' };
  const { problems, modules } = await linking.link(files);
  expect([problems, modules.has('Card.jsx')]).toEqual([[], true]);
});

test('a frame of another page says why it stays empty', async () => {
  const files = { 'index.md': '<iframe src="./more"></iframe>', 'more.md': '# More' };
  expect((await linking.link(files)).problems).toEqual([
    expect.stringMatching(/^other-page index\.md:1:14 A story is one page, so more\.md is not/),
  ]);
});

test.each([
  ['npm:@observablehq/tex', ['katex']],
  ['npm:@observablehq/dot', ['@viz-js/viz']],
  ['npm:@observablehq/mermaid', ['mermaid']],
  ['observablehq:stdlib/vega-lite', ['vega', 'vega-lite', 'vega-lite-api']],
])('%s has a default export, as in Framework', async (specifier, packages) => {
  for (const name of packages) publish(linking.cdn, `${name}@99.0.0`);
  const { modules } = await linking.link(story(`import it from "${specifier}";`));
  const part = [...modules.values()].find(({ id }) => id.includes(`/${specifier.split('/')[1]}-`));
  expect(part.code).toMatch(/export default (tex|dot|mermaid|vl);/);
});
