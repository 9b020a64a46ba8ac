/** The cells of one row, as written. */
export type Row = string[];

export function isBlank(row: Row): boolean {
  return row.every((cell) => cell.trim() === '');
}

/** How many cells there are up to the last one that holds something. */
export function filledWidth(row: Row): number {
  return row.findLastIndex((cell) => cell.trim() !== '') + 1;
}

/** How many lines of the file a row takes up. */
export function lineCount(row: Row): number {
  let count = 1;
  for (const cell of row) if (cell.includes('\n')) count += cell.split('\n').length - 1;
  return count;
}

/** With or without a currency, brackets or per cent. */
export function isNumber(cell: string): boolean {
  return /^\s*[-+−(]?(?:[A-Z]?\p{Sc}\s*[-(]?)?(?:[\d.,]|(?<=\d)[\s'’](?=\d{3}))*\d(?:e[-+]?\d+)?\s?[\p{Sc}%]?[-)]?\s*$/iu.test(
    cell,
  );
}

/** A number that would hardly name a column, as a year often does. */
export function isMeasure(cell: string): boolean {
  return isNumber(cell) && !/^\s*(1[5-9]|2[01])\d\d\s*$/.test(cell) && !isDate(cell);
}

/** By its shape alone. */
export function isDate(cell: string): boolean {
  return /^\s*(\d{4}-\d\d\b|\d{4}[/.]\d\d?[/.]\d\d?\b|\d\d?([-/.])\d\d?\2(\d\d){1,2}\b|\d\d?[- ]\p{L}{3,}[- ]\d\d)/u.test(
    cell,
  );
}

export function repeatsHeader(row: Row, header: Row): boolean {
  return (
    row.length > 1 &&
    row[0] === header[0] &&
    row.every((cell, at) => cell === header[at]) &&
    !row.every(isNumber)
  );
}
