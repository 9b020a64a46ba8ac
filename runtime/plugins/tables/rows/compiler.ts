import { isError } from '../../../base/diagnostic.ts';
import type { Loaded } from '../../../link/loader.ts';
import { describe, type TableDescription } from './describe.ts';
import type { RowsTask } from './load-rows.ts';
import { arrowModule, rowsModule } from './modules.ts';
import { readColumns } from './read-columns.ts';

/** The module of `?rows` or `?arrow`, or for a task that asks for it, the table's description. */
export default async function compileRows(
  task: RowsTask,
): Promise<Loaded & { table?: TableDescription }> {
  const table = await readColumns(task);
  const { diagnostics } = table;
  if (task.describedRows !== undefined)
    return { code: '', table: describe(table, task.describedRows) };
  if (diagnostics.some(isError)) return { code: '', diagnostics };
  return { ...(task.isArrow ? arrowModule : rowsModule)(table), data: true, diagnostics };
}
