import { signal } from '@preact/signals';
import { sameContent, type Content } from '../../runtime/base/content.ts';
import { normalizePath } from '../../runtime/base/path.ts';
import type { ShelvedViz } from '../gallery/shelved-viz.ts';
import { phrase } from '../texts/index.ts';
import { notify } from '../ui/notices.tsx';

/**
 * Holds back what a viz in a folder passes to `writeFile`, until the user agrees. They agree to one
 * file at a time, for as long as the viz is open.
 */
export class WriteRequests {
  /** The file that the user is asked about. It stays the same until they have answered. */
  readonly asked = signal<string>();
  readonly #held = new Map<string, Content>();
  readonly #allowed = new Set<string>();
  #isDenied = false;

  /** `beforeWrite` is called before anything of the viz's making is written. */
  constructor(
    readonly viz: ShelvedViz,
    readonly beforeWrite: () => void,
  ) {}

  /** Whether a write may go ahead now. */
  admits(name: string, content: Content): boolean {
    const path = normalizePath(name) ?? name;
    if (this.#allowed.has(path)) return true;
    if (this.#isDenied) return false;
    const cause = this.viz.disk!.saver.whyRefused(path);
    if (cause) notify({ text: phrase('write.refused', { path, cause }) });
    else if (this.#held.has(path) || !sameContent(this.viz.files[path], content)) {
      this.#held.set(path, content);
      this.asked.value ??= path;
    }
    return false;
  }

  allow(path: string): void {
    const content = this.#held.get(path);
    if (content === undefined) return;
    this.#held.delete(path);
    this.#allowed.add(path);
    this.asked.value = this.#held.keys().next().value;
    this.beforeWrite();
    this.viz.overwrite({ [path]: content });
  }

  /** The viz is not heard again, so it cannot wear the user down. */
  deny(): void {
    this.#isDenied = true;
    this.#held.clear();
    this.asked.value = undefined;
  }
}
