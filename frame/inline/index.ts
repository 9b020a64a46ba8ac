// The frame's script in inline mode, where the viz's files came in the page. No server answers for
// them, so each way of asking for one is led to a blob: URL.
import { contentType } from '../../runtime/files/content-type.ts';
import { bytesOf, dataUrl, fromBase64, type Content } from '../../runtime/files/content.ts';
import { encodePath, isLocalUrl, pathsForUrl } from '../../runtime/files/path.ts';
import { answerWith } from '../../runtime/files/range.ts';
import { replaceCssUrls } from '../../runtime/loaders/css/references.ts';
import { base, boot, host } from '../boot.ts';
import { latest } from '../modules/modules.ts';
import { start } from '../start.ts';
import { showSheets } from '../styles/sheets.ts';
import { loaded } from '../swapping/files.ts';
import { redirectTags } from './tags.ts';

const files = new Map<string, Content>(
  boot.files!.map(([id, content]) => [
    id,
    typeof content === 'string' ? content : fromBase64(content[0]),
  ]),
);
delete boot.files;
const blobUrls = new Map<string, string>();

/** The folder that the browser resolves relative URLs against, for a `Request` or `link.href`. */
const documentFolder = document.baseURI.replace(/[^/]*([?#].*)?$/, '');

function pathsOf(url: string): string[] {
  if (isLocalUrl(url)) return pathsForUrl(url);
  if (url.startsWith(base)) return pathsForUrl(url.slice(base.length));
  const paths =
    documentFolder && url.startsWith(documentFolder)
      ? pathsForUrl(url.slice(documentFolder.length))
      : [];
  return paths.some((path) => files.has(path)) ? paths : [];
}

function addressOf(paths: string[], url: string, forWorker = false): string {
  const path = paths.find((each) => files.has(each));
  if (path === undefined) return (boot.filesUrl ?? base) + encodePath(paths[0]!);
  const content = files.get(path)!;
  // A sandboxed frame cannot start a module worker from a blob: URL.
  if (forWorker) return dataUrl('text/javascript;charset=utf-8', content);
  if (!blobUrls.has(path)) {
    blobUrls.set(
      path,
      URL.createObjectURL(new Blob([content as BlobPart], { type: contentType(path) })),
    );
  }
  return blobUrls.get(path) + (path.includes('#') ? '' : (/#.*/.exec(url)?.[0] ?? ''));
}

/** The address for a tag or a style to load. */
function redirect(url: string): string {
  const paths = pathsOf(url.trim());
  for (const path of paths) loaded.add(path);
  return paths.length > 0 ? addressOf(paths, url) : url;
}

function redirectCss(css: string): string {
  return replaceCssUrls(css, (url) =>
    pathsOf(url).length > 0 && !url.startsWith(base) ? redirect(url) : undefined,
  );
}

redirectTags(redirect, redirectCss);

// The parser lets an observer in before each script, so the sheets are there when scripts look.
const parsing = new MutationObserver(() => showSheets(latest.plan));
if (Object.keys(boot.plan.sheets).length > 0)
  parsing.observe(document, { childList: true, subtree: true });
addEventListener('DOMContentLoaded', () => parsing.disconnect());

// In a srcdoc frame, a link to `#part` would load the embedding page.
addEventListener('click', (event) => {
  const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
  if (event.defaultPrevented || !href || !href.startsWith('#')) return;
  event.preventDefault();
  location.hash = href;
});

start({
  pathsOf,
  addressOf,
  has: (variant) => files.has(variant),
  async fetch(paths, input, init) {
    const path = paths.find((each) => files.has(each)) ?? paths[0]!;
    const content =
      files.get(path) ?? (boot.filesUrl ? await host?.ask('fetchFile', path) : undefined);
    if (content === undefined) {
      return new Response(`The viz has no file "${path}".`, {
        status: 404,
        statusText: 'Not Found',
      });
    }
    const { headers } = new Request(input instanceof Request ? input : 'data:,', init);
    const { body, ...answer } = answerWith(
      bytesOf(content),
      contentType(path),
      headers.get('range'),
    );
    return new Response(body, answer);
  },
  update(changes) {
    for (const [id, content] of changes) {
      if (content === undefined) files.delete(id);
      else files.set(id, content);
      URL.revokeObjectURL(blobUrls.get(id) ?? '');
      blobUrls.delete(id);
    }
  },
});
