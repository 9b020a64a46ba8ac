import type { RowsOptions } from '../../runtime/plugins/tables/query.ts';
import type { TableDescription } from '../../runtime/plugins/tables/rows/describe.ts';
import { rowsTask } from '../../runtime/plugins/tables/rows/load-rows.ts';
import { compilerAt } from './compiler/compile-queue.ts';
import { readOptions } from './settings.ts';
import type { LinkOptions } from './types.ts';

export interface TableOptions extends RowsOptions, Pick<LinkOptions, 'baseUrl'> {
  /** How many of the first rows to give. The default is 100. */
  rows?: number;
}

/** Reads a table as `?rows` does, and sums up its columns. What is wrong with it is a diagnostic. */
export async function describeTable(
  path: string,
  content: string | Uint8Array,
  { rows = 100, baseUrl, ...options }: TableOptions = {},
): Promise<TableDescription> {
  const compile = compilerAt(readOptions({ baseUrl }).baseUrl);
  const read = await compile({ ...rowsTask(path, content, options), describedRows: rows });
  return (read as typeof read & { table: TableDescription }).table;
}
