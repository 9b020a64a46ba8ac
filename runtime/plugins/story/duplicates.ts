// The names that more than one cell defines.
import { positionAt } from '../../base/diagnostic.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { Cell, Cells } from './cells.ts';
import type { Mistake } from './transpile.ts';

/** Each definition of a name after its first, with the key of its cell. */
export function* duplicatesIn(cells: Cells, namesOf: (key: string) => string[]) {
  const definers = new Map<string, Cell>();
  for (const [key, cell] of cells.byKey) {
    for (const name of new Set(namesOf(key))) {
      const first = definers.get(name);
      if (!first) definers.set(name, cell);
      // The second name of a view or a mutable would only say the same again.
      if (!first || /^(viewof|mutable)\$/.test(name)) continue;
      const line = first.line + placeOf(name, first).lines;
      const message = `${name} is already defined on line ${line}. Rename one, or put it in a { block }.`;
      const mistake: Mistake = { code: 'duplicate-name', message, ...placeOf(name, cell) };
      yield { key, name, mistake };
    }
  }
}

/** Where the cell first has the name. One that its fence or its tag gives is at its start. */
function placeOf(name: string, { source, output }: Cell) {
  const words = output ? [] : [...maskLiterals(source).matchAll(/\.*[\p{ID_Continue}$]+/gu)];
  const index = words.find(([word]) => word === name)?.index ?? 0;
  const { line, column } = positionAt(source, index);
  return { lines: line - 1, columns: column - 1 };
}
