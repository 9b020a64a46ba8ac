// From a cell's source to a function, by Notebook Kit's transpiler, with each line where it was.
import { parseJavaScript, transpile, transpileTemplate } from '@observablehq/notebook-kit';
import type { ImportDeclaration } from 'acorn';
import { messageOf, positionAt } from '../../base/diagnostic.ts';
import { lazy } from '../../base/lazy.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { lex } from '../../base/syntax/lex.ts';
import type { Cell } from './cells.ts';
import type { Signature } from './module/definition.ts';
import { needsDatabase, needsObservable, needsSecret } from './needs-server.ts';
import { withPackageCalls } from './package-calls.ts';

const sucrase = lazy(() => import('sucrase'));

export interface Transpiled {
  signature: Signature;
  /** The function up to the source, on one line. */
  head: string;
  /** The rest of it. Its lines are those of the source. */
  rest: string;
  /** Its import declarations as written, less those of addresses. */
  imports: string[];
  /** For each `import()` in the head, how many lines into the source its declaration is. */
  importLines: number[];
  /** Code that defines some of its inputs, by name, for it alone. */
  provided: Map<string, string>;
  /** What it gives `FileAttachment`. */
  files: string[];
}

export interface Mistake extends NonNullable<Cell['problem']> {
  /** From the start of the cell, so both can be 0. */
  lines?: number;
  columns?: number;
}

/** Shows where the source starts in what the transpiler gives. */
const START = '/*\0*/';

/** The transpiler would lead these to a CDN of its own choice, so it gets them in capitals. */
const PROTOCOL = /^(["'`])(npm:)/i;

export async function transpileCell(cell: Cell): Promise<Transpiled | Mistake> {
  if (cell.problem) return cell.problem;
  try {
    const isObservable = cell.language === 'ojs';
    const { source, provided } = withPackageCalls(
      isObservable ? cell.source : await scriptOf(cell),
    );
    const { head, result, ...parts } = (isObservable ? fromObservable : fromScript)(source);
    const { inputs = [], outputs, output = cell.output, files = [], databases, secrets } = result;
    for (const name of databases ?? []) return needsDatabase(name);
    for (const name of secrets ?? []) return needsSecret(name);
    if (inputs.includes('@variable')) return needsObservable;
    const signature = {
      inputs,
      outputs,
      output,
      autodisplay: result.autodisplay && !cell.isHidden,
      autoview: result.autoview,
      automutable: result.automutable,
      display: !isObservable,
      isInline: cell.isInline,
    };
    // The value of a query that shows is that of its table.
    if (cell.language === 'sql' && output && !cell.isHidden)
      Object.assign(signature, { autoview: true, output: `viewof$${output}` });
    return {
      signature,
      head: head.replaceAll('\n', ' '),
      ...parts,
      provided,
      files: [...files],
    };
  } catch (thrown) {
    return mistakeIn(cell, thrown);
  }
}

async function scriptOf({ language, source, database, isHidden }: Cell): Promise<string> {
  if (language === 'js') return source;
  if (/^(ts|[jt]sx)$/.test(language)) {
    return (await sucrase()).transform(source, {
      transforms: language === 'ts' ? ['typescript'] : ['typescript', 'jsx'],
      disableESTransforms: true,
      keepUnusedImports: true,
      production: true,
    }).code;
  }
  if (language !== 'sql')
    return transpileTemplate(
      source,
      language === 'tex' ? 'tex.block' : language,
      language !== 'md',
    );
  const query = transpileTemplate(source, database ? `${database}.sql` : 'sql', true);
  return isHidden || !query ? query : `${query}.then(Inputs.table)`;
}

function fromScript(source: string) {
  const { body } = parseJavaScript(source);
  const declarations = (body.type === 'Program' ? body.body : []).filter(
    (node): node is ImportDeclaration => node.type === 'ImportDeclaration',
  );
  // It moves each of these to the head, along with a line break that follows at once.
  const keptLines = declarations.map(({ start, end }) => ({
    start: end,
    end,
    text: ` ${source.slice(start, end).replace(/[^\n]/g, '')}`,
  }));
  const result = transpile(withProtocols(START + applySplices(source, keptLines), 'NPM:'), 'js');
  const [head = '', rest = ''] = withProtocols(result.body, 'npm:').split(START);
  const imports = declarations
    .filter((node) => !/^(?!npm:)\w+:/.test(String(node.source.value)))
    .map(({ start, end }) => source.slice(start, end));
  const importLines = declarations.map(({ start }) => positionAt(source, start).line - 1);
  return { head, rest, imports, importLines, result };
}

/** The transpiler puts a line of its own in the place of the cell's name, and of all before that. */
function fromObservable(source: string) {
  const result = transpile(source, 'ojs');
  const [head = '', ...lines] = result.body.split('\n');
  const dropped = Math.max(0, source.trimEnd().split('\n').length - lines.length + 1);
  const rest = withoutCdn('\n'.repeat(dropped) + lines.join('\n'));
  return { head, rest, imports: [], importLines: [], result };
}

function withProtocols(code: string, protocol: string): string {
  if (!/npm:/i.test(code)) return code;
  const splices = lex(code).imports.flatMap(({ specifier = '', start, end }) =>
    /^npm:/i.test(specifier)
      ? { start, end, text: code.slice(start, end).replace(PROTOCOL, `$1${protocol}`) }
      : [],
  );
  return applySplices(code, splices);
}

/** Makes `npm:` imports of those that Notebook Kit has led to jsDelivr. */
export function withoutCdn(code: string): string {
  return code.replace(/(?<=(?:from|import\()\s*")https:\/\/cdn\.jsdelivr\.net\/npm\//g, 'npm:');
}

/** Acorn, Sucrase and the transpiler each end their message with the line and the column. */
function mistakeIn({ language }: Cell, thrown: unknown): Mistake {
  const [, message = '', line = '1', column = '0'] =
    /^([^]*?)(?: \((\d+):(\d+)\))?$/.exec(messageOf(thrown)) ?? [];
  const isFromOne = /^(ts|[jt]sx)$/.test(language) && !('raisedAt' in Object(thrown));
  const columns = Math.max(0, Number(column) - Number(isFromOne));
  return { code: 'syntax-error', message, lines: Number(line) - 1, columns };
}
