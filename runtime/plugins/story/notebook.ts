// A notebook in the HTML format of Observable's Notebook Kit.
import { parseTemplate } from '@observablehq/notebook-kit';
import { decodeHTML } from 'entities/decode';
import MarkdownIt from 'markdown-it';
import { positionAt } from '../../base/diagnostic.ts';
import { readTags, type Tag } from '../../base/syntax/tags.ts';
import type { Article, Cell, Cells, Language } from './cells.ts';
import { listingOf } from './listing.ts';
import { needsDatabase, needsInterpreter } from './needs-server.ts';
import { styleOfThemes } from './theme.ts';

/** By the `type` of its script. Any other is JavaScript. */
const LANGUAGES = new Map<string, Language>([
  ['text/x-typescript', 'ts'],
  ['application/vnd.observable.javascript', 'ojs'],
  ['text/markdown', 'md'],
  ['text/html', 'html'],
  ['application/x-tex', 'tex'],
  ['text/vnd.graphviz', 'dot'],
  ['application/sql', 'sql'],
]);

const INTERPRETERS = new Map([
  ['application/vnd.node.javascript', 'Node.js'],
  ['text/x-python', 'Python'],
  ['text/x-r', 'R'],
]);

/** The format indents each cell by this. */
const INDENT = /^ {4}/gm;

const markdown = new MarkdownIt({ html: true, linkify: true, typographer: true });

export function readNotebook(text: string, cells: Cells): Article {
  const { tags } = readTags(text);
  const inside = tags.slice(tags.findIndex(({ name }) => name === 'notebook'));
  const title = tags.find(({ name }) => name === 'title');
  const themes = (inside[0]?.attributes.get('theme')?.value ?? 'air').split(/[\s(),]+/);
  const parts = inside
    .filter(({ name }) => name === 'script')
    .map((tag) => {
      const cell = cellOf(text, tag);
      return (
        placeOf(cell, cells) +
        (tag.attributes.has('pinned') ? listingOf(cell.language, cell.source) : '')
      );
    });
  return {
    title: title && decodeHTML(text.slice(title.end, title.textEnd)),
    html: styleOfThemes(themes) + parts.join('\n'),
  };
}

function cellOf(text: string, { attributes, end, textEnd }: Tag): Cell {
  const valueOf = (name: string) => attributes.get(name)?.value;
  const start = end + (/^[ \t]*\n/.exec(text.slice(end, textEnd))?.[0].length ?? 0);
  const written = text.slice(start, textEnd).replace(/\n[ \t]*$/, '');
  const indent = written.startsWith('    ') ? 4 : 0;
  const { line, column } = positionAt(text, start + indent);
  const language = LANGUAGES.get(valueOf('type') ?? '') ?? 'js';
  const interpreter = INTERPRETERS.get(valueOf('type') ?? '');
  const database = language === 'sql' ? (valueOf('database') ?? 'var:db') : undefined;
  return {
    language,
    source: written.replace(INDENT, '').replace(/<\\(?=\\*\/script[\s>])/gi, '<'),
    line,
    column,
    indent,
    isHidden: attributes.has('hidden'),
    output: valueOf('output'),
    database: database?.replace(/^var:/, ''),
    problem: interpreter
      ? needsInterpreter(interpreter)
      : database && !database.startsWith('var:')
        ? needsDatabase(database)
        : undefined,
  };
}

/** Prose is in the page before any code has run, and needs no cell unless it has `${…}`. */
function placeOf(cell: Cell, cells: Cells): string {
  const { language, source, isHidden, output } = cell;
  const texts = /^(md|html)$/.test(language) && !isHidden ? textsOf(source) : undefined;
  if (!texts) return cells.add(cell);
  const isFixed = texts.length <= 1 && !output;
  if (language === 'html') return isFixed ? `<div>${source}</div>` : cells.add(cell);
  const html = markdown.render(texts.join('').replace(/(\$\\*)\\\{/g, '$1{'));
  return isFixed ? html : cells.add(cell, html);
}

/** What stands around a template's expressions. One that does not parse is left to its cell. */
function textsOf(source: string): string[] | undefined {
  try {
    return parseTemplate(source).quasis.map(({ start, end }) => source.slice(start, end));
  } catch {
    return undefined;
  }
}
