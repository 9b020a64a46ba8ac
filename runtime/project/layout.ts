// Where a project's own files are, among all that a folder or a zip holds.
import { textOf, type Content } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';
import { isNamedAfter } from '../base/viz-name.ts';
import { BOARD } from '../plugins/board/board-file.ts';
import { ENTRY_PATHS } from '../plugins/script/entries.ts';

/** VizHub exports a viz, and each that it imports, as `vizhub-exports/<user>/<slug>/`. */
export const EXPORTS_FOLDER = 'vizhub-exports/';

/** The list of what vizframe wrote into a folder. Such a folder holds no source. */
export const RECEIPT = 'vizframe-files.json';

/** Ends a page that `export --single-file` wrote. That is no source either. */
export const PAGE_MARK = '\n<!-- vizframe single-file export, version 1 -->\n';

export function isExportedPage(content: Content): boolean {
  const at = -PAGE_MARK.length;
  return (
    textOf(typeof content === 'string' ? content.slice(at) : content.subarray(at)) === PAGE_MARK
  );
}

const LITTER =
  /(^|\/)(__MACOSX|\.git|node_modules|\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini)(\/|$)/;

/** Whether a path was left by an operating system or a tool, and is no part of a project. */
export function isLitter(path: string): boolean {
  return LITTER.test(path);
}

/** Whether a path with slashes has a part that is never given out: a dotfile, `..` or node_modules. */
export function isHidden(path: string): boolean {
  return /(^|[/\\])(\.|node_modules([/\\]|$))/i.test(path);
}

/** Whether a file or folder on disk is hidden, litter, or an editor's backup. */
export function isNoPartOfViz(name: string): boolean {
  return isHidden(name) || isLitter(name) || name.endsWith('~');
}

export function isEntry(path: string): boolean {
  return path === 'index.html' || ENTRY_PATHS.includes(path) || path === BOARD;
}

/** Whether a file makes its folder a project: an entry, or a config that may say where one is. */
export function marksProject(path: string): boolean {
  return isEntry(path) || /^(vite|next|nuxt|astro)\.config\.[cm]?[jt]s$/.test(path);
}

/** Whether a config file makes its folder a viz, though there is no entry beside it. */
export function configLeadsToPage(name: string, text: string): boolean {
  // A folder of vizzes may have a config too. A project's own page is where that says, if anywhere.
  return !name.startsWith('vite.') || /\broot\b|sveltekit/.test(text);
}

/** A folder's or a zip's name, as the name of a viz. */
export function vizNameFrom(name: string): string {
  return name.replace(/^[.\s]+|[.\s]+$/g, '').replace(/[\p{Cc}/\\:*?"<>|]+/gu, '-') || 'viz';
}

/**
 * The folders around a project, such as `chart-main/`, or '' if it has none. A folder with no entry
 * in it, such as `data/`, is part of a project that has another `name`.
 */
export function wrappingFolder(paths: string[], name?: string): string {
  let folder = '';
  for (;;) {
    const next = /^[^/]+\//.exec(paths[0]?.slice(folder.length) ?? '')?.[0];
    if (!next || next === EXPORTS_FOLDER) break;
    if (!paths.every((path) => path.startsWith(folder + next))) break;
    folder += next;
  }
  const isRoot = (path: string) => marksProject(path) || path.startsWith(EXPORTS_FOLDER);
  if (paths.some((path) => isRoot(path.slice(folder.length)))) return folder;
  // With no project inside, the inner folders may mean something, as in `<user>/<slug>/`.
  const outer = folder.slice(0, folder.indexOf('/') + 1);
  return name === undefined || isNamedAfter(name, outer.slice(0, -1)) ? outer : '';
}

/**
 * Parts the vizzes in VizHub's folder from the other files. Each is named by its folder, because
 * the `name` in its package.json can carry the wrong user.
 */
export function splitExports(files: Files): { rest: Files; vizzes: Record<string, Files> } {
  const rest: [string, Content][] = [];
  const vizzes = new Map<string, [string, Content][]>();
  for (const [path, content] of Object.entries(files)) {
    const [, user, slug, ...inner] = path.split('/');
    const name = `@${user}/${slug}`;
    if (!path.startsWith(EXPORTS_FOLDER) || inner.length === 0) rest.push([path, content]);
    else if (vizzes.has(name)) vizzes.get(name)!.push([inner.join('/'), content]);
    else vizzes.set(name, [[inner.join('/'), content]]);
  }
  return {
    rest: Object.fromEntries(rest),
    vizzes: Object.fromEntries([...vizzes].map(([name, list]) => [name, Object.fromEntries(list)])),
  };
}
