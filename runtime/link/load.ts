import { error, messageOf } from '../diagnostics/diagnostic.ts';
import { bytesOf, textOf } from '../files/content.ts';
import { extensionOf, normalizePath } from '../files/path.ts';
import type { LoadContext, Loaded, Loader, SourceFile } from '../loaders/loader.ts';
import { lazy } from '../shared/lazy.ts';
import type { Job, Request } from './job.ts';
import { globalIn } from './libraries.ts';

export const assets = lazy(() => import('../loaders/assets/assets.ts'));

/** The loader with the longest extension that fits. Of equals, the first. */
export function loaderFor(path: string, loaders: readonly Loader[]): Loader | undefined {
  const name = path.toLowerCase();
  let best: { loader: Loader; length: number } | undefined;
  for (const loader of loaders) {
    for (const extension of loader.extensions) {
      if (extension.length > (best?.length ?? 0) && name.endsWith(extension.toLowerCase())) {
        best = { loader, length: extension.length };
      }
    }
  }
  return best?.loader;
}

/** Turns what a request names into a module's code. A loader that throws gives a diagnostic. */
export async function load(job: Job, request: Request): Promise<Loaded> {
  const { path, query, text, generated } = request;
  if (generated !== undefined) return { code: generated };

  const content = text ?? job.viz.read(path, job.reads)!;
  const file: SourceFile = {
    path: text === undefined ? path : `${path}.js`,
    get text() {
      return textOf(content);
    },
    get bytes() {
      return bytesOf(content);
    },
  };
  const loader = query ? undefined : loaderFor(file.path, job.env.loaders);
  if (!loader) {
    if (!query && extensionOf(path) === '.css') return { code: '', css: file.text };
    return (await assets()).loadAsset(job, file, query);
  }
  try {
    const loaded = await loader.load(file, contextFor(job));
    if (typeof loaded?.code !== 'string') throw new Error('Its loader returned no `code`.');
    // What a loader asked for, and did not write into the module, is for its own use.
    for (const remote of job.remotes) {
      const written = job.env.embedded.get(remote.url) ?? remote.url;
      if (!loaded.code.includes(written)) remote.kind = 'tool';
    }
    return loaded;
  } catch (thrown) {
    const message = `Cannot load ${path}: ${messageOf(thrown)}`;
    return { code: '', diagnostics: [error('load-failed', message)] };
  }
}

function contextFor(job: Job): LoadContext {
  const { viz, env, reads } = job;
  return {
    paths: () => viz.list(reads),
    read: (path) => viz.read(normalizePath(path) ?? '', reads),
    url: (path) => job.url(normalizePath(path) ?? ''),
    versionOf: (name) => env.addresses.versionOf(viz, name),
    isGlobal: (name) =>
      !Object.hasOwn(env.page.importMap.imports, name) && !!globalIn(viz, name, env),
    packageFile: (name, path, fallbackVersion) =>
      job.remote(env.addresses.file(viz, name, path, fallbackVersion), 'file'),
  };
}
