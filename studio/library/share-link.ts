// The format of a share link's fragment. A link that was ever made must open for ever.
// In version 1, it is a `SharedJson`, packed as packed.ts says.
import type { Files } from 'vizframe';
import { mapValues } from '../../runtime/base/dictionary.ts';
import { filesFromJson, filesToJson, type JsonFiles } from '../../runtime/base/json-content.ts';
import { pack, unpack, type PackedFormat } from '../../ui/sharing/packed.ts';
import { checkPath } from './format.ts';

interface SharedJson {
  title: string;
  files: JsonFiles;
  /** The vizzes that it imports, directly or not, by import name. */
  vizzes: Record<string, JsonFiles>;
}

interface Shared {
  title: string;
  files: Files;
  carried: Record<string, Files>;
}

const FORMAT: PackedFormat = { version: '1', subject: 'link' };

export async function encodeLink({ title, files, carried }: Shared): Promise<string> {
  const json: SharedJson = {
    title,
    files: filesToJson(files),
    vizzes: mapValues(carried, filesToJson),
  };
  return pack(JSON.stringify(json), FORMAT);
}

export function decodeLink(fragment: string): Promise<Shared> {
  return unpack(fragment, FORMAT, (text) => sharedFrom(JSON.parse(text)));
}

/** Throws for anything that is not of the right shape. */
function sharedFrom({ title, files, vizzes }: SharedJson): Shared {
  [vizzes, files, ...Object.values(vizzes)].flatMap(Object.keys).forEach(checkPath);
  return {
    title: title.trim(),
    files: filesFromJson(files),
    carried: mapValues(vizzes, filesFromJson),
  };
}
