// A site's copies of what its vizzes load from other hosts.
import type { Content } from '../../base/content.ts';
import { warning, type Diagnostic } from '../../base/diagnostic.ts';
import { ROOT } from '../../build/build.ts';
import { crawl, reachedFrom } from '../../packages/crawl.ts';
import type { Crawl, Crawled, Failure } from '../../packages/crawl.ts';
import type { Embed } from '../../packages/embed.ts';
import { packageFailure } from '../../packages/failure.ts';
import { packageAt } from '../../packages/sources.ts';
import { fits, layOut, layOutApart } from './copies.ts';
import type { Source } from './link-pages.ts';
import type { PageUses } from './page-uses.ts';

export class OutsideFiles {
  constructor(
    private readonly site: Map<string, Content>,
    private readonly uses: PageUses,
  ) {}

  /** Has the linker name a copy in the place of each outside script, stylesheet and file. */
  embedFor({ name, download }: Source): Embed {
    return async (linked, isNew) => {
      const remotes = linked.remotes.filter(
        ({ url, kind }) => !/module|tool/.test(kind) && isNew(url),
      );
      if (remotes.length === 0 || !download) return undefined;
      const { files, failures } = await crawl({ ...linked, remotes }, download);
      const copied = remotes.flatMap(({ url }) => files.get(url) ?? []);
      return {
        embedded: new Map(copied.map((file) => [file.url, ROOT + this.copy(name, file, files)])),
        diagnostics: notIncluded(failures),
      };
    };
  }

  /** Writes an outside file and all that it leads to, and gives its path. */
  copy(viz: string, file: Crawled, crawled: Crawl['files']): string {
    const files = reachedFrom([file], ({ references, siblings }) =>
      [...references, ...siblings].map(({ url }) => crawled.get(url)),
    );
    const aliases = new Map([[file.url, file]]);
    const shared = layOut(files, aliases, 'packages/');
    const { copies, lock } = fits(shared, this.site)
      ? shared
      : layOutApart(viz, files, aliases, shared);
    for (const [path, copy] of copies) this.site.set(path, copy);
    this.uses.noteCopies(viz, file.kind, copies.keys());
    return lock.get(file.url)!;
  }
}

/** One warning for each package, however many of its files are missing. */
export function notIncluded(failures: Failure[]): Diagnostic[] {
  const byPackage = new Map(failures.map((each) => [packageAt(each.url)?.name ?? each.url, each]));
  return Array.from(byPackage, ([name, { url, status, message }]) => {
    const cause = name !== url && status ? packageFailure(name, url, status) : message;
    const what = status ? name : url;
    return warning(
      'not-included',
      `${what} is not included, so the viz needs a network to load it. ${cause}`,
    );
  });
}
