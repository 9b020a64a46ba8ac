import { useEffect, useState } from 'preact/hooks';
import {
  describeTable,
  type ColumnDescription,
  type Diagnostic,
  type TableDescription,
} from 'vizframe';
import type { Content } from '../../runtime/base/content.ts';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { withOptions } from '../../runtime/plugins/tables/imports.ts';
import type { RowsOptions } from '../../runtime/plugins/tables/query.ts';
import { cellText, rangeText, unitText } from '../files/table-cells.ts';
import { importsOfTable, setTableOptions } from '../files/table-imports.ts';
import { phrase, refusal, causeOf } from '../texts/index.ts';
import { Icon } from './icons.tsx';
import { ImportToCopy, TableChoices } from './table-choices.tsx';
import { useView } from './view.ts';

const FIRST_ROWS = 100;
/** So many rows are asked for at once, because each time the whole file is read. */
const ROWS_AHEAD = 1600;
const MAX_COLUMNS = 100;

/** A table as the viz's import of it reads it, with a summary of each column. */
export function TablePreview({ path, content }: { path: string; content: Content }) {
  const { t, workbench } = useView();
  const { workspace } = workbench;
  const [chosenSheet, setSheet] = useState<string>();
  /** The sheet that an import gets if it names none. */
  const [usualSheet, setUsualSheet] = useState<string>();
  /** What has been chosen for a table that nothing imports. */
  const [tried, setTried] = useState<RowsOptions>({});
  const [shown, setShown] = useState(FIRST_ROWS);
  const [table, setTable] = useState<TableDescription | Error>();
  const rows = Math.ceil(shown / ROWS_AHEAD) * ROWS_AHEAD;
  const all = importsOfTable(workspace, path);
  const sheet = chosenSheet ?? all[0]?.options.sheet;
  const imports = all.filter(
    ({ options }) => (options.sheet ?? usualSheet) === (sheet ?? usualSheet),
  );
  const options = imports[0]?.options ?? { sheet, ...tried };
  // An import that names an encoding reads the file's bytes, whatever the editor has made of them.
  const source = options.encoding ? workspace.files.value[path]! : content;
  useEffect(() => {
    let isCurrent = true;
    void describeTable(path, source, { ...options, rows })
      .catch((thrown) =>
        refusal('unreadable-table', phrase('table.unreadable', { path }), causeOf(thrown)),
      )
      .then((read) => {
        if (!isCurrent) return;
        setTable(read);
        if (options.sheet === undefined && 'sheet' in read) setUsualSheet(read.sheet);
      });
    return () => (isCurrent = false);
  }, [source, JSON.stringify(options), rows]);

  if (!table)
    return (
      <p class="empty" role="status">
        {t('table.reading', { path })}
      </p>
    );
  if (table instanceof Error)
    return (
      <p class="empty" role="alert">
        {t.words(causeOf(table))}
      </p>
    );
  const { columns, rowCount, sheets } = table;
  const size = {
    rows: t('table.rows', { count: rowCount }),
    columns: t('table.columns', { count: columns.length }),
  };
  const chooseSheet = (name: string) => {
    setSheet(name);
    setTried({});
    setShown(FIRST_ROWS);
  };
  const choose = (chosen: RowsOptions) => {
    if (imports.length === 0) setTried({ ...tried, ...chosen });
    else workbench.attempt(() => setTableOptions(workbench, imports, chosen));
  };
  return (
    <div class="table-preview" role="group" aria-label={path} tabIndex={0}>
      <header>
        {sheets.length > 1 && (
          <label>
            {t('table.sheet')}
            <select
              value={sheet ?? table.sheet}
              onChange={(event) => chooseSheet(event.currentTarget.value)}
            >
              {sheets.map((name) => (
                <option value={name}>{name}</option>
              ))}
            </select>
          </label>
        )}
        {columns.length > 0 && (
          <p>
            {columns.length > MAX_COLUMNS
              ? t('table.sizeCut', { ...size, shown: MAX_COLUMNS })
              : t('table.size', size)}{' '}
            {t.rich('table.typedAs', { query: <code>{withOptions('?rows', options)}</code> })}
          </p>
        )}
        <Findings diagnostics={table.diagnostics.filter(({ code }) => code !== 'other-sheets')} />
        <TableChoices choices={table.choices} options={options} onChoose={choose} />
        {imports.length === 0 && !isEmpty(tried) && <ImportToCopy path={path} options={options} />}
      </header>
      {columns.length > 0 && (
        <Cells
          columns={columns.slice(0, MAX_COLUMNS)}
          rows={table.rows.slice(0, shown)}
          totals={table.totals}
        />
      )}
      {rowCount > FIRST_ROWS && (
        // It stays when all is shown, so that the focus is not lost.
        <button
          class="button"
          aria-disabled={shown >= rowCount}
          onClick={() => shown < rowCount && setShown(shown * 2)}
        >
          {t(shown < rowCount ? 'table.showMore' : 'table.allShown')}
        </button>
      )}
    </div>
  );
}

function Findings({ diagnostics }: { diagnostics: Diagnostic[] }) {
  const { t } = useView();
  if (diagnostics.length === 0) return null;
  const list = (
    <ul aria-label={t('table.problems')}>
      {diagnostics.map(({ severity, line, message: text }) => {
        const message = <span lang="en">{text}</span>;
        return (
          <li>
            <Icon name={severity} />
            <span>{line ? t.rich('table.atLine', { line: String(line), message }) : message}</span>
          </li>
        );
      })}
    </ul>
  );
  // Several would push the table out of sight on a phone.
  if (diagnostics.length === 1) return list;
  return (
    <details open={diagnostics.some(({ severity }) => severity === 'error')}>
      <summary>{t('table.problemCount', { count: diagnostics.length })}</summary>
      {list}
    </details>
  );
}

function Cells({ columns, rows, totals }: Pick<TableDescription, 'columns' | 'rows' | 'totals'>) {
  const { t } = useView();
  const alignment = ({ type }: ColumnDescription) => (type === 'number' ? 'numeric' : '');
  const cellsOf = (row: Record<string, unknown>) => (
    <tr>
      {columns.map((column) => (
        <td class={row[column.name] === null ? `${alignment(column)} missing` : alignment(column)}>
          {cellText(row[column.name])}
        </td>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th scope="col" class={alignment(column)}>
              {column.name || <span class="missing">{t('table.noName')}</span>}
            </th>
          ))}
        </tr>
        <tr class="summaries">
          {columns.map((column) => (
            <td class={alignment(column)}>
              <div class="type">
                {t(`table.type.${column.type}`)}
                {column.unit && ` (${unitText(column.unit)})`}
              </div>
              <div>{rangeText(column, t)}</div>
              <div class={column.missing > 0 ? 'has-missing' : ''}>
                {t('table.missing', { count: column.missing })}
              </div>
            </td>
          ))}
        </tr>
      </thead>
      <tbody>{rows.map(cellsOf)}</tbody>
      {totals.length > 0 && (
        <tfoot>
          <tr>
            <th scope="rowgroup" colSpan={columns.length}>
              {t.rich('table.totals', { name: <code>rows.totals</code> })}
            </th>
          </tr>
          {totals.map(cellsOf)}
        </tfoot>
      )}
    </table>
  );
}
