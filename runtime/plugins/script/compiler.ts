// TypeScript and JSX, by Sucrase, which keeps every line where it was.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { transform, type Options, type Transform } from 'sucrase';
import { error, messageOf, rangeAt, type Diagnostic } from '../../base/diagnostic.ts';
import { extensionOf } from '../../base/path.ts';
import type { Loaded } from '../../link/loader.ts';
import { jsxOptions, readSettings, type ScriptTask } from './settings.ts';
import { withoutUnusedNames } from './unused-names.ts';

const TRANSFORMS: Record<string, Transform[]> = {
  // In .ts, `<T>value` is a cast and not a tag.
  '.ts': ['typescript'],
  '.mts': ['typescript'],
  '.tsx': ['typescript', 'jsx'],
};

export default function compileScript(task: ScriptTask): Loaded {
  const settings = readSettings(task.configs);
  const transforms = TRANSFORMS[extensionOf(task.path)];
  const loaded = transpile(task.text, {
    transforms: transforms ?? ['jsx'],
    keepUnusedImports: settings.verbatimModuleSyntax === true,
    ...jsxOptions(task, settings),
  });
  // Of TypeScript, Sucrase has dropped them.
  return transforms ? loaded : { ...loaded, code: withoutUnusedNames(loaded.code) };
}

export function transpile(text: string, options: Options): Loaded {
  // Sucrase cannot map a file that has no tokens.
  if (text.trim() === '') return { code: text };
  try {
    const { code, sourceMap } = transform(text, {
      ...options,
      disableESTransforms: true,
      production: true,
      filePath: 'source',
      sourceMapOptions: { compiledFilename: 'module' },
    });
    return { code, map: { mappings: sharpen(sourceMap!.mappings, code, text) } };
  } catch (thrown) {
    return { code: '', diagnostics: [syntaxError(text, thrown)] };
  }
}

/**
 * Sucrase maps a name to whatever it removed just before it, such as the brace of `{name}` in JSX.
 * This moves each such segment on to the name itself.
 */
function sharpen(mappings: string, code: string, source: string): string {
  const [codeLines, sourceLines] = [code.split('\n'), source.split('\n')];
  const lines = decode(mappings);
  lines.forEach((segments, line) => {
    segments.forEach((segment, index) => {
      if (segment.length === 1) return;
      const name = /^[\w$]+/.exec(codeLines[line]!.slice(segment[0], segments[index + 1]?.[0]));
      const written = sourceLines[line]?.slice(segment[3], segments[index + 1]?.[3]) ?? '';
      if (name && !written.startsWith(name[0]))
        segment[3] += Math.max(0, written.lastIndexOf(name[0]));
    });
  });
  return encode(lines);
}

function syntaxError(text: string, thrown: unknown): Diagnostic {
  const { pos } = thrown as { pos?: number };
  const message = messageOf(thrown).replace(/^Error transforming source: | \(\d+:\d+\)$/g, '');
  return error('syntax-error', message, pos === undefined ? {} : rangeAt(text, pos));
}
