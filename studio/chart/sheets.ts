// Which sheet of a workbook to chart. The first is often a cover, or a list of contents.
import type { TableDescription } from 'vizframe';
import { fieldsOf, measuresIn } from './fields.ts';

/** The first sheet with numbers to draw, or else the first with the most columns. */
export async function firstTable(
  describe: (sheet?: string) => Promise<TableDescription>,
): Promise<TableDescription> {
  const first = await describe();
  const seen: TableDescription[] = [];
  for (const sheet of first.sheets.slice(first.sheets.indexOf(first.sheet!))) {
    const table = sheet === first.sheet ? first : await describe(sheet);
    if (measuresIn(fieldsOf(table)).length > 0) return table;
    seen.push(table);
  }
  return seen.sort((a, b) => fieldsOf(b).length - fieldsOf(a).length)[0] ?? first;
}
