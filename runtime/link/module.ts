import { dataUrl, textOf } from '../base/content.ts';
import {
  error,
  formatDiagnostic,
  isError,
  positionAt,
  rangeAt,
  warning,
  type Diagnostic,
  type Place,
} from '../base/diagnostic.ts';
import { lex, type Import, type Lexed } from '../base/syntax/lex.ts';
import { byStart, overwrite, type Splice } from '../base/syntax/splice.ts';
import type { LinkedModule } from '../build/build.ts';
import { isBare } from '../packages/import-map.ts';
import { attachAsset } from './asset.ts';
import { areFixed, guardLoops, reportSyntax } from './inspect.ts';
import { load, transform } from './load.ts';
import type { Loaded } from './loader.ts';
import { Job, type Environment, type Request, type Target } from './plugin.ts';
import { resolve } from './resolve.ts';

const MAIN = /^(main|viz)$/;

/** A linked module, with what the linker keeps about it. */
export interface Node {
  request: Request;
  job: Job;
  module: LinkedModule;
  /** Its exports, if they are all known: not with `export *`, and not if it is broken. */
  exports?: string[];
  /** The exports that it asks of other modules. */
  wanted: { id: string; specifier: string; name: string; place(): Place }[];
}

/** Loads a module, and resolves what it imports. */
export async function linkModule(env: Environment, request: Request): Promise<Node> {
  const { id, viz, path } = request;
  const job = new Job(env, viz);
  for (const part of request.parts ?? []) job.generated.set(part.id, part);
  const file = request.generated === undefined ? viz.prefix + path : undefined;
  const loaded = await transform(await load(job, request), job, request);
  const { code } = loaded;
  // A loader names a file by its path in its own viz.
  const idOf = (named?: string) => (named && viz.files.has(named) ? viz.prefix + named : named);
  job.diagnostics.push(
    ...(loaded.diagnostics ?? []).map((each) => ({ ...each, file: idOf(each.file) ?? file })),
  );

  const blank = { id, file, prefix: viz.prefix, edits: [], imports: [], lazy: {}, packages: [] };
  const module: LinkedModule = {
    ...blank,
    code: code + (viz.mode === 'production' ? '' : debuggerMap(loaded, path)),
    css: loaded.css,
    mappings: loaded.map?.mappings,
  };
  const node: Node = { request, job, module, wanted: [] };

  const lexed = job.diagnostics.some(isError) ? undefined : await read(job, file ?? id, loaded);
  if (lexed) {
    for (const entry of lexed.imports) await linkImport(node, entry, code);
    if (!lexed.imports.some(({ star }) => star)) node.exports = lexed.exports;
    const exportsMore =
      !node.exports || lexed.exports.some((name) => !lexed.declared.includes(name));
    if (module.imports.length > 0 && exportsMore) module.passesOn = true;
    const mains = env.page.isPage ? lexed.exports.filter((name) => MAIN.test(name)) : [];
    // The page is given a copy, which would miss a later value.
    if (mains.length > 0 && (await areFixed(mains, lexed, code))) module.exports = lexed.exports;
    if (code.startsWith('#!')) module.edits.push({ start: 0, end: 2, text: '//' });
    if (loaded.data) {
      if (lexed.defaultExport) module.edits.push(handOverData(code, lexed.defaultExport));
    } else if (file && !request.inWorker) {
      module.edits.push(...(await guardLoops(job, code, 'module')));
    }
    if (loaded.asset) attachAsset(module, loaded.asset, job, request);
    module.edits.sort(byStart);
  }

  // A broken module can still reach the frame, if only a computed import might ask for it.
  const failure = job.diagnostics.find(isError);
  if (failure) {
    const waits = request.isOptional && !env.parse;
    const throwing = waits
      ? failingModule(failure, lexed?.exports)
      : `throw new Error(${JSON.stringify(formatDiagnostic(failure))});`;
    if (waits) for (const each of job.diagnostics) each.severity = 'warning';
    node.module = { ...blank, edits: [], imports: [], packages: [], code: throwing };
    node.exports = undefined;
  }
  return node;
}

/** It has the module's exports, or an importer would fail for the lack of those before it ran. */
function failingModule({ code, message }: Diagnostic, exports: string[] = []): string {
  const fields = JSON.stringify({ name: 'VizError', code, message });
  const names = exports.map((name) => `none as ${JSON.stringify(name)}`);
  return `let none; export { ${names} }; throw Object.assign(new Error(), ${fields});`;
}

