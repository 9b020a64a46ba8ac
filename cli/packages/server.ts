import { memo } from '../../runtime/base/memo.ts';
import { decodePath } from '../../runtime/base/path.ts';
import { isDeclaration } from '../../runtime/base/source-kinds.ts';
import { statusOf } from '../../runtime/packages/network.ts';
import { packageAt } from '../../runtime/packages/sources.ts';
import { redirect, refuse, send, type Response } from '../http.ts';
import { say } from '../terminal.ts';
import { parseAddress } from './address.ts';
import { installedNear, type Shelf } from './installed.ts';
import { LocalCdn } from './local-cdn.ts';
import { onMirror } from './mirror.ts';

/**
 * Answers `<root>~<viz>/<a CDN's address>`, as `gallerySource` writes it, from the packages
 * installed near that viz's folder, if it has one. For any other package it sends the browser on to
 * the CDN.
 */
export class PackageServer {
  constructor(
    readonly root: string,
    private readonly folderOf: (viz: string) => string | undefined,
    private readonly mirror: string | undefined,
    private readonly onNotInstalled: (id: string, host: string) => void = noteOnce,
  ) {}

  async respond(response: Response): Promise<void> {
    const [, viz = '', rest = ''] =
      /^~([^/]*)\/(.*)/.exec(response.req.url!.slice(this.root.length)) ?? [];
    const url = `https://${rest}`;
    const wanted = packageAt(url);
    if (!wanted) return refuse(response, 404, 'That is not the address of a package.');
    response.setHeader('access-control-allow-origin', '*');
    // A package can hold pages, which must not run on the origin that vizzes trust.
    if (response.req.headers['sec-fetch-mode'] === 'navigate')
      response.setHeader('content-security-policy', 'sandbox');

    const prefix = `${this.root}~${viz}/`;
    const installed = localCdn(this.folderOf(decodePath(viz)), `${prefix}esm.sh/`);
    let answer;
    try {
      answer = await installed.answer(url);
    } catch (thrown) {
      if (statusOf(thrown) !== 404) throw thrown;
      return refuse(response, 404, `The installed ${wanted.name} has no ${url}.`);
    }
    if (!answer) {
      const location = onMirror(url, this.mirror);
      const isQuestion = wanted.path === '/package.json' || url.endsWith('?meta');
      if (!isQuestion && !isDeclaration(wanted.path))
        this.onNotInstalled(`${wanted.name}@${wanted.version}`, new URL(location).host);
      return redirect(response, location);
    }
    // A default file gets its real path, so that what is relative to it resolves.
    const isMoved = parseAddress(answer.url)?.path !== parseAddress(url)?.path;
    if (isMoved) redirect(response, answer.url.replace('https://', prefix));
    else send(response, answer.type, answer.bytes);
  }
}

const NOTHING_INSTALLED: Shelf = {
  find: () => undefined,
  dependency: () => undefined,
  offerDependencies() {},
};

const localCdn = memo(
  (folder: string | undefined, root: string) => root + folder,
  (folder, root) => new LocalCdn(folder ? installedNear(folder) : NOTHING_INSTALLED, root),
);

const noteOnce = memo(
  (id: string, _host: string) => id,
  (id, host) => say(`${id} comes from ${host}, as no installed package has what was asked for.`),
);
