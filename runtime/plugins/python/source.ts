// What can be told of a Python file without running it.
import { extensionOf } from '../../base/path.ts';
import { asPath, type Mention } from '../../base/syntax/mentions.ts';

const COMMENT_OR_STRING = /#.*|("""|''')(?:\\[^]|[^\\])*?\1|(["'])(?:\\[^]|[^\\\n])*?\2/g;
const IMPORT =
  /(?:^|[;:])[ \t]*(?:from[ \t]+([\w.]+)[ \t]*)?\bimport\b[ \t]*(\([^()]*\)|[\w., \t]*)/gm;

export const isPython = (path: string) => extensionOf(path) === '.py';

/** Without comments and strings, and with each continued line joined to the next. */
const codeOf = (source: string) => source.replace(COMMENT_OR_STRING, '""').replace(/\\\r?\n/g, ' ');

/** The names of the public functions that the module defines at its top level. */
export function functionsIn(source: string): string[] {
  const definitions = codeOf(source).matchAll(
    /^(?:async[ \t]+)?def[ \t]+(\p{L}\p{ID_Continue}*)/gmu,
  );
  return [...new Set(Array.from(definitions, ([, name]) => name!))];
}

/** The dotted names of all that may be an imported module: in `from a import b`, `a` and `a.b`. */
export function importsIn(source: string): string[] {
  return [...codeOf(source).matchAll(IMPORT)].flatMap(([, from, list]) => {
    const names = list!.split(',').flatMap((each) => /[\w.]+/.exec(each)?.[0] ?? []);
    return from ? [from, ...names.map((name) => from.replace(/\.?$/, '.') + name)] : names;
  });
}

/** The files that those modules can be, from the importer's folder or from the viz's. */
export function importedFiles(source: string): string[] {
  return importsIn(source).flatMap((name) => {
    // The first dot stands for the importer's folder, and each further one for the folder above.
    const [, dots = '', rest = ''] = /^\.?(\.*)(.*)/.exec(name)!;
    const path = '../'.repeat(dots.length) + rest.replaceAll('.', '/');
    return rest ? [`${path}.py`, `${path}/__init__.py`] : [];
  });
}

export function inPython(source: string): Mention[] {
  const strings = [...source.matchAll(COMMENT_OR_STRING)].flatMap(([whole, , quote]) =>
    quote ? whole.slice(1, -1) : [],
  );
  return [...strings, ...importedFiles(source)].map(asPath);
}
