// A story in Markdown, as Observable Framework writes it.
import { transpileTemplate } from '@observablehq/notebook-kit';
import type { Token } from 'markdown-it';
import { positionAt } from '../../base/diagnostic.ts';
import { readTags } from '../../base/syntax/tags.ts';
import { escapeHtml } from '../../build/document.ts';
import type { Article, Cell, Cells, Language } from './cells.ts';
import { readFrontMatter, type Settings } from './front-matter.ts';
import { listingOf } from './listing.ts';
import { liveCode, markdown, parseStory, type Code } from './markdown-code.ts';
import { styleOfThemes } from './theme.ts';

export function readMarkdown(text: string, cells: Cells): Article {
  const { title, themes, style, head, header, footer, tables, warnings } = readFrontMatter(text);
  const tokens = parseStory(text);
  const heading = tokens.findIndex(({ tag }) => tag === 'h1');
  const firstTitle = heading === -1 ? undefined : wordsOf(tokens[heading + 1]!, '…');
  addAnchors(tokens, text);
  for (const token of tokens.flatMap((each) => each.children ?? each)) {
    const html = htmlOfCode(token, text, cells);
    if (html !== undefined) Object.assign(token, { type: 'html_inline', content: html });
  }
  const parts = [
    styleOfThemes(themes),
    style && `<link rel="stylesheet" href="${escapeHtml(style)}">`,
    head,
    header && `<header>${header}</header>`,
    markdown.renderer.render(tokens, markdown.options, {}),
    footer && `<footer>${footer}</footer>`,
    tables.length > 0 && cells.add(databaseOf(tables)),
  ];
  return { title: title ?? firstTitle, html: parts.filter(Boolean).join('\n'), warnings };
}

function htmlOfCode(token: Token, text: string, cells: Cells): string | undefined {
  const { type, content: source } = token;
  if (type !== 'expression' && type !== 'fence') return undefined;
  const { language, options, start } = token.meta as Code;
  const cell: Cell = { language: language as Language, source, ...positionAt(text, start) };
  if (type === 'expression') return cells.add({ ...cell, isInline: true });

  const isLive = !!liveCode(token);
  const isEchoed = options.has('echo') ? options.get('echo') !== 'false' : !isLive;
  const place = isLive ? cells.add(language === 'sql' ? queryOf(cell, options) : cell) : '';
  return `${place}${isEchoed ? listingOf(language, source) : ''}\n`;
}

/** A query with an `id` gives its rows that name, which may be a pattern, and shows only if it says `display`. */
function queryOf(cell: Cell, options: Code['options']): Cell {
  const id = options.get('id');
  if (!id) return { ...cell, isHidden: options.get('display') === 'false' };
  const isShown = (options.get('display') ?? 'false') !== 'false';
  const shown = isShown ? '.then((rows) => (display(Inputs.table(rows)), rows))' : '';
  const source = `const ${id} = await ${transpileTemplate(cell.source, 'sql', true)}${shown};`;
  return { ...cell, language: 'js', source };
}

function databaseOf(tables: Settings['tables']): Cell {
  const quote = JSON.stringify;
  const files = tables.map(([name, path]) => `${quote(name)}: FileAttachment(${quote(path)})`);
  const source = `const sql = DuckDBClient.sql({ ${files.join(', ')} });`;
  return { language: 'js', source, line: 2, column: 1 };
}

/** Gives each heading an id that no other element has, and makes it a link to itself. */
function addAnchors(tokens: Token[], text: string): void {
  const taken = new Set(readTags(text).tags.map(({ attributes }) => attributes.get('id')?.value));
  for (const [index, token] of tokens.entries()) {
    const content = tokens[index + 1]!;
    const slug = token.type === 'heading_open' && slugOf(wordsOf(content, ''));
    if (!slug) continue;
    let id = slug;
    for (let twin = 1; taken.has(id); twin++) id = `${slug}-${twin}`;
    taken.add(id);
    token.attrSet('id', id);
    // A link cannot hold another, nor an input.
    if (content.children!.some(({ type }) => /^(link_open|html_inline|expression)$/.test(type)))
      continue;
    const link = markdown.parseInline(`<a class="anchor" href="#${id}"></a>`, {})[0]!.children!;
    content.children = [link[0]!, ...content.children!, link[1]!];
  }
}

function wordsOf({ children }: Token, forExpression: string): string {
  const words = children!.map(({ type, content }) =>
    type === 'expression' ? forExpression : /^(text|code_inline)$/.test(type) ? content : '',
  );
  return words.join('').trim();
}

/** `What’s a FileAttachment?` gives `whats-a-file-attachment`, as in Framework. */
function slugOf(words: string): string {
  const plain = words
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replaceAll('&', ' and ')
    .normalize('NFD')
    .replace(/['’]|(?<=\p{Script=Latin})\p{M}+/gu, '')
    .normalize();
  return (plain.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');
}
