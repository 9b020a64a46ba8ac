// The gallery site's formats: what `vizframe dev` serves and `vizframe export` writes.
import { copyFinder } from '../packages/copies.ts';
import {
  esmSh,
  packageAt,
  packageSource,
  type KnownSource,
  type PackageSource,
} from '../packages/sources.ts';
import { INSTALLED } from '../packages/specs.ts';

/** gallery.json. Its URLs and paths are relative to the site's root. */
export interface Gallery {
  version: 1;
  title: string;
  /** Whether the site has the editor's files. */
  editor: boolean;
  vizzes: GalleryViz[];
  dev?: DevServer;
  offline?: Offline;
}

/** A viz whose files are at `vizzes/<name>/<path>`. */
export interface GalleryViz {
  /** `slug`, or `user/slug` for a viz that others can import as `@user/slug`. */
  name: string;
  title?: string;
  description?: string;
  /** A path in the viz. */
  thumbnail?: string;
  files: string[];
  /** The file that it starts from, unless that is an index.html, an index.js or its kin, or a board.json. */
  entry?: string;
  /** Other names by which it is imported, each as `@user/<id>`. */
  aliases?: string[];
  /** Is there if it is a dashboard: the viz that holds its table, and all that its board.json names. */
  dashboard?: { table: string; names: string[] };
  /** What its code imports that has the form of a viz's name. */
  imports?: string[];
  /** What its folder has besides `files`. Only the folder's owner is told: an export has no such list. */
  heldBack?: HeldBack[];
  /** Likewise for its owner: the env.public.json for a single file, if that is another. */
  productionEnv?: string;
}

/** A file that does not leave its folder. A path that ends in a slash stands for all in it. */
export interface HeldBack {
  path: string;
  reason: 'secret' | 'ignored' | 'excluded' | 'hidden';
}

export interface DevServer {
  /** The runtime on the server's second origin. */
  sandboxUrl: string;
  /** The same on another port of the gallery's host, for a browser that refuses the first. */
  sameSiteSandboxUrl?: string;
  /** Where installed packages stand in for the CDNs. */
  packages: string;
  /** A stream of server-sent events, each with a `DevEvent` in JSON as its data. */
  events: string;
  /** The folder that the studio may write to. There is none for a zip, or with `--read-only`. */
  folder?: DevFolder;
}

/** Where the vizzes are in a folder on disk. */
export interface FolderLayout {
  /** A viz is at `<home><name>/`. */
  home: string;
  /** The name of the viz that is the folder itself, if it is one. */
  rootViz?: string;
  /**
   * Is there if that viz is only this file and those that it names. They may lie among anything, so
   * they can be edited, but nothing in the folder is made, renamed or deleted.
   */
  loneFile?: string;
}

export interface DevFolder extends FolderLayout {
  /** The same whenever this folder is served. */
  id: string;
  name: string;
  /** Its files are read and written below this address. */
  url: string;
}

export interface Offline {
  /** The site's own copy of each outside address. */
  lock: Record<string, string>;
  /** By name, the locks of vizzes for which the same addresses lead to other versions. */
  vizLocks?: Record<string, Record<string, string>>;
  /**
   * By a module's path, the packages that it was linked to, as `name@version`. Without this list,
   * the lock has the addresses of versions as they were declared.
   */
  linked?: Record<string, string[]>;
  /** The start of the SHA-256, in hex, of each file to store, by its plain path. */
  files: Record<string, string>;
  /** How many of `files`, from the first, are for readers. The rest are for the editor. */
  readerFiles?: number;
}

export type DevEvent =
  /** Files of a viz were saved, or deleted (null). */
  | { type: 'files'; viz: string; changes: Record<string, string | { base64: string } | null> }
  /** gallery.json has changed. */
  | { type: 'list' };

/**
 * Where a viz on a gallery site gets its packages: those installed near it under `dev`, the site's
 * own copies in an export, and else the CDN. A viz that is not in the gallery has no name.
 */
export function gallerySource(
  gallery: Gallery,
  vizName: string | undefined,
  siteUrl: string | URL,
): PackageSource {
  const { dev, offline } = gallery;
  const forTile = (name: string) => {
    const viz = gallery.vizzes.find(
      (each) => `@${each.name}` === name || each.aliases?.includes(name),
    );
    return viz && gallerySource(gallery, viz.name, siteUrl);
  };
  const onSite = (path: string) => new URL(path, siteUrl).href;
  const lock = new Map(Object.entries(offline?.vizLocks ?? {})).get(vizName ?? '') ?? offline?.lock;
  if (dev) {
    // The address stays a path, so that what is relative to it still resolves.
    const root = `${onSite(dev.packages)}~${encodeURIComponent(vizName ?? '')}/`;
    const locate = (url: string) => (packageAt(url) ? url.replace(/^https?:\/\//, root) : url);
    const own = { locate, home: { root, isMirror: true }, hasInstalled: () => true, forTile };
    return { ...packageSource(), ...own };
  }
  const linked = new Map(
    Object.entries(offline?.linked ?? {}).map(([path, ids]) => [onSite(path), ids]),
  );
  const copyOf = copyFinder(lock ?? {});
  const cdn = packageSource();
  const source: KnownSource = {
    ...cdn,
    exact: !offline || offline.linked !== undefined,
    forTile,
    home: { root: onSite('.'), isMirror: false },
    locate(url) {
      const copy = copyOf(url);
      return copy ? onSite(copy) : url;
    },
    linkedWith: (url) => linked.get(url),
    hasInstalled: (name) =>
      !!copyOf(esmSh(cdn.esmRoot!).file({ name, version: INSTALLED, path: '/package.json' })),
  };
  return source;
}
