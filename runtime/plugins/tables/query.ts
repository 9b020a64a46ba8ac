// The query by which an import asks for a typed table: `?rows` or `?arrow`, and its options.
import { decodePath } from '../../base/path.ts';

/** What an import's query can say. */
export interface RowsOptions {
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** The encoding of a text file, where it is not to be guessed. */
  encoding?: string;
  /** The decimal mark, for numbers such as 1,234 that could have either. */
  decimal?: 'point' | 'comma';
  /** The order of day, month and year, for dates such as 01/02/2024 that could have several. */
  dates?: 'dmy' | 'mdy' | 'ymd';
  /** The names of the columns that stay as written. */
  text?: string[];
}

export const TYPED_QUERY = /(?:^|&)(rows|arrow)(?:&|$)/;

/** What a specifier asks a table to come as, if it asks for types. */
export function typedFormOf(specifier: string) {
  const query = /\?(.*)/.exec(specifier)?.[1] ?? '';
  return TYPED_QUERY.exec(query)?.[1] as 'rows' | 'arrow' | undefined;
}

/** The query that the expression of a computed import ends in, if that asks for types. */
export function typedQueryEnding(expression: string): string | undefined {
  return /\?((?:rows|arrow)(&[^"'`$]*)?)["'`]\s*$/.exec(expression)?.[1];
}

/** The options, or what is wrong with them. */
export function optionsOf(query: string): RowsOptions | string {
  const options: RowsOptions = {};
  for (const part of query.split('&')) {
    const [name = '', ...rest] = part.split('=');
    const value = decodePath(rest.join('='));
    if (name === 'sheet' || name === 'encoding') options[name] = value;
    else if (name === 'decimal' && (value === 'point' || value === 'comma')) options[name] = value;
    else if (name === 'dates' && (value === 'dmy' || value === 'mdy' || value === 'ymd'))
      options[name] = value;
    else if (name === 'text') options[name] = rest.join('=').split(',').map(decodePath);
    else if (name !== 'rows' && name !== 'arrow' && part !== '')
      return `?rows does not take "${part}". It takes sheet=, encoding=, text=, decimal=point or comma, and dates=dmy, mdy or ymd. In a name, write & as %26 and a comma as %2C.`;
  }
  return options;
}

/** What to add to a query to set an option. */
export function optionText(name: string, value: string | string[]): string {
  return `&${name}=${[value].flat().map(escaped).join(',')}`;
}

/** It stays readable, and fits between any quotes, in a script or in a page. */
function escaped(name: string): string {
  const unfit = /[%&,#?'"`\\<\p{Cc}\u2028\u2029]/gu;
  return name.replace(unfit, (mark) => (mark === "'" ? '%27' : encodeURIComponent(mark)));
}
