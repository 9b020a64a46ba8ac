// How a file's JSX is compiled: by its own pragmas, else by tsconfig.json, else by the page.
import type { Options } from 'sucrase';
import { parseJsonc } from '../../base/syntax/json.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { TextTask } from '../../link/compile.ts';

export interface ScriptTask extends TextTask {
  /** The texts of the viz's tsconfig and jsconfig files, best first. */
  configs: string[];
  /** The first of React, Preact and Vue that package.json names, or else that the file imports. */
  jsxSource: string | undefined;
  reactIsGlobal: boolean;
  /** Before 16.14, React has no automatic runtime. */
  reactIsOld?: boolean;
}

const HAS_REACT = /\b(import|as|var|let|const)\s+React\b/;

type Settings = Record<string, unknown>;

/** The `compilerOptions` of the configs, with the first winning. One that is broken has none. */
export function readSettings(configs: string[]): Settings {
  const each = configs
    .filter(Boolean)
    .map((config) => (parseJsonc(config) as Settings | undefined)?.compilerOptions);
  return Object.assign({}, ...each.reverse());
}

export function jsxOptions(task: ScriptTask, settings: Settings): Partial<Options> {
  const pragmas = readPragmas(task.text);
  const setting = (name: string) =>
    typeof settings[name] === 'string' ? settings[name] : undefined;
  const factory = pragmas.jsx ?? setting('jsxFactory');
  const source = pragmas.jsxImportSource ?? setting('jsxImportSource');

  const usesReact = task.reactIsGlobal || (task.reactIsOld && HAS_REACT.test(task.text));
  let classic = factory !== undefined || (source === undefined && usesReact);
  if (pragmas.jsxImportSource) classic = false;
  if (pragmas.jsxRuntime) classic = pragmas.jsxRuntime === 'classic';
  return classic
    ? {
        jsxRuntime: 'classic',
        jsxPragma: factory,
        jsxFragmentPragma: pragmas.jsxFrag ?? setting('jsxFragmentFactory'),
      }
    : { jsxRuntime: 'automatic', jsxImportSource: source ?? task.jsxSource };
}

/** The values of `@jsx`, `@jsxFrag`, `@jsxRuntime` and `@jsxImportSource` in comments. */
function readPragmas(text: string): Record<string, string | undefined> {
  if (!text.includes('@jsx')) return {};
  const masked = maskLiterals(text);
  // A pragma starts a comment or a line of one. In a string, the mask keeps the quote before it.
  const matches = [...text.matchAll(/(?:\/\/|\*)[ \t]*@(jsx\w*)[ \t]+([\w$@./:^~-]+)/g)];
  const inComment = matches.filter(({ index }) => !isQuoted(masked, index));
  return Object.fromEntries(inComment.map(([, name, value]) => [name, value]));
}

function isQuoted(masked: string, offset: number): boolean {
  return (masked.slice(0, offset).match(/['"`]/g)?.length ?? 0) % 2 === 1;
}
