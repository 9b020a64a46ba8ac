// The scripts inside a page, a component or a story, as a file that TypeScript can read.
import { readTags, type Tag } from '../../runtime/base/syntax/tags.ts';
import { isNotebook } from '../../runtime/plugins/story/entries.ts';
import { isStory } from '../../runtime/plugins/story/formats.ts';
import type { Span } from '../api.ts';
import { codeInMarkdown, expressionsIn, libraryFor } from './cells.ts';

interface InnerScripts {
  /** Beside the file, so that relative imports mean the same. */
  path: string;
  /** With blanks for the markup, so that each position is as it is in the file. */
  text: string;
  spans: Span[];
}

interface InnerScript extends Span {
  language: string;
}

const CODE_TYPE = /^(|module|.*(script|babel|jsx))$/i;

export function innerScriptsOf(path: string, markup: string): InnerScripts | undefined {
  const hasCells = isStory(path, markup);
  const spans = /\.md$/i.test(path) ? codeInMarkdown(markup) : scriptsIn(markup);
  if (spans.length === 0) return undefined;
  const pieces = spans.map(({ start, end }, index) => {
    const between = markup.slice(spans[index - 1]?.end, start);
    // What opens each script parts it from the one before.
    return between.replace(/[^\n]/g, ' ').replace(/ (?=\n?$)/, ';') + markup.slice(start, end);
  });
  const code = pieces.join('');
  const ending = spans.find(({ language }) => /^tsx?$/.test(language))?.language ?? 'js';
  return hasCells
    ? { path: `${path}.cells.${ending}`, text: code + libraryFor(code), spans }
    : { path: `${path}.inner.${ending}`, text: code, spans };
}

function scriptsIn(markup: string): InnerScript[] {
  const hasTemplates = isNotebook(markup);
  const read = ({ attributes, end: start, textEnd: end }: Tag) => {
    const type = attributes.get('type')?.value ?? '';
    if (!CODE_TYPE.test(type)) return hasTemplates ? expressionsIn(markup, { start, end }) : [];
    const language = attributes.get('lang')?.value ?? (/typescript/.test(type) ? 'ts' : 'js');
    return { start, end, language };
  };
  return readTags(markup)
    .tags.filter(({ name, attributes }) => name === 'script' && !attributes.has('src'))
    .flatMap(read);
}
