import { fingerprint } from '../content.ts';
import { codeOf, messageOf } from '../diagnostic.ts';
import { isBare, mapSpecifier } from '../import-map.ts';
import { variantId } from '../linked.ts';
import { splitSpecifier } from '../packages.ts';
import { decodePath, isLocalUrl, joinPath, pathsForImport, relativePath } from '../path.ts';
import { globalModule } from './globals.ts';
import type { Job, Request } from './job.ts';
import type { Import } from './lex.ts';
import { globalIn, pageProvides } from './libraries.ts';
import { mountModule } from './mounts.ts';
import { ENTRY_PATHS, type Source } from './source.ts';

export type Target =
  | { kind: 'module' | 'global'; request: Request }
  | { kind: 'remote'; url: string }
  | { kind: 'problem'; code: string; message: string };

const ASSET = /\.(png|jpe?g|gif|svg|webp|woff2?|wasm)(\?|$)/;

const QUERY = /\?(raw|url|inline|worker)$/;

/** What the `type` of an import attribute asks for, where the file's own loader would not do. */
const QUERY_BY_TYPE: Record<string, string> = { css: 'sheet', text: 'raw', bytes: 'bytes' };

/** Finds what an import leads to, in the order that docs/files.md gives. */
export async function resolve(job: Job, from: Request, entry: Import): Promise<Target> {
  const { env, viz } = job;
  const written = entry.specifier!;
  const specifier = written.replace(QUERY, '');
  const query = QUERY.exec(written)?.[1] ?? QUERY_BY_TYPE[entry.attributes?.type ?? ''];
  const { name, path } = splitSpecifier(specifier);

  const file = (source: Source, reference: string, importer = ''): Target => {
    const paths = pathsForImport(reference, importer);
    // A specifier is a URL, so a name can come encoded, or with a query to defeat a cache.
    const asUrl = /[%?#]/.test(reference) && decodePath(reference.replace(/[?#].*/, ''));
    if (asUrl) paths.push(...pathsForImport(asUrl, importer));
    if (reference.startsWith('/') && paths[0]) paths.push(`public/${paths[0]}`);
    const found = source.find(paths, job.reads);
    if (found === undefined) return notFound(job, source, reference, importer, written);
    return { kind: 'module', request: fileRequest(source, found, query, from.inWorker) };
  };
  const generated = (label: string, code: string, kind: 'module' | 'global' = 'module'): Target => {
    // An embedded file can be megabytes, and its label tells it apart.
    const id = `~vizframe/${label}-${fingerprint(code.slice(0, 20_000))}-${code.length}.js`;
    return { kind, request: { ...fileRequest(env.root, id, '', from.inWorker), generated: code } };
  };
  const remote = (url: string): Target => {
    if (query === 'url' || ASSET.test(url)) {
      const address = job.remote(url, 'file');
      const literal = address.startsWith('data:') ? `"${address}"` : JSON.stringify(address);
      return generated(`url-${fingerprint(url)}`, `export default ${literal};`);
    }
    if (/\.css(\?|$)/.test(url) && !query) {
      job.libraries.push({ kind: 'style', name: url, url: job.remote(url, 'style') });
      return generated('style', '');
    }
    const wrapper = !from.inWorker && mountModule(specifier, url);
    return wrapper ? generated(name, wrapper) : { kind: 'remote', url: job.remote(url, 'module') };
  };

  const mapped =
    pageProvides(name, viz, env) && mapSpecifier(env.page.importMap, specifier, `/${from.path}`);
  if (mapped)
    return isLocalUrl(mapped) ? file(env.root, mapped) : remote(env.addresses.locate(mapped));

  const provided = env.loaders.find(({ modules }) => modules && Object.hasOwn(modules, specifier));
  if (provided) return generated(specifier, provided.modules![specifier]!);

  if (!isBare(specifier)) {
    if (isLocalUrl(specifier)) return file(viz, specifier, from.path);
    // A generated module holds addresses that have been located already.
    return remote(from.generated ? specifier : env.addresses.locate(specifier));
  }

  const global = !from.inWorker && globalIn(viz, specifier, env);
  if (global) return generated(name, globalModule(specifier, global, entry.names), 'global');

  if (/^@[\w.-]+\/[\w.-]+$/.test(name) && env.addresses.versionOf(viz, name) === undefined) {
    try {
      const other = await env.viz(name);
      if (other && path) return file(other, path);
      if (other) return entryOf(other, name, job, from);
    } catch (thrown) {
      const code = codeOf(thrown) ?? 'unknown-viz';
      return { kind: 'problem', code, message: `Cannot import "${name}": ${messageOf(thrown)}` };
    }
    if (/\/[\da-f]{32}$/.test(name)) {
      return { kind: 'problem', code: 'unknown-viz', message: `There is no viz "${name}".` };
    }
  }

  if (!/^(@[\w.~-]+\/)?\w[\w.~-]*$/.test(name)) {
    const message = `"${written}" is neither a package's name nor a path that starts with "./".`;
    return { kind: 'problem', code: 'missing-file', message };
  }
  if (
    env.addresses.versionOf(viz, name) === undefined &&
    path === '' &&
    isOwnFile(job, from, name)
  ) {
    const message = `Cannot find the package "${name}". Did you mean "./${name}"?`;
    return { kind: 'problem', code: 'missing-file', message };
  }
  const filePath = path || viz.manifest.libraries.get(name)?.path;
  const isFile = path ? query === 'url' || ASSET.test(path) || path.endsWith('.css') : filePath;
  return remote(
    isFile && !from.inWorker
      ? env.addresses.file(viz, name, filePath!)
      : env.addresses.module(viz, name, path, from.inWorker),
  );
}

export function fileRequest(
  viz: Source,
  path: string,
  query?: string,
  inWorker?: boolean,
): Request {
  const id = viz.prefix + path + (query ? `?${query}` : '');
  return { id: inWorker ? variantId(id, 'linked') : id, viz, path, query, inWorker };
}

function entryOf(viz: Source, name: string, job: Job, from: Request): Target {
  const path = viz.find(ENTRY_PATHS, job.reads);
  return path === undefined
    ? { kind: 'problem', code: 'no-entry', message: `The viz "${name}" has no index.js to import.` }
    : { kind: 'module', request: fileRequest(viz, path, '', from.inWorker) };
}

/** `import rows from 'data.csv'` lacks its `./`. Packages have names such as `chart.js`, too. */
function isOwnFile(job: Job, from: Request, name: string): boolean {
  const path = joinPath(from.path, name) ?? '';
  return /\.(?!js$)\w+$/.test(name) && job.viz.files.has(path);
}

function notFound(job: Job, viz: Source, reference: string, from: string, written: string): Target {
  if (joinPath(from, reference) === undefined) {
    return { kind: 'problem', code: 'bad-path', message: `"${written}" is outside the viz.` };
  }
  const wanted = pathsForImport(reference, from).map((path) => path.toLowerCase());
  const fileName = (path: string) => path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const names = wanted.map(fileName).filter((name) => !name.startsWith('index.'));
  const paths = viz.list(job.reads);
  const near =
    paths.find((path) => wanted.includes(path.toLowerCase())) ??
    paths.find((path) => names.includes(fileName(path)));
  const hint = near && (viz === job.viz ? relativePath(from, near) : viz.prefix + near);
  const message = `Cannot find "${written}".${hint ? ` Did you mean "${hint}"?` : ''}`;
  return { kind: 'problem', code: 'missing-file', message };
}
