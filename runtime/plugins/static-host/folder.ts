import type { Content } from '../../base/content.ts';
import type { Changes } from '../../base/file-set.ts';
import { memo } from '../../base/memo.ts';
import { extensionOf } from '../../base/path.ts';
import { isScript } from '../../base/source-kinds.ts';
import type { Services } from '../../link/plugin.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { likelyNeeds } from './likely-needs.ts';

/** The paths that one reference can mean, best first. */
type Search = string[];

/** A viz's folder on a static host, for the time of one link. Each question costs a round trip. */
export class Folder {
  readonly #viz: VizFiles;
  readonly #fetchFile: NonNullable<Services['fetchFile']>;
  /** The endings that the viz's files are known to have. */
  readonly #endings: Set<string>;

  constructor(viz: VizFiles, fetchFile: NonNullable<Services['fetchFile']>) {
    this.#viz = viz;
    this.#fetchFile = fetchFile;
    this.#endings = new Set(['.js', ...Array.from(viz.files.keys(), extensionOf)]);
  }

  /** Starts searches that the linker is likely to ask for. */
  lookAhead(searches: Search[]): void {
    for (const paths of searches) this.#search(paths).catch(() => {});
  }

  /** The files that the searches find, and that the viz has not had. */
  async take(searches: Search[]): Promise<Changes> {
    const answers = await Promise.all(searches.map(this.#search));
    const { fetched } = this.#viz;
    const found: Changes = new Map();
    for (const [path, content] of answers.flat()) {
      if (content !== undefined && !fetched.has(path)) found.set(path, content);
      fetched.add(path);
    }
    return found;
  }

  /** Gives each path that was tried, with what is there. */
  readonly #search = memo(String, async (paths: Search) => {
    const { files, fetched } = this.#viz;
    const answers: [string, Content | undefined][] = [];
    if (paths.some((path) => files.has(path))) return answers;
    for (const round of inRounds(paths, this.#endings)) {
      const untried = round.filter((path) => !fetched.has(path));
      const contents = await Promise.all(untried.map(this.#fetch));
      answers.push(...untried.map((path, at): (typeof answers)[0] => [path, contents[at]]));
      if (contents.some((content) => content !== undefined)) break;
    }
    return answers;
  });

  /** What a file needs is asked for as it arrives, and does not wait for a compiler. */
  readonly #fetch = memo(String, async (path: string): Promise<Content | undefined> => {
    const content = await this.#fetchFile(path);
    if (typeof content === 'string') {
      if (isScript(path)) this.#endings.add(extensionOf(path));
      this.lookAhead(likelyNeeds(path, content));
    }
    return content;
  });
}

/**
 * Groups a search's paths into those that are asked for together: the name as it was written, then
 * the endings of the viz's languages, then other files and a folder's index, and then the rest.
 */
function inRounds(paths: Search, endings: Set<string>): string[][] {
  const isLikely = (path: string) =>
    endings.has(extensionOf(path)) ||
    (/\.tsx?$/.test(path) && (endings.has('.ts') || endings.has('.tsx')));
  function roundOf(path: string): number {
    if (path === paths[0] && extensionOf(path)) return 0;
    if (/\.[jt]sx?[./][^/]*$/.test(path)) return 3;
    return (isLikely(path) ? 1 : 2) + (/\/index\.\w+$/.test(path) ? 1 : 0);
  }
  const unique = [...new Set(paths)];
  return [0, 1, 2, 3].map((round) => unique.filter((path) => roundOf(path) === round));
}
