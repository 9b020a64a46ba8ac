// The names of other vizzes in a viz's code: finding them, and changing them.
import type { Files } from 'vizframe';
import {
  bytesOf,
  fromLatin1,
  latin1,
  contentOf,
  type Content,
  encodeUtf16,
  markedUtf16,
  textOf,
} from '../../runtime/base/content.ts';
import { mapValues } from '../../runtime/base/dictionary.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import { isSource } from '../../runtime/base/source-kinds.ts';
import { BOARD, namesOnBoard } from '../../runtime/plugins/board/board-file.ts';
import { isMarkdownStory } from '../../runtime/plugins/story/formats.ts';
import { outlineOf } from '../../runtime/plugins/story/outline.ts';

const QUOTED_NAME = /(?<=['"`])@[^\s/'"`]+\/[^\s/'"`?]+/g;

// One pattern serves scripts, markup and CSS. A string ends with its line, as an apostrophe in prose
// opens one too. A comment must stand apart, unlike the slashes in `url(//a.b)` or `accept=image/*`.
const STRING = /'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|`[^`\n]*`?/;
const COMMENT = /(?<![^\s;{])(?:\/\/.*|\/\*[^]*?(?:\*\/|$))|<!--[^]*?(?:-->|$)/;
const STRING_OR_COMMENT = new RegExp(`(${STRING.source})|${COMMENT.source}`, 'g');

const AFTER_IMPORT = /(?<=\b(?:from|import|require|use|forward|url)\s*\(?\s*['"`])/y;

interface Mention {
  name: string;
  start: number;
  end: number;
  /** Any other string may be a label, or an alias's target. */
  isImport: boolean;
}

export const canName = (path: string) => isSource(path) || isMarkdownStory(path) || path === BOARD;

function mentionsIn(path: string, text: string): Mention[] {
  if (path === BOARD) {
    return namesOnBoard(text).map(({ name, start }) => {
      return { name, start, end: text.indexOf('"', start), isImport: true };
    });
  }
  if (!/['"`]@/.test(text)) return [];
  const source = isMarkdownStory(path) ? outlineOf(text).code : text;
  const code = source.replace(STRING_OR_COMMENT, (all, string) => string ?? ' '.repeat(all.length));
  return Array.from(code.matchAll(QUOTED_NAME), ({ 0: name, index: start }) => {
    AFTER_IMPORT.lastIndex = start;
    return { name, start, end: start + name.length, isImport: AFTER_IMPORT.test(code) };
  });
}

const mentionsByFiles = new WeakMap<Files, Mention[]>();

function allMentionsIn(files: Files): Mention[] {
  return getOrMake(mentionsByFiles, files, () =>
    Object.entries(files).flatMap(([path, content]) =>
      canName(path) ? mentionsIn(path, textOf(content)) : [],
    ),
  );
}

/** Each `@user/slug` that stands in quotes in a source file, outside comments, or in a tile. Some are packages. */
export const namesIn = (files: Files) => [...new Set(allMentionsIn(files).map(({ name }) => name))];

/** Those of one file, as often as they come. */
export const namesInTurn = (path: string, content: Content) =>
  allMentionsIn({ [path]: content }).map(({ name }) => name);

/** Whether the name stands in an import or in a tile. */
export const importsName = (files: Files, name: string) =>
  allMentionsIn(files).some((mention) => mention.name === name && mention.isImport);

/** Gives each name's new form, or nothing for one that stays. */
export type Rename = (name: string) => string | undefined;

export function withNames(files: Files, rename: Rename): Files {
  return mapValues(files, (content, path) => contentWithNames(path, content, rename));
}

export function contentWithNames(path: string, given: Content, rename: Rename): Content {
  if (!canName(path)) return given;
  const content = typeof given === 'string' ? given : contentOf(given);
  if (typeof content === 'string') return textWithNames(path, content, rename) ?? given;
  const utf16 = markedUtf16(content);
  if (utf16) {
    const text = textWithNames(path, textOf(content), rename);
    return text ? encodeUtf16(`\uFEFF${text}`, utf16 === 'utf-16le') : given;
  }
  // A file in an old encoding is taken byte by byte, so that all else in it stays as it is.
  const text = textWithNames(path, latin1(content), (name) => {
    const next = rename(name);
    return next && latin1(bytesOf(next));
  });
  return text ? fromLatin1(text) : given;
}

function textWithNames(path: string, text: string, rename: Rename): string | undefined {
  const next = mentionsIn(path, text).reduceRight((result, { name, start, end }) => {
    const to = rename(name);
    return to ? result.slice(0, start) + to + result.slice(end) : result;
  }, text);
  return next === text ? undefined : next;
}
