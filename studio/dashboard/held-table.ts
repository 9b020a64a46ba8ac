// The table that a viz imports from a file of its own.
import type { Files, TableDescription } from 'vizframe';
import { textOf, type Content } from '../../runtime/base/content.ts';
import { isSource } from '../../runtime/base/source-kinds.ts';
import { isTablePath } from '../../runtime/plugins/tables/formats.ts';
import { tableImportsIn, withOptions } from '../../runtime/plugins/tables/imports.ts';
import { nameOf } from '../../runtime/project/tree.ts';
import { fieldsOf, type Field } from '../chart/fields.ts';
import { assertReadable, sampleOf } from '../chart/sample.ts';
import { StudioError, phrase } from '../texts/index.ts';

export interface HeldTable {
  /** Where another viz can keep it. */
  path: string;
  content: Content;
  /** What imports it from there with `?arrow`, to be read as it was. */
  specifier: string;
  description: TableDescription;
  fields: Field[];
}

/** The first import with `?rows` or `?arrow`. */
export function tableImportIn(files: Files) {
  for (const [from, code] of Object.entries(files)) {
    for (const { path, options } of isSource(from) ? tableImportsIn(from, textOf(code)) : [])
      if (path && isTablePath(path) && Object.hasOwn(files, path)) return { path, options };
  }
  return undefined;
}

/** Undefined if the viz imports none. Throws if it cannot be read, or has nothing to draw. */
export async function readHeldTable(files: Files): Promise<HeldTable | undefined> {
  const found = tableImportIn(files);
  if (!found) return undefined;
  const { path: file, options } = found;
  const content = files[file]!;
  const description = await sampleOf(file, content, options);
  assertReadable(file, description);
  const fields = fieldsOf(description);
  if (fields.length === 0) throw new StudioError(phrase('table.nothingToChart', { path: file }));
  const path = nameOf(file).replace(/[#%]|^(?=\.)/g, '_');
  return { path, content, specifier: withOptions(`./${path}?arrow`, options), description, fields };
}
