// Svelte components and rune modules, by the compiler that the task names.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { fingerprint } from '../../base/content.ts';
import { error, isError, messageOf, type Diagnostic } from '../../base/diagnostic.ts';
import { once } from '../../base/lazy.ts';
import { blank } from '../../base/syntax/literals.ts';
import type { FetchText, TextTask } from '../../link/compile.ts';
import type { Loaded } from '../../link/loader.ts';
import { exportsOf } from '../loaders/tools.ts';
import { makeHot } from './make-hot.ts';

/** The part of Svelte's compiler that versions 3 to 5 have in common, and `compileModule`. */
interface Compiler {
  parse(source: string): { css?: { content: { end: number } } | null };
  compile(source: string, options: object): Compiled;
  compileModule?(source: string, options: object): Compiled;
}

interface Compiled {
  js: { code: string; map: { mappings: string } };
  css: { code: string | null } | null;
}

/** Lines start at 1, and columns at 0. */
interface Position {
  line: number;
  column: number;
}

const compilers = once<Compiler>();

export interface SvelteTask extends TextTask {
  tools: [compiler: string];
  isHot: boolean;
}

export default async function compileSvelte(
  task: SvelteTask,
  fetchText: FetchText,
): Promise<Loaded> {
  const compiler = await compilers(
    task.tools[0],
    async () => exportsOf(await fetchText(task.tools[0])) as Compiler,
  );
  const hasRunes = compiler.compileModule !== undefined;
  const isComponent = /\.svelte$/i.test(task.path);

  let source: Loaded = { code: task.text };
  if (/\.ts$/i.test(task.path)) source = await withoutTypes(task.text, false);
  else if (isComponent && !hasRunes) source = await withoutTypesInScripts(task.text);
  if (source.diagnostics?.some(isError) || (!isComponent && !hasRunes)) return source;

  const isHot = task.isHot && hasRunes && isComponent;
  const columnAsWritten = columnTracer(source.map?.mappings ?? '');
  try {
    const options = { filename: task.path };
    const { js, css } = isComponent
      ? compiler.compile(task.isHot ? withAllScoped(compiler, source.code) : source.code, {
          ...options,
          css: 'external',
          ...(task.isHot && { cssHash: () => `svelte-${fingerprint(task.path)}` }),
          ...(isHot && { hmr: true }),
        })
      : compiler.compileModule!(source.code, options);
    const lines = decode(js.map.mappings);
    for (const segment of lines.flat()) {
      if (segment.length !== 1) segment[3] = columnAsWritten(segment[2], segment[3]);
    }
    return {
      code: isHot ? makeHot(js.code) : hasRunes ? js.code : mountedOnce(js.code),
      css: css?.code ?? undefined,
      map: { mappings: encode(lines), sourcesContent: [task.text] },
    };
  } catch (thrown) {
    return { code: '', diagnostics: [compileError(thrown, columnAsWritten)] };
  }
}

async function withoutTypes(text: string, keepUnusedImports: boolean): Promise<Loaded> {
  const { transpile } = await import('../script/compiler.ts');
  return transpile(text, { transforms: ['typescript'], keepUnusedImports });
}

const TYPED_SCRIPT =
  /<!--[^]*?-->|(<script\b[^>]*\blang=["']?(?:ts|typescript)\b[^>]*>)([^]*?)<\/script>/g;

/** Before version 5, Svelte reads no TypeScript. Each script is stripped of it in its place. */
async function withoutTypesInScripts(text: string): Promise<Loaded> {
  const lines: ReturnType<typeof decode> = [];
  let code = '';
  let from = 0;
  for (const { 1: tag, 2: script, index } of text.matchAll(TYPED_SCRIPT)) {
    if (!tag || !script) continue;
    const start = index + tag.length;
    // The markup may use an import that the script does not.
    const stripped = await withoutTypes(blank(text.slice(0, start)) + script, true);
    if (stripped.diagnostics) return stripped;
    decode(stripped.map?.mappings ?? '').forEach((segments, line) => {
      if (segments.length > 1) lines[line] = segments;
    });
    code += text.slice(from, start) + stripped.code.slice(start);
    from = start + script.length;
  }
  const mappings = encode(Array.from(lines, (segments) => segments ?? []));
  return { code: code + text.slice(from), map: { mappings } };
}

type ColumnTracer = (lineIndex: number, column: number) => number;

/** Undoes the shift that stripping types gave to columns. Lines do not move. */
function columnTracer(mappings: string): ColumnTracer {
  const lines = decode(mappings);
  return (lineIndex, column) => {
    const segment = lines[lineIndex]?.findLast(([start]) => start <= column);
    return segment?.[3] === undefined ? column : segment[3] + column - segment[0];
  };
}

function compileError(thrown: unknown, columnAsWritten: ColumnTracer): Diagnostic {
  const { start, end = start } = thrown as { start?: Position; end?: Position };
  const columnOf = ({ line, column }: Position) => columnAsWritten(line - 1, column) + 1;
  const range = start &&
    end && {
      line: start.line,
      column: columnOf(start),
      endLine: end.line,
      endColumn: columnOf(end),
    };
  const { message = messageOf(thrown) } = thrown as { message?: string };
  return error('syntax-error', message.replace(/\s+(https:\S+)$/, ' ($1)'), range);
}

/**
 * Before version 5, a component is mounted by `new App({ target })`. The subclass tells the frame
 * of each such mount, so that the frame can end it when `main` mounts there again.
 */
function mountedOnce(code: string): string {
  return code.replace(
    /^export default ([\w$]+);(?![^]*^export default)/m,
    (_, name: string) =>
      `export default class extends ${name} { constructor(options) { ` +
      'const mounted = options?.target && import.meta.hot?.mounting(options.target); ' +
      'super(options); mounted?.(() => this.$destroy()); } }',
  );
}

/** With a rule that scopes every element, an edit of the styles leaves the component's code as it is. */
function withAllScoped(compiler: Compiler, code: string): string {
  const end = compiler.parse(code).css?.content.end;
  return end ? `${code.slice(0, end)} *{}${code.slice(end)}` : `${code}<style>*{}</style>`;
}
