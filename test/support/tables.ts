// Writes tables in each format, and imports them as `?rows` does, with no browser.
import { tableFromArrays, tableToIPC } from '@uwdata/flechette';
import { csvFormatRows, tsvFormatRows } from 'd3-dsv';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { arrowTable } from '../../runtime/plugins/tables/rows/arrow-table.ts';
import compileRows from '../../runtime/plugins/tables/rows/compiler.ts';

const AsyncFunction = (async () => {}).constructor;

/** The module's default export and its `import.meta`, and what was reported. */
export async function importRows(path, content, options = {}, isArrow = false) {
  const { code, asset, diagnostics } = await compileRows({
    compiler: 'tables/rows',
    path,
    content,
    options,
    isArrow,
  });
  const body = code
    .replace(/^import .*/, '')
    .replace(/(?<=^|\()import\.meta\./gm, 'meta.')
    .replace(/export default (?=\w+;$)/, 'return ');
  const meta = { asset } as { asset; snapshot };
  const scope = { MessageChannel, addEventListener() {} };
  const table = await AsyncFunction(
    'meta',
    'globalThis',
    'arrowTable',
    body,
  )(meta, scope, arrowTable);
  const codes = diagnostics!.map((each) => each.code);
  return { table, rows: table && [...table], columns: table?.columns, meta, diagnostics, codes };
}

const escaped = (text) => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const STYLES = { date: 1, padded: 2, time: 3, elapsed: 4 };

/** A cell is a value, or `{ number, style }`, or `{ error }`. */
function cellXml(cell, place) {
  if (cell === null) return '';
  if (cell instanceof Date) return cellXml({ number: +cell / 864e5 + 25569, style: 'date' }, place);
  if (typeof cell === 'string')
    return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${+cell}</v></c>`;
  if (cell.error) return `<c r="${place}" t="e"><v>${cell.error}</v></c>`;
  return `<c r="${place}" s="${STYLES[cell.style] ?? 0}"><v>${cell.number ?? cell}</v></c>`;
}

/** The parts of a workbook as ECMA-376 lays them out. It shares no code with the reader. */
export function workbookParts(sheets, { hidden = [] as string[], date1904 = false } = {}) {
  const names = Object.keys(sheets);
  const links = (...targets) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets.map(([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const rowXml = (row, at) =>
    `<row r="${at + 1}">${row.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1))).join('')}</row>`;
  const sheetPath = (at) => `worksheets/sheet${at + 1}.xml`;
  const parts = {
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/></Types>',
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': links(...names.map((_, at) => ['worksheet', sheetPath(at)]), [
      'styles',
      'styles.xml',
    ]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr date1904="${+date1904}"/><sheets>${names.map((name, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="rId${at}"/>`).join('')}</sheets></workbook>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>${[0, 22, 164, 21, 46].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  names.forEach((name, at) => {
    const rows = sheets[name].map(rowXml).join('');
    parts[`xl/${sheetPath(at)}`] = `<worksheet ${MAIN}><sheetData>${rows}</sheetData></worksheet>`;
  });
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
}

export const workbook = (sheets, options?) => zipSync(workbookParts(sheets, options));

const byColumn = ([names, ...rows]) => names.map((name, at) => [name, rows.map((row) => row[at])]);

export function parquet(table, options = {}) {
  const columnData = byColumn(table).map(([name, data]) => ({ name, data }));
  return new Uint8Array(parquetWriteBuffer({ columnData, ...options }));
}

export function arrow(table, options = {}) {
  return tableToIPC(tableFromArrays(Object.fromEntries(byColumn(table))), {
    format: 'file',
    ...options,
  })!;
}

/** For each ending, a function from a header and rows to a file. */
export const WRITERS = {
  csv: csvFormatRows,
  tsv: tsvFormatRows,
  jsonl: ([names, ...rows]) =>
    rows
      .map(
        (row) =>
          `${JSON.stringify(Object.fromEntries(names.map((name, at) => [name, row[at]])))}\n`,
      )
      .join(''),
  xlsx: (table) => workbook({ Data: table }),
  parquet,
  arrow,
};
