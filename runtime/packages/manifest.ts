import { textOf, type Content } from '../base/content.ts';
import { error, type Diagnostic } from '../base/diagnostic.ts';
import { entriesIn, isRecord, parseJson } from '../base/syntax/json.ts';

/** What vizframe takes from a viz's package.json. */
export interface Manifest {
  dependencies: Map<string, string>;
  /** Not offered to the page, but they say which version an import means. */
  devDependencies: Map<string, string>;
  /** VizHub's `vizhub.libraries`: which file of a package to load, and the global that it makes. */
  libraries: Map<string, { global?: string; path: string }>;
  diagnostics: Diagnostic[];
}

export function readManifest(content: Content | undefined, file: string): Manifest {
  const code = 'bad-package-json';
  const text = textOf(content ?? '');
  const diagnostics: Diagnostic[] = [];
  const report = (message: string) => diagnostics.push(error(code, message, { file }));
  let json: Record<string, unknown> = {};
  const parsed = parseJson(text.trim() ? text : '{}');
  if ('diagnostic' in parsed) diagnostics.push({ ...parsed.diagnostic, code, file });
  else if (isRecord(parsed.value)) json = parsed.value;
  else report('package.json must hold an object.');

  function versions(field: string): Map<string, string> {
    const value = json[field] ?? {};
    if (isRecord(value) && Object.values(value).every(isString)) {
      return new Map(Object.entries(value as Record<string, string>));
    }
    report(`"${field}" must give each package a version as a string, as in { "d3": "^7.9.0" }.`);
    return new Map();
  }

  const libraries: Manifest['libraries'] = new Map();
  const listed = isRecord(json.vizhub) && json.vizhub.libraries;
  for (const [name, library] of entriesIn(listed)) {
    const { global, path } = isRecord(library) ? library : {};
    libraries.set(name, {
      global: isString(global) ? global : undefined,
      path: isString(path) && path ? path.replace(/^\/?/, '/') : '',
    });
  }

  return {
    dependencies: versions('dependencies'),
    devDependencies: versions('devDependencies'),
    libraries,
    diagnostics,
  };
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}
