// Reads a table of any format as typed columns. Each format's reader is loaded when first needed.
import { bytesOf, type Content } from '../../../base/content.ts';
import {
  codeOf,
  error,
  isError,
  messageOf,
  warning,
  type Diagnostic,
} from '../../../base/diagnostic.ts';
import { plainContent } from '../../../base/encoded.ts';
import { readText } from '../../../base/encodings/read-text.ts';
import { formatOf, TABLE_ENDINGS, type Format } from '../formats.ts';
import { kindOfFile, SIGNATURE_LENGTH, wrongKind, type FileKind } from '../text/identify.ts';
import { isDate, isMeasure, isNumber } from '../text/row.ts';
import { readDelimited } from './formats/delimited.ts';
import { readJsonLines } from './formats/json-lines.ts';
import { withoutBlankRows, type Grid } from './grid.ts';
import { withHeaderAsData } from './headless.ts';
import type { RowsTask } from './load-rows.ts';
import { typeColumns, type Choice, type Column } from './typing.ts';

export interface Columns extends Pick<Grid, 'sheets' | 'sheet'> {
  /** There are none if one of the diagnostics is an error. */
  columns: Column[];
  /** The same columns, for the rows of totals alone. */
  totals: Column[];
  choices: Choice[];
  diagnostics: Diagnostic[];
}

type TableFile = Pick<RowsTask, 'path' | 'options'> & { content: Content };

interface FormatReader {
  name: string;
  /** What `kindOfFile` says of such a file. */
  kinds: (FileKind | undefined)[];
  read(file: TableFile): Promise<Grid>;
}

const READERS: Record<Format, FormatReader> = {
  delimited: {
    name: 'a table of text',
    kinds: [undefined],
    read: (file) => fromText(file, readDelimited),
  },
  'json-lines': {
    name: 'JSON Lines',
    kinds: ['json', undefined],
    read: (file) => fromText(file, readJsonLines).then(withoutBlankRows),
  },
  workbook: {
    name: 'a workbook that can be read',
    kinds: ['workbook', 'zip', 'compound', 'binary'],
    read: async ({ content, options }) =>
      (await import('./formats/workbook.ts')).readWorkbook(bytesOf(content), options.sheet),
  },
  parquet: {
    name: 'a Parquet file',
    kinds: ['parquet', 'binary'],
    read: async ({ content }) =>
      (await import('./formats/parquet.ts')).readParquet(bytesOf(content)).then(withoutBlankRows),
  },
  arrow: {
    name: 'an Arrow file',
    kinds: ['arrow', 'binary'],
    read: async ({ content }) =>
      (await import('./formats/arrow.ts')).readArrow(bytesOf(content)).then(withoutBlankRows),
  },
};

/** What is wrong with the file is a diagnostic. It rejects only if a reader cannot be loaded. */
export async function readColumns(task: RowsTask): Promise<Columns> {
  const refuse = (...diagnostics: Diagnostic[]) => ({
    columns: [],
    totals: [],
    choices: [],
    diagnostics,
  });
  const format = formatOf(task.path);
  if (!format) {
    const message = `?rows reads files that end in ${TABLE_ENDINGS.join(', ')}, and this is none.`;
    return refuse(error('not-a-table', message));
  }
  const content = plainContent(task.content);
  const refusal = refusalOf(content, READERS[format]);
  if (refusal) return refuse(refusal);

  let grid: Grid;
  try {
    grid = withHeaderAsData(await READERS[format].read({ ...task, content }));
  } catch (thrown) {
    const code = codeOf(thrown);
    if (!code) throw thrown;
    return refuse(error(code, messageOf(thrown)));
  }
  const { sheets, sheet } = grid;
  if (grid.diagnostics.some(isError)) return { ...refuse(...grid.diagnostics), sheets };
  const { names, renamings } = uniqueNames(grid.names);
  const { columns, totals, choices, diagnostics } = typeColumns({ ...grid, names }, task.options);
  const found = [...grid.diagnostics, ...checkHeader(grid, columns), ...renamings, ...diagnostics];
  return { columns, totals, choices, sheets, sheet, diagnostics: found };
}

function refusalOf(content: Content, { name, kinds }: FormatReader): Diagnostic | undefined {
  const isText = kinds.includes(undefined);
  const start =
    typeof content === 'string'
      ? content
      : String.fromCharCode(...content.subarray(0, SIGNATURE_LENGTH));
  const kind = kindOfFile(start);
  // Text in UTF-16 looks binary until it is decoded.
  if (kinds.includes(kind) || (isText && kind === 'binary' && /^(ÿþ|þÿ|.\0.\0|\0.\0)/.test(start)))
    return undefined;
  if (kind) return wrongKind(kind, name);
  if (start === '') return error('not-a-table', `This is not ${name}. It is empty.`);
  const advice = 'It is text. If that is CSV, rename it to end in .csv.';
  return start.slice(0, SIGNATURE_LENGTH).includes('\0')
    ? undefined
    : error('not-a-table', `This is not ${name}. ${advice}`);
}

async function fromText(
  { content, path, options }: TableFile,
  read: (text: string, path: string, options: RowsTask['options']) => Grid,
): Promise<Grid> {
  const { text, diagnostics } = await readText(content, path, options.encoding);
  const grid = read(text, path, options);
  return { ...grid, diagnostics: [...diagnostics, ...grid.diagnostics] };
}

function checkHeader({ names, delimiter, sheet }: Grid, columns: Column[]): Diagnostic[] {
  if (!(delimiter ?? sheet) || names.length === 0) return [];
  // Years alone are a usual header.
  const areNumbers = names.every(isNumber) && names.some(isMeasure);
  if (!areNumbers && !areNamedByValues(columns)) return [];
  const message =
    'The first row looks like data, and is taken for the names of the columns. If it is data, put a row of names above it.';
  return [warning('no-header', message)];
}

/** Whether each column of numbers or dates is named by one. Those of a wide table rise: 1, 2, 3. */
function areNamedByValues(columns: Column[]): boolean {
  const named = (wanted: Column['type']) =>
    columns.filter(({ name, type }) => type === wanted && name !== '');
  const [numbers, dates] = [named('number'), named('date')];
  const isYear = (value: unknown) => Number.isInteger(value) && !isMeasure(String(value));
  const isOverYears = ({ name, values }: Column) =>
    isNumber(name) && values.some(isYear) && values.every((each) => each === null || isYear(each));
  if (!numbers.every((each) => isMeasure(each.name) || isOverYears(each))) return false;
  if (!dates.every(({ name }) => isDate(name))) return false;
  const rise = numbers.every(({ name }, at) => at === 0 || +name > +numbers[at - 1]!.name);
  return dates.length > 0 || numbers.length === 1 || !rise;
}

/** A row can hold a name only once, so a second "total" becomes "total_2". */
function uniqueNames(given: string[]) {
  const taken = new Set(given);
  const counts = new Map<string, number>();
  const renamed: string[] = [];
  const names = given.map((name) => {
    let count = counts.get(name) ?? 0;
    let unique = name;
    if (count++ > 0) {
      while (taken.has((unique = `${name}_${count}`))) count++;
      taken.add(unique);
      renamed.push(`"${unique}"`);
    }
    counts.set(name, count);
    return unique;
  });
  const list = renamed.slice(0, 5).join(', ') + (renamed.length > 5 ? ' and so on' : '');
  const message = `Some columns share a name, or have none. The later ones are named ${list}.`;
  return { names, renamings: renamed.length > 0 ? [warning('duplicate-column', message)] : [] };
}
