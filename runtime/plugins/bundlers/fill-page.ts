// Writes into a project's page what its bundler would. No line moves.
import { textOf } from '../../base/content.ts';
import { rangeAt } from '../../base/diagnostic.ts';
import { encodePath, isLocalUrl, joinPath } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { byStart, overwrite, type Splice } from '../../base/syntax/splice.ts';
import { readTags, type Tag } from '../../base/syntax/tags.ts';
import { escapeHtml } from '../../build/document.ts';
import type { Job, Page } from '../../link/plugin.ts';
import { scriptType } from '../html/scripts.ts';
import { Obstacle, PAGE, type Bundled } from './setup.ts';
import { variablesFor } from './variables.ts';

const TITLE = /<%[=-]\s*htmlWebpackPlugin\.options\.title\s*%>/g;

/** Parcel bundles a classic script too, and so it can use these. */
const NEEDS_BUNDLING = /(?<![\w$.])(require\(|process\.env\.|module\.hot\b)/;

export function fillPage(written: string, { job, path }: Page, { tool, setup }: Bundled): string {
  const values = variablesFor(job, tool);
  const html = written
    .replace(TITLE, () => escapeHtml(setup.title ?? ''))
    .replace(/%([A-Z]\w*)%/g, (text, name: string) =>
      Object.hasOwn(values, name) ? `${values[name]}`.replaceAll('\n', ' ') : text,
    );
  const { tags } = readTags(html);
  if (tool === 'Parcel') return edited(html, tags, (tag) => forParcel(html, tag, job, path));
  if (path !== PAGE) return html;

  const code = setup.title === undefined ? -1 : html.indexOf('<%');
  if (code !== -1) {
    const place = { file: path, ...rangeAt(html, code, code + 2) };
    const obstacle = new Obstacle('run the code in this template', 'Write plain HTML', place);
    job.diagnostics.push(obstacle.diagnosticFor(tool));
  }
  const withoutBundles = edited(html, tags, ({ start, textEnd, attributes }) =>
    setup.bundles?.includes(attributes.get('src')?.value ?? '')
      ? [overwrite(html, start, textEnd, '<script type="text/plain">')]
      : [],
  );
  return withoutBundles + (setup.entries ?? []).map(tagFor).join('');
}

function edited(html: string, tags: Tag[], change: (tag: Tag) => Splice[]): string {
  return applySplices(html, tags.flatMap(change).sort(byStart));
}

function tagFor(entry: string): string {
  return entry.startsWith('/')
    ? `<script type="module" src="${encodePath(entry)}"></script>`
    : `<script type="module">import ${JSON.stringify(entry).replaceAll('<', '\\x3c')}</script>`;
}

/** Parcel finds a tag's file from where the page is written, which may be a folder further in. */
function forParcel(html: string, tag: Tag, { viz, reads }: Job, page: string): Splice[] {
  const key = tag.attributes.has('src') ? 'src' : 'href';
  const address = tag.attributes.get(key);
  if (!address || !isLocalUrl(address.value)) return [];
  const path = joinPath(viz.copies.get(page) ?? page, address.value);
  if (!path) return [];
  const isClassic = tag.name === 'script' && scriptType(tag) === 'classic';
  const isBundled =
    isClassic &&
    !path.endsWith('.min.js') &&
    NEEDS_BUNDLING.test(textOf(viz.peek(path, reads) ?? ''));
  const afterName = tag.start + '<script'.length;
  const text = `${key}="/${escapeHtml(path)}"`;
  return [
    // Of two attributes with one name, the first counts.
    ...(isBundled ? [{ start: afterName, end: afterName, text: ' type="module"' }] : []),
    ...(address.value.startsWith('../') ? [overwrite(html, address.start, address.end, text)] : []),
  ];
}
