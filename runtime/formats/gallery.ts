// The gallery site's formats: what `vizframe dev` serves and `vizframe export` writes.
import { packageAt, packageSource, type PackageSource } from '../packages/sources.ts';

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
  /** Other names by which it is imported, each as `@user/<id>`. */
  aliases?: string[];
}

export interface DevServer {
  /** The runtime on the server's second origin. */
  sandboxUrl: string;
  /** Where installed packages stand in for the CDNs. */
  packages: string;
  /** A stream of server-sent events, each with a `DevEvent` in JSON as its data. */
  events: string;
}

export interface Offline {
  /** The site's own copy of each outside address. */
  lock: Record<string, string>;
  /** By name, the locks of vizzes for which the same addresses lead to other versions. */
  vizLocks?: Record<string, Record<string, string>>;
  /** The start of the SHA-256, in hex, of each file to store, by its plain path. */
  files: Record<string, string>;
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
  { dev, offline }: Gallery,
  vizName: string | undefined,
  siteUrl: string | URL,
): PackageSource {
  const onSite = (path: string) => new URL(path, siteUrl).href;
  const lock = new Map(Object.entries(offline?.vizLocks ?? {})).get(vizName ?? '') ?? offline?.lock;
  return {
    ...packageSource(),
    locate(url) {
      if (dev && packageAt(url)) {
        // The address stays a path, so that what is relative to it still resolves.
        const viz = encodeURIComponent(vizName ?? '');
        return `${onSite(dev.packages)}~${viz}/${url.replace(/^https?:\/\//, '')}`;
      }
      const copy = lock?.[url];
      return copy ? onSite(copy) : url;
    },
  };
}
