// The packages that a viz's page brings: by its script tags, VizHub's libraries and its import map.
import { textOf } from '../../runtime/base/content.ts';
import { entriesIn, isRecord, parseJsonc } from '../../runtime/base/syntax/json.ts';
import { readTags, type Tag } from '../../runtime/base/syntax/tags.ts';
import type { ImportMap, Library } from '../../runtime/build/build.ts';
import type { VizFiles } from '../../runtime/link/viz-files.ts';
import { isCdnUrl, packageAt, type PackageRequest } from '../../runtime/packages/sources.ts';
import { libraryName } from '../../runtime/plugins/vizhub/globals.ts';
import { libraryFiles } from '../../runtime/plugins/vizhub/libraries.ts';

export interface Script extends Library {
  /** What its address asks for. There is none if package.json decides. */
  version?: string;
}

export interface PageLibraries {
  scripts: Script[];
  importMap: ImportMap;
}

/** As in `/5.16.0/d3.js`, `d3.v7.js`, `jquery-3.7.1.js` and three.js's `/r128/`. */
const VERSION = /[/@-]v?(\d+\.\d+(?:\.\d+)?)|\.v(\d+)\b|\/r(\d+)\//;

export function librariesOfPage(viz: VizFiles): PageLibraries {
  const html = textOf(viz.files.get('index.html') ?? '');
  const tags = readTags(html).tags.filter(({ name }) => name === 'script');
  const typeOf = (tag: Tag) => tag.attributes.get('type')?.value.trim().toLowerCase();
  const listed = libraryFiles(viz).map(({ name, global }): Script => ({
    kind: 'script',
    name,
    global,
    url: '',
  }));
  const tagged = tags
    .filter((tag) => typeOf(tag) !== 'module')
    .flatMap((tag) => scriptAt(tag.attributes.get('src')?.value.trim() ?? '') ?? [])
    .filter(({ name }) => !listed.some((library) => library.name === name));
  const maps = tags
    .filter((tag) => typeOf(tag) === 'importmap')
    .map((tag) => parseJsonc(html.slice(tag.end, tag.textEnd)));
  const imports = maps
    .flatMap((map) => entriesIn(isRecord(map) && map.imports))
    .filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  return { scripts: [...listed, ...tagged], importMap: { imports: Object.fromEntries(imports) } };
}

/** The library at an address. Nothing else shows that `main.js` is not npm's package `main`. */
function scriptAt(src: string): Script | undefined {
  const url = src.replace(/^\/\//, 'https://');
  const [, full, major, revision] = VERSION.exec(url.replace(/^https?:\/\/[^/]*/, '')) ?? [];
  const version = packageAt(url)?.version ?? full ?? major ?? (revision && `0.${revision}`);
  if (!version && !isCdnUrl(url) && !url.endsWith('.min.js')) return undefined;
  return { kind: 'script', name: libraryName(url), url, version: version ?? 'latest' };
}

/** The module of a package that an import's address means. A bundle of it is the package itself. */
export function moduleAt(url: string): PackageRequest | undefined {
  const request = packageAt(url);
  const path = request?.path.replace(/\/(\+esm)?$/, '') ?? '';
  const isBundle = /^\/(dist|build)\/[^/]+$|\.min\.m?js$/.test(path);
  return request && { ...request, path: isBundle ? '' : path };
}
