// What any site needs besides its pages.
import { addressOfPage } from '../../base/path.ts';
import { CHARSET, escapeHtml } from '../../build/document.ts';
import { WORKERS } from '../../build/stamp.ts';
import type { SiteKit } from './kit.ts';
import type { Site } from './site.ts';

/** Git on Windows would rewrite line ends, and no file would be the one that was exported. */
export const AS_BYTES = '* -text\n';

const NOT_FOUND = {
  en: 'There is no page at this address.',
  es: 'No hay ninguna página en esta dirección.',
  tr: 'Bu adreste bir sayfa yok.',
  zh: '此地址没有页面。',
};

/**
 * Call it last. A file that the site has already stays as it is.
 * @returns the paths of the files for hosts, any of which the site's owner may replace
 */
export function addHostFiles(site: Site, kit: SiteKit): string[] {
  const { url, alone } = site.options;
  if (alone !== undefined) site.files.set(WORKERS.alone, kit.worker);
  const pages = new Set(['index.html', ...site.pages]);
  const added = Object.entries({
    // GitHub Pages would rewrite Markdown, and drop the files whose names start with "_".
    '.nojekyll': '',
    '.gitattributes': AS_BYTES,
    // Cloudflare Pages would answer each missing path with the first page.
    '404.html': notFoundPage(url),
    ...(url && { 'sitemap.xml': sitemap(url, [...pages]) }),
  }).filter(([path]) => !site.files.has(path));
  for (const [path, content] of added) site.files.set(path, content);
  return added.map(([path]) => path);
}

/** A host shows it at any depth, so only a whole address can lead home. */
function notFoundPage(url: string | undefined): string {
  return [
    `<!doctype html><html lang="en">${CHARSET}<meta name="viewport" content="width=device-width">`,
    '<meta name="color-scheme" content="light dark"><title>404</title>',
    '<body style="font:16px/1.5 system-ui,sans-serif;margin:20vh 1.5em;text-align:center"><h1>404</h1>',
    ...Object.entries(NOT_FOUND).map(([language, text]) => `<p lang="${language}">${text}</p>`),
    url ? `<p><a href="${escapeHtml(url)}">${escapeHtml(url)}</a></p>` : '',
  ].join('\n');
}

function sitemap(url: string, pages: string[]): string {
  const addressOf = (path: string) => url + addressOfPage(path).replace(/\/index\.html$/, '/');
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...pages.map((path) => `<url><loc>${escapeHtml(addressOf(path))}</loc></url>`),
    '</urlset>\n',
  ].join('\n');
}
