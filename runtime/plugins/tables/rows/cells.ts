// Reads one cell as a number, a date or a boolean. Each reader gives undefined for any other cell.

/** What a reader of numbers gives for digits that a number would change: 06075, or a long id. */
export const CODE = Symbol('code');

export type Reader = (cell: unknown) => number | boolean | typeof CODE | undefined;

/** How statistics offices, R, pandas, databases and spreadsheets write that there is no value. */
const MISSING =
  /^\s*(|#?n\/?a|n\.a\.|nan|null|none|\\N|0000-00-00( 00:00:00)?|\.{1,3}|…|-{1,2}|\*{2,}|[–—:?]|#(div\/0|value|num|ref|null)!|#name\?)\s*$/i;

export function isMissing(cell: unknown): boolean {
  return typeof cell === 'string' ? MISSING.test(cell) : cell == null || Number.isNaN(cell);
}

/** These read back as they were written, whatever the decimal mark. */
const SHORT_INTEGER = /^-?[1-9]\d{0,14}$/;
export const SHORT_DECIMAL = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/;

export const readWithPoint = numberReader(SHORT_DECIMAL, '\\.', ',');
export const readWithComma = numberReader(SHORT_INTEGER, ',', '\\.');

/** @param plain the numbers that JavaScript reads as they are */
function numberReader(plain: RegExp, decimal: string, group: string): Reader {
  // In India, only the last group has three digits.
  const grouped = `[1-9]\\d{0,2}(?:[${group}\\s'’]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3}(?!,)`;
  const written = new RegExp(`^([-+−]?)(\\d*|${grouped})(?:${decimal}(\\d*))?(e[-+]?\\d+)?$`, 'i');
  return (cell) => {
    if (typeof cell === 'number') return Number.isNaN(cell) ? undefined : cell;
    if (typeof cell === 'bigint') return Number.isSafeInteger(Number(cell)) ? Number(cell) : CODE;
    if (typeof cell !== 'string') return undefined;
    if (plain.test(cell)) return Number(cell);

    const text = cell.trim();
    if (/^[-+]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
    const [, sign, whole, fraction, exponent = ''] = written.exec(text) ?? [];
    if (!whole && !fraction) return undefined;
    const digits = whole!.replace(/\D/g, '');
    const size = Number(`${digits}.${fraction ?? ''}${exponent}`);
    const isPhoneNumber = /^\+[\d\s]{9,}$/.test(text);
    // No program writes a number as 2310009E13, but genes and parts are named so.
    const isId = exponent
      ? /^\d{2,}E\d+$/.test(text)
      : !Number(fraction) && !Number.isSafeInteger(size);
    // Banks pad amounts to one width: 0012,50. The code 038.9 is shorter, and 0012,0013 is a list.
    const isAmount = fraction && (sign || (digits.length > 3 && fraction.length < 4));
    const isPadded = /^0\d/.test(digits) && !isAmount;
    if (isPadded || isPhoneNumber || isId || size === Infinity) return CODE;
    return sign && sign !== '+' ? -size : size;
  };
}

/** The dates that `Date.parse` reads rightly. It would take February 30 for a day in March. */
const PLAIN_DATE =
  /^\d{4}-(?!02-29)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d)(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z)?$/;
const ISO_DATE =
  /^\s*(\d{4})(?:-(\d\d)|[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([-+])(\d\d):?(\d\d)?)?)?)\s*$/;

/** Gives milliseconds. The year must come first, and a time without a zone is in UTC. */
export const readDate: Reader = (cell) => {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? undefined : cell.getTime();
  if (typeof cell !== 'string') return undefined;
  if (PLAIN_DATE.test(cell)) return Date.parse(cell);
  const parts = ISO_DATE.exec(cell);
  // Only its column can tell whether 14:30-15:30 has an offset or an end.
  if (!parts || (parts[9] === '-' && !parts[7] && !cell.includes('T'))) return undefined;
  const part = (index: number) => Number(parts[index] ?? 0);
  const [month, day] = parts[2] ? [part(2), 1] : [part(3), part(4)];
  // Without a day, 4711-05 is more likely the number of a part.
  if (parts[2] && part(1) >= 3000) return undefined;
  const date = new Date(0);
  const midnight = date.setUTCFullYear(part(1), month - 1, day);
  if (date.getUTCMonth() !== month - 1) return undefined;
  if (parts[5] === undefined) return midnight;

  if (part(5) > 24 || part(6) > 59 || part(7) > 60) return undefined;
  const offset = (parts[9] === '-' ? -1 : 1) * (part(10) * 60 + part(11));
  const milliseconds = Number((parts[8] ?? '').slice(0, 3).padEnd(3, '0'));
  return midnight + ((part(5) * 60 + part(6) - offset) * 60 + part(7)) * 1000 + milliseconds;
};

export const readBoolean: Reader = (cell) => {
  if (typeof cell === 'boolean') return cell;
  if (cell === 'true' || cell === 'false') return cell === 'true';
  const word = typeof cell === 'string' && cell.trim().toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
};

/** Without what only changes the look: full-width and Arabic digits, odd spaces, marks of direction. */
export function plainCell(cell: string): string {
  if (/^[ -~]*$/.test(cell)) return cell.trim();
  return cell
    .replace(/[\uff01-\uff5e\uffe0-\uffe6\s]/g, (sign) => sign.normalize('NFKC'))
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[٪٫٬]/g, (sign) => '%.,'['٪٫٬'.indexOf(sign)]!)
    .replace(/\p{Cf}/gu, '')
    .trim();
}

export function isNested(cell: unknown): boolean {
  return typeof cell === 'object' && cell !== null && !(cell instanceof Date);
}

/** A cell as it stands in a column of text. */
export function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  return cell.toJSON()?.replace(/T00:00:00\.000Z|\.000(?=Z)/, '') ?? '';
}

/** A cell as a message shows it. */
export function quoted(cell: unknown): string {
  const text = cellText(cell);
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
