// The document that a frame loads: the page's HTML, with all that the viz runs written into it.
import { toBase64 } from '../base/content.ts';
import { isEncoded, originalContent, type Served } from '../base/encoded.ts';
import { bulkySources } from './assets.ts';
import {
  FRAME_SCRIPT_NAME,
  type Build,
  type LinkedModule,
  type Plan,
  type Shell,
} from './build.ts';

/** What the frame's script finds in the element before it. */
export interface PageData {
  plan: Plan;
  /** The viz's virtual URL. There is none in inline mode. */
  base?: string;
  /** In inline mode, the files and their variants, by id. Bytes are given as `[base64]`. */
  files?: [id: string, content: string | [string], encoding?: string][];
  /** In inline mode, the files that are borrowed from the embedding page when they are asked for. */
  lent?: string[];
  /** In served mode, the ids of the variants. */
  variants?: string[];
  /** In inline mode, the address to start at, from the viz's root. */
  url?: string;
  loopLimit?: number;
  /** Whether the embedding page has a state to start with. JSON could not bring its dates. */
  hasState?: boolean;
  /** A folder on a static host that has the files which the viz was not given. */
  filesUrl?: string;
  /** The line of the page that all this is written into. Its columns mean nothing. */
  line: number;
}

export type FrameSettings = Pick<
  PageData,
  'base' | 'url' | 'loopLimit' | 'filesUrl' | 'hasState'
> & {
  frameScript: string;
};

/** A page that lacks its modules. Each goes between the two parts, as `modulePart` gives it. */
interface PageParts {
  head: string;
  tail: string;
}

export const CHARSET = '<meta charset="utf-8">';

/** Around the list that the frame's script reads: the `PageData`, and then the modules. */
export const [DATA_START, DATA_END] = ['<script type="application/json">[', ']</script>'];

export function escapeHtml(text: string): string {
  return text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that cannot end the element that it stands in, or start a comment there. */
export function json(value: unknown, forText?: (text: string) => string): string {
  const replacer =
    forText && ((_: string, each: unknown) => (typeof each === 'string' ? forText(each) : each));
  return JSON.stringify(value, replacer).replace(/<(?=[/!])/g, '\\u003c');
}

export function modulePart(module: LinkedModule): string {
  return `,${json(module)}`;
}

export function carriedFile([id, file]: [string, Served]): NonNullable<PageData['files']>[number] {
  const own = originalContent(file);
  const content = typeof own === 'string' ? own : ([toBase64(own)] as [string]);
  return isEncoded(file) ? [id, content, file.encoding] : [id, content];
}

function inlineFiles(linked: Build): Pick<PageData, 'files' | 'lent'> {
  // A classic script may make a synchronous request, which cannot wait.
  const lent = linked.shell.hasOwnScripts ? [] : bulkySources(linked);
  const carried = [...linked.files, ...linked.variants].filter(([id]) => !lent.includes(id));
  return { files: carried.map(carriedFile), lent };
}

/** It all goes on one line, so that the page's own scripts keep their line numbers. */
export function pageParts(linked: Build, { frameScript, ...settings }: FrameSettings): PageParts {
  const { plan, shell, variants } = linked;
  const data: PageData = {
    ...settings,
    ...(settings.base ? { variants: [...variants.keys()] } : inlineFiles(linked)),
    plan,
    line: shell.before.split('\n').length,
  };
  return {
    head: `${shell.before}${CHARSET}${DATA_START}${json(data)}`,
    tail: `${DATA_END}${frameTag(frameScript)}${libraryTags(plan)}${shell.after}`,
  };
}

export function frameTag(frameScript: string): string {
  return `<script>${frameScript}//# sourceURL=${FRAME_SCRIPT_NAME}</script>`;
}

export function libraryTags({ libraries }: Plan): string {
  const tags = libraries.map(({ kind, url }) =>
    kind === 'script'
      ? `<script src="${escapeHtml(url)}"></script>`
      : `<link rel="stylesheet" href="${escapeHtml(url)}">`,
  );
  return tags.join('');
}

/** A page with no viz in it yet. It gets one by message: see frame/edit/spare.ts. */
export function sparePage({ frameScript, ...settings }: FrameSettings): string {
  return `<!doctype html>${CHARSET}${DATA_START}${json(settings)}${DATA_END}${frameTag(frameScript)}`;
}

export function wholePage(linked: Build, settings: FrameSettings): string {
  const { head, tail } = pageParts(linked, settings);
  return head + [...linked.modules.values()].map(modulePart).join('') + tail;
}

/** The page with a script that runs after the frame's own, and before any code of the viz. */
export function withScript(shell: Shell, script: string): Shell {
  const tag = `<script>${script}//# sourceURL=vizframe-board.js</script>`;
  const { after, aheadLength } = shell;
  return {
    ...shell,
    after: tag + after,
    aheadLength: aheadLength === undefined ? undefined : tag.length + aheadLength,
    copiesLength: undefined,
  };
}
