// Where a viz's pages and files are in a site.
import { fingerprint } from '../../base/content.ts';
import { isAssetId } from '../../build/assets.ts';
import { isDocument, type LinkedPage, type Source } from './link-pages.ts';

export interface PlacesOptions {
  /** The viz that `@user/slug` means, in an import or on a board. */
  importedAs(name: string): Source | undefined;
  /** The name of the viz whose page and files are at the site's root. */
  alone?: string;
}

type Viz = Pick<Source, 'name' | 'files'>;

const IMPORTED = /^(@[^/]+\/[^/]+)\/(.*)$/s;

/** The folders at a site's root that are the site's own. Some file systems ignore case. */
const RESERVED = /^(code|packages|vizzes)(\/|$)/i;

export class Places {
  readonly #options: PlacesOptions;

  constructor(options: PlacesOptions) {
    this.#options = options;
  }

  /** The folder of a viz's pages. */
  pagesOf(name: string): string {
    return name === this.#options.alone ? '' : `v/${name}/`;
  }

  /** The folder of a viz's files. The editor reads them there too. */
  filesOf(name: string): string {
    return name === this.#options.alone ? '' : `vizzes/${name}/`;
  }

  /** For the viz at the root: the folder of those files whose places the site and the pages take. */
  asideOf(name: string): string | undefined {
    return name === this.#options.alone ? `vizzes/${name}/` : undefined;
  }

  /** Where one of a viz's own files is. */
  fileOf({ name, files }: Viz, path: string): string {
    const aside = this.asideOf(name);
    const isTaken = aside && (RESERVED.test(path) || isDocument(path, files[path] ?? ''));
    return (isTaken ? aside : this.filesOf(name)) + path;
  }

  /** Where the file of that id is, which may be one of an imported viz. All vizzes share an asset. */
  pathOf(viz: Viz, id: string): string {
    if (isAssetId(id)) return `code/${id.replace(/.*\//, '')}`;
    const [, name = '', path] = IMPORTED.exec(id) ?? [];
    const imported = !Object.hasOwn(viz.files, id) && path && this.#options.importedAs(name);
    return imported ? this.fileOf(imported, path) : this.fileOf(viz, id);
  }

  /** Where each of a page's files, assets and variants is, by id. */
  pathsOf({ source, build, copies }: LinkedPage): Map<string, string> {
    const paths = new Map<string, string>();
    for (const id of build.files.keys()) paths.set(id, this.pathOf(source, copies.get(id) ?? id));
    for (const id of build.assets.keys()) paths.set(id, this.pathOf(source, id));
    // Beside its source, where a worker looks for the files that it fetches.
    for (const id of build.variants.keys()) {
      const path = this.pathOf(source, id.replace(/\?.*/s, ''));
      paths.set(id, `${path}.${fingerprint(source.name + id)}.js`);
    }
    return paths;
  }
}
