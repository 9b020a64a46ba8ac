// The files of packages as they were published. A browser downloads each once, and keeps it.
import pLimit from 'p-limit';
import { textOf } from '../../runtime/base/content.ts';
import { once } from '../../runtime/base/lazy.ts';
import { encodePath } from '../../runtime/base/path.ts';
import { isDeclaration } from '../../runtime/base/source-kinds.ts';
import { statusOf, type Network } from '../../runtime/packages/network.ts';
import type { Release } from '../../runtime/packages/release.ts';
import { esmSh, locate, sourceOfFiles, type KnownSource } from '../../runtime/packages/sources.ts';
import { idOf, INSTALLED } from '../../runtime/packages/specs.ts';
import { entryPaths, type PackageJson } from './entries.ts';

/** The types of three.js are hundreds of files, which must leave room for what the viz loads. */
const MOST_AT_ONCE = 12;

export interface PublishedFile {
  release: Release;
  /** In the package, with no slash before it. */
  path: string;
  text: string;
}

/** Its methods give undefined for what is not there, and reject if they cannot tell. */
export class Published {
  readonly #source: KnownSource;
  readonly #network: Network;
  readonly #texts = once<string | undefined>();
  readonly #limit = pLimit(MOST_AT_ONCE);

  constructor(source: KnownSource, network: Network) {
    this.#source = source;
    this.#network = network;
  }

  /** The declarations for a package, or for a path of it. */
  async entry(release: Release, path: string): Promise<PublishedFile | undefined> {
    const manifest = await this.first(release, ['package.json']);
    return (
      manifest && this.first(release, entryPaths(JSON.parse(manifest.text) as PackageJson, path))
    );
  }

  /** The first of the paths that is a file. */
  async first(release: Release, paths: string[]): Promise<PublishedFile | undefined> {
    for (const path of paths) {
      const text = await this.textAt(this.#addressOf(release, path));
      if (text !== undefined) return { release, path, text };
    }
    return undefined;
  }

  textAt(url: string): Promise<string | undefined> {
    return this.#texts(url, () => this.#limit(() => this.#download(url)));
  }

  #addressOf(release: Release, path: string): string {
    const { name, version } = release;
    const { esmRoot } = this.#source;
    const source =
      esmRoot && version === INSTALLED ? esmSh(esmRoot) : sourceOfFiles(this.#source, release);
    return source.file({ name, version, path: `/${encodePath(path)}` });
  }

  /** A file that is missing is noted too, or else the search would end there when offline. */
  async #download(address: string): Promise<string | undefined> {
    const url = locate(this.#source, address);
    const { kept, download } = this.#network;
    const note = `missing ${url}`;
    if (await kept?.note(note)) return undefined;
    try {
      const answer = await download(url);
      // esm.sh answers for a missing file with the script that `exports` leads to.
      const isMissing = isDeclaration(url) && !isDeclaration(answer.url);
      if (!isMissing) return textOf(answer.bytes);
    } catch (thrown) {
      if (statusOf(thrown) !== 404) throw thrown;
    }
    // An installed package can gain the file.
    if (url === address) void kept?.keepNote(note, true);
    return undefined;
  }
}

/** Where TypeScript finds the file. Versions lie side by side. */
export function pathOf({ release, path }: PublishedFile): string {
  return `node_modules/${idOf(release)}/${path}`;
}
