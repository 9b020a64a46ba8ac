// Rewrites a viz's own page, and notes what its tags load.
import { textOf } from '../../base/content.ts';
import { error, positionAt, warning } from '../../base/diagnostic.ts';
import { decodePath, extensionOf, isLocalUrl, joinPath, relativePath } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { underConditions } from '../../base/syntax/css-references.ts';
import { entriesIn, isRecord, parseJson } from '../../base/syntax/json.ts';
import { readTags, type Tag } from '../../base/syntax/tags.ts';
import { BASE_NOTE, SHEET_ATTRIBUTE, type ImportMap } from '../../build/build.ts';
import { escapeHtml } from '../../build/document.ts';
import { LOADING_ATTRIBUTES, replaceAddresses } from '../../build/loading-attributes.ts';
import { fileRequest, type Page } from '../../link/plugin.ts';
import { preprocessorFor } from '../css/preprocess.ts';
import { linkStylesheet } from '../css/stylesheet.ts';
import { needsTailwind } from '../tailwind/index.ts';
import { Draft } from './draft.ts';
import { importInPlace, linkScripts, scriptType } from './scripts.ts';

export async function readPage(page: Page, text: string): Promise<void> {
  const draft = new Draft(page, text);
  const { tags, contentStart } = readTags(text);
  takeBase(draft, tags);
  for (const tag of tags) {
    noteFiles(draft, tag);
    if (tag.name === 'script' && scriptType(tag) === 'importmap') takeImportMap(draft, tag);
    else if (tag.name === 'link') linkSheet(draft, tag);
    else if (tag.name === 'meta') dropContentPolicy(draft, tag);
    else if (tag.name === 'style' && isForTailwind(draft, tag)) importStyle(draft, tag);
    else if (!page.job.env.isServed || page.job.env.pathInSite) addressFiles(draft, tag);
  }
  await linkScripts(
    draft,
    tags.filter(({ name }) => name === 'script'),
  );

  const upTo = (end: number) => {
    const splices = draft.splices.filter(
      (each) => each.end <= end && (each.start < end || end === Infinity),
    );
    return applySplices(text.slice(0, end), splices).slice(contentStart);
  };
  const lengthOf = (libraries: Tag[]) =>
    draft.needsFetching ? undefined : upTo(endOfLibraries(draft, tags, libraries)).length;
  page.shell = {
    before: text.slice(0, contentStart),
    after: upTo(Infinity),
    aheadLength: lengthOf([...draft.libraries]),
    ...(draft.copies.size > 0 && { copiesLength: lengthOf([...draft.libraries, ...draft.copies]) }),
    hasOwnScripts: draft.hasOwnScripts,
    scripts: draft.carried,
  };
}

/** Where the last library ends that has nothing before it which runs or plays. */
function endOfLibraries(draft: Draft, tags: Tag[], libraries: Tag[]): number {
  let end = 0;
  for (const tag of tags) {
    const { name, attributes } = tag;
    const hasHandler =
      name !== 'body' && [...attributes.keys()].some((key) => /^on(load|error)/.test(key));
    const isCode = name === 'script' && /^(classic|module)$/.test(scriptType(tag));
    if (hasHandler || /^(iframe|video|audio|object|embed)$/.test(name)) break;
    if (libraries.includes(tag)) end = isCode ? draft.html.indexOf('>', tag.textEnd) + 1 : tag.end;
    else if (isCode) break;
  }
  return end;
}

/** The browser asks for these as it first scans the page, before the frame's script could notice. */
function noteFiles(draft: Draft, { name, attributes }: Tag): void {
  if (name === 'script' || name === 'link') return;
  for (const attribute of LOADING_ATTRIBUTES.get(name) ?? []) {
    replaceAddresses(attribute, attributes.get(attribute)?.value ?? '', (url) => {
      draft.page.tagFiles.push(...draft.pathsAt(url));
      return url;
    });
  }
}

