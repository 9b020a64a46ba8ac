import { batch, computed, signal } from '@preact/signals';
import type { FileChanges, Files } from 'vizframe';
import { type Content, plainText } from '../../runtime/base/content.ts';
import { own } from '../../runtime/base/dictionary.ts';
import { nameOfEncoding } from '../../runtime/base/encodings/names.ts';
import { encodingFor, namedEncodings } from '../../runtime/base/encodings/settings.ts';
import { FileSet } from '../../runtime/base/file-set.ts';
import { isWithin } from '../../runtime/base/moves.ts';
import { Misfit } from '../text/encoder.ts';
import { asUtf8, rewrite } from '../text/rewrite.ts';
import { phrase, type Phrase } from '../texts/index.ts';
import { choose, guess, readingOf, type Readable, type Reading } from './readings.ts';

export const MANIFEST = 'package.json';

/** The files of the open project. A call that throws has changed nothing. */
export class Workspace {
  #set = new FileSet();
  #paths = signal<string[]>([]);
  #read = new Map<string, Readable & { reading: Reading | undefined }>();

  /** The files as they were given, so that those which nobody edits stay byte for byte. */
  readonly files = signal<Files>({});
  /** The text of each file that has one, and the bytes of the others. */
  readonly contents = signal<ReadonlyMap<string, Content>>(new Map());
  readonly readings = signal<ReadonlyMap<string, Reading | undefined>>(new Map());
  readonly readOnly = signal<readonly string[]>([]);
  readonly hidden = signal<readonly string[]>([]);

  readonly visiblePaths = computed(() => this.#paths.value.filter((path) => !this.isHidden(path)));

  /** The text of each file that the user can see and that is not binary. */
  readonly texts = computed(() => {
    const texts = new Map<string, string>();
    for (const path of this.visiblePaths.value) {
      const text = this.contents.value.get(path);
      if (typeof text === 'string') texts.set(path, text);
    }
    return texts;
  });

  isHidden(path: string): boolean {
    return this.hidden.value.some((entry) => isWithin(path, entry));
  }

  /** Whether the user may not change the file. */
  isLocked(path: string): boolean {
    return this.isHidden(path) || this.readOnly.value.some((entry) => isWithin(path, entry));
  }

  /** The encoding that package.json gives a file. */
  namedEncodingOf(path: string): string | undefined {
    return this.#read.get(path)?.named;
  }

  /** Reads a file's bytes in an encoding that nothing in the project names. */
  readAs(path: string, encoding: string): void {
    const { given, named } = this.#read.get(path)!;
    if (typeof given !== 'string') choose(given, { encoding, basis: 'known', named });
    this.#readAgain(path);
  }

  /**
   * Gives each new text the form of its file: its encoding, its byte-order mark and its line ends.
   * A text that does not fit the encoding becomes UTF-8, and `misfit` says why.
   */
  inOwnForm(given: FileChanges): { changes: FileChanges; misfit?: Phrase } {
    let misfit: Phrase | undefined;
    const formed = Object.entries(given).map(([path, content]) => {
      const file = this.#read.get(path);
      if (typeof content !== 'string' || !file?.reading) return [path, content];
      const { given: old, named } = file;
      const { encoding, basis } = file.reading;
      try {
        const now = rewrite(old, encoding, plainText(content));
        if (typeof now !== 'string' && basis !== 'pending') choose(now, { encoding, basis, named });
        return [path, now];
      } catch (thrown) {
        if (!(thrown instanceof Misfit)) throw thrown;
        const name = nameOfEncoding(encoding);
        misfit ??= phrase('encoding.misfit', { path, name, character: thrown.character });
        return [path, rewrite(asUtf8(old, encoding), 'utf-8', plainText(content))];
      }
    });
    return { changes: Object.fromEntries(formed), misfit };
  }

  open(files: Files): void {
    this.#set = new FileSet(files);
    this.#publish(files, true);
  }

  /** Applies changes. Returns those that made a difference, and the changes that undo them. */
  apply(given: FileChanges): { changes: FileChanges; inverse: FileChanges } {
    const before = this.files.peek();
    const made = [...this.#set.update(given)].map(
      ([path, content]) => [path, own(given, path) ?? content ?? null] as const,
    );
    const changes = Object.fromEntries(made);
    const inverse = Object.fromEntries(made.map(([path]) => [path, own(before, path) ?? null]));
    const createsOrDeletes = made.some(([path, now]) => now === null || inverse[path] === null);
    if (made.length > 0) this.#publish({ ...before, ...changes }, createsOrDeletes);
    return { changes, inverse };
  }

  #publish(files: FileChanges, pathsChanged: boolean): void {
    const contents = this.#set.contents;
    const names = namedEncodings(contents.get(MANIFEST));
    this.#read = new Map(
      Array.from(contents, ([path, content]) => {
        const given = own(files, path) ?? content;
        const file = { path, own: content, given, named: encodingFor(path, names) };
        const known = this.#read.get(path);
        const isKnown = known?.given === given && known.named === file.named;
        return [path, isKnown ? known : this.#readAnew(file)];
      }),
    );
    batch(() => {
      this.#publishTexts();
      this.files.value = Object.fromEntries(
        Array.from(this.#read, ([path, { given }]) => [path, given]),
      );
      if (pathsChanged) this.#paths.value = [...contents.keys()];
    });
  }

  #publishTexts(): void {
    const files = [...this.#read.values()];
    batch(() => {
      this.readings.value = new Map(files.map(({ path, reading }) => [path, reading]));
      this.contents.value = new Map(
        files.map((file) => [file.path, file.reading?.text ?? file.own]),
      );
    });
  }

  #readAnew(file: Readable) {
    const reading = readingOf(file);
    if (reading?.basis === 'pending') void guess(file).then(() => this.#readAgain(file.path));
    return { ...file, reading };
  }

  #readAgain(path: string): void {
    const file = this.#read.get(path);
    if (!file) return;
    file.reading = readingOf(file);
    this.#publishTexts();
  }
}
