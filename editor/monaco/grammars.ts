// Highlighting for the languages that Monaco lacks.
import type { monaco } from './library/index.ts';

type Grammar = monaco.languages.IMonarchLanguage;
type Rule = monaco.languages.IMonarchLanguageRule;

/** The states of an element whose content is in another language. */
function embedding(tag: string, language: string, state = tag): Record<string, Rule[]> {
  const endTag = new RegExp(`</${tag}\\s*>`);
  return {
    [state]: [
      [/>/, { token: 'delimiter', switchTo: `@${state}Content`, nextEmbedded: language }],
      { include: 'attributes' },
    ],
    [`${state}Content`]: [[endTag, { token: '@rematch', next: '@pop', nextEmbedded: '@pop' }]],
  };
}

/** A component's file: markup with expressions in it, a script and styles. */
function component(inText: Rule[], inTag: Rule[], inQuotes: Rule[]): Grammar {
  return {
    tokenizer: {
      root: [
        [/<!--/, 'comment', '@comment'],
        [/(<)(style)(?=[^>]*\blang=["']?s[ac]ss)/, ['delimiter', { token: 'tag', next: '@sass' }]],
        [/(<)(script|style)\b/, ['delimiter', { token: 'tag', next: '@$2' }]],
        [/(<\/?)([\w:.-]+)/, ['delimiter', { token: 'tag', next: '@tag' }]],
        ...inText,
      ],
      comment: [
        [/-->/, 'comment', '@pop'],
        [/./, 'comment'],
      ],
      tag: [[/\/?>/, 'delimiter', '@pop'], { include: 'attributes' }],
      attributes: [
        ...inTag,
        [/[\w:|.#@-]+/, 'attribute.name'],
        [/"/, 'string', '@quoted'],
        [/'[^']*'/, 'string'],
      ],
      quoted: [[/"/, 'string', '@pop'], ...inQuotes, [/./, 'string']],
      directive: [[/"/, 'string', '@pop'], { include: 'code' }],
      interpolation: [[/\}\}/, 'delimiter', '@pop'], { include: 'code' }],
      expression: [[/\}/, 'delimiter', '@pop'], { include: 'code' }],
      code: [
        OPENS_EXPRESSION,
        [/(as|await|catch|const|false|if|in|new|null|of|then|true|typeof|undefined)\b/, 'keyword'],
        [/[a-zA-Z_$][\w$]*/, ''],
        [/\d+(\.\d+)?/, 'number'],
        [/"[^"]*"|'[^']*'|`[^`]*`/, 'string'],
      ],
      ...embedding('script', 'typescript'),
      ...embedding('style', 'css'),
      ...embedding('style', 'sass', 'sass'),
    },
  };
}

const OPENS_EXPRESSION: Rule = [/\{/, 'delimiter', '@expression'];

export const svelte = component(
  [[/(\{)([#:/@]\w+)/, ['delimiter', { token: 'keyword', next: '@expression' }]], OPENS_EXPRESSION],
  [OPENS_EXPRESSION],
  [OPENS_EXPRESSION],
);

export const vue = component(
  [[/\{\{/, 'delimiter', '@interpolation']],
  [[/((?:v-|[:#@])[^\s=>]*)(=)(")/, ['keyword', '', { token: 'string', next: '@directive' }]]],
  [],
);

const { tokenizer: prose } = component(
  [
    [
      /^\s*(`{3,}|~{3,})\s*(\w+)[^`]*$/,
      { token: 'delimiter', next: '@fence.$1', nextEmbedded: '$2' },
    ],
    [/^\s*(`{3,}|~{3,})\s*$/, { token: 'delimiter', next: '@plainFence.$1' }],
    [/^ {0,3}#{1,6}\s/, 'keyword', '@heading'],
    [/^\s*([*+>-]|\d+\.)\s/, 'keyword'],
    { include: 'inline' },
  ],
  [],
  [],
);

/** The end of a fence, which is made of the marks that opened it. */
function endOfFence(more: object): Rule {
  const cases = { '$1==$S2': { token: 'delimiter', next: '@pop', ...more }, '@default': '' };
  return [/^\s*(`{3,}|~{3,})\s*$/, { cases }];
}

/** Markdown with front matter, cells, and `${…}` in its text and its HTML. */
export const story: Grammar = {
  start: 'start',
  tokenizer: {
    ...prose,
    start: [
      [/^---\s*$/, { token: 'delimiter', switchTo: '@frontMatter', nextEmbedded: 'yaml' }],
      [/./, { token: '@rematch', switchTo: '@root' }],
    ],
    frontMatter: [[/^---\s*$/, { token: 'delimiter', switchTo: '@root', nextEmbedded: '@pop' }]],
    fence: [endOfFence({ nextEmbedded: '@pop' })],
    plainFence: [endOfFence({})],
    heading: [[/^/, '', '@pop'], { include: 'inline' }, [/./, 'keyword']],
    inline: [
      [/\\./, ''],
      [/\$\{/, 'keyword', '@hole'],
      [/(`+).*?\1/, 'variable'],
      [/\]\([^()\s]*\)/, 'string'],
    ],
    hole: [[/\}/, 'keyword', '@pop'], { include: 'code' }],
  },
};

export const glsl: Grammar = {
  tokenizer: {
    root: [
      [/\/\/.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/(#\s*include\s*)(.*)/, ['keyword', 'string']],
      [/#\s*\w+/, 'keyword'],
      [
        /(void|bool|u?int|float|[biu]?vec[2-4]|mat[2-4](x[2-4])?|[iu]?sampler(\dD|Cube)\w*)\b/,
        'type',
      ],
      [
        /(attribute|centroid|const|flat|in|inout|invariant|layout|out|smooth|uniform|varying)\b/,
        'keyword',
      ],
      [
        /(break|case|continue|default|discard|do|else|for|if|return|struct|switch|while)\b/,
        'keyword',
      ],
      [/(false|true|precision|highp|mediump|lowp)\b/, 'keyword'],
      [/gl_\w+/, 'variable'],
      [/[a-zA-Z_]\w*/, ''],
      [/0x[\da-fA-F]+u?|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[fu]?/, 'number'],
    ],
    comment: [
      [/\*\//, 'comment', '@pop'],
      [/./, 'comment'],
    ],
  },
};

const COLUMN_TOKENS = ['', 'attribute.name', 'string', 'number', 'keyword', 'type'];

/** Gives each column of a table its own colour. A state is a column, in or out of quotes. */
export function table(delimiters: string): Grammar {
  const states = COLUMN_TOKENS.flatMap((token, column): [string, Rule[]][] => {
    const next = `@column${(column + 1) % COLUMN_TOKENS.length}`;
    const inColumn: Rule[] = [
      [/\n/, { token: '', switchTo: '@column0' }],
      [new RegExp(`[${delimiters}]`), { token: 'delimiter', switchTo: next }],
      [/"/, { token, next: `@quoted${column}` }],
      [new RegExp(`[^${delimiters}\\n]+`), token],
    ];
    const inQuotes: Rule[] = [
      [/"/, token, '@pop'],
      [/[^"]+/, token],
    ];
    return [
      [`column${column}`, inColumn],
      [`quoted${column}`, inQuotes],
    ];
  });
  return { includeLF: true, start: 'column0', tokenizer: Object.fromEntries(states) };
}
