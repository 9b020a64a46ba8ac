// Each cell is a module of its own, so a swap runs again only those that an edit has changed.
import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Loaded } from '../../link/loader.ts';
import type { Cell } from './cells.ts';
import { IMPORTED } from './library.ts';
import type { Mistake, Transpiled } from './transpile.ts';

export const ENGINE = 'observablehq:stdlib/engine';

const START = `import { cell as __cell } from "${ENGINE}"; export default __cell(`;

const CREATE_ROOT = 'import { createRoot as __createRoot } from "npm:react-dom/client"';

const quote = JSON.stringify;

/** What a cell's module depends on, besides the cell. */
export interface Setting {
  key: string;
  /** The names that the story's cells define. */
  defined: ReadonlySet<string>;
  /** A text that changes with the files that the cell attaches. */
  filesVersion: string;
  /** Whether the cell's imports are to load with the page. */
  preloads: boolean;
}

/** Only its blanks and its map say where the cell is, so a swap can tell that it has merely moved. */
export function cellModule(
  cell: Cell,
  transpiled: Transpiled,
  setting: Setting,
): Loaded & { hasImports: boolean } {
  const { signature, head, rest, provided, importLines } = transpiled;
  const { key, defined, filesVersion, preloads } = setting;
  const codeFor = (name: string) =>
    defined.has(name) ? undefined : (provided.get(name) ?? IMPORTED.get(name));
  const inputs = signature.inputs.filter((name) => !codeFor(name));
  const isJsx = cell.language.endsWith('sx');
  const library = [
    ...signature.inputs.flatMap((name) => codeFor(name) ?? []),
    ...(isJsx ? [CREATE_ROOT] : []),
  ];
  const parameters = (names: string[]) => `(${names.map((name) => name.replace('@', '__'))})`;
  const opening = head.replace(parameters(signature.inputs), () => parameters(inputs));
  const before = `${library.join(';')};${START}${quote({ key, ...signature, inputs, filesVersion })}, ${opening}`;
  const { line, column, indent } = cell;
  const code = `${'\n'.repeat(Math.max(0, line - 2))}${before}${line > 1 ? '\n' : ''}${' '.repeat(column - 1)}${rest}${isJsx ? ', __createRoot' : ''});\n${preloads ? transpiled.imports.join(';\n') : ''}`;
  const needsMap = indent || importLines.length > 0;
  return {
    code,
    map: needsMap ? { mappings: mappingsOf(code, cell, importLines) } : undefined,
    hasImports: library.length > 0 || (preloads && transpiled.imports.length > 0),
  };
}

/** The module of a cell that cannot run. Those that use what it seems to define wait for it, and report nothing. */
export function brokenModule(key: string, outputs: string[], { code, message }: Mistake): Loaded {
  const signature = { key, inputs: [], outputs, mistake: { code, message } };
  return { code: `${START}${quote(signature)}, () => {});` };
}

/** Gives the cell's later lines their indent back, and leads each import in its head to the declaration. */
function mappingsOf(code: string, { line, indent = 0 }: Cell, importLines: number[]): string {
  const first = line - 1;
  const lines = code.split('\n').map((text, at): SourceMapSegment[] => {
    if (at < first)
      return Array.from(text.matchAll(/^.|\bimport\(/g), ({ index }, nth) => [
        index,
        0,
        first + (importLines[nth - 1] ?? 0),
        indent,
      ]);
    const shift = at === first ? 0 : indent;
    return Array.from(text.matchAll(/[\w$]+|\S/g), ({ index }) => [index, 0, at, index + shift]);
  });
  return encode(lines);
}
