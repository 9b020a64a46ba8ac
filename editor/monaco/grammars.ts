// Highlighting for the languages that Monaco lacks.
import type { monaco } from './library/index.ts';

type Grammar = monaco.languages.IMonarchLanguage;
type Rule = monaco.languages.IMonarchLanguageRule;

/** The states of an element whose content is in another language. */
function embedding(tag: string, language: string): Record<string, Rule[]> {
  const endTag = new RegExp(`</${tag}\\s*>`);
  return {
    [tag]: [
      [/>/, { token: 'delimiter', switchTo: `@${tag}Content`, nextEmbedded: language }],
      { include: 'attributes' },
    ],
    [`${tag}Content`]: [[endTag, { token: '@rematch', next: '@pop', nextEmbedded: '@pop' }]],
  };
}

export const svelte: Grammar = {
  tokenizer: {
    root: [
      [/<!--/, 'comment', '@comment'],
      [/(<)(script|style)\b/, ['delimiter', { token: 'tag', next: '@$2' }]],
      [/(<\/?)([\w:.-]+)/, ['delimiter', { token: 'tag', next: '@tag' }]],
      [/(\{)([#:/@]\w+)/, ['delimiter', { token: 'keyword', next: '@expression' }]],
      [/\{/, 'delimiter', '@expression'],
    ],
    comment: [
      [/-->/, 'comment', '@pop'],
      [/./, 'comment'],
    ],
    tag: [[/\/?>/, 'delimiter', '@pop'], { include: 'attributes' }],
    attributes: [
      [/[\w:|-]+/, 'attribute.name'],
      [/"/, 'string', '@quoted'],
      [/'[^']*'/, 'string'],
      [/\{/, 'delimiter', '@expression'],
    ],
    quoted: [
      [/"/, 'string', '@pop'],
      [/\{/, 'delimiter', '@expression'],
      [/[^"{]+/, 'string'],
    ],
    expression: [
      [/\{/, 'delimiter', '@expression'],
      [/\}/, 'delimiter', '@pop'],
      [/(as|await|catch|const|false|if|new|null|then|true|typeof|undefined)\b/, 'keyword'],
      [/[a-zA-Z_$][\w$]*/, ''],
      [/\d+(\.\d+)?/, 'number'],
      [/"[^"]*"|'[^']*'|`[^`]*`/, 'string'],
    ],
    ...embedding('script', 'typescript'),
    ...embedding('style', 'css'),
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
