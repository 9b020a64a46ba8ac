// What each page of a site can ask for, as far as storing it for offline use must know.
import { fingerprint, type Content } from '../../base/content.ts';
import { memo } from '../../base/memo.ts';
import { encodePath } from '../../base/path.ts';
import type { Remote } from '../../build/build.ts';
import { stampOf } from '../../build/stamp.ts';
import type { LinkedPage } from './link-pages.ts';

/** What a page has in the place of its stamp, until all of it is written. */
export const UNSTAMPED = stampOf('', '');

export class PageUses {
  /** By viz, the paths of its copies of outside files, each with the kind of what led to it. */
  readonly #copies = memo(String, (_viz: string) => new Map<string, Remote['kind']>());
  readonly #versionOf: (path: string) => string;

  /** @param pathsOf gives the place of each of a page's files and variants, by id */
  constructor(
    files: ReadonlyMap<string, Content>,
    private readonly pathsOf: (page: LinkedPage) => Map<string, string>,
  ) {
    this.#versionOf = memo(String, (path: string) => fingerprint(files.get(path) ?? ''));
  }

  noteCopies(viz: string, kind: Remote['kind'], paths: Iterable<string>): void {
    for (const path of paths) this.#copies(viz).set(path, kind);
  }

  /** The paths of what a page's workers may load: their code, and the files that they are known to name. */
  ofWorkers(page: LinkedPage): string[] {
    const { variants } = page.build;
    const code = [...variants.values()].join('\n');
    const isNamed = (id: string) => variants.has(id) || code.includes(id.replace(/.*\//, ''));
    const own = [...this.pathsOf(page)].filter(([id]) => isNamed(id)).map(([, path]) => path);
    const copies = [...this.#copies(page.source.name)].filter(([, kind]) =>
      /file|module/.test(kind),
    );
    return [...own, ...copies.map(([path]) => path)];
  }

  /** @param pages the page in the document, and its tiles */
  stamped(html: string, path: string, pages: LinkedPage[]): string {
    const paths = pages.flatMap((page) => [
      ...this.pathsOf(page).values(),
      ...this.#copies(page.source.name).keys(),
    ]);
    const version = fingerprint(html + paths.map((each) => this.#versionOf(each)).join());
    return html.replace(UNSTAMPED, () => stampOf(version, encodePath(path)));
  }
}
