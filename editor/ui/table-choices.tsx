// What a table's cells leave open, and an option of its import settles.
import type { TableDescription } from 'vizframe';
import { withOptions } from '../../runtime/plugins/tables/imports.ts';
import type { RowsOptions } from '../../runtime/plugins/tables/query.ts';
import { useView } from './view.ts';

const OPTIONS = [
  { name: 'dates', values: ['dmy', 'mdy', 'ymd'] },
  { name: 'decimal', values: ['point', 'comma'] },
] as const;

interface ChoicesProps extends Pick<TableDescription, 'choices'> {
  /** Those that are set stay on offer, so that they can be changed. */
  options: RowsOptions;
  onChoose(options: RowsOptions): void;
}

export function TableChoices({ choices, options, onChoose }: ChoicesProps) {
  const { t } = useView();
  return OPTIONS.map(({ name, values }) => {
    const fitting = choices.flatMap((choice) => (choice.option === name ? choice.values : []));
    const offered = values.filter((value) => options[name] || fitting.includes(value));
    if (offered.length === 0) return null;
    return (
      <label key={name}>
        {t(`table.option.${name}`)}
        <select
          value={options[name] ?? ''}
          onChange={(event) => onChoose({ [name]: event.currentTarget.value })}
        >
          <option value="" disabled>
            {t('table.choose')}
          </option>
          {offered.map((value) => (
            <option key={value} value={value}>
              {t(`table.value.${value}`)}
            </option>
          ))}
        </select>
      </label>
    );
  });
}

export function ImportToCopy({ path, options }: { path: string; options: RowsOptions }) {
  const { t } = useView();
  const specifier = withOptions(`./${path}?rows`, options).replaceAll("'", "\\'");
  const code = `import rows from '${specifier}';`;
  return (
    <p class="to-copy" role="status">
      {t.rich('table.importToCopy', { code: <code>{code}</code> })}
    </p>
  );
}
