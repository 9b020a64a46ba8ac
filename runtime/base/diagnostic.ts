/** A place in a file as written. Lines and columns start at 1, and the end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Something wrong with a viz. `code` is stable; `message` is for people. */
export interface Diagnostic extends Partial<Range> {
  code: string;
  severity: 'error' | 'warning';
  message: string;
  /** The path in the viz, or `@user/slug/path` in an imported one. */
  file?: string;
  stack?: string;
  /** On a board, the name of the viz in whose tile it shows. */
  tile?: string;
}

export type Place = Pick<Diagnostic, 'file' | keyof Range>;

export function error(code: string, message: string, place?: Place): Diagnostic {
  return { code, severity: 'error', message, ...place };
}

export function warning(code: string, message: string, place?: Place): Diagnostic {
  return { code, severity: 'warning', message, ...place };
}

/** A line that a viz has logged with `console.error`. */
export function consoleError({ text, file, line, column }: Place & { text: string }): Diagnostic {
  return warning('console-error', text, { file, line, column });
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Returns `file:line:column message`, without the parts that the diagnostic lacks. */
export function formatDiagnostic({ file, line, column, message }: Diagnostic): string {
  return file ? `${[file, line, column].filter(Boolean).join(':')} ${message}` : message;
}

/** Without repeats. A fault can show in each frame of an animation, or in several tiles. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [formatDiagnostic(each), each])).values()];
}

/** The line and column of an offset in text whose lines end in LF. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** The range between two offsets. By default it is one character, or none at the end of a line. */
export function rangeAt(text: string, start: number, end?: number): Range {
  const last = positionAt(text, end ?? ((text[start] ?? '\n') === '\n' ? start : start + 1));
  return { ...positionAt(text, start), endLine: last.line, endColumn: last.column };
}

/** Misuse of the API, or a failure that is not the viz's own. `code` is stable. */
export interface VizError extends Error {
  code: string;
}

export function vizError(code: string, message: string): VizError {
  return Object.assign(new Error(message), { name: 'VizError', code });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The `code` of an error made by `vizError`, in this realm or another. */
export function codeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && thrown.name === 'VizError'
    ? (thrown as VizError).code
    : undefined;
}
