import type { Content } from '../base/content.ts';
import { isEncoded, plainContent, type Encoded, type Served } from '../base/encoded.ts';
import { getOrMake } from '../base/memo.ts';
import type { Share } from './share.ts';

/**
 * A view of files, with text made plain when it is first read. A large table from Windows is only
 * read in a worker, and to change its line ends here would stall the page.
 */
export class PlainFiles {
  readonly #served: ReadonlyMap<string, Served>;
  readonly #share: Share;
  readonly #plain = new WeakMap<Encoded, Content>();

  constructor(served: ReadonlyMap<string, Served>, share: Share) {
    this.#served = served;
    this.#share = share;
  }

  get size(): number {
    return this.#served.size;
  }

  has(path: string): boolean {
    return this.#served.has(path);
  }

  keys(): MapIterator<string> {
    return this.#served.keys();
  }

  get(path: string): Content | undefined {
    const file = this.#served.get(path);
    if (!isEncoded(file)) return file;
    return getOrMake(this.#plain, file, () =>
      this.#share(`${path} as ${file.encoding}`, file.content, () => plainContent(file)),
    );
  }
}
