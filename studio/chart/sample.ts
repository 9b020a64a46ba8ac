// The first rows of a table, from which its charts are chosen.
import {
  describeTable,
  formatDiagnostic,
  type TableDescription,
  type TableOptions,
} from 'vizframe';
import type { Content } from '../../runtime/base/content.ts';
import { isError } from '../../runtime/base/diagnostic.ts';

/** Enough to see how dates and categories repeat. */
const SAMPLE_ROWS = 5000;

export function sampleOf(
  path: string,
  content: Content,
  options: TableOptions,
): Promise<TableDescription> {
  return describeTable(path, content, { ...options, rows: SAMPLE_ROWS });
}

export function assertReadable(file: string, { diagnostics }: TableDescription): void {
  const mistake = diagnostics.find(isError);
  if (mistake) throw new Error(formatDiagnostic({ file, ...mistake }));
}
