import { expect, test } from 'vitest';
import { Cells } from '../../../../runtime/plugins/story/cells.ts';
import { readMarkdown } from '../../../../runtime/plugins/story/markdown.ts';
import { useLinking } from '../../../support/linking.ts';

const linking = useLinking();

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;

/** Each cell is `line:column source`, and stands in the HTML as `◇`. */
function read(text) {
  const cells = new Cells();
  const article = readMarkdown(text, cells);
  return {
    ...article,
    html: article.html.replace(/<(div|span) data-cell[^>]*><\/\1>/g, '◇').trim(),
    cells: Array.from(cells.byKey.values(), (it) => `${it.line}:${it.column} ${it.source.trim()}`),
  };
}

test.each([
  ['a *${a * b * c}* d', '<p>a <em>◇</em> d</p>', ['1:6 a * b * c']],
  ['${{ a: "}" }.a}${`${b}`}', '<p>◇◇</p>', ['1:3 { a: "}" }.a', '1:18 `${b}`']],
  ['`${a}` \\${b} $\\{c} ${d', '<p><code>${a}</code> ${b} ${c} ${d</p>', []],
  ['Costs $5 ${Plot.}', '<p>Costs $5 ◇</p>', ['1:12 Plot.']],
  [
    '<div>\n  ${f({\n    a: 1 < 2,\n  })}\n</div>',
    '<div>\n  ◇\n</div>',
    ['2:5 f({\n    a: 1 < 2,\n  })'],
  ],
  [
    '<div title="${a}"><!-- ${b} --><style>${c}</style>\\${d}${e}</div>',
    '<div title="${a}"><!-- ${b} --><style>${c}</style>${d}◇</div>',
    ['1:58 e'],
  ],
  [`${fence('txt', '${a}')}\n\n> - ${'${a}'}`, expect.stringContaining('<li>◇</li>'), ['5:7 a']],
  [
    'a | b\n-|-\n${a} | ${a \\|\\| b}',
    expect.stringContaining('<td>◇</td>'),
    ['3:3 a', '3:10 a || b'],
  ],
  ['see data.md or https://a.example', expect.stringMatching(/^<p>see data\.md or <a /), []],
])('finds the expressions of %j', (text, html, cells) => {
  expect(read(text)).toMatchObject({ html, cells });
});

test.each([
  ['js', true, false],
  ['JS echo', true, true],
  ['js echo=False', true, false],
  ['js run="false"', false, true],
  ['js run=false echo=false', false, false],
  ['tex echo', true, true],
  ['python', false, true],
  ['', false, true],
])('a fence of "%s" runs: %s, and is shown: %s', (info, runs, isShown) => {
  const { html, cells } = read(`Text\n\n${fence(info, 'a <b')}`);
  expect([cells, html.includes('a &#60;b')]).toEqual([runs ? ['4:1 a <b'] : [], isShown]);
});

test('colours a script that it shows, and keeps its text', () => {
  const { html } = read(fence('js run=false', 'let a = "<i>"; // b.if'));
  expect(html).toContain(
    '<span class="code-keyword">let</span> a = <span class="code-string">&#34;&#60;i>&#34;</span>; <span class="code-comment">// b.if</span>',
  );
});

test('takes the title from the front matter or the first heading, and keeps lines', () => {
  const matter = read('---\ntitle: 1984\ntoc: false\nfooter: <i>By me</i>\n---\n# Other\n${a}');
  expect(matter).toMatchObject({ title: '1984', cells: ['7:3 a'], warnings: [] });
  expect(matter.html).toMatch(/^<h1[^]*<footer><i>By me<\/i><\/footer>$/);
  expect(read(`${fence('sh', '# no')}\n\n# *Rain* & \`snow\``).title).toBe('Rain & snow');
  expect(read('---\nJust words\n\n---\n').html).toBe('<hr>\n<p>Just words</p>\n<hr>');
});

test.each([
  ['air', 'color-scheme:light'],
  ['[slate, wide]', 'color-scheme:dark;--story-page-width:100vw'],
  ['[air, midnight]', undefined],
])('the theme %s', (theme, rules) => {
  expect(/:root\{(.*?)\}/.exec(read(`---\ntheme: ${theme}\n---\n`).html)?.[1]).toBe(rules);
});

test('gives headings the ids that links to them expect, and none that is taken', () => {
  const { html } = read(
    '# What’s a FileAttachment?\n## Año\n## Año\n## 地图\n## Map\n<p id="map">',
  );
  expect(html.match(/(?<=<h\d id=")[^"]+/g)).toEqual([
    'whats-a-file-attachment',
    'ano',
    'ano-1',
    '地图',
    'map-1',
  ]);
  expect(html).toContain('<a class="anchor" href="#ano">Año</a>');
});

test('leads to the files of the viz, and follows an edit of one', async () => {
  const linked = await linking.link(
    {
      'index.md':
        '---\nstyle: /look/a.css\n---\n![](<my map.svg>) [data](a.csv) [out](https://a.example)',
      'look/a.css': '@import url("observablehq:default.css"); p { background: url(../a.csv) }',
      'my map.svg': '<svg/>',
      'a.csv': 'a',
    },
    { parse: true },
  );
  expect(linked.problems).toEqual([]);
  expect(linked.shell.after).toMatch(
    /<main [^>]*><style> p \{ background: url\("\S+a\.csv\S+"\) \}<\/style>\s*<p><img src="\S+my%20map\.svg\?\S+" alt=""> <a href="\S+a\.csv\?\S+">data<\/a> <a target="_blank" rel="noopener noreferrer" href=/,
  );
  expect((await linked.edit({ 'look/a.css': 'p { top: 0 }' })).shell.after).toContain('{ top: 0 }');
});

test('warns of bad front matter, a missing picture and a link to another page', async () => {
  const { problems } = await linking.link({
    'index.md': '---\ntitle: Rain: a story\n---\n![](gone.png)\n[next](./more) [site](/about)',
    'more.md': '',
  });
  expect(problems.toSorted()).toEqual([
    expect.stringMatching(/^bad-yaml index\.md:2:8 .* in quotes\.$/),
    'missing-file index.md:4:5 Cannot find "gone.png".',
    expect.stringMatching(/^other-page index\.md:5:8 A story is one page, so more\.md is not/),
  ]);
});

test('a file that Windows saved gives the same page, and the same places', async () => {
  const story = `---\ntitle: Rain\n---\n# A \${1}\n\n${fence('js echo', 'const a = 1;\nlet b = ;')}\n`;
  const link = async (content) => {
    const { shell, problems } = await linking.link({ 'index.md': content }, { parse: true });
    return [shell.after, problems];
  };
  const clean = await link(story);
  expect(clean[1]).toEqual([expect.stringMatching(/^syntax-error index\.md:8:9 /)]);
  const saved = `\uFEFF${story.replaceAll('\n', '\r\n')}`;
  expect(await link(saved)).toEqual(clean);
  expect(await link(Uint8Array.from(Buffer.from(saved, 'utf16le')))).toEqual(clean);
});
