// Finds the code in a story's Markdown: its fenced cells, and each `${…}` in its text and its HTML.
import { tokenizer, tokTypes } from 'acorn';
import MarkdownIt, { type StateInline, type Token } from 'markdown-it';
import { frontMatterOf, LIVE } from './formats.ts';

/** The `meta` of a token whose `content` is code. */
export interface Code extends Record<string, unknown> {
  language: string;
  /** What follows the language of a fence, as in `echo` or `run=false`. */
  options: Map<string, string>;
  /** Its place in the file. In a list or a quotation, that also holds the marks before its lines. */
  start: number;
  end: number;
}

const OPTION = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** An expression or an escape, after all in which these are not read: comments, raw text and tags. */
const IN_HTML =
  /<!--[^]*?(?:-->|$)|<(script|style|textarea|title)\b[^]*?(?:<\/\1|$)|<\/?[a-z](?:[^>"']|"[^"]*"|'[^']*')*>|\\\$|\$\\?\{/gi;

export const markdown = new MarkdownIt({ html: true, linkify: true });
// Or `data.md` and `plot.sh` would be links.
markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
markdown.inline.ruler.push('expression', readExpression);

/** Markdown's tokens, among which are those of the type `expression`. */
export function parseStory(text: string): Token[] {
  const body = text.replace(frontMatterOf(text), (matter) => matter.replace(/[^\n]/g, ''));
  const tokens = markdown.parse(body, {});
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const startOf = (line: number) => lineStarts[line] ?? text.length;
  let passed = 0;
  for (const token of tokens) {
    if (token.map) passed = Math.max(passed, startOf(token.map[0]));
    if (token.type === 'html_block')
      Object.assign(token, { type: 'inline', children: splitHtml(token.content) });
    if (token.type === 'fence') {
      const first = token.map![0] + 1;
      const last = first + token.content.trimEnd().split('\n').length;
      token.meta = { ...readInfo(token.info), start: startOf(first), end: startOf(last) };
    }
    for (const child of token.children?.filter(({ type }) => type === 'expression') ?? []) {
      // Markdown has dropped what indents a line, and keeps no places within a block.
      const lines = child.content.split('\n');
      const opening = text.indexOf(`\${${lines[0]!.replace(/\|.*/, '')}`, passed);
      const start = (opening === -1 ? text.indexOf('${', passed) : opening) + 2;
      passed = endOfExpression(text, start) ?? start;
      child.meta = { language: 'js', options: new Map(), start, end: passed };
    }
  }
  return tokens;
}

/** The code that a token holds, if that runs. */
export function liveCode({ meta }: Token): Code | undefined {
  const code = meta as Code | null;
  return code && LIVE.test(code.language) && code.options.get('run') !== 'false' ? code : undefined;
}

function readInfo(info: string): Pick<Code, 'language' | 'options'> {
  const [first, ...rest] = Array.from(info.matchAll(OPTION), ([, name, ...values]) => {
    const value = values.find(Boolean) ?? '';
    return [name!.toLowerCase(), /^false$/i.test(value) ? 'false' : value] as const;
  });
  return { language: first?.[0] ?? '', options: new Map(rest) };
}

function readExpression(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax } = state;
  const end = src.startsWith('${', pos) ? endOfExpression(src, pos + 2) : undefined;
  if (end === undefined || end >= posMax) return false;
  if (!isSilent) state.push('expression', '', 0).content = src.slice(pos + 2, end);
  state.pos = end + 1;
  return true;
}

function splitHtml(html: string): Token[] {
  const parts: Token[] = [];
  const add = (type: string, content: string) =>
    parts.push(Object.assign(new MarkdownIt.Token(type, '', 0), { content }));
  let from = 0;
  IN_HTML.lastIndex = 0;
  for (let match; (match = IN_HTML.exec(html));) {
    const { 0: mark, index } = match;
    const end = mark === '${' ? endOfExpression(html, index + 2) : undefined;
    if (end !== undefined) {
      add('html_inline', html.slice(from, index));
      add('expression', html.slice(index + 2, end));
      from = IN_HTML.lastIndex = end + 1;
    } else if (mark === '\\$' || mark === '$\\{') {
      add('html_inline', html.slice(from, index) + mark.replace('\\', ''));
      from = index + mark.length;
    }
  }
  add('html_inline', html.slice(from));
  return parts;
}

/** Where the brace is that closes an expression, which need not parse. With none, the `${` is text. */
export function endOfExpression(text: string, start: number): number | undefined {
  let depth = 1;
  try {
    for (const token of tokenizer(text.slice(start), { ecmaVersion: 'latest' })) {
      if (token.type === tokTypes.braceL || token.type === tokTypes.dollarBraceL) depth++;
      else if (token.type === tokTypes.braceR && --depth === 0) return start + token.start;
    }
  } catch {
    // As with a string that is still being typed. Its cell reports that.
    const end = text.indexOf('}', start);
    if (end !== -1) return end;
  }
  return undefined;
}
