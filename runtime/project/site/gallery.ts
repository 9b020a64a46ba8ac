// Makes a gallery of a site's pages: its first page, and all that lets a browser store it whole.
import { fromBase64, type Content } from '../../base/content.ts';
import { hashOf } from '../../base/hash.ts';
import { WORKERS } from '../../build/stamp.ts';
import type { Gallery, Offline } from '../gallery.ts';
import { galleryPage, type Listed } from './gallery-page.ts';
import type { SiteKit } from './kit.ts';
import type { Site } from './site.ts';

/** What a gallery has for editing its vizzes. */
export interface Workshop {
  /** By their paths in the site. */
  files: Map<string, Content>;
  locks: Pick<Offline, 'lock' | 'vizLocks' | 'linked'>;
}

/** A stored gallery that has run a viz in a frame takes no update while this file is missing. */
const RUNTIME_WORKER = 'vizframe/sw.js';

/** Call it once the site has all its vizzes. Without `workshop`, the gallery has no editor. */
export async function addGallery(site: Site, kit: SiteKit, listed: Listed, workshop?: Workshop) {
  const { files } = site;
  const { title, vizzes } = listed;
  const editor = workshop !== undefined;
  files.set('index.html', await galleryPage(site, kit, listed, editor));
  const manifest = { ...kit.manifest, name: title, short_name: title };
  files.set('manifest.webmanifest', JSON.stringify(manifest));
  for (const [path, base64] of Object.entries(kit.files)) files.set(path, fromBase64(base64));

  const readerFiles = files.size;
  for (const [path, content] of workshop?.files ?? []) files.set(path, content);
  const hashes: Offline['files'] = {};
  for (const [path, content] of files) hashes[path] = await hashOf(content);
  const offline: Offline = { lock: {}, ...workshop?.locks, files: hashes, readerFiles };
  const listing = JSON.stringify({ version: 1, title, editor, vizzes, offline } satisfies Gallery);
  files.set('gallery.json', listing);
  // A browser looks for a new release by comparing the worker's bytes.
  files.set(WORKERS.gallery, `${kit.worker}\n// ${await hashOf(listing)}\n`);
  if (!editor) files.set(RUNTIME_WORKER, '// This gallery has no editor.\n');
}
