import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { contentType } from '../../runtime/base/content-type.ts';
import { messageOf } from '../../runtime/base/diagnostic.ts';
import { filesToJson } from '../../runtime/base/json-content.ts';
import type { Gallery } from '../../runtime/project/gallery.ts';
import { listen, refuse, send, type Response } from '../http.ts';
import { fileInside } from '../inside.ts';
import { importedViz } from '../linking.ts';
import { PackageServer } from '../packages/server.ts';
import { DIST, RUN_PAGE } from '../shipped.ts';
import { type Collection, galleryOf } from '../source/collection.ts';

/**
 * Serves the page that runs vizzes, with their files and packages, until the process ends. It gives
 * the page's address. All is under a secret path, so that no other site or user can read it.
 */
export async function serve(collection: Collection, mirror: string | undefined): Promise<string> {
  const root = `/${randomUUID()}/`;
  const folderOf = (name: string) => (collection.vizzes.get(name) ?? collection).folder;
  const packages = new PackageServer(`${root}packages/`, folderOf, mirror, () => {});
  const dev = { packages: packages.root, sandboxUrl: '', events: '' };
  const gallery: Gallery = { ...galleryOf(collection, false, { heldBack: true }), dev };

  async function respond(url: string, response: Response): Promise<void> {
    if (url.startsWith(packages.root)) return packages.respond(response);
    if (url === root) return send(response, 'text/html', '<!doctype html><body>');
    const path = url.startsWith(root) ? url.slice(root.length).replace(/\?.*/s, '') : '';
    if (path === 'gallery.json') return send(response, contentType(path), JSON.stringify(gallery));
    const files =
      path.startsWith('files/') &&
      importedViz(collection, decodeURIComponent(path.slice('files/'.length)));
    if (files) return send(response, 'application/json', JSON.stringify(filesToJson(files)));
    const file =
      path === 'page.js'
        ? RUN_PAGE
        : path.startsWith('vizframe/') && fileInside(DIST, path.slice('vizframe/'.length));
    if (file) return send(response, contentType(file), await readFile(file));
    refuse(response, 404, 'There is nothing here.');
  }

  const port = await listen((request, response) => {
    respond(request.url ?? '', response).catch((thrown) =>
      refuse(response, 500, messageOf(thrown)),
    );
  }, 0);
  return `http://127.0.0.1:${port}${root}`;
}
