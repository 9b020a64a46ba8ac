import { ownContent } from '../../../runtime/base/content.ts';
import type { Files } from '../../../runtime/base/file-set.ts';
import type { ResolveViz } from '../../../runtime/link/imported.ts';

/** The vizzes that a board's tiles show and import. Each is asked for once for all of them. */
export class TileFiles {
  readonly #resolveViz: ResolveViz | undefined;
  readonly #answers = new Map<string, Promise<Files | undefined>>();

  constructor(resolveViz: ResolveViz | undefined) {
    this.#resolveViz = resolveViz;
  }

  /** A name that has no viz, or whose viz cannot be had, is asked for again. */
  readonly get: ResolveViz = (name) => {
    const known = this.#answers.get(name);
    if (known) return known;
    const answer = this.#ask(name);
    const forget = () => this.#answers.get(name) === answer && this.#answers.delete(name);
    this.#answers.set(name, answer);
    answer.then((files) => files ?? forget(), forget);
    return answer;
  };

  /** Without names, all are forgotten. */
  forget(names: Iterable<string> = this.#answers.keys()): void {
    for (const name of names) this.#answers.delete(name);
  }

  async #ask(name: string): Promise<Files | undefined> {
    const files = await this.#resolveViz?.(name);
    if (!files) return undefined;
    // Each tile would make a text of its own of the same bytes.
    const decoded = Object.entries(files).flatMap(([path, given]) =>
      given instanceof Uint8Array ? [[path, ownContent(path, given)]] : [],
    );
    return decoded.length > 0 ? { ...files, ...Object.fromEntries(decoded) } : files;
  }
}
