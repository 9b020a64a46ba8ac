import { textOf, type Content } from '../base/content.ts';
import { messageOf } from '../base/diagnostic.ts';
import { reach } from '../base/reach.ts';
import { applySplices } from '../base/syntax/apply-splices.ts';
import { cssReferences, cssUrl } from '../base/syntax/css-references.ts';
import { initLexer, lex } from '../base/syntax/lex.ts';
import type { ImportMap, Build, Remote } from '../build/build.ts';
import { isBare, mapSpecifier } from './import-map.ts';
import { statusOf, type Download } from './network.ts';

interface Lead extends Remote {
  /** Whether code only names it, as a file beside itself. It need not exist, and no import map applies. */
  isBeside?: boolean;
}

export interface Crawled extends Remote {
  /** The address that answered, after redirects. */
  finalUrl: string;
  type: string;
  content: Content;
  /** What a module or a stylesheet points at. Each range is a whole string or `url()`. */
  references: (Lead & { start: number; end: number })[];
  /** Files that its code seems to find by its own address and their names, as Emscripten's does. */
  siblings: (Lead & { name: string })[];
}

export interface Failure extends Remote {
  message: string;
  status: number | undefined;
}

export interface Crawl {
  /** By the address that was asked for. */
  files: Map<string, Crawled>;
  failures: Failure[];
}

const NEW_URL = /(?<=\bnew URL\(\s*)(["'`])([^"'`$:\s]+\.\w+)\1(?=\s*,\s*import\.meta\.url)/g;
const SIBLING = /["'`](?:\.\/)?(\w[\w.-]*(?:\.wasm|[.-]worker(?:\.min)?\.m?js))["'`]/g;

/** Leaflet finds its other markers in the folder of the one that its stylesheet names. */
const COMPANIONS = new Map([['marker-icon.png', ['marker-icon-2x.png', 'marker-shadow.png']]]);

/**
 * Downloads a viz's outside files and all that they lead to, as far as `wanted` allows.
 * @param all the viz's remotes, if only some are to be downloaded
 */
export async function crawl(
  { remotes, plan }: Pick<Build, 'remotes' | 'plan'>,
  download: Download,
  wanted: (url: string) => boolean = () => true,
  all = remotes,
): Promise<Crawl> {
  await initLexer();
  const result: Crawl = { files: new Map(), failures: [] };
  const seen = new Set<string>();
  // A viz that has the address of a package's WebAssembly hands it over, so none is looked for.
  const given = all.flatMap(({ url }) => /[^/]+\.wasm(?=\?|$)/.exec(url)?.[0] ?? []);

  async function visit({ url, kind, isBeside }: Lead): Promise<void> {
    if (seen.has(url) || !wanted(url)) return;
    seen.add(url);
    try {
      const file = read({ url, kind }, await download(url), plan.importMap);
      file.siblings = file.siblings.filter(({ name }) => !given.includes(name));
      result.files.set(url, file);
      await Promise.all([...file.references, ...file.siblings].map(visit));
    } catch (thrown) {
      const status = statusOf(thrown);
      if (!isBeside || status !== 404)
        result.failures.push({ url, kind, status, message: messageOf(thrown) });
    }
  }

  await Promise.all(remotes.map(visit));
  // The order in which answers come must not show in an export.
  return { ...result, files: new Map([...result.files].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

function read(
  { url, kind }: Remote,
  answer: Awaited<ReturnType<Download>>,
  map: ImportMap,
): Crawled {
  const { url: finalUrl, type, bytes } = answer;
  const file = { url, kind, finalUrl, type, content: bytes, references: [], siblings: [] };
  // A script whose address the viz only holds is likely to be started as a worker.
  if (kind === 'script' || (kind === 'file' && type.includes('javascript')))
    return { ...file, siblings: siblingsIn(textOf(bytes), finalUrl) };
  const companions = kind === 'file' && COMPANIONS.get(url.replace(/\?.*/, '').replace(/.*\//, ''));
  if (companions) return { ...file, siblings: siblings(companions, finalUrl) };
  if (kind !== 'style' && (kind !== 'module' || /json|css/.test(type))) return file;
  const content = textOf(bytes);
  const references = (kind === 'style' ? inStylesheet : inModule)(content, finalUrl, map);
  return {
    ...file,
    content,
    references: references.filter((each) => /^https?:/.test(each.url)),
    siblings: kind === 'module' ? siblingsIn(content.replace(NEW_URL, ''), finalUrl) : [],
  };
}

function inStylesheet(css: string, from: string): Crawled['references'] {
  return cssReferences(css)
    .filter(({ url }) => /^[^#]/.test(url))
    .map(({ start, end, url, rule }) => ({
      start,
      end,
      url: new URL(url, from).href,
      kind: rule ? 'style' : 'file',
    }));
}

function inModule(code: string, from: string, map: ImportMap): Crawled['references'] {
  const imports = lex(code).imports.map(({ start, end, specifier = '' }) => {
    const written = isBare(specifier) ? specifier : new URL(specifier, from).href;
    const mapped = mapSpecifier(map, written, from);
    return {
      start,
      end,
      url: mapped?.startsWith('http') ? mapped : written,
      kind: 'module' as const,
    };
  });
  const named = Array.from(code.matchAll(NEW_URL), ({ 0: text, 2: path, index }) => ({
    ...beside(path!, from),
    start: index,
    end: index + text.length,
  }));
  return [...imports, ...named].sort((a, b) => a.start - b.start);
}

function siblingsIn(code: string, from: string): Crawled['siblings'] {
  return siblings(new Set(Array.from(code.matchAll(SIBLING), ([, name]) => name!)), from);
}

function siblings(names: Iterable<string>, from: string): Crawled['siblings'] {
  return Array.from(names, (name) => ({ ...beside(name, from), name, kind: 'file' }));
}

function beside(path: string, from: string): Lead {
  return {
    url: new URL(path, from).href,
    kind: /\.m?js$/.test(path) ? 'module' : 'file',
    isBeside: true,
  };
}

/** A crawled file's content, with each reference written as `addressOf` gives it. */
export function relink(file: Crawled, addressOf: (reference: Lead) => string): Content {
  if (typeof file.content !== 'string') return file.content;
  const write = file.kind === 'style' ? cssUrl : JSON.stringify;
  const splices = file.references.map((each) => ({ ...each, text: write(addressOf(each)) }));
  return applySplices(file.content, splices);
}

const STUB =
  /^(?:\s|\/\*[^*]*\*\/|import "[^"]*";)*export \* from "([^"]+)";\s*(?:export \{ default \} from "\1";\s*)?$/;

/** The module that an entry on esm.sh stands for, or else the file itself. */
export function behindStub(file: Crawled, files: Crawl['files']): Crawled {
  const { url, finalUrl, content } = file;
  const isEntry = url.includes('/esm.sh/') && !/\/es20\d\d\/.*\.mjs$/.test(url);
  const target = isEntry && typeof content === 'string' && STUB.exec(content)?.[1];
  return (target && files.get(new URL(target, finalUrl).href)) || file;
}

/** The part of a crawl that some of its files lead to, by the references that `follows` picks. */
export function reachedFrom(
  starts: Crawled[],
  follows: (file: Crawled) => (Crawled | undefined)[],
): Crawl['files'] {
  return new Map(Array.from(reach(starts, follows), (file) => [file.url, file]));
}
