import { formatWithCursor } from 'prettier/standalone';
import { messageOf } from '../../runtime/base/diagnostic.ts';
import { isStory } from '../../runtime/plugins/story/formats.ts';
import { sentences, type Phrase, phrase, refusal } from '../texts/index.ts';
import { isSvelte, pluginsFor } from './plugins.ts';
import type { Formatted, FormatRequest } from './request.ts';
import { isIgnored, settingsFor } from './settings.ts';

interface Mistake {
  name?: string;
  loc?: { start?: { line: number; column: number } };
}

/** Rejects with a message for the user. */
export async function formatFile({
  path,
  text,
  cursor,
  folder,
  settings,
}: FormatRequest): Promise<Formatted> {
  if (isIgnored(folder + path, settings))
    throw refusal('not-formatted', phrase('format.ignored', { path }));
  if (isStory(path, text) && /<notebook|\$\{|^\s*(```|~~~)[jt]s/im.test(text))
    throw refusal('not-formatted', phrase('format.story', { path }));
  const { options, file, remarks } = await settingsFor(folder + path, settings);
  const mistakes: unknown[] = [];
  const plugins = await pluginsFor(path, (thrown) => mistakes.push(thrown));
  try {
    const { formatted, cursorOffset } = await formatWithCursor(text, {
      ...options,
      filepath: path,
      cursorOffset: cursor,
      // The editor's texts have LF, and a file gets its own line ends back when it is saved.
      endOfLine: 'lf',
      plugins,
      // Svelte's plugin would import whatever address a config gives here.
      svelte5CompilerPath: undefined,
    });
    if (mistakes.length > 0)
      remarks.push(sentences(phrase('format.innerSyntaxError', { path }), gistOf(mistakes[0])));
    return { text: formatted, cursor: Math.max(cursorOffset, 0), remarks };
  } catch (thrown) {
    throw refusal('not-formatted', ...explain(thrown, path, file));
  }
}

function explain(thrown: unknown, path: string, file: string | undefined): (Phrase | string)[] {
  const { name, loc } = thrown as Mistake;
  const cause = gistOf(thrown);
  if (name === 'UndefinedParserError') return [phrase('format.unknownLanguage', { path })];
  if (loc?.start) {
    // Svelte's plugin counts in a text from which it has cut the scripts and styles.
    if (isSvelte(path)) return [phrase('format.syntaxError', { path }), cause];
    const [line, column] = [String(loc.start.line), String(loc.start.column)];
    return [phrase('format.syntaxErrorAt', { path, line, column }), cause];
  }
  const isOfSettings = file && (name === 'ConfigError' || /^Invalid \w+ value/.test(cause));
  return [
    isOfSettings
      ? phrase('format.failedBySettings', { path, file })
      : phrase('format.failed', { path }),
    cause,
  ];
}

/** Without the position, and the excerpt of the code that follows it. */
function gistOf(thrown: unknown): string {
  return messageOf(thrown)
    .replace(/^CssSyntaxError: |\s*(\(\d+:\d+\))?(\n[^]*)?$/g, '')
    .replace(/\.?$/, '.');
}
