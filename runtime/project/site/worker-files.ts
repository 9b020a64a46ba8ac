// A worker sees no import map and no frame, so each of its modules is a file that names the others.
import { decodePath, encodePath, isLocalUrl, joinPath, relativePath } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { lex } from '../../base/syntax/lex.ts';
import { rootFrom } from '../../build/place.ts';

/**
 * The code of a variant, for its place in the site.
 * @param pathOf gives the place of a variant by its id, and of an outside module by its address
 */
export function workerFile(id: string, code: string, pathOf: (id: string) => string | undefined) {
  const own = pathOf(id)!;
  const splices = lex(code).imports.flatMap(({ specifier, start, end }) => {
    if (!specifier) return [];
    const target = isLocalUrl(specifier)
      ? joinPath(id.replace(/\?.*/s, ''), decodePath(specifier))
      : specifier;
    const path = target && pathOf(target);
    return path ? { start, end, text: JSON.stringify(addressFrom(own, path)) } : [];
  });
  const root = `new URL(${JSON.stringify(addressFrom(own, ''))},import.meta.url).href`;
  return rootFrom(root, applySplices(code, splices));
}

const addressFrom = (from: string, to: string) => encodePath(relativePath(from, to));
