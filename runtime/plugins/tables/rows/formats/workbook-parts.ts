// What must be known of a workbook before a sheet is read: that it is whole, and which sheets it has.
import { readXml } from 'hucre/xml';
import { vizError } from '../../../../base/diagnostic.ts';
import { joinPath } from '../../../../base/path.ts';
import { WorkbookArchive } from './workbook-archive.ts';

export interface Workbook {
  /** The file, in a form that hucre reads rightly. */
  zip: Uint8Array;
  /** Without those that hold only a chart. */
  sheets: Sheet[];
  startsIn1904: boolean;
  /** The XML of its styles. */
  styles: string;
}

interface Sheet {
  name: string;
  isHidden: boolean;
  hasValues: boolean;
  /** The first cell, such as C2, whose formula was saved without its result. */
  uncalculated: string | undefined;
  readXml: () => string;
}

/** Some writers put this for an empty cell. hucre would give the first of the shared strings. */
const NO_STRING = /( t="s"[^<>]*>)<v(?: ?\/>|><\/v>)/g;
/** Plain text that runs of formatted text follow. hucre would give the runs alone. */
const BEFORE_RUNS =
  /(<(?:\w+:)?(?:si|is)>\s*)(<((?:\w+:)?)t(?: [^<>]*)?>[^<]*<\/\3t>)(?=\s*<\3r>)/g;
/** Libraries write formulas, and leave them for Excel to work out. A result of "" has the type str. */
const NO_RESULT =
  /<c r="(\w+)"(?![^<>]* t="str")[^<>]*><f[^<>]*>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/;

export function openWorkbook(bytes: Uint8Array): Workbook {
  const archive = new WorkbookArchive(bytes);
  const elements = (path: string, rowTag: string) => {
    const xml = archive.read(path);
    return xml ? readXml<Record<string, string>>(xml, { rowTag, stripNamespaces: true }).data : [];
  };
  const linksOf = (path: string) =>
    elements(path.replace(/[^/]*$/, '_rels/$&.rels'), 'Relationship').map((link) => ({
      id: link['@Id'],
      type: link['@Type']?.replace(/.*\//, ''),
      path: joinPath(path, link['@Target'] ?? '') ?? '',
    }));

  const main = linksOf('').find(({ type }) => type === 'officeDocument')?.path ?? '';
  const links = linksOf(main);
  const pathOf = (wanted: string) => links.find(({ type }) => type === wanted)?.path ?? '';
  const sheets = elements(main, 'sheet').flatMap((sheet): Sheet[] => {
    // Its prefix is whatever the file calls the namespace of relationships.
    const linkId = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const path = links.find(({ id, type }) => id === linkId && type === 'worksheet')?.path ?? '';
    const xml = mendStrings(archive, path);
    if (xml === undefined) return [];
    return [
      {
        name: sheet['@name']!,
        isHidden: /hidden/i.test(sheet['@state'] ?? ''),
        hasValues: /<(\w+:)?(v|is)[\s>]/.test(xml),
        uncalculated: NO_RESULT.exec(xml)?.[1],
        readXml: () => archive.read(path) ?? '',
      },
    ];
  });
  if (sheets.length === 0) {
    const message = 'This is a zip archive, but no .xlsx workbook with a sheet of cells.';
    throw vizError('not-a-table', message);
  }
  mendStrings(archive, pathOf('sharedStrings'));
  return {
    sheets,
    startsIn1904: /^(1|true)$/.test(elements(main, 'workbookPr')[0]?.['@date1904'] ?? ''),
    styles: archive.read(pathOf('styles')) ?? '',
    zip: archive.toZip(),
  };
}

/** Rewrites the strings in a part that hucre would misread, and gives the part's XML. */
function mendStrings(archive: WorkbookArchive, path: string): string | undefined {
  const xml = archive.read(path);
  const mended = xml?.replace(NO_STRING, '$1<v>-1</v>').replace(BEFORE_RUNS, '$1<$3r>$2</$3r>');
  if (mended && mended !== xml) archive.replace(path, mended);
  return mended;
}
