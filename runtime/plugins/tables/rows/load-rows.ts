import { error } from '../../../base/diagnostic.ts';
import { isEncoded, originalContent, type Served } from '../../../base/encoded.ts';
import type { Task } from '../../../link/compile.ts';
import type { Loaded } from '../../../link/loader.ts';
import type { ServedFile, Services } from '../../../link/plugin.ts';
import { unshared } from '../../../link/share.ts';
import { formatOf, isTextFormat } from '../formats.ts';
import { optionsOf, type RowsOptions } from '../query.ts';

export interface RowsTask extends Task {
  content: Served;
  options: RowsOptions;
  /** Asks for the module of `?arrow`, and not that of `?rows`. */
  isArrow?: boolean;
  /** Asks for a description of the table with this many rows, in place of a module. */
  describedRows?: number;
}

/** Text up to this length becomes typed rows in about the time that a worker takes to start. */
const SHORT = 100_000;

export function rowsTask(path: string, content: Served, options: RowsOptions): RowsTask {
  const isText = typeof content === 'string' || isEncoded(content);
  const isShort = isText && originalContent(content).length < SHORT;
  return { compiler: 'tables/rows', path, content, options, thread: isShort ? 'this' : 'own' };
}

export async function loadRows(
  file: ServedFile,
  query: string,
  { compile, share = unshared }: Services,
): Promise<Loaded> {
  const options = optionsOf(query);
  if (typeof options === 'string') return { code: '', diagnostics: [error('bad-query', options)] };
  const { path, served } = file;
  const isText = isTextFormat(formatOf(path)) && options.encoding === undefined;
  const isArrow = query.split('&').includes('arrow');
  const content = !isText ? file.bytes : isEncoded(served) ? served : file.text;
  const encoding = isEncoded(content) ? ` as ${content.encoding}` : '';
  return share(`${path}?${query}${encoding}`, originalContent(content), () =>
    compile({ ...rowsTask(path, content, options), isArrow }),
  );
}
