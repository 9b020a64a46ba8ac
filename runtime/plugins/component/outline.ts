// What a script offers to be mounted. It is read as written, since it may not compile yet.
import { blankComments } from '../../base/syntax/literals.ts';

const MAIN =
  /\bexport\s+(async\s+)?(function|const|let|var)\s+(main|viz)\b|\bexport\s*\{[^{}]*\b(main|viz)\s*[,}]/;
const DEFAULT =
  /\bexport\s+default\b\s*(.*)|\bexport\s*\{[^{}]*?(?:([\w$]+)\s+as\s+)?\bdefault\s*[,}]/;
const NAMED = /\bexport\s+(?:function|class|const)\s+([A-Z]\w*[a-z]\w*)/g;
/** As in `root.render(<App />)` and `hydrateRoot(node, <App />)`. */
const RENDERS = /\b(render|hydrate\w*|mount)\(\s*(.*,\s*)?(<|h\(|[\w.]*createElement\()/;
/** Data, or a function whose name or first parameter shows that it is none. */
const NO_COMPONENT =
  /^(?:[[{'"`\d]|async\b|new\b|function\s+[a-z]|[a-z][\w$]*\s*(;|$)|(function\s*)?\(?(container|element|el|node|root|selection)\b)/;

export interface Outline {
  /** The name under which it exports its one component. */
  exported: string | undefined;
  /** Whether its default export is written as a component is. */
  looksLikeOne: boolean;
  hasMain: boolean;
  /** Whether it renders that component itself. */
  mountsItself: boolean;
}

export function outlineOf(source: string): Outline {
  const code = blankComments(source);
  const [hasDefault, value, local] = DEFAULT.exec(code) ?? [];
  const written = value ?? local ?? '';
  const [only, other] = Array.from(code.matchAll(NAMED), ([, name]) => name);
  const name = /^(?:function|class)?\s*([A-Z]\w*)\b(?!\.)/.exec(written)?.[1];
  const isUsed = !name || new RegExp(`[<(]${name}\\b`).test(code);
  return {
    exported: hasDefault ? 'default' : other ? undefined : only,
    looksLikeOne: !!hasDefault && !NO_COMPONENT.test(written),
    hasMain: MAIN.test(code),
    mountsItself: RENDERS.test(code) && isUsed,
  };
}

/** Where a fence of Markdown opens, if that is ahead of all code and comments. */
export function fenceIn(source: string): number | undefined {
  const first = /^```|^[ \t]*(?:(?:import|export|const|let|var|function)\b|<|\/\*)/m.exec(source);
  return first?.[0] === '```' ? first.index : undefined;
}
