// What a page says of itself: to a tab, a search engine, a link preview and a browser with no scripts.
import { decodeHTML } from 'entities/decode';
import type { Files } from '../../base/file-set.ts';
import { isLocalUrl } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { overwrite } from '../../base/syntax/splice.ts';
import { readTags, type Tag } from '../../base/syntax/tags.ts';
import type { Build, Shell } from '../../build/build.ts';
import { escapeHtml } from '../../build/document.ts';
import { describeViz } from '../describe.ts';
import { languageOf } from './language.ts';

const LEADING = /^(description|viewport|author|robots|(og|twitter|article):.+)$/;

/** A page with more letters than this is there to be read, and no picture should cover it. */
const MOST_LETTERS_COVERED = 500;

export interface HeadOptions {
  files: Files;
  /** It wins over the README's, and not over a page's own. */
  title?: string;
  /** The title if nothing else gives one. */
  name: string;
  /** Where the page will be, if that is known. */
  url?: string;
  /** The viz's picture, as the page names it. */
  picture?: string;
  /** The address of one of the viz's files for a link preview, from one as the page writes it. */
  forPreview(url: string): string | undefined;
  /** The linked stylesheets, which otherwise only the script puts in place. */
  sheets: string[];
}

/** The page with its own such tags taken out, and all of them as `head`. */
export async function describePage(
  { plan, shell }: Pick<Build, 'plan' | 'shell'>,
  options: HeadOptions,
) {
  const own = ownTags(shell.after);
  const ownMeta = (wanted: string) => own.meta.find(([name]) => name === wanted)?.[1];
  const readme = describeViz(options.files);
  const title =
    ((plan.isPage || shell.isProse) && (own.title || ownMeta('og:title'))) ||
    (options.title ?? readme.title ?? options.name);
  const description = ownMeta('description') ?? ownMeta('og:description') ?? readme.description;

  const picture = options.picture ?? ownMeta('og:image');
  const usual = [
    ['viewport', 'width=device-width'] as const,
    ...previewMeta({ title, description, url: options.url, picture }),
  ];
  // The page's own keep their order: a name can repeat, and `og:image:width` is of the image before it.
  const meta = [...usual.filter(([name]) => !ownMeta(name)), ...own.meta];
  const placed = (name: string, content = '') =>
    /^(og|twitter):image$/.test(name) && /^(?!(https?:)?\/\/)./.test(content)
      ? options.forPreview(content)
      : content;
  const canonical = own.canonical && !isLocalUrl(own.canonical) ? own.canonical : options.url;
  const head = [
    `<title>${escapeHtml(title)}</title>`,
    ...meta.map(([name, content]) => metaTag(name, placed(name, content))),
    canonical && `<link rel="canonical" href="${escapeHtml(canonical)}">`,
    // Or the browser would ask the host's root for one.
    !own.hasIcon && '<link rel="icon" href="data:,">',
  ];

  const words = own.rest.replace(/<(script|style)\b[^]*?<\/\1|<[^>]*>|\s/gi, '');
  const hasProse = !!shell.isProse || words.length > MOST_LETTERS_COVERED;
  const standIn = shell.isProse
    ? ''
    : withoutScripts({ ...options, title, description }, plan.isPage);
  const hasLanguage = plan.isPage && /<html\b[^>]*\slang=/i.test(shell.before);
  const language = hasLanguage ? undefined : await languageOf(options.files, title, description);
  const described: Shell = {
    ...shell,
    before: language ? withLanguage(shell.before, language) : shell.before,
    after: own.rest.replace(/(<\/body>\s*)?(<\/html>\s*)?$/i, (end) => standIn + end),
  };
  // On one line, so that the page's own scripts keep their line numbers.
  const tags = head
    .filter(Boolean)
    .join('')
    .replace(/\s*\n\s*/g, ' ');
  return { shell: described, head: tags, title, description, hasProse };
}

function ownTags(html: string) {
  const { tags } = readTags(html);
  const valueOf = (tag: Tag | undefined, name: string) => tag?.attributes.get(name)?.value;
  const nameOf = (tag: Tag) =>
    (valueOf(tag, 'property') ?? valueOf(tag, 'name') ?? '').toLowerCase();
  const linkOf = (rel: RegExp) =>
    tags.find((tag) => tag.name === 'link' && rel.test(valueOf(tag, 'rel') ?? ''));
  const metas = tags.filter((tag) => tag.name === 'meta' && LEADING.test(nameOf(tag)));
  const canonical = linkOf(/^canonical$/i);
  // A later one may be a tooltip in a picture.
  const first = tags.find(({ name }) => name === 'title' || name === 'svg');
  const title = first?.name === 'title' ? first : undefined;
  const taken = [
    ...metas,
    canonical,
    title && { ...title, end: html.indexOf('>', title.textEnd) + 1 },
  ];
  const splices = taken.flatMap((tag) => (tag?.end ? overwrite(html, tag.start, tag.end) : []));
  return {
    title: title && decodeHTML(html.slice(title.end, title.textEnd)).trim(),
    meta: metas.flatMap((tag) => {
      const content = valueOf(tag, 'content');
      return content ? [[nameOf(tag), content] as const] : [];
    }),
    canonical: valueOf(canonical, 'href'),
    hasIcon: !!linkOf(/\bicon\b/i),
    rest: applySplices(html, splices),
  };
}

type Preview = Pick<HeadOptions, 'title' | 'url' | 'picture'> & { description?: string };

/** What a search engine and a link preview read, by the name of each tag. */
export function previewMeta({ title, description, url, picture }: Preview) {
  return Object.entries({
    description,
    'og:title': title,
    'og:description': description,
    'og:type': 'website',
    'og:url': url,
    'og:image': picture,
    'twitter:card': picture && 'summary_large_image',
  });
}

/** With no content, there is no tag. */
export function metaTag(name: string, content: string | undefined): string {
  if (!content) return '';
  const key = /^(og|article):/.test(name) ? 'property' : 'name';
  return `<meta ${key}="${escapeHtml(name)}" content="${escapeHtml(content)}">`;
}

function withLanguage(before: string, language: string): string {
  const tag = `<html lang="${escapeHtml(language)}"`;
  return /<html\b/i.test(before) ? before.replace(/<html( lang="en")?/i, tag) : `${before}${tag}>`;
}

function withoutScripts(
  { title = '', description, picture, sheets }: HeadOptions & { description?: string },
  isPage: boolean,
): string {
  const parts = [
    ...sheets.map((url) => `<link rel="stylesheet" href="${escapeHtml(url)}">`),
    !isPage &&
      '<style>#viz-container{display:none}body{overflow:auto!important;margin:1em!important}</style>',
    !isPage && `<h1>${escapeHtml(title)}</h1>`,
    picture &&
      `<img src="${escapeHtml(picture)}" alt="${escapeHtml(title)}" style="max-width:100%">`,
    description && `<p>${escapeHtml(description)}</p>`,
  ];
  return `<noscript>${parts.filter(Boolean).join('')}</noscript>`;
}
