// Nothing in a viz says what `main` is called with. So TypeScript is shown the file with the types
// written in, and offsets are translated on the way in and out.
import { ts, type Node } from 'monaco-editor/languages/features/typescript/ts.worker';

/** These are declared in ../viz-types.ts. */
const PARAMETER_TYPES = ['HTMLElement', 'VizMainOptions'];
const LATEST_SYNTAX = 99;

export interface Insertion {
  /** An offset in the text as written. */
  at: number;
  text: string;
}

/** What to insert, in order, to type the parameters of a top-level function `main` or `viz`. */
export function mainTypes(fileName: string, text: string): Insertion[] {
  if (!/\b(main|viz)\b/.test(text)) return [];
  const source = ts.typescript.createSourceFile(fileName, text, LATEST_SYNTAX);
  const isTypeScript = /\.m?tsx?$/.test(fileName);
  const isTypedByComment = (node: Node) =>
    /@(type|param)\b/.test(text.slice(node.pos, node.getStart(source)));

  return (source.statements ?? [])
    .filter((statement) => isTypeScript || !isTypedByComment(statement))
    .flatMap((statement) => statement.declarationList?.declarations ?? [statement])
    .filter(({ name }) => name?.text === 'main' || name?.text === 'viz')
    .flatMap((node) => node.parameters ?? (node.type ? [] : node.initializer?.parameters) ?? [])
    .flatMap((parameter, index) => {
      const type = PARAMETER_TYPES[index];
      if (!type || parameter.type) return [];
      const start = parameter.getStart(source);
      const end = (parameter.questionToken ?? parameter.name)!.end;
      // `container => {}` needs parentheses to take a type.
      const [open, close] = /^\s*=>/.test(text.slice(end)) ? '()' : ['', ''];
      return [
        { at: start, text: isTypeScript ? open! : `${open}/** @type {${type}} */` },
        { at: end, text: isTypeScript ? `: ${type}${close}` : close! },
      ];
    });
}

export function insert(text: string, insertions: Insertion[]): string {
  return insertions.reduceRight(
    (result, { at, text: added }) => result.slice(0, at) + added + result.slice(at),
    text,
  );
}

/** Where an offset of the written text is once the insertions are made. */
export function shift(offset: number, insertions: Insertion[]): number {
  return insertions.reduce((sum, { at, text }) => sum + (at < offset ? text.length : 0), offset);
}

/** The reverse of `shift`. An offset inside an insertion goes to where that was made. */
export function unshift(offset: number, insertions: Insertion[]): number {
  return insertions.reduce(
    (rest, { at, text }) => (rest > at ? Math.max(at, rest - text.length) : rest),
    offset,
  );
}
