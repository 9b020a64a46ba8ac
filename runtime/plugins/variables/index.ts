// Has a module show the frame the variables in which it could remember an old picture.
// frame/edit/modules/memories.ts watches whether it does.
import { isScript } from '../../base/source-kinds.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { Plugin } from '../../link/plugin.ts';

const CAN_CHANGE = /\b(?:let|var)\s|=\s*(?:[{[]|new (?:Weak)?(?:Map|Set)\b)/;
const DECLARATION = /\b(let|var|const)\s+((?:[^;\n]|(?<=[,=]\s*)\n|\n(?=\s*,))*)/g;

export const variables: Plugin = {
  name: 'variables',
  transform(loaded, _job, { path, query, inWorker, generated, url }) {
    const isOwnCode = isScript(path) && !(query ?? inWorker ?? url) && generated === undefined;
    if (!isOwnCode || !CAN_CHANGE.test(loaded.code)) return undefined;
    const names = variablesIn(loaded.code);
    if (names.length === 0) return undefined;
    return { ...loaded, code: `${loaded.code}\n;import.meta.variables=()=>[${names}];` };
  },
};

/** The top-level variables that can be assigned to, or that start as a collection. */
export function variablesIn(code: string): string[] {
  return Array.from(topLevelOf(maskLiterals(code)).matchAll(DECLARATION)).flatMap(
    ([, kind, list]) =>
      list!.split(',').flatMap((declarator) => {
        const name = /^\s*([\p{ID_Start}_$][\p{ID_Continue}$]*)\s*(=|$)/u.exec(declarator)?.[1];
        return name && (kind !== 'const' || CAN_CHANGE.test(declarator)) ? name : [];
      }),
  );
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
