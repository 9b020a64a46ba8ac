// The files of a viz that charts a table.
import type { TableDescription, TableOptions } from 'vizframe';
import { CONFIG, CONTROLS_KEY } from '../../runtime/plugins/controls/config-file.ts';
import { withOptions } from '../../runtime/plugins/tables/imports.ts';
import { StudioError, phrase, t } from '../texts/index.ts';
import { canColor, chooseChart, type Chart } from './choose.ts';
import { chartCode } from './code.ts';
import { fieldsOf, type Field } from './fields.ts';
import { MARKS, numbersIn, summariesFor, wordFor } from './options.ts';
import { manifestFiles, WITH_PLOT } from './writing.ts';

const STYLE = `body {
  height: 100vh;
  margin: 0;
}

h2 {
  margin: 0 0 4px;
  font-size: 16px;
}
`;

type Property = 'mark' | 'value' | 'by' | 'summary' | 'color';

interface Table {
  title: string;
  path: string;
  description: TableDescription;
  /** The options that it was read with. */
  options?: TableOptions;
}

/** All but the table's own file. Throws if there is nothing in it to draw. */
export function chartFiles({ title, path, description, options }: Table) {
  const { rowCount, sheets, sheet } = description;
  const fields = fieldsOf(description);
  if (fields.length === 0) throw new StudioError(phrase('table.nothingToChart', { path }));
  const chart = chooseChart(fields);
  const specifier = withOptions(`./${path}?rows`, {
    ...(sheets.length > 1 && { sheet }),
    ...options,
  });
  return {
    'index.js': chartCode({ specifier, fields, chart, rowCount }),
    [CONFIG]: configFor(chart, fields),
    'style.css': STYLE,
    ...manifestFiles(title, WITH_PLOT),
  };
}

function configFor({ mark, value, summary, by, color }: Chart, fields: Field[]) {
  const colors = fields.filter(canColor);
  const namesOf = (list: Field[]) => list.map(({ name }) => name);
  const summaries = summariesFor(fields);
  const isUsual = summaries.includes('automatic') && summary === value?.summary;
  const dropdown = (property: Property, chosen: string, options: string[]) => ({
    chosen,
    control: { type: 'dropdown', label: t(`chart.control.${property}`), property, options },
  });
  const all = [
    dropdown('mark', wordFor(mark), MARKS.map(wordFor)),
    value && dropdown('value', value.name, namesOf(numbersIn(fields))),
    dropdown('by', by.name, namesOf(fields)),
    value && dropdown('summary', wordFor(isUsual ? 'automatic' : summary), summaries.map(wordFor)),
    colors[0] && dropdown('color', color?.name ?? '', ['', ...namesOf(colors)]),
  ].filter((each) => each !== undefined);
  const values = Object.fromEntries(all.map(({ control, chosen }) => [control.property, chosen]));
  const controls = all.map(({ control }) => control);
  return `${JSON.stringify({ ...values, [CONTROLS_KEY]: controls }, null, 2)}\n`;
}
