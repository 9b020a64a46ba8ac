// A CSV or a TSV gives rows of text. With `?rows` or `?arrow`, a table of any format is typed.
import { isQuickToCompile } from '../../link/compile.ts';
import type { Plugin } from '../../link/plugin.ts';
import { unshared } from '../../link/share.ts';
import { builtInModule } from '../../link/target.ts';
import { ARROW_TABLE } from './formats.ts';
import { TYPED_QUERY } from './query.ts';
import { loadRows } from './rows/load-rows.ts';

export const tables: Plugin = {
  name: 'tables',
  extensions: ['.csv', '.tsv'],
  queries: TYPED_QUERY,
  load: ({ path, text }, { env: { compile, share = unshared } }) =>
    share(path, text, () =>
      compile({
        compiler: 'tables/text',
        path,
        text,
        thread: isQuickToCompile(text) ? 'this' : undefined,
      }),
    ),
  loadAs: (query, file, { env }) =>
    query && TYPED_QUERY.test(query) ? loadRows(file, query, env) : undefined,
};

/** Gives what the modules of `?arrow` share. */
export const arrowTables: Plugin = {
  name: 'arrow-tables',
  resolve: builtInModule(ARROW_TABLE, () => import('module:./rows/arrow-table.ts'), 'arrow-table'),
};
