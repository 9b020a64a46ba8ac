// Vite serves a project under its `base`, and a router may be told so in the code.
import type { VizFiles } from '../../link/viz-files.ts';

const BASE_OPTION = /\bbase(?:name|path)?\s*[:=]\s*\{?\s*["'`]\/([^"'`\s]+)["'`]/g;
const SCRIPT = /(?<!\.config)\.(vue|svelte|m?[jt]sx?)$/;

/** The base as a router's option writes it, less the first slash. At any other path it shows nothing. */
export function routerHome({ files }: VizFiles, base: string): string | undefined {
  const wanted = /^\/(.+?)\/?$/.exec(base)?.[1];
  if (!wanted) return undefined;
  for (const path of files.keys()) {
    const text = SCRIPT.test(path) && files.get(path);
    if (typeof text !== 'string') continue;
    for (const [, written] of text.matchAll(BASE_OPTION))
      if (written === wanted || written === `${wanted}/`) return written;
  }
  return undefined;
}
