import { plainContent, type Served } from '../../base/encoded.ts';
import { getOrMake } from '../../base/memo.ts';
import { pathsForUrl } from '../../base/path.ts';
import { isMarkup, isScript } from '../../base/source-kinds.ts';
import type { Build } from '../../build/build.ts';

/** A longer script is a copy of a library, which has all of D3's names in it. */
const LONGEST_SCRIPT = 200_000;

export const isCode = (id: string) => isMarkup(id) || isScript(id);

export function isOwnCode(text: string, id: string): boolean {
  return isMarkup(id) || (isScript(id) && !id.endsWith('.min.js') && text.length < LONGEST_SCRIPT);
}

const SCRIPT_SOURCE = /(?<=<script\s[^>]{0,200}\bsrc=["']?)[^"'\s>]+/gi;

const scriptsOfPage = oncePerFile((html, path) =>
  (html.match(SCRIPT_SOURCE) ?? []).flatMap((url) => pathsForUrl(url, path)),
);

/** The ids of the page, and of the files that it loads by script tags and by imports. */
export function usedFiles(build: Build): string[] {
  const { plan, modules } = build;
  const ids = [plan.page, ...(scriptsOfPage(build, plan.page) ?? [])];
  for (const { file } of modules.values()) if (file) ids.push(file);
  return ids;
}

/** Makes `read` run once for each version of a file. A linker has one map of files for all its links. */
export function oncePerFile<Result, More extends unknown[]>(
  read: (text: string, id: string, ...more: More) => Result,
) {
  const results = new WeakMap<Build['files'], Map<string, { file: Served; result: Result }>>();
  return ({ files }: Build, id: string, ...more: More): Result | undefined => {
    const file = files.get(id);
    if (file === undefined) return undefined;
    const known = getOrMake(results, files, () => new Map());
    if (known.get(id)?.file !== file) {
      const content = plainContent(file);
      known.set(id, {
        file,
        result: read(typeof content === 'string' ? content : '', id, ...more),
      });
    }
    return known.get(id)!.result;
  };
}