/** In a static site, the addresses that the linker writes are relative to the page itself. */
function takeBase(draft: Draft, tags: Tag[]): void {
  const { html, page } = draft;
  const href = tags
    .find((tag) => tag.name === 'base' && tag.attributes.has('href'))
    ?.attributes.get('href');
  if (!href) return;
  const url = href.value.trim();
  // With a name at its end, a folder is one that other paths can be relative to.
  const file = decodePath(url.replace(/[^/]*([?#].*)?$/s, 'index.html'));
  if (isLocalUrl(url)) page.notes[BASE_NOTE] = joinPath(page.path, file) ?? '';
  if (!page.job.env.pathInSite) return;
  draft.replace(href.start, href.end);
  // One on another host holds once the tags have been read.
  if (url && !isLocalUrl(url))
    draft.replace(html.length, html.length, `<base href="${escapeHtml(url)}">`);
}

/** Moves the page's import map into the one that the frame writes. */
function takeImportMap(draft: Draft, tag: Tag): void {
  const { job, importMap } = draft.page;
  const parsed = parseJson(draft.textInPlace(tag));
  draft.replace(tag.start, tag.textEnd, '<script>');
  if ('diagnostic' in parsed || !isRecord(parsed.value)) {
    const found = 'diagnostic' in parsed ? parsed.diagnostic : positionAt(draft.html, tag.end);
    const cause = 'message' in found ? found.message : 'It must hold an object.';
    const message = `The import map is not valid. ${cause}`;
    job.diagnostics.push({
      ...found,
      ...error('bad-import-map', message, { file: draft.page.path }),
    });
    return;
  }

  const located = (imports: unknown): ImportMap['imports'] =>
    Object.fromEntries(
      entriesIn(imports).flatMap(([name, url]) =>
        typeof url === 'string' ? [[name, job.env.addresses.locate(url)]] : [],
      ),
    );
  const { imports, scopes } = parsed.value;
  importMap.imports = { ...located(imports), ...importMap.imports };
  for (const [scope, entries] of entriesIn(scopes)) {
    const key = isLocalUrl(scope) ? scope.replace(/^\.?\/?/, '/') : scope;
    (importMap.scopes ??= {})[key] ??= located(entries);
  }
}

/** Lets the frame change a linked stylesheet in place. */
function linkSheet(draft: Draft, tag: Tag): void {
  const { job, sheets } = draft.page;
  const href = tag.attributes.get('href');
  const rel = tag.attributes.get('rel')?.value ?? '';
  if (!href) return;
  // Modules do not come from their files' addresses, so this would be a download for nothing.
  if (/\bmodulepreload\b/i.test(rel)) return draft.replace(tag.start, tag.end);
  if (!/\bstylesheet\b/i.test(rel) || /\balternate\b/i.test(rel))
    return void (job.env.pathInSite && addressFiles(draft, tag));

  draft.libraries.add(tag);
  const installed = draft.packageFileAt(href);
  if (installed || !isLocalUrl(href.value)) {
    const url = job.remote(installed ?? job.env.addresses.locate(href.value), 'style');
    if (url === href.value) return;
    draft.setAttribute(href, 'href', url);
    // A copy names its fonts and images anew, and so has another hash.
    const integrity = tag.attributes.get('integrity');
    if (integrity) draft.replace(integrity.start, integrity.end);
    return;
  }
  const path = draft.fileAt(href.value);
  if (path === undefined) return;
  // What must be compiled comes as a module's sheet, and so follows an edit with no new page.
  const isSource = !!preprocessorFor(job, extensionOf(path));
  const css = isSource ? '' : textOf(job.viz.read(path, job.reads)!);
  if (isSource || needsTailwind(job, path, css)) {
    draft.libraries.delete(tag);
    return importInPlace(draft, tag, fileRequest(job.viz, path));
  }
  const key = String(Object.keys(sheets).length);
  sheets[key] = linkStylesheet(job, path, css);
  const url = job.env.isServed && !job.env.pathInSite ? href.value : 'data:text/css,';
  draft.setAttribute(href, 'href', url, ` ${SHEET_ATTRIBUTE}="${key}"`);
}

/** One of another type is for Tailwind's script for browsers. */
function isForTailwind(draft: Draft, { attributes, end, textEnd }: Tag): boolean {
  const isCss = /^(text\/css)?$/i.test(attributes.get('type')?.value ?? '');
  return isCss && needsTailwind(draft.page.job, draft.page.path, draft.html.slice(end, textEnd));
}

/** Has a `<style>` element come as a module's sheet, which is compiled. */
function importStyle(draft: Draft, tag: Tag): void {
  const { job, path, entries } = draft.page;
  const text = underConditions(draft.textInPlace(tag), tag.attributes.get('media')?.value ?? '');
  const request = {
    id: `${path}?style=${entries.length}`,
    viz: job.viz,
    path,
    text,
    query: 'global',
  };
  const end = draft.html.indexOf('>', tag.textEnd) + 1 || tag.textEnd;
  importInPlace(draft, { ...tag, end }, request);
}

/** A policy written for the files' own addresses would refuse their linked modules. */
function dropContentPolicy(draft: Draft, tag: Tag): void {
  const header = tag.attributes.get('http-equiv')?.value.toLowerCase();
  if (header === 'content-security-policy') draft.replace(tag.start, tag.end);
}

/** With no worker to answer, the browser would ask for these before the frame's script could step in. */
function addressFiles(draft: Draft, tag: Tag): void {
  const { job } = draft.page;
  const from = draft.page.notes[BASE_NOTE] ?? draft.page.path;
  if (tag.name === 'style') {
    const text = draft.html.slice(tag.end, tag.textEnd);
    const { css } = linkStylesheet(job, from, text);
    const safe = css.replaceAll('\n', ' ').replace(/<\/(?=style)/gi, '<\\/');
    if (css !== text) draft.replace(tag.end, tag.textEnd, safe);
  }
  if (tag.name === 'iframe' && !job.env.isServed) checkNestedPage(draft, tag);
  const isInSite = !!job.env.pathInSite;
  const style = tag.attributes.get('style');
  if (isInSite && style?.value.includes('url('))
    draft.setAttribute(style, 'style', linkStylesheet(job, from, style.value).css);

  // Scripts are linked apart. A data: URL will not do for the others.
  if (tag.name === 'script' || (!isInSite && /^(iframe|use|a)$/.test(tag.name))) return;
  const addressOf = (url: string) => {
    const path = draft.fileAt(url);
    // The page's script knows which HTML files have pages.
    if (!path || (isInSite && /\.html?$/i.test(path))) return url;
    return job.url(path)! + (/#.*/.exec(url)?.[0] ?? '');
  };
  for (const name of tag.name === 'a' ? ['href'] : (LOADING_ATTRIBUTES.get(tag.name) ?? [])) {
    const attribute = tag.attributes.get(name);
    const value = attribute && replaceAddresses(name, attribute.value, addressOf);
    if (value && value !== attribute.value) draft.setAttribute(attribute, name, value);
  }
}

/** In inline mode a nested page has only itself, and would fail to load a file in silence. */
function checkNestedPage(draft: Draft, tag: Tag): void {
  const { viz, reads, diagnostics } = draft.page.job;
  const src = tag.attributes.get('src');
  const path = src && draft.fileAt(src.value);
  if (!path || !/\.html?$/i.test(path)) return;
  const nested = textOf(viz.read(path, reads)!);
  const needed = viz
    .list(reads)
    .find(
      (each) =>
        !/\.html?$/i.test(each) && nested.includes(relativePath(path, each).replace(/^\.\//, '')),
    );
  if (!needed) return;
  const message = `In inline mode, the nested page ${path} cannot load ${needed}. Write that file into the page.`;
  diagnostics.push(warning('inline-mode', message, draft.placeOf(src)));
}
