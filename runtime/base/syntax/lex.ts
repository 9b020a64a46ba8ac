import { parse } from 'es-module-lexer/minimal';

export { init as initLexer } from 'es-module-lexer/minimal';

interface Span {
  start: number;
  end: number;
}

/** An import or re-export. The range is that of its specifier, with the quotes. */
export interface Import extends Span {
  /** Undefined if it is computed. */
  specifier: string | undefined;
  /** For `import()`, the range of the keyword. */
  call?: Span;
  /** The exports that it asks for by name, `default` too. */
  names: string[];
  /** The range of `* as name`. */
  namespace?: Span & { name: string };
  /** Whether it is `export * from`. */
  star?: boolean;
  /** The range of the import attributes, and their `type`. */
  attributes?: Span & { type: string | undefined };
}

export interface Lexed {
  imports: Import[];
  exports: string[];
  /** The exports that are declared on the spot, as a constant, a function, a class or the default. */
  declared: string[];
  /** Where the word `default` ends, and the variable that is exported under it, if any. */
  defaultExport?: { end: number; local: string | undefined };
}

/** Finds a module's imports and exports. Throws on some syntax errors. Await `initLexer` first. */
export function lex(code: string): Lexed {
  const [found, exported] = parse(code);
  const imports: Import[] = [];
  for (const { n: specifier, s, e, ss, se, d, a } of found) {
    if (d === -2) continue; // import.meta
    const isCall = d !== -1;
    const [start, end] = isCall ? [s, e] : [s - 1, e + 1];
    const entry: Import = isCall
      ? { specifier, start, end, names: [], call: { start: ss, end: ss + 'import'.length } }
      : { specifier, start, end, ...readClause(code.slice(ss, start), ss) };
    if (a !== -1) {
      const type = /type["']?\s*:\s*["'](\w+)/.exec(code.slice(a, se))?.[1];
      entry.attributes = { start: end, end: isCall ? se - 1 : se, type };
    }
    imports.push(entry);
  }
  const main = exported.find(({ n }) => n === 'default');
  const defaultExport = main && { end: main.e, local: main.ln };
  const declared = exported.flatMap(({ n, s }) =>
    /\b(const|function|class|export)\s+$/.test(code.slice(Math.max(0, s - 20), s)) ? n : [],
  );
  return { imports, exports: exported.map(({ n }) => n), declared, defaultExport };
}

/** Reads all from `import` or `export` up to the specifier. */
function readClause(written: string, offset: number): Pick<Import, 'names' | 'namespace' | 'star'> {
  const clause = written.replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => ' '.repeat(comment.length));
  const listed = /\{([^]*)\}/.exec(clause)?.[1] ?? '';
  const names = [...listed.matchAll(/(?:^|,)\s*(?:"([^"]*)"|'([^']*)'|([^\s,]+))/g)].map(
    ([, double, single, plain]) => (double ?? single ?? plain)!,
  );
  if (/^import\s+[^\s{*,]+(\s*,|\s+from\s*$)/.test(clause)) names.push('default');
  const namespace = /\*\s*as\s+(\S+)/.exec(clause);
  if (!namespace) return { names, star: /^export\s*\*/.test(clause) };
  const start = offset + namespace.index;
  return { names, namespace: { start, end: start + namespace[0].length, name: namespace[1]! } };
}
