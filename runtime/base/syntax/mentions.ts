// The paths that scripts, markup and styles write out. They are read from the text as written, with no
// compiler. Comments and prose mention nothing.
import { maskLiterals } from './literals.ts';

export interface Mention {
  /** In a path or an import, `ANY` stands for what only running the code could tell. */
  text: string;
  /** An import may leave out an ending. */
  kind: 'path' | 'import' | 'glob';
  /** For a glob: the patterns that its call rules out. */
  except?: string[];
}

export type ReadMentions = (text: string) => Mention[];

export const ANY = '\0';

// These three go over masked code, in which a literal holds only blanks.
const HOLE = String.raw`\$\{(?:[^{}\`]|\{[^{}\`]*\})*\}`;
const LITERAL = new RegExp(String.raw`(['"]) *\1|\`[ \n]*(?:${HOLE}[ \n]*)*\``, 'g');
const GLOB_CALL = /\bimport\.meta\.glob\w*(?:<[^()]*>)?\(\s*(\[[^\]]*\]|['"`] *['"`])/g;

const IMPORTING = /\b(from|import|require)\s*\(?\s*$/;
/** What stands between the literals of `'data/' + year + '.csv'`. */
const JOINING = /^\s*\+(?:[^;,{}:?]*\+)?\s*$/;

const BLOCK = /<!--[^]*?(?:-->|$)|(<(script|style)\b[^<>]*>)([^]*?)(?:<\/\2|$)/gi;
const ATTRIBUTE = /[\w:]=(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+))/g;
const QUOTED = /"([^"\n]*)"|'([^'\n]*)'/g;
const URL_CALL = /url\(\s*["']?([^"'()]+?)["']?\s*\)/gi;
const STYLE_COMMENT = /\/\*[^]*?\*\/|(?<![^\s;{])\/\/.*/g;

/** Svelte, Python and Leaflet write what is computed as `{name}`, and a React app's page as `%NAME%`. */
export const asPath = (text: string): Mention => ({
  text: text.trim().replace(/\{[^{}]*\}|^%PUBLIC_URL%/g, ANY),
  kind: 'path',
});

/** Of each match, the first group that holds something. */
export const captures = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), ([, ...groups]) => groups.find(Boolean) ?? '');

export const inQuotes = (text: string) => captures(text, QUOTED).map(asPath);

export function inScript(source: string): Mention[] {
  const code = maskLiterals(source);
  const mentions: Mention[] = [];
  let last = { end: 0, text: '' };
  for (const { text, start, end } of literalsIn(source, code)) {
    const before = code.slice(Math.max(last.end, start - 100), start);
    const between = before.replace(/[\s+]/g, '') ? ANY : '';
    const whole = last.end > 0 && JOINING.test(before) ? last.text + between + text : text;
    const isOpen = /^\s*\+/.test(code.slice(end, end + 20));
    // `'data/' + year` names all of data/, unless a later literal narrows that down.
    if (whole !== text) mentions.pop();
    if (/<\w|url\(/.test(text)) mentions.push(...inTags(text));
    if (IMPORTING.test(before)) mentions.push({ text: isOpen ? text + ANY : text, kind: 'import' });
    else mentions.push(asPath(isOpen ? whole + ANY : whole));
    last = { end, text: whole };
  }
  for (const { 0: call, index } of code.matchAll(GLOB_CALL)) {
    const texts = literalsIn(source.slice(index), call).map(({ text }) => text);
    const except = texts.filter((text) => text.startsWith('!')).map((text) => text.slice(1));
    for (const text of texts)
      if (!text.startsWith('!')) mentions.push({ text, kind: 'glob', except });
  }
  return mentions;
}

/** Those in a template's holes come after the template. */
function literalsIn(source: string, code: string, offset = 0) {
  const found: { text: string; start: number; end: number }[] = [];
  for (const { 0: masked, index } of code.matchAll(LITERAL)) {
    const start = offset + index;
    const holes = [...masked.matchAll(new RegExp(HOLE, 'g'))];
    let text = source.slice(start, start + masked.length);
    for (const { 0: hole, index: at } of holes.toReversed())
      text = text.slice(0, at) + ANY + text.slice(at + hole.length);
    found.push({ text: text.slice(1, -1), start, end: start + masked.length });
    for (const hole of holes) found.push(...literalsIn(source, hole[0], start + hole.index));
  }
  return found;
}

/** `inProse` reads a script whose type is that of Markdown or HTML. */
export function inMarkup(source: string, inProse: ReadMentions): Mention[] {
  const inBlocks: Mention[] = [];
  const rest = source.replace(BLOCK, (_, tag = '', name = '', body = '') => {
    const isProse = /\btype=["']?text\/(markdown|html)/i.test(tag);
    const read = name.toLowerCase() === 'style' ? inStyle : isProse ? inProse : inScript;
    inBlocks.push(...read(body));
    return tag;
  });
  return [...inBlocks, ...inTags(rest)];
}

/** An attribute is a path, a `srcset`, a style, or code with literals of its own. */
function inTags(markup: string): Mention[] {
  // A link to a folder is one to its page.
  const values = captures(markup, ATTRIBUTE).map((value) => value.replace(/\/$/, '/index.html'));
  const candidates = values.flatMap((value) => captures(value, /([^\s,]+)\s+[\d.]+[wx]\b/g));
  const urls = captures(markup, URL_CALL);
  return [...[...values, ...candidates, ...urls].map(asPath), ...values.flatMap(inScript)];
}

export function inStyle(source: string): Mention[] {
  const code = source.replace(STYLE_COMMENT, '');
  const sheets = captures(code, /@(?:use|forward|import|config|plugin)\b([^;\n]*)/g);
  const imports = sheets.flatMap((list) => captures(list, QUOTED));
  return [
    ...imports.map((text): Mention => ({ text: text.replace(/^(?=\w)/, './'), kind: 'import' })),
    ...captures(code, URL_CALL).map(asPath),
    ...inQuotes(code),
  ];
}
