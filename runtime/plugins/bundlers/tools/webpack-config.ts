// A config of webpack as data, with those that webpack-merge joins into it.
import type { Place } from '../../../base/diagnostic.ts';
import { joinPath, normalizePath, pathsForImport } from '../../../base/path.ts';
import { ConfigFile, configPaths } from '../../configs/config-file.ts';
import { Imported, isPlain, valueAt } from '../../configs/values.ts';
import { ADD_PAGE, folderOf, Obstacle, type Source } from '../setup.ts';

const MOST_FILES = 10;

interface Part {
  value: Record<string, unknown>;
  file: ConfigFile;
}

export class WebpackConfig {
  readonly #parts: Part[] = [];
  #count = 0;

  private constructor(private readonly source: Source) {}

  /** The one that the scripts name, or else the usual one. Without either, it is empty. */
  static async read(source: Source): Promise<WebpackConfig> {
    const named = source.commands
      .filter((words) => words.some((word) => /\bwebpack(-dev-server|-cli)?(\.js)?$/.test(word)))
      .flatMap((words) => words.filter((_, at) => /^(--config|-c)$/.test(words[at - 1] ?? '')))
      .flatMap((word) => normalizePath(word) ?? []);
    const path = await source.find([
      ...named,
      ...configPaths('webpack'),
      'webpack.config.babel.js',
    ]);
    const config = new WebpackConfig(source);
    if (path) await config.#addFile(path);
    return config;
  }

  /** What the last part that has a setting says. */
  get(...keys: string[]): unknown {
    return this.#parts.map(({ value }) => valueAt(value, ...keys)).findLast(isGiven);
  }

  /** The items of a list, from all parts. */
  list(...keys: string[]): unknown[] {
    return this.#parts.flatMap(({ value }) => valueAt(value, ...keys)).filter(Boolean);
  }

  /** Where a setting is, or a value in it. */
  placeOf(key: string, value?: unknown): Place {
    const parts = this.#parts.filter((part) => key in part.value);
    const part = parts.find((each) => [each.value[key]].flat().includes(value)) ?? parts.at(-1);
    return (part ?? this.#parts[0])?.file.placeOf(value) ?? { file: 'package.json' };
  }

  async #addFile(path: string): Promise<void> {
    const { read, manifest } = this.source;
    const file = await ConfigFile.read(path, (await read(path))!, {
      manifest,
      folder: folderOf(path),
    });
    await this.#add(file.value, file);
  }

  async #add(value: unknown, file: ConfigFile): Promise<void> {
    if (Array.isArray(value)) return this.#add(value.find(isForBrowsers), file);
    if (isPlain(value) && !('...' in value && !value.entry))
      return void this.#parts.push({ value, file });
    if (value instanceof Imported && value.module === 'webpack-merge') {
      for (const each of value.args.flat()) await this.#add(each, file);
      return;
    }
    const isOwn = value instanceof Imported && value.id === value.module && value.id[0] === '.';
    const other = isOwn && (await this.source.find(pathsForImport(value.id, file.path)));
    if (other && ++this.#count < MOST_FILES) return this.#addFile(other);
    throw new Obstacle(`run ${file.path} to learn the entry`, ADD_PAGE, file.placeOf(value));
  }

  /** The path that a setting means, which may be relative to `context`. */
  pathOf(written: string): string | undefined {
    const context = this.get('context');
    return joinPath(typeof context === 'string' ? `${context}/` : '', written);
  }
}

const isGiven = (value: unknown) => value !== undefined;
const isForBrowsers = (config: unknown) => valueAt(config, 'target') !== 'node';
