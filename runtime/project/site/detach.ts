// A site that is made in a browser gets its packages through the site that it is made on, and must
// outlive that. So it is linked by addresses that name no such place, which only the downloads undo.
import { bytesOf, textOf } from '../../base/content.ts';
import { error, type Diagnostic } from '../../base/diagnostic.ts';
import type { LinkerOptions } from '../../link/linker.ts';
import { statusError, type Download } from '../../packages/network.ts';
import { locate, packageSource, type KnownSource } from '../../packages/sources.ts';
import type { Source } from './link-pages.ts';

/** Stands for the root of an exported gallery, whose copies of packages have no address on a CDN. */
export const COPIES = 'https://copies.invalid/';

type Detached = Pick<Source, 'linker' | 'download'>;

export function detach(linker: LinkerOptions, download: Download): Detached {
  const source: KnownSource = linker.packages ?? packageSource();
  const { network, compile } = linker;
  if (!source.home || !network) return { linker, download };

  const { root, isMirror } = source.home;
  const outward = (url: string) => withStart(url, root, isMirror ? 'https://' : COPIES);
  const inward = (url: string) => (isMirror ? locate(source, url) : withStart(url, COPIES, root));
  const through =
    (get: Download): Download =>
    async (url) => {
      const { type, bytes, url: answered } = await get(inward(url));
      // A mirror's modules import each other by paths from its root.
      const names = isMirror && type.includes('javascript') && pathsIn(bytes, root);
      return { type, url: outward(answered), bytes: names || bytes };
    };

  const packages: KnownSource = {
    ...source,
    locate: (url) => outward(locate(source, url)),
    linkedWith: source.linkedWith && ((url) => source.linkedWith!(inward(url))),
  };
  return {
    linker: {
      ...linker,
      packages,
      network: {
        download: through(network.download),
        lookUp: through(network.lookUp),
        // What a CDN has said before does not hold for what is installed.
        kept: isMirror ? undefined : network.kept,
      },
      compile: (task) => compile(task.tools ? { ...task, tools: task.tools.map(inward) } : task),
    },
    // Offline, a file that the gallery never had gets no answer at all.
    download: (url) =>
      through(download)(url).catch((thrown: unknown) => {
        throw url.startsWith(COPIES) ? statusError(404) : thrown;
      }),
  };
}

/** No network makes up for a gallery's own copy that could not be read. */
export function aboutCopies(diagnostic: Diagnostic): Diagnostic {
  const { code, message } = diagnostic;
  if (code !== 'not-included' || !message.startsWith(COPIES))
    return { ...diagnostic, message: message.replaceAll(COPIES, '') };
  const [path] = message.slice(COPIES.length).split(' ');
  return error(code, `Cannot read this gallery's ${path}. Check the network, and try again.`);
}

function withStart(url: string, start: string, other: string): string {
  return url.startsWith(start) ? other + url.slice(start.length) : url;
}

function pathsIn(bytes: Uint8Array, root: string): Uint8Array | undefined {
  const [code, path] = [textOf(bytes), new URL(root).pathname];
  return code.includes(path) ? bytesOf(code.replaceAll(path, 'https://')) : undefined;
}
