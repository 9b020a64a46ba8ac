// A static site for readers, as files in memory: each viz's pages, its files, and its packages.
import { gzipSync } from 'fflate';
import { fingerprint, ownContent, textOf, type Content } from '../../base/content.ts';
import type { Diagnostic } from '../../base/diagnostic.ts';
import { isEncoded } from '../../base/encoded.ts';
import {
  addressOfPage,
  decodePath,
  encodePath,
  pathsForUrl,
  relativePath,
} from '../../base/path.ts';
import { isEnvFile } from '../../base/source-kinds.ts';
import { ROOT, type Build } from '../../build/build.ts';
import { pathOfPage, withReaderScript, type SitePlace } from '../../build/reader-page.ts';
import { sharing } from '../../link/share.ts';
import type { Crawl, Crawled } from '../../packages/crawl.ts';
import { linkPages, pagesIn, scriptFor, withTiles } from './link-pages.ts';
import type { LinkedPage, PageLinking, Source } from './link-pages.ts';
import { notIncluded, OutsideFiles } from './outside-files.ts';
import type { Bundle } from './packages.ts';
import { packagesOf, type PagePackages } from './page-packages.ts';
import { PageUses, UNSTAMPED } from './page-uses.ts';
import { Places, type PlacesOptions } from './places.ts';
import { workerFile } from './worker-files.ts';
import { writePage, type Home } from './write-page.ts';

export interface SiteOptions extends PlacesOptions, Pick<PageLinking, 'scripts' | 'inspect'> {
  bundle?: Bundle;
  /** Where the site will be. It ends in a slash. */
  url?: string;
  /** Whether its gallery will have the editor. Each page then links to both. */
  hasEditor?: boolean;
}

interface Added {
  /** Of each of the viz's pages, with the first first. */
  builds: Build[];
  /** Those of its tiles too. */
  diagnostics: Diagnostic[];
}

export class Site extends Places {
  readonly files = new Map<string, Content>();
  /** The paths of the vizzes' pages. */
  readonly pages = new Set<string>();
  readonly options: SiteOptions;
  readonly #uses = new PageUses(this.files, (page) => this.pathsOf(page));
  readonly #outside = new OutsideFiles(this.files, this.#uses);
  readonly #linking: PageLinking;
  /** The names of the vizzes whose files are there. */
  readonly vizNames = new Set<string>();

