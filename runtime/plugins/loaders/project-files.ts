import { textOf } from '../../base/content.ts';
import { getOrMake } from '../../base/memo.ts';
import type { LoadContext } from '../../link/loader.ts';
import type { TextFile } from '../../link/plugin.ts';
import { statusOf } from '../../packages/network.ts';
import { splitSpecifier } from '../../packages/sources.ts';

export const PACKAGES = 'node_modules/';

/** Files of packages, by name, exact version and path. An edit must not wait for them again. */
const downloaded = new Map<string, string | undefined>();

/** A project's files as a tool would find them on disk: its own, and its packages' in node_modules. */
export class ProjectFiles {
  /** The packages that can be read though package.json does not list them, with their ranges. */
  readonly unlisted = new Map<string, string | undefined>();
  readonly #versions = new Map<string, Promise<string | undefined>>();

  constructor(private readonly context: LoadContext) {}

  async first(paths: string[]): Promise<TextFile | undefined> {
    for (const path of paths) {
      const text = await this.read(path);
      if (text !== undefined) return { path, text };
    }
    return undefined;
  }

  async manifestOf(name: string): Promise<Record<string, unknown> | undefined> {
    const text = await this.read(`${PACKAGES}${name}/package.json`);
    return text && JSON.parse(text);
  }

  async read(path: string): Promise<string | undefined> {
    const { context } = this;
    if (!path.startsWith(PACKAGES)) {
      const content = context.read(path);
      return content && textOf(content);
    }
    const { name, path: file } = splitSpecifier(path.slice(PACKAGES.length));
    if (!this.unlisted.has(name) && context.versionOf(name) === undefined) return undefined;
    const range = this.unlisted.get(name);
    const version = await getOrMake(this.#versions, name, () =>
      context.exactVersionOf(name, range),
    );
    const key = `${name}@${version}${file}`;
    if (downloaded.has(key)) {
      // An export holds the files that were asked for.
      if (downloaded.get(key) !== undefined) context.packageFile(name, file, range);
      return downloaded.get(key);
    }
    try {
      const text = textOf(await context.readPackageFile(name, file, range));
      if (version) downloaded.set(key, text);
      return text;
    } catch (thrown) {
      if (file === '/package.json') throw thrown;
      // Any other file may be a guess that was wrong.
      if (version && statusOf(thrown) === 404) downloaded.set(key, undefined);
      return undefined;
    }
  }
}
