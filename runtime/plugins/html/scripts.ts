// Decides what each script tag of a page runs. VizHub's conventions for pages are rules here.
import { dataUrl, textOf } from '../../base/content.ts';
import { error, warning } from '../../base/diagnostic.ts';
import { encodePath, isLocalUrl, pathsForImport } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { Attribute, Tag } from '../../base/syntax/tags.ts';
import { entrySpecifier, INLINE_BASE, ROOT, variantId } from '../../build/build.ts';
import { escapeHtml } from '../../build/document.ts';
import { guardLoops, reportSyntax } from '../../link/inspect.ts';
import { fileRequest, type Job, type Request } from '../../link/plugin.ts';
import { packageAt } from '../../packages/sources.ts';
import { unalias } from '../aliases/index.ts';
import { isRouterPackage, routesByHand } from '../routers/index.ts';
import { ENTRY_PATHS } from '../script/entries.ts';
import { libraryName } from '../vizhub/globals.ts';
import { librariesOf } from '../vizhub/libraries.ts';
import { requestWorkers } from '../workers/index.ts';
import type { Draft } from './draft.ts';

/** Code that finds other files by way of its own address. */
const NEEDS_ADDRESS = /\bimport\s*\(|currentScript\W+src/;

/** Without it, Firefox takes a data: URL for another origin, and hides its errors. */
const UNMUTED = ' crossorigin';

/** A longer script is quicker to load by its address. */
const MOST_CARRIED = 100_000;

/** A comment at the very start, with a version and with whose it is. */
const BANNER = /^\s*\/[/*](?=[^]{0,300}?\d\.\d+\.\d)[^]{0,300}?(copyright|licen[cs]e|\(c\)|©)/i;

const BUNDLE = /^(\.?\/)?bundle\.js$/;

export function scriptType(tag: Tag): string {
  const type = tag.attributes.get('type')?.value.trim().toLowerCase() ?? '';
  return /^((text|application)\/(x-)?(java|ecma)script)?$/.test(type) ? 'classic' : type;
}

export async function linkScripts(draft: Draft, tags: Tag[]): Promise<void> {
  const { job, entries } = draft.page;
  const sheetCount = entries.length;
  const scripts = tags.filter(
    (tag) => /^(classic|module)$/.test(scriptType(tag)) && !tag.attributes.has('nomodule'),
  );
  const sourceOf = (tag: Tag) => tag.attributes.get('src');
  const isOwn = (tag: Tag) =>
    /^(?!.*node_modules)(\.?\/)?\w[^:]*$/.test(sourceOf(tag)?.value ?? '');
  // Each search costs requests on a static host, and a page with a module of its own needs none.
  const mayRunIndex =
    scripts.some((tag) => BUNDLE.test(sourceOf(tag)?.value ?? '')) ||
    !scripts.some((tag) => scriptType(tag) === 'module' && isOwn(tag));
  const index =
    draft.page.path === 'index.html' && mayRunIndex
      ? job.viz.find(ENTRY_PATHS, job.reads)
      : undefined;
  const loadsIndex = scripts.some((tag) => draft.fileAt(sourceOf(tag)?.value ?? '') === index);

  for (const tag of scripts) {
    const src = sourceOf(tag);
    const installed = src && draft.packageFileAt(src);
    if (!src) {
      await linkInlineScript(draft, tag);
    } else if (installed || !isLocalUrl(src.value)) {
      linkOutsideScript(draft, tag, src, installed);
    } else if (index !== undefined && BUNDLE.test(src.value)) {
      // On VizHub, bundle.js stands for index.js, whatever old build is checked in under that name.
      if (loadsIndex) draft.replace(tag.start, tag.textEnd, '<script>');
      else runAsModule(draft, tag, fileRequest(job.viz, index));
    } else {
      await linkLocalScript(draft, tag, src);
    }
  }

  // VizHub also runs an index.js that no tag names.
  if (index === undefined || loadsIndex || entries.length > sheetCount) return;
  const hasOwnScripts = scripts.some((tag) => isLocalUrl(sourceOf(tag)?.value ?? 'inline'));
  if (!hasOwnScripts || isModule(index, textOf(job.viz.read(index, job.reads)!))) {
    const end = draft.html.length;
    draft.replace(end, end, `${moduleTag(entries.length)}</script>`);
    entries.push(fileRequest(job.viz, index));
  }
}

function moduleTag(index: number, attributes = ''): string {
  return `<script type="module"${attributes}>import "${entrySpecifier(index)}"`;
}

/** Puts a script that imports the module in the place of a tag that has no content. */
export function importInPlace(draft: Draft, { start, end }: Tag, request: Request): void {
  const { entries } = draft.page;
  draft.replace(start, end, `${moduleTag(entries.length)}</script>`);
  entries.push(request);
}

function runAsModule(draft: Draft, tag: Tag, request: Request): void {
  const { entries } = draft.page;
  const id = tag.attributes.get('id');
  const kept = id ? ` ${draft.html.slice(id.start, id.end).replaceAll('\n', '')}` : '';
  // Without the blanks that keep columns, an edit within a line leaves the page as it was.
  const lines = draft.html.slice(tag.start, tag.textEnd).replace(/[^\n]/g, '');
  draft.splices.push({
    start: tag.start,
    end: tag.textEnd,
    text: moduleTag(entries.length, kept) + lines,
  });
  entries.push(request);
}

/** Whether a file that a classic tag loads can only be meant as a module. */
function isModule(path: string, code: string): boolean {
  if (/\.([jt]sx|ts)$/.test(path)) return true;
  const statement =
    /(^|[;}])\s*(import(\s+[\w$]|\s*[{*"'])|export(\s+(const|let|var|function|class|default|async)\b|\s*[{*]))/m;
  return statement.test(code) && statement.test(maskLiterals(code));
}

async function linkInlineScript(draft: Draft, tag: Tag): Promise<void> {
  const { job, entries, path } = draft.page;
  const text = draft.textInPlace(tag);
  if (scriptType(tag) === 'module') {
    const id = `${path}?script=${entries.length}`;
    return runAsModule(draft, tag, { id, viz: job.viz, path, text, extension: '.js' });
  }
  await linkClassicCode(draft, path, text);
  const guards = await guardLoops(job, text, 'script');
  if (job.env.hotRuntime && !NEEDS_ADDRESS.test(text)) {
    // In a page that a script has written, browsers lose count of an inline script's lines.
    const url = carriedScript(draft, path, applySplices(text, guards));
    for (const name of ['async', 'defer']) {
      const attribute = tag.attributes.get(name);
      if (attribute) draft.replace(attribute.start, attribute.end);
    }
    const afterName = tag.start + '<script'.length;
    return draft.replace(afterName, afterName, ` src="${escapeHtml(url)}"${UNMUTED}`);
  }
  draft.needsFetching = true;
  const shift = tag.textEnd - text.length;
  for (const { start, text: guard } of guards) draft.replace(shift + start, shift + start, guard);
}

/** Checks a classic script, and notes what it needs. */
async function linkClassicCode(draft: Draft, path: string, code: string): Promise<void> {
  const { job } = draft.page;
  draft.hasOwnScripts = true;
  if (job.env.parse) await reportSyntax(job, path, code, 'script');
  requestWorkers(job, path, code);
  job.isRouted ||= routesByHand(code);
}

/**
 * An address that holds the code, since browsers lose count of lines in the page that a spare frame
 * writes. A script that does not parse is known by the address alone.
 */
function carriedScript({ page }: Draft, path: string, code: string): string {
  const { isServed } = page.job.env;
  const named = `${code}\n//# sourceURL=${isServed ? ROOT : INLINE_BASE}${encodePath(path)}`;
  const type = `text/javascript;file=${encodeURIComponent(path)};charset=utf-8`;
  // In base64, the player would not find the root.
  return isServed
    ? `data:${type},${named.replace(/[%#?\s]/g, encodeURIComponent)}`
    : dataUrl(type, named);
}

function linkOutsideScript(draft: Draft, tag: Tag, src: Attribute, installed?: string): void {
  const { job, scripts } = draft.page;
  const written = installed ?? src.value.trim().replace(/^\/\//, 'https://');
  const name = libraryName(written);
  // As on VizHub, package.json has the last word on the version of a library that it lists.
  const listed =
    packageAt(written) && librariesOf(job.viz, job.env).find((each) => each.name === name);
  const located = listed?.url ?? job.env.addresses.locate(written);

  if (scriptType(tag) === 'module') {
    const generated = `import ${JSON.stringify(located)};`;
    const id = `~vizframe/script-${encodeURIComponent(written)}`;
    return runAsModule(draft, tag, { id, viz: job.viz, path: id, generated });
  }
  draft.libraries.add(tag);
  job.isRouted ||= isRouterPackage(name);
  const url = job.remote(located, 'script');
  scripts.push({ ...listed, kind: 'script', name, url });
  if (url === src.value) return;
  draft.setAttribute(src, 'src', url);
  const integrity = tag.attributes.get('integrity');
  if (integrity && located !== written) draft.replace(integrity.start, integrity.end);
}

/** The file that a module's tag means as an import would: without its ending, or by an alias. */
async function moduleAt({ page: { job, path } }: Draft, src: string): Promise<string | undefined> {
  const find = (reference: string) => job.viz.find(pathsForImport(reference, path), job.reads);
  return find(src) ?? find((await unalias(job, src, path)) ?? src);
}

async function guardedScript(job: Job, path: string, code: string): Promise<string> {
  const kept = job.viz.derived('guarded', path, (): { code?: string } => ({}));
  return (kept.code ??= applySplices(code, await guardLoops(job, code, 'script')));
}

async function linkLocalScript(draft: Draft, tag: Tag, src: Attribute): Promise<void> {
  const { job, scripts, variants } = draft.page;
  const { viz, env } = job;
  const asModule = scriptType(tag) === 'module';
  const path = draft.fileAt(src.value) ?? (asModule ? await moduleAt(draft, src.value) : undefined);
  if (path === undefined) {
    // A browser goes on past a classic script that is missing.
    const report = asModule ? error : warning;
    job.diagnostics.push(report('missing-file', `Cannot find "${src.value}".`, draft.placeOf(src)));
    return draft.replace(tag.start, tag.textEnd, '<script>');
  }
  if (asModule) return runAsModule(draft, tag, fileRequest(viz, path));

  const code = textOf(viz.read(path, job.reads)!);
  if (viz.derived('module', path, () => isModule(path, code)))
    return runAsModule(draft, tag, fileRequest(viz, path));

  await linkClassicCode(draft, path, code);
  // As one from a CDN, a copy of a library has no guards.
  const isCopy = path.endsWith('.min.js') || BANNER.test(code);
  if (isCopy) draft.copies.add(tag);
  const guarded = isCopy ? code : await guardedScript(job, path, code);
  let url = job.url(path)!;
  // An edit then shows without waiting to be stored, and a reader waits for no second request.
  const isCarried =
    (env.hotRuntime ?? env.pathInSite) && code.length < MOST_CARRIED && !NEEDS_ADDRESS.test(code);
  if (!env.isServed || isCarried) {
    url = viz.derived('carried', path, () => carriedScript(draft, path, guarded));
    draft.carried.push(path);
  } else if (guarded !== code) {
    variants.set(variantId(path, 'guarded'), guarded);
    url = variantId(url, 'guarded');
  }
  // The address changes with the file, and so does the page, which is what makes it load again.
  draft.setAttribute(src, 'src', url, url.startsWith('data:') ? UNMUTED : '');
  if (!ENTRY_PATHS.includes(path))
    scripts.push({
      kind: 'script',
      name: libraryName(path),
      url: env.isServed ? ROOT + encodePath(path) : '',
    });
}
