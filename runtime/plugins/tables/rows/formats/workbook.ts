// Excel's .xlsx. A sheet has its title, header and notes found as a CSV file has.
import { streamXlsxRows } from 'hucre/xlsx';
import { vizError, warning } from '../../../../base/diagnostic.ts';
import { cellText } from '../cells.ts';
import { checkSize, readOrRefuse, type Grid } from '../grid.ts';
import { gridOfSheet, type SheetRow } from './sheet.ts';
import { clockTime } from './values.ts';
import { ELAPSED, formatsOf, mergesOf, PADDED, unitOf } from './workbook-looks.ts';
import { openWorkbook, type Workbook } from './workbook-parts.ts';

/** A time of day is stored as one on the day before a workbook's calendar starts. */
const FIRST_DAYS = [Date.UTC(1899, 11, 31), Date.UTC(1904, 0, 1)];
const DAY = 86_400_000;

export function readWorkbook(bytes: Uint8Array, wanted: string | undefined): Promise<Grid> {
  return readOrRefuse('workbook', async () => {
    const workbook = openWorkbook(bytes);
    const sheets = workbook.sheets.map(({ name }) => name);
    const filled = workbook.sheets.filter(({ hasValues, isHidden }) => hasValues && !isHidden);
    const sheet =
      wanted === undefined ? (filled[0]?.name ?? sheets[0]!) : findSheet(sheets, wanted);

    const { uncalculated, readXml } = workbook.sheets[sheets.indexOf(sheet)]!;
    const xml = readXml();
    const [formats, merges] = [formatsOf(xml, workbook.styles), mergesOf(xml)];
    const grid = gridOfSheet(await readSheet(workbook, sheet, formats), merges);
    if (uncalculated) {
      const message = `The formula in ${uncalculated} was saved without its result, so that cell is empty, like any other such. Open the workbook in a spreadsheet program, and save it.`;
      grid.diagnostics.push(warning('uncalculated-formula', message));
    }
    if (wanted === undefined && filled.length > 1) {
      const others = listed(filled.slice(1).map(({ name }) => name));
      const message = `The sheet "${sheet}" is read, and not ${others}. To choose, add &sheet= and a name to the import.`;
      grid.diagnostics.unshift(warning('other-sheets', message));
    }
    return { ...grid, sheets, sheet };
  });
}

/** As in Excel, letter case does not count. In a query, a plus can stand for a space. */
function findSheet(sheets: string[], wanted: string): string {
  const loosely = (name: string) => name.replaceAll('+', ' ').trim().normalize().toLowerCase();
  const found = sheets.includes(wanted)
    ? wanted
    : sheets.find((name) => loosely(name) === loosely(wanted));
  if (found !== undefined) return found;
  throw vizError(
    'unknown-sheet',
    `There is no sheet "${wanted}". The workbook has ${listed(sheets)}.`,
  );
}

function listed(names: string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

async function readSheet(workbook: Workbook, sheet: string, formats: string[][]) {
  const rows: SheetRow[] = [];
  let width = 0;
  for await (const { index, values } of streamXlsxRows(workbook.zip, { sheet })) {
    const filled =
      values.findLastIndex((cell) => cell instanceof Date || cellText(cell).trim()) + 1;
    if (filled === 0) continue;
    const cells = values
      .slice(0, filled)
      .map((cell, at) => shown(cell, formats[index]?.[at] ?? '', workbook));
    const units = formats[index]?.map((format, at) =>
      typeof cells[at] === 'number' ? unitOf(format) : undefined,
    );
    rows.push({ number: index + 1, cells, units });
    checkSize(rows.length - 1, (width = Math.max(width, filled)));
  }
  return rows;
}

/** A time is no date, and a number with the format 00000 shows 6075 as 06075. */
function shown(cell: unknown, format: string, { startsIn1904 }: Workbook): unknown {
  // Excel writes a CRLF as an escaped CR and then a CRLF, which hucre keeps.
  if (typeof cell === 'string') return cell.replace(/\r\r?\n|\r/g, '\n');
  if (cell instanceof Date) {
    const time = cell.getTime() - FIRST_DAYS[Number(startsIn1904)]!;
    // Excel takes 1900 for a leap year.
    if (ELAPSED.test(format)) return clockTime(startsIn1904 || time < 60 * DAY ? time : time + DAY);
    return time >= 0 && time < DAY ? clockTime(time) : cell;
  }
  const isPadded = PADDED.test(format) && Number.isInteger(cell) && (cell as number) >= 0;
  return isPadded ? String(cell).padStart(format.length, '0') : cell;
}
