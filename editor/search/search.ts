import { effect, signal } from '@preact/signals';
import { sentences, type Phrase, type T, phrase, refusal, causeOf } from '../texts/index.ts';
import { Background } from '../workbench/background.ts';
import { partUrl } from '../workbench/parts.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { FileMatches, Match, Query, SearchRequest } from './matches.ts';

const LIMIT = { milliseconds: 10_000, message: phrase('search.tooSlow') };
const TYPING_PAUSE_MS = 120;

/** These tend to hold a word thousands of times, so they are listed last. */
const DATA = /\.([ct]sv|(geo|topo|nd)?jsonl?|svg)$/i;

export interface Results {
  query: Query;
  /** The texts that were searched. */
  texts: ReadonlyMap<string, string>;
  files: FileMatches[];
  failure?: Phrase;
}

/** Find and replace in all the text files that the user can see. */
export class Search {
  readonly #workbench: Workbench;
  readonly #finder: Background<SearchRequest, FileMatches[]>;
  /** A replacement must not give way to the next search. */
  readonly #replacer: Background<SearchRequest, FileMatches[]>;

  readonly query = signal<Query>({
    text: '',
    matchCase: false,
    wholeWord: false,
    isPattern: false,
    replacement: '',
  });
  /** There are none until there is something to find. */
  readonly results = signal<Results | undefined>(undefined);

  constructor(workbench: Workbench) {
    const url = () => partUrl('search.js', workbench.preview.options);
    this.#workbench = workbench;
    this.#finder = new Background(url, LIMIT);
    this.#replacer = new Background(url, LIMIT);
  }

  set(changes: Partial<Query>): void {
    this.query.value = { ...this.query.peek(), ...changes };
  }

  /** Keeps the results up with the query and the files, until what it returns is called. */
  follow(): () => void {
    return effect(() => {
      void [this.query.value, this.#workbench.workspace.texts.value];
      const timer = setTimeout(() => this.current(), TYPING_PAUSE_MS);
      return () => clearTimeout(timer);
    });
  }

  /** The results for the query and the files as they are now. */
  async current(): Promise<Results | undefined> {
    const [query, texts] = [this.query.peek(), this.#workbench.workspace.texts.peek()];
    const known = this.results.peek();
    if (known?.query === query && known.texts === texts) return known;
    if (query.text === '') return (this.results.value = undefined);
    const found = await this.#finder
      .ask({ texts: codeFirst(texts, this.#workbench.t), query, replaces: false })
      .then(
        (files) => files && { files },
        (thrown) => ({ files: [], failure: causeOf(thrown) }),
      );
    if (!found || query !== this.query.peek()) return undefined;
    return (this.results.value = { query, texts, ...found });
  }

  /** Replaces one of the matches in `results`. */
  replace({ texts }: Results, path: string, { start, end, replacement }: Match): void {
    const text = texts.get(path)!;
    this.#assertUnchanged(path, text);
    this.#workbench.edit({ [path]: text.slice(0, start) + replacement + text.slice(end) });
  }

  /** Replaces every match, or those in one file, as one undo step. */
  async replaceAll(only?: string): Promise<void> {
    const { workspace, notice } = this.#workbench;
    const query = this.query.peek();
    const texts = new Map([...workspace.texts.peek()].filter(([path]) => path === (only ?? path)));
    const found = query.text && (await this.#replacer.ask({ texts, query, replaces: true }));
    if (!found || found.length === 0) return;
    const files = found.filter(({ path }) => !workspace.isLocked(path));
    if (files.length === 0) this.#workbench.assertUnlocked([found[0]!.path]);
    for (const { path } of files) this.#assertUnchanged(path, texts.get(path)!);
    const changed = files.filter(({ path, replaced }) => replaced !== texts.get(path));
    this.#workbench.edit(
      Object.fromEntries(changed.map(({ path, replaced }) => [path, replaced!])),
    );
    const message = sentences(
      phrase('search.replaced', tallyOf(files)),
      files.length < found.length && phrase('search.readOnlyLeft'),
    );
    notice.value = { message, canUndo: changed.length > 0 };
  }

  #assertUnchanged(path: string, text: string): void {
    if (this.#workbench.workspace.texts.peek().get(path) !== text)
      throw refusal('stale-edit', phrase('search.changed', { path }));
  }
}

/** The values for "3 matches in 2 files". */
export function tallyOf(files: FileMatches[]) {
  const count = files.reduce((sum, file) => sum + file.count, 0);
  return { count, files: phrase('files.count', { count: files.length }) };
}

function codeFirst(texts: ReadonlyMap<string, string>, t: T): Map<string, string> {
  const rank = (path: string) => Number(DATA.test(path));
  return new Map([...texts].sort(([a], [b]) => rank(a) - rank(b) || t.compare(a, b)));
}
