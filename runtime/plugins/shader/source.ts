// What can be told of a shader by its name and its text.
import { extensionOf } from '../../base/path.ts';
import { asPath, type Mention } from '../../base/syntax/mentions.ts';

export const isShader = (path: string) => /\.(glsl|wgsl|vert|frag|vs|fs)$/i.test(path);

/** Comments are matched so that nothing in them is. `#include <name>` is left for three.js. */
export const INCLUDE = /\/\*[^]*?\*\/|\/\/.*|#include[ \t]+["']?([^\s<>"';]+)["']?;?/g;

/** An `#include` may leave out the ending. */
export const includedName = (name: string) => (extensionOf(name) ? name : `${name}.glsl`);

export function inShader(source: string): Mention[] {
  const names = [...source.matchAll(INCLUDE)].flatMap(([, name]) => name ?? []);
  return names.map(includedName).map(asPath);
}
