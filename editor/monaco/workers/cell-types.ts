// Where a cell's variable is a promise or a generator, the other cells get its value.
import { ts } from 'monaco-editor/languages/features/typescript/ts.worker';
import { LATEST_SYNTAX, type Insertion } from './insertions.ts';

/** What to insert, in order, to pass each top-level value through a function of ../story-types.ts. */
export function cellTypes(fileName: string, text: string): Insertion[] {
  const source = ts.typescript.createSourceFile(fileName, text, LATEST_SYNTAX);
  return (source.statements ?? [])
    .flatMap(({ declarationList }) => declarationList?.declarations ?? [])
    .flatMap(({ initializer }) => initializer ?? [])
    .flatMap((value) => [
      { at: value.pos, text: ' VizStory.settled(' },
      { at: value.end, text: ')' },
    ]);
}
