// What the look of a sheet says of its cells. hucre's stream of rows has neither formats nor merges.
import { readXml } from 'hucre/xml';
import type { Merge } from './sheet.ts';

export const PADDED = /^00+$/;
export const ELAPSED = /^\[[hm]+\]/i;

/** Of the formats that a workbook need not spell out, those that tell something. */
const BUILT_IN: Record<string, string> = { 9: '0%', 10: '0.00%', 46: '[h]:mm:ss' };

/** The currency or % that a number format shows, as in `[$€-407]#,##0` or `"£"0.00`. */
export function unitOf(format: string): string | undefined {
  const named = /\[\$([^\]-]+)/.exec(format)?.[1];
  // `_€` is a space as wide as the sign.
  const shown = format.replace(/\[[^\]]*\]|_./g, '');
  const isShare = shown.replace(/"[^"]*"|\\./g, '').includes('%');
  return named ?? /[A-Z]{0,2}\p{Sc}/u.exec(shown)?.[0] ?? (isShare ? '%' : undefined);
}

/** By row from 0, then by column: the number formats that pad with zeros, count hours or show a unit. */
export function formatsOf(sheet: string, styles: string): string[][] {
  const byStyle = tellingFormats(styles);
  const formats: string[][] = [];
  if (!byStyle.some(Boolean)) return formats;
  let [row, column] = [-1, -1];
  for (const [, tag, attributes = ''] of sheet.matchAll(/<(?:\w+:)?(row|c)(\s[^<>]*)?>/g)) {
    // A place may be left out, and is then the next one.
    const [, letters, number] = /\sr="([A-Z]*)(\d+)"/.exec(attributes) ?? [];
    if (tag === 'row') [row, column] = [number ? Number(number) - 1 : row + 1, -1];
    else {
      column = letters ? columnOf(letters) : column + 1;
      const format = byStyle[Number(/\ss="(\d+)"/.exec(attributes)?.[1] ?? 0)];
      if (format) (formats[row] ??= [])[column] = format;
    }
  }
  return formats;
}

function tellingFormats(styles: string): (string | undefined)[] {
  const elements = (list: string, rowTag: string) => {
    const xml = new RegExp(`<((?:\\w+:)?${list})[\\s>][^]*?</\\1>`).exec(styles)?.[0];
    return xml ? readXml<Record<string, string>>(xml, { rowTag, stripNamespaces: true }).data : [];
  };
  const codes = new Map(
    elements('numFmts', 'numFmt').map((each) => [each['@numFmtId'], each['@formatCode']]),
  );
  return elements('cellXfs', 'xf').map(({ '@numFmtId': id = '' }) => {
    const format = codes.get(id) ?? BUILT_IN[id] ?? '';
    return PADDED.test(format) || ELAPSED.test(format) || unitOf(format) ? format : undefined;
  });
}

/** Those that span several rows. */
export function mergesOf(sheet: string): Merge[] {
  const ranges = sheet.matchAll(/mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"/g);
  return Array.from(ranges, ([, letters, top, bottom]) => ({
    top: Number(top),
    bottom: Number(bottom),
    left: columnOf(letters!),
  })).filter(({ top, bottom }) => bottom > top);
}

function columnOf(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
