// The imports by which a viz's code gets one of its tables with types.
import { isMarkup, isScript } from '../../runtime/base/source-kinds.ts';
import { isMarkdownStory } from '../../runtime/plugins/story/formats.ts';
import {
  tableImportsIn,
  withImportOptions,
  withOptions,
  type TableImport,
} from '../../runtime/plugins/tables/imports.ts';
import type { RowsOptions } from '../../runtime/plugins/tables/query.ts';
import { phrase } from '../texts/index.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { Workspace } from './workspace.ts';

interface ImportInFile extends TableImport {
  file: string;
}

export function importsOfTable({ texts }: Workspace, path: string): ImportInFile[] {
  return [...texts.value]
    .filter(([file]) => isScript(file) || isMarkup(file) || isMarkdownStory(file))
    .flatMap(([file, code]) => tableImportsIn(file, code).map((each) => ({ ...each, file })))
    .filter((each) => each.path === path);
}

/** It is one undo step. */
export function setTableOptions(
  workbench: Workbench,
  imports: ImportInFile[],
  options: RowsOptions,
): void {
  const texts = workbench.workspace.texts.peek();
  const paths = [...new Set(imports.map(({ file }) => file))];
  const rewritten = (path: string) =>
    withImportOptions(
      texts.get(path)!,
      imports.filter(({ file }) => file === path).map((each) => [each, options]),
    );
  workbench.edit(Object.fromEntries(paths.map((path) => [path, rewritten(path)])));
  const values = { option: withOptions('', options), paths: workbench.t.list(paths) };
  workbench.notice.value = { message: phrase('table.importChanged', values), canUndo: true };
}
