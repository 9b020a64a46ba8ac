// The files that `?rows` reads, by their endings.
import { extensionOf } from '../../base/path.ts';

export type Format = 'delimited' | 'json-lines' | 'workbook' | 'parquet' | 'arrow';

const FORMATS = new Map<string, Format>([
  ['.csv', 'delimited'],
  ['.tsv', 'delimited'],
  ['.jsonl', 'json-lines'],
  ['.ndjson', 'json-lines'],
  ['.xlsx', 'workbook'],
  ['.parquet', 'parquet'],
  ['.arrow', 'arrow'],
  ['.feather', 'arrow'],
]);

export const TABLE_ENDINGS = [...FORMATS.keys()];

/** By this, the module of `?arrow` imports rows/arrow-table.ts. */
export const ARROW_TABLE = 'vizframe/arrow-table';

export function formatOf(path: string): Format | undefined {
  return FORMATS.get(extensionOf(path));
}

/** Whether `?rows` reads a file of this name. */
export function isTablePath(path: string): boolean {
  return formatOf(path) !== undefined;
}

export function isTextFormat(format: Format | undefined): boolean {
  return format === 'delimited' || format === 'json-lines';
}
