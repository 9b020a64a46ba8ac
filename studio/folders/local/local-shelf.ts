import pLimit from 'p-limit';
import type { Files } from 'vizframe';
import { contentType, type GalleryViz } from 'vizframe/project';
import { contentOf, type Content } from '../../../runtime/base/content.ts';
import { sameFiles, mapValues } from '../../../runtime/base/dictionary.ts';
import { equal } from '../../../runtime/base/equal.ts';
import { getOrMake } from '../../../runtime/base/memo.ts';
import { listViz } from '../../../runtime/project/describe.ts';
import { readFolder } from '../../../runtime/project/folder.ts';
import { formatSettingsPaths } from '../../../runtime/project/format-settings.ts';
import { Shelf } from '../../gallery/shelf.ts';
import { storageName } from '../../site.ts';
import { causeOf, phrase, type Phrase } from '../../texts/index.ts';
import { notify } from '../../ui/notices.tsx';
import { prefixOf } from '../folder.ts';
import { handleAccess } from './handle-access.ts';
import { HandleTree } from './handle-tree.ts';
import { recall, rememberTrust } from './remembered.ts';
import { watchFolder } from './watch.ts';

/** The vizzes in a folder that the user has picked. They are a stranger's until it is trusted. */
export class LocalShelf extends Shelf {
  readonly kind = 'folder';
  readonly #id: string;
  readonly #root: FileSystemDirectoryHandle;
  readonly #tree: HandleTree;
  readonly #inOrder = pLimit(1);
  readonly #thumbnails = new WeakMap<Uint8Array, string>();
  readonly #files = new Map<string, Files>();
  #problems: Phrase[] = [];
  /** The latest change of trust. What was read before it is out of date. */
  #storingTrust: Promise<void> | undefined;

  constructor(id: string, root: FileSystemDirectoryHandle) {
    super();
    this.#id = id;
    this.#root = root;
    this.#tree = new HandleTree(root);
    this.trusted.value = false;
  }

  /** Reads the folder, and follows it until `signal` ends that. */
  async follow(signal: AbortSignal): Promise<void> {
    const failed = (thrown: unknown) =>
      this.#report([
        phrase('folder.unreadable', { folder: this.#root.name, cause: causeOf(thrown) }),
      ]);
    await watchFolder(this.#root, signal, (changed) => this.reload(changed).catch(failed));
    await this.reload();
  }

  reload(changed?: string[]): Promise<void> {
    return this.#inOrder(async () => {
      this.#tree.forget(changed);
      const earlier = { rootViz: this.folder?.rootViz, names: [...this.#files.keys()] };
      const { layout, vizzes, aliases, failures } = await readFolder(this.#tree, this.#root.name, {
        earlier,
      });
      // After the files, since another tab takes the trust away before it writes a stranger's code.
      await this.#readTrust();
      const access = handleAccess(this.#root, (change) => this.#exclusively(change));
      this.folder = { ...layout, id: this.#id, name: this.#root.name, access };
      const changedVizzes = new Set<string>();
      const listed = Array.from(
        vizzes,
        ([name, { files, heldBack, productionEnv }]): GalleryViz => {
          const contents = mapValues(files, asContent);
          if (!sameFiles(this.#files.get(name) ?? {}, contents)) changedVizzes.add(name);
          this.#files.set(name, contents);
          return { ...listViz(name, files, aliases), heldBack, productionEnv };
        },
      );
      // A viz that has passed a limit stays as it was.
      listed.push(...this.vizzes.value.filter(({ name }) => failures.has(name)));
      for (const name of this.#files.keys())
        if (!vizzes.has(name) && !failures.has(name)) this.#files.delete(name);
      if (!equal(listed, this.vizzes.value)) this.list(listed);
      this.refresh(({ name }) => changedVizzes.has(name));
      this.#report(
        Array.from(failures, ([place, thrown]) =>
          phrase('common.causeAt', { place, cause: causeOf(thrown) }),
        ),
      );
    });
  }

  /** Trust is lost at once, and is stored before any later write. */
  async setTrusted(trusted: boolean): Promise<void> {
    const storing = (this.#storingTrust = this.#exclusively(() =>
      rememberTrust(this.#id, trusted),
    ));
    if (!trusted) this.trusted.value = false;
    await storing;
    await this.#readTrust();
  }

  async #readTrust(): Promise<void> {
    const storing = this.#storingTrust;
    const remembered = await this.#exclusively(() => recall(this.#id));
    if (storing === this.#storingTrust) this.trusted.value = remembered?.trusted === true;
  }

  thumbnailOf({ name, thumbnail }: GalleryViz): string | undefined {
    const bytes = thumbnail && this.#files.get(name)?.[thumbnail];
    if (typeof bytes !== 'object') return undefined;
    const blob = () => new Blob([bytes as BlobPart], { type: contentType(thumbnail!) });
    return getOrMake(this.#thumbnails, bytes, () => URL.createObjectURL(blob()));
  }

  async formatSettingsOf(name: string, path: string) {
    const folder = prefixOf(this.folder!, name);
    const paths = formatSettingsPaths(folder + path);
    const texts = await Promise.all(paths.map((each) => textAt(this.#root, each).catch(() => {})));
    const found = paths.flatMap((each, index) =>
      texts[index] === undefined ? [] : [[each, texts[index]]],
    );
    return { folder, files: Object.fromEntries(found) };
  }

  protected async read({ name }: GalleryViz): Promise<Files> {
    return this.#files.get(name) ?? {};
  }

  #exclusively<Result>(task: () => Promise<Result>): Promise<Result> {
    return navigator.locks.request(`${storageName('folder')}:${this.#id}`, task);
  }

  /** Each problem is told once, for as long as it lasts. */
  #report(problems: Phrase[]): void {
    const news = problems.filter((problem) => !this.#problems.some((old) => equal(old, problem)));
    for (const text of news) notify({ text, isProblem: true });
    this.#problems = problems;
  }
}

async function textAt(folder: FileSystemDirectoryHandle, path: string): Promise<string> {
  const [name = '', ...rest] = path.split('/');
  if (rest.length > 0) return textAt(await folder.getDirectoryHandle(name), rest.join('/'));
  return (await (await folder.getFileHandle(name)).getFile()).text();
}

const decoded = new WeakMap<Uint8Array, Content>();

function asContent(given: Content): Content {
  return typeof given === 'string' ? given : getOrMake(decoded, given, contentOf);
}
