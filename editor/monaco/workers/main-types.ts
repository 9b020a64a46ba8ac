// Nothing in a viz says what `main` is called with.
import { ts, type Node } from 'monaco-editor/languages/features/typescript/ts.worker';
import { LATEST_SYNTAX, type Insertion } from './insertions.ts';

/** These are declared in ../viz-types.ts. */
const PARAMETER_TYPES = ['HTMLElement', 'VizMainOptions'];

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
