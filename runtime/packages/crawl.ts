import { messageOf } from '../diagnostics/diagnostic.ts';
import { textOf, type Content } from '../files/content.ts';
import type { ImportMap, Linked, Remote } from '../link/linked.ts';
import { cssReferences, cssUrl } from '../loaders/css/references.ts';
import { applySplices } from '../syntax/apply-splices.ts';
import { initLexer, lex } from '../syntax/lex.ts';
import { isBare, mapSpecifier } from './import-map.ts';

/** Fetches an address, and rejects unless the answer is good. `url` is the one after redirects. */
export type Download = (url: string) => Promise<{ url: string; type: string; bytes: Uint8Array }>;

export interface Crawled extends Remote {
  /** The address that answered, after redirects. */
  finalUrl: string;
  type: string;
  content: Content;
  /** What a module imports or a stylesheet points at. Each range is a whole string or `url()`. */
  references: (Remote & { start: number; end: number })[];
}

export interface Crawl {
  /** By the address that was asked for. */
  files: Map<string, Crawled>;
  failures: (Remote & { message: string })[];
}

const AT_ONCE = 8;

/** Downloads a viz's outside files and all that they lead to, as far as `wanted` allows. */
export async function crawl(
  { remotes, plan }: Pick<Linked, 'remotes' | 'plan'>,
  download: Download,
  wanted: (url: string) => boolean = () => true,
): Promise<Crawl> {
  await initLexer();
  const result: Crawl = { files: new Map(), failures: [] };
  const seen = new Set<string>();
  const queue: Remote[] = [];
  const add = (found: Remote[]) => {
    for (const { url, kind } of found) {
      if (!seen.has(url) && wanted(url)) queue.push({ url, kind });
      seen.add(url);
    }
  };

  async function visit({ url, kind }: Remote): Promise<void> {
    try {
      const { url: finalUrl, type, bytes } = await download(url);
      const isCode = kind === 'style' || (kind === 'module' && !/json|css/.test(type));
      const content = isCode ? textOf(bytes) : bytes;
      const references =
        typeof content === 'string' ? referencesIn(content, kind, finalUrl, plan.importMap) : [];
      result.files.set(url, { url, kind, finalUrl, type, content, references });
      add(references);
    } catch (thrown) {
      result.failures.push({ url, kind, message: messageOf(thrown) });
    }
  }

  add(remotes);
  while (queue.length > 0) await Promise.all(queue.splice(0, AT_ONCE).map(visit));
  return result;
}

function referencesIn(text: string, kind: Remote['kind'], from: string, map: ImportMap) {
  const references: Crawled['references'] =
    kind === 'style'
      ? cssReferences(text)
          .filter(({ url }) => /^[^#]/.test(url))
          .map(({ start, end, url, rule }) => ({
            start,
            end,
            url: new URL(url, from).href,
            kind: rule ? 'style' : 'file',
          }))
      : lex(text).imports.map(({ start, end, specifier = '' }) => ({
          start,
          end,
          url:
            (isBare(specifier)
              ? mapSpecifier(map, specifier, from)
              : new URL(specifier, from).href) ?? '',
          kind: 'module',
        }));
  return references.filter(({ url }) => /^https?:/.test(url));
}

/** A crawled file's content, with each reference written as `addressOf` gives it. */
export function relink(file: Crawled, addressOf: (url: string) => string): Content {
  if (typeof file.content !== 'string') return file.content;
  const write = file.kind === 'style' ? cssUrl : JSON.stringify;
  const splices = file.references.map((each) => ({ ...each, text: write(addressOf(each.url)) }));
  return applySplices(file.content, splices);
}
