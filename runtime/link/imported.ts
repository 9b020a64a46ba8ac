import { vizError } from '../base/diagnostic.ts';
import { FileSet, type Changes, type Files } from '../base/file-set.ts';
import { LIMITS } from '../base/limits.ts';
import type { Mode } from '../build/mode.ts';
import type { Share } from './share.ts';
import { VizFiles } from './viz-files.ts';

export type ResolveViz = (
  name: string,
) => Files | null | undefined | Promise<Files | null | undefined>;

/** The vizzes that the running one imports. Each name is asked for once, until it is refreshed. */
export class ImportedVizzes {
  readonly #resolveViz: ResolveViz | undefined;
  readonly #write: (viz: VizFiles, changes: Changes) => void;
  readonly #answers = new Map<string, Promise<VizFiles | undefined>>();
  readonly #known = new Map<string, { viz: VizFiles; files: FileSet }>();

  /** `write` is handed each change to the files of one of them. */
  constructor(
    resolveViz: ResolveViz | undefined,
    write: (viz: VizFiles, changes: Changes) => void,
    private readonly mode: Mode,
    private readonly share?: Share,
  ) {
    this.#resolveViz = resolveViz;
    this.#write = write;
  }

  get names(): string[] {
    return [...this.#answers.keys()];
  }

  /** The viz of that name, or undefined if there is none. After a failure, it is asked for again. */
  get(name: string): Promise<VizFiles | undefined> {
    let answer = this.#answers.get(name);
    if (!answer) {
      this.#answers.set(name, (answer = this.#ask(name)));
      answer.catch(() => this.#answers.delete(name));
    }
    return answer;
  }

  /** Asks for a name again, and says whether it still means the same viz, or still none. */
  async refresh(name: string): Promise<boolean> {
    const before = this.#known.get(name)?.viz;
    if (!this.#answers.delete(name)) return true;
    return this.get(name).then(
      (after) => after === before,
      () => false,
    );
  }

  async #ask(name: string): Promise<VizFiles | undefined> {
    const given = await this.#resolveViz?.(name);
    const known = this.#known.get(name);
    if (!given) {
      if (known) this.#write(known.viz, known.files.replace({}));
      this.#known.delete(name);
      return undefined;
    }
    if (!known && this.#known.size >= LIMITS.importedVizzes) {
      throw vizError('too-many-vizzes', 'That would pass the limit of 500 imported vizzes.');
    }
    const { viz, files } = known ?? {
      viz: new VizFiles(name, this.mode, this.share),
      files: new FileSet(),
    };
    this.#write(viz, files.replace(given));
    this.#known.set(name, { viz, files });
    return viz;
  }
}
