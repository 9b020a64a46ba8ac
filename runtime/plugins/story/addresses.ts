// The files and the pages that a story's HTML names.
import { textOf } from '../../base/content.ts';
import { error, rangeAt, warning } from '../../base/diagnostic.ts';
import { decodePath, isLocalUrl, pathsForUrl } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { cssReferences } from '../../base/syntax/css-references.ts';
import type { Splice } from '../../base/syntax/splice.ts';
import { readTags, type Tag } from '../../base/syntax/tags.ts';
import { escapeHtml } from '../../build/document.ts';
import { LOADING_ATTRIBUTES, replaceAddresses } from '../../build/loading-attributes.ts';
import type { Job } from '../../link/plugin.ts';
import { linkStylesheet } from '../css/stylesheet.ts';
import { splitNpmSpecifier } from '../npm/index.ts';

/** The story's file, as it is being linked. */
interface Story {
  job: Job;
  path: string;
}

/** Each file gets an address that holds wherever the page is, and changes with the file. */
export function withAddresses(story: Story, html: string): string {
  const splices = readTags(html).tags.flatMap((tag): Splice | Splice[] => {
    const { name, start, end, textEnd, attributes } = tag;
    if (name === 'style')
      return { start: end, end: textEnd, text: sheetOf(story, html.slice(end, textEnd)) };
    const isSheet = name === 'link' && /^stylesheet$/i.test(attributes.get('rel')?.value ?? '');
    if (isSheet) return { start, end, text: linkedSheet(story, tag) ?? html.slice(start, end) };
    return [...inAttributes(story, tag), ...opensApart(tag)];
  });
  return applySplices(html, splices);
}

/** One of the viz's own is written in, so that it holds with no script and follows an edit. */
function linkedSheet(story: Story, { attributes }: Tag): string | undefined {
  const { job } = story;
  const href = attributes.get('href')?.value.trim() ?? '';
  const media = attributes.has('media')
    ? ` media="${escapeHtml(attributes.get('media')!.value)}"`
    : '';
  if (isLocalUrl(href)) {
    const path = fileAt(story, href);
    const css = path && sheetOf({ job, path }, textOf(job.viz.read(path, job.reads)!));
    return css ? `<style${media}>${css}</style>` : '';
  }
  if (href.startsWith('observablehq:')) return '';
  const located = inPackage(story, href) ?? job.env.addresses.locate(href);
  const url = located && job.remote(located, 'style');
  return url && url !== href
    ? `<link rel="stylesheet" href="${escapeHtml(url)}"${media}>`
    : undefined;
}

/** The address of the sheet at `npm:name@range/path`. */
function inPackage({ job, path: file }: Story, href: string): string | undefined {
  const { name, range, path } = splitNpmSpecifier(href);
  if (!name) return undefined;
  const { url, problem } = job.package({ name, path, form: 'style', fallback: range });
  if (problem) job.diagnostics.push(error('package-failed', problem, { file }));
  return url;
}

/** Less its imports of Framework's own sheets, for which the default look stands. */
function sheetOf({ job, path }: Story, css: string): string {
  const builtIn = cssReferences(css).flatMap(({ url, rule }) =>
    rule && url.startsWith('observablehq:') ? { ...rule, text: '' } : [],
  );
  return linkStylesheet(job, path, applySplices(css, builtIn)).css.replace(
    /<\/(?=style)/gi,
    '<\\/',
  );
}

function inAttributes(story: Story, { name: tag, attributes }: Tag): Splice[] {
  const { job } = story;
  const addressOf = (url: string) => {
    const path = isLocalUrl(url) && fileAt(story, url, tag);
    // The frame leads to a page, and a data: URL will not do for these.
    const stays = /\.html?$/i.test(path || '') || (tag === 'use' && !job.env.isServed);
    return path && !stays ? job.url(path)! + (/#.*/.exec(url)?.[0] ?? '') : url;
  };
  const loading = tag === 'a' ? ['href'] : (LOADING_ATTRIBUTES.get(tag) ?? []);
  return Array.from(attributes).flatMap(([name, { start, end, value }]) => {
    let linked = value;
    if (loading.includes(name)) linked = replaceAddresses(name, value, addressOf);
    else if (name === 'style' && value.includes('url(')) linked = sheetOf(story, value);
    return linked === value ? [] : { start, end, text: `${name}="${escapeHtml(linked)}"` };
  });
}

/** A link to another site must not take a frame away. */
function opensApart({ name, start, attributes }: Tag): Splice[] {
  const isOutside = name === 'a' && /^(https?:)?\/\//i.test(attributes.get('href')?.value ?? '');
  if (!isOutside || attributes.has('target')) return [];
  const rel = attributes.has('rel') ? '' : ' rel="noopener noreferrer"';
  return [{ start: start + 2, end: start + 2, text: ` target="_blank"${rel}` }];
}

/** A link may lead to anything on the site where the story will be. */
function fileAt(story: Story, url: string, tag = 'link'): string | undefined {
  const isLink = tag === 'a';
  const takesPage = isLink || tag === 'iframe';
  const { viz, reads } = story.job;
  const paths = pathsForUrl(url.trim(), story.path);
  const found = viz.find(takesPage ? [...paths, `${paths[0]}.md`] : paths, reads);
  if (takesPage && found?.endsWith('.md') && found !== story.path) {
    const advice = 'Make it a viz of its own, and link to that.';
    warn(story, url, 'other-page', `A story is one page, so ${found} is not shown. ${advice}`);
  } else if (!found && !isLink) {
    warn(story, url, 'missing-file', `Cannot find "${decodePath(url)}".`);
  }
  return takesPage && found?.endsWith('.md') ? undefined : found;
}

function warn({ job, path }: Story, url: string, code: string, message: string): void {
  const text = textOf(job.viz.read(path, job.reads)!);
  const at = text.indexOf(decodePath(url));
  const range = at === -1 ? {} : rangeAt(text, at, at + decodePath(url).length);
  job.diagnostics.push(warning(code, message, { file: path, ...range }));
}
