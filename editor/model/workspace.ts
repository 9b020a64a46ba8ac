import { batch, computed, signal } from '@preact/signals';
import type { FileChanges, Files } from 'vizframe';
import { contentType, FileSet } from 'vizframe/project';
import { isWithin } from './paths.ts';

export type Content = Files[string];

/** The files of the open project. A call that throws has changed nothing. */
export class Workspace {
  #set = new FileSet();
  #paths = signal<string[]>([]);

  /** The files as they were given, so that those which nobody edits stay byte for byte. */
  readonly files = signal<Files>({});
  /** The files as the runtime reads them. */
  readonly contents = signal<ReadonlyMap<string, Content>>(new Map());
  readonly readOnly = signal<readonly string[]>([]);
  readonly hidden = signal<readonly string[]>([]);

  readonly visiblePaths = computed(() => this.#paths.value.filter((path) => !this.isHidden(path)));

  /** The text of each file that the user can see and that is not binary. */
  readonly texts = computed(() => {
    const texts = new Map<string, string>();
    for (const path of this.visiblePaths.value) {
      const text = textOf(path, this.contents.value.get(path)!);
      if (text !== undefined) texts.set(path, text);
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

  #publish(given: FileChanges, pathsChanged: boolean): void {
    const contents = this.#set.contents;
    batch(() => {
      this.contents.value = contents;
      this.files.value = Object.fromEntries(
        Array.from(contents, ([path, content]) => [path, own(given, path) ?? content]),
      );
      if (pathsChanged) this.#paths.value = [...contents.keys()];
    });
  }
}

/** A file can be named `constructor`. */
function own(files: FileChanges, path: string): Content | null | undefined {
  return Object.hasOwn(files, path) ? files[path] : undefined;
}

const decoded = new WeakMap<Uint8Array, string | undefined>();

/** A file's text with LF line ends. One of no known type, such as LICENSE, is text if it reads so. */
export function textOf(path: string, content: Content): string | undefined {
  const type = contentType(path);
  if (typeof content === 'string') return type.includes('charset') ? content : withLf(content);
  if (type !== 'application/octet-stream') return undefined;
  if (!decoded.has(content)) decoded.set(content, decode(content));
  return decoded.get(content);
}

function decode(bytes: Uint8Array): string | undefined {
  if (bytes.includes(0)) return undefined;
  try {
    return withLf(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

function withLf(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