  constructor(options: SiteOptions) {
    super(options);
    this.options = options;
    const share = sharing();
    this.#linking = {
      scripts: options.scripts,
      inspect: options.inspect,
      tileSource: (name) => options.importedAs(name)!,
      optionsFor: (source) => ({
        share,
        isServed: true,
        loopGuard: false,
        pathInSite: (id) => this.pathOf(source, id),
        embed: this.#outside.embedFor(source),
      }),
    };
  }

  /** A .env file is only for the linker, which puts its public variables into the code. */
  addFiles({ name, files }: Pick<Source, 'name' | 'files'>): void {
    if (this.vizNames.has(name)) return;
    this.vizNames.add(name);
    for (const [path, content] of Object.entries(files))
      if (!isEnvFile(path))
        this.files.set(this.fileOf({ name, files }, path), ownContent(path, content));
  }

  /** Adds a viz with its pages. One that has an error gets a page that says so. */
  async add(source: Source): Promise<Added> {
    const pages = await linkPages(source, this.#linking);
    const pageIds = pages.map(({ build }) => build.plan.page);
    const all = pages.flatMap(withTiles);
    for (const page of all) {
      const imported = page.build.vizzes.flatMap((name) => this.options.importedAs(name) ?? []);
      for (const each of [page.source, ...imported]) this.addFiles(each);
    }

    const vendoringFor = ({ source: { name } }: LinkedPage) => ({
      copy: (file: Crawled, files: Crawl['files']) => ROOT + this.#outside.copy(name, file, files),
      keepsFolders: true,
    });
    const packages = await packagesOf(all, vendoringFor, this.options.bundle);
    for (const page of pages) {
      const path = this.pagesOf(source.name) + pathOfPage(page.build.plan.page, pageIds);
      const html = await writePage(page, packages, (each) =>
        this.#homeOf(each, path, each.isTile ? pagesIn(each) : pageIds, packages.get(each)),
      );
      const script = await scriptFor(page, this.options.scripts);
      this.files.set(
        path,
        this.#uses.stamped(withReaderScript(html, script), path, withTiles(page)),
      );
      this.pages.add(path);
    }
    const failures = [...packages.values()].flatMap((each) => each.failures);
    return {
      builds: pages.map(({ build }) => build),
      diagnostics: [...pages.flatMap(({ diagnostics }) => diagnostics), ...notIncluded(failures)],
    };
  }

  /** @param documentPath where its document is. That of a tile is its board's. */
  #homeOf(page: LinkedPage, documentPath: string, pageIds: string[], found?: PagePackages): Home {
    const { source, build, isTile, ran } = page;
    const { url } = this.options;
    const paths = new Map(this.pathsOf(page));
    for (const file of ran?.outside ?? [])
      paths.set(file.url, this.#outside.copy(source.name, file, ran!.crawled));
    const addressOf = (id: string) => ROOT + encodePath(paths.get(id)!);
    this.#writeAssets(build, paths);
    this.#writeWorkers(source, build, paths, found?.files ?? new Map());

    const files = this.filesOf(source.name);
    const pages = this.pagesOf(source.name);
    const listing: SitePlace['listing'] = Array.from(paths, ([id, path]) => {
      const file = build.files.get(id);
      const moved = path === files + id ? null : path;
      return isEncoded(file) ? [id, moved, file.encoding] : moved ? [id, moved] : [id];
    });
    const offline = {
      stamp: isTile ? undefined : UNSTAMPED,
      ofWorkers: this.#uses.ofWorkers(page),
    };
    const root = relativePath(documentPath, '');
    const nameInEditor = this.options.hasEditor ? source.name : undefined;
    const aside = this.asideOf(source.name);
    const address = encodePath(pages) + addressOfPage(pathOfPage(build.plan.page, pageIds));
    return {
      data: { site: { ...offline, root, files, pages, aside, listing, pageIds, nameInEditor } },
      addressOf,
      url: url && !isTile ? url + address : undefined,
      forPreview(written) {
        const id = pathsForUrl(written, build.plan.page).find((each) => paths.has(each));
        const address = written.startsWith(ROOT) ? written : id && addressOf(id);
        return address?.replace(ROOT, () => url ?? ROOT);
      },
      alter: (address, change) => this.#alter(address, change),
      store: (name, code) => {
        this.files.set(`code/${name}`, code);
        return `${ROOT}code/${name}`;
      },
    };
  }

  /** The copy lies beside the script, which may look for files there. */
  #alter(address: string, change: (code: string) => string): string {
    const path = decodePath(address.replace(ROOT, '').replace(/[?#].*/s, ''));
    const code = textOf(this.files.get(path) ?? '');
    const changed = change(code);
    if (changed === code) return address;
    const copy = `${path}.${fingerprint(changed)}.js`;
    this.files.set(copy, changed);
    return ROOT + encodePath(copy);
  }

  /** Packed, since many hosts compress only text. */
  #writeAssets({ assets }: Build, paths: Map<string, string>): void {
    for (const [id, { bytes }] of assets) {
      const path = paths.get(id)!;
      if (!this.files.has(path)) this.files.set(path, gzipSync(bytes, { level: 3, mtime: 0 }));
    }
  }

  #writeWorkers(
    { name }: Source,
    { variants }: Build,
    paths: Map<string, string>,
    outside: Crawl['files'],
  ) {
    const pathOf = (id: string) =>
      outside.has(id) ? this.#outside.copy(name, outside.get(id)!, outside) : paths.get(id);
    for (const [id, code] of variants) this.files.set(paths.get(id)!, workerFile(id, code, pathOf));
  }
}

/** Whether a warning says that a page will lack something. `check` gives the others. */
export const isGap = ({ code }: Diagnostic) =>
  /^(package-failed|not-included|remote-data|run-failed)$/.test(code);
