// The first charts of 0.1.0 convert dates and amounts themselves, and throw on cells that have types.
import type { Files } from 'vizframe';
import { contentOf } from '../../runtime/base/content.ts';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { isScript } from '../../runtime/base/source-kinds.ts';

const OLD_HEADING = '// These columns are text in the file.';
const HEADING = [
  '// With `&text=`, the import leaves columns as text, and these lines convert them.',
  '// Without both, `?rows` types them itself: ($5) as -5, and 12% as 0.12.',
];
/** How each conversion was written, for code that has lost its heading. */
const OLD_CONVERSION =
  /=>\s*text &&\s*(parseFloat\(\s*text\s*\.replace\(\/\[\^\\d|new Date\(\s*`\$\{text)/;

const isOld = (code: string) =>
  code.includes('?rows') &&
  (code.includes(OLD_HEADING) || (OLD_CONVERSION.test(code) && !code.includes('&text=')));

/** The scripts that hold such a chart, as pairs of path and code. */
function oldChartsIn(files: Files): [string, string][] {
  return Object.entries(files).flatMap(([path, content]): [string, string][] => {
    const code = isScript(path) && (typeof content === 'string' ? content : contentOf(content));
    return typeof code === 'string' && isOld(code) ? [[path, code]] : [];
  });
}

/** The scripts that have to change for the viz to draw what it drew. */
export async function migrationOf(files: Files): Promise<Files> {
  const changes: Files = {};
  for (const [path, code] of oldChartsIn(files)) {
    const { withTextColumns } = await import('./text-columns.ts');
    const lineEnd = code.includes('\r\n') ? '\r\n' : '\n';
    const now = (await withTextColumns(path, code, files)).replace(
      OLD_HEADING,
      HEADING.join(lineEnd),
    );
    if (now !== code) changes[path] = now;
  }
  return changes;
}

export async function migrated(files: Files): Promise<Files> {
  const changes = await migrationOf(files);
  return isEmpty(changes) ? files : { ...files, ...changes };
}
