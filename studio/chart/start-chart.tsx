// From a table to a viz with a chart of it.
import { describeTable, type Files, type TableOptions } from 'vizframe';
import { readProject } from 'vizframe/project';
import type { Content } from '../../runtime/base/content.ts';
import { SheetsDialog } from '../dialogs/sheets.tsx';
import { startViz } from '../gallery/start-viz.ts';
import { t, phrase, sentences } from '../texts/index.ts';
import { showDialog } from '../ui/dialog.tsx';
import { notify } from '../ui/notices.tsx';
import { chartFiles } from './chart-files.ts';
import { settleChoices } from './guesses.ts';
import { asJsonLines, pastedTable } from './pasted.ts';
import { assertReadable, sampleOf } from './sample.ts';
import { firstTable } from './sheets.ts';

/** A file of more bytes takes long enough to need a word. */
const LARGE = 3_000_000;

/** Charts the first of the tables. The others come along. */
export async function chartTables(tables: File[], title = titleOf(tables[0]!)): Promise<void> {
  if (tables.some(({ size }) => size > LARGE)) {
    notify({ text: phrase('table.reading', { title }) });
  }
  const read = async (file: File) =>
    [pathOf(file), new Uint8Array(await file.arrayBuffer())] as const;
  const entries = await Promise.all(tables.map(read));
  const [path, content] = entries[0]!;
  await startChart({ title, path, content, data: readProject(Object.fromEntries(entries)).files });
}

/** Lets the user pick a sheet of a viz's workbook, which then gets a viz of its own. */
export async function chooseSheet(path: string, content: Content, charted?: string): Promise<void> {
  const { sheets } = await describeTable(path, content, { rows: 0 });
  const chart = (sheet: string) =>
    startChart({ title: sheet, path, content, data: { [path]: content } }, sheet);
  showDialog(<SheetsDialog sheets={sheets} charted={charted} chart={chart} />);
}

interface Start {
  title: string;
  path: string;
  content: Content;
  /** The files that the viz gets beside its code. */
  data: Files;
}

async function startChart({ title, path, content, data }: Start, wanted?: string): Promise<void> {
  const describe = (options: TableOptions) => sampleOf(path, content, options);
  const unsettled = await (wanted
    ? describe({ sheet: wanted })
    : firstTable((sheet) => describe({ sheet })));
  const { sheet, sheets } = unsettled;
  const { options, notes } = settleChoices(unsettled, navigator.language);
  const description = notes.length > 0 ? await describe({ sheet, ...options }) : unsettled;
  assertReadable(path, description);
  const files = { ...chartFiles({ title, path, description, options }), ...data };
  // All its code is ours, and a table cannot run.
  await startViz({ title, files, carried: {}, trusted: true });
  if (notes.length > 0) {
    notify({ text: sentences(...notes, phrase('table.changeGuess', { path })), stays: true });
  }
  if (sheets.length > 1 && !wanted) {
    const action = {
      label: phrase('sheets.another'),
      run: () => chooseSheet(path, content, sheet),
    };
    notify({ text: phrase('sheets.shown', { sheet: sheet!, path }), action, stays: true });
  }
}

export function chartPasted(text: string): Promise<void> {
  return chartTables([pastedTable(text)], t('titles.pastedTable'));
}

/** Charts a JSON file if it is a list of rows, and says whether it was. */
export async function chartJson(file: File): Promise<boolean> {
  const text = await file.text();
  // Text that is not UTF-8 would be stored garbled.
  const lines = !text.includes('\uFFFD') && asJsonLines(text);
  if (lines) await chartTables([new File([lines], `${titleOf(file)}.jsonl`)]);
  return !!lines;
}

function titleOf({ name }: File): string {
  return name.replace(/\.\w+$/, '') || t('titles.table');
}

/** Its name, but for what an import would take for a query, or a folder for a hidden file. */
function pathOf({ name }: File): string {
  return name.replace(/[?#%\\\p{Cc}]|^(?=\.)/gu, '_');
}