/** Shows the frame a default export before any importer can change it. */
function handOverData(code: string, { end, local }: NonNullable<Lexed['defaultExport']>): Splice {
  return local
    ? { start: code.length, end: code.length, text: `\n;import.meta.data=${local};` }
    : { start: end, end, text: ' import.meta.data=' };
}

/** Lexes a module. If it is broken, a parser is fetched to say how. */
async function read(job: Job, file: string, { code, data }: Loaded): Promise<Lexed | undefined> {
  try {
    const lexed = lex(code);
    if (!job.env.parse || data || !(await reportSyntax(job, file, code, 'module'))) return lexed;
  } catch (thrown) {
    if (!(await reportSyntax(job, file, code, 'module'))) {
      const range = rangeAt(code, (thrown as { idx?: number }).idx ?? 0);
      job.diagnostics.push(error('syntax-error', 'Cannot read this module.', { file, ...range }));
    }
  }
  return undefined;
}

async function linkImport(node: Node, entry: Import, code: string): Promise<void> {
  const { job, request, module } = node;
  const { specifier, start, end, call, namespace, attributes } = entry;
  const place = (name?: string) => placeOf(node, code, entry, name);
  // The frame answers `import()` itself, because a module's address changes with each version.
  const byFrame = call && !request.inWorker;
  if (byFrame) module.edits.push({ ...call, text: 'import.meta.load' });
  if (specifier === undefined) {
    for (const plugin of job.plugins)
      job.guesses.push(...(plugin.guess?.(code.slice(start, end), job, request) ?? []));
    return;
  }

  const own = job.generated.get(specifier);
  const target: Target = own
    ? { kind: 'module', request: own }
    : await resolve(job, request, entry);
  if (target.kind === 'problem') {
    // An `import()` may never run, or be in a `try`.
    job.diagnostics.push((call ? warning : error)(target.code, target.message, place()));
    return;
  }
  if (target.kind === 'remote') {
    const { url } = target;
    if (byFrame) module.lazy[specifier] = url;
    else module.edits.push({ start, end, text: JSON.stringify(url) });
    // A CDN gives a package's file as a module, whatever its type.
    if (attributes && isBare(specifier))
      module.edits.push(overwrite(code, attributes.start, attributes.end));
    if (!call) module.packages.push({ specifier, url, place: place() });
    return;
  }

  const { id } = target.request;
  job.requests.push(target.request);
  if (byFrame) module.lazy[specifier] = id;
  else module.edits.push({ start, end, id, ...(isOfMain(entry) && { isOfMain: true }) });
  if (!call) module.imports.push(id);
  else if (own?.isOptional) (module.early ??= []).push(id);
  if (attributes) module.edits.push(overwrite(code, attributes.start, attributes.end));
  if (target.namespace && namespace) {
    const text = `{${target.namespace} as ${namespace.name}}`;
    module.edits.push(overwrite(code, namespace.start, namespace.end, text));
  }
  for (const name of entry.names)
    node.wanted.push({ id, specifier, name, place: () => place(name) });
}

function isOfMain({ names, namespace }: Import): boolean {
  return !namespace && names.length > 0 && names.every((name) => MAIN.test(name));
}

/** Where an import's specifier, or one of its names, stands in the source as written. */
function placeOf({ request, module }: Node, code: string, entry: Import, name?: string): Place {
  const { file } = module;
  if (file === undefined) return {};
  const source = request.text ?? textOf(request.viz.files.get(request.path) ?? '');
  const quoted = code.slice(entry.start, entry.end);
  // Compilers move an import, but do not change its specifier.
  const start =
    source === code
      ? entry.start
      : Math.max(...['"', "'"].map((quote) => source.indexOf(quote + entry.specifier + quote)));
  // What a plugin has added to a part of the file is on a line of that part.
  if (start === -1)
    return { file, ...(request.loaded && { line: positionAt(code, entry.start).line }) };
  const clauseStart = Math.max(
    source.lastIndexOf('import', start),
    source.lastIndexOf('export', start),
  );
  const words = [...source.slice(clauseStart, start).matchAll(/[\w$]+/g)];
  const word = words.find(([text]) => text === name);
  if (!word) return { file, ...rangeAt(source, start + 1, start + quoted.length - 1) };
  return {
    file,
    ...rangeAt(source, clauseStart + word.index, clauseStart + word.index + word[0].length),
  };
}

/** A comment that gives the browser's debugger the source, if the loader asked for that. */
function debuggerMap({ map }: Loaded, path: string): string {
  if (!map?.sourcesContent) return '';
  const { mappings, sourcesContent } = map;
  const json = JSON.stringify({ version: 3, names: [], sources: [path], sourcesContent, mappings });
  return `\n//# sourceMappingURL=${dataUrl('application/json', json)}`;
}
