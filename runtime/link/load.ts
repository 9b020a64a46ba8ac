// From a request to a module's code, by the plugins.
import { bytesOf, plainText, textOf } from '../base/content.ts';
import { codeOf, error, messageOf } from '../base/diagnostic.ts';
import { originalContent } from '../base/encoded.ts';
import type { Loaded } from './loader.ts';
import type { Job, Plugin, Request, ServedFile } from './plugin.ts';

/** The plugin with the longest extension that fits. Of equals, the first. */
export function pluginFor({ plugins }: Job, path: string): Plugin | undefined {
  const name = path.toLowerCase();
  let best: { plugin: Plugin; length: number } | undefined;
  for (const plugin of plugins) {
    for (const extension of plugin.extensions ?? []) {
      if (extension.length > (best?.length ?? 0) && name.endsWith(extension.toLowerCase())) {
        best = { plugin, length: extension.length };
      }
    }
  }
  return best?.plugin;
}

/** A plugin that throws gives a diagnostic. */
export async function load(job: Job, request: Request): Promise<Loaded> {
  const { id, text, generated } = request;
  if (generated !== undefined) return { code: generated };
  if (request.loaded) return request.loaded;
  const { loads } = job.env;
  const known = loads.get(id);
  if (known && known.text === text) {
    for (const read of known.reads) job.reads.add(read);
    return known.loaded;
  }
  try {
    const loaded = await loadFile(job, request);
    const leftNoTrace = job.remotes.length + job.packages.length + job.diagnostics.length === 0;
    if (leftNoTrace) loads.set(id, { loaded, reads: new Set(job.reads), text });
    return loaded;
  } catch (thrown) {
    const failure =
      codeOf(thrown) === 'package-failed'
        ? error('package-failed', messageOf(thrown))
        : error('load-failed', `Cannot load ${request.path}: ${messageOf(thrown)}`);
    return { code: '', diagnostics: [failure] };
  }
}

async function loadFile(job: Job, request: Request): Promise<Loaded> {
  const { viz, reads } = job;
  const { path, extension = '', query, text, url } = request;
  const served = url ? await job.download(url) : (text ?? viz.readServed(path, reads)!);
  const file: ServedFile = {
    path: path + extension,
    served,
    get text() {
      return url
        ? plainText(textOf(originalContent(served)))
        : textOf(text ?? viz.files.get(path)!);
    },
    get bytes() {
      return bytesOf(originalContent(served));
    },
  };
  const owner = query ? undefined : pluginFor(job, file.path);
  if (owner?.load) return owner.load(file, job);
  for (const plugin of job.plugins) {
    const answer = plugin.loadAs?.(query || undefined, file, job);
    const loaded = answer && (await answer);
    if (loaded) return loaded;
  }
  throw new Error('No plugin reads it.');
}

export async function transform(loaded: Loaded, job: Job, request: Request): Promise<Loaded> {
  for (const plugin of job.plugins) {
    const answer = plugin.transform?.(loaded, job, request);
    if (answer) loaded = (await answer) ?? loaded;
  }
  return loaded;
}
