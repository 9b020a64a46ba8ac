// Turns a .py file into a module of async functions. They call the client in interpreter/, which
// runs in the viz's frame and starts Pyodide in a worker there.
import { contentType } from '../../base/content-type.ts';
import { textOf } from '../../base/content.ts';
import { once } from '../../base/lazy.ts';
import { joinPath, normalizePath } from '../../base/path.ts';
import { isSource } from '../../base/source-kinds.ts';
import type { LoadContext, Loaded, Loader, SourceFile } from '../../link/loader.ts';
import { functionsIn, importedFiles, importsIn, isPython } from './source.ts';
import { readBuilds, wheelsFor, type Builds } from './wheels.ts';

export interface PythonOptions {
  /** A folder with Pyodide's builds of NumPy and the like. The default is Pyodide's own CDN. */
  packagesUrl?: string;
}

/** The release that runs unless the viz's package.json names one. */
export const PYODIDE_VERSION = '314.0.8';

const PYODIDE_FILES = [
  'pyodide.mjs',
  'pyodide.asm.mjs',
  'pyodide.asm.wasm',
  'pyodide-lock.json',
  'python_stdlib.zip',
];

const CLIENT = 'vizframe/python/client';
const ABOUT_THE_VIZ = /\.md$|(^|\/)(package(-lock)?|[jt]sconfig)\.json$/i;

const quote = JSON.stringify;

/** `client` is the text of interpreter/client.ts. Without it a viz links, but does not run. */
export function pythonLoader(
  client = 'export function connect() {}',
  options: PythonOptions = {},
): Loader {
  return {
    extensions: ['.py'],
    modules: { [CLIENT]: client },
    load: (file, context) => loadPython(file, context, options),
  };
}

async function loadPython(
  file: SourceFile,
  context: LoadContext,
  options: PythonOptions,
): Promise<Loaded> {
  const version = await context.exactVersionOf('pyodide', PYODIDE_VERSION);
  // Texts and addresses are imported, so that an edit does not send the unchanged ones again.
  const imports = [`import { connect } from ${quote(CLIENT)};`];
  const imported = (specifier: string) => {
    const name = `file${imports.length}`;
    imports.push(`import ${name} from ${quote(specifier)};`);
    return name;
  };
  const record = (keys: string[], valueOf: (key: string) => string) =>
    `{ ${keys.map((key) => `[${quote(key)}]: ${valueOf(key)}`).join(', ')} }`;

  const paths = visiblePaths(file.path, context);
  const sources = record(paths.filter(isPython), (path) => imported(`/${path}?raw`));
  const data = record(
    paths.filter((path) => !isPython(path)),
    (path) => imported(`/${path}?url`),
  );
  const pyodide = record(PYODIDE_FILES, (name) =>
    context.versionOf('pyodide') === undefined
      ? quote(context.packageFile('pyodide', `/${name}`, PYODIDE_VERSION))
      : imported(`pyodide/${name}?url`),
  );
  const folder =
    options.packagesUrl?.replace(/\/?$/, '/') ??
    `https://cdn.jsdelivr.net/pyodide/v${version ?? PYODIDE_VERSION}/full/`;
  const isKnown = /^https?:/.test(folder) && (version ?? !context.versionOf('pyodide'));
  const wheels = record(isKnown ? await wheelsOf(paths, context) : [], (name) =>
    imported(`${folder}${name}?url`),
  );
  const setup = `{ pyodide: ${pyodide}, packagesUrl: ${quote(options.packagesUrl)} }`;
  const exports = functionsIn(file.text).map(
    (name, index) =>
      `const call${index} = (...args) => call(${quote(name)}, args); export { call${index} as ${name} };`,
  );
  const connection = `const call = connect({ url: import.meta.url, path: ${quote(file.path)}, sources: ${sources}, data: ${data}, wheels: ${wheels} }, ${setup});`;
  return { code: [...imports, connection, ...exports].join(' ') };
}

/** Pyodide's list of packages, by its address. Without it, Python asks for each as it runs. */
const buildLists = once<Builds>();

async function wheelsOf(paths: string[], context: LoadContext): Promise<string[]> {
  const modules = paths
    .filter(isPython)
    .flatMap((path) => importsIn(textOf(context.read(path) ?? '')))
    .flatMap((name) => /^\w+/.exec(name)?.[0] ?? [])
    .filter((name) => !paths.includes(`${name}.py`));
  if (modules.length === 0) return [];
  const list = ['pyodide', '/pyodide-lock.json', PYODIDE_VERSION] as const;
  const read = () => context.readPackageFile(...list).then(readBuilds);
  const builds = await buildLists(context.packageFile(...list), read).catch(() => ({}));
  return wheelsFor(modules, builds);
}

/** The files that Python sees: all but the web page's own, and any that Python code names. */
function visiblePaths(entry: string, context: LoadContext): string[] {
  const isMedia = (path: string) => /^(image|audio|video|font)\//.test(contentType(path));
  const unasked = context
    .paths()
    .filter((path) => !(isSource(path) || ABOUT_THE_VIZ.test(path)) && !isMedia(path));
  const paths = new Set([entry, ...unasked]);
  // Reading a name also has the file fetched, where a viz's files come from a host with no listing.
  for (const path of paths) {
    if (!isPython(path)) continue;
    for (const named of namedPaths(path, textOf(context.read(path) ?? ''))) {
      if (context.read(named) !== undefined) paths.add(named);
    }
  }
  return [...paths].sort();
}

/** What a module's imports, and those of its strings that look like file names, could mean. */
function namedPaths(from: string, source: string): string[] {
  const strings = source.matchAll(/["']([^"'\n:{]+\.[a-z]\w{0,7})["']/gi);
  return [...Array.from(strings, ([, name]) => name!), ...importedFiles(source)].flatMap((name) =>
    [normalizePath(name) ?? [], joinPath(from, name) ?? []].flat(),
  );
}
