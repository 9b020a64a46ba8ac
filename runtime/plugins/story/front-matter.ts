// What Framework's front matter asks for, as far as it bears on one page.
import { parseDocument } from 'yaml';
import { positionAt, warning, type Diagnostic } from '../../base/diagnostic.ts';
import { entriesIn, isRecord } from '../../base/syntax/json.ts';
import { frontMatterOf } from './formats.ts';

export interface Settings {
  title?: string;
  themes: string[];
  /** The path of a stylesheet. */
  style?: string;
  /** These three are HTML. */
  head?: string;
  header?: string;
  footer?: string;
  /** The name and the file of each table that `sql` cells can query. */
  tables: [string, unknown][];
  warnings: Diagnostic[];
}

export function readFrontMatter(text: string): Settings {
  // Its first line of dashes is YAML too, so positions are those of the file.
  const yaml = frontMatterOf(text).replace(/---\s*$/, '');
  const document = parseDocument(yaml, { schema: 'failsafe', prettyErrors: false });
  const warnings = document.errors.slice(0, 1).map(({ message, pos }) => {
    const advice = 'Put a value that holds ": " in quotes.';
    const said = `The front matter is not valid YAML, and is left out: ${message}. ${advice}`;
    return warning('bad-yaml', said, positionAt(yaml, pos[0]));
  });
  const value: unknown = warnings.length === 0 && document.toJS();
  const { title, theme, style, head, header, footer, sql } = isRecord(value) ? value : {};
  return {
    title: textIn(title),
    themes: [theme].flat().flatMap((each) => textIn(each) ?? []),
    style: textIn(style),
    head: textIn(head),
    header: textIn(header),
    footer: textIn(footer),
    tables: entriesIn(sql),
    warnings,
  };
}

/** In Framework, `null` and `false` turn off what the project's config gives. */
function textIn(value: unknown): string | undefined {
  return typeof value === 'string' && !/^(|null|false|~)$/.test(value) ? value : undefined;
}
