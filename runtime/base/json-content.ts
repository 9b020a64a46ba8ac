// Files as JSON can hold them: in links, in rescued edits, and from the command line's servers.
import { fromBase64, toBase64, type Content } from './content.ts';
import { mapValues } from './dictionary.ts';
import type { FileChanges, Files } from './file-set.ts';

type JsonContent = string | { base64: string };
export type JsonFiles = Record<string, JsonContent>;
export type JsonChanges = Record<string, JsonContent | null>;

export const toJsonContent = (content: Content): JsonContent =>
  typeof content === 'string' ? content : { base64: toBase64(content) };

const fromJsonContent = (json: JsonContent): Content =>
  typeof json === 'string' ? json : fromBase64(json.base64);

export const filesToJson = (files: Files): JsonFiles => mapValues(files, toJsonContent);

export const filesFromJson = (files: JsonFiles): Files => mapValues(files, fromJsonContent);

export const changesToJson = (changes: FileChanges): JsonChanges =>
  mapValues(changes, (content) => (content === null ? null : toJsonContent(content)));

export const changesFromJson = (changes: JsonChanges): FileChanges =>
  mapValues(changes, (json) => (json === null ? null : fromJsonContent(json)));
