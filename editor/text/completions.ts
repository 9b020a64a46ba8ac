// The completions that come from the project rather than from a language.
import { readTable } from 'vizframe/project';
import { relativePath } from '../../runtime/base/path.ts';
import { isSource, isStylesheet } from '../../runtime/base/source-kinds.ts';
import { isRecord, jsonValue } from '../../runtime/base/syntax/json.ts';
import { isStory } from '../../runtime/plugins/story/formats.ts';
import { formatOf, isTablePath } from '../../runtime/plugins/tables/formats.ts';
import type { Completion, Span, TextFile } from '../api.ts';
import { headOf, lineAround } from './spans.ts';

export interface CompletionSources {
  paths: readonly string[];
  texts: ReadonlyMap<string, string>;
  vizNames: readonly string[];
  /** The columns found so far, by path, so that a keystroke reads no data file again. */
  columns: Map<string, { text: string; names: string[] }>;
  /** The columns of the tables that are not text, by path. */
  binaryColumns: ReadonlyMap<string, string[]>;
}

/** Enough of a table to hold its header, and to tell its delimiter. */
const HEAD_LENGTH = 20_000;
/** A larger JSON file is not parsed for its columns while the user types. */
const MAX_JSON_LENGTH = 2_000_000;

const IN_SPECIFIER = /(?:\bfrom\s*|\bimport\s*\(?\s*)['"]([^'"]*)$/;
const IN_FILE_URL =
  /(?:\b(?:FileAttachment|fetch|csv|tsv|json|url|URL)\(\s*|\b(?:src|href)=)['"]([^'"]*)$/;
const IN_STRING = /^(?:[^'"`]|'[^']*'|"[^"]*"|`[^`]*`)*['"]([^'"`]*)$/;
const AFTER_DOT = /(\]|[\w$]+)(\??\.)([\w$]*)$/;
const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*$/u;

export function completionsAt(
  file: TextFile,
  offset: number,
  sources: CompletionSources,
): Completion[] {
  if (!isSource(file.path) && !isStory(file.path, file.text)) return [];
  const before = file.text.slice(lineAround(file.text, offset).start, offset);
  if (before.length > 2000) return [];
  const typed = (text: string): Span => ({ start: offset - text.length, end: offset });
  const others = sources.paths.filter((path) => path !== file.path);

  const specifier = IN_SPECIFIER.exec(before)?.[1];
  if (specifier !== undefined) {
    const paths = others.map((path) => relativePath(file.path, path));
    return [
      ...offer('file', paths, typed(specifier)),
      ...offer('viz', sources.vizNames.map(importName), typed(specifier)),
      ...offer('package', dependenciesOf(sources), typed(specifier)),
    ];
  }
  const url = IN_FILE_URL.exec(before)?.[1];
  if (url !== undefined) return offer('file', others, typed(url));
  if (isStylesheet(file.path)) return [];

  const string = IN_STRING.exec(before)?.[1];
  if (string !== undefined) {
    const quote = before.at(-string.length - 1)!;
    const escaped = (name: string) => name.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
    return columnsOf(sources).map(([name, path]) => {
      return {
        kind: 'column',
        label: name,
        detail: path,
        text: escaped(name),
        span: typed(string),
      };
    });
  }
  const [, object, dot = '', property = ''] = AFTER_DOT.exec(before) ?? [];
  if (object === undefined || !mayBeRow(object, file.text)) return [];
  return columnsOf(sources).map(([name, path]) => {
    const bracketed = `${dot === '?.' ? dot : ''}[${JSON.stringify(name)}]`;
    const text = IDENTIFIER.test(name) ? dot + name : bracketed;
    return { kind: 'column', label: name, detail: path, text, span: typed(dot + property) };
  });
}

function offer(kind: Completion['kind'], names: readonly string[], span: Span): Completion[] {
  return names.map((name) => ({ kind, label: name, text: name, span }));
}

function importName(vizName: string): string {
  return vizName.startsWith('@') ? vizName : `@${vizName}`;
}

/** Rows have no types in most vizzes. A row is an item of a list, or a callback's or loop's variable. */
function mayBeRow(name: string, code: string): boolean {
  if (name === ']' || name === 'd' || name === 'row') return true;
  const word = name.replaceAll('$', '\\$');
  const parameter = `[(,:]\\s*(?:${word}|\\((?:\\w+,\\s*)?${word}(?:,\\s*\\w+)?\\))\\s*=>`;
  return new RegExp(`${parameter}|\\b(?:const|let)\\s+${word}\\s+of\\b`).test(code);
}

function parseJson(text = ''): unknown {
  return text.length > MAX_JSON_LENGTH ? undefined : jsonValue(text);
}

function keysOf(value: unknown): string[] {
  return isRecord(value) ? Object.keys(value) : [];
}

function dependenciesOf({ texts }: CompletionSources): string[] {
  const manifest = parseJson(texts.get('package.json')) as { dependencies?: unknown } | undefined;
  return keysOf(manifest?.dependencies);
}

/** Each column of the viz's tables and JSON lists, with the file that has it. */
function columnsOf(sources: CompletionSources): [name: string, path: string][] {
  const { texts, columns: known } = sources;
  const byPath = new Map(sources.binaryColumns);
  for (const [path, text] of texts) {
    if (!isTablePath(path) && !/\.json$/i.test(path)) continue;
    if (known.get(path)?.text !== text) known.set(path, { text, names: columnsIn(path, text) });
    byPath.set(path, known.get(path)!.names);
  }
  const columns = new Map<string, string>();
  for (const [path, names] of byPath) {
    for (const name of names) if (name && !columns.has(name)) columns.set(name, path);
  }
  return [...columns];
}

function columnsIn(path: string, text: string): string[] {
  const head = headOf(text, HEAD_LENGTH);
  if (formatOf(path) === 'delimited') return readTable(head, path).columns;
  if (formatOf(path) === 'json-lines')
    return head.split('\n').flatMap((line) => keysOf(parseJson(line)));
  if (!/^\s*\[/.test(text)) return [];
  return keysOf((parseJson(text) as unknown[] | undefined)?.[0]);
}
