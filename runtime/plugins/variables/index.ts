// Has a module show the frame the variables in which it could remember an old picture.
// frame/edit/modules/memories.ts watches whether it does.
import { isScript } from '../../base/source-kinds.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { Plugin } from '../../link/plugin.ts';

const DECLARATION = /\b(let|var|const)\s+((?:[^;\n]|(?<=[,=]\s*)\n|\n(?=\s*,))*)/g;
const CLASS = /(?<![=,:?]\s*)\bclass\s+(?!extends\b)([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu;
/** A literal or a call, and no function. */
const MAY_BE_DATA = /^(?!.*(?:=>|\bfunction\b)).*[{[(]/s;

const DEFAULT_DATA = /\bexport default(?=\s*[{[])/;
/** It is as long as what it replaces, so all else stays in its place. */
const NAMED_DATA = 'const $$data =';

export const variables: Plugin = {
  name: 'variables',
  transform(loaded, _job, { path, query, inWorker, generated, url }) {
    const isOwnCode = isScript(path) && !(query ?? inWorker ?? url) && generated === undefined;
    if (!isOwnCode) return undefined;
    const masked = maskLiterals(loaded.code);
    let { code } = loaded;
    const names = variablesIn(masked);
    const at = masked.search(DEFAULT_DATA);
    if (at >= 0) {
      code = `${code.slice(0, at)}${NAMED_DATA}${code.slice(at + NAMED_DATA.length)}\n;export{$$data as default}`;
      names.push('$$data');
    }
    if (names.length === 0) return undefined;
    return { ...loaded, code: `${code}\n;import.meta.variables=()=>[${names}];` };
  },
};

/** The top-level classes, and the variables that can be assigned to or may hold data. Literals must be masked. */
export function variablesIn(masked: string): string[] {
  const top = topLevelOf(masked);
  const names = Array.from(top.matchAll(DECLARATION)).flatMap(([, kind, list]) =>
    list!.split(',').flatMap((declarator) => {
      const name = /^\s*([\p{ID_Start}_$][\p{ID_Continue}$]*)\s*(=|$)/u.exec(declarator)?.[1];
      return name && (kind !== 'const' || MAY_BE_DATA.test(declarator)) ? name : [];
    }),
  );
  return [...names, ...Array.from(top.matchAll(CLASS), ([, name]) => name!)];
}

/** The code with nothing between its brackets. */
function topLevelOf(masked: string): string {
  let [text, from, depth] = ['', 0, 0];
  for (const { 0: bracket, index } of masked.matchAll(/[()[\]{}]/g)) {
    if (!'([{'.includes(bracket)) from = --depth === 0 ? index : from;
    else if (depth++ === 0) text += masked.slice(from, index + 1);
  }
  return depth === 0 ? text + masked.slice(from) : '';
}
