// A story's code apart from its prose, for those who only look for names and must not download a parser.
import { blank, maskLiterals } from '../../base/syntax/literals.ts';
import { frontMatterOf, LIVE } from './formats.ts';

/** Each has the length and the lines of the story, with spaces in place of all else. */
export interface Outline {
  /** Its cells of script, and each `${…}`. */
  code: string;
  /** Markdown and HTML, less the comments and the code that is only shown. */
  prose: string;
}

const FENCE = /^[ \t>]*(?:(?:[-*+]|\d+\.)[ \t]+)?(?<marks>`{3,}|~{3,})(?<info>[^`\n]*)\n/;
const UNREAD = /<!--[^]*?(?:-->|(?![^]))|(?<!`)(?<ticks>`+)(?!`).*?(?<!`)\k<ticks>(?!`)|\\[$`]/;
const RAW = /<(?<raw>script|style)\b[^]*?<\/\k<raw>/;
const MARK = [FENCE, UNREAD, RAW, /\$\{/].map(({ source }) => source).join('|');

export function outlineOf(markdown: string): Outline {
  const outline = { code: '', prose: '' };
  /** Gives the text up to `end` to one of the two, or to neither. */
  const pass = (end: number, kind?: keyof Outline) => {
    const text = markdown.slice(outline.code.length, end);
    outline.code += kind === 'code' ? text : blank(text);
    outline.prose += kind === 'prose' ? text : blank(text);
  };
  pass(frontMatterOf(markdown).length);
  const marks = new RegExp(MARK, 'gim');
  marks.lastIndex = outline.code.length;
  for (let match; (match = marks.exec(markdown));) {
    const { marks: fence, info = '', raw } = match.groups!;
    pass(match.index, 'prose');
    pass(marks.lastIndex, raw ? 'prose' : undefined);
    const start = marks.lastIndex;
    if (fence) {
      const closing = new RegExp(`^[ \\t>]*${fence}+[ \\t\\r]*$|(?![^])`, 'gm');
      closing.lastIndex = start;
      const end = closing.exec(markdown)!.index;
      const language = /\w*/.exec(info.trim().toLowerCase())![0];
      const runs = LIVE.test(language) && !/\brun\s*=\s*["']?false/i.test(info);
      if (runs && !/^[jt]sx?$/.test(language)) {
        const template = outlineOf(markdown.slice(start, end));
        outline.code += template.code;
        outline.prose += template.prose;
      } else pass(end, runs ? 'code' : undefined);
      pass(closing.lastIndex);
    } else if (match[0] === '${') pass(endOfHole(markdown, start) ?? start, 'code');
    marks.lastIndex = outline.code.length;
  }
  pass(markdown.length, 'prose');
  return outline;
}

/** With `…` in place of each. */
export function withoutExpressions(markdown: string): string {
  let text = '';
  let from = 0;
  for (const { index } of markdown.matchAll(/(?<!\\)\$\{/g)) {
    const end = index < from ? undefined : endOfHole(markdown, index + 2);
    if (end === undefined) continue;
    text += `${markdown.slice(from, index)}…`;
    from = end + 1;
  }
  return text + markdown.slice(from);
}

/** An empty line ends a block of Markdown, and with it an expression that was left open. */
function endOfHole(markdown: string, start: number): number | undefined {
  const [block] = markdown.slice(start).split(/\n\s*\n/, 1);
  let depth = 1;
  for (const { 0: brace, index } of maskLiterals(block!).matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth === 0) return start + index;
  }
  return undefined;
}
