// What the reader of a format makes of a story: HTML, with a place in it for each cell.
import { fingerprint } from '../../base/content.ts';
import type { Diagnostic } from '../../base/diagnostic.ts';

/** Any but these four is a template, whose tag has the language's name in the standard library. */
export type Language =
  | ('js' | 'ts' | 'jsx' | 'tsx')
  | ('ojs' | 'md' | 'html' | 'svg' | 'tex' | 'dot' | 'mermaid' | 'sql');

export interface Cell {
  language: Language;
  source: string;
  /** Where the source starts in the file. */
  line: number;
  column: number;
  /** How many columns have been taken from each of its later lines. */
  indent?: number;
  /** Set for `${…}`, which shows a string as text. */
  isInline?: boolean;
  /** Set if it runs, and its value is not shown. */
  isHidden?: boolean;
  /** The name of a template's value. */
  output?: string;
  /** The variable that has the database of SQL. */
  database?: string;
  /** Why it cannot run. */
  problem?: Pick<Diagnostic, 'code' | 'message'>;
}

export interface Article {
  title?: string;
  html: string;
  warnings?: Diagnostic[];
}

export class Cells {
  /** A key says what its cell is and not where, so it lasts while other cells come and go. */
  readonly byKey = new Map<string, Cell>();

  /** Gives the element that the cell shows in. `html` is in that until the cell has run. */
  add(cell: Cell, html = ''): string {
    const { line: _line, column: _column, ...meaning } = cell;
    const print = fingerprint(JSON.stringify(meaning));
    let key = print;
    for (let twin = 2; this.byKey.has(key); twin++) key = `${print}-${twin}`;
    this.byKey.set(key, cell);
    const tag = cell.isInline ? 'span' : 'div';
    return `<${tag} data-cell="${key}">${html}</${tag}>`;
  }
}
